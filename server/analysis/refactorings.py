"""Rewrites that mend no fault. The strict level asks for some of them, and an editor offers them all."""

from .analyser import with_fixes
from .findings import Finding
from .rules.sentence import long_sentence
from .rules.sentence.cues import rule as missing_cue
from .sentence import ParsedSentence


def splits(sentence: ParsedSentence, raised: tuple[Finding, ...]) -> list[Finding]:
    finding = with_fixes(sentence, long_sentence.raw_finding(sentence), raised)
    return [finding] if finding.fixes else []


def cues(sentence: ParsedSentence, raised: tuple[Finding, ...], *, only_needed: bool = False) -> list[Finding]:
    """Each place for a cue such as "that", even in a manual that never writes one."""
    found = (
        with_fixes(sentence, missing_cue.raw_finding(sentence, name, cue), raised)
        for name, cue in missing_cue.cues(sentence.parse, sentence.manual)
        if cue.is_needed or not only_needed
    )
    return [finding for finding in found if finding.fixes]
