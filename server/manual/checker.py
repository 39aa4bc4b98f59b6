"""One file's findings. Every finding that anyone sees is made here."""

import logging
from collections import Counter
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass

from ..analysis.findings import Finding, Severity
from ..analysis.result import SentenceResult
from ..analysis.text import Kind, Prose
from ..readers import Sentence
from .files import File
from .index import Index
from .locating import locate_finding
from .results import FileResult, LocatedFinding, Problem, Summary
from .settings.config import Config

log = logging.getLogger(__name__)

SentenceResults = dict[tuple[Prose, Kind], SentenceResult]
Review = Callable[[File, Sentence, SentenceResult, bool], SentenceResult]  # The flag is the strict level.


@dataclass(frozen=True, slots=True)
class Checker:
    index: Index
    config: Config
    reviews: Sequence[Review] = ()  # Each sees every result in turn, before severities and switches apply.
    shares_lock: bool = False  # With an editor, whose typing must not wait for the second reader.

    def file(
        self,
        file: File,
        strict: bool,
        tick: Callable[[], None] = lambda: None,
        results: SentenceResults | None = None,
        only: Container[Prose] | None = None,
    ) -> FileResult:
        """`tick` is called before each sentence, and may raise to cancel.

        Those in `results` are taken on trust, and the rest are added to it. With `only`, others are passed over.
        """
        results = {} if results is None else results
        findings: list[LocatedFinding] = []
        problems = list(file.problems)
        statuses: Counter[str] = Counter()
        for sentence in file.sentences:
            if only is not None and sentence.prose not in only:
                continue
            tick()
            if self.shares_lock and (sentence.prose, sentence.kind) not in results:
                self.index.prepare((sentence.prose, sentence.kind, strict))
            with self.index.lock:
                cause = self.index.refused.get(sentence.prose)
                if cause is None and sentence.prose in self.index:  # Another thread may have replaced the file.
                    try:
                        key = sentence.prose, sentence.kind
                        results[key] = results.get(key) or self.index.result(sentence, strict)
                        status, found = self.sentence(file, sentence, strict, results[key])
                    except Exception as error:
                        log.exception("A rule failed on a sentence of %s", file.path)
                        cause = f"an internal error ({error!r})"
                    else:
                        statuses[status] += 1
                        findings += found
            if cause is not None:
                problems.append(
                    Problem(file.path, f"a sentence was skipped: {cause}", file.position(sentence.span.start))
                )
        findings.sort(key=lambda finding: (finding.span, finding.rule))
        summary = Summary(files=int(file.is_document), sentences=statuses.total(), foreign=file.foreign, **statuses)
        return FileResult(file.path, tuple(findings), summary, tuple(problems))

    def sentence(
        self, file: File, sentence: Sentence, strict: bool, result: SentenceResult | None = None
    ) -> tuple[str, list[LocatedFinding]]:
        """The status of a sentence that is in the discourse, and its findings."""
        with self.index.lock:
            result = result or self.index.result(sentence, strict)
            for review in self.reviews:
                result = review(file, sentence, result, strict)
            findings = []
            for finding in result.findings:
                if self._is_standing_phrase(sentence, finding):
                    continue
                severity = self.config.severity(finding.rule, finding.severity)
                if severity and (strict or severity is not Severity.HINT) and not sentence.silences(finding.rule):
                    findings.append(locate_finding(file, sentence, finding, severity, self.index.locate))
            return result.status, findings

    def _is_standing_phrase(self, sentence: Sentence, finding: Finding) -> bool:
        """A title that is repeated more often than the rival form is used departs from nothing.

        The evidence's copies are the yardstick, so a manual kept in several versions has the same findings in each.
        """
        if not finding.majority or not finding.evidence:
            return False
        versions = min(self.index.count(evidence.prose) for evidence in finding.evidence)
        return self.index.count(sentence.prose) > finding.majority * max(versions, 1)
