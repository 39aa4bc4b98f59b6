"""The part of a sentence that fits one line."""

from collections.abc import Iterable

from ...analysis.text import Span
from .markup import Bold, Piece

WIDTH = 72  # With its link, about one line of a hover.


def excerpt(text: str, words: Iterable[Span], width: int = WIDTH) -> list[Piece]:
    """The part of a sentence around some of its words, which are in bold."""
    spans: list[Span] = []
    for span in sorted(words):
        if spans and not text[spans[-1].end : span.start].strip(" -"):
            spans[-1] = Span(spans[-1].start, max(span.end, spans[-1].end))
        else:
            spans.append(span)
    first, last = (spans[0].start, spans[-1].end) if spans else (0, 0)
    room = max(width - (last - first), 0)
    start = max(0, min(first - room // 2, len(text) - room - (last - first)))
    end = min(len(text), last + room - (first - start))
    if start and (space := text.find(" ", start - 1, first)) >= 0:
        start = space + 1
    if end < len(text) and (space := text.rfind(" ", last, end + 1)) >= 0:
        end = space
    pieces: list[Piece] = ["…" if start else ""]
    for span in spans:
        between = text[start : span.start]
        pieces += [shortened(between, width // 2) if span is not spans[0] else between, Bold(text[slice(*span)])]
        start = span.end
    return [*pieces, text[start:end], "…" if end < len(text) else ""]


def shortened(text: str, width: int) -> str:
    """Without its middle, if it is too long."""
    if len(text) <= width:
        return text
    head, tail = text[: width // 2], text[-(width // 2) :]
    return f"{head.rpartition(' ')[0] or head} … {tail.partition(' ')[2] or tail}"
