"""What is left to do before translation: the findings, sorted by the kind of work that they ask for."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..analysis.findings import Severity
from ..manual.results import LocatedFinding

FAULTS, NAMES, QUESTIONS, STYLE = KINDS = ("faults", "names", "questions", "style")
_NAME_RULES = frozenset(
    {
        "inconsistent-name",
        "inconsistent-label",
        "inconsistent-unit",
        "inconsistent-style",
        "inconsistent-translation",
        "unexplained-abbreviation",
        "conflicting-statement",
    }
)
_STYLE_RULES = frozenset({"missing-cue", "long-sentence", "inconsistent-wording"})
_WORDS = {
    FAULTS: ("fault", "faults"),
    NAMES: ("name to settle", "names to settle"),
    QUESTIONS: ("open question", "open questions"),
    STYLE: ("suggestion", "suggestions"),
}


@dataclass(frozen=True, slots=True)
class Work:
    kind: str
    count: int  # Of things to do. A name is settled once, however many places it has.
    findings: tuple[LocatedFinding, ...]

    @property
    def label(self) -> str:
        return _WORDS[self.kind][self.count != 1]

    @property
    def title(self) -> str:
        return _WORDS[self.kind][1].capitalize()


def kind_of(finding: LocatedFinding) -> str:
    if finding.rule in _STYLE_RULES:
        return STYLE
    if finding.rule.startswith("ambiguous-"):
        return QUESTIONS
    if finding.rule in _NAME_RULES or finding.forms or _is_spelled_two_ways(finding):
        return NAMES
    return STYLE if finding.severity is Severity.HINT else FAULTS


def work_left(findings: Iterable[LocatedFinding]) -> dict[str, Work]:
    groups: dict[str, list[LocatedFinding]] = {kind: [] for kind in KINDS}
    for finding in findings:
        groups[kind_of(finding)].append(finding)
    return {
        kind: Work(kind, len({*map(_name, group)}) if kind == NAMES else len(group), tuple(group))
        for kind, group in groups.items()
    }


def _is_spelled_two_ways(finding: LocatedFinding) -> bool:
    """A missing hyphen in "two pin connector" is a fault: the manual has no rival form to show."""
    return finding.rule == "inconsistent-term" and finding.variant is not None and bool(finding.evidence)


def _name(finding: LocatedFinding) -> object:
    if finding.forms:
        return frozenset(finding.forms)
    return finding.variant.preferred if finding.variant else (finding.rule, finding.prose.at(finding.words))
