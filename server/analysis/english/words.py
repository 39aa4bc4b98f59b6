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
DEFINITE = ("the", *DEMONSTRATIVES, "all", "both")


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


PREPOSITIONS = word_set(
    """of to in on at by for from with without into onto up over under about after before between through via per as
    within among against during since across off out upon towards toward"""
)
FUNCTION_WORDS = word_set(
    """a an the this that these those all any some each every both either neither no not and or but nor so if then else
    when while until unless where which who what how why than as because of to in on at by for from with without into
    onto up down out off over under about after before between through via per is are was were be been being am do does
    did has have had can could may might must shall should will would it its they them their you your we our i there
    many few"""
)
