"""Evidence sentences with their places, for hovers and views."""

from collections.abc import Iterable
from dataclasses import dataclass

from lsprotocol import types

from ...analysis.findings import Evidence
from ...analysis.text import Span
from ..core import Server
from ..state.live import LiveManual
from ..wire.markup import Bold, Item, Link, Piece

WIDTH = 72  # With its link, about one line of a hover.


@dataclass(frozen=True)
class Example:
    """Its fields are those of docs/protocol.md."""

    sentence: str
    words: tuple[Span, ...]
    location: types.Location
    label: str

    def item(self) -> Item:
        start = self.location.range.start
        link = Link(self.label.rpartition("/")[2], f"{self.location.uri}#L{start.line + 1},{start.character + 1}")
        return Item([*excerpt(self.sentence, self.words), " — ", link])


def examples(server: Server, live: LiveManual, evidence: Iterable[Evidence]) -> list[Example]:
    found = []
    for one in evidence:
        for file, sentence in live.manual.copies(one.prose)[:1]:
            location = server.location(file, sentence.span)
            label = f"{live.label(file.path)}:{location.range.start.line + 1}"
            found.append(Example(one.prose.text, one.words, location, label))
    return found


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
