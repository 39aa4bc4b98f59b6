"""Word lists, written as one string so that they stay short on the page."""


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())
