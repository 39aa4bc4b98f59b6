"""The editor behind the cache, so that no sentence is proofread twice."""

from collections.abc import Iterable, Iterator
from contextlib import closing

from msgspec import msgpack

from ...analysis.editor.neural import NeuralEditor
from ...analysis.editor.results import Proofreading
from ...analysis.editor.words import words_of
from ...analysis.text import Kind, Prose
from . import memo
from .cache import BATCH, Cache, key
from .failure import Failure, attempt
from .lock import FairLock
from .pool import Pool, in_jobs

PIECES_IN_A_JOB = 2000  # Under a second, so that progress moves and all processes end together.
PIECES_BETWEEN_TICKS = 200  # Without a pool. A server gives way to the next edit between two jobs.
READ_FOR_A_PROCESS = 150  # About as long as a process takes to load the model.

Passage = tuple[Prose, Kind]


def _key(prose: Prose, kind: Kind) -> bytes:
    return key("proofreading", memo.editor_version(), kind, prose.text, str([*map(tuple, prose.names)]))


def _length(passage: Passage) -> int:
    """About the pieces that the model gets."""
    return len(words_of(passage[0])) + 2


def _read(job: list[Passage]) -> list[bytes]:
    """Nothing if it fails. `proofread` then meets the failure again, where it is reported with its place."""
    read = attempt(NeuralEditor().proofread_many, job)
    return [] if isinstance(read, Failure) else list(map(msgpack.encode, read))


class CachingEditor:
    """Thread-safe. Call `prepare` before taking the index's lock, so that `proofread` only looks its answer up."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache
        self._reading = FairLock()  # Two threads mostly want the same sentence, and the second finds it read.

    def proofread(self, prose: Prose, kind: Kind) -> Proofreading:
        name = _key(prose, kind)
        if (known := memo.recall(self._cache, name, Proofreading)) is None:
            with self._reading:
                if (known := memo.recall(self._cache, name, Proofreading)) is None:
                    known = NeuralEditor().proofread(prose, kind)
                    memo.remember(self._cache, name, known)
        return known

    def unread(self, passages: Iterable[Passage]) -> list[Passage]:
        wanted, found = list(dict.fromkeys(passages)), []
        for start in range(0, len(wanted), BATCH):
            keys = {_key(*passage): passage for passage in wanted[start : start + BATCH]}
            known = self._cache.get_many(keys)
            found += [passage for name, passage in keys.items() if name not in known]
        return found

    def prepare(self, passages: list[Passage], pool: Pool | None = None) -> Iterator[None]:
        """Reads the sentences, on every core if it has a pool. It yields once for each."""
        sized = [(_length(passage), passage) for passage in passages]
        if pool is None:
            answers = ((job, _read(job)) for job in in_jobs(sized, PIECES_BETWEEN_TICKS))
        else:  # Sentences of about one length go together, because the model runs those as one batch.
            jobs = in_jobs(sorted(sized, key=lambda each: each[0], reverse=True), PIECES_IN_A_JOB)
            answers = pool.map(_read, jobs, len(passages) // READ_FOR_A_PROCESS)
        with closing(answers):
            for job, answer in answers:
                for passage, data in zip(job, answer, strict=False):
                    self._cache.put(_key(*passage), data)
                yield from (None for _ in job)
        self._cache.flush()  # The workers that analyse read it from there.
