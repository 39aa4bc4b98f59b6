"""A manual: its pages, what they teach, and the findings. The command line and the server share this class.

Locks are taken in one order: `loader.loading` for a whole load, then `index.writing` for one change, then `lock` for a
moment's use of the index. Every other lock is private to its class, which takes none of these three while it holds it.
"""

from collections.abc import Callable, Collection, Iterable
from contextlib import AbstractContextManager, closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from ..analysis.text import Prose
from ..readers import Sentence
from .batch import Batch, Checked, gathered
from .checker import Checker
from .decisions.extension import Decisions
from .extensions import Extension
from .files import File
from .index import Index
from .live_settings import LiveSettings
from .loader import Loader
from .pages import Pages
from .preparer import Preparer
from .results import Problem, Result
from .runtime.cache import Cache
from .runtime.parsing import CachingParser
from .runtime.pool import Pool
from .runtime.progress import Progress, silent
from .runtime.proofreading import CachingEditor
from .runtime.states import StateFile
from .settings.config import Config
from .translation.extension import Translations

if TYPE_CHECKING:
    from ..analysis.discourse import Discourse
    from ..analysis.store.term_list import Term

Wanted = TypeVar("Wanted", bound=Extension)


class Manual(AbstractContextManager["Manual", None]):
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
        self.root = config.root
        self.background = background
        self.progress = progress or silent
        self.on_change: Callable[[], None] = lambda: None
        self.cache = Cache()
        self.parser = CachingParser(self.cache)
        self.pages = Pages(config, self.cache, extra, alone)
        self.index: Index = Index(
            self.root, self.parser, CachingEditor(self.cache), lambda prose: self.settings.forced(prose)
        )
        self.lock = self.index.lock
        self.settings = LiveSettings(config, self.index, partial(_extensions_of, self))
        state = None if alone else StateFile(self.cache.path.parent, self.root)
        self.loader = Loader(self.pages, self.index, self.cache, state, background)
        self.preparer = Preparer(self.index)
        self._batch = Batch(self.pages, self.settings, self.cache, background)
        self._checked: tuple[object, Result] | None = None  # The latest result, and what it was for.

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.settings.close()
        self.cache.close()

    # What there is.

    @property
    def config(self) -> Config:
        return self.settings.config

    @property
    def discourse(self) -> "Discourse":
        return self.index.discourse

    def extension(self, kind: type[Wanted]) -> Wanted:
        return next(extension for extension in self.settings.extensions() if isinstance(extension, kind))

    def paths(self, under: Iterable[Path] | None = None) -> list[Path]:
        return self.pages.paths(under)

    def read(self, paths: Iterable[Path] | None = None) -> list[File]:
        """The files at or under the paths, without parsing them."""
        return self.pages.read(self.paths(paths), self.background, self.progress)

    def file(self, path: Path) -> File | None:
        """A file that has been loaded."""
        return self.index.places.files.get(path)

    def copies(self, prose: Prose) -> list[tuple[File, Sentence]]:
        return self.index.places.copies(prose)

    def problems(self) -> list[Problem]:
        """Faults that belong to no document: in the configuration, a glossary or a folder."""
        return [*self.settings.problems(), *(Problem(*problem) for problem in self.pages.disk.listing.problems)]

    # What it says.

    @property
    def checker(self) -> Checker:
        """With the settings of this moment, so do not keep it."""
        decisions, translations = self.extension(Decisions), self.extension(Translations)
        reviews = [extension.review for extension in self.settings.extensions()]
        return Checker(
            self.index, self.config, reviews, lambda: (decisions.contents.decisions, translations.translated())
        )

    def check(
        self, paths: Iterable[Path] | None = None, *, strict: bool | None = None, progress: Progress | None = None
    ) -> Result:
        """The findings at or under the paths. If nothing has changed, they come from the cache."""
        strict = self.config.strict if strict is None else strict
        wanted = self.paths(paths)
        basis = self.index.generation, strict, wanted
        if self._checked is None or self._checked[0] != basis:
            check = partial(_checked_anew, self, strict, progress or self.progress)
            self._checked = basis, gathered(self._batch.results(wanted, strict, check), self.problems())
        return self._checked[1]

    def terms(self) -> list["Term"]:
        def find() -> list["Term"]:
            self.load()
            with self.lock:
                return self.discourse.terms()

        return self._batch.terms(find)

    # How it changes.

    def load(self, pool: Pool | None = None) -> None:
        """Reads, parses and counts whatever has not been."""
        self.settings.extensions()  # The decisions say which parses to count.
        if self.loader.load(self.progress, pool):
            self.changed()

    def refresh(self, paths: Collection[Path] | None = None) -> None:
        """Catches up with the disk. `paths` are known to have been touched; other changes are found by their stamps."""
        with self.loader.loading:
            self.reload_settings(paths or ())
            self.pages.scan(self.config, paths or ())
            self.load()

    def reload_settings(self, touched: Collection[Path] = ()) -> None:
        """Catches up with the configuration, the glossaries and the extensions' files."""
        with self.index.writing:
            if self.settings.reload(touched):
                self.changed()

    def set_buffer(self, path: Path, text: str, format: str) -> File:
        """An editor's text overrides the disk."""
        self.settings.extensions()
        file = self.pages.preview(path, text, format)
        self.loader.open(file)
        return file

    def drop_buffer(self, path: Path) -> None:
        self.loader.close(path)

    def changed(self) -> None:
        """Says that findings may differ now. Any thread may call it."""
        self.settings.apply()
        self.index.generation += 1
        self.on_change()


def _extensions_of(manual: Manual) -> list[Extension]:
    """In the order that their hooks run. Decisions come last, so that any finding can be dismissed."""
    decisions = Decisions(manual)
    return [Translations(manual, decisions), decisions]


def _checked_anew(manual: Manual, strict: bool, progress: Progress, paths: list[Path]) -> Checked:
    """Only the sentences, sections and groups whose evidence has changed go to the rules."""
    with closing(Pool()) as pool:
        manual.load(None if manual.background else pool)
        checker, files = manual.checker, list(filter(None, map(manual.file, paths)))
        manual.preparer.prepare((sentence for file in files for sentence in file.sentences), strict, progress, pool)
        yield from ((file, checker.file(file, strict)) for file in files)
    manual.loader.save()
