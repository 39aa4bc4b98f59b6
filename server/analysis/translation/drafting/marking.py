"""Puts a sentence's inline markup around the same words in its draft."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from ...text import Span


class Inline(NamedTuple):
    span: Span  # In the sentence.
    before: str = ""
    after: str = ""
    written: str | None = None  # For code, an image or a variable: the markup that stands in the text's place.


class Markup(NamedTuple):
    inlines: Sequence[Inline] = ()  # An outer one comes before those inside it.
    escapes: Mapping[str, str] = {}  # How to write a character that would otherwise be markup.


class Marked(NamedTuple):
    text: str
    starts: list[int]  # Where each character of the plain text starts, and where it ends.
    ends: list[int]

    def span(self, plain: Span) -> Span:
        start = self.starts[plain.start] if plain.start < len(self.starts) else len(self.text)
        return Span(start, self.ends[plain.end - 1] if plain.end > plain.start else start)


def marked(text: str, inlines: Sequence[Inline], escapes: Mapping[str, str]) -> Marked:
    """The inlines' spans are in this text, and none crosses another."""
    letters = [escapes.get(letter, letter) for letter in text]
    befores, afters = [""] * len(text), [""] * len(text)
    for (start, end), before, after, written in sorted(inlines, key=lambda each: each.span.start - each.span.end):
        befores[start] += before
        afters[end - 1] = after + afters[end - 1]
        if written is not None:
            letters[start:end] = [written] + [""] * (end - start - 1)
    result, starts, ends = "", [], []
    for before, letter, after in zip(befores, letters, afters, strict=True):
        starts.append(len(result) + len(before))
        ends.append(starts[-1] + len(letter))
        result += before + letter + after
    return Marked(result, starts, ends)


def carried(
    markup: Markup, sentence: str, draft: str, counterpart: Callable[[Span], Span | None]
) -> tuple[list[Inline], list[Inline]]:
    """The inlines with their spans in the draft, and those that have no place there."""
    placed: list[Inline] = []
    lost = []
    for inline in markup.inlines:
        linked = counterpart(inline.span)
        span = _same_text(sentence, inline.span, draft, linked) or (linked if inline.written is None else None)
        if span is None or not all(_nests(span, other, inline) for other in placed):
            lost.append(inline)
        else:
            placed.append(inline._replace(span=span))
    return placed, lost


def _same_text(sentence: str, span: Span, draft: str, linked: Span | None) -> Span | None:
    """Where the draft has the very words: at their counterpart, or else at the copy with the same number."""
    words = re.escape(sentence[slice(*span)])
    pattern = re.compile(rf"(?<![A-Za-z0-9])(?:{words})(?![A-Za-z0-9])|(?!\w){words}(?<!\w)")

    def copies(text: str) -> list[Span]:
        return [Span(*found.span()) for found in pattern.finditer(text)]

    ours, theirs = copies(sentence), copies(draft)
    near: Iterable[Span] = (each for each in theirs if linked and each.overlaps(linked))
    by_number = theirs[ours.index(span)] if span in ours and len(ours) == len(theirs) else None
    return next(iter(near), by_number)


def _nests(span: Span, other: Inline, inline: Inline) -> bool:
    if not span.overlaps(other.span):
        return True
    is_inside = other.span.start <= span.start and span.end <= other.span.end
    is_around = span.start <= other.span.start and other.span.end <= span.end
    return (is_inside and other.written is None) or (is_around and inline.written is None)
