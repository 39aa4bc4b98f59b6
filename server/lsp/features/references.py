"""Find References: every use of a word or term, in all its inflections and spellings."""

from lsprotocol import types

from ..answering.asking import at_spot
from ..answering.spot import Spot
from ..core import Server


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_REFERENCES)
    async def references(params: types.ReferenceParams) -> list[types.Location] | None:
        return await at_spot(server, params.text_document.uri, params.position, _uses, whole=True)


def _uses(spot: Spot) -> list[types.Location] | None:
    manual, prose = spot.manual, spot.sentence.prose
    with manual.lock:
        if spot.index is None or prose not in manual.discourse:
            return None
        term = manual.discourse.term_at(prose, spot.parse.tokens[spot.index].start)
        if term is None:
            return None
        uses = manual.discourse.occurrences(prose.at(term))
    places = {
        (file.path, sentence.source_span(words)): file
        for use in uses
        for file, sentence in manual.copies(use.prose)
        for words in use.words
    }
    return [spot.server.location(places[path, span], span) for path, span in sorted(places)]
