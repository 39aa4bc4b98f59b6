"""Grammar in a writer's words."""

from ..analysis.parser.parse import Parse
from ..analysis.usage import Link, relation_of
from ..analysis.wording import quoted, relation_name, times

STATUSES = {
    "complete": "This sentence has one clear reading.",
    "multiple": "This sentence has more than one close reading. This is the likeliest.",
    "completed": "This sentence does not hold together as written. The manual's usage joins its pieces.",
    "incomplete": "This sentence does not hold together as written, and the manual does not show how to mend it.",
}


def role(parse: Parse, index: int) -> str:
    """How a word is tied to its modifiee: "object", "with"."""
    return relation_name(relation_of(parse, index))


def partner(link: Link) -> str:
    return f"{quoted(link.word)} ({relation_name(link.relation)}, {times(link.count)})"
