"""The text of a decisions file: what it says, and how it changes without losing a line that we cannot read."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...analysis.decisions.decision import Decision, Link
from ...analysis.decisions.signature import key_of
from .syntax import read_line, write_line

VERSION = 1
_HEADER = (
    "# What this manual's writers have settled: one decision a line, sorted. Commit this file.",
    "# To list, undo or prune decisions, run: concordant decisions",
)
_VERSION_LINE = re.compile(r"version\s+(\d{1,9})(\.\d+)*", re.IGNORECASE)
_MARKER = re.compile(r"([<|=>])\1{6,}(\s|$)")
_LINE_END = re.compile(r"\r\n|\r|\n")


class Fault(NamedTuple):
    line: int | None  # From 1. None if the whole file is refused.
    message: str


class Line(NamedTuple):
    text: str
    decision: Decision | None = None


@dataclass(frozen=True)
class Contents:
    decisions: tuple[Decision, ...] = ()  # Those that apply, in the order of their lines.
    problems: tuple[Fault, ...] = ()
    refused: bool = False  # Nothing in the file applies, and it must not be written.
    lines: tuple[Line, ...] = field(default=(), repr=False)

    @property
    def written(self) -> list[Decision]:
        """Also those that do not apply because they contradict each other."""
        return list(dict.fromkeys(line.decision for line in self.lines if line.decision))

    def line_of(self, decision: Decision) -> int:
        return next((number for number, line in enumerate(self.lines, 1) if line.decision == decision), 1)

    def links(self, language: str, source: str, target: str) -> list[Link]:
        return list(self._links.get((language, key_of(source), key_of(target)), ())) if self._links else []

    @cached_property
    def _links(self) -> dict[tuple[str, str, str], list[Link]]:
        links: dict[tuple[str, str, str], list[Link]] = {}
        for link in self.decisions:
            if isinstance(link, Link):
                links.setdefault((link.language, link.source.key, link.target.key), []).append(link)
        return links


def refusal(message: str, line: int | None = None) -> Contents:
    return Contents(problems=(Fault(line, message),), refused=True)


def read_contents(text: str) -> Contents:
    lines: list[Line] = []
    problems: list[Fault] = []
    answers: dict[Hashable, list[tuple[int, Decision]]] = {}
    ancestor = False  # A three-way conflict also shows the lines that both sides started from.
    for number, raw in enumerate(_LINE_END.split(text), 1):
        line, decision = raw.strip().lstrip("\ufeff"), None
        if version := _VERSION_LINE.fullmatch(line):
            if int(version[1]) > VERSION:
                newer = f"is in format version {version[1]}, and this release of Concordant reads version {VERSION}"
                return refusal(f"{newer}. Upgrade Concordant to use these decisions", number)
        elif marker := _MARKER.match(line):
            ancestor = marker[1] == "|"
            problems.append(Fault(number, "has a merge-conflict marker. Both sides apply; delete the marker's line"))
        elif line and not line.startswith("#") and not ancestor:
            try:
                decision = read_line(line)
                answers.setdefault(decision.subject, []).append((number, decision))
            except ValueError as error:
                problems.append(Fault(number, f"has a line that is not a decision: {error}"))
        lines.append(Line(raw, decision))
    decisions = []
    for (first, decision), *others in answers.values():
        rivals = [number for number, other in others if other.answer != decision.answer]
        message = f"has a decision that contradicts line {first}, so neither applies. Delete one of them"
        problems += [Fault(number, message) for number in rivals]
        if not rivals:
            decisions.append(decision)
    return Contents(tuple(decisions), tuple(sorted(problems)), lines=tuple(lines))


def changed_lines(contents: Contents, add: Iterable[Decision], drop: Callable[[Decision], bool]) -> list[str]:
    """Only a line that holds a dropped decision goes. Comments, bad lines and markers all stay."""
    kept = [line for line in contents.lines if line.text.strip() and not (line.decision and drop(line.decision))]
    added = [Line(write_line(decision), decision) for decision in add]
    if any(_MARKER.match(line.text.strip()) for line in kept):
        # Sorting would tear the two sides of the conflict apart, and an unfinished one could swallow the end.
        first = next(index for index, line in enumerate(kept) if _MARKER.match(line.text.strip()))
        return [line.text for line in (*kept[:first], *added, *kept[first:])]
    versions = [index for index, line in enumerate(kept) if _VERSION_LINE.fullmatch(line.text.strip())]
    top = versions[0] if versions else 0
    header = [line.text for line in kept[:top] if line.text.strip().startswith("#")] if versions else [*_HEADER]
    body = [
        line.text
        for index, line in enumerate(kept)
        if index not in versions and line.text.strip() not in _HEADER and not (index < top and line.text in header)
    ]
    *blocks, trailing = _blocks(body)
    blocks += [(line.text,) for line in added]
    ordered = sorted(set(blocks), key=lambda block: block[::-1])
    return [*header, f"version {VERSION}", *(text for block in ordered for text in block), *trailing]


def _blocks(lines: Iterable[str]) -> Iterator[tuple[str, ...]]:
    """Each line with the comments above it, and last the comments that end the file."""
    block: list[str] = []
    for line in lines:
        block.append(line)
        if not line.strip().startswith("#"):
            yield tuple(block)
            block = []
    yield tuple(block)
