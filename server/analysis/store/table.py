"""The postings of many sentences in four flat arrays, which are small in memory and need no work to load."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..parser.parse import Parse
from .facts import Places, facts, link_key, number_of, places_of
from .links import Lines, lines_of
from .record import Record

Postings = Mapping[Record, Places]
NO_POSTINGS: Postings = {}


@dataclass(slots=True)
class Tally:
    """The facts of some sentences, in their order. Any process can make one."""

    sizes: list[int] = field(default_factory=list)
    numbers: "array[int]" = field(default_factory=lambda: array("Q"))
    codes: "array[int]" = field(default_factory=lambda: array("I"))
    links: "array[int]" = field(default_factory=lambda: array("Q"))
    lines: Lines = field(default_factory=dict)


def tally_of(parses: Iterable[Parse]) -> Tally:
    tally, collocations = Tally(), set()
    for parse in parses:
        codes, links = facts(parse)
        tally.sizes.append(len(codes))
        tally.numbers.extend(codes)
        tally.codes.extend(codes.values())
        collocations |= links
    tally.links.extend(number_of(link_key(modifier, modifiee)) for modifier, _, modifiee in collocations)
    tally.lines = lines_of(collocations)
    return tally


class Table:
    """It never changes. Its parts: the keys' numbers in order, where each starts, and each posting's row and places."""

    def __init__(self, records: Sequence[Record] = (), parts: Sequence[bytes] = (b"", bytes(4), b"", b"")) -> None:
        self.records, self.parts = records, parts
        self._numbers = memoryview(parts[0]).cast("Q")
        self._starts, self.rows, self.codes = (memoryview(part).cast("I") for part in parts[1:])
        for row, record in enumerate(records):
            record.row = row

    def postings(self, number: int) -> Postings:
        at = bisect_left(self._numbers, number)
        if at == len(self._numbers) or self._numbers[at] != number:
            return NO_POSTINGS
        return _Stretch(self, self._starts[at], self._starts[at + 1])

    def numbers_of(self, records: Iterable[Record]) -> NDArray[Any]:
        """The keys that these records of the table have."""
        is_wanted = np.zeros(len(self.records), bool)
        is_wanted[[record.row for record in records]] = True
        found = np.flatnonzero(is_wanted[np.asarray(self.rows)])
        return np.asarray(self._numbers)[np.searchsorted(self._starts, found, "right") - 1]

    def rebuilt(self, kept: Iterable[Record], added: Sequence[Record], tallies: Sequence[Tally]) -> "Table":
        """With some of its own records, and then others, whose facts the tallies have."""
        old = sorted(kept, key=lambda record: record.row)
        new_row = np.full(len(self.records), -1, np.int32)
        new_row[[record.row for record in old]] = range(len(old))
        rows = new_row[np.asarray(self.rows)]
        stays, sizes = rows >= 0, np.array([size for tally in tallies for size in tally.sizes], int)
        numbers = np.concatenate(
            [np.repeat(self._numbers, np.diff(self._starts))[stays], *(tally.numbers for tally in tallies)]
        )
        order = numbers.argsort(kind="stable")  # So each key's rows stay in order.
        numbers = numbers[order]
        rows = np.concatenate([rows[stays], np.arange(len(old), len(old) + len(added), dtype=np.int32).repeat(sizes)])
        codes = np.concatenate([np.asarray(self.codes)[stays], *(tally.codes for tally in tallies)])
        starts = np.flatnonzero(np.append(True, numbers[1:] != numbers[:-1])[: len(numbers)])
        parts = numbers[starts], np.append(starts, len(numbers)).astype(np.uint32), rows[order], codes[order]
        return Table([*old, *added], [part.tobytes() for part in parts])


class _Stretch(Mapping[Record, Places]):
    __slots__ = ("_end", "_start", "_table")

    def __init__(self, table: Table, start: int, end: int) -> None:
        self._table, self._start, self._end = table, start, end

    def __len__(self) -> int:
        return self._end - self._start

    def __iter__(self) -> Iterator[Record]:
        return map(self._table.records.__getitem__, self._table.rows[self._start : self._end])

    def _find(self, record: object) -> int:
        if not isinstance(record, Record):
            return -1
        at = bisect_left(self._table.rows, record.row, self._start, self._end)
        return at if at < self._end and self._table.rows[at] == record.row else -1

    def __contains__(self, record: object) -> bool:
        return self._find(record) >= 0

    def __getitem__(self, record: Record) -> Places:
        if (at := self._find(record)) < 0:
            raise KeyError(record)
        return places_of(self._table.codes[at])

    def items(self) -> Any:
        """Only to be iterated over: a view would search for each record again."""
        return zip(self, map(places_of, self._table.codes[self._start : self._end]), strict=True)
