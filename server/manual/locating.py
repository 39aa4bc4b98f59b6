"""Carries a finding from its sentence to its place in the source."""

from collections.abc import Callable, Iterator

from ..analysis.findings import Evidence, Finding, Severity
from ..readers import Sentence
from .files import File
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
        fixes=tuple(_fixes(file, sentence, finding)),
        readings=finding.readings,
        variant=finding.variant,
        pattern=finding.pattern,
        needs_counts=finding.needs_counts,
        forms=finding.forms,
    )


def _fixes(file: File, sentence: Sentence, finding: Finding) -> Iterator[LocatedFix]:
    for fix in finding.fixes:
        if edits := sentence.source_edits(fix.edits, file.text):
            places = ((file.place(edit.span), edit.text) for edit in edits)
            located = tuple(LocatedEdit(at.path, at.start, at.end, at.span, text) for at, text in places)
            yield LocatedFix(fix.title, fix.sentence, located, fix.safe and _is_as_read(file, sentence, finding))


def _is_as_read(file: File, sentence: Sentence, finding: Finding) -> bool:
    """False if the reader dropped markup between the words: in "the {icon} the key", no "the" is doubled."""
    start, end = sentence.source_span(finding.span)
    return sentence.is_certain and file.text[start:end].split() == sentence.prose.at(finding.span).split()
