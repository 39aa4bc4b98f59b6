"""The request `concordant/parse`: how one sentence reads."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...analysis.english.messages import quoted
from ...analysis.findings import Finding
from ...analysis.parser.parse import ROOT, Parse
from ...analysis.rules.registry import title_of
from ...analysis.store.completion import Change
from ...analysis.syntax.statements import phrase, root_of
from ...analysis.syntax.trees import NOUNS
from ...analysis.syntax.whole_words import whole_words
from ...analysis.text import Span
from ...manual.decisions.extension import Decisions
from ...manual.results import LocatedFinding
from ...reports.plain import counted
from ..answering.asking import at_spot, position_in, uri_in
from ..answering.drafts import drafts
from ..answering.examples import cited, evidence_note, examples
from ..answering.grammar import named, parts_of_speech, role, role_towards
from ..answering.phrases import phrases
from ..answering.spot import Spot
from ..core import Server

METHOD = "concordant/parse"
COMPETING = 0.1  # A reading that the parser gives less is not worth a draft.
MOST_ALTERNATIVES = 3

Json = dict[str, Any]


def register(server: Server) -> None:
    @server.feature(METHOD)
    async def parse(params: Any) -> Json | None:
        return await at_spot(server, uri_in(params), position_in(params), _describe, whole=True)


def _describe(spot: Spot) -> Json | None:
    if spot.analysis is None:
        return None
    parse, completion, prose = whole_words(spot.parse), spot.analysis.completion, spot.sentence.prose
    tokens, root = parse.tokens, root_of(parse.tokens)
    arcs: list[Json] = [
        _arc(index, token.modifiee, token.relation, role(parse, index)) | {"role": role_towards(parse, index)}
        for index, token in enumerate(tokens)
        if token.modifiee != ROOT and token.pos != "PUNCT"
    ]
    spans = completion.pieces if completion and len(completion.pieces) > 1 else ()
    pieces = [{**ends, "text": prose.at(span)} for span in spans if (ends := _ends(parse, span))]
    joins = _by_words(spot, parse, [_join(spot, change) for change in spot.joins if change.modifiee != ROOT])
    findings, strict_findings = _findings(spot), _strict_findings(spot)
    readings, drafted = _readings(spot, strict_findings)
    alternatives = _by_words(spot, parse, readings)
    return {
        "sentence": prose.text,
        "location": spot.server.location(spot.file, spot.sentence.span),
        "status": spot.analysis.status if completion else "multiple" if alternatives else "complete",
        "summary": _summary(findings, strict_findings, bool(alternatives)),
        "findings": [_finding(spot, finding) for finding in findings],
        "phrases": phrases(prose, parse, [arc["modifier"] for arc in alternatives]),
        "description": [
            f"The main word is {quoted(tokens[root].text)}.",
            *(f"{_pair(parse, arc['modifier'], arc['modifiee'])} ({arc['label']})." for arc in arcs),
            *(one["message"] for one in (*joins, *alternatives)),
        ],
        "tokens": [
            {
                "text": t.text,
                "span": t.span,
                "pos": t.pos,
                "label": named(parts_of_speech(parse, i)),
                "isName": t.is_name,
            }
            for i, t in enumerate(tokens)
        ],
        "root": root,
        "arcs": arcs,
        "pieces": pieces,
        "joins": joins,
        "alternatives": alternatives,
        "drafts": drafted,
    }


def _summary(findings: Sequence[LocatedFinding], strict: Sequence[Finding], has_alternatives: bool) -> str:
    said = [f"This sentence has {counted(len(findings), 'finding') if findings else 'no findings'}."]
    shown = {(finding.rule, finding.words) for finding in findings}
    if added := dict.fromkeys(_title(each) for each in strict if (each.rule, each.span) not in shown):
        said.append(f"The strict level adds: {'; '.join(added)}.")
    if has_alternatives:
        said.append("It can be read in more than one way.")
    return " ".join(said)


def _findings(spot: Spot) -> list[LocatedFinding]:
    sentence = spot.sentence
    found = spot.manual.checker.file(spot.file, spot.live.strict, only={sentence.prose}).findings
    return [finding for finding in found if finding.span.overlaps(sentence.span)]


def _strict_findings(spot: Spot) -> list[Finding]:
    """Of the sentence rules alone. The others would go through the whole manual for a level that may be off."""
    manual, sentence = spot.manual, spot.sentence
    with manual.lock:
        if sentence.prose not in manual.discourse:
            return []
        result = manual.extension(Decisions).review(spot.file, sentence, manual.index.analysis(sentence, True), True)
    wanted = (each for each in result.findings if manual.config.severity(each.rule, each.severity))
    return [each for each in wanted if not sentence.silences(each.rule)]


def _title(finding: Finding | LocatedFinding) -> str:
    return title_of(finding.rule, finding.pattern)


def _finding(spot: Spot, finding: LocatedFinding) -> Json:
    return {
        "title": _title(finding),
        "message": finding.message,
        "words": finding.words,
        "rewrites": [fix.sentence for fix in finding.fixes],
        "examples": examples(spot.server, spot.live, cited(spot.live, finding)),
        "note": "" if finding.evidence else evidence_note(finding),
    }


def _arc(modifier: int, modifiee: int, relation: str, label: str) -> Json:
    return {"modifier": modifier, "modifiee": modifiee, "relation": relation, "label": label}


def _by_words(spot: Spot, words: Parse, arcs: Sequence[Json]) -> list[Json]:
    """The parser counts "Wi-Fi" as three tokens, and the picture as one."""
    places = [words.token_at(token.start) for token in spot.parse.tokens]
    moved = (arc | {end: places[arc[end]] for end in ("modifier", "modifiee")} for arc in arcs)
    return [arc for arc in moved if arc["modifier"] != arc["modifiee"]]


def _pair(parse: Parse, modifier: int, modifiee: int) -> str:
    return f"{quoted(parse.tokens[modifier].text)} goes with {quoted(parse.tokens[modifiee].text)}"


def _ends(parse: Parse, span: Span) -> Json:
    inside = [index for index, token in enumerate(parse.tokens) if token.span.overlaps(span)]
    return {"first": inside[0], "last": inside[-1]} if inside else {}


def _join(spot: Spot, change: Change) -> Json:
    return {
        **_arc(change.modifier, change.modifiee, change.relation, role(spot.parse, change.modifier)),
        "message": change.description,
        "fromManual": True,
        "examples": examples(spot.server, spot.live, change.evidence),
    }


def _readings(spot: Spot, findings: Sequence[Finding]) -> tuple[list[Json], list[Json]]:
    """The other readings that change the meaning, and the drafts. A rule says so, or two drafts differ."""
    asked = {(arc["modifier"], arc["modifiee"]): arc for arc in _asked_about(spot.parse, findings)}
    close = [arc for arc in _close_attachments(spot.parse) if (arc["modifier"], arc["modifiee"]) not in asked]
    candidates = [*asked.values(), *close][:MOST_ALTERNATIVES]
    drafted = drafts(spot, candidates)
    telling = {version["reading"] for draft in drafted for version in draft["versions"]}
    return [arc for arc in candidates if arc not in close or arc["message"] in telling], drafted


def _asked_about(parse: Parse, findings: Sequence[Finding]) -> Iterator[Json]:
    for reading in (reading for finding in findings for reading in finding.readings):
        token = parse.tokens[reading.modifier]
        if reading.modifiee is not None and reading.modifiee not in (ROOT, token.modifiee):
            yield {**_arc(reading.modifier, reading.modifiee, token.relation, "or"), "message": reading.label}


def _close_attachments(parse: Parse) -> Iterator[Json]:
    """Phrases that could go with either a noun or a verb."""
    tokens = parse.tokens
    for index, token in enumerate(tokens):
        for arc in token.arc_candidates if token.relation in ("obl", "nmod", "acl", "advcl") else ():
            is_rival = arc.modifiee != ROOT and arc.probability >= COMPETING
            if is_rival and (tokens[arc.modifiee].pos in NOUNS) != (tokens[token.modifiee].pos in NOUNS):
                message = f"{phrase(tokens, index)} could also go with {quoted(tokens[arc.modifiee].text)}."
                yield {**_arc(index, arc.modifiee, arc.relation, "or"), "message": message}
