"""The cells of grid tables and simple tables."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from .indented import Line, column_after

GRID_BORDER = re.compile(r"\+[-=][-=+]*+")
SIMPLE_BORDER = re.compile(r"=++(?:\s++=++)++")
_SPAN_RULE = re.compile(r"[-=\s]+")
_RULE = re.compile(r"\+[-=][-=+]*\+")
_BLANK = Line("", 0, 0)


class Cell(NamedTuple):
    lines: list[Line]
    can_grow: bool  # No border stands to its right.
    row: int = 0
    column: int = 0


class _Ruled:
    """A line addressed by columns, in which a tab or an East Asian character is wider than one."""

    def __init__(self, line: Line) -> None:
        self.line = line
        self.columns: list[int] | None = None
        if not line.text.isascii() or "\t" in line.text:
            self.columns, column = [], line.indent
            for character in line.text:
                self.columns.append(column)
                column = column_after(character, column) if character == "\t" else column + _width(character)

    def index(self, column: int) -> int:
        if self.columns is None:
            return min(max(column - self.line.indent, 0), len(self.line.text))
        index = bisect_left(self.columns, column)
        while index < len(self.columns) and not _width(self.line.text[index]):
            index += 1
        return index

    def column(self, index: int) -> int:
        return self.line.indent + index if self.columns is None else self.columns[index]

    def at(self, column: int) -> str:
        return self.line.text[self.index(column) : self.index(column + 1)]

    def between(self, start: int, end: int) -> Line:
        text = self.line.text[start:end]
        first = start + len(text) - len(text.lstrip())
        return Line(text.strip(), self.line.start + first, self.column(first)) if first < start + len(text) else _BLANK


def _width(character: str) -> int:
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def grid_cells(lines: list[Line]) -> Iterator[Cell]:
    cells = list(_drawn_cells(lines))
    rows, columns = sorted({cell.row for cell in cells}), sorted({cell.column for cell in cells})
    return (cell._replace(row=bisect_left(rows, cell.row), column=bisect_left(columns, cell.column)) for cell in cells)


def _drawn_cells(lines: list[Line]) -> Iterator[Cell]:
    """A cell opens under a rule and takes its columns of each line until a rule closes it.

    Its row and column here are those of its top left corner in the drawing.
    """
    cells: list[tuple[int, int, Cell]] = []
    rows = [_Ruled(line) for line in lines]
    for row, below in zip(rows, [*rows[1:], _Ruled(_BLANK)], strict=True):
        text, kept = row.line.text, []
        borders = [(row.index(left), row.index(right)) for left, right, _ in cells]
        if text[0] == "|" and any(text[right : right + 1] not in ("|", "+") for _, right in borders):
            # Typing has pushed the borders out of line.
            bars = [index for index, character in enumerate(text) if character == "|"]
            borders = [*pairwise([*bars, len(text)]), *[(0, 0)] * len(cells)]
        for (left, right), cell in zip(borders, cells, strict=False):
            if GRID_BORDER.fullmatch(text) or _RULE.fullmatch(text, left, right + 1) or left >= len(text):
                yield cell[2]
            else:
                cell[2].lines.append(row.between(left + 1, right))
                kept.append(cell)
        if len(kept) < len(cells) or not cells:
            kept += [
                (left, right, Cell([], False, row.line.start, left)) for left, right in _openings(row, below, kept)
            ]
        cells = sorted(kept, key=lambda cell: cell[0]) if len(text) > len(kept) else []
    yield from (cell[2] for cell in cells)


def _openings(row: _Ruled, below: _Ruled, kept: list[tuple[int, int, Cell]]) -> Iterator[tuple[int, int]]:
    rights = [right for _, right, _ in kept]
    for rule in _RULE.finditer(row.line.text):
        corners = [row.column(index) for index in range(*rule.span()) if row.line.text[index] == "+"]
        inner = [column for column in corners[1:-1] if below.at(column) in ("|", "+")]
        is_shifted = below.at(corners[-1]) not in ("|", "+")
        for left, right in pairwise(corners if is_shifted else [corners[0], *inner, corners[-1]]):
            beside = bisect_right(rights, left)
            if beside == len(kept) or kept[beside][0] >= right:
                yield left, right


def simple_cells(border: Line, lines: list[Line], is_one_row: bool = False) -> Iterator[Cell]:
    """A row starts at each line that has text in its first column."""
    top = _Ruled(border)
    starts = [top.column(match.start()) for match in re.finditer("=+", border.text)]
    rows: list[list[_Ruled]] = [[]]
    for line in lines:
        if _SPAN_RULE.fullmatch(line.text) and len(line.text) > 1:
            rows.append([])
            continue
        if line.text and line.indent < starts[1] - 1 and not is_one_row:
            rows.append([])
        rows[-1].append(_Ruled(line))
    for number, row in enumerate(filter(None, rows)):
        yield from (cell._replace(row=number) for cell in _row_cells(row, starts))


def _row_cells(row: list[_Ruled], starts: list[int]) -> Iterator[Cell]:
    def reached(line: _Ruled) -> list[int]:
        return starts[: bisect_left(starts, line.column(len(line.line.text) - 1) + 2)] if line.line.text else []

    # Text that runs through the gap before a column spans it.
    spanned = {start for line in row for start in reached(line)[1:] if line.at(start - 1).strip()}
    cells: dict[int, list[tuple[int, Line]]] = {}
    for number, line in enumerate(row):
        own = [start for start in reached(line) if start not in spanned]
        indexes = [0, *map(line.index, own[1:]), len(line.line.text)]
        for start, (first, last) in zip(own, pairwise(indexes), strict=False):
            if (piece := line.between(first, last)).text:
                cells.setdefault(start, []).append((number, piece))
    for start, pieces in cells.items():
        lines = [pieces[0][1]]
        for (above, _), (number, piece) in pairwise(pieces):
            lines += [piece] if number == above + 1 else [_BLANK, piece]
        yield Cell(lines, start == starts[-1], column=bisect_left(starts, start))
