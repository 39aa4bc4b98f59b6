"""The parser behind the cache, so that no sentence is parsed twice."""

import logging
import threading
from collections.abc import Iterable
from contextlib import closing, suppress
from functools import cache, lru_cache

from ..analysis.parser import serial
from ..analysis.parser.neural import NeuralParser, parser_version
from ..analysis.parser.parse import UNFORCED, Forced, Parse
from ..analysis.text import Prose
from .cache import BATCH, Cache, key
from .lock import FairLock
from .pool import Pool, Resident, cores
from .progress import PARSING, Progress, silent

log = logging.getLogger(__name__)

SENTENCES_IN_A_JOB = 32  # About a tenth of a second, so that progress moves and all processes end together.
SENTENCES_FOR_A_PROCESS = 500  # About as long as a process takes to load the model.
REMEMBERED = 1024  # Enough for the rewrites of the open files.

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
        threading.Thread(target=_resident.call, args=(_parse_here, (_PLAIN_SENTENCE, UNFORCED)), daemon=True).start()


@cache
def _check_model() -> None:
    """Raises if the model cannot parse at all, which must not pass for a fault of each sentence."""
    _model().parse(_PLAIN_SENTENCE)


def _parse_here(job: tuple[Prose, Forced]) -> bytes | str:
    """The stored form of the parse, or why there is none."""
    with _model_lock:
        _check_model()
        try:
            return serial.dumps(_model().parse(*job))
        except ValueError as error:
            return str(error)
        except Exception as error:
            log.exception("The parser failed on %r", job[0].text)
            return f"an internal error ({error!r})"


def _parse(prose: Prose, forced: Forced = UNFORCED) -> bytes:
    answer = _resident.call(_parse_here, (prose, forced)) if _resident else _parse_here((prose, forced))
    if isinstance(answer, str):
        raise UnparsableError(answer)
    return answer


def _parse_job(proses: list[Prose]) -> dict[Prose, bytes]:
    parses = {}
    for prose in proses:
        with suppress(UnparsableError):
            parses[prose] = _parse(prose)
    return parses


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
        """Uses every core if there is much to do. A sentence that cannot be parsed is left out."""
        progress = progress or silent
        wanted = list(dict.fromkeys(proses))
        parses: dict[Prose, Parse] = {}
        for start in range(0, len(wanted), BATCH):
            keys = {_key(prose): prose for prose in wanted[start : start + BATCH]}
            for found, data in self._cache.get_many(keys).items():
                if parse := _load(data):
                    parses[keys[found]] = parse
            progress(PARSING, len(parses), len(wanted))

        missing = [prose for prose in wanted if prose not in parses]
        jobs = [missing[start : start + SENTENCES_IN_A_JOB] for start in range(0, len(missing), SENTENCES_IN_A_JOB)]
        # A resident model and this process already fill two cores.
        worth = 0 if _resident and cores() <= 2 else len(missing) // SENTENCES_FOR_A_PROCESS
        with closing(Pool()) as own, closing((pool or own).map(_parse_job, jobs, worth)) as answers:
            for job, answer in answers:
                for prose in filter(answer.__contains__, job):
                    self._cache.put(_key(prose), answer[prose])
                    parses[prose] = serial.loads(answer[prose])
                progress(PARSING, len(parses), len(wanted))
        return parses

    def _fetch(self, prose: Prose, forced: Forced) -> Parse:
        if parse := _load(self._cache.get(_key(prose, forced))):
            return parse
        data = _parse(prose, forced)
        self._cache.put(_key(prose, forced), data)
        return serial.loads(data)
