"""A Word file as an editor would return it: a comment for each finding, and its first fix as a tracked change."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from ..analysis.rules.registry import title_of
from ..analysis.text import Edit
from ..manual.results import LocatedEvidence, LocatedFinding
from ..readers import format_for
from ..readers.word.review import Line, Remark, reviewed
from .plain import marked
from .text import MAX_EVIDENCE


def render(data: bytes, findings: Iterable[LocatedFinding], root: Path) -> tuple[bytes, int]:
    """The copy, and how many fixes it tracks."""
    return reviewed(
        data,
        (
            Remark(
                finding.span,
                list(_lines(finding, root)),
                [Edit(edit.span, edit.text) for fix in finding.fixes[:1] for edit in fix.edits],
                [('"', False), *marked(finding.sentence, [finding.words]), ('"', False)],
            )
            for finding in findings
        ),
    )


def _lines(finding: LocatedFinding, root: Path) -> Iterator[Line]:
    yield [(f"{title_of(finding.rule, finding.pattern)}. ", True), (finding.message, False)]
    for rank, fix in enumerate(finding.fixes):
        yield [(f"{'Or' if rank else 'Fix'}: {fix.title}", False)]
    for evidence in finding.evidence[:MAX_EVIDENCE]:
        yield [(f"{_place(evidence, finding.path, root)}: ", False), *marked(evidence.sentence, evidence.words)]
    yield [(f"({finding.rule})", False)]


def _place(evidence: LocatedEvidence, here: Path, root: Path) -> str:
    """The copy is handed on, so it names no folder outside the manual."""
    path, number = evidence.path, evidence.start.line
    if path == here:
        return f"Evidence in paragraph {number}"
    name = path.relative_to(root).as_posix() if path.is_relative_to(root) else path.name
    return f"Evidence in {name}, {'paragraph' if format_for(path.name) == 'word' else 'line'} {number}"
