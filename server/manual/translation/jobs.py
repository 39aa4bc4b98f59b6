"""The two slow steps from memory files to what a manual needs. A server runs them in another process."""

import ctypes
import os
import sys
from collections import defaultdict
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ...analysis.glossary import Glossary
from ...analysis.learning.decision import Link
from ...analysis.translation.aligning.pairs import Passages
from ...analysis.translation.languages.language import missing_extra
from ...analysis.translation.terms.vocabulary import Vocabulary
from ...readers.memory.language import UNKNOWN
from ..results import Position, Problem
from ..runtime import memo
from ..runtime.cache import Cache, key
from ..runtime.progress import Progress, silent
from .files import MemoryFile, read_memories

NICEST = 19
IDLE_PRIORITY_CLASS = 0x40
NO_LANGUAGE = 'it does not say which language it is in. Name one in the settings: { path = "...", language = "de" }'


class Matches(NamedTuple):
    languages: dict[str, tuple[str, ...]]  # Of each English sentence that has been translated.
    problems: list[Problem]
    digest: str


class Inputs(NamedTuple):
    files: tuple[MemoryFile, ...]
    glossary: Glossary
    links: tuple[Link, ...]


def find_matches(files: tuple[MemoryFile, ...], cache: Cache) -> Matches:
    contents = read_memories(files, cache)
    languages: dict[str, set[str]] = defaultdict(set)
    problems = list(contents.problems)
    for path, entries in contents.entries.items():
        for entry in usable({path: entries}):
            for prose in entry.source:
                languages[prose.text].add(entry.language)
        for code in sorted({entry.language for entry in entries}):
            if message := NO_LANGUAGE if code == UNKNOWN else missing_extra(code):
                problems.append(Problem(path, message, Position(1, 1)))
    digest = key(contents.digest, *(problem.message for problem in problems)).hex()
    return Matches({text: tuple(sorted(codes)) for text, codes in languages.items()}, problems, digest)


def usable(entries: dict[Path, list[Passages]]) -> list[Passages]:
    """Files that name no language may each be in another, and would seem to disagree."""
    return [entry for file in entries.values() for entry in file if entry.language != UNKNOWN]


def find_vocabularies(inputs: Inputs, digest: str, cache: Cache, progress: Progress = silent) -> dict[str, Vocabulary]:
    """`digest` is that of the files' matches."""
    name = key("vocabularies", digest, repr(inputs.glossary), repr(inputs.links))
    found = memo.recall(cache, name, dict[str, Vocabulary])
    if found is None:
        from ...analysis.translation.terms.collecting import collect
        from .aligning import align_memory, prescribed

        entries = usable(read_memories(inputs.files, cache).entries)
        aligned = align_memory(entries, cache, inputs.glossary, inputs.links, progress)
        found = {code: collect(pairs, prescribed(inputs.glossary, code)) for code, pairs in aligned.items()}
        memo.remember(cache, name, found)
    return found


class Abandoned(Exception):
    """The work is no longer wanted."""


@dataclass
class Task:
    """The steps as a pool's function. If its worker is stopped the pool calls it here, where it knows to give up."""

    inputs: Inputs
    owner: int  # The server's process.
    is_abandoned: bool = False

    def __call__(self, digest: str | None) -> Matches | dict[str, Vocabulary]:
        self._check()
        if os.getpid() != self.owner:
            _give_way()
        with closing(Cache()) as cache:
            if digest is None:
                return find_matches(self.inputs.files, cache)
            return find_vocabularies(self.inputs, digest, cache, self._check)

    def _check(self, *_: object) -> None:
        if self.is_abandoned:
            raise Abandoned


def _give_way() -> None:
    """This process and its children get only the time that the editor leaves."""
    if sys.platform == "win32":
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, IDLE_PRIORITY_CLASS)
    else:
        os.nice(NICEST)
