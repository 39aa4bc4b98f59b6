"""What a reader makes of one file."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ..analysis.layout import Layout
from ..analysis.text import Edit, Kind, Prose, Span
from .edits import label_edits, source_edits
from .escaping import Syntax
from .offsets import Offsets

__all__ = ["Document", "Include", "Sentence", "Syntax"]


class Include(NamedTuple):
    offset: int
    target: str  # The path as it is written.
    format: str = ""  # Where the include names a markup other than the page's.


@dataclass(frozen=True, slots=True)
class Sentence:
    prose: Prose
    kind: Kind
    span: Span  # In the source.
    runs: bytes  # Packed `Offsets`.
    syntax: Syntax | None = None  # How to escape an edit. None where no edit is valid.
    room: int | None = None  # By how many characters edits may lengthen it, where the layout sets a bound.
    fixed: tuple[Span, ...] = ()  # Source that no edit may touch.
    anchor: int = -1  # Where its block starts, for the reader that places a switch before it.
    silenced: tuple[str, ...] = ()  # The rules that switches turn off here.
    emphasis: tuple[Span, ...] = ()  # The parts of its text that are in italics or bold.
    is_certain: bool = True  # False in a container that is not known, or if something was dropped from it.
    layout: Layout = Layout()

    def source_span(self, span: Span) -> Span:
        """The source of a part of the sentence's text."""
        offsets, length = Offsets.unpacked(self.runs), len(self.prose.text)
        start = offsets.start_of(max(span.start, 0)) if span.start < length else offsets.end_of(length - 1)
        if span.end <= max(span.start, 0):
            return Span(start, start)
        return Span(start, max(start, offsets.end_of(min(span.end, length) - 1)))

    def prose_offset(self, source_offset: int) -> int | None:
        """The index in the sentence's text of the character there, or None in markup and outside the sentence."""
        return Offsets.unpacked(self.runs).index_of(source_offset)

    def source_edits(self, edits: Iterable[Edit], source: str, is_carried: bool = False) -> tuple[Edit, ...] | None:
        """The edits to the source that make these edits to the text, or None if they would harm the markup.

        `is_carried` is for a caller that sees to the rest: the target of a link whose words are its label, and the
        underline of a title that grows.
        """
        if self.syntax is None:
            return None
        mapped = source_edits(self.prose, Offsets.unpacked(self.runs), self.syntax, edits, source)
        return self._allowed(mapped, is_carried)

    def label_edits(
        self, label: Span, edits: Iterable[Edit], source: str, is_carried: bool = False
    ) -> tuple[Edit, ...] | None:
        """The same for edits within a label, which may be one of the names."""
        if self.syntax is None:
            return None
        mapped = label_edits(self.prose, Offsets.unpacked(self.runs), self.syntax, label, [*edits], source)
        return self._allowed(mapped, is_carried)

    def _allowed(self, mapped: tuple[Edit, ...] | None, is_carried: bool) -> tuple[Edit, ...] | None:
        if mapped and not is_carried and self.touches_label(mapped):
            return None
        if mapped is None or self.room is None or is_carried:
            return mapped
        growth = sum(len(edit.text) - (edit.span.end - edit.span.start) for edit in mapped)
        return mapped if growth <= self.room else None

    def touches_label(self, edits: Iterable[Edit]) -> bool:
        return any(_touches(edit, span) for edit in edits for span in self.fixed)

    def silences(self, rule: str) -> bool:
        return rule in self.silenced


@dataclass(frozen=True, slots=True)
class Document:
    sentences: tuple[Sentence, ...] = ()  # In the order of their starts.
    foreign: int = 0  # Passages skipped because they are not English.
    problems: tuple[tuple[int, str], ...] = ()  # A source offset and a message.
    format: str | None = None  # None for XML that is neither DITA nor DocBook.
    listed: str = ""  # The different words of its listings, with spaces between them.
    includes: tuple[Include, ...] = ()  # Those outside code and comments.
    skipped: tuple[tuple[int, str], ...] = ()  # The offset and the name of each block of code that reads as English.


def _touches(edit: Edit, span: Span) -> bool:
    """An insertion at either end would become part of the span too."""
    start, end = edit.span
    return edit.span.overlaps(span) or (start == end and start in span)
