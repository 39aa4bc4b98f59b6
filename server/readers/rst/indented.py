"""Lines as reStructuredText sees them: text at a column."""

from typing import NamedTuple

from ...analysis.text import Span
from ..lines import Lines

_TAB_STOP = 8


class Line(NamedTuple):
    text: str  # Without white space at either end.
    start: int
    indent: int

    @property
    def span(self) -> Span:
        return Span(self.start, self.start + len(self.text))

    def cut(self, start: int, end: int | None = None) -> "Line":
        text = self.text[start:end]
        start += len(text) - len(text.lstrip())
        return Line(text.strip(), self.start + start, column_after(self.text[:start], self.indent))


def column_after(text: str, column: int) -> int:
    if "\t" not in text:
        return column + len(text)
    lead = column % _TAB_STOP
    return column - lead + len((" " * lead + text).expandtabs(_TAB_STOP))


def lines_of(source: str) -> list[Line]:
    table = Lines(source)
    return [Line(table.text(number), start, 0).cut(0) for number, start in enumerate(table.starts)]


def end_of_block(lines: list[Line], index: int, indent: int) -> int:
    """The end of the lines from `index` on that are indented further than `indent`, without blank lines after."""
    end = index
    while index < len(lines) and (not lines[index].text or lines[index].indent > indent):
        index += 1
        if lines[index - 1].text:
            end = index
    return end
