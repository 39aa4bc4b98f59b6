"""Findings for a terminal, in the manner of a compiler: the source line, an underline, evidence and fixes."""

import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from rich.cells import cell_len

from ..analysis.findings import Severity
from ..analysis.rules.registry import title_of
from ..manual.results import LocatedFinding, Place, Result
from .plain import Styled, counted, difference, harmless, marked, relative

WIDTH = 120  # Where there is no terminal to ask.
MIN_WIDTH = 60
MAX_SOURCE_LINES = 3
FEW = 5  # So few findings fit on a screen, and are all shown in full.
MAX_EVIDENCE = 2  # Enough to believe the message. The other formats have all of it.

_COLOURS = {Severity.WARNING: "bold yellow", Severity.INFORMATION: "bold blue", Severity.HINT: "bold cyan"}
_SPELLING_RULES = ("inconsistent-term", "misspelling")
_LINE_END = re.compile(r"\r\n|\r|\n")


def render(
    result: Result,
    sources: Mapping[Path, str],
    known: int = 0,
    width: int = WIDTH,
    encoding: str | None = None,
    *,
    full: bool = False,
) -> Iterator[Styled]:
    """`known` is how many findings a baseline has kept out of the result. Only warnings are in full, unless `full`."""
    layout = Layout(width, encoding)
    split = lru_cache(1)(lambda path: _LINE_END.split(sources.get(path, "")))
    entries = list(_entries(result.findings))
    full = full or len(entries) <= FEW
    brief = [entry for entry in entries if not full and entry[0].severity is not Severity.WARNING]
    for first, *others in brief:  # First, so that the warnings are what stays on the screen.
        yield from layout.brief(first, others)
    yield "\n" * bool(brief), ""
    for first, *others in entries:
        if full or first.severity is Severity.WARNING:
            yield from layout.finding(first, split(first.path), others)
    yield from _summary(result, known)
    if brief:
        yield "--full shows every finding with its evidence.\n", ""


def _entries(findings: Iterable[LocatedFinding]) -> Iterable[list[LocatedFinding]]:
    """A variant is one change wherever it occurs, so its places go with the first of them."""
    entries: dict[object, list[LocatedFinding]] = {}
    for number, finding in enumerate(findings):
        is_spelling = finding.variant is not None and finding.rule in _SPELLING_RULES
        entries.setdefault((finding.rule, finding.severity, finding.variant) if is_spelling else number, []).append(
            finding
        )
    return entries.values()


