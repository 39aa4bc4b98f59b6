"""Brings the index up to date with the pages, and saves it for the next run."""

import threading
from collections.abc import Mapping
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ..analysis.text import Prose
from .files import File
from .index import FEW_SENTENCES, Index
from .pages import Pages
from .runtime.cache import Cache
from .runtime.garbage import rare_collection
from .runtime.lock import FairLock
from .runtime.pool import Pool
from .runtime.progress import COUNTING, Progress
from .runtime.states import StateFile

if TYPE_CHECKING:
    from .index import Counted


class Loader:
    def __init__(self, pages: Pages, index: Index, cache: Cache, state: StateFile | None, background: bool) -> None:
        self.loading = threading.RLock()
        self._pages = pages
        self._index = index
        self._cache = cache
        self._state = state
        self._background = background
        self._saved: object = None  # The index's revision that the state file has.
        self._stale: set[Path] = set()  # Changed on disk, and not yet in the index.
        self._parsing_buffer = FairLock()  # A load waits for this between its jobs, so that an open page goes first.

    def load(self, progress: Progress, pool: Pool | None = None) -> bool:
        """Reads, parses and counts whatever has not been. False if there was nothing."""
        with self.loading:
            self._stale |= self._pages.take_changes()
            if self._index.loaded and not self._stale:
                return False
            with rare_collection(lasting=self._background), closing(Pool(self._background)) as own:
                if not self._index.loaded:
                    self._restore()
                self._take_in(pool or own, progress)
            self._index.loaded = self._index.settled = True
            return True

    def save(self) -> None:
        """Keeps the counts and the results for the next run, which then works only on what has changed."""
        with self.loading, suppress(UnicodeEncodeError):  # Half a surrogate pair, from an editor.
            if self._state and self._index.loaded and self._saved != self._index.revision:
                with self._index.writing:
                    self._saved, parts = self._index.revision, self._index.dump()
                self._state.write(parts)

    def open(self, file: File) -> None:
        """Takes in an editor's text, in place of the disk's."""
        if self._index.places.files.get(file.path) is file:
            return
        with self._parsing_buffer, closing(Pool(self._background)) as pool:
            new = (prose for prose in file.copies if prose not in self._index.places)
            parses = self._index.parser.packed(new, pool=pool)
        with self._index.writing:
            self._pages.open(file)
            self._install(file.path, parses)

    def close(self, path: Path) -> None:
        """Goes back to the disk's text."""
        with self._index.writing:
            if path in self._pages.buffers:
                self._pages.close(path)
                self._install(path, {})

    def _restore(self) -> None:
        if self._state and (parts := self._state.read()):
            with self._index.writing:
                self._index.restore(parts)
                self._saved = None if self._pages.buffers else self._index.revision

    def _take_in(self, pool: Pool, report: Progress) -> None:
        def progress(stage: str, done: int, total: int) -> None:
            with self._parsing_buffer:
                report(stage, done, total)

        # The slow part comes first, while the counts are still whole and can go on being used.
        files = self._pages.disk.read(self._stale, pool, progress)
        new = (prose for file in files for prose in file.copies if prose not in self._index.discourse)
        parses = self._index.parser.packed(new, progress, pool)
        self._cache.flush()
        batches = _counted(parses, pool, progress)
        self._index.settled = False
        self._index.generation += 1
        with self._index.writing:
            self._index.add_counted(batches)
        batches.clear()
        for path in sorted(self._stale):
            self._install(path, parses)
        with self._index.writing:
            self._index.sweep()
        self._stale.clear()

    def _install(self, path: Path, parses: Mapping[Prose, bytes]) -> None:
        with self._index.writing:
            file = self._pages.current(path)
            if file is not self._index.places.files.get(path):
                self._index.put(path, file, parses)
                self._index.generation += 1


def _counted(parses: Mapping[Prose, bytes], pool: Pool, progress: Progress) -> list["Counted"]:
    """The slow part of adding many sentences. A few are left to `Index.put`."""
    if len(parses) <= FEW_SENTENCES:
        return []
    from .runtime.workers import counted  # Slow to import, as the rules are.

    batches, done = [], 0
    for batch in counted(parses, pool):
        batches.append(batch)
        progress(COUNTING, done := done + len(batch[0]), len(parses))
    return batches
