"""Answers about the whole manual, which come from the cache if nothing that they depend on has changed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .files import File
from .live_settings import LiveSettings
from .pages import Pages
from .results import FileResult, Problem, Result
from .runtime import memo
from .runtime.cache import Cache, key
from .runtime.garbage import rare_collection

if TYPE_CHECKING:
    from ..analysis.store.term_list import Term

Checked = Iterator[tuple[File, FileResult]]


class Batch:
    def __init__(self, pages: Pages, settings: LiveSettings, cache: Cache, background: bool) -> None:
        self._pages = pages
        self._settings = settings
        self._cache = cache
        self._background = background

    def results(self, paths: list[Path], strict: bool, check: Callable[[list[Path]], Checked]) -> list[FileResult]:
        """`check` gets the files that have none in the cache."""
        fingerprint = self._fingerprint()
        keys = {path: key("result", fingerprint, str(strict), str(path)) for path in paths} if fingerprint else {}
        results = {path: known for path in keys if (known := memo.recall(self._cache, keys[path], FileResult))}
        if missing := [path for path in paths if path not in results]:
            with rare_collection():
                for file, result in check(missing):
                    results[file.path] = result = replace(result, skipped=file.skipped)
                    if keys and result.problems == file.problems:  # A failure may not happen again.
                        memo.remember(self._cache, keys[file.path], result)
            self._cache.flush()
        return list(results.values())

    def terms(self, find: Callable[[], list["Term"]]) -> list["Term"]:
        from ..analysis.store.term_list import Term

        fingerprint = self._fingerprint()
        terms = memo.recall(self._cache, key("terms", fingerprint), list[Term]) if fingerprint else None
        if terms is None:
            terms = find()
            if fingerprint:
                memo.remember(self._cache, key("terms", fingerprint), terms)
        return terms

    def _fingerprint(self) -> str:
        """Stands for everything that results depend on. Empty where they are not worth keeping."""
        if self._background or self._pages.buffers:
            return ""
        self._pages.listing()
        sources = map(repr, self._pages.disk.sources.values())
        return key(memo.code_version(), *self._settings.fingerprint(), *sources).hex()


def gathered(files: list[FileResult], problems: list[Problem]) -> Result:
    results = {result.path: result for result in files}
    for problem in problems:
        old = results.get(problem.path, FileResult(problem.path))
        results[problem.path] = replace(old, problems=(*old.problems, problem))
    return Result(tuple(results[path] for path in sorted(results)))
