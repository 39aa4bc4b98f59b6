"""Findings in the protocol's terms."""

from lsprotocol import types

from ...analysis.findings import Severity
from ...analysis.text import Span
from ...manual.files import File
from ...manual.manual import Manual
from ...manual.results import LocatedEvidence, LocatedFinding, Problem
from .editor import Editor
from .excerpts import excerpt
from .markup import plain

SOURCE = "concordant"
SEVERITIES = {
    Severity.WARNING: types.DiagnosticSeverity.Warning,
    Severity.INFORMATION: types.DiagnosticSeverity.Information,
    # A hint shows only if the writer asked for the strict level. Editors neither list LSP hints nor step through them.
    Severity.HINT: types.DiagnosticSeverity.Information,
}
# Where a hover shows the evidence, these leave room for its "Quick Fix" link, even in a narrow editor.
HOVER_ROWS = 2
ROW_WIDTH, LEAST_WIDTH = 62, 36  # Of a sentence with its file's name, and without.


def diagnostic(server: Editor, manual: Manual, file: File, finding: LocatedFinding) -> types.Diagnostic:
    shown = finding.evidence[:HOVER_ROWS] if server.hover_shows_diagnostics else finding.evidence
    related = [
        types.DiagnosticRelatedInformation(server.location(source, evidence.span), _row(server, manual, evidence))
        for evidence in (shown if takes_related(server) else ())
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


def takes_related(server: Editor) -> bool:
    ways = ("publish_diagnostics", "diagnostic")
    return any(server.supports(f"text_document.{way}.related_information") for way in ways)


def _row(server: Editor, manual: Manual, evidence: LocatedEvidence) -> str:
    """A hover gives a row one line, and names its file without the folder."""
    if not server.hover_shows_diagnostics:
        return evidence.sentence
    width = max(ROW_WIDTH - len(evidence.path.name), LEAST_WIDTH)
    text = plain([excerpt(evidence.sentence, evidence.words, width)])
    folder, slash, _ = manual.index.places.short_name(evidence.path).rpartition("/")
    return f"{text} (in {folder}/)" if slash else text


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
