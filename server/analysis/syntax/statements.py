"""Questions about the clauses of one parse, for the rules that restructure a sentence."""

from ..english.messages import quoted
from ..parser.parse import ROOT
from .trees import Tokens, children, extent, touches

SURE = 0.75  # A rewrite commits the text to one reading, so the parser must favour it three to one.
LIKELY = 0.5  # Enough where the rewrite leaves the choice among the rivals open.
_SUBJECTS = ("nsubj", "nsubj:pass", "nsubj:outer", "csubj", "csubj:pass", "expl")


def certainty(tokens: Tokens, index: int, modifiee: int | None = None) -> float:
    """How sure the parser is that the word has this modifiee: by default, the one that it has in the tree."""
    token = tokens[index]
    modifiee = token.modifiee if modifiee is None else modifiee
    if not token.arc_candidates:
        return float(modifiee == token.modifiee)
    return sum(arc.probability for arc in token.arc_candidates if arc.modifiee == modifiee)


def root_of(tokens: Tokens) -> int:
    return next(index for index, token in enumerate(tokens) if token.modifiee == ROOT)


def subject_of(tokens: Tokens, head: int) -> int | None:
    return next(iter(children(tokens, head, *_SUBJECTS)), None)


def is_statement(tokens: Tokens, head: int) -> bool:
    """Whether the word heads a clause with a subject and a tense."""
    verbs = [head, *children(tokens, head, "aux", "aux:pass", "cop")]
    return subject_of(tokens, head) is not None and any(tokens[i].tag in ("VBZ", "VBP", "VBD", "MD") for i in verbs)


def is_command(tokens: Tokens, head: int) -> bool:
    is_marked = children(tokens, head, "mark") or any(tokens[i].lemma != "do" for i in children(tokens, head, "aux"))
    return tokens[head].tag == "VB" and subject_of(tokens, head) is None and not is_marked


def excerpt(tokens: Tokens, first: int, last: int, most: int = 6) -> str:
    """The words in quotation marks, cut short if they are many."""
    while last + 1 < len(tokens) and touches(tokens, last) and tokens[last + 1].text not in ",.;:!?":
        last += 1
    pieces = (
        " " * (index > first and not touches(tokens, index - 1)) + tokens[index].text
        for index in range(first, last + 1)
    )
    words = "".join(pieces).split()
    return quoted(" ".join(words) if len(words) <= most + 1 else " ".join(words[:most]).rstrip(",;:") + " …")


def phrase(tokens: Tokens, head: int) -> str:
    words = extent(tokens, head)
    return excerpt(tokens, words[0], words[-1])
