"""One file's findings. Every finding that anyone sees is made here."""

import logging
from collections import Counter
from collections.abc import Callable, Container
from contextlib import suppress
from typing import TYPE_CHECKING

from ..analysis.findings import Finding, Severity
from ..analysis.text import Kind, Prose
from ..readers import Sentence
from .files import File
from .locating import locate_finding
from .results import FileResult, LocatedFinding, Problem, Summary

if TYPE_CHECKING:
    from ..analysis.discourse import Verdict
    from .manual import Manual

log = logging.getLogger(__name__)

TYPED_AT_ONCE = 3  # More were pasted, and are parsed sooner as a batch.

Verdicts = dict[tuple[Prose, Kind], "Verdict"]


def rehearse(manual: "Manual", file: File, strict: bool, is_wanted: Callable[[], bool]) -> None:
    """Gets the parsing done for the sentences being typed, before the manual takes them in."""
    new = [sentence for sentence in file.sentences if sentence.prose not in manual.index]
    for sentence in new if len(new) <= TYPED_AT_ONCE else ():
        with suppress(Exception):  # Judging meets the same fault, and reports it.
            if is_wanted():
                manual.parser.parse(sentence.prose)
            with manual.lock:
                if is_wanted() and manual.settled:
                    manual.discourse.rehearse(sentence.prose, sentence.kind, strict)


def judge_file(
    manual: "Manual",
    file: File,
    strict: bool,
    tick: Callable[[], None] = lambda: None,
    verdicts: Verdicts | None = None,
    only: Container[Prose] | None = None,
) -> FileResult:
    """`tick` is called before each sentence, and may raise to cancel.

    Those in `verdicts` are taken on trust, and the rest are added to it. With `only`, other sentences are passed over.
    """
    verdicts = {} if verdicts is None else verdicts
    findings: list[LocatedFinding] = []
    problems = list(file.problems)
    statuses: Counter[str] = Counter()
    for sentence in file.sentences:
        if only is not None and sentence.prose not in only:
            continue
        tick()
        with manual.lock:
            cause = manual.index.refused.get(sentence.prose)
            if cause is None and sentence.prose in manual.index:  # Another thread may have replaced the file.
                try:
                    key = sentence.prose, sentence.kind
                    verdicts[key] = verdicts.get(key) or manual.verdict(sentence, strict)
                    status, found = judge_sentence(manual, file, sentence, strict, verdicts[key])
                except Exception as error:
                    log.exception("A rule failed on a sentence of %s", file.path)
                    cause = f"an internal error ({error!r})"
                else:
                    statuses[status] += 1
                    findings += found
        if cause is not None:
            problems.append(Problem(file.path, f"a sentence was skipped: {cause}", file.position(sentence.span.start)))
    findings.sort(key=lambda finding: (finding.span, finding.rule))
    summary = Summary(files=int(file.is_document), sentences=statuses.total(), foreign=file.foreign, **statuses)
    return FileResult(file.path, tuple(findings), summary, tuple(problems))


def _is_standing_phrase(manual: "Manual", sentence: Sentence, finding: Finding) -> bool:
    """A title that is repeated more often than the rival form is used departs from nothing.

    The evidence's copies are the yardstick, so that a manual kept in several versions has the same findings in each.
    """
    if not finding.majority or not finding.evidence:
        return False
    versions = min(manual.index.count(evidence.prose) for evidence in finding.evidence)
    return manual.index.count(sentence.prose) > finding.majority * max(versions, 1)


def judge_sentence(
    manual: "Manual", file: File, sentence: Sentence, strict: bool, verdict: "Verdict | None" = None
) -> tuple[str, list[LocatedFinding]]:
    """The status of a sentence that is in the discourse, and its findings."""
    with manual.lock:
        verdict = verdict or manual.verdict(sentence, strict)
        for extension in manual.extensions:
            verdict = extension.review(file, sentence, verdict, strict)
        findings = []
        for finding in verdict.findings:
            if _is_standing_phrase(manual, sentence, finding):
                continue
            severity = manual.config.severity(finding.rule, finding.severity)
            if severity and (strict or severity is not Severity.HINT) and not sentence.silences(finding.rule):
                findings.append(locate_finding(file, sentence, finding, severity, manual.locate))
        return verdict.status, findings
