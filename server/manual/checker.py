"""One file's findings. Every finding that anyone sees is made here."""

import logging
from collections import Counter
from collections.abc import Callable, Collection, Container, Sequence
from dataclasses import replace
from functools import cache

from ..analysis.decisions.decision import Decision
from ..analysis.findings import Finding, Severity
from ..analysis.result import SentenceResult
from ..analysis.rules.registry import OnGroup, OnSection, checks
from ..analysis.text import Kind, Prose
from ..readers import Sentence
from .files import File
from .index import Index
from .locating import locate_finding
from .preparer import Preparer
from .results import FileResult, LocatedFinding, Problem, Summary
from .runtime.failure import Failure, attempt
from .settings.config import Config

log = logging.getLogger(__name__)

SentenceResults = dict[tuple[Prose, Kind], SentenceResult]
Review = Callable[[File, Sentence, SentenceResult, bool], SentenceResult]  # The flag is the strict level.
Inputs = tuple[Sequence[Decision], Collection[str]]  # The decisions, and the sentences that have been translated.
WideChecks = Sequence[OnSection | OnGroup]


class Checker:
    """`reviews` see every result in turn, before severities and switches apply."""

    def __init__(self, index: Index, config: Config, reviews: Sequence[Review], inputs: Callable[[], Inputs]) -> None:
        self._index = index
        self._config = config
        self._reviews = reviews
        self._inputs = inputs
        self._wide_checks = cache(self._wide_checks_at)

    def file(
        self,
        file: File,
        strict: bool,
        tick: Callable[[], None] = lambda: None,
        results: SentenceResults | None = None,
        only: Container[Prose] | None = None,
    ) -> FileResult:
        """`tick` is called between steps, and may raise to cancel.

        Those in `results` are taken on trust, and the rest are added to it. With `only`, others are passed over.
        """
        results = {} if results is None else results
        sentences = [sentence for sentence in file.sentences if only is None or sentence.prose in only]
        self._prepare([each for each in sentences if (each.prose, each.kind) not in results], strict, tick)
        findings: list[LocatedFinding] = []
        problems = list(file.problems)
        statuses: Counter[str] = Counter()
        for sentence in sentences:
            tick()
            with self._index.lock:
                cause = self._index.refused.get(sentence.prose)
                if cause is None and sentence.prose in self._index.places:  # Another thread may have replaced the file.
                    answer = attempt(self.sentence, file, sentence, strict, results)
                    if isinstance(answer, Failure):
                        log.error("A rule failed on a sentence of %s", file.path, exc_info=answer.error)
                        cause = str(answer)
                    else:
                        statuses[answer[0]] += 1
                        findings += answer[1]
            if cause is not None:
                problems.append(
                    Problem(file.path, f"a sentence was skipped: {cause}", file.position(sentence.span.start))
                )
        findings.sort(key=lambda finding: (finding.span, finding.rule))
        summary = Summary(files=int(file.is_document), sentences=statuses.total(), foreign=file.foreign, **statuses)
        return FileResult(file.path, tuple(findings), summary, tuple(problems))

    def sentence(
        self, file: File, sentence: Sentence, strict: bool, results: SentenceResults | None = None
    ) -> tuple[str, list[LocatedFinding]]:
        """The status of a sentence that is in the discourse, and its findings from every kind of rule."""
        results, key = {} if results is None else results, (sentence.prose, sentence.kind)
        with self._index.lock:
            result = results[key] = results.get(key) or self._index.discourse.result((*key, strict))
            if wider := self.wide_findings(file, sentence, self._wide_checks(strict)):
                result = replace(result, findings=_merged(result.findings, wider))
            return self._shown(file, sentence, result, strict)

    def _shown(
        self, file: File, sentence: Sentence, result: SentenceResult, strict: bool
    ) -> tuple[str, list[LocatedFinding]]:
        for review in self._reviews:
            result = review(file, sentence, result, strict)
        findings, places = [], self._index.places
        for finding in result.findings:
            if self._is_repeated_more(sentence, finding):
                continue
            severity = self._config.severity(finding.rule, finding.severity)
            if severity and (strict or severity is not Severity.HINT) and not sentence.silences(finding.rule):
                findings.append(locate_finding(file, sentence, finding, severity, places.locate, places.links))
        return result.status, findings

    def across(self, file: File, without: Container[str], tick: Callable[[], None]) -> list[LocatedFinding]:
        """The strict findings of section and group rules alone, less the modules named. No sentence rule runs."""
        rules = [each for each in self._wide_checks(True) if each.name not in without]
        for check in rules:
            if isinstance(check, OnGroup):
                Preparer(self._index).collect_keys(check, tick)
        findings = []
        for sentence in file.sentences:
            tick()
            with self._index.lock:
                is_known = sentence.prose in self._index.discourse
                found = attempt(self.wide_findings, file, sentence, rules) if is_known else []
                if isinstance(found, Failure):
                    log.error("A rule failed on a sentence of %s", file.path, exc_info=found.error)
                elif found:
                    parse = self._index.discourse.selected(sentence.prose)
                    findings += self._shown(file, sentence, SentenceResult("complete", parse, tuple(found)), True)[1]
        return findings

    def wide_findings(self, file: File, sentence: Sentence, rules: WideChecks) -> list[Finding]:
        """What section and group rules say of the sentence, before decisions and settings. Call it under the lock."""
        if not rules or not self._index.loaded:  # Half a manual has other majorities than the whole.
            return []
        self._index.wide.set_inputs(*self._inputs())
        name = self._index.page_name(file.path)
        return self._index.wide.findings(rules, name, sentence.prose, file.copy_number(sentence))

    def _wide_checks_at(self, strict: bool) -> WideChecks:
        off = {code for code, severity in self._config.rules if severity is None}
        return [*checks(OnSection, strict, off), *checks(OnGroup, strict, off)]

    def _prepare(self, sentences: list[Sentence], strict: bool, tick: Callable[[], None]) -> None:
        preparer = Preparer(self._index)
        preparer.prepare(sentences, strict, lambda *_: tick())
        for check in self._wide_checks(strict):
            if isinstance(check, OnGroup) and self._index.loaded:
                preparer.collect_keys(check, tick)

    def _is_repeated_more(self, sentence: Sentence, finding: Finding) -> bool:
        """ "Tool Bar" heads nine pages, so three sentences with "toolbar" do not outvote it.

        A manual that is kept in four versions has four copies of everything, so those three then count as twelve.
        """
        if not finding.majority or not finding.evidence:
            return False
        versions = min(self._index.places.count(evidence.prose) for evidence in finding.evidence)
        return self._index.places.count(sentence.prose) > finding.majority * max(versions, 1)


def _merged(findings: tuple[Finding, ...], wider: list[Finding]) -> tuple[Finding, ...]:
    """A wider rule's finding is left out if an earlier one offers the same fix, and so has named the difference."""
    for finding in wider:
        offered = {fix.sentence for earlier in findings for fix in earlier.fixes}
        if offered.isdisjoint(fix.sentence for fix in finding.fixes):
            findings = (*findings, finding)
    return findings
