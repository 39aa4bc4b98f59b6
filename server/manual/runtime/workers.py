"""Counting and analysing on every core. What is here runs in a worker too."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing

from ...analysis.discourse import Discourse, Question, Settings
from ...analysis.parser import serial
from ...analysis.store.record import Record
from ...analysis.store.table import Tally, tally_of
from ...analysis.text import Prose
from .cache import Cache
from .failure import Failure, attempt
from .parsing import CachingParser
from .pool import Pool
from .proofreading import CachingEditor

COUNTED_IN_A_JOB, COUNTED_FOR_A_PROCESS = 500, 5000
ANALYSED_IN_A_JOB, ANALYSED_FOR_A_PROCESS = 25, 500  # Fewer are done before a worker has copied the store.

# Each copy takes the memory of the store and both models, so a larger manual gets fewer, and the largest none.
MOST_COPIES, MOST_COPIED_SENTENCES = 3, 60_000

Answer = bytes | None  # For `Discourse.adopt`.

_copy: tuple[Discourse, Cache] | None = None


def _count(job: list[tuple[Prose, bytes]]) -> Tally:
    return tally_of(serial.loads(parse) for _, parse in job)


def counted(parses: Mapping[Prose, bytes], pool: Pool) -> Iterator[tuple[list[Record], Tally]]:
    rows = list(parses.items())
    jobs = [rows[start : start + COUNTED_IN_A_JOB] for start in range(0, len(rows), COUNTED_IN_A_JOB)]
    with closing(pool.map(_count, jobs, len(rows) // COUNTED_FOR_A_PROCESS)) as answers:
        for job, tally in answers:
            yield [Record(*row) for row in job], tally


def _take_copy(job: tuple[Settings, list[bytes]]) -> None:
    global _copy
    settings, parts = job
    cache = Cache()
    _copy = Discourse(CachingParser(cache), *settings, CachingEditor(cache)), cache
    _copy[0].load(parts)


def _analyse_copy(questions: Sequence[Question]) -> list[Answer]:
    assert _copy
    discourse, cache = _copy
    dumped = [attempt(discourse.dump_result, question) for question in questions]
    cache.flush()
    return [None if isinstance(each, Failure) else each for each in dumped]


def copies_for(questions: int, sentences: int) -> int:
    """How many workers should analyse on a copy of a discourse of that many sentences."""
    return min(questions // ANALYSED_FOR_A_PROCESS, MOST_COPIES, MOST_COPIED_SENTENCES // max(sentences, 1))


def analysed(
    questions: Sequence[Question],
    copy: tuple[Settings, list[bytes]],
    here: Callable[[Question], None],
    pool: Pool,
    copies: int,
) -> Iterator[tuple[Question, Answer]]:
    """Workers analyse some of the questions on a copy of the discourse. The rest go to `here`, and have no answer."""

    def analyse_here(job: Sequence[Question]) -> list[Answer]:
        for question in job:
            here(question)
        return [None] * len(job)

    jobs = [questions[start : start + ANALYSED_IN_A_JOB] for start in range(0, len(questions), ANALYSED_IN_A_JOB)]
    with closing(pool.map(_analyse_copy, jobs, copies, first=(_take_copy, copy), here=analyse_here)) as answers:
        for job, answer in answers:
            yield from zip(job, answer, strict=True)
