"""As much of a verdict as a check needs. It is small enough to keep for every sentence, and to store."""

from dataclasses import dataclass
from typing import Literal

from .findings import Finding
from .parser.parse import Parse

Status = Literal["complete", "multiple", "completed", "incomplete"]


@dataclass(frozen=True, slots=True)
class Ruling:
    status: Status
    parse: Parse | None = None  # Only where there are findings.
    findings: tuple[Finding, ...] = ()
