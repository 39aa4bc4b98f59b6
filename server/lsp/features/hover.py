"""Hover: how a word is used here, against how the manual uses it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest

from lsprotocol import types

from ...analysis.english.messages import quoted, times
from ...analysis.findings import Evidence
from ...analysis.parser.parse import ROOT
from ...analysis.rules.registry import RULES
from ...analysis.store.usage import pos_name, relation_of
from ...analysis.text import Span
from ...manual.results import LocatedFinding
from ..answering.asking import at_spot
from ..answering.examples import examples, shortened
from ..answering.grammar import as_modifiee, as_modifier
from ..answering.hovered import Hovered
from ..answering.restructuring import structure
from ..answering.spot import Spot
from ..answering.translation import translations
from ..core import Server
from ..state.unfinished import finished, unfinished
from ..wire.markup import Bold, Line, markdown, plain
from .decisions import settled

# Together these keep a hover to about ten lines, which editors show without scrolling.
PARTNERS = 3
PARTNERS_ON_A_FINDING = 2
EXAMPLES = 5
EXAMPLES_ON_A_FINDING = 3
CHANGES = 2
PIECES_WIDTH = 90
ROWS = 8  # More than are shown, so that the pair of words here is likely to be among them.


def reasons(hovered: Hovered) -> Iterator[Line]:
    for finding in hovered.findings:
        title = Bold(f"{RULES[finding.rule].title}.")
        yield [title] if hovered.spot.server.hover_shows_diagnostics else [title, f" {finding.message}"]


def reading(hovered: Hovered) -> Iterator[Line]:
    if hovered.structure:
        yield [hovered.structure[0]]


def joins(hovered: Hovered) -> Iterator[Line]:
    """Also where a sentence was completed silently, but not while it is being typed."""
    spot = hovered.spot
    completion = spot.analysis.completion if spot.analysis else None
    if completion is None or unfinished(spot.file, spot.document.cursor) is spot.sentence:
        return
    changes = completion.changes
    if not any(finding.rule.endswith("-parse") for finding in hovered.findings):
        changes = tuple(change for change in changes if spot.index in (change.modifier, change.modifiee))
        if not changes:
            return
    if len(completion.pieces) > 1:
        width = PIECES_WIDTH // len(completion.pieces)
        pieces = (shortened(spot.sentence.prose.at(piece), max(width, 20)) for piece in completion.pieces)
        yield ["It reads in pieces: ", " + ".join(map(quoted, pieces))]
    evidenced = [change for change in changes if change.evidence]
    for change in evidenced[:CHANGES] or changes[:1]:
        yield [change.description]


def part_of_speech(hovered: Hovered) -> Iterator[Line]:
    """Unless a finding is about just that: its message has the part of speech and the counts."""
    token, usage = hovered.token, hovered.usage
    if token and usage and all(finding.rule != "inconsistent-pos" for finding in hovered.findings):
        counts = ", ".join(f"{pos_name(use.pos)} {times(use.count)}" for use in usage.parts_of_speech[:PARTNERS])
        if hovered.spot.manual.index.loaded:
            elsewhere = f"Elsewhere in the manual: {counts}." if counts else "The manual has it nowhere else."
        else:
            elsewhere = "The manual is still being read" + (f". So far: {counts}." if counts else ".")
        yield [Bold(token.text), f" is {pos_name(token.pos, article=True)} here. {elsewhere}"]


def partners(hovered: Hovered) -> Iterator[Line]:
    spot, token, usage = hovered.spot, hovered.token, hovered.usage
    if not token or not usage or not (here := spot.word):
        return
    most = PARTNERS_ON_A_FINDING if hovered.findings else PARTNERS
    above = [
        f"{as_modifier(usage.lemma, link.relation, link.word)} ({times(link.count)})" for link in usage.modifiees[:most]
    ]
    below = [
        f"{as_modifiee(link.word, link.relation, usage.lemma)} ({times(link.count)})" for link in usage.modifiers[:most]
    ]
    said = []
    if token.modifiee != ROOT:
        modifiee = here[0].tokens[token.modifiee].text
        said.append(f"Here: {as_modifier(token.text, relation_of(*here), modifiee)}.")
    if above:
        said.append(f"Elsewhere: {', '.join(above)}.")
    if said:
        yield [" ".join(said)]
    if below:
        yield [f"{'Also' if above else 'Elsewhere'}: {', '.join(below)}."]


def evidence(hovered: Hovered) -> Iterator[Line]:
    chosen: dict[str, Evidence] = {}
    for one in _evidence(hovered):
        chosen.setdefault(one.prose.text, one)
    most = EXAMPLES_ON_A_FINDING if hovered.findings else EXAMPLES
    for example in examples(hovered.spot.server, hovered.spot.live, list(chosen.values())[:most]):
        yield example.item()


# In the order that they are shown. They run in a thread, under the manual's lock, and must not wait.
SECTIONS: list[Callable[[Hovered], Iterable[Line]]] = [
    reasons,
    settled,
    reading,
    joins,
    part_of_speech,
    partners,
    evidence,
    translations,
]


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
    is_said = any(finding.rule == "missing-cue" or finding.readings for finding in findings)
    hovered = Hovered(spot, findings, token, usage, None if is_said else structure(spot))
    if not (lines := [line for section in SECTIONS for line in section(hovered)]):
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


def _evidence(hovered: Hovered) -> Iterator[Evidence]:
    """The most telling first: the finding's own, the same pair of words, then one of each usual use."""
    spot, token, usage = hovered.spot, hovered.token, hovered.usage
    for cited in (one for finding in hovered.findings for one in finding.evidence):
        file = spot.manual.file(cited.path)
        if file and (sentence := file.sentence_at(cited.span.start)) and sentence.prose.text == cited.sentence:
            yield Evidence(sentence.prose, cited.words)
    if hovered.structure:
        yield from hovered.structure[1]
    if token and usage and (here := spot.word):
        modifiee = here[0].tokens[token.modifiee].lemma if token.modifiee != ROOT else None
        yield from (one for link in usage.modifiees if link.word.lower() == modifiee for one in link.evidence[:2])
        for links in zip_longest(usage.modifiees[:PARTNERS], usage.modifiers[:PARTNERS]):
            yield from (one for link in links if link for one in link.evidence[:1])
        yield from (one for use in usage.parts_of_speech for one in use.evidence)
