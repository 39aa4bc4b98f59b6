"""The manual's pages: those on disk, and over them those that an editor has open. Nothing here parses."""

import threading
from collections.abc import Collection, Iterable
from contextlib import closing
from pathlib import Path

from .disk.discovery import Listing
from .disk.reading import read_buffer
from .disk.saved import Disk
from .files import File
from .runtime.cache import Cache
from .runtime.garbage import rare_collection
from .runtime.pool import Pool
from .runtime.progress import Progress
from .settings.config import Config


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

    def listing(self) -> Listing:
        """The disk is scanned at first use."""
        if not self.listed:
            with self._scanning:
                if not self.listed:
                    self.scan(self._config)
        return self.disk.listing

    def scan(self, config: Config, touched: Collection[Path] = ()) -> None:
        with self._scanning:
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

    def read(self, paths: list[Path], background: bool, progress: Progress) -> list[File]:
        with closing(Pool(background)) as pool, rare_collection():
            saved = {file.path: file for file in self.disk.read(paths, pool, progress)}
        return [file for path in paths if (file := self.buffers.get(path) or saved.get(path))]

    def current(self, path: Path) -> File | None:
        return self.buffers.get(path) or self.disk.file(path)

    def preview(self, path: Path, text: str, format: str) -> File:
        """The sentences of a text, which is not taken into the manual. The latest answer is kept."""

        def same(file: File | None) -> File | None:
            return file if file and (file.path, file.format, file.text) == (path, format, text) else None

        if known := same(self.buffers.get(path)):
            return known
        with self._previewing:
            self._previewed = same(self._previewed) or read_buffer(path, text, format, self._cache)
            return self._previewed

    def open(self, file: File) -> None:
        """One thread at a time may open or close a buffer."""
        self.buffers = self.buffers | {file.path: file}

    def close(self, path: Path) -> None:
        self.buffers = {other: file for other, file in self.buffers.items() if other != path}
        self.disk.recheck(path)  # It may have been saved a moment ago.
