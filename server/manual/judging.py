"""One file's findings. Every finding that anyone sees is made here."""

import logging
from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING

from ..analysis.findings import Severity
from ..readers import Sentence
from .files import File
from .locating import locate_finding
from .results import FileResult, LocatedFinding, Problem, Summary

if TYPE_CHECKING:
    from .manual import Manual

log = logging.getLogger(__name__)


def judge_file(manual: "Manual", file: File, strict: bool, tick: Callable[[], None] = lambda: None) -> FileResult:
    """`tick` is called before each sentence, and may raise to cancel."""
    findings: list[LocatedFinding] = []
    problems = list(file.problems)
    statuses: Counter[str] = Counter()
    for sentence in file.sentences:
        tick()
        with manual.lock:
            cause = manual.index.refused.get(sentence.prose)
            if cause is None and sentence.prose in manual.index:  # Another thread may have replaced the file.
                try:
                    status, found = judge_sentence(manual, file, sentence, strict)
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


def judge_sentence(manual: "Manual", file: File, sentence: Sentence, strict: bool) -> tuple[str, list[LocatedFinding]]:
    """The status of a sentence that is in the discourse, and its findings."""
    with manual.lock:
        verdict = manual.verdict(sentence, strict)
        for extension in manual.extensions:
            verdict = extension.review(file, sentence, verdict, strict)
        findings = []
        for finding in verdict.findings:
            severity = manual.config.severity(finding.rule, finding.severity)
            if severity and (strict or severity is not Severity.HINT) and not sentence.silences(finding.rule):
                findings.append(locate_finding(file, sentence, finding, severity, manual.locate))
        return verdict.status, findings
