"""The small words that several rules test for, and a short way to write a list of words."""

BE = ("is", "are", "be", "was", "were", "been")
ARTICLES = ("the", "a", "an")
POSSESSIVES = ("your", "its", "their")
DEMONSTRATIVES = ("this", "that", "these", "those")
OBJECT_PRONOUNS = ("it", "them")

# Each test below takes only the determiners that cannot be misread where it looks: "that" also opens a clause.
NOUN_OPENERS = (*ARTICLES, *POSSESSIVES, "each", "every")  # What follows is a noun phrase.
OBJECT_OPENERS = (*NOUN_OPENERS, *OBJECT_PRONOUNS, "all", "any", "this", "these")  # What precedes may be a verb.
TARGET_OPENERS = (*ARTICLES, *OBJECT_PRONOUNS, "any", "each", "its", "your", "this", "that", "one")  # After "click".
NEVER_AFTER_ARTICLE = (*ARTICLES, "your", "this", "that")
DEFINITE = ("the", *DEMONSTRATIVES, "all", "both")


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())
