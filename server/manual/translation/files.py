"""Finds and reads the files of translation memories."""

import glob
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ...analysis.translation.aligning.pairs import Passages
from ...readers import ReadError, reader_version
from ...readers.memory.reader import Original, Read, read_memory, read_originals
from ..disk.discovery import absolute
from ..files import digest
from ..results import Position, Problem
from ..runtime import memo
from ..runtime.cache import Cache, key
from ..settings.config import Memory
from ..settings.inputs import InputError, read_bytes

EXTENSIONS = (".po", ".xlf", ".xliff", ".tmx")
MAX_BYTES = 100 << 20  # About 200,000 pairs of TMX, which take hours to parse.


class MemoryFile(NamedTuple):
    path: Path
    language: str | None = None


class Contents(NamedTuple):
    entries: dict[Path, list[Passages]]
    problems: list[Problem]
    digest: str  # Of everything that was read.


def memory_files(root: Path, memories: Iterable[Memory]) -> list[MemoryFile]:
    """A pattern that matches nothing stands for itself, so that reading it says so."""
    files = []
    for memory in memories:
        named = root / memory.pattern
        matches = [named] if os.path.exists(named) else _glob(root, memory.pattern)
        paths = [path for match in matches for path in (_glob(match, "**/*") if os.path.isdir(match) else [match])]
        paths = [path for path in paths if path == named or (path.suffix.lower() in EXTENSIONS and path.is_file())]
        files += [MemoryFile(absolute(path), memory.language) for path in paths or [named]]
    return list(dict.fromkeys(files))


def _glob(folder: Path, pattern: str) -> list[Path]:
    return sorted(folder / match for match in glob.glob(pattern, root_dir=folder, recursive=True))


def holds_translations(path: Path) -> bool:
    """A file that cannot be read may hold some."""
    try:
        if not path.is_file() or not path.stat().st_size:
            return False
        return any(read_memory(read_bytes(path, MAX_BYTES), path))
    except (OSError, InputError, ReadError):
        return True


def read_memories(files: Iterable[MemoryFile], cache: Cache) -> Contents:
    entries: dict[Path, list[Passages]] = {}
    problems, keys = [], []
    for path, language in files:
        try:
            if not os.path.isfile(path) and (os.path.isdir(path) or glob.has_magic(str(path))):
                raise InputError(path, f"no translation memory is there ({', '.join(EXTENSIONS)})")
            data = read_bytes(path, MAX_BYTES)
            keys.append(key("memory", reader_version(), memo.code_version(), str(path), language or "", digest(data)))
            read = memo.recall(cache, keys[-1], Read)
            if read is None:
                read = read_memory(data, path, language)
                memo.remember(cache, keys[-1], read)
            entries.setdefault(path, []).extend(read.entries)
            problems += [
                Problem(path, f"skipped an entry: {cause}", Position(line, 1)) for line, cause in read.problems
            ]
        except InputError as error:
            problems.append(Problem(path, error.cause))
        except ReadError as error:
            problems.append(Problem(path, str(error)))
    return Contents(entries, problems, key(*map(bytes.hex, keys)).hex())


def originals_in(files: Iterable[MemoryFile], code: str, cache: Cache) -> list[tuple[Path, Original]]:
    """The entries in one language as they are written. `read_memories` tells of the files that cannot be read."""
    originals = []
    for path, language in files:
        with suppress(InputError, ReadError):
            data = read_bytes(path, MAX_BYTES)
            name = key(
                "originals", reader_version(), memo.code_version(), str(path), language or "", code, digest(data)
            )
            found = memo.recall(cache, name, list[Original])
            if found is None:
                memo.remember(cache, name, found := read_originals(data, path, language, code))
            originals += [(path, original) for original in found]
    return originals
