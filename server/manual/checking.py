"""The findings of many files at once: from the cache, or else with the parsing spread over the cores."""

from collections.abc import Iterator
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ..analysis.text import Prose
from .files import File
from .judging import judge_file
from .results import FileResult, Result
from .runtime import memo
from .runtime.cache import key
from .runtime.garbage import rare_collection
from .runtime.pool import Pool
from .runtime.progress import CHECKING, REPAIRS, Progress

if TYPE_CHECKING:
    from .manual import Manual


def check_files(manual: "Manual", paths: list[Path], strict: bool, fingerprint: str, progress: Progress) -> Result:
    """Results are kept under the fingerprint, unless it is empty."""
    keys = {path: key("result", fingerprint, str(strict), str(path)) for path in paths} if fingerprint else {}
    results = {path: known for path in keys if (known := memo.recall(manual.cache, keys[path], FileResult))}
    if missing := [path for path in paths if path not in results]:
        with rare_collection():
            for file, result in _judged(manual, missing, strict, progress):
                results[file.path] = result
                if keys and result.problems == file.problems:  # A failure may not happen again.
                    memo.remember(manual.cache, keys[file.path], result)
        manual.cache.flush()
    for problem in manual.problems():
        old = results.get(problem.path, FileResult(problem.path))
        results[problem.path] = FileResult(old.path, old.findings, old.summary, (*old.problems, problem))
    return Result(tuple(results[path] for path in sorted(results)))


def _judged(manual: "Manual", paths: list[Path], strict: bool, progress: Progress) -> Iterator[tuple[File, FileResult]]:
    with closing(Pool(manual.background)) as pool:
        manual.load(pool)
        files = list(filter(None, map(manual.file, paths)))
        manual.parser.prepare(_repairs(manual, files), pool, partial(progress, REPAIRS))
    done, total = 0, sum(len(file.sentences) for file in files)

    def tick() -> None:
        nonlocal done
        progress(CHECKING, done := done + 1, total)

    for file in files:
        yield file, judge_file(manual, file, strict, tick)


def _repairs(manual: "Manual", files: list[File]) -> list[Prose]:
    """Judging parses each likely repair. Done beforehand, that work goes in batches and on every core."""
    proses: list[Prose] = []
    for prose, kind in {(sentence.prose, sentence.kind) for file in files for sentence in file.sentences}:
        with manual.lock, suppress(Exception):  # Judging meets the same fault, and reports it.
            proses += manual.discourse.repaired(prose, kind)
    return proses
