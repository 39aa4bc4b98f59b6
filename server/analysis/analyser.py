"""Runs the rules on one sentence, keeps one finding for each fault, and offers the rewrites that parse well."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from os.path import commonprefix

from .findings import GRAMMAR_RULES, Finding, Fix, Severity
from .parser.parse import MAX_TOKENS, Parse
from .result import SentenceResult, Status
from .rules.registry import OnSentence, Stage, checks
from .rules.safety import is_safe
from .rules.sentence import plain_faults
from .rules.sentence.proofreading.support import as_written, completion_at
from .rules.sentence.term import house_terms
from .sentence import ParsedSentence, RawFinding
from .store.completion import Completion, correct_parts_of_speech
from .store.selection import select
from .store.terms import stacks
from .syntax.breaks import BROKEN, GAP_KINDS, REACH, is_broken, sites
from .syntax.collocations import is_multiple
from .syntax.rewrite import Rewrite
from .syntax.trees import is_quoted
from .text import Kind, Prose, Span, edited

WORD_RULES = ("inconsistent-term", "inconsistent-pos", "misspelling")
_ARTICLES = ("missing:the", "missing:a", "missing:an", "article", "a-an")
LIKELY_CUT = 0.3  # A break that is less likely than this is not worth a re-parse.


@dataclass(frozen=True, slots=True)
class Analysis(SentenceResult):
    parse: Parse
    completion: Completion | None = None


@cache
def _checks_at(stage: Stage, strict: bool) -> list[OnSentence]:
    return [check for check in checks(OnSentence, strict) if check.stage is stage]


def _raised(sentence: ParsedSentence, *stages: Stage) -> Iterator[RawFinding]:
    for stage in stages:
        for check in _checks_at(stage, sentence.strict):
            yield from check.module.check(sentence)


def _places(raw: RawFinding) -> list[Span]:
    """What a finding claims. One of the editor's underlines two words for a missing comma, and claims neither."""
    return [edit.span for edit in raw.finding.fixes[0].edits] if raw.finding.fixes else [raw.finding.span]


def _clash(raw: RawFinding, earlier: RawFinding) -> bool:
    if raw.finding.fixes and earlier.finding.severity is Severity.HINT and earlier.finding.rule not in WORD_RULES:
        # A question about a whole phrase leaves room for a comma inside it.
        edits = earlier.rewrites[0].edits if earlier.rewrites else ()
        return any(own.overlaps(edit.span) or own == edit.span for own in _places(raw) for edit in edits)
    return any(own.overlaps(other) or own == other for own in _places(raw) for other in _places(earlier))


def _breaks_parse(finding: Finding) -> bool:
    """The parser reads past a wrong or missing article."""
    return finding.rule in GRAMMAR_RULES and finding.severity != Severity.HINT and finding.pattern not in _ARTICLES


def _raw_findings(sentence: ParsedSentence) -> list[RawFinding]:
    """Earlier rules name a fault more exactly than later ones, so they claim its words."""
    kept: list[RawFinding] = []

    def keep(raws: Iterator[RawFinding]) -> None:
        shown = (raw for raw in raws if sentence.strict or raw.finding.severity != Severity.HINT)
        kept.extend(raw for raw in shown if not any(_clash(raw, earlier) for earlier in kept))

    keep(_raised(sentence, Stage.GLOSSARY, Stage.WORDS, Stage.GRAMMAR))
    if not any(_breaks_parse(raw.finding) for raw in kept):  # The tree of a broken sentence proves nothing.
        keep(_raised(sentence, Stage.STRUCTURE))
    keep(_raised(sentence, Stage.POLISH))
    return kept


def has_plain_findings(sentence: ParsedSentence) -> bool:
    """Whether it may have findings that need no counts. This is quick."""
    return any(not raw.finding.needs_counts for rule in (house_terms, plain_faults) for raw in rule.check(sentence))


def _identity(sentence: ParsedSentence, finding: Finding) -> tuple[str, str]:
    return finding.rule.replace("incomplete", "completed"), sentence.prose.at(finding.span).lower()


def _parts(before: Prose, after: Prose) -> list[Prose]:
    """The sentences that a rewrite leaves: two if it added a full stop."""
    stops = [[found.end() for found in re.finditer(r"\. (?=\S)", each.text)] for each in (before, after)]
    if len(stops[1]) <= len(stops[0]):
        return [after]
    same = len(commonprefix([before.text[::-1], after.text[::-1]]))  # A split changes nothing after its new opening.
    cut = max((stop for stop in stops[1] if stop <= len(after.text) - same + 1), default=stops[1][0])
    first = tuple(name for name in after.names if name.start < cut)
    second = tuple(Span(name.start - cut, name.end - cut) for name in after.names if name.start >= cut)
    return [Prose(after.text[: cut - 1], first), Prose(after.text[cut:], second)]


