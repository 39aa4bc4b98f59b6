"""The request `concordant/usage`: the paper's Table 3 for one word."""

from collections.abc import Iterable
from typing import Any

from ...analysis.english.messages import quoted, times
from ...analysis.findings import Evidence
from ...analysis.store.usage import Link, pos_name, relation_name
from ..answering.asking import at_spot, position_in, uri_in
from ..answering.examples import examples
from ..answering.spot import Spot
from ..core import Server
from ..state.live import LiveManual
from ..state.work import in_thread

METHOD = "concordant/usage"
ROWS = 50  # A side bar scrolls, but nobody reads further.
EXAMPLES = 20

Json = dict[str, object]


def register(server: Server) -> None:
    @server.feature(METHOD)
    async def usage(params: Any) -> Json | None:
        uri, word = uri_in(params), getattr(params, "word", None)
        if not isinstance(word, str):
            return await at_spot(server, uri, position_in(params), _at)
        document = server.document(uri)
        home = await server.manuals.place(document) if document else None
        return await in_thread(_usage, server, home.live, word.strip()) if home and word.strip() else None


def _at(spot: Spot) -> Json | None:
    token = here[0].tokens[here[1]] if (here := spot.word) else None
    return _usage(spot.server, spot.live, token.lemma) if token and token.is_content else None


def _usage(server: Server, live: LiveManual, word: str) -> Json:
    with live.manual.lock:
        usage = live.manual.discourse.usage(word, rows=ROWS, examples=EXAMPLES)
        if not usage.count and (uses := live.manual.discourse.occurrences(word)):
            return _term(server, live, word, uses)

    def row(label: str, detail: str, count: int, evidence: tuple[Evidence, ...]) -> Json:
        return {"label": label, "detail": detail, "count": count, "examples": examples(server, live, evidence)}

    def linked(links: tuple[Link, ...]) -> list[Json]:
        return [row(link.word, relation_name(link.relation), link.count, link.evidence) for link in links]

    sections = (
        ("partsOfSpeech", "Used as", [row(pos_name(u.pos), "", u.count, u.evidence) for u in usage.parts_of_speech]),
        ("modifiers", "Words that depend on it", linked(usage.modifiers)),
        ("modifiees", "Words that it depends on", linked(usage.modifiees)),
    )
    return _answer(live, usage.lemma, usage.count, sections)


def _term(server: Server, live: LiveManual, term: str, uses: list[Evidence]) -> Json:
    """Several words, or one that is no content word. The store has no links for either."""
    row: Json = {"label": "term", "detail": "", "count": len(uses), "examples": examples(server, live, uses[:EXAMPLES])}
    return _answer(live, term, len(uses), [("partsOfSpeech", "Used as", [row])])


def _answer(live: LiveManual, word: str, count: int, sections: Iterable[tuple[str, str, list[Json]]]) -> Json:
    summary = f"The manual uses {quoted(word)} {times(count)}" if count else f"The manual does not use {quoted(word)}"
    return {
        "word": word,
        "count": count,
        "summary": summary + ("." if live.manual.index.loaded else " in what has been read so far."),
        "sections": [{"kind": kind, "title": title, "rows": rows} for kind, title, rows in sections if rows],
    }
