"""The discourse information: how the manual uses each word, with exact add and remove by sentence."""

from array import array
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from itertools import chain

import numpy as np
from msgspec import msgpack

from ..parser.parse import UNFORCED, Forced, Parse
from ..syntax.collocations import Collocation
from ..text import Prose
from .changes import Changes, Watch
from .facts import Places, collocation_key, facts, link_key, number_of, places_of
from .links import Links, lines_of
from .record import Record
from .table import Postings, Table, Tally, tally_of

DEFINITE_SCORE, AMBIGUOUS_SCORE = 1.0, 0.1

_Dumped = tuple[list[tuple[Prose, bytes, Forced | None]], dict[str, str], dict[str, bytes]]


def sentence_number(prose: Prose) -> int:
    """The key that is stamped when the sentence is added or removed, so that its own results lapse."""
    return number_of(f"\n{prose.text}")


class Store:
    """For each key, its postings: the sentences that have it, each with its tokens.

    Most are in a compact table that cannot change. A key that an edit touches is copied to a dictionary, until the
    table is next built.
    """

    def __init__(self) -> None:
        self.records: dict[Prose, Record] = {}
        self.links = Links()
        self.marks: Counter[int] = Counter()  # See `keywords`. Each with the number of sources that have it.
        self.dear_answers: dict[Hashable, tuple[Watch, Postings]] = {}  # See `evidence.shared`.
        self.cheap_answers: dict[Hashable, tuple[Watch, Postings]] = {}
        self.changes = Changes()
        self._table = Table()
        self._changed: dict[int, dict[Record, Places]] = {}
        self._marked: dict[str, array[int]] = {}

    def postings(self, number: int) -> Postings:
        changed = self._changed.get(number)
        return self._table.postings(number) if changed is None else changed

    def add(self, prose: Prose, parse: Parse) -> None:
        if record := self.records.get(prose):
            record.copies += 1
            return
        codes, collocations = facts(parse)
        record = self.records[prose] = Record(prose, parse, parse.forced)
        for number, code in codes.items():
            postings = self._to_change(number)
            self.changes.stamp(number, len(postings))
            postings[record] = places_of(code)
        self.links.add(lines_of(collocations))
        self._stamp(prose, collocations)

    def remove(self, prose: Prose) -> None:
        record = self.records[prose]
        record.copies -= 1
        if record.copies:
            return
        del self.records[prose]
        codes, collocations = facts(record.parse)
        for number in codes:
            postings = self._to_change(number)
            del postings[record]
            self.changes.stamp(number, len(postings))
            if not postings and not self._table.postings(number):
                del self._changed[number]
        self.links.remove(lines_of(each for each in collocations if not self._has(each)))
        self._stamp(prose, collocations)

    def update(self, added: Sequence[Record], tallies: Sequence[Tally], removed: Collection[Prose] = ()) -> None:
        """Many sentences at once. The tallies have the facts of the added ones, which must be new."""
        for prose in [prose for prose in removed if self.records[prose].row < 0]:
            self.remove(prose)
        gone = [self.records.pop(prose) for prose in removed if prose in self.records]
        own = array("Q", (sentence_number(record.prose) for record in chain(added, gone)))
        news = (numbers for tally in tallies for numbers in (tally.numbers, tally.links))
        for numbers in (own, self._table.numbers_of(gone), *news):
            self.changes.stamp_many(np.asarray(numbers))
        for (
            tally
        ) in tallies:  # A removed sentence's links stay behind. Looking them up finds nothing, so they do no harm.
            self.links.add(tally.lines)
        self._pack(added, tallies)

    def mark(self, source: str, marks: Iterable[str]) -> None:
        """Replaces what a source tells of the manual's keywords."""
        had, has = set(self._marked.pop(source, ())), set(map(number_of, marks))
        if has:
            self._marked[source] = array("Q", has)
        for number in has - had:
            self.marks[number] += 1
            if self.marks[number] == 1:
                self.changes.stamp(number)
        for number in had - has:
            self.marks[number] -= 1
            if not self.marks[number]:
                del self.marks[number]
                self.changes.stamp(number)

    def dump(self) -> list[bytes]:
        """After this, each record's row is its place in the dump."""
        if len(self._table.records) != len(self.records) or any(each.row < 0 for each in self.records.values()):
            self._pack((), ())
        records = [
            (each.prose, each.packed_parse, None if each.forced == UNFORCED else each.forced)
            for each in self._table.records
        ]
        marked = {source: numbers.tobytes() for source, numbers in self._marked.items()}
        return [msgpack.encode((records, self.links.texts, marked)), *self._table.parts]

    def load(self, parts: Sequence[bytes]) -> Sequence[Record]:
        """Replaces everything with a dump, and gives its records by row."""
        rows, links, marked = msgpack.decode(parts[0], type=_Dumped)
        records = [Record(prose, parse, forced or UNFORCED) for prose, parse, forced in rows]
        self._table, self._changed, self.links = Table(records, parts[1:]), {}, Links(links)
        self.records = {record.prose: record for record in records}
        self._marked = {source: array("Q", numbers) for source, numbers in marked.items()}
        self.marks = Counter(chain.from_iterable(self._marked.values()))
        self.changes.stamp_all()
        return records

    def _to_change(self, number: int) -> dict[Record, Places]:
        if (postings := self._changed.get(number)) is None:
            postings = self._changed[number] = dict(self._table.postings(number).items())
        return postings

    def _has(self, collocation: Collocation) -> bool:
        return any(self.postings(number_of(collocation_key(*collocation, definite))) for definite in (True, False))

    def _stamp(self, prose: Prose, collocations: Iterable[Collocation]) -> None:
        self.changes.stamp(sentence_number(prose))
        for modifier, _, modifiee in collocations:
            self.changes.stamp(number_of(link_key(modifier, modifiee)))

    def _pack(self, added: Sequence[Record], tallies: Sequence[Tally]) -> None:
        loose = [record for record in self.records.values() if record.row < 0]
        kept = (record for record in self.records.values() if record.row >= 0)
        self._table = self._table.rebuilt(kept, [*loose, *added], [tally_of(each.parse for each in loose), *tallies])
        self._changed = {}
        self.records.update((record.prose, record) for record in added)
