"""Grammar in a writer's words."""

from ...analysis.english.messages import quoted, relation_name
from ...analysis.parser.parse import Parse
from ...analysis.store.usage import relation_of
from ...analysis.syntax.collocations import CLAUSE, DIRECT, OBJECT, PARALLEL, PASSIVE, RECIPIENT, STATE, SUBJECT

STATUSES = {
    "complete": "This sentence has one clear reading.",
    "multiple": "This sentence has more than one close reading. This is the likeliest.",
    "completed": "This sentence does not hold together as written. The manual's usage joins its pieces.",
    "incomplete": "This sentence does not hold together as written, and the manual does not show how to mend it.",
}

_SMALL_WORDS = {
    "aux": "helps",
    "cop": "helps",
    "case": "introduces",
    "mark": "introduces",
    "det": "introduces",
    "cc": "links",
    "compound:prt": "part of",
    "fixed": "part of",
}
_SIDES = {
    SUBJECT: ("subject of", "has the subject"),
    PASSIVE: ("passive subject of", "is done to"),
    STATE: ("said to be", "said of"),
    OBJECT: ("object of", "has the object"),
    RECIPIENT: ("recipient of", "has the recipient"),
    DIRECT: ("describes", "described by"),
    CLAUSE: ("in a clause of", "has a clause with"),
    PARALLEL: ("listed after", "listed before"),
}


def role(parse: Parse, index: int) -> str:
    """How a word is tied to its modifiee: "object", "with"."""
    relation = parse.tokens[index].relation
    small = _SMALL_WORDS.get(relation) or _SMALL_WORDS.get(relation.partition(":")[0])
    return small or relation_name(relation_of(parse, index))


def as_modifier(modifier: str, relation: str, modifiee: str) -> str:
    """A link as its modifier sees it: 'object of "hide"'."""
    return _phrase(modifier, relation, modifiee, modifiee, 0)


def as_modifiee(modifier: str, relation: str, modifiee: str) -> str:
    """A link as its modifiee sees it: 'has the object "toolbar"'."""
    return _phrase(modifier, relation, modifiee, modifier, 1)


def _phrase(modifier: str, relation: str, modifiee: str, other: str, side: int) -> str:
    if relation in _SIDES:
        return f"{_SIDES[relation][side]} {quoted(other)}"
    return quoted(f"{modifiee} {relation_name(relation)} {modifier}")
