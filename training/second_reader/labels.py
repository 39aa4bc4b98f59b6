"""What the second reader can say. A gap label sits before a word; a word label sits on it."""

from concordant.analysis.english.inflection import AGREEING
from concordant.analysis.parser.parse import Token

from ..labels import BE, PREPOSITIONS

UNKNOWN = "?"  # The place teaches nothing.
MISSING = (
    *(*BE, *PREPOSITIONS, "being", "to", "the", "a", "and", "or", "that", "if", "you", "it", "we", "they", "there"),
    *("have", "has", "do", "does", "will", "can"),
)
INTENDED = (
    *(*MISSING, "your", "its", "it's", "you're", "let's", "lets", "then", "this", "these", "those", "their", "them"),
    *("not", "no", "too", "two", "where", "through", "our", "out", "one", "once", "so", "which", "whose", "any"),
)
FORMS = ("base", "third", "participle", "gerund", "agreement", "singular", "plural", "adverb", "adjective")
OTHER_WORD = "slip:other"  # A word that is spelled almost like this one.

GAP_LABELS = ("none", "run-on", "splice", *(f"missing:{word}" for word in MISSING))
WORD_LABELS = ("none", "extra", *(f"form:{form}" for form in FORMS), OTHER_WORD, *(f"slip:{w}" for w in INTENDED))

_FORM_OF_TAG = {"VB": "base", "VBP": "base", "VBZ": "third", "VBN": "participle", "VBG": "gerund"}
_FORM_OF_TAG |= {"NN": "singular", "NNS": "plural", "RB": "adverb", "JJ": "adjective"}


def missing_label(word: str) -> str:
    word = "a" if word == "an" else word
    return f"missing:{word}" if word in MISSING else UNKNOWN


def slip_label(right: str) -> str:
    right = "a" if right == "an" else right
    return f"slip:{right}" if right in INTENDED else OTHER_WORD


def form_label(wrong: str, right: Token) -> str:
    """For two forms of one word."""
    if AGREEING.get(wrong) == right.lower:
        return "form:agreement"
    if right.lemma == "be":
        return slip_label(right.lower)
    return f"form:{_FORM_OF_TAG[right.tag]}" if right.tag in _FORM_OF_TAG else UNKNOWN
