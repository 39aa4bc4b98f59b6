"""Reads several strings as Markdown, and carries every place in them back to the file."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ...analysis.text import Kind, Span
from ..document import Document, Sentence, Syntax
from ..limits import MAX_FILE_BYTES, too_large
from ..markdown.blocks import parse_blocks
from ..markdown.page import Page
from ..offsets import Offsets
from ..prose.builder import Builder
from .strings import Run


class _Part(NamedTuple):
    span: Span  # In the joined text.
    syntax: Syntax | None  # None for a comment.
    kind: Kind


class Pages:
    """Each string is a page of its own, so a fence that is left open ends with it. They share one outline."""

    def __init__(self) -> None:
        self._texts: list[str] = []
        self._at, self._starts, self._ends = [0], array("i"), array("i")
        self._offsets = Offsets(self._at, self._starts, self._ends)
        self._parts: list[_Part] = []
        self.fixed: list[Span] = []  # Source that no edit may touch, in order.

    def add(self, runs: Iterable[Run], syntax: Syntax | None, kind: Kind = Kind.PARAGRAPH) -> None:
        first = self._at[-1]
        for run in runs:
            self._append(run)
        if self._at[-1] > first:
            self._parts.append(_Part(Span(first, self._at[-1]), syntax, kind))
            self._append(Run("\n\n", self._ends[-1], self._ends[-1]))

    def comment(self, text: str, start: int, end: int) -> None:
        self.add([Run(text, start, end)], None)

    def read(self, format: str) -> Document:
        text = "".join(self._texts)
        if len(text) > MAX_FILE_BYTES:
            raise too_large()
        builder = Builder(text, Syntax.MARKDOWN)
        for (start, end), syntax, kind in self._parts:
            builder.outline.frames = ()
            if syntax is None:
                builder.comment(text[start:end], start, end)
            else:
                builder.syntax = syntax
                parse_blocks(Page(text[start:end], format, builder, start), kind)
        document = builder.finish(format)
        return replace(
            document,
            sentences=tuple(map(self._placed, document.sentences)),
            problems=tuple((self._start(offset), message) for offset, message in document.problems),
            skipped=tuple((self._start(offset), name) for offset, name in document.skipped),
            includes=(),
        )

    def _append(self, run: Run) -> None:
        if run.text:
            self._texts.append(run.text)
            self._at.append(self._at[-1] + len(run.text))
            self._starts.append(run.start)
            self._ends.append(run.end)

    def _start(self, index: int) -> int:
        return self._offsets.start_of(index)

    def _span(self, span: Span) -> Span:
        start = self._start(span.start)
        return Span(start, self._offsets.end_of(span.end - 1) if span.start < span.end else start)

    def _placed(self, sentence: Sentence) -> Sentence:
        inner = Offsets.unpacked(sentence.runs)
        at: list[int] = []
        spans: list[Span] = []
        for run, (start, end) in enumerate(zip(inner.starts, inner.ends, strict=True)):
            cuts = self._at[self._offsets.run(start) + 1 : bisect_left(self._at, end)] if inner.is_linear(run) else []
            for first, last in zip([start, *cuts], [*cuts, end], strict=True):
                at.append(inner.at[run] + first - start)
                spans.append(self._span(Span(first, last)))
        length = len(sentence.prose.text)
        outer = Offsets([*at, length], [span.start for span in spans], [span.end for span in spans])
        span = self._span(sentence.span)
        own = self.fixed[
            bisect_left(self.fixed, span.start, key=lambda each: each.end) : bisect_left(self.fixed, (span.end,))
        ]
        is_certain = sentence.is_certain and sentence.kind is not Kind.HEADING  # A link may lead to its words.
        fixed = (*map(self._span, sentence.fixed), *own)
        return replace(
            sentence, span=span, runs=outer.packed(Span(0, length)), fixed=fixed, anchor=-1, is_certain=is_certain
        )
