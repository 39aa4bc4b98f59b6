"""A sentence with what a proofreader or its author changed in it, and what a translator asked about it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from concordant.analysis.text import Edit, Kind, Prose, Span, edited


class Change(NamedTuple):
    start: int
    end: int
    new: str | None  # None where no small edit mends the words.
    is_must: bool | None = None  # Whether any editor would correct it, and not only most. None if nobody said.


class Query(NamedTuple):
    start: int
    end: int
    kind: str


@dataclass(frozen=True)
class Example:
    prose: Prose
    kind: Kind
    changes: tuple[Change, ...] = ()
    queries: tuple[Query, ...] | None = None  # None if no translator read it.

    def damaged(self, damage: Sequence[Edit]) -> "Example":
        """With more faults, which must keep clear of its own."""

        def moved(offset: int) -> int:
            return offset + sum(len(e.text) - (e.span.end - e.span.start) for e in damage if e.span.end <= offset)

        def undone(edit: Edit) -> Change:
            end = moved(edit.span.end)
            return Change(end - len(edit.text), end, self.prose.at(Span(*edit.span)), True)

        changes = [change._replace(start=moved(change.start), end=moved(change.end)) for change in self.changes]
        queries = self.queries and tuple(Query(moved(start), moved(end), kind) for start, end, kind in self.queries)
        return replace(
            self, prose=edited(self.prose, damage), changes=(*changes, *map(undone, damage)), queries=queries
        )
