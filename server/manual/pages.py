"""The manual's pages: those on disk, and over them those that an editor has open. Nothing here parses."""

import threading
from collections.abc import Collection, Iterable
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from ..readers import Blocks
from .disk.discovery import Listing
from .disk.optional import optional_notes
from .disk.reading import read_buffer
from .disk.saved import Disk
from .disk.unread import skipped_notes, unread_note
from .files import File
from .results import FileResult, Problem
from .runtime.cache import Cache
from .runtime.garbage import rare_collection
from .runtime.pool import Pool
from .runtime.progress import Progress
from .settings.config import Config

_MOST_INCLUDE_NOTES = 3


class Pages:
    def __init__(self, config: Config, cache: Cache, extra: Iterable[Path], alone: bool) -> None:
        self.disk = Disk(config, cache, extra, alone)
        self.buffers: dict[Path, File] = {}  # Replaced and never changed, so any thread may go through it.
        self.listed = False
        self._config = config
        self._cache = cache
        self._changed: set[Path] = set()
        self._previewed: File | None = None
        self._scanning = threading.RLock()
        self._previewing = threading.Lock()

    @property
    def blocks(self) -> Blocks:
        return self._config.blocks

    def listing(self) -> Listing:
        """The disk is scanned at first use."""
        if not self.listed:
            with self._scanning:
                if not self.listed:
                    self.scan(self._config)
        return self.disk.listing

    def scan(self, config: Config, touched: Collection[Path] = ()) -> None:
        with self._scanning:
            self._config = config
            self._changed |= self.disk.scan(config, touched)
            self.listed = True

    def take_changes(self) -> set[Path]:
        """The files that came, changed or went on disk since the last call."""
        self.listing()
        with self._scanning:
            changed, self._changed = self._changed, set()
        return changed

    def paths(self, under: Iterable[Path] | None = None) -> list[Path]:
        self.listing()
        paths = sorted({*self.disk.sources, *self.buffers})
        if under is None:
            return paths
        wanted = set(under)
        return [path for path in paths if path in wanted or not wanted.isdisjoint(path.parents)]

    def with_included(self, paths: tuple[Path, ...]) -> tuple[Path, ...]:
        """A file that is no page of its own is checked with the pages that include it."""
        self.listing()
        return self.disk.included.closure(paths)

    def notes(self, files: Iterable[File | FileResult]) -> list[Problem]:
        """What was left out of the whole manual, of which these are the files."""
        listing = self.listing()
        unread = [Problem(listing.unread[0], unread_note(listing.unread))] if listing.unread else []
        held = {*self.disk.sources, *self.buffers}
        unread += optional_notes({path: name for path, name in listing.optional.items() if path not in held})
        return [*unread, *(Problem(*note) for note in listing.notes), *self.notes_in(files)]

    def notes_in(self, files: Iterable[File | FileResult]) -> list[Problem]:
        """What was left out of these files."""
        skipped = {file.path: file.skipped for file in files}
        includes = [note for note in self.disk.included.notes if note.path in skipped]
        if len(includes) > _MOST_INCLUDE_NOTES:
            message = f"{includes[0].message}, one of {len(includes):,} includes that were not followed"
            includes = [replace(includes[0], message=message)]
        return [*includes, *skipped_notes(block for blocks in skipped.values() for block in blocks)]

    def read(self, paths: list[Path], background: bool, progress: Progress) -> list[File]:
        with closing(Pool(background)) as pool, rare_collection():
            saved = {file.path: file for file in self.disk.read(paths, pool, progress)}
        return [file for path in paths if (file := self.buffers.get(path) or saved.get(path))]

    def current(self, path: Path) -> File | None:
        return self.buffers.get(path) or self.disk.file(path)

    def preview(self, path: Path, text: str, format: str) -> File:
        """The sentences of a text, which is not taken into the manual. The latest answer is kept."""

        wanted = path, format, self.blocks, text

        def same(file: File | None) -> File | None:
            return file if file and (file.path, file.format, file.blocks, file.text) == wanted else None

        if known := same(self.buffers.get(path)):
            return known
        with self._previewing:
            self._previewed = same(self._previewed) or read_buffer(path, text, format, wanted[2], self._cache)
            return self._previewed

    def open(self, file: File) -> None:
        """One thread at a time may open or close a buffer."""
        self.buffers = self.buffers | {file.path: file}

    def close(self, path: Path) -> None:
        self.buffers = {other: file for other, file in self.buffers.items() if other != path}
        self.disk.recheck(path)  # It may have been saved a moment ago.
