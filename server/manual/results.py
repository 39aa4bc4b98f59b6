"""Findings with their places in the manual's files.

Paths are absolute. Lines and columns start at 1, columns count code points, and an end is exclusive.
"""

from collections.abc import Iterable
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import NamedTuple

from ..analysis.findings import Reading, Severity, Variant
from ..analysis.text import Kind, Prose, Span


class Position(NamedTuple):
    line: int
    column: int


@dataclass(frozen=True, slots=True)
class Place:
    path: Path
    start: Position
    end: Position
    span: Span  # Offsets into the file's decoded text.


@dataclass(frozen=True, slots=True)
class LocatedEvidence(Place):
    """The place is the whole sentence."""

    sentence: str
    words: tuple[Span, ...]  # Offsets into `sentence`.


@dataclass(frozen=True, slots=True)
class LocatedEdit(Place):
    text: str


@dataclass(frozen=True, slots=True)
class LocatedFix:
    title: str
    sentence: str  # The sentence after the fix.
    edits: tuple[LocatedEdit, ...]
    safe: bool  # It cannot change the meaning, nor the name that anything is found by.
    # Where references have to follow: all that it changes, in any file, in place of `edits`.
    with_references: tuple[LocatedEdit, ...] = ()

    @property
    def all_edits(self) -> tuple[LocatedEdit, ...]:
        return self.with_references or self.edits


@dataclass(frozen=True, slots=True)
class LocatedFinding(Place):
    rule: str
    severity: Severity  # After the configuration.
    message: str
    prose: Prose
    kind: Kind
    words: Span  # Offsets into `sentence`.
    evidence: tuple[LocatedEvidence, ...] = ()
    fixes: tuple[LocatedFix, ...] = ()  # Only those that the markup allows.
    readings: tuple[Reading, ...] = ()
    variant: Variant | None = None
    pattern: str = ""
    needs_counts: bool = True
    forms: tuple[str, ...] = ()  # The rival forms as written, with the one to keep first.

    @property
    def sentence(self) -> str:
        return self.prose.text


@dataclass(frozen=True, slots=True)
class Problem:
    """Something that was not checked, and why."""

    path: Path
    message: str  # Does not repeat the path.
    position: Position | None = None  # None if the whole file was skipped.


@dataclass(frozen=True, slots=True)
class SkippedBlock:
    """It was taken for code, but reads as English."""

    path: Path
    position: Position
    name: str  # As the setting "blocks" knows it.


@dataclass(frozen=True, slots=True)
class Summary:
    files: int = 0
    sentences: int = 0  # The sum of the next four.
    complete: int = 0
    multiple: int = 0
    completed: int = 0
    incomplete: int = 0
    foreign: int = 0  # Passages skipped as not English.

    @classmethod
    def total(cls, parts: Iterable["Summary"]) -> "Summary":
        return cls(*map(sum, zip(*map(astuple, parts), strict=True)))


@dataclass(frozen=True, slots=True)
class FileResult:
    path: Path
    findings: tuple[LocatedFinding, ...] = ()  # In order of position.
    summary: Summary = Summary()
    problems: tuple[Problem, ...] = ()
    skipped: tuple[SkippedBlock, ...] = ()


@dataclass(frozen=True, slots=True)
class Result:
    files: tuple[FileResult, ...] = ()  # In order of path.
    notes: tuple[Problem, ...] = ()  # What was left out on purpose or on a guess. None of it is a failure.

    @property
    def findings(self) -> list[LocatedFinding]:
        return [finding for file in self.files for finding in file.findings]

    @property
    def problems(self) -> list[Problem]:
        return [problem for file in self.files for problem in file.problems]

    @property
    def summary(self) -> Summary:
        return Summary.total(file.summary for file in self.files)
