"""A sentence as a reader sees it, and edits to it. Offsets count code points of the sentence's own text."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple


class Span(NamedTuple):
    start: int
    end: int  # Exclusive.

    def overlaps(self, other: "Span") -> bool:
        return self.start < other.end and other.start < self.end


class Kind(StrEnum):
    PARAGRAPH = "paragraph"
    HEADING = "heading"
    LIST_ITEM = "list-item"
    TABLE_CELL = "table-cell"
    TERM = "term"
    DEFINITION = "definition"
    CAPTION = "caption"


TITLES = (Kind.HEADING, Kind.TERM)  # They name something, and are no running text.


class Prose(NamedTuple):
    """One sentence. Equal values are copies of one sentence, and count once."""

    text: str
    names: tuple[Span, ...] = ()  # Opaque names, in order: each is one token, and no rule looks inside.

    def at(self, span: Span) -> str:
        return self.text[span.start : span.end]


@dataclass(frozen=True, slots=True)
class Edit:
    span: Span  # Empty for an insertion.
    text: str


def edited(prose: Prose, edits: Iterable[Edit]) -> Prose:
    """The sentence after edits that neither overlap each other nor cut into a name."""
    text, names = prose
    for edit in sorted(edits, key=lambda edit: edit.span, reverse=True):
        start, end = edit.span
        shift = len(edit.text) - (end - start)
        text = text[:start] + edit.text + text[end:]
        names = tuple(
            Span(name.start + shift, name.end + shift) if name.start >= end else name
            for name in names
            if not name.overlaps(edit.span)
        )
    return Prose(text, names)
