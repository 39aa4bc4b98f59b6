"""Requests for views that outlive an edit: a page's findings now, and where a sentence is now."""

from collections.abc import Callable
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from ...analysis.text import Span
from ...manual.files import File
from ..answering.asking import position_in, uri_in
from ..core import Server
from ..state.work import stoppable
from ..wire.conversion import diagnostic


def register(server: Server) -> None:
    @server.feature("concordant/findings")
    async def findings(params: Any) -> list[types.Diagnostic] | None:
        document = server.document(uri_in(params))
        if document is None or (home := await server.manuals.place(document)) is None:
            return None
        server.publisher.end_typing(document, document.version)
        await home.live.indexed.wait()
        file, manual = await server.manuals.sync(document), home.live.manual

        def check(tick: Callable[[], None]) -> list[types.Diagnostic] | None:
            if file is None:
                return None
            found = manual.checker.file(file, home.live.strict, tick).findings
            return [diagnostic(server, manual, file, finding) for finding in found]

        return await stoppable(check)

    @server.feature("concordant/locate")
    async def locate(params: Any) -> types.Range | None:
        uri, line = uri_in(params), position_in(params).line
        text, words = getattr(params, "sentence", None), getattr(params, "words", None)
        if not isinstance(text, str):
            raise JsonRpcInvalidParams("sentence is missing.")
        document = server.document(uri)
        file = await server.manuals.sync(document) if document else None
        span = _nearest_copy(file, text, line, _span_in(text, words)) if file else None
        return server.positions.range(file.lines, span) if file and span else None


def _span_in(text: str, words: object) -> Span:
    match words:
        case None:
            return Span(0, len(text))
        case [int(start), int(end)] if 0 <= start < end <= len(text):
            return Span(start, end)
    raise JsonRpcInvalidParams("words must be a span of the sentence.")


def _nearest_copy(file: File, text: str, line: int, words: Span) -> Span | None:
    copies = (sentence for sentence in file.sentences if sentence.prose.text == text)
    nearest = min(copies, key=lambda copy: abs(file.lines.position(copy.span.start)[0] - line), default=None)
    return nearest.source_span(words) if nearest else None