class Layout:
    def __init__(self, width: int = WIDTH, encoding: str | None = None) -> None:
        self._width = max(width, MIN_WIDTH) - 1
        self._encoding = encoding

    def plain(self, text: str) -> str:
        return harmless(text, self._encoding)

    def place(self, place: Place) -> str:
        return self.plain(f"{relative(place.path)}:{place.start.line}:{place.start.column}")

    def _heading(self, finding: LocatedFinding) -> Iterator[Styled]:
        yield f"{self.place(finding)}: ", "bold"
        yield f"{finding.severity}[{finding.rule}]", _COLOURS[finding.severity]
        yield f": {title_of(finding.rule, finding.pattern)}.", "bold"
        yield f" {self.plain(finding.message)}\n", ""

    def brief(self, finding: LocatedFinding, others: Sequence[Place]) -> Iterator[Styled]:
        """Two lines: the message, and the words around the first fix."""
        yield from self._heading(finding)
        sentence, (start, end) = finding.sentence, finding.words
        if finding.fixes:
            sentence = finding.fixes[0].sentence
            start, _, end = difference(finding.sentence, sentence)
        margin = "    = fix: " if finding.fixes else "    > "
        before, words, after = self._window(sentence[:start], sentence[start:end], sentence[end:], len(margin))
        yield from (
            (margin, "dim"),
            (before, ""),
            (words, "bold green" if finding.fixes else "bold"),
            (f"{after}\n", ""),
        )
        yield from self._others(others, "    ")

    def _others(self, others: Sequence[Place], margin: str) -> Iterator[Styled]:
        if others:
            yield f"{margin}= also in {counted(len(others), 'other place')}:\n", "bold"
            yield from ((f"{margin}  > {self.place(other)}\n", "") for other in others)

    def finding(self, finding: LocatedFinding, lines: list[str], others: Sequence[Place] = ()) -> Iterator[Styled]:
        colour = _COLOURS[finding.severity]
        margin = " " * (len(str(finding.end.line)) + 2)
        yield from self._heading(finding)
        yield from self._source(finding, lines, margin, colour)
        for evidence in finding.evidence[:MAX_EVIDENCE]:
            yield f"{margin}= evidence: {self.place(evidence)}\n", "dim"
            yield from self.quote(evidence.sentence, evidence.words, f"{margin}  ", "bold")
        for fix in finding.fixes:
            start, _, end = difference(finding.sentence, fix.sentence)
            yield f"{margin}= {'safe fix' if fix.safe else 'fix'}: ", "green"
            yield f"{self.plain(fix.title)}\n", ""
            yield from self.quote(fix.sentence, [(start, end)], f"{margin}  ", "bold green")
        yield from self._others(others, margin)
        yield "\n", ""

    def quote(self, sentence: str, spans: Iterable[tuple[int, int]], margin: str, style: str) -> Iterator[Styled]:
        """A wrapped sentence. The mark before each line also keeps a CI runner from taking it for a command."""
        spans, done = list(spans), 0
        for line in textwrap.wrap(
            sentence, self._width - len(margin) - 2, expand_tabs=False, drop_whitespace=False, break_on_hyphens=False
        ):
            start, done = done + len(line) - len(line.lstrip()), done + len(line)
            if line.strip():
                yield f"{margin}> ", "dim"
                for piece, is_marked in marked(line.strip(), ((a - start, b - start) for a, b in spans)):
                    yield self.plain(piece), style if is_marked else ""
                yield "\n", ""

    def _source(self, finding: LocatedFinding, lines: list[str], margin: str, colour: str) -> Iterator[Styled]:
        first, last = finding.start.line, min(finding.end.line, len(lines))
        for number in range(first, min(last + 1, first + MAX_SOURCE_LINES)):
            line = lines[number - 1].rstrip()
            start = finding.start.column - 1 if number == first else len(line) - len(line.lstrip())
            end = finding.end.column - 1 if number == finding.end.line else len(line)
            before, words, after = self._window(line[:start], line[start:end], line[end:], len(margin) + 2)
            yield f"{number:>{len(margin) - 1}} | ", "dim"
            yield from ((before, ""), (words, colour), (f"{after}\n", ""), (f"{margin}| ", "dim"))
            yield " " * cell_len(before) + "^" * max(1, cell_len(words)) + "\n", colour

    def _window(self, before: str, words: str, after: str, margin: int) -> tuple[str, str, str]:
        """Cuts a long line around the words, as a line that wraps would part from its underline."""
        room = self._width - margin
        before, words, after = (
            self.plain(part) for part in (before[-room - 1 :], words[: room + 1], after[: room + 1])
        )
        words = _cut(words, room - 6)
        spare = room - cell_len(words)
        before = _cut(before[::-1], max(spare // 2, spare - cell_len(after)))[::-1]
        return before, words, _cut(after, spare - cell_len(before))


def _cut(text: str, cells: int) -> str:
    if cell_len(text) <= cells:
        return text
    text = text[: max(0, cells - 3)]
    while text and cell_len(text) > cells - 3:
        text = text[:-1]
    return text + "..."


def _summary(result: Result, known: int) -> Iterator[Styled]:
    findings, summary = result.findings, result.summary
    scope = f"{counted(summary.sentences, 'sentence')} of {counted(summary.files, 'file')}"
    if findings:
        severities = Counter(finding.severity for finding in findings)
        parts = ", ".join(f"{severity}: {severities[severity]:,}" for severity in Severity if severities[severity])
        yield f"{counted(len(findings), 'finding')} ({parts}) in {scope}.\n", "bold"
    else:
        yield f"No {'new ' if known else ''}findings in {scope}.\n", "bold green"
    if known:
        yield f"The baseline holds {counted(known, 'other finding')}.\n", ""
    if fixable := sum(any(fix.safe for fix in finding.fixes) for finding in findings):
        yield f"--fix can mend {fixable:,} safely, and --diff shows how.\n", ""
    if summary.foreign:
        yield f"Skipped {counted(summary.foreign, 'passage')} not in English.\n", ""
