"""A manual: its files, what they teach, and the findings. The command line and the server share this class."""

import threading
from collections.abc import Callable, Collection, Iterable
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Self, TypeVar

from ..analysis.findings import Evidence
from ..analysis.glossary import Glossary
from ..analysis.parser.parse import UNFORCED, Forced
from ..analysis.text import Prose
from ..readers import Sentence
from .batch import Judged, check_files, judge_files
from .checker import Checker
from .decisions.extension import Decisions
from .disk.discovery import Finder, Listing
from .disk.reading import Stamp, read_buffer, stamp
from .disk.saved import Disk
from .extensions import Extension
from .files import File
from .index import Index
from .offers import Restructurings
from .results import LocatedEvidence, Problem, Result
from .runtime import memo
from .runtime.cache import Cache, key
from .runtime.garbage import rare_collection
from .runtime.lock import FairLock
from .runtime.parsing import CachingParser
from .runtime.pool import Pool
from .runtime.progress import Progress, silent
from .runtime.rereading import CachingReader
from .runtime.states import StateFile
from .settings.config import Config, ConfigError, load_config
from .settings.glossaries.gathering import load_glossary
from .translation.extension import Translations

if TYPE_CHECKING:
    from ..analysis.discourse import Analysis, Discourse
    from ..analysis.store.terms import Term

TYPED_AT_ONCE = 3  # More were pasted, and are parsed sooner as a batch.

Wanted = TypeVar("Wanted", bound=Extension)


