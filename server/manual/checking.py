"""The findings of many files at once: from the cache, or else with the parsing spread over the cores."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from ..analysis.second_reader.reader import Words
from .files import File
from .index import Index
from .judging import Judge
from .results import FileResult, Problem, Result
from .runtime import memo
from .runtime.cache import Cache, key
from .runtime.garbage import rare_collection
from .runtime.progress import CHECKING, Progress

Judged = Iterator[tuple[File, FileResult]]


def check_files(
    paths: list[Path],
    strict: bool,
    cache: Cache,
    fingerprint: str,
    judged: Callable[[list[Path]], Judged],
    problems: Callable[[], list[Problem]],
) -> Result:
    """Results are kept under the fingerprint, unless it is empty. `judged` gets the files that have none kept."""
    keys = {path: key("result", fingerprint, str(strict), str(path)) for path in paths} if fingerprint else {}
    results = {path: known for path in keys if (known := memo.recall(cache, keys[path], FileResult))}
    if missing := [path for path in paths if path not in results]:
        with rare_collection():
            for file, result in judged(missing):
                results[file.path] = result
                if keys and result.problems == file.problems:  # A failure may not happen again.
                    memo.remember(cache, keys[file.path], result)
        cache.flush()
    for problem in problems():
        old = results.get(problem.path, FileResult(problem.path))
        results[problem.path] = FileResult(old.path, old.findings, old.summary, (*old.problems, problem))
    return Result(tuple(results[path] for path in sorted(results)))


def judge_files(judge: Judge, files: list[File], strict: bool, progress: Progress) -> Judged:
    done, total = 0, sum(len(file.sentences) for file in files)

    def tick() -> None:
        nonlocal done
        progress(CHECKING, done := done + 1, total)

    with judge.index.second_reader.reading_ahead(_suspects(judge.index, files)):
        for file in files:
            yield file, judge.file(file, strict, tick)


def _suspects(index: Index, files: list[File]) -> Iterator[Words]:
    for prose, kind in dict.fromkeys((sentence.prose, sentence.kind) for file in files for sentence in file.sentences):
        words = None
        with index.lock, suppress(Exception):  # Judging meets the same fault, and reports it.
            words = index.discourse.suspect_words(prose, kind)
        if words:
            yield words
