"""The steps of `concordant check`: choose the files, fix, filter, report and decide the status."""

import os
import shutil
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from ..analysis.findings import Severity
from ..analysis.text import Span
from ..manual.actions.baseline import Baseline, NewerBaselineError, load_baseline
from ..manual.actions.changes import Changes
from ..manual.actions.fixing import FixedFile, fix_in_memory
from ..manual.disk.git import work_tree
from ..manual.disk.writing import WriteError, rewrite
from ..manual.manual import Manual
from ..manual.results import FileResult, LocatedFinding, Problem, Result
from ..manual.settings.inputs import InputError
from ..reports import csv, diff, github, json, sarif, text
from ..reports.plain import counted
from . import console, word
from .manuals import open_manuals, tell, tell_notes
from .output import deliver, guard
from .status import FAILED, FOUND

_RANKS = {"never": 0, Severity.WARNING: 1, Severity.INFORMATION: 2, Severity.HINT: 3}
_RENDERERS = {"json": json.findings, "sarif": sarif.render, "github": github.render, "csv": csv.questions}


@dataclass(frozen=True, slots=True)
class Request:
    strict: bool | None
    format: str
    full: bool
    output: Path | None
    force: bool
    rules: frozenset[str]
    fail_on: str
    baseline: Path | None
    write_baseline: Path | None
    changed_since: str | None
    changed_lines: bool
    fix: bool
    diff: bool


def run(paths: list[Path] | None, request: Request) -> int:
    with console.failing():
        baseline = load_baseline(request.baseline) if request.baseline and not request.write_baseline else Baseline()
    with open_manuals(paths) as opened:
        if request.fix or request.diff:
            word.refuse_fixes(opened.manuals)
        if request.format == "docx":
            word.check_request(opened.manuals, request.output)
        guard(request.output, opened.manuals, force=request.force, inputs=[request.baseline, request.write_baseline])
        guard(request.write_baseline, opened.manuals, force=request.force, option="--write-baseline")
        with console.failing():
            ref = request.changed_since
            changes = {} if ref is None else {manual: Changes(manual.root, ref) for manual in opened.manuals}
        check = _Check(_narrowed(opened.manuals, changes), request, baseline, changes)
        fixed = check.fix() if request.fix or request.diff else []
        unwritten = [] if request.diff else check.save(fixed)
        result, known = check.result()
        is_failure = tell([*unwritten, *result.problems]) or bool(opened.errors)
        lost = (FileResult(problem.path, problems=(problem,)) for problem in (*opened.errors, *unwritten))
        tell_notes(result.notes)
        result = Result((*result.files, *lost), (*opened.notes, *result.notes))
        if request.diff:
            deliver(diff.render(fixed), request.output)
            console.note(f"--fix would make {_tally(fixed)}.")
            return FAILED if is_failure else FOUND if fixed else 0
        if request.write_baseline:
            check.record(result, request.write_baseline)
        if not request.write_baseline or request.format != "text" or request.output:
            check.report(result, known)
    if is_failure:
        return FAILED
    fails = any(_RANKS[finding.severity] <= _RANKS[request.fail_on] for finding in result.findings)
    return FOUND if fails and not request.write_baseline else 0


