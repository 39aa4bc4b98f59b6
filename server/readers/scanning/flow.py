"""Pieces of source lines, joined so that inline markup can be scanned across wraps, indents and table borders."""

import re
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import accumulate
from typing import ClassVar

from ...analysis.text import Span
from ..limits import MAX_DEPTH, too_deep
from ..prose.builder import IMAGE, Builder

_VISIBLE = re.compile(r"\S")


class Flow(ABC):
    """Works in indexes of `text`, and tells the builder source offsets.

    A method that takes a piece of markup first passes on the prose before it, and returns where the markup ends.
    """

    MARKUP: ClassVar[re.Pattern[str]]  # What may open inline markup.

    def __init__(self, builder: Builder, pieces: Sequence[Span], has_hard_breaks: bool = False) -> None:
        self.builder = builder
        self.text = "\n".join(builder.source[start:end] for start, end in pieces)
        self._pieces = pieces
        self._has_hard_breaks = has_hard_breaks
        self._at = list(accumulate((end - start + 1 for start, end in pieces), initial=0))
        self._searched: dict[re.Pattern[str], tuple[int, int]] = {}
        self._done = 0  # The text up to here has been passed on, or was markup.
        self._depth = 0

    @abstractmethod
    def markup(self, match: re.Match[str], limit: int) -> int | None:
        """Take the markup that opens here. None if it is plain text after all."""

    def read(self, start: int = 0, end: int | None = None) -> None:
        end = len(self.text) if end is None else end
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise too_deep()
        self._done = position = start
        while match := self.MARKUP.search(self.text, position, end):
            after = self.markup(match, end)
            if after is None:
                position = match.start() + 1
            else:
                self._done = position = after
        self.flush(end)
        self._depth -= 1

    def find(self, pattern: re.Pattern[str], start: int, limit: int) -> int | None:
        """Where the next match starts. The last answer is kept, so a row of unclosed openers costs one search."""
        since, found = self._searched.get(pattern, (0, -1))
        if not since <= start <= found:
            match = pattern.search(self.text, start)
            found = match.start() if match else len(self.text)
            self._searched[pattern] = start, found
        return found if found < limit else None

    def span(self, start: int, end: int) -> Span:
        return Span(self._offset(start), self._offset(end))

    def flush(self, end: int) -> None:
        while self._done < end:
            wrap = self.text.find("\n", self._done, end)
            self.builder.text(*self.span(self._done, end if wrap < 0 else wrap))
            if wrap >= 0:
                self._wrap(*self.span(wrap, wrap + 1))
            self._done = end if wrap < 0 else wrap + 1

    def hidden(self, start: int, end: int) -> int:
        self.flush(start)
        return end

    def dropped(self, start: int, end: int) -> int:
        self.builder.dropped(self._offset(start))
        return self.hidden(start, end)

    def name(self, text: str, start: int, end: int, role: str = "") -> int:
        self.flush(start)
        self.builder.name(text, *self.span(start, end), role)
        return end

    def literal(self, text: str, start: int, end: int) -> int:
        self.flush(start)
        self.builder.literal(text, *self.span(start, end))
        return end

    def line_break(self, start: int, end: int) -> int:
        self.flush(start)
        self.builder.line_break(*self.span(start, end))
        return end

    def inside(
        self, start: int, first: int, last: int, end: int, is_bold: bool = False, is_italic: bool = False
    ) -> int:
        """Prose from `first` to `last`, between delimiters."""
        self.flush(start)
        mark = self.builder.mark()
        self.read(first, last)
        if is_bold:
            self.builder.bold(mark, *self.span(start, end))
        elif is_italic:
            self.builder.emphasis(mark)
        return end

    @contextmanager
    def link(self, start: int, target: str, role: str = "") -> Iterator[None]:
        """What is taken meanwhile, from `start` on, is a link's text."""
        self.flush(start)
        mark = self.builder.mark()
        yield
        self.builder.link(mark, target, role)

    def image(self, start: int, end: int) -> int:
        """Before a sentence it is a decoration, and not one of its words."""
        self.flush(start)
        opens_sentence = self.builder.is_empty or self.text.endswith((". ", ".\n"), 0, start)
        if opens_sentence and self.text[end : end + 3].lstrip()[:1].isupper():
            return end
        return self.name(IMAGE, start, end)

    def _offset(self, index: int) -> int:
        piece = bisect_right(self._at, index, 0, len(self._pieces)) - 1
        return self._pieces[piece].start + index - self._at[piece]

    def _wrap(self, start: int, end: int) -> None:
        if self._has_hard_breaks:
            self.builder.line_break(start, end)
        else:
            # A comment, a border or another cell between two pieces must outlive any edit.
            self.builder.wrap(start, start if _VISIBLE.search(self.builder.source, start, end) else end)
