"""What the features share."""

import asyncio
import logging
import os
from collections.abc import Coroutine
from pathlib import Path
from typing import Any, NoReturn

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.lsp.server import LanguageServer

from .. import __version__
from ..analysis.text import Span
from ..manual.disk.discovery import absolute
from ..manual.files import File
from .state.document import OpenDocument
from .state.live import LiveManual
from .state.manuals import Manuals
from .state.publisher import Publisher
from .state.status import Status
from .wire.positions import Positions
from .wire.protocol import Protocol
from .wire.uris import file_name, file_uri

log = logging.getLogger(__name__)


class Server(LanguageServer):
    def __init__(self) -> None:
        super().__init__("concordant", __version__, protocol_cls=Protocol)
        self.documents: dict[Path | str, OpenDocument] = {}  # The one last opened or edited comes last.
        self.positions = Positions()
        self.strict: bool | None = None
        self.hover_shows_diagnostics = False
        self.is_shut_down = False
        self.manuals = Manuals(self)
        self.publisher = Publisher(self)
        self.status = Status(self)
        self._tasks: set[asyncio.Task[None]] = set()

    def supports(self, capability: str) -> Any:
        """A client capability by its dotted name, such as "workspace.apply_edit"."""
        return get_capability(self.client_capabilities, capability)

    def path_of(self, uri: str) -> Path | None:
        name = file_name(uri)
        return absolute(name) if name else None

    def key_of(self, uri: str) -> Path | str:
        known = (key for key, document in reversed(self.documents.items()) if document.uri == uri)
        return next(known, None) or self.path_of(uri) or uri

    def document(self, uri: str) -> OpenDocument | None:
        return self.documents.get(self.key_of(uri))

    def document_at(self, path: Path) -> OpenDocument | None:
        """Any thread may call this, and the next two."""
        untitled = (document for document in list(self.documents.values()) if document.path is None)
        return self.documents.get(path) or next((doc for doc in untitled if doc.home and doc.home.path == path), None)

    def uri_of(self, path: Path) -> str:
        """In the client's own spelling, so that it does not open a second copy through a link to a folder."""
        if document := self.document_at(path):
            return document.uri
        for folder, spelling in list(self.manuals.folders.items()):
            if folder != spelling and path.is_relative_to(folder):
                return file_uri(str(spelling / path.relative_to(folder)))
        return file_uri(str(path))

    def location(self, file: File, span: Span) -> types.Location:
        return types.Location(self.uri_of(file.path), self.positions.range(file.lines, span))

    def latest_manual(self) -> LiveManual | None:
        return next((document.home.live for document in reversed(self.documents.values()) if document.home), None)

    def warn(self, message: str) -> None:
        log.warning("%s", message)
        # Editors turn [text](target) in a message into a link, and the message can quote the writer's files.
        self.window_show_message(types.ShowMessageParams(types.MessageType.Warning, message.replace("](", "] (")))

    def spawn(self, work: Coroutine[Any, Any, None]) -> None:
        async def logged() -> None:
            try:
                await work
            except Exception:
                log.exception("A background task failed")

        task = asyncio.create_task(logged())
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    def stop_work(self) -> None:
        self.is_shut_down = True
        for task in self._tasks:
            task.cancel()
        for live in self.manuals.live.values():
            live.stop()

    def shutdown(self) -> None:
        """pygls calls this when the input ends."""
        self.exit()

    def exit(self) -> NoReturn:
        """Ends the process at once. Python would wait for the threads, and one is blocked on the input."""
        try:
            for live in list(self.manuals.live.values()):
                live.follower.stop()
                live.manual.close()
        finally:
            os._exit(0 if self.is_shut_down else 1)

    def report_server_error(self, error: Exception, source: Any) -> None:
        """The log is enough. pygls would also put a message in front of the writer each time."""
        log.error("%s", error)