class _Check:
    def __init__(
        self,
        manuals: dict[Manual, tuple[Path, ...]],
        request: Request,
        baseline: Baseline,
        changes: dict[Manual, Changes],
    ) -> None:
        self._changes = changes
        self._manuals = manuals
        self._request = request
        self._baseline = baseline
        bases = {manual: work_tree(manual.root) or manual.root for manual in manuals}
        self._bases = {path: bases[manual] for manual, paths in manuals.items() for path in paths}

    def result(self) -> tuple[Result, int]:
        """What there is to report, and how many more findings the baseline holds."""
        strict = self._request.strict
        checked = {manual: manual.check(paths, strict=strict).files for manual, paths in self._manuals.items()}
        notes = tuple(note for manual, own in checked.items() for note in manual.pages.notes_in(own))
        files = sorted((file for own in checked.values() for file in own), key=lambda file: file.path)
        chosen = [finding for file in files for finding in file.findings if finding.rule in self._request.rules]
        new = set(map(id, self._baseline.new(chosen, self._bases) if self._baseline.entries else chosen))
        if self._request.changed_lines:
            chosen = self._in_touched_sentences(chosen)
            new &= set(map(id, chosen))
        files = [replace(file, findings=tuple(found for found in file.findings if id(found) in new)) for file in files]
        return Result(tuple(files), notes), len(chosen) - len(new)

    def _in_touched_sentences(self, findings: list[LocatedFinding]) -> list[LocatedFinding]:
        flagged = {finding.path for finding in findings}
        touched: dict[Path, list[Span]] = {}
        with console.failing():
            for manual, paths in self._manuals.items():
                files = manual.read(wanted) if (wanted := flagged.intersection(paths)) else []
                touched |= {file.path: self._changes[manual].touched(file) for file in files}
        return [each for each in findings if any(map(each.span.overlaps, touched.get(each.path, ())))]

    def fix(self) -> list[FixedFile]:
        return [
            file
            for manual, paths in self._manuals.items()
            for file in fix_in_memory(manual, paths, lambda: self.result()[0].findings)
        ]

    def save(self, fixed: list[FixedFile]) -> list[Problem]:
        written, problems = [], []
        for file in fixed:
            try:
                rewrite(file.path, file.old, file.new, file.format)
                written.append(file)
            except WriteError as error:
                problems.append(Problem(file.path, f"was not fixed: it {error.cause}"))
                next(manual for manual, paths in self._manuals.items() if file.path in paths).drop_buffer(file.path)
        if self._request.fix:
            console.note(f"Made {_tally(written)}.")
        return problems

    def record(self, result: Result, path: Path) -> None:
        with console.failing():
            try:
                old = load_baseline(path) if os.path.isfile(path) else Baseline()
            except NewerBaselineError:
                raise
            except InputError:  # Writing it again is the cure for a damaged one.
                old = Baseline()
        # A file that could not be read has no findings today, which is no reason to forget its old ones.
        lost = {problem.path for problem in result.problems if problem.position is None}
        new = old.renewed(result.findings, {path: base for path, base in self._bases.items() if path not in lost})
        deliver(new.dumps(), path)
        console.note(f"Recorded {counted(len(new.entries), 'finding')} in {path.as_posix()}.")

    def report(self, result: Result, known: int) -> None:
        request = self._request
        if request.format == "docx":
            for manual, (original,) in self._manuals.items():
                word.write_copy(manual, original, result, request.output)
            return
        if request.format == "html":
            from ..reports.html import render

            page = render(result, self._manuals, strict=request.strict, known=known, rules=request.rules)
            deliver(page, request.output)
        elif request.format == "cost":
            from ..reports.translation import cost

            deliver(cost.as_csv(cost.tables(self._manuals, result.findings)), request.output)
        elif request.format != "text":
            deliver(_RENDERERS[request.format](result), request.output)
        elif request.output:
            pieces = text.render(result, self._sources(result), known=known, full=request.full)
            deliver("".join(piece for piece, _ in pieces).encode(), request.output)
        else:
            width = shutil.get_terminal_size((text.WIDTH, 0)).columns
            console.write_styled(
                text.render(result, self._sources(result), known, width, sys.stdout.encoding, full=request.full)
            )
        if request.output and str(request.output) != "-":
            written = "the cost analysis" if request.format == "cost" else counted(len(result.findings), "finding")
            console.note(f"Wrote {written} to {request.output.as_posix()}.")
        if self._bases and not result.summary.sentences:
            console.warn("there is no English prose in these files")

    def _sources(self, result: Result) -> dict[Path, str]:
        flagged = {file.path for file in result.files if file.findings}
        wanted = {manual: flagged.intersection(paths) for manual, paths in self._manuals.items()}
        return {file.path: file.text for manual, paths in wanted.items() if paths for file in manual.read(paths)}


def _narrowed(
    manuals: dict[Manual, tuple[Path, ...]], changes: dict[Manual, Changes]
) -> dict[Manual, tuple[Path, ...]]:
    if not changes:
        return manuals
    kept = {manual: tuple(path for path in paths if path in changes[manual]) for manual, paths in manuals.items()}
    return {manual: paths for manual, paths in kept.items() if paths}


def _tally(fixed: list[FixedFile]) -> str:
    return f"{counted(sum(file.fixes for file in fixed), 'change')} in {counted(len(fixed), 'file')}"
