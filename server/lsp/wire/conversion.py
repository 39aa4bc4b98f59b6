"""Findings in the protocol's terms."""

from lsprotocol import types

from ...analysis.findings import Severity
from ...analysis.text import Span
from ...manual.files import File
from ...manual.manual import Manual
from ...manual.results import LocatedFinding, Problem
from .editor import Editor

SOURCE = "concordant"
SEVERITIES = {
    Severity.WARNING: types.DiagnosticSeverity.Warning,
    Severity.INFORMATION: types.DiagnosticSeverity.Information,
    Severity.HINT: types.DiagnosticSeverity.Hint,
}


def diagnostic(server: Editor, manual: Manual, file: File, finding: LocatedFinding) -> types.Diagnostic:
    is_in_hover = server.hover_shows_diagnostics and server.document_at(file.path)
    takes_related = any(
        server.supports(f"text_document.{way}.related_information") for way in ("publish_diagnostics", "diagnostic")
    )
    related = [
        types.DiagnosticRelatedInformation(server.location(source, evidence.span), evidence.sentence)
        for evidence in (finding.evidence if takes_related and not is_in_hover else ())
        if (source := manual.file(evidence.path) or manual.pages.disk.file(evidence.path))
    ]
    return types.Diagnostic(
        range=server.positions.range(file.lines, finding.span),
        message=finding.message,
        severity=SEVERITIES[finding.severity],
        code=finding.rule,
        source=SOURCE,
        related_information=related or None,
    )


def problem_diagnostic(server: Editor, file: File, problem: Problem) -> types.Diagnostic:
    """It has no code, as it is no rule's."""
    line, column = problem.position or (1, 1)
    start = file.lines.offset(line - 1, column - 1)
    return types.Diagnostic(
        range=server.positions.range(file.lines, Span(start, file.lines.end(line - 1))),
        message=f"Not checked: {problem.message}",
        severity=types.DiagnosticSeverity.Information,
        source=SOURCE,
    )