def _holds(sentence: ParsedSentence, rewrite: Rewrite, others: set[tuple[str, str]]) -> bool:
    """Whether the rewrite reads as intended, and raises nothing but the sentence's other findings."""
    if len(sentence.tokens) > MAX_TOKENS - 20:
        return False
    for prose in _parts(sentence.prose, edited(sentence.prose, rewrite.edits)):
        parse = select(sentence.parser.parse(prose), sentence.manual)
        if rewrite.reads_as_intended and not rewrite.reads_as_intended(parse):
            return False
        if is_broken(parse) and not is_broken(sentence.parse) and rewrite.reads_as_intended:
            return False
        rewritten = replace(sentence, prose=prose, parse=parse, strict=False, editor=None)
        if any(_identity(rewritten, raw.finding) not in others for raw in _raw_findings(rewritten)):
            return False
    return True


def with_fixes(sentence: ParsedSentence, raw: RawFinding, others: Iterable[Finding]) -> Finding:
    """The finding, with the rewrites that hold. `others` are the sentence's other findings."""
    known = {_identity(sentence, other) for other in others}
    fixes = tuple(
        Fix(rewrite.title, rewrite.edits, edited(sentence.prose, rewrite.edits).text, is_safe(sentence, rewrite))
        for rewrite in raw.rewrites
        if _holds(sentence, rewrite, known)
    )
    return replace(raw.finding, fixes=raw.finding.fixes or fixes)


def _restructured(sentence: ParsedSentence) -> tuple[ParsedSentence, list[int]]:
    """If the parser took "cycle" in "power cycle" for a verb, and the manual knows the term, rules see it as a noun."""
    cuts = [site.main.index for site in sites(sentence.parse, LIKELY_CUT) if site.main.kind in GAP_KINDS]
    parse, changes = correct_parts_of_speech(sentence.parse, cuts, sentence.manual, sentence.reparse)
    nouns = [
        change.modifier for change in changes if change.relation == "NOUN" and _is_inside_term(parse, change.modifier)
    ]
    if not changes or len(nouns) < len(changes):
        return sentence, []
    left = tuple(each for each in parse.breaks if not any(0 <= each.index - noun <= 1 for noun in nouns))
    return replace(sentence, parse=replace(parse, breaks=left, forced=sentence.parse.forced)), nouns


def _is_inside_term(parse: Parse, index: int) -> bool:
    return any(index in stack[1:] for stack in stacks(parse.tokens))


def _explained(sentence: ParsedSentence) -> Iterator[int]:
    """Breaks in the parse where other sentences join the same words without trouble, as in "power cycle"."""
    for site in sites(sentence.parse, BROKEN) if sentence.kind not in (Kind.HEADING, Kind.TERM) else ():
        index = site.main.index
        if index and not is_quoted(sentence.tokens, index) and as_written(sentence, index, site.main.kind in GAP_KINDS):
            yield index


def _cut(sentence: ParsedSentence, finding: Finding) -> int:
    """The token that starts the next partial parse: the last that the finding underlines."""
    return sentence.parse.token_at(finding.span.end - 1) or 0


def analyse(written: ParsedSentence) -> Analysis:
    sentence, mended = _restructured(written)
    raws = _raw_findings(sentence)
    findings = []
    for raw in raws:
        finding = with_fixes(sentence, raw, (other.finding for other in raws if other is not raw))
        if finding.fixes or not raw.needs_rewrite:
            findings.append(finding)
    findings.sort(key=lambda finding: finding.span)
    for raw in _raised(written, Stage.WHOLE):
        finding = with_fixes(written, raw, findings)
        if finding.fixes or not raw.needs_rewrite:
            findings.append(finding)
    faults = [each for each in findings if each.rule in GRAMMAR_RULES and each.severity != Severity.HINT]
    cuts = [_cut(sentence, fault) for fault in faults]
    cuts += [cut for cut in _explained(sentence) if all(abs(cut - other) > REACH for other in cuts)]
    if not cuts and not mended:
        return Analysis("multiple" if is_multiple(sentence.parse) else "complete", sentence.parse, tuple(findings))
    completion = completion_at(written, [*mended, *cuts])
    status: Status = "completed" if all(fault.evidence for fault in faults) else "incomplete"
    return Analysis(status, completion.parse, tuple(findings), completion)
