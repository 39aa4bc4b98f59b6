"""As much of an analysis as a check needs. It is small enough to keep for every sentence, and to store."""

from dataclasses import dataclass
from typing import Literal

from .findings import Finding
from .parser.parse import Parse

Status = Literal["complete", "multiple", "completed", "incomplete"]


@dataclass(frozen=True, slots=True)
class SentenceResult:
    status: Status
    parse: Parse | None = None  # Only where there are findings.
    findings: tuple[Finding, ...] = ()