class Manual:
    """Each stage runs when it is first needed. Thread-safe, but hold `lock` around each use of `discourse`.

    `extra` are files to take although discovery would skip them, and with `alone` there is no discovery.
    `background` is for a process that has to stay responsive, and that follows changes with `refresh`.
    """

    def __init__(
        self,
        config: Config,
        *,
        extra: Iterable[Path] = (),
        progress: Progress | None = None,
        background: bool = False,
        alone: bool = False,
    ) -> None:
        self.config = config
        self.root = config.root
        self.background = background
        self.lock = FairLock()
        self.cache = Cache()
        self.parser = CachingParser(self.cache)
        self.index = Index(self.parser, CachingReader(self.cache), self._forced, self.lock)
        self.on_change: Callable[[], None] = lambda: None
        self.loaded = False
        self.settled = False  # Loaded, and not in the middle of a change from the disk.
        self.generation = 0  # Goes up with every change that can alter a finding.
        self.progress = progress or silent
        self._disk = Disk(config, self.cache, extra, alone)
        self._state = None if alone else StateFile(self.cache.path.parent, self.root)
        self._saved: object = None  # The revision of the discourse that the state file has.
        self.listed = False
        self._stale: set[Path] = set()  # Changed on disk, and not yet in the index.
        self._buffers: dict[Path, File] = {}
        self._previewed: File | None = None
        self._checked: tuple[object, Result] | None = None  # The latest result, and what it was for.
        self._configured_glossary: Glossary = ()
        self._config_problems: list[Problem] = []
        self._glossary_problems: list[Problem] = []
        self._stamps: dict[object, dict[Path, Stamp]] = {}
        self._extensions: list[Extension] | None = None
        # Locks are taken in this order, and `lock` last.
        self._loading = threading.RLock()
        self._writing = FairLock()
        self._previewing = threading.Lock()
        self._urgent = FairLock()  # Held while an open page is parsed. A load waits for it between its jobs.

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        for extension in self._extensions or ():
            extension.close()
        self.cache.close()

    # What there is.

    @property
    def discourse(self) -> "Discourse":
        return self.index.discourse

    @property
    def finder(self) -> Finder:
        return self._disk.finder

    @property
    def listing(self) -> Listing:
        self._scan()
        return self._disk.listing

    @property
    def glossary(self) -> Glossary:
        self._start()
        return self.index.glossary

    @property
    def extensions(self) -> list[Extension]:
        return self._start()

    def extension(self, kind: type[Wanted]) -> Wanted:
        return next(extension for extension in self.extensions if isinstance(extension, kind))

    def paths(self, under: Iterable[Path] | None = None) -> list[Path]:
        self._scan()
        with self.lock:
            paths = sorted({*self._disk.sources, *self._buffers})
        if under is None:
            return paths
        wanted = set(under)
        return [path for path in paths if path in wanted or not wanted.isdisjoint(path.parents)]

    def read(self, paths: Iterable[Path] | None = None) -> list[File]:
        """The files at or under the paths, without parsing them."""
        wanted = self.paths(paths)
        with closing(Pool(self.background)) as pool, rare_collection():
            saved = {file.path: file for file in self._disk.read(wanted, pool, self.progress)}
        return [file for path in wanted if (file := self._buffers.get(path) or saved.get(path))]

    def file(self, path: Path) -> File | None:
        """A file that has been loaded."""
        return self.index.files.get(path)

    def saved(self, path: Path) -> File | None:
        """A file as it is on disk, loaded or not."""
        return self._disk.file(path)

    def buffers(self) -> list[File]:
        return list(self._buffers.values())

    @property
    def sources(self) -> Collection[Path]:
        return self._disk.sources.keys()

    def sentences(self) -> list[Prose]:
        return self.index.sentences()

    def copies(self, prose: Prose) -> list[tuple[File, Sentence]]:
        return self.index.copies(prose)

    def locate(self, evidence: Evidence) -> LocatedEvidence | None:
        return self.index.locate(evidence)

    def problems(self) -> list[Problem]:
        """Faults that belong to no document: in the configuration, a glossary or a folder."""
        others = [problem for extension in self.extensions for problem in extension.problems()]
        folders = [Problem(*problem) for problem in self._disk.listing.problems]
        return [*self._config_problems, *self._glossary_problems, *folders, *others]

    # What it says.

    @property
    def checker(self) -> Checker:
        """With the settings of this moment, so do not keep it."""
        reviews = [extension.review for extension in self.extensions]
        return Checker(self.index, self.config, reviews, self.background)

    def analysis(self, sentence: Sentence, strict: bool = False) -> "Analysis":
        return self.index.analysis(sentence, strict)

    def check(
        self, paths: Iterable[Path] | None = None, *, strict: bool | None = None, progress: Progress | None = None
    ) -> Result:
        """The findings at or under the paths. If nothing has changed, they come from the cache without judging."""
        strict = self.config.strict if strict is None else strict
        progress = progress or self.progress
        wanted = self.paths(paths)
        basis = self.generation, strict, wanted
        if self._checked and self._checked[0] == basis:
            return self._checked[1]
        judged = partial(self._judged, strict=strict, progress=progress)
        self._checked = basis, check_files(wanted, strict, self.cache, self._fingerprint(), judged, self.problems)
        return self._checked[1]

    def terms(self) -> list["Term"]:
        from ..analysis.store.terms import Term

        fingerprint = self._fingerprint()
        terms = memo.recall(self.cache, key("terms", fingerprint), list[Term]) if fingerprint else None
        if terms is None:
            self.load()
            with self.lock:
                terms = self.discourse.terms()
            if fingerprint:
                memo.remember(self.cache, key("terms", fingerprint), terms)
        return terms

    # How it changes.

    def load(self, pool: Pool | None = None) -> None:
        """Reads, parses and counts whatever has not been."""
        with self._loading:
            self._start()
            self._scan()
            if self.loaded and not self._stale:
                return
            with rare_collection(lasting=self.background), closing(Pool(self.background)) as own:
                if not self.loaded and self._state and (parts := self._state.read()):
                    with self._writing:
                        self.index.restore(parts)
                        self._saved = None if self._buffers else self.discourse.revision
                    del parts
                self._take_in(pool or own)
            self.loaded = self.settled = True
        self.changed()

    def save_state(self) -> None:
        """Keeps the counts and the results for the next run, which then works only on what has changed."""
        with self._loading, suppress(UnicodeEncodeError):  # Half a surrogate pair, from an editor.
            if self._state and self.loaded and self._saved != self.discourse.revision:
                with self._writing:
                    self._saved, parts = self.discourse.revision, self.index.dump()
                self._state.write(parts)

    def refresh(self, paths: Collection[Path] | None = None) -> None:
        """Catches up with the disk. `paths` are known to have been touched; other changes are found by their stamps."""
        with self._loading:
            self.reload_settings(paths or ())
            self._stale |= self._disk.scan(self.config, paths or ())
            self.listed = True
            self.load()

    def watched(self) -> set[Path]:
        """The files besides documents that the findings depend on."""
        return {*self.config.glossary, *(path for extension in self.extensions for path in extension.watched())}

    def reload_settings(self, touched: Collection[Path] = ()) -> None:
        """Catches up with the configuration, the glossaries and the extensions' files."""
        with self._writing:
            self._start()
            before = self.config, self._config_problems
            try:
                self.config, self._config_problems = load_config(self.root), []
            except ConfigError as error:
                self._config_problems = [Problem(error.path, error.cause)]  # The last good settings stay in force.
            if self._reload(self.config != before[0], touched) or self._config_problems != before[1]:
                self.changed()

    def preview(self, path: Path, text: str, format: str) -> File:
        """The sentences of a text, which is not taken into the manual. The latest answer is kept."""

        def same(file: File | None) -> File | None:
            return file if file and (file.path, file.format, file.text) == (path, format, text) else None

        if known := same(self._buffers.get(path)):
            return known
        with self._previewing:
            self._previewed = same(self._previewed) or read_buffer(path, text, format, self.cache)
            return self._previewed

    def rehearse(self, file: File, strict: bool, is_wanted: Callable[[], bool]) -> None:
        """Gets the parsing done for the sentences being typed, before `set_buffer` takes them in."""

        def judge(sentence: Sentence) -> None:
            if is_wanted() and self.settled:
                self.discourse.rehearse(sentence.prose, sentence.kind, strict)

        new = [sentence for sentence in file.sentences if sentence.prose not in self.index]
        for sentence in new if len(new) <= TYPED_AT_ONCE else ():
            with suppress(Exception):  # Judging meets the same fault, and reports it.
                if is_wanted():
                    self.parser.parse(sentence.prose)
            self.index.rehearse(partial(judge, sentence))

    def set_buffer(self, path: Path, text: str, format: str) -> File:
        """An editor's text overrides the disk."""
        self._start()
        file = self.preview(path, text, format)
        if self.file(path) is not file:
            with self._urgent, closing(Pool(self.background)) as pool:
                parses = self.parser.packed((prose for prose in file.copies if prose not in self.index), pool=pool)
            with self.lock:
                self._buffers[path] = file
            self._install(path, parses)
        return file

    def drop_buffer(self, path: Path) -> None:
        with self.lock:
            if self._buffers.pop(path, None) is None:
                return
        self._disk.recheck(path)  # It may have been saved a moment ago.
        self._install(path, {})

    def rechoose(self, proses: Iterable[Prose]) -> None:
        """Asks the extensions again which parse to count for these sentences."""
        self.index.rechoose(proses)
        self.generation += 1

    def changed(self) -> None:
        """Says that findings may differ now. Any thread may call it."""
        if self._extensions is not None:
            self._apply_glossary()
        self.generation += 1
        self.on_change()

    def _take_in(self, pool: Pool) -> None:
        def progress(stage: str, done: int, total: int) -> None:
            with self._urgent:
                self.progress(stage, done, total)

        # The slow part comes first, while the counts are still whole and can go on being used.
        files = self._disk.read(self._stale, pool, progress)
        new = (prose for file in files for prose in file.copies if prose not in self.discourse)
        parses = self.parser.packed(new, progress, pool)
        self.cache.flush()
        add_many = self.index.count_many(parses, pool, progress)
        self.settled = False
        self.generation += 1
        with self._writing:
            add_many()
        for path in sorted(self._stale):
            self._install(path, parses)
        with self._writing:
            self.index.sweep()
        self._stale.clear()

    def _judged(self, paths: list[Path], strict: bool, progress: Progress) -> Judged:
        with closing(Pool()) as pool:
            self.load(None if self.background else pool)
            yield from judge_files(self.checker, list(filter(None, map(self.file, paths))), strict, progress, pool)
        self.save_state()

    def _start(self) -> list[Extension]:
        with self.lock:
            if self._extensions is None:
                decisions = Decisions(self)
                # In the order that their hooks run. Decisions come last, so that any finding can be dismissed.
                translations = Translations(self, decisions)
                self._extensions = [Restructurings(self, translations.translated), translations, decisions]
                self._reload(everything=True)
                self._apply_glossary()
            return self._extensions

    def _scan(self) -> None:
        if not self.listed:
            with self._loading:
                self._stale |= self._disk.scan(self.config)
                self.listed = True

    def _reload(self, everything: bool, touched: Collection[Path] = ()) -> bool:
        def differs(owner: object, paths: Iterable[Path]) -> bool:
            old, self._stamps[owner] = self._stamps.get(owner), {path: stamp(path) for path in paths}
            return everything or old != self._stamps[owner] or any(path in touched for path in self._stamps[owner])

        changed = differs("glossary", self.config.glossary)
        if changed:
            self._configured_glossary, problems = load_glossary(self.config)
            self._glossary_problems = [Problem(*problem) for problem in problems]
        for extension in self.extensions:
            if differs(extension, extension.watched()):
                extension.reload()
                changed = True
        return changed

    def _apply_glossary(self) -> None:
        with self.lock:
            glossary = self._configured_glossary
            for extension in self.extensions:
                glossary = extension.glossary(glossary)
            self.index.set_glossary(glossary, self.config.dialect)

    def _forced(self, prose: Prose) -> Forced:
        return next((forced for each in self.extensions if (forced := each.forced(prose)) != UNFORCED), UNFORCED)

    def _install(self, path: Path, parses: dict[Prose, bytes]) -> None:
        with self._writing:
            file = self._buffers.get(path) or self._disk.file(path)
            if file is not self.file(path):
                self.index.put(path, file, parses)
                self.generation += 1

    def _fingerprint(self) -> str:
        """Stands for everything that results depend on. Empty where they are not worth keeping."""
        if self.background or self._buffers:
            return ""
        self._scan()
        settings = repr(self.config), repr(self.glossary), *(extension.fingerprint() for extension in self.extensions)
        return key(memo.code_version(), *settings, *map(repr, self._disk.sources.values())).hex()
