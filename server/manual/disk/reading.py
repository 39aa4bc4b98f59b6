"""From bytes on disk, or an editor's text, to files. Documents are cached by their text."""

import logging
import os
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...readers import Blocks, Document, ReadError, decode, dumps, loads, max_bytes, read, reader_version
from ..files import File, digest
from ..runtime.cache import Cache, key
from ..runtime.pool import Pool
from ..runtime.progress import READING, Progress
from ..settings.inputs import InputError, read_bytes

log = logging.getLogger(__name__)

CHARACTERS_FOR_A_PROCESS = 300_000  # About as long to read as a process takes to start.

Stamp = tuple[int, ...]
_Job = tuple[str, str, Path, Blocks]  # It starts with the text and its format.


def stamp(path: Path) -> Stamp:
    """Changes when the file does, and is empty if there is none."""
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


@dataclass(frozen=True, slots=True)
class Source:
    """A file's bytes. Sources that are equal give equal files."""

    path: Path
    format: str
    digest: str = ""
    error: str = ""
    blocks: Blocks = ()
    data: bytes = field(default=b"", compare=False, repr=False)
    stamp: Stamp = field(default=(), compare=False, repr=False)


def fetch(path: Path, format: str, blocks: Blocks = ()) -> Source:
    before = stamp(path)  # Taken first, so that a write during the read shows as a change.
    try:
        data = read_bytes(path, max_bytes(format))
    except InputError as error:
        return Source(path, format, error=error.cause, stamp=before)
    return Source(path, format, digest(data), blocks=blocks, data=data, stamp=before)


def read_buffer(path: Path, text: str, format: str, blocks: Blocks, cache: Cache) -> File:
    """Nothing is stored: most of what is typed is never seen again."""
    file = File(path, text, format, blocks=blocks)
    return _recall(file, cache) or _with(file, _read((text, format, path, blocks)))


def read_sources(sources: Iterable[Source], cache: Cache, pool: Pool, progress: Progress) -> Iterator[File]:
    """In any order."""
    wanted = list(sources)
    missing: dict[Path, File] = {}
    done = 0
    for source in wanted:
        file = _decoded(source, cache)
        if known := file if file.error else _recall(file, cache):
            yield known
            progress(READING, done := done + 1, len(wanted))
        else:
            missing[file.path] = file

    jobs = sorted(
        ((file.text, file.format, path, file.blocks) for path, file in missing.items()), key=lambda job: -len(job[0])
    )
    worth = min(len(jobs) - 1, sum(len(job[0]) for job in jobs) // CHARACTERS_FOR_A_PROCESS)
    with closing(pool.map(_read_stored, jobs, max(worth, 0))) as answers:
        for (_, _, path, _), answer in answers:
            if isinstance(answer, bytes):
                cache.put(_key(missing[path]), answer)
            yield _with(missing[path], loads(answer) if isinstance(answer, bytes) else answer)
            progress(READING, done := done + 1, len(wanted))


def _decoded(source: Source, cache: Cache) -> File:
    file = File(source.path, "", source.format, source.digest, error=source.error, blocks=source.blocks)
    try:
        return file if source.error else replace(file, text=_text(source, cache))
    except Exception as error:
        return replace(file, error=_cause(error, source.path))


def _text(source: Source, cache: Cache) -> str:
    if source.format != "word":
        return decode(source.data, source.format).text
    name = key("transcript", reader_version(), source.digest)  # Unpacking takes longer than a check from the cache.
    if (text := cache.get(name)) is None:
        cache.put(name, text := decode(source.data, source.format).text.encode())
    return text.decode()


def _key(file: File) -> bytes:
    return key("document", reader_version(), file.format, repr(file.blocks), file.text)


def _recall(file: File, cache: Cache) -> File | None:
    with suppress(ValueError):
        if data := cache.get(_key(file)):
            return _with(file, loads(data))
    return None


def _with(file: File, answer: Document | str) -> File:
    return replace(file, error=answer) if isinstance(answer, str) else replace(file, document=answer)


def _read(job: _Job) -> Document | str:
    """The document, or why there is none."""
    text, format, path, blocks = job
    try:
        return read(text, format, blocks=blocks)
    except Exception as error:
        return _cause(error, path)


def _read_stored(job: _Job) -> bytes | str:
    answer = _read(job)
    return answer if isinstance(answer, str) else dumps(answer)


def _cause(error: Exception, path: Path) -> str:
    if isinstance(error, ReadError):
        return str(error)
    log.error("The reader failed on %s", path, exc_info=error)
    return f"could not be read because of an internal error ({error!r})"
