"""Applies the fixes that cannot change the meaning."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from ...analysis.text import Edit, Span
from ..disk.writing import apply_edits
from ..manual import Manual
from ..results import LocatedFinding

MAX_ROUNDS = 10  # A fix can uncover another, but real manuals settle in two or three rounds.


@dataclass(frozen=True, slots=True)
class FixedFile:
    path: Path
    format: str
    old: str
    new: str
    fixes: int


def fix_in_memory(
    manual: Manual, paths: Iterable[Path], findings: Callable[[], Iterable[LocatedFinding]]
) -> list[FixedFile]:
    """Fixes until `findings` offers nothing more, so that a second run has nothing to do.

    The new texts are left in the manual's buffers, and no file is written.
    """
    files = {file.path: file for file in manual.read(paths)}
    history = {path: [file.text] for path, file in files.items()}
    counts = dict.fromkeys(files, 0)
    for _ in range(MAX_ROUNDS):
        by_file: dict[Path, list[LocatedFinding]] = {}
        for finding in findings():
            by_file.setdefault(finding.path, []).append(finding)
        is_settled = True
        for path in files.keys() & by_file.keys():
            fixes = _compatible_fixes(by_file[path])
            text = apply_edits(history[path][-1], (edit for fix in fixes for edit in fix))
            if text not in history[path]:
                history[path].append(text)
                counts[path] += len(fixes)
                manual.set_buffer(path, text, files[path].format)
                is_settled = False
        if is_settled:
            break
    return [
        FixedFile(path, files[path].format, texts[0], texts[-1], counts[path])
        for path, texts in history.items()
        if len(texts) > 1
    ]


def _compatible_fixes(findings: Iterable[LocatedFinding]) -> list[list[Edit]]:
    """A fix that touches an earlier one waits for the next round."""
    chosen: list[list[Edit]] = []
    taken = -1
    for finding in sorted(findings, key=lambda finding: finding.span):
        fix = next((fix for fix in finding.fixes if fix.safe and fix.edits), None)
        if fix and min(edit.span.start for edit in fix.edits) > taken:
            chosen.append([Edit(Span(*edit.span), edit.text) for edit in fix.edits])
            taken = max(edit.span.end for edit in fix.edits)
    return chosen
