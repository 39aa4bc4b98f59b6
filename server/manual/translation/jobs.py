"""The two slow steps from memory files to what a manual needs. A server runs them in another process."""

import ctypes
import os
import sys
from collections import defaultdict
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ...analysis.decisions.decision import Link
from ...analysis.glossary import Glossary
from ...analysis.translation.aligning.pairs import Passages
from ...analysis.translation.languages.language import missing_extra
from ...analysis.translation.terms.vocabulary import Vocabulary
from ...readers.memory.language import UNKNOWN
from ..results import Position, Problem
from ..runtime import memo
from ..runtime.cache import Cache, key
from ..runtime.progress import Progress, silent
from .files import MemoryFile, originals_in, read_memories

if TYPE_CHECKING:
    from ...analysis.translation.aligning.alignment import Aligned
    from .drafting import Drafting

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


class Lessons:
    """What the memories teach. Each part comes from the cache if it can, and the parts share one alignment."""

    def __init__(self, inputs: Inputs, digest: str, cache: Cache, progress: Progress = silent) -> None:
        """`digest` is that of the files' matches."""
        self._inputs, self._cache, self._progress = inputs, cache, progress
        self._basis = digest, repr(inputs.glossary), repr(inputs.links)
        self._aligned: dict[str, list[Aligned]] = {}
        self._vocabularies: dict[str, Vocabulary] = {}

    def vocabularies(self) -> dict[str, Vocabulary]:
        name = key("vocabularies", *self._basis)
        found = memo.recall(self._cache, name, dict[str, Vocabulary])
        if found is None:
            codes = sorted({entry.language for entry in usable(self._entries)})
            found = {code: self._vocabulary(code) for code in codes if not missing_extra(code)}
            memo.remember(self._cache, name, found)
        return found

    def drafting(self, code: str) -> "Drafting":
        from ...analysis.translation.drafting.patterns import Patterns, patterns_of
        from .aligning import prescribed
        from .drafting import Drafting
        from .originals import Originals

        name = key("patterns", code, *self._basis)
        found = memo.recall(self._cache, name, tuple[Patterns, Vocabulary])
        if found is None:
            found = patterns_of(self._pairs(code)), self._vocabulary(code)
            memo.remember(self._cache, name, found)
        originals = Originals(originals_in(self._inputs.files, code, self._cache))
        return Drafting(*found, prescribed(self._inputs.glossary, code), originals)

    @cached_property
    def _entries(self) -> dict[Path, list[Passages]]:
        return read_memories(self._inputs.files, self._cache).entries

    def _vocabulary(self, code: str) -> Vocabulary:
        from ...analysis.translation.terms.collecting import collect
        from .aligning import prescribed

        if code not in self._vocabularies:
            self._vocabularies[code] = collect(self._pairs(code), prescribed(self._inputs.glossary, code))
        return self._vocabularies[code]

    def _pairs(self, code: str) -> "list[Aligned]":
        from .aligning import align_memory

        if code not in self._aligned:
            entries = [entry for entry in usable(self._entries) if entry.language == code]
            found = align_memory(entries, self._cache, self._inputs.glossary, self._inputs.links, self._progress)
            self._aligned[code] = found.get(code, [])
        return self._aligned[code]


class Taught(NamedTuple):
    """By language."""

    vocabularies: dict[str, Vocabulary]
    draftings: dict[str, "Drafting"]


class Abandoned(Exception):
    """The work is no longer wanted."""


@dataclass
class Task:
    """The steps as a pool's function. If its worker is stopped the pool calls it here, where it knows to give up."""

    inputs: Inputs
    owner: int  # The server's process.
    is_abandoned: bool = False

    def __call__(self, digest: str | None) -> Matches | Taught:
        self._check()
        if os.getpid() != self.owner:
            _give_way()
        with closing(Cache()) as cache:
            if digest is None:
                return find_matches(self.inputs.files, cache)
            lessons = Lessons(self.inputs, digest, cache, self._check)
            vocabularies = lessons.vocabularies()
            return Taught(vocabularies, {code: lessons.drafting(code) for code in vocabularies})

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
