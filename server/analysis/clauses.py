"""Faults that the tree shows by itself. They back up a break that the parser is unsure of."""

from .parser.parse import ROOT
from .trees import Tokens, children, extent, is_bracketed, is_finite

RIVAL_VERB = 0.15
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
        is_linked = children(tokens, index, "cc", "mark") or children(tokens, first, "mark")
        is_series = any(children(tokens, later, "cc") for later in children(tokens, first, "conj") if later > index)
        if clause.start == start and is_whole and not (is_linked or is_series or is_bracketed(tokens, start)):
            return tokens[first].modifiee == ROOT
    return False


def clashes_with_neighbour(tokens: Tokens, index: int) -> bool:
    """ "is can" and "the a" are left over from an edit. No sentence has them."""
    for first, second in zip(tokens[max(0, index - 1) :], tokens[max(1, index) : index + 2], strict=False):
        two_tenses = first.pos == "AUX" and first.tag in ("VBZ", "VBP", "MD") and second.tag == "MD"
        if two_tenses or (first.lower in ("the", "a", "an") and second.text in ("the", "a", "an", "your", "this")):
            return True
    return False
