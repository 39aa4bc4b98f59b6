"""Evidence sentences with their places, for hovers and views."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from lsprotocol import types

from ...analysis.findings import Evidence
from ...analysis.text import Span
from ...manual.results import LocatedFinding
from ..core import Server
from ..state.live import LiveManual
from ..state.unfinished import BROKEN_PARSE_RULES
from ..wire.excerpts import excerpt
from ..wire.markup import Item, Link


@dataclass(frozen=True)
class Example:
    """Its fields are those of docs/protocol.md."""

    sentence: str
    words: tuple[Span, ...]
    location: types.Location
    label: str


def examples(server: Server, live: LiveManual, evidence: Iterable[Evidence]) -> list[Example]:
    return [
        Example(one.prose.text, one.words, location, f"{live.label(path)}:{location.range.start.line + 1}")
        for one, path, location in _placed(server, live, evidence)
    ]


def example_items(server: Server, live: LiveManual, evidence: Iterable[Evidence]) -> Iterator[Item]:
    for one, path, location in _placed(server, live, evidence):
        line, column = location.range.start.line + 1, location.range.start.character + 1
        target = location.uri if "#" in location.uri else f"{location.uri}#L{line},{column}"  # A cell's has a fragment.
        link = Link(f"{live.manual.index.places.short_name(path)}:{line}", target)
        yield Item([*excerpt(one.prose.text, one.words), " — ", link])


def cited(live: LiveManual, finding: LocatedFinding) -> Iterator[Evidence]:
    """The finding's own evidence, less any that has changed since."""
    for one in finding.evidence:
        file = live.manual.file(one.path)
        if file and (sentence := file.sentence_at(one.span.start)) and sentence.prose.text == one.sentence:
            yield Evidence(sentence.prose, one.words)


def evidence_note(finding: LocatedFinding) -> str:
    """What a writer could wonder about: why there is no evidence, or why its count is not that of the places."""
    if finding.evidence:
        return "The counts are of different sentences." if finding.variant else ""
    is_construction = finding.rule in BROKEN_PARSE_RULES and finding.rule != "punctuation"
    return "The manual has no other sentence that shows how to write this." if is_construction else ""


def _placed(
    server: Server, live: LiveManual, evidence: Iterable[Evidence]
) -> Iterator[tuple[Evidence, Path, types.Location]]:
    for one in evidence:
        for file, sentence in live.manual.copies(one.prose)[:1]:
            yield one, file.path, server.location(file, sentence.span)
