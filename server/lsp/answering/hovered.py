"""What each section of a hover is given."""

from dataclasses import dataclass

from ...analysis.findings import Evidence
from ...analysis.parser.parse import Token
from ...analysis.store.usage import Usage
from ...manual.results import LocatedFinding
from .spot import Spot


@dataclass(frozen=True, slots=True)
class Hovered:
    spot: Spot
    findings: list[LocatedFinding]  # Those under the position.
    token: Token | None  # The content word there, if any.
    usage: Usage | None  # Its uses in other sentences.
    structure: tuple[str, tuple[Evidence, ...]] | None = None  # What the phrase there modifies, and the evidence.
