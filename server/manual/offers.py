"""Rewrites that mend no fault. They are offered at any level, and need no finding."""

from collections.abc import Collection
from pathlib import Path

from ..analysis.findings import Finding
from ..analysis.rules.registry import RULES, OnGroup
from ..analysis.text import TITLES
from ..readers import Sentence
from .checker import Checker
from .files import File
from .manual import Manual

WORDING = "inconsistent-wording"
_WORDING_CHECKS = [check for check in RULES[WORDING].checks if isinstance(check, OnGroup)]


def offers(manual: Manual, file: File, sentence: Sentence) -> list[Finding]:
    """Cues, splits and better wordings for a sentence of the discourse, whatever its length."""
    from ..analysis.refactorings import cues, splits  # Slow to import, as the rules are.

    checker = _with_wordings(manual)
    with manual.lock:
        if sentence.prose not in manual.discourse:
            return []
        parsed = manual.discourse.parsed(sentence.prose, sentence.kind)
        raised = manual.index.analysis(sentence).findings
        return [*cues(parsed, raised), *splits(parsed, raised), *checker.wide_findings(file, sentence, _WORDING_CHECKS)]


def needed_cues(manual: Manual, sentence: Sentence) -> list[Finding]:
    """Also those that the strict level reports only once."""
    from ..analysis.refactorings import cues

    with manual.lock:
        if sentence.kind in TITLES or sentence.prose not in manual.discourse:
            return []
        parsed = manual.discourse.parsed(sentence.prose, sentence.kind)
        return cues(parsed, manual.index.analysis(sentence).findings, only_needed=True)


def near_duplicates(manual: Manual, paths: Collection[Path]) -> dict[str, list[str]]:
    """For each better wording, the sentences in these files that could have it."""
    manual.load()
    checker = _with_wordings(manual)
    with manual.lock:
        found = {
            (sentence.prose, finding.forms[0])
            for file in filter(None, map(manual.file, paths))
            for sentence in file.sentences
            for finding in checker.wide_findings(file, sentence, _WORDING_CHECKS)
            if _is_open(checker, file, sentence, finding)
        }
    groups: dict[str, list[str]] = {}
    for prose, better in sorted(found):
        groups.setdefault(better, []).append(prose.text)
    return groups


def _with_wordings(manual: Manual) -> Checker:
    for check in _WORDING_CHECKS:
        manual.preparer.collect_keys(check)
    return manual.checker


def _is_open(checker: Checker, file: File, sentence: Sentence, rewording: Finding) -> bool:
    """Whether this rule or another asks for the better wording, after the switches and the decisions."""
    wanted = {fix.sentence for fix in rewording.fixes}
    return any(
        finding.rule == WORDING or not wanted.isdisjoint(fix.sentence for fix in finding.fixes)
        for finding in checker.sentence(file, sentence, strict=True)[1]
    )
