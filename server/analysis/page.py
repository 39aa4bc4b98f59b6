"""A page as section and group rules see it: places, and the sections that they form."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple, Protocol

from .layout import Context, Layout, Link, Name
from .store.facts import number_of
from .text import Kind, Prose, Span


class Written(Protocol):
    """A sentence as a reader gives it."""

    @property
    def prose(self) -> Prose: ...

    @property
    def kind(self) -> Kind: ...

    @property
    def emphasis(self) -> tuple[Span, ...]: ...

    @property
    def layout(self) -> Layout: ...


class Occurrence(NamedTuple):
    """One copy of a sentence on one page. It has no line or offset, so it stays equal when text is added above it."""

    page: str  # The path from the manual's root, with forward slashes.
    prose: Prose
    copy: int  # How many copies of the sentence come before it on the page.
    kind: Kind
    opens_passage: bool  # It is the first sentence of its paragraph, item or cell.
    headings: tuple[str, ...]  # Outermost first. A section's heading ends with itself.
    level: int  # Of the section that it opens, or 0.
    column_title: str
    variants: tuple[str, ...]  # The tabs and conditions that it lies in.
    names: tuple[Name, ...]
    links: tuple[Link, ...]
    bold: tuple[Span, ...]
    emphasis: tuple[Span, ...]
    lead: str = ""  # In a list, the text that it hangs from: the start of its item, or what the list comes under.


Passage = tuple[Occurrence, ...]  # The sentences of one paragraph, heading, item or cell.


class Section(NamedTuple):
    parts: tuple[Passage, ...]  # The items, cells or headings, or the one sentence.
    before: tuple[Occurrence, ...] = ()  # What leads up to them, such as "There are three modes:".
    is_whole: bool = True  # False if an item before the last has no prose, or the item that holds the list has none.

    def occurrences(self) -> Iterator[Occurrence]:
        yield from self.before
        for part in self.parts:
            yield from part


class Page:
    """Everything is worked out at first use, so a page costs nothing until a rule looks at it."""

    def __init__(self, name: str, source: str, sentences: Sequence[Written]) -> None:
        self.name = name
        self._source = source
        self._sentences = sentences

    @cached_property
    def digest(self) -> int:
        """Quicker than comparing `fingerprints`. The sentences count too, as another file may supply their words."""
        texts = (f"{sentence.kind} {sentence.prose.text}" for sentence in self._sentences)
        return number_of("\n".join([self._source, *texts]))

    @cached_property
    def occurrences(self) -> tuple[Occurrence, ...]:
        found, last, opening = [], None, ""
        copies: Counter[Prose] = Counter()
        for sentence in self._sentences:
            prose, layout, context = sentence.prose, sentence.layout, sentence.layout.context
            if context.passage != last:
                lead, opening = context.lead, prose.text if context.items else ""
            else:
                lead = opening
            occurrence = Occurrence(
                self.name,
                prose,
                copies[prose],
                sentence.kind,
                context.passage != last,
                tuple(heading.text for heading in context.headings),
                context.headings[-1].level if context.opens_section else 0,
                context.column_title,
                context.variants,
                layout.names,
                layout.links,
                layout.bold,
                sentence.emphasis,
                lead,
            )
            found.append(occurrence)
            copies[prose] += 1
            last = context.passage
        return tuple(found)

    @cached_property
    def fingerprints(self) -> list[int]:
        """One for each occurrence. Unlike its hash, it is the same in the next run."""
        return [number_of(repr(occurrence)) for occurrence in self.occurrences]

    def number(self, prose: Prose, copy: int) -> int | None:
        """Its index in `occurrences`."""
        return self._numbers.get((prose, copy))

    def lists(self) -> Iterator[Section]:
        """Each list, with the first passage of each item. A list inside an item is a list of its own."""
        return self._siblings(lambda context: context.item and (context.item.list, context.item.position))

    def columns(self) -> Iterator[Section]:
        """Each column of each table, with the first passage of each cell. The first is mostly the header."""
        return self._siblings(lambda context: (cell := context.cell) and ((cell.table, cell.column), cell.row))

    def heading_runs(self) -> Iterator[Section]:
        """The headings of one level under one parent, which comes `before` them."""
        headings = {context.passage: passage for context, passage in self._passages if context.opens_section}
        runs: dict[tuple[int, int], list[Passage]] = {}
        for context, passage in self._passages:
            if context.opens_section:
                parent = context.headings[-2].passage if context.headings[1:] else -1
                runs.setdefault((parent, context.headings[-1].level), []).append(passage)
        return (Section(tuple(run), headings.get(parent, ())) for (parent, _), run in runs.items())

    def after_others(self, most: int, is_wanted: Callable[[Occurrence], bool]) -> Iterator[Section]:
        """Each wanted sentence, after at most that many of those before it. They go no further back than a heading."""
        start = 0
        for number, occurrence in enumerate(self.occurrences):
            if occurrence.level and occurrence.opens_passage:
                start = number
            if is_wanted(occurrence):
                yield Section(((occurrence,),), self.occurrences[max(start, number - most) : number])

    @cached_property
    def _numbers(self) -> dict[tuple[Prose, int], int]:
        return {(occurrence.prose, occurrence.copy): number for number, occurrence in enumerate(self.occurrences)}

    @cached_property
    def _passages(self) -> list[tuple[Context, Passage]]:
        pairs = zip((sentence.layout.context for sentence in self._sentences), self.occurrences, strict=True)
        return [(context, tuple(each for _, each in run)) for context, run in groupby(pairs, lambda pair: pair[0])]

    def _siblings(self, position_of: Callable[[Context], tuple[Hashable, int] | None]) -> Iterator[Section]:
        found: dict[Hashable, tuple[Passage, bool, dict[int, Passage]]] = {}
        before: Passage = ()
        depth = 0
        for context, passage in self._passages:
            if position := position_of(context):
                follows = len(context.items) <= depth + 1
                found.setdefault(position[0], (before, follows, {}))[2].setdefault(position[1], passage)
            before, depth = passage, len(context.items)
        return (
            Section(tuple(parts.values()), before, follows and max(parts) < len(parts))
            for before, follows, parts in found.values()
        )
