"""What to fix first, and what unifying the variants would save in translation."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..analysis.findings import Severity
from ..analysis.text import Edit, Span
from ..manual.disk.writing import apply_edits
from ..manual.results import LocatedFinding
from .plain import difference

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
    """Sentences that become one when their flagged variants are unified."""

    unified: str
    sentences: tuple[str, ...]

    @property
    def saved_words(self) -> int:
        """One of them has to be translated in any case: the unified one if the manual has it, or else the longest."""
        words = [len(sentence.split()) for sentence in self.sentences]
        return sum(words) - (len(self.unified.split()) if self.unified in self.sentences else max(words))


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


def twins(findings: Iterable[LocatedFinding], sentences: Iterable[str]) -> list[Twins]:
    """The greatest saving first. Exact copies are no twins, as a translation memory already reuses them."""
    edits: dict[str, set[Edit]] = {}
    for finding in findings:
        if finding.variant and finding.fixes:
            new = finding.fixes[0].sentence
            start, old_end, new_end = difference(finding.sentence, new)
            edits.setdefault(finding.sentence, set()).add(Edit(Span(start, old_end), new[start:new_end]))
    groups: dict[str, list[str]] = {}
    for sentence in dict.fromkeys(sentences):
        groups.setdefault(_unified(sentence, edits.get(sentence, ())), []).append(sentence)
    found = (
        Twins(unified, tuple(sorted(group, key=lambda sentence: sentence != unified)))
        for unified, group in groups.items()
        if len(group) > 1
    )
    return sorted(found, key=lambda group: (-group.saved_words, group.unified))


def _unified(sentence: str, edits: Iterable[Edit]) -> str:
    apart: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: (edit.span, edit.text)):
        if not apart or edit.span.start >= apart[-1].span.end:
            apart.append(edit)
    return apply_edits(sentence, apart)


def _title(finding: LocatedFinding) -> str:
    if finding.variant:
        return f'Change "{finding.variant.used}" to "{finding.variant.preferred}"'
    text, (start, end) = finding.sentence, finding.words
    before, after = text[:start].split(" "), text[end:].split(" ")
    context = " ".join(before[-CONTEXT:]) + text[start:end] + " ".join(after[:CONTEXT])
    context = ("…" if before[:-CONTEXT] else "") + context + ("…" if after[CONTEXT:] else "")
    action = f"{finding.fixes[0].title} in" if len(finding.fixes) == 1 else "Reword"
    return f'{action} each copy of "{context}"'
