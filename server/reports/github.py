"""Findings as GitHub Actions workflow commands, which annotate a pull request."""

import os
from pathlib import Path

from ..analysis.findings import Severity
from ..manual.results import LocatedFinding, Result
from .plain import harmless, relative
from .text import MAX_EVIDENCE


def render(result: Result) -> bytes:
    # GitHub looks a file up from the top of the checkout, whatever the step's working directory.
    workspace = os.environ.get("GITHUB_WORKSPACE")
    base = Path(os.path.realpath(workspace)) if workspace else None
    if base is not None and not all(file.path.is_relative_to(base) for file in result.files):
        base = None
    commands = [_finding(finding, base) for finding in result.findings]
    for problem in result.problems:
        line = {"line": problem.position.line} if problem.position else {}
        level = "warning" if problem.position else "error"
        commands.append(_command(level, [problem.message], file=relative(problem.path, base), **line))
    return "".join(commands).encode()


def _finding(finding: LocatedFinding, base: Path | None) -> str:
    lines = [finding.message]
    lines += (f"Fix: {fix.sentence}" for fix in finding.fixes)
    lines += (
        f"Evidence ({relative(evidence.path, base)}:{evidence.start.line}): {evidence.sentence}"
        for evidence in finding.evidence[:MAX_EVIDENCE]
    )
    place = {"line": finding.start.line, "endLine": finding.end.line}
    if finding.start.line == finding.end.line:  # GitHub takes columns only within one line.
        place |= {"col": finding.start.column, "endColumn": finding.end.column}
    level = "warning" if finding.severity is Severity.WARNING else "notice"
    return _command(level, lines, file=relative(finding.path, base), **place, title=finding.rule)


def _command(level: str, lines: list[str], **properties: object) -> str:
    # GitHub shows only ten annotations of a level for a step. The rest are in the log, which prints just the message.
    place = ":".join(str(properties[key]) for key in ("file", "line") if key in properties)
    lines = [f"{place}: {lines[0]}", *lines[1:]]
    listed = ",".join(
        f"{key}={_escaped(str(value)).replace(':', '%3A').replace(',', '%2C')}" for key, value in properties.items()
    )
    return f"::{level} {listed}::{'%0A'.join(map(_escaped, lines))}\n"


def _escaped(text: str) -> str:
    return harmless(text).replace("%", "%25")
