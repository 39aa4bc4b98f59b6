"""The other ways to spell a word: closed, hyphenated or open."""

from functools import lru_cache

from .lexicon import is_known

PREFIXES = frozenset(
    {"e", "re", "co", "de", "un", "non", "pre", "sub", "anti", "semi", "post", "multi", "inter", "auto"}
)
PARTICLES = frozenset({"up", "down", "in", "out", "on", "off", "over", "back", "through", "around"})


@lru_cache(maxsize=50_000)
def splits(word: str) -> tuple[tuple[str, str], ...]:
    """Each way to cut a closed word into two words, or a prefix and a word."""
    if not word.isalpha():
        return ()
    return tuple(
        (word[:cut], word[cut:])
        for cut in range(1, min(len(word) - 1, 16))
        if (word[:cut] in PREFIXES or word[:cut] in PARTICLES or (cut > 2 and is_known(word[:cut])))
        and (word[cut:] in PARTICLES or (len(word) - cut > 2 and _is_word(word[cut:])))
    )


def _is_word(word: str) -> bool:
    return is_known(word) or any(word.endswith(end) and len(word) > len(end) + 3 for end in ("ed", "ing"))


def squashed(text: str) -> str:
    """What the closed, hyphenated and open spellings have in common."""
    return text.lower().replace(" ", "").replace("-", "")
