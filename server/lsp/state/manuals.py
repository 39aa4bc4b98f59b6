"""Which manual each open document belongs to."""

import asyncio
from pathlib import Path
from urllib.parse import quote

from ...manual.disk.discovery import find_root, holds_everything
from ...manual.files import File
from ...manual.runtime.cache import cache_folder
from ...manual.settings.config import Config, config_file
from ...readers import format_for
from ...readers.sniffing import format_within
from .document import Cell, Home, OpenDocument
from .events import Events
from .live import LiveManual, open_config
from .session import Session
from .unfinished import follow
from .work import in_thread

# Editors' names for the formats, for a document whose name does not tell.
LANGUAGES = {
    **{name: name for name in ("markdown", "mdx", "rst", "asciidoc", "xml", "dita", "docbook", "html", "text")},
    **dict.fromkeys(("quarto", "rmd"), "markdown"),
    "restructuredtext": "rst",
    **dict.fromkeys(("latex", "tex"), "latex"),
    "markdoc": "markdoc",
    "docbk": "docbook",
    "plaintext": "text",
    "": "text",
}


class Manuals:
    def __init__(self, server: Session, events: Events) -> None:
        self.live: dict[Path, LiveManual] = {}
        self._server = server
        self._events = events
        self._moving = asyncio.Lock()

    def folder_of(self, path: Path) -> Path | None:
        return next((folder for folder in (path, *path.parents) if folder in self._server.folders), None)

    async def at(self, path: Path) -> LiveManual:
        """The manual of a file or folder, started if need be."""
        root = await in_thread(find_root, path, self.folder_of(path))
        if root not in self.live:
            config = await in_thread(open_config, root)
            if root not in self.live:
                self.live[root] = LiveManual(
                    self._server, self._events, config, alone=not config.source and holds_everything(root)
                )
                self._events.status_changed()
        return self.live[root]

    async def start_configured(self) -> None:
        """A folder with no configuration may hold no manual, so it waits until one of its files is opened."""
        for folder in list(self._server.folders):
            if await in_thread(config_file, folder):
                await self.at(folder)

    def reconsider(self) -> None:
        """After a change that may have moved documents between manuals."""
        for document in self._server.documents.values():
            document.placed = False
        self._events.documents_unplaced()

    async def place(self, document: OpenDocument) -> Home | None:
        async with document.placing:
            if not document.placed and not document.closed:
                document.placed = True  # First, so that a change during the search is not lost.
                try:
                    async with self._moving:
                        old, new = document.home, await self._find_home(document)
                        document.home = new
                except BaseException:
                    document.placed = False
                    raise
                if old != new:
                    document.file = None
                    await asyncio.shield(self._leave(document, old))
            return document.home

    async def sync(self, document: OpenDocument) -> File | None:
        """Gives the document's latest text to its manual. A cancelled request does not leave that half done."""
        return await asyncio.shield(self._sync(document))

    async def release(self, document: OpenDocument) -> None:
        async with document.placing:
            old, document.home = document.home, None
        await self._leave(document, old)

    async def prune(self) -> None:
        """Stops the manuals that neither an open document nor a workspace folder needs."""
        async with self._moving:
            used = {document.home.live for document in self._server.documents.values() if document.home}
            for root, live in list(self.live.items()):
                folder = self.folder_of(root)
                inside = [folder for folder in self._server.folders if folder.is_relative_to(root)]
                needed = root == folder or ((folder or inside) and live.manual.config.source)
                if live not in used and not needed and not (live.pinned and folder is None):
                    self.live.pop(root).stop()

    async def _sync(self, document: OpenDocument) -> File | None:
        await self.place(document)
        async with document.syncing:
            while (home := document.home) and not (document.file and document.file.text == document.text):
                before, cursor = document.file, document.cursor
                file = await in_thread(home.live.manual.set_buffer, home.path, document.text, home.format)
                if document.home == home:
                    document.file = file
                    if cursor and document.cursor is cursor:
                        document.cursor = follow(cursor, before, file)
                    break
            return document.file if document.home else None

    async def _leave(self, document: OpenDocument, home: Home | None) -> None:
        if home is None:
            return
        async with document.syncing:
            await in_thread(home.live.manual.drop_buffer, home.path)
        for other in self._server.documents.values():  # It may have been opened again meanwhile.
            if other.home and (other.home.live, other.home.path) == (home.live, home.path):
                other.file = None
        self._events.findings_changed()

    async def _find_home(self, document: OpenDocument) -> Home | None:
        if document.cell and (notebook := self._server.path_of(document.cell.notebook)):
            return await self._find_cell_home(document.cell, notebook)
        if document.path is None:
            format = format_for(document.uri) or LANGUAGES.get(document.language)
            if format is None:
                return None
            live = await self._host(document)
            return Home(
                live,
                live.manual.root / quote(document.uri.removeprefix("untitled:"), safe=" "),
                format,
                live.manual.pages.blocks,
            )
        path = document.path
        # Only a configuration can give a format to a name that has none. Other files must not start a manual.
        guess = format_within(path.name, document.text) or format_for(path.name)
        guess = guess or (LANGUAGES.get(document.language) if not path.suffix else None)
        is_included = any(path in live.manual.pages.disk.finder.included for live in self.live.values())
        if guess is None and not is_included and not await in_thread(lambda: any(map(config_file, path.parents))):
            return None
        live = await self.at(path)
        format = await in_thread(live.manual.pages.disk.finder.member, path)
        if format is None and live.manual.pages.disk.finder.admits(path, guess):
            format = guess
        if format is None and not live.manual.config.source and self.folder_of(path) is None:
            format = guess  # A lone file was opened to be checked, wherever it lies.
        return Home(live, path, format, live.manual.pages.blocks) if format and format != "word" else None

    async def _find_cell_home(self, cell: Cell, notebook: Path) -> Home | None:
        live = await self.at(notebook)
        if not live.manual.pages.disk.finder.admits(notebook, "notebook"):
            return None
        path = notebook.with_name(f"{notebook.name} (text cell {cell.number})")
        return Home(live, path, "markdown", live.manual.pages.blocks)

    async def _host(self, document: OpenDocument) -> LiveManual:
        """An untitled buffer joins the manual last worked on. Anything else, such as an old revision, stays apart."""
        if document.home and document.home.live in self.live.values():
            return document.home.live
        if document.cell or document.uri.startswith(("untitled:", "file:")):
            if latest := self._server.latest_manual():
                return latest
            if self._server.folders:
                return await self.at(next(iter(self._server.folders)))
        root = cache_folder() / "unsaved" / str(id(document))
        return self.live.setdefault(root, LiveManual(self._server, self._events, Config(root), alone=True))
