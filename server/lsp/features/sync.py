"""Opening, editing, saving and closing. Nothing here waits: the publisher does the work."""

import asyncio
from contextlib import suppress
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from ...readers.lines import Lines
from ..answering.asking import uri_in
from ..core import Server
from ..state.document import OpenDocument
from ..state.unfinished import after_change
from ..state.work import in_thread

FOCUS = "concordant/focus"
DEBOUNCE_SECONDS = 0.25  # Longer than the gap between two keys of a word.
PARSE_SECONDS = 0.04  # For a long sentence and a few repairs.
READ_SECONDS = 1e-6  # For one character, of markup that has been read before.


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        _close(server, item.uri)
        language = getattr(item.language_id, "value", item.language_id)
        document = OpenDocument(item.uri, server.path_of(item.uri), language, item.version, item.text)
        server.documents[server.key_of(item.uri)] = document
        server.publisher.wake()
        server.status.update()

    @server.feature(FOCUS)
    def focused(params: Any) -> None:
        server.attend(uri_in(params))
        server.status.update()

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        if (document := server.attend(params.text_document.uri)) is None:
            return
        loop = asyncio.get_running_loop()
        pause_ends = loop.time() + DEBOUNCE_SECONDS
        server.publisher.interrupt()
        for other in server.documents.values():
            if other is not document:
                other.cursor = None
        for change in params.content_changes:
            _apply(server, document, change)
        document.version = params.text_document.version
        if document.debounce:
            document.debounce.cancel()
        document.debounce = loop.call_at(pause_ends, paused, document)
        # Reading and parsing take much of the pause, so they start early enough to end with it.
        work_starts = pause_ends - PARSE_SECONDS - READ_SECONDS * len(document.text)
        loop.call_at(work_starts, read_ahead, document, document.version)

    def read_ahead(document: OpenDocument, version: int) -> None:
        home, text = document.home, document.text

        def read() -> None:
            with document.reading:
                if home and document.version == version:
                    file = home.live.manual.pages.preview(home.path, text, home.format)
                    home.live.manual.preparer.rehearse(file, home.live.strict, lambda: document.version == version)

        if document.version == version:
            server.spawn(in_thread(read))

    def paused(document: OpenDocument) -> None:
        document.debounce = None
        server.publisher.wake()

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        _close(server, params.text_document.uri)

    # The watcher sees these too, except on network drives and the like.
    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    def saved(params: types.DidSaveTextDocumentParams) -> None:
        if document := server.document(params.text_document.uri):
            server.publisher.end_typing(document, document.version)
        _touch(server, params.text_document.uri)

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def files_changed(params: types.DidChangeWatchedFilesParams) -> None:
        _touch(server, *(change.uri for change in params.changes))


async def ask_for_file_events(server: Server) -> None:
    """A client sends them only if asked. Settings can make a document of any name, so every name is asked for."""
    if server.supports("workspace.did_change_watched_files.dynamic_registration"):
        options = types.DidChangeWatchedFilesRegistrationOptions([types.FileSystemWatcher("**/*")])
        registration = types.Registration("files", types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
        with suppress(JsonRpcException):
            await server.client_register_capability_async(types.RegistrationParams([registration]))


def _apply(server: Server, document: OpenDocument, change: types.TextDocumentContentChangeEvent) -> None:
    text = document.text
    start, end = 0, len(text)
    if isinstance(change, types.TextDocumentContentChangePartial):
        start, end = server.positions.span(Lines(text), change.range)
    if text[start:end] != change.text:
        document.text = text[:start] + change.text + text[end:]
        report = server.publisher.reports.get(document)
        shown = report.findings if report else ()
        document.cursor = after_change(document.cursor, start, text[start:end], change.text, shown)


def _close(server: Server, uri: str) -> None:
    if document := server.documents.pop(server.key_of(uri), None):
        document.closed = True
        server.publisher.forget(document)
        server.spawn(server.manuals.release(document))


def _touch(server: Server, *uris: str) -> None:
    updaters = [live.updater for live in server.manuals.live.values()]

    def touch() -> None:
        for path in filter(None, map(server.path_of, uris)):
            for updater in updaters:
                updater.touch(path)

    server.spawn(in_thread(touch))
