"""Tables for spreadsheets."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..manual.results import LocatedFinding, Result
from .plain import harmless, relative

MAX_CELL = 32_000  # Excel spills a longer cell into the next row.
QUESTION_COLUMNS = (
    "file",
    "line",
    "column",
    "rule",
    "severity",
    "sentence",
    "words",
    "question",
    "readings",
    "suggestions",
    "evidence",
    "answer",
)
_FORMULA_STARTS = tuple("=+-@＝＋－＠")

Cell = str | int | Sequence[str]  # Several texts go on separate lines of one cell.


def questions(result: Result, base: Path | None = None) -> bytes:
    return table(QUESTION_COLUMNS, (_question(finding, base) for finding in result.findings))


def table(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    output = io.StringIO()
    csv.writer(output).writerows([_cell(cell) for cell in row] for row in (header, *rows))
    return output.getvalue().encode("utf-8-sig")  # Without the mark, Excel assumes the local code page.


def _question(finding: LocatedFinding, base: Path | None) -> list[Cell]:
    return [
        relative(finding.path, base),
        *finding.start,
        finding.rule,
        finding.severity,
        finding.sentence,
        finding.prose.at(finding.words),
        finding.message,
        [reading.label for reading in finding.readings],
        [fix.sentence for fix in finding.fixes],
        [f"{found.sentence} ({relative(found.path, base)}:{found.start.line})" for found in finding.evidence],
        "",
    ]


def _cell(cell: Cell) -> str | int:
    if isinstance(cell, int):
        return cell
    text = "\n".join(_inert(harmless(line)) for line in ([cell] if isinstance(cell, str) else cell))
    return text[:MAX_CELL]


def _inert(text: str) -> str:
    """Where the list separator is a semicolon, Excel starts a new cell there, so each such part is guarded."""
    return ";".join(f"'{part}" if part.lstrip(' "').startswith(_FORMULA_STARTS) else part for part in text.split(";"))
