"""Hover: how a word is used here, against how the manual uses it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest

from lsprotocol import types

from ...analysis.english.messages import times
from ...analysis.findings import Evidence
from ...analysis.parser.parse import ROOT
from ...analysis.rules.registry import title_of
from ...analysis.store.usage import pos_name, relation_of
from ...analysis.text import Span
from ...manual.results import LocatedFinding
from ..answering.asking import at_spot
from ..answering.examples import cited, evidence_note, example_items
from ..answering.grammar import as_modifiee, as_modifier, named, parts_of_speech
from ..answering.hovered import Hovered
from ..answering.restructuring import structure
from ..answering.spot import Spot
from ..answering.translation import translations
from ..core import Server
from ..state.unfinished import finished, unfinished
from ..wire.conversion import takes_related
from ..wire.markup import Bold, Line, markdown, plain
from .decisions import settled

# Together these keep a hover to about ten lines, which editors show without scrolling.
PARTNERS = 3
EXAMPLES = 5
EXAMPLES_ON_A_FINDING = 3
CHANGES = 2
ROWS = 8  # More than are shown, so that the pair of words here is likely to be among them.


def reasons(hovered: Hovered) -> Iterator[Line]:
    for finding in hovered.findings:
        title = Bold(f"{title_of(finding.rule, finding.pattern)}.")
        yield [title] if hovered.spot.server.hover_shows_diagnostics else [title, f" {finding.message}"]


def reading(hovered: Hovered) -> Iterator[Line]:
    if hovered.structure:
        yield [hovered.structure[0]]


def joins(hovered: Hovered) -> Iterator[Line]:
    """Where the manual's usage completed a sentence silently, but not while it is being typed."""
    spot = hovered.spot
    if unfinished(spot.file, spot.document.cursor) is not spot.sentence:
        here = [change.description for change in spot.joins if spot.index in (change.modifier, change.modifiee)]
        yield from ([text] for text in here[:CHANGES])


def part_of_speech(hovered: Hovered) -> Iterator[Line]:
    token, usage = hovered.token, hovered.usage
    if token and usage and (here := hovered.spot.word):
        counts = ", ".join(f"{pos_name(use.pos)} {times(use.count)}" for use in usage.parts_of_speech[:PARTNERS])
        if hovered.spot.manual.index.loaded:
            elsewhere = f"Elsewhere in the manual: {counts}." if counts else "The manual has it nowhere else."
        else:
            elsewhere = "The manual is still being read" + (f". So far: {counts}." if counts else ".")
        yield [Bold(token.text), f" is {named(parts_of_speech(*here), article=True)} here. {elsewhere}"]


def partners(hovered: Hovered) -> Iterator[Line]:
    spot, token, usage = hovered.spot, hovered.token, hovered.usage
    if not token or not usage or not (here := spot.word):
        return
    above = [
        f"{as_modifier(usage.lemma, link.relation, link.word)} ({times(link.count)})"
        for link in usage.modifiees[:PARTNERS]
    ]
    below = [
        f"{as_modifiee(link.word, link.relation, usage.lemma)} ({times(link.count)})"
        for link in usage.modifiers[:PARTNERS]
    ]
    said = []
    if token.modifiee != ROOT and len(parts_of_speech(*here)) == 1:
        modifiee = here[0].tokens[token.modifiee].text
        said.append(f"Here: {as_modifier(token.text, relation_of(*here), modifiee)}.")
    if above:
        said.append(f"Elsewhere: {', '.join(above)}.")
    if said:
        yield [" ".join(said)]
    if below:
        yield [f"{'Also' if above else 'Elsewhere'}: {', '.join(below)}."]


def uses(hovered: Hovered) -> Iterator[Line]:
    chosen: dict[str, Evidence] = {}
    for one in _uses(hovered):
        chosen.setdefault(one.prose.text, one)
    yield from example_items(hovered.spot.server, hovered.spot.live, [*chosen.values()][:EXAMPLES])


