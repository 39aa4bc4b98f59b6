"""What to fix first, and what unifying the wordings would save in translation."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..analysis.findings import Severity
from ..manual.results import LocatedFinding

CONTEXT = 4  # Words on each side: enough to know a sentence by, on one line.


@dataclass(frozen=True, slots=True)
class Change:
    """One decision, and the findings that it removes."""

    title: str
    findings: tuple[LocatedFinding, ...]

    @property
    def files(self) -> int:
        return len({finding.path for finding in self.findings})


@dataclass(frozen=True, slots=True)
class Twins:
    """Sentences that say the same, and the wording that they could share."""

    unified: str
    others: tuple[str, ...]

    @property
    def saved_words(self) -> int:
        return sum(len(sentence.split()) for sentence in self.others)


def gravity(finding: LocatedFinding) -> int:
    """Sorts warnings first."""
    return list(Severity).index(finding.severity)


def changes(findings: Iterable[LocatedFinding]) -> list[Change]:
    """The changes that remove more than one finding, the most first."""
    groups: dict[object, list[LocatedFinding]] = {}
    for finding in findings:
        if finding.variant:
            key: object = (finding.variant.used.casefold(), finding.variant.preferred.casefold())
        else:
            key = (finding.rule, finding.sentence, finding.words)
        groups.setdefault(key, []).append(finding)
    found = (Change(_title(group[0]), tuple(group)) for group in groups.values() if len(group) > 1)
    return sorted(found, key=lambda change: (-len(change.findings), gravity(change.findings[0]), change.title))


def twins(groups: Iterable[tuple[str, Iterable[str]]]) -> list[Twins]:
    """The greatest saving first."""
    found = (Twins(unified, tuple(others)) for unified, others in groups)
    return sorted(found, key=lambda group: (-group.saved_words, group.unified))


def _title(finding: LocatedFinding) -> str:
    if finding.variant:
        return f'Change "{finding.variant.used}" to "{finding.variant.preferred}"'
    text, (start, end) = finding.sentence, finding.words
    before, after = text[:start].split(" "), text[end:].split(" ")
    context = " ".join(before[-CONTEXT:]) + text[start:end] + " ".join(after[:CONTEXT])
    context = ("…" if before[:-CONTEXT] else "") + context + ("…" if after[CONTEXT:] else "")
    action = f"{finding.fixes[0].title} in" if len(finding.fixes) == 1 else "Reword"
    return f'{action} each copy of "{context}"'
