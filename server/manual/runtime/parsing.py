"""The parser behind the cache, so that no sentence is parsed twice."""

import logging
import re
import threading
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import cache, lru_cache

from ...analysis.parser import serial
from ...analysis.parser.neural import NeuralParser, parser_version
from ...analysis.parser.parse import UNFORCED, Forced, Parse
from ...analysis.text import Prose
from .cache import BATCH, Cache, key
from .lock import FairLock
from .pool import Pool, Resident, cores, in_jobs
from .progress import PARSING, Progress, silent

log = logging.getLogger(__name__)

WORDS_IN_A_JOB = 1500  # About a sixth of a second, so that progress moves and all processes end together.
SENTENCES_FOR_A_PROCESS = 500  # About as long as a process takes to load the model.
REMEMBERED = 256  # Enough for the rewrites that are tried again after an edit. The cache has the rest.

_WORD = re.compile(r"\w+|\S")
_PLAIN_SENTENCE = Prose("Open the file.")
_model = cache(NeuralParser)  # One for the process, however many manuals it has.
_model_lock = FairLock()
_resident: Resident | None = None
_version = cache(parser_version)


class UnparsableError(ValueError):
    """The parser refused one sentence, or failed on it."""


def parse_in_another_process() -> None:
    """For a process that has to stay responsive. The model starts to load now, on another core."""
    global _resident
    if _resident is None:
        _resident = Resident()
        threading.Thread(target=_resident.call, args=(_parse_here, []), daemon=True).start()


@cache
def _check_model() -> None:
    """A damaged model raises here, once. Otherwise every sentence would be reported as unparsable."""
    _model().parse(_PLAIN_SENTENCE)


def _parse_here(job: list[tuple[Prose, Forced]]) -> list[bytes | str]:
    """The stored form of each parse, or why there is none."""
    with _model_lock:
        _check_model()
        try:
            return list(map(serial.dumps, _model().parse_many(job)))
        except Exception as error:
            if len(job) == 1:
                return [_cause(error, job[0][0])]
    # One sentence must not cost the others their parses.
    return [answer for sentence in job for answer in _parse_here([sentence])]


def _cause(error: Exception, prose: Prose) -> str:
    if isinstance(error, ValueError):
        return str(error)
    log.error("The parser failed on %r", prose.text, exc_info=error)
    return f"an internal error ({error!r})"


def _parse(job: list[tuple[Prose, Forced]]) -> list[bytes | str]:
    return _resident.call(_parse_here, job) if _resident else _parse_here(job)


def _jobs(proses: list[Prose]) -> list[list[tuple[Prose, Forced]]]:
    """Sentences of about one length go together, because the model runs those as one batch."""
    # In a server, a sentence being typed waits for the current job, so jobs are smaller.
    limit = WORDS_IN_A_JOB // 3 if _resident else WORDS_IN_A_JOB
    sized = sorted(((len(_WORD.findall(prose.text)) + 2, prose) for prose in proses), reverse=True)
    return in_jobs(((words, (prose, UNFORCED)) for words, prose in sized), limit)


def _key(prose: Prose, forced: Forced = UNFORCED) -> bytes:
    return key("parse", _version(), prose.text, str([*map(tuple, prose.names)]), str((forced.pos, forced.arcs)))


def _load(data: bytes | None) -> Parse | None:
    try:
        return None if data is None else serial.loads(data)
    except ValueError:
        return None


class CachingParser:
    """Thread-safe. Even a new parse goes through its stored form, so that cold and warm runs cannot differ."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache
        self._remembered = lru_cache(REMEMBERED)(self._fetch)

    def parse(self, prose: Prose, forced: Forced = UNFORCED) -> Parse:
        return self._remembered(prose, forced)

    def parse_many(
        self, proses: Iterable[Prose], progress: Progress | None = None, pool: Pool | None = None
    ) -> dict[Prose, Parse]:
        return {prose: serial.loads(data) for prose, data in self.packed(proses, progress, pool).items()}

    def packed(
        self, proses: Iterable[Prose], progress: Progress | None = None, pool: Pool | None = None
    ) -> dict[Prose, bytes]:
        """The stored forms. Uses every core if there is much to do. A sentence that cannot be parsed is left out."""
        progress = progress or silent
        wanted = list(dict.fromkeys(proses))
        parses: dict[Prose, bytes] = {}
        for start in range(0, len(wanted), BATCH):
            keys = {_key(prose): prose for prose in wanted[start : start + BATCH]}
            parses |= {keys[found]: data for found, data in self._cache.get_many(keys).items()}
            progress(PARSING, len(parses), len(wanted))

        for prose, data in self._parse_anew([prose for prose in wanted if prose not in parses], pool):
            parses[prose] = data
            progress(PARSING, len(parses), len(wanted))
        return parses

    def _parse_anew(self, proses: list[Prose], pool: Pool | None) -> Iterator[tuple[Prose, bytes]]:
        worth = len(proses) // SENTENCES_FOR_A_PROCESS
        if _resident and (cores() <= 2 or not worth):  # The resident and this process fill two cores.
            worth = 0
            if pool:
                pool.close()  # A worker that has been reading would load a second model.
        with closing(Pool()) as own, closing((pool or own).map(_parse, _jobs(proses), worth)) as answers:
            for job, answer in answers:
                for (prose, _), data in zip(job, answer, strict=True):
                    if isinstance(data, bytes):
                        self._cache.put(_key(prose), data)
                        yield prose, data

    def _fetch(self, prose: Prose, forced: Forced) -> Parse:
        if parse := _load(self._cache.get(_key(prose, forced))):
            return parse
        [data] = _parse([(prose, forced)])
        if isinstance(data, str):
            raise UnparsableError(data)
        self._cache.put(_key(prose, forced), data)
        return serial.loads(data)