def evidence(hovered: Hovered) -> Iterator[Line]:
    """Only what the finding itself cites. Other uses of its words would pass for evidence."""
    server, live = hovered.spot.server, hovered.spot.live
    if not (server.hover_shows_diagnostics and takes_related(server)):
        chosen = {one.prose.text: one for finding in hovered.findings for one in cited(live, finding)}
        yield from example_items(server, live, [*chosen.values()][:EXAMPLES_ON_A_FINDING])
    yield from ([note] for note in dict.fromkeys(map(evidence_note, hovered.findings)) if note)


Section = Callable[[Hovered], Iterable[Line]]

# In the order that they are shown. They run in a thread, under the manual's lock, and must not wait.
SECTIONS: list[Section] = [settled, reading, joins, part_of_speech, partners, uses, translations]
# An editor puts its "Quick Fix" link below the hover, and a long one would push that out of view.
SECTIONS_ON_A_FINDING: list[Section] = [reasons, settled, evidence, translations]


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def hover(params: types.HoverParams) -> types.Hover | None:
        return await at_spot(server, params.text_document.uri, params.position, _in_one_turn)


def _in_one_turn(spot: Spot) -> types.Hover | None:
    """Each separate use of the lock would wait for one more step of the indexing."""
    with spot.manual.lock:
        return _hover(spot)


def _hover(spot: Spot) -> types.Hover | None:
    manual, sentence = spot.manual, spot.sentence
    word = here[0].tokens[here[1]] if (here := spot.word) else None
    token, usage = word if word and word.is_content else None, None
    if token:
        with manual.lock:
            usage = manual.discourse.usage(token.lemma, excluding=sentence.prose, rows=ROWS, examples=EXAMPLES)
    findings = [finding for finding in _findings(spot) if finding.span.start <= spot.offset <= finding.span.end]
    hovered = Hovered(spot, findings, token, usage, None if findings else structure(spot))
    if not (lines := [line for each in (SECTIONS_ON_A_FINDING if findings else SECTIONS) for line in each(hovered)]):
        return None
    formats = spot.server.supports("text_document.hover.content_format") or ()
    if types.MarkupKind.Markdown in formats:
        contents = types.MarkupContent(types.MarkupKind.Markdown, markdown(lines))
    else:
        contents = types.MarkupContent(types.MarkupKind.PlainText, plain(lines))
    span = sentence.source_span(word.span) if word else Span(spot.offset, spot.offset + 1)
    return types.Hover(contents, spot.server.positions.range(spot.file.lines, span))


def _findings(spot: Spot) -> Iterable[LocatedFinding]:
    """While the counts are not whole, only what the editor is showing."""
    with spot.manual.lock:
        if spot.analysis and spot.sentence.prose in spot.manual.discourse:
            findings = spot.manual.checker.sentence(spot.file, spot.sentence, spot.live.strict)[1]
            return finished(findings, spot.file, spot.document.cursor)
    report = spot.server.publisher.reports.get(spot.document)
    return [finding for finding in report.findings if finding.prose == spot.sentence.prose] if report else ()


def _uses(hovered: Hovered) -> Iterator[Evidence]:
    """The most telling first: the same cue, the same pair of words, then one of each usual use."""
    spot, token, usage = hovered.spot, hovered.token, hovered.usage
    if hovered.structure:
        yield from hovered.structure[1]
    if token and usage and (here := spot.word):
        modifiee = here[0].tokens[token.modifiee].lemma if token.modifiee != ROOT else None
        yield from (
            one for link in usage.modifiees if link.word.lower().split()[-1] == modifiee for one in link.evidence[:2]
        )
        for links in zip_longest(usage.modifiees[:PARTNERS], usage.modifiers[:PARTNERS]):
            yield from (one for link in links if link for one in link.evidence[:1])
        yield from (one for use in usage.parts_of_speech for one in use.evidence)
