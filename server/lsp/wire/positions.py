"""Offsets in code points, and the client's positions in UTF-16, UTF-8 or UTF-32 units."""

from dataclasses import dataclass

from lsprotocol import types

from ...analysis.text import Span
from ...readers.lines import Lines

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


@dataclass(frozen=True, slots=True)
class Positions:
    encoding: str = "utf-16"

    def position(self, lines: Lines, offset: int) -> types.Position:
        line, column = lines.position(offset)
        start = lines.starts[line]
        return types.Position(line, self._units(lines.source[start : start + column]))

    def range(self, lines: Lines, span: Span) -> types.Range:
        return types.Range(self.position(lines, span.start), self.position(lines, span.end))

    def offset(self, lines: Lines, position: types.Position) -> int:
        """A position past the end of a line means that end, and one inside a character means its start."""
        if position.line >= len(lines):
            return len(lines.source)
        text = lines.text(position.line)[: position.character]
        excess = self._units(text) - position.character
        column = len(text)
        while excess > 0:
            column -= 1
            excess -= self._units(text[column])
        return lines.starts[position.line] + column

    def span(self, lines: Lines, range: types.Range) -> Span:
        return Span(*sorted((self.offset(lines, range.start), self.offset(lines, range.end))))

    def _units(self, text: str) -> int:
        codec, width = _CODECS[self.encoding]
        return len(text.encode(codec, "surrogatepass")) // width
