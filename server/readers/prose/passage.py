"""One block of prose while it is collected: normalised text, with its runs in the source."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from ...analysis.layout import Link
from ...analysis.text import Kind, Span
from ..escaping import Syntax
from ..offsets import Offsets
from .outline import Frame

# Soft hyphens, zero-width marks, direction marks and control characters.
_INVISIBLE = "\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff"
_COMBINING = "\u0300-\u036f"
_ONE_FOR_ONE = str.maketrans("‘’‚‛“”„‟‐‑", "''''\"\"\"\"--")
_ONE_FOR_ONE.update(dict.fromkeys(range(0xD800, 0xE000), 0xFFFD))
# A stray byte in UTF-8, which decoding keeps as a surrogate, was most likely pasted from a Windows file.
_STRAY = bytes(range(0x80, 0x100)).decode("cp1252", "replace").translate(_ONE_FOR_ONE).replace("\xad", "-")
_ONE_FOR_ONE.update(zip(range(0xDC80, 0xDD00), map(ord, _STRAY), strict=True))
_COLOUR = r"\x1b\[[\d;]{0,20}m"  # Pasted from a terminal.
_SPACES = r"[\s\udca0]{2,}|[^\S ]|\udca0"
_IRREGULAR = re.compile(rf"({_SPACES})|{_COLOUR}|[{_INVISIBLE}]+|[^\s{_INVISIBLE}]?[{_COMBINING}]+")
_DROPPED = re.compile(f"{_COLOUR}|[{_INVISIBLE}]")


def normalised(text: str) -> str:
    """As the text of a sentence is kept, but for white space."""
    if text.isascii() and text.isprintable():
        return text
    return unicodedata.normalize("NFC", _DROPPED.sub("", text)).translate(_ONE_FOR_ONE)


class Marked(NamedTuple):
    """Text in bold, or marked up as a label."""

    text: Span
    source: Span  # With its delimiters.
    is_label: bool


@dataclass(slots=True)
class Passage:
    kind: Kind
    anchor: int = -1
    syntax: Syntax | None = None
    room: int | None = None
    language: str | None = None
    frames: tuple[Frame, ...] = ()
    level: int = 0  # Of a heading that opens a section.
    length: int = 0
    pieces: list[str] = field(default_factory=list)
    names: list[Span] = field(default_factory=list)
    roles: list[tuple[Span, str]] = field(default_factory=list)  # What the markup calls its names and labels.
    links: list[Link] = field(default_factory=list)
    marked: list[Marked] = field(default_factory=list)
    emphasis: list[Span] = field(default_factory=list)  # In italics or bold.
    breaks: list[int] = field(default_factory=list)  # Where the text goes on after a hard line break.
    wraps: list[int] = field(default_factory=list)  # And after a soft one.
    fixed: list[Span] = field(default_factory=list)  # Source that no edit may touch.
    gaps: list[int] = field(default_factory=list)  # In the source: markup between two spaces, with no text to show.
    _at: list[int] = field(default_factory=list)
    _starts: list[int] = field(default_factory=list)
    _ends: list[int] = field(default_factory=list)
    _is_linear: bool = False  # Of the last run.

    def offsets(self) -> Offsets:
        return Offsets([*self._at, self.length], self._starts, self._ends)

    def add_source(self, source: str, start: int, end: int) -> None:
        if start == end:
            return
        for match in _IRREGULAR.finditer(source, start, end):
            self._add_regular(source, start, match.start())
            if match[1]:
                self.add_space(*match.span())
            else:
                self.add_run(normalised(match[0]), *match.span())
            start = match.end()
        self._add_regular(source, start, end)

    def add_space(self, start: int, end: int) -> None:
        if not self.pieces:
            return
        if not self.pieces[-1].endswith(" "):
            self.add_run(" ", start, end)
        elif self._ends[-1] == start and start < end:
            # One space stands for all of it, so that an edit which joins two words removes all of it.
            if self._at[-1] < self.length - 1:
                if not self._is_linear:
                    return
                self._ends[-1] -= 1
                self._open_run(self.length - 1, start - 1, end)
            self._ends[-1], self._is_linear = end, False
        elif self._ends[-1] < start < end:
            self.gaps.append(self._ends[-1])

    def add_run(self, text: str, start: int, end: int) -> None:
        if not text:
            return
        is_linear = len(text) == end - start
        if is_linear and self._is_linear and self._ends[-1] == start:
            self._ends[-1] = end
        else:
            self._open_run(self.length, start, end)
        self._is_linear = is_linear
        self.pieces.append(text)
        self.length += len(text)

    def _open_run(self, index: int, start: int, end: int) -> None:
        self._at.append(index)
        self._starts.append(start)
        self._ends.append(end)

    def _add_regular(self, source: str, start: int, end: int) -> None:
        if start < end and source[start] == " " and (not self.pieces or self.pieces[-1].endswith(" ")):
            self.add_space(start, start + 1)
            start += 1
        text = source[start:end]
        self.add_run(text if text.isascii() else text.translate(_ONE_FOR_ONE), start, end)
