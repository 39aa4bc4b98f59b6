"""The manual as it is saved."""

from collections.abc import Collection, Iterable
from pathlib import Path

from ..files import File
from ..runtime.cache import Cache
from ..runtime.pool import Pool
from ..runtime.progress import Progress, silent
from ..settings.config import Config
from .discovery import Finder, Listing
from .reading import Source, fetch, read_sources, stamp


class Disk:
    """Holds each file's bytes, and reads them into sentences only when asked."""

    def __init__(self, config: Config, cache: Cache, extra: Iterable[Path], alone: bool) -> None:
        self.finder = Finder(config)
        self.listing = Listing()
        self.sources: dict[Path, Source] = {}
        self._files: dict[Path, tuple[Source, File]] = {}
        self._cache = cache
        self._extra = tuple(extra)
        self._alone = alone

    def scan(self, config: Config, touched: Collection[Path] = ()) -> set[Path]:
        """The files that came, changed or went. A touched one is read again even if its stamp is the same."""
        finder = Finder(config)
        listing = Listing() if self._alone else finder.scan()
        formats = {path: finder.format_of(path) or "text" for path in self._extra} | listing.files
        sources = {}
        for path, format in sorted(formats.items()):
            old = self.sources.get(path)
            if old and path not in touched and (old.format, old.stamp) == (format, stamp(path)):
                sources[path] = old
            else:
                sources[path] = fetch(path, format)
        changed = {path for path in {*sources, *self.sources} if sources.get(path) != self.sources.get(path)}
        self.finder, self.listing, self.sources = finder, listing, sources
        return changed

    def recheck(self, path: Path) -> None:
        """Catches up on one file, without a scan."""
        sources = {other: source for other, source in self.sources.items() if other != path}
        format = self.sources[path].format if path in self.sources else self.finder.member(path)
        if format and not self._alone and stamp(path):
            sources[path] = fetch(path, format)
        self.sources = sources

    def read(self, paths: Iterable[Path], pool: Pool, progress: Progress) -> list[File]:
        """Those of the paths that are in the manual, in order of path."""
        sources = self.sources
        wanted = [sources[path] for path in sorted(paths) if path in sources]
        files = {source.path: file for source in wanted if (file := self._known(source))}
        for file in read_sources(
            [source for source in wanted if source.path not in files], self._cache, pool, progress
        ):
            files[file.path] = file
            self._files[file.path] = sources[file.path], file
        return [files[source.path] for source in wanted]

    def file(self, path: Path) -> File | None:
        if files := self.read([path], Pool(), silent):  # One file never starts a process.
            return files[0]
        self._files.pop(path, None)
        return None

    def _known(self, source: Source) -> File | None:
        read_from, file = self._files.get(source.path, (None, None))
        return file if read_from == source else None
