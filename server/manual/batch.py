"""The findings of many files at once: from the cache, or else with the judging spread over the cores."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from .checker import Checker
from .files import File
from .index import Index
from .results import FileResult, Problem, Result
from .runtime import memo
from .runtime.cache import Cache, key
from .runtime.garbage import rare_collection
from .runtime.pool import Pool, cores
from .runtime.progress import CHECKING, Progress

if TYPE_CHECKING:
    from ..analysis.discourse import Question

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


def judge_files(checker: Checker, files: list[File], strict: bool, progress: Progress, pool: Pool) -> Judged:
    """Only the sentences whose evidence has changed are judged again."""
    index = checker.index
    asked = dict.fromkeys((sentence.prose, sentence.kind, strict) for file in files for sentence in file.sentences)
    with index.lock:
        questions = [each for each in asked if each[0] in index.discourse and not index.discourse.kept_result(each)]
    for done, _ in enumerate(_answer(index, questions, pool), 1):
        progress(CHECKING, done, len(questions))
    for file in files:
        yield file, checker.file(file, strict)


def _answer(index: Index, questions: list["Question"], pool: Pool) -> Iterator[None]:
    from .runtime import workers  # Slow to import, as the rules are.

    copy, copies = None, workers.copies_for(len(questions), len(index.discourse.sentences()))
    pool.shrink(copies)  # Those that parsed hold a model each.
    if copies and cores() > 1:
        with index.lock, suppress(UnicodeEncodeError):  # Half a surrogate pair, from an editor.
            copy, version = (index.discourse.settings, index.discourse.dump(results=False)), index.discourse.version
    if copy is None:
        yield from map(index.prepare, questions)
        return
    for question, answer in workers.judged(questions, copy, index.prepare, pool, copies):
        if answer:
            with index.lock:
                index.discourse.adopt(question, answer, version)
        yield
