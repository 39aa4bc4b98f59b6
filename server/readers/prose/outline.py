"""The headings, lists, tables and tabs around the passage that a reader has reached."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count

from ...analysis.layout import Cell, Context, Heading, Item

Frame = Item | Cell | str  # A string is a tab's label or a condition.

_MAX_TITLE_CHARS = 200  # Every passage below a title keeps it.
_MAX_SPAN = 100  # No cell is wider, in columns.
_MAX_FRAMES = 100  # Past this, something was left open again and again.


@dataclass(slots=True)
class List:
    number: int
    is_ordered: bool
    _length: int = 0

    def next_item(self) -> Item:
        self._length += 1
        return self.last_item()

    def last_item(self) -> Item:
        return Item(self.number, max(self._length - 1, 0), self.is_ordered)


@dataclass(slots=True)
class Table:
    number: int
    _row: int = -1
    _column: int = 0
    _free_from: dict[int, int] = field(default_factory=dict)  # By column, the first row that no cell above covers.

    def next_row(self) -> None:
        self._row, self._column = self._row + 1, 0

    def next_cell(self, columns: int = 1, rows: int = 1) -> Cell:
        self._row = max(self._row, 0)
        while self._column < _MAX_SPAN and self._free_from.get(self._column, 0) > self._row:
            self._column += 1
        first, self._column = self._column, self._column + min(max(columns, 1), _MAX_SPAN)
        if rows > 1:
            self._free_from |= dict.fromkeys(range(first, self._column), self._row + rows)
        return Cell(self.number, self._row, first)

    def cell_at(self, row: int, column: int) -> Cell:
        return Cell(self.number, row, column)


class Outline:
    def __init__(self) -> None:
        self.frames: tuple[Frame, ...] = ()  # For the passages that begin from now on.
        self._numbers, self._passages = count(), count()
        self._headings: tuple[Heading, ...] = ()
        self._column_titles: dict[tuple[int, int], str] = {}
        self._openings: dict[Item, str] = {}  # The first passage of each item.
        self._introductions: dict[int, str] = {}  # By list, the passage before it.
        self._last = ""

    def new_list(self, is_ordered: bool = False) -> List:
        return List(next(self._numbers), is_ordered)

    def new_table(self) -> Table:
        return Table(next(self._numbers))

    def enter(self, frame: Frame | None) -> None:
        if frame and len(self.frames) < _MAX_FRAMES:
            self.frames += (frame,)

    def leave(self, frame: Frame | None) -> None:
        """Tags and Markdown blocks may overlap, so it need not be the last that was entered."""
        if frame and frame in self.frames:
            index = len(self.frames) - 1 - self.frames[::-1].index(frame)
            self.frames = self.frames[:index] + self.frames[index + 1 :]

    @contextmanager
    def inside(self, frame: Frame | None) -> Iterator[None]:
        self.enter(frame)
        yield
        self.leave(frame)

    def context(self, text: str, level: int, frames: tuple[Frame, ...]) -> Context:
        """Of the next passage, which is a section's heading if it has a level."""
        number = next(self._passages)
        before, self._last = self._last, text[:_MAX_TITLE_CHARS]
        if level:
            above = (heading for heading in self._headings if heading.level < level)
            self._headings = (*above, Heading(text[:_MAX_TITLE_CHARS], level, number))
        if not frames:
            return Context(number, self._headings)
        cell = next((frame for frame in reversed(frames) if isinstance(frame, Cell)), None)
        if cell and not cell.row:
            self._column_titles.setdefault((cell.table, cell.column), text[:_MAX_TITLE_CHARS])
        items = tuple(frame for frame in frames if isinstance(frame, Item))
        return Context(
            number,
            self._headings,
            items,
            cell,
            self._column_titles.get((cell.table, cell.column), "") if cell else "",
            tuple(frame[:_MAX_TITLE_CHARS] for frame in frames if isinstance(frame, str)),
            self._lead(items, before) if items else "",
        )

    def _lead(self, items: tuple[Item, ...], before: str) -> str:
        own = items[-1]
        if own in self._openings:
            return self._openings[own]
        self._openings[own] = self._last
        return self._openings.get(items[-2], "") if items[1:] else self._introductions.setdefault(own.list, before)


def span_of(value: str | None) -> int:
    """The value of an attribute such as "colspan"."""
    return int(value) if value and value.isascii() and value.isdigit() and len(value) < 5 else 1
