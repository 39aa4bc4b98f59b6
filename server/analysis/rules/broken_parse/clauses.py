"""Faults that the tree shows by itself. They back up a break that the parser is unsure of."""

from ...english.words import ARTICLES, NEVER_AFTER_ARTICLE
from ...parser.parse import ROOT
from ...syntax.trees import Tokens, children, extent, is_bracketed, is_finite, is_joined

RIVAL_VERB = 0.15
_PREPOSITIONS = ("of", "for", "to", "with", "at", "by")
_SUBJECTS = ("nsubj", "nsubj:pass", "expl")


def lacks_verb(tokens: Tokens) -> bool:
    root = next(index for index, token in enumerate(tokens) if token.modifiee == ROOT)
    return not is_finite(tokens, root)


def hides_verb(tokens: Tokens, index: int) -> bool:
    """Whether a plural may be the verb that its sentence seems to lack, as in "each node hosts two sites"."""
    may_be_verb = dict(tokens[index].pos_candidates).get("VERB", 0) >= RIVAL_VERB
    return may_be_verb and tokens[index].tag == "NNS" and lacks_verb(tokens)


def starts_second_sentence(tokens: Tokens, start: int) -> bool:
    """Whether a whole clause starts here, after another, with no conjunction to link them."""
    for index, token in enumerate(tokens):
        first = token.modifiee
        if token.relation not in ("parataxis", "conj") or not 0 <= first < start <= index:
            continue
        clause = extent(tokens, index)
        is_whole = is_finite(tokens, index) and children(tokens, index, *_SUBJECTS) and is_finite(tokens, first)
        is_linked = (
            children(tokens, index, "cc", "mark")
            or children(tokens, first, "mark")
            or tokens[start].lower in ("so", "yet")
        )
        is_series = any(children(tokens, later, "cc") for later in children(tokens, first, "conj") if later > index)
        if clause.start == start and is_whole and not (is_linked or is_series or is_bracketed(tokens, start)):
            return tokens[first].modifiee == ROOT
    return False


def _clash(tokens: Tokens, index: int) -> bool:
    """Whether no sentence has this word and the next together."""
    first, second = tokens[index : index + 2]
    before = tokens[max(0, index - 1)]
    if first.lower in ARTICLES:
        return not is_joined(tokens, index + 1) and second.text in (*NEVER_AFTER_ARTICLE, "of", "with", "at", "through")
    if first.tag == "MD" or (first.lower == "not" and before.tag == "MD"):
        has_tense = second.text in ("is", "are", "has") or first.tag == second.tag == "MD"
        return has_tense or (second.text == "to" and "ought" not in (before.text, first.text))
    if first.pos == "AUX" and first.tag in ("VBZ", "VBP"):
        return second.tag == "MD" or (second.tag == "VBZ" and second.pos == "VERB")
    is_stranded = before.pos in ("VERB", "ADJ", "ADP", "ADV")  # "the node that it fails over to by default"
    return first.text in (*_PREPOSITIONS, "after") and second.text in _PREPOSITIONS and not is_stranded


def clashes_with_neighbour(tokens: Tokens, index: int) -> bool:
    """ "is can", "the a" and "of for" are left over from an edit."""
    return any(_clash(tokens, first) for first in (index - 1, index) if 0 <= first < len(tokens) - 1)
