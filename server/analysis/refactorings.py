"""Rewrites that mend no fault. The strict level asks for some of them, and an editor offers them all."""

from .analyser import with_fixes
from .findings import Finding
from .rules.sentence import long_sentence
from .rules.sentence.cues import rule as missing_cue
from .sentence import ParsedSentence
from .text import Prose


def is_long(prose: Prose, limit: int | None) -> bool:
    return long_sentence.length(prose) > (limit or long_sentence.LONG)


def too_long(sentence: ParsedSentence, limit: int | None, raised: tuple[Finding, ...]) -> list[Finding]:
    """For a sentence that `is_long`. `raised` are its other findings, which its halves may keep."""
    if not long_sentence.is_prose(sentence.parse):
        return []
    finding = with_fixes(sentence, long_sentence.raw_finding(sentence), raised)
    is_due = limit or finding.fixes or long_sentence.length(sentence.prose) > long_sentence.LONG_WITHOUT_SPLIT
    return [finding] if is_due else []


def splits(sentence: ParsedSentence, raised: tuple[Finding, ...]) -> list[Finding]:
    finding = with_fixes(sentence, long_sentence.raw_finding(sentence), raised)
    return [finding] if finding.fixes else []


def cues(sentence: ParsedSentence, raised: tuple[Finding, ...], *, only_needed: bool = False) -> list[Finding]:
    """Whether or not the manual ever writes them."""
    found = (
        with_fixes(sentence, missing_cue.raw_finding(sentence, name, cue), raised)
        for name, cue in missing_cue.cues(sentence.parse, sentence.manual)
        if cue.is_needed or not only_needed
    )
    return [finding for finding in found if finding.fixes]
