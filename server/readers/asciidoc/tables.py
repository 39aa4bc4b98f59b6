"""The cells of a table, each with its lines and its style."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile

from ..scanning.separated import separated_values
from .preprocessor import Line

_SPECIFIER = re.compile(
    r"(?:^|(?<=\s))(?:(?=\.?\d)(\d{0,3})(?:\.(\d{1,3}))?([*+]))?[<^>]?(?:\.[<^>])?([adehlmsv])?$",
)
_MAX_SPECIFIER = 14  # As in "100.100+^.^a".
_COLUMN = re.compile(r"\s*(?:(\d{1,3})\*)?.*?([adehlmsv])?\s*", re.DOTALL)
_MAX_COLUMNS = 100  # No page is wider. Past this, columns have no style.
_FORMATS = {",": "csv", ":": "dsv"}
_SEPARATORS = {"csv": ",", "dsv": ":", "tsv": "\t"}


@dataclass(slots=True)
class Cell:
    style: str = ""
    columns: int = 1
    rows: int = 1
    lines: list[Line] = field(default_factory=list)
    is_value: bool = False  # A comma or a quote in an edit would change the table.
    row: int = 0
    column: int = 0


def cells_of(source: str, lines: list[Line], delimiter: str, attributes: dict[str, str]) -> list[Cell]:
    format = attributes.get("format") or _FORMATS.get(delimiter[0], "psv")
    separator = attributes.get("separator", "").replace("\\t", "\t")[:_MAX_SPECIFIER]
    separator = separator or _SEPARATORS.get(format, delimiter[0])
    cells = list(_values(source, lines, separator) if format in _SEPARATORS else _prefixed(lines, separator))
    # A first row on one line, set off by a blank one, is a header unasked.
    is_set_off = len(lines) > 2 and bool(lines[0].text) and not lines[1].text and separator in lines[2].text
    has_header = "%header" in attributes or (is_set_off and "%noheader" not in attributes)
    styles = _column_styles(attributes["cols"]) if attributes.get("cols") else []
    count = attributes.get("cols", "").strip()
    if count.isascii() and count.isdigit() and len(count) < 3:
        styles = [""] * int(count)
    _place(cells, styles or [""] * _first_row_width(cells, lines), has_header)
    return cells


def _prefixed(lines: list[Line], separator: str) -> Iterator[Cell]:
    """A separator opens each cell, and may follow a specifier such as `2+a`."""
    pattern = re.compile(rf"(?<!\\){re.escape(separator)}")
    cell = Cell()
    for line in lines:
        start = 0
        for match in () if line.text.startswith("//") else pattern.finditer(line.text):
            specifier = _SPECIFIER.search(line.text, max(start, match.start() - _MAX_SPECIFIER), match.start())
            end = specifier.start() if specifier else match.start()
            if _add(cell, line, start, end):
                line = line._replace(anchor=-1)  # A switch above the line would be for the cell before.
            yield cell
            cell, start = _specified(specifier), match.end()
        if start:
            _add(cell, line, start, len(line.text))
        else:
            cell.lines.append(line)
    yield cell


def _add(cell: Cell, line: Line, start: int, end: int) -> bool:
    piece = line.cut(start, end)
    if piece.text:
        cell.lines.append(piece)
    return bool(piece.text)


def _specified(specifier: re.Match[str] | None) -> Cell:
    if not specifier:
        return Cell()
    columns, rows, _, style = specifier.groups("")
    return Cell(style, int(columns or 1), int(rows or 1))


def _values(source: str, lines: list[Line], separator: str) -> Iterator[Cell]:
    yield Cell()  # Like the text before a first separator, it is in no column.
    for _, pieces in separated_values(source, (line.span() for line in lines), separator):
        yield Cell(lines=[Line(source[start:end], start, -1).cut(0) for start, end in pieces], is_value=True)


def _column_styles(columns: str) -> list[str]:
    styles: list[str] = []
    for column in re.split("[,;]", columns)[:_MAX_COLUMNS]:
        match = _COLUMN.fullmatch(column[:_MAX_SPECIFIER])
        if match:
            styles += [match[2] or ""] * int(match[1] or 1)
    return styles if len(styles) <= _MAX_COLUMNS else []


def _first_row_width(cells: list[Cell], lines: list[Line]) -> int:
    """Without `cols`, the cells on the first line say how many columns there are."""
    end = next((line.span().end for line in lines if line.text), 0)
    first = takewhile(lambda cell: not cell.lines or cell.lines[0].start <= end, cells[1:])
    return min(max(sum(cell.columns for cell in first), 1), _MAX_COLUMNS)


def _place(cells: list[Cell], styles: list[str], has_header: bool) -> None:
    """Gives each cell its row and column, and its column's style."""
    free_from = [0] * len(styles)  # For each column, the first row that no cell above reaches into.
    row = column = 0
    for cell in cells[1:]:
        while column >= len(styles) or free_from[column] > row:
            column += 1
            if column >= len(styles):
                row, column = max(row + 1, min(free_from)), 0
        cell.row, cell.column = row, column
        if row or not has_header:
            cell.style = cell.style or styles[column]
        for covered in range(column, min(column + cell.columns, len(styles))):
            free_from[covered] = row + cell.rows
        column += cell.columns
