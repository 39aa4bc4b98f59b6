"""The request `concordant/usage`: the paper's Table 3 for one word."""

from collections.abc import Iterable
from typing import Any

from ...analysis.english.messages import quoted, times
from ...analysis.findings import Evidence
from ...analysis.store.term_list import Use, spellings_of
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
_NOTE = "That counts different sentences, in any form and spelling."

Json = dict[str, object]


def register(server: Server) -> None:
    @server.feature(METHOD)
    async def usage(params: Any) -> Json | None:
        uri, word = uri_in(params), getattr(params, "word", None)
        most = asked if isinstance(asked := getattr(params, "examples", None), int) and asked > 0 else EXAMPLES
        if not isinstance(word, str):
            return await at_spot(server, uri, position_in(params), lambda spot: _at(spot, most))
        document = server.document(uri)
        home = await server.manuals.place(document) if document else None
        return await in_thread(_usage, server, home.live, word.strip(), most) if home and word.strip() else None


def _at(spot: Spot, most: int) -> Json | None:
    token = here[0].tokens[here[1]] if (here := spot.word) else None
    return _usage(spot.server, spot.live, token.lemma, most) if token and token.is_content else None


def _usage(server: Server, live: LiveManual, word: str, most: int) -> Json:
    with live.manual.lock:
        usage = live.manual.discourse.usage(word, rows=ROWS, examples=most)
        spellings = spellings_of(usage.lemma if usage.count else word, live.manual.discourse.manual())

    def row(label: str, detail: str, count: int, evidence: tuple[Evidence, ...]) -> Json:
        return {"label": label, "detail": detail, "count": count, "examples": examples(server, live, evidence)}

    def linked(links: tuple[Link, ...]) -> list[Json]:
        return [row(link.word, relation_name(link.relation), link.count, link.evidence) for link in links]

    sections = (
        ("partsOfSpeech", "Used as", [row(pos_name(u.pos), "", u.count, u.evidence) for u in usage.parts_of_speech]),
        ("modifiers", "Words that depend on it", linked(usage.modifiers)),
        ("modifiees", "Words that it depends on", linked(usage.modifiees)),
    )
    if not usage.count:  # Several words, or one that is no content word. The store has no links for either.
        rows = [
            row(text, "", len(uses), tuple(use.evidence for use in uses[:most])) for text, uses in spellings.items()
        ]
        return _answer(live, next(iter(spellings), word), spellings, [("partsOfSpeech", "Written as", rows)])
    return _answer(live, next(iter(spellings), word), spellings, sections)


def _answer(
    live: LiveManual, word: str, spellings: dict[str, list[Use]], sections: Iterable[tuple[str, str, list[Json]]]
) -> Json:
    count = sum(map(len, spellings.values()))
    summary = f"The manual uses {quoted(word)} {times(count)}" if count else f"The manual does not use {quoted(word)}"
    return {
        "word": word,
        "count": count,
        "summary": summary + ("." if live.manual.index.loaded else " in what has been read so far."),
        "note": _NOTE if count else "",
        "sections": [{"kind": kind, "title": title, "rows": rows} for kind, title, rows in sections if rows],
    }
