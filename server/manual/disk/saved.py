"""The manual as it is saved."""

import os
from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path

from ..files import File
from ..runtime.cache import Cache
from ..runtime.pool import Pool
from ..runtime.progress import Progress, silent
from ..settings.config import Config
from .discovery import Finder, Listing
from .includes import Included, Includes
from .reading import Source, fetch, read_sources, stamp


class Disk:
    """Holds each file's bytes, and reads them into sentences only when asked."""

    def __init__(self, config: Config, cache: Cache, extra: Iterable[Path], alone: bool) -> None:
        self.finder = Finder(config)
        self.listing = Listing()
        self.included = Included()
        self.sources: dict[Path, Source] = {}
        self._files: dict[Path, tuple[Source, File]] = {}
        self._cache = cache
        self._extra = tuple(extra)
        self._alone = alone
        self._blocks = config.blocks
        self._includes = Includes(config.root, cache, self._read_one)

    def scan(self, config: Config, touched: Collection[Path] = ()) -> set[Path]:
        """The files that came, changed or went. A touched one is read again even if its stamp is the same."""
        finder = Finder(config)
        listing = Listing() if self._alone else finder.scan()
        formats = {path: finder.format_of(path) or "text" for path in self._extra} | listing.files
        sources: dict[Path, Source] = {}

        def take(path: Path, format: str) -> Source:
            old = sources.get(path) or (None if path in touched else self.sources.get(path))
            source = old if old and old.stamp == stamp(path) else fetch(path, format, config.blocks)
            if (source.format, source.blocks) != (format, config.blocks):
                source = replace(source, format=format, blocks=config.blocks)
            if source.stamp or not source.error or path in self._extra or os.path.lexists(path):  # Or it has just gone.
                sources[path] = source
            return source

        pages = {path: take(path, format) for path, format in sorted(formats.items())}
        included = Included() if self._alone else self._includes.follow(pages, finder, take)
        finder.included, sources = included.formats, dict(sorted(sources.items()))
        changed = {path for path in {*sources, *self.sources} if sources.get(path) != self.sources.get(path)}
        self.finder, self.listing, self.sources = finder, listing, sources
        self.included, self._blocks = included, config.blocks
        return changed

    def recheck(self, path: Path) -> None:
        """Catches up on one file, without a scan."""
        sources = {other: source for other, source in self.sources.items() if other != path}
        format = self.sources[path].format if path in self.sources else self.finder.member(path)
        if format and not self._alone and stamp(path):
            sources[path] = fetch(path, format, self._blocks)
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

    def _read_one(self, source: Source) -> File:
        (file,) = read_sources([source], self._cache, Pool(), silent)
        self._files[source.path] = source, file
        return file

    def _known(self, source: Source) -> File | None:
        read_from, file = self._files.get(source.path, (None, None))
        return file if read_from == source else None
