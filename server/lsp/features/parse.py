"""The request `concordant/parse`: how one sentence reads."""

from collections.abc import Iterator
from typing import Any

from ...analysis.english.messages import quoted
from ...analysis.parser.parse import ROOT, Parse
from ...analysis.store.completion import Change
from ...analysis.store.usage import pos_name
from ...analysis.text import Span
from ..answering.asking import at_spot, position_in, uri_in
from ..answering.drafts import drafts
from ..answering.examples import examples
from ..answering.grammar import STATUSES, role
from ..answering.spot import Spot
from ..core import Server

METHOD = "concordant/parse"
COMPETING = 0.1  # A reading that the parser gives less is not worth drawing.
MOST_ALTERNATIVES = 3

Json = dict[str, Any]


def register(server: Server) -> None:
    @server.feature(METHOD)
    async def parse(params: Any) -> Json | None:
        return await at_spot(server, uri_in(params), position_in(params), _describe, whole=True)


def _describe(spot: Spot) -> Json | None:
    if spot.analysis is None:
        return None
    parse, completion, prose = spot.parse, spot.analysis.completion, spot.sentence.prose
    tokens = parse.tokens
    root = next((index for index, token in enumerate(tokens) if token.modifiee == ROOT), 0)
    arcs = [
        _arc(index, token.modifiee, token.relation, role(parse, index))
        for index, token in enumerate(tokens)
        if token.modifiee != ROOT and token.pos != "PUNCT"
    ]
    spans = completion.pieces if completion and len(completion.pieces) > 1 else ()
    pieces = [{**ends, "text": prose.at(span)} for span in spans if (ends := _ends(parse, span))]
    joins = [_join(spot, change) for change in (completion.changes if completion else ()) if change.modifiee != ROOT]
    alternatives = list({(one["modifier"], one["modifiee"]): one for one in _alternatives(spot)}.values())
    alternatives = alternatives[:MOST_ALTERNATIVES]
    return {
        "sentence": prose.text,
        "location": spot.server.location(spot.file, spot.sentence.span),
        "status": spot.analysis.status,
        "summary": STATUSES[
            "multiple" if alternatives and spot.analysis.status == "complete" else spot.analysis.status
        ],
        "description": [
            f"The main word is {quoted(tokens[root].text)}.",
            *(f"{_pair(parse, arc['modifier'], 'goes with', arc['modifiee'])} ({arc['label']})." for arc in arcs),
            *(f"Piece {number}: {quoted(piece['text'])}." for number, piece in enumerate(pieces, 1)),
            *(one["message"] for one in (*joins, *alternatives)),
        ],
        "tokens": [
            {"text": t.text, "span": t.span, "pos": t.pos, "label": pos_name(t.pos), "isName": t.is_name}
            for t in tokens
        ],
        "root": root,
        "arcs": arcs,
        "pieces": pieces,
        "joins": joins,
        "alternatives": alternatives,
        "drafts": drafts(spot, alternatives),
    }


def _arc(modifier: int, modifiee: int, relation: str, label: str) -> Json:
    return {"modifier": modifier, "modifiee": modifiee, "relation": relation, "label": label}


def _pair(parse: Parse, modifier: int, verb: str, modifiee: int) -> str:
    return f"{quoted(parse.tokens[modifier].text)} {verb} {quoted(parse.tokens[modifiee].text)}"


def _ends(parse: Parse, span: Span) -> Json:
    inside = [index for index, token in enumerate(parse.tokens) if token.span.overlaps(span)]
    return {"first": inside[0], "last": inside[-1]} if inside else {}


def _join(spot: Spot, change: Change) -> Json:
    return {
        **_arc(change.modifier, change.modifiee, change.relation, role(spot.parse, change.modifier)),
        "message": change.description,
        "fromManual": change.level != "heuristic",
        "examples": examples(spot.server, spot.live, change.evidence),
    }


def _alternatives(spot: Spot) -> Iterator[Json]:
    """The readings that a finding names, then the parser's other close ones."""
    parse = spot.parse
    named = set()
    for finding in spot.analysis.findings if spot.analysis else ():
        for reading in finding.readings:
            token = parse.tokens[reading.modifier]
            if reading.modifiee not in (None, ROOT, token.modifiee) and reading.modifiee is not None:
                named.add(reading.modifier)
                yield {**_arc(reading.modifier, reading.modifiee, token.relation, "or"), "message": reading.label}
    if spot.analysis and spot.analysis.status in ("completed", "incomplete"):
        return  # They would bury the joins.
    close = [
        (arc.probability, index, arc)
        for index, token in enumerate(parse.tokens)
        for arc in token.arc_candidates
        if (token.is_content or token.is_name) and index not in named
        if arc.modifiee not in (ROOT, token.modifiee) and arc.probability >= COMPETING
    ]
    for _, index, arc in sorted(close, reverse=True):
        message = f"{_pair(parse, index, 'could also go with', arc.modifiee)}."
        yield {**_arc(index, arc.modifiee, arc.relation, "or"), "message": message}
