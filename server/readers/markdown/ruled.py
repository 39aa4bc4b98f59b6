"""Block rules for Pandoc's tables, whose cells are told by their columns: grid, simple and multiline tables."""

import re
from collections.abc import Iterable
from itertools import groupby

from ...analysis.text import Kind, Span
from ..rst.indented import Line
from ..rst.tables import Cell, grid_cells, simple_cells
from .leaf import read_leaf
from .state import State

_GRID_BORDER = re.compile(r"\+[-=:]{2}[-=:+]*\+[ \t]*$")
_RULER = re.compile(r"-{3,}+(?: +-{2,}+)++[ \t]*$")
_DASHES = re.compile(r"-{3}[- ]*$")
_STARTS_BLOCK = re.compile(r"(?:[-*+]|\d{1,3}[.)]|#{1,6}) +")
_MAX_HEADER_LINES = 4
_MAX_LINES = 1000  # Of a multiline table. Without a closing row of dashes within them, it ends at a blank line.


def grid_table(state: State, line: int, end: int, silent: bool) -> bool:
    if not state.match(_GRID_BORDER, line) or state.is_code_block(line):
        return False
    if not silent:
        state.line = line
        while state.line < end and state.src.startswith(("+", "|"), state.start(state.line)):
            state.line += 1
        rows = [_line(state, number) for number in range(line, state.line)]
        # Colons in a border only align the columns.
        plain = [row._replace(text=row.text.replace(":", "-")) if _GRID_BORDER.match(row.text) else row for row in rows]
        _read_cells(state, grid_cells(plain))
    return True


def simple_table(state: State, line: int, end: int, silent: bool) -> bool:
    """The ruler, whose dashes mark the columns, stands under the header if there is one."""
    is_framed = bool(state.match(_DASHES, line))
    heading = range(line, min(end, line + (2 + _MAX_HEADER_LINES if is_framed else 2)))
    ruler = next((number for number in heading if state.isEmpty(number) or state.match(_RULER, number)), None)
    if ruler is None or state.isEmpty(ruler) or ruler + 1 == end or state.isEmpty(ruler + 1):
        return False
    if state.is_code_block(line):
        return False
    if not silent:
        state.line = _after_closing_dashes(state, ruler, end) if is_framed else 0
        state.line = state.line or state.next_blank(ruler, end)
        border = _line(state, ruler)
        border = border._replace(text=border.text.replace("-", "="))
        body = [_line(state, number) for number in range(ruler + 1, state.line)]
        rows = [list(row) for has_text, row in groupby(body, lambda line: bool(line.text)) if has_text]
        header = [_line(state, number) for number in range(line, ruler)]
        every = enumerate((header, *(rows if len(rows) > 1 else ([line] for line in body))))
        _read_cells(state, (cell._replace(row=n) for n, row in every for cell in simple_cells(border, row, True)))
    return True


def _after_closing_dashes(state: State, ruler: int, end: int) -> int:
    for line in range(ruler + 1, min(end, ruler + _MAX_LINES)):
        state.page.lookahead.spend(0, 1)
        if state.match(_DASHES, line):
            return line + 1 if state.eMarks[line] - state.start(line) >= len(_line(state, ruler).text) // 2 else 0
    return 0


def _line(state: State, number: int) -> Line:
    start, end = state.span(number)
    return Line(state.src[start:end].rstrip(), start, state.sCount[number])


def _read_cells(state: State, cells: Iterable[Cell]) -> None:
    state.page.builder.editable = False  # A cell that grew or shrank would leave its column.
    outline = state.page.builder.outline
    table = outline.new_table()
    for cell in cells:
        paragraphs: list[list[Span]] = [[]]
        is_code = False
        for line in cell.lines:
            is_fence, mark = line.text.startswith(("```", "~~~")), _STARTS_BLOCK.match(line.text)
            is_code ^= is_fence
            if mark or is_fence or not line.text:
                paragraphs.append([])
            if line.text and not is_fence and not is_code:
                paragraphs[-1].append(line.cut(mark.end() if mark else 0).span)
        with outline.inside(table.cell_at(cell.row, cell.column)):
            for lines in filter(None, paragraphs):
                read_leaf(state.page, lines, Kind.TABLE_CELL)
    state.page.builder.editable = True
