"""One file's findings. Every finding that anyone sees is made here."""

import logging
from collections import Counter
from collections.abc import Callable, Container
from contextlib import suppress
from typing import TYPE_CHECKING

from ..analysis.findings import Severity
from ..analysis.text import Kind, Prose
from ..readers import Sentence
from .files import File
from .locating import locate_finding
from .pool import Pool
from .results import FileResult, LocatedFinding, Problem, Summary

if TYPE_CHECKING:
    from ..analysis.discourse import Verdict
    from .manual import Manual

log = logging.getLogger(__name__)

Verdicts = dict[tuple[Prose, Kind], "Verdict"]


def parse_repairs(manual: "Manual", files: list[File], pool: Pool, tick: Callable[[], None]) -> None:
    """Judging parses each likely repair. Done beforehand, that work goes in batches and on every core."""
    proses: list[Prose] = []
    for prose, kind in {(sentence.prose, sentence.kind) for file in files for sentence in file.sentences}:
        with manual.lock, suppress(Exception):  # Judging meets the same fault, and reports it.
            proses += manual.discourse.repaired(prose, kind)
    manual.parser.prepare(proses, pool, tick)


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
            severity = manual.config.severity(finding.rule, finding.severity)
            if severity and (strict or severity is not Severity.HINT) and not sentence.silences(finding.rule):
                findings.append(locate_finding(file, sentence, finding, severity, manual.locate))
        return verdict.status, findings
