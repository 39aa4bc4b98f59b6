"""Carries a finding from its sentence to its place in the source."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from ..analysis.findings import Evidence, Finding, Severity
from ..analysis.text import Edit
from ..readers import Sentence
from .files import File
from .references.carrying import carry
from .references.links import Links
from .results import LocatedEdit, LocatedEvidence, LocatedFinding, LocatedFix


def locate_evidence(file: File, sentence: Sentence, evidence: Evidence) -> LocatedEvidence:
    place = file.place(sentence.span)
    return LocatedEvidence(place.path, place.start, place.end, place.span, evidence.prose.text, evidence.words)


def locate_finding(
    file: File,
    sentence: Sentence,
    finding: Finding,
    severity: Severity,
    locate: Callable[[Evidence], LocatedEvidence | None],
    links: Callable[[], Links],
) -> LocatedFinding:
    place = file.place(sentence.source_span(finding.span))
    return LocatedFinding(
        place.path,
        place.start,
        place.end,
        place.span,
        rule=finding.rule,
        severity=severity,
        message=finding.message,
        prose=sentence.prose,
        kind=sentence.kind,
        words=finding.span,
        evidence=tuple(filter(None, map(locate, finding.evidence))),
        fixes=tuple(_fixes(file, sentence, finding, links)),
        readings=finding.readings,
        variant=finding.variant,
        pattern=finding.pattern,
        needs_counts=finding.needs_counts,
        forms=finding.forms,
    )


def _fixes(file: File, sentence: Sentence, finding: Finding, links: Callable[[], Links]) -> Iterator[LocatedFix]:
    for fix in finding.fixes:
        mapped = partial(sentence.label_edits, finding.span) if fix.in_names else sentence.source_edits
        edits = mapped(fix.edits, file.text, is_carried=True)
        if not edits or not (carried := carry(links(), {file: edits})):
            continue
        is_alone = carried.edits == {file: list(edits)}
        if is_alone and not carried.renames and mapped(fix.edits, file.text) is None:
            continue  # It needs something else to change, which was not found.
        is_safe = fix.safe and is_alone and not carried.renames and _is_as_read(file, sentence, finding)
        whole = () if is_alone else (edit for each, own in carried.edits.items() for edit in _located(each, own))
        yield LocatedFix(carried.titled(fix.title), fix.sentence, _located(file, edits), is_safe, tuple(whole))


def _located(file: File, edits: Iterable[Edit]) -> tuple[LocatedEdit, ...]:
    places = ((file.place(edit.span), edit.text) for edit in edits)
    return tuple(LocatedEdit(at.path, at.start, at.end, at.span, text) for at, text in places)


def _is_as_read(file: File, sentence: Sentence, finding: Finding) -> bool:
    """False if the reader dropped markup between the words: in "the {icon} the key", no "the" is doubled."""
    start, end = sentence.source_span(finding.span)
    return sentence.is_certain and file.text[start:end].split() == sentence.prose.at(finding.span).split()
