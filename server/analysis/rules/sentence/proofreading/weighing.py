"""From the editor's corrections to findings. The manual supplies the evidence, and the veto."""

import math
from collections.abc import Callable, Iterator

from ....editor.results import Correction
from ....english.messages import quoted, times
from ....english.words import ARTICLES
from ....findings import Finding, Fix, Severity, Variant
from ....sentence import ParsedSentence, RawFinding
from ..counts import HABIT
from .faults import GRAMMAR, MISSPELLING, PUNCTUATION, WRONG_WORD, Fault, fault_of
from .habits import habit_of
from .repair import Repair
from .support import PHRASE, Support, as_written, support_for
from .vetoes import is_exempt, is_settled, spelled
from .witness import misses_same_word, missing_words, parser_doubt

# The editor's probabilities, chosen on proofread manuals that it was not trained on.
SURE, LIKELY = 0.9, 0.8  # For the default level, and for the strict level.
SURE_OF_MARK = 0.95  # Authors decline more commas and hyphens than proofreaders do.
# How much likelier a fault is when the manual has the repaired words, and when the parser finds a break there too.
EVIDENCE_ODDS, BREAK_ODDS = 2.0, 4.0
COMPLETION_ODDS = 100.0  # And when the manual completes the parse.
CLOSE_RIVAL = 0.25  # A second fix is offered only with this share of the first one's probability.


def _variant(repair: Repair) -> Variant | None:
    """A change to one term's spelling is the same change wherever the term occurs."""
    fault = repair.fault
    if not fault.is_spelling or (fault.pattern == "capital" and not repair.index):
        return None
    return Variant(repair.sentence.prose.at(fault.span), fault.mended)


def _support(repair: Repair, variant: Variant | None) -> Support:
    if variant is None:
        return support_for(repair)
    uses = spelled(repair.sentence.manual, variant.preferred)
    says = f"The manual has {quoted(variant.preferred)} {times(len(uses))}."
    return Support(len(uses), says, uses.examples()) if uses else Support()


def _raised_by(odds: float, probability: float) -> float:
    return probability * odds / (probability * odds + 1 - probability)


def _is_completed(repair: Repair, support: Support) -> bool:
    """As in the paper: the parser misses a word, and the manual has that phrase, and never without the word."""
    is_habit = support.words > PHRASE or (support.words == PHRASE and support.count >= HABIT)
    return is_habit and misses_same_word(repair) and not as_written(repair.sentence, repair.index, True)


def _odds(repair: Repair, support: Support) -> float:
    if repair.missing in ARTICLES:  # Terse text goes without, whatever other sentences do.
        return math.pow(BREAK_ODDS, parser_doubt(repair))
    if _is_completed(repair, support):
        return COMPLETION_ODDS
    is_telling = support.count and not 0 < support.words < PHRASE
    return (EVIDENCE_ODDS if is_telling else 1) * math.pow(BREAK_ODDS, parser_doubt(repair))


def _finding(sentence: ParsedSentence, correction: Correction) -> Finding | None:
    best, *others = (Repair(sentence, remedy) for remedy in correction.remedies)
    fault, variant = best.fault, _variant(best)
    if (correction.probability < LIKELY and not parser_doubt(best)) or is_exempt(best):
        return None
    habit = habit_of(best)
    support = habit.support if habit else _support(best, variant)
    probability = _raised_by(_odds(best, support), correction.probability)
    is_clear = 2 * best.remedy.probability > correction.probability  # Not only that something is wrong, but what.
    is_usual = not habit and is_settled(best, support)
    least = SURE_OF_MARK if fault.rule == PUNCTUATION else SURE
    is_sure = probability >= least and is_clear and not is_usual and (not habit or bool(support.count))
    is_guess = fault.rule == WRONG_WORD and not support.count  # Any rare word is one letter from a common one.
    if probability < (SURE if is_usual or is_guess else LIKELY) and not _is_completed(best, support):
        return None
    rule = "completed-parse" if fault.rule == GRAMMAR and support.count else fault.rule
    if variant and not habit and fault.pattern != "slip" and support.count >= HABIT:
        rule = "inconsistent-term"
    is_must = correction.is_must and not habit
    severity = Severity.HINT if not is_sure else Severity.WARNING if is_must else Severity.INFORMATION
    rivals = (each for each in others if each.remedy.probability >= CLOSE_RIVAL * best.remedy.probability)
    return Finding(
        rule,
        severity,
        f"{fault.message} {support.says}".strip(),
        fault.span,
        support.evidence,
        tuple(Fix(r.fault.title, r.remedy.edits, r.prose.text) for r in (best, *rivals) if not is_exempt(r)),
        variant=variant if rule in (MISSPELLING, "inconsistent-term") else None,
        pattern=habit.kind if habit else fault.pattern,
    )


def findings(sentence: ParsedSentence, is_wanted: Callable[[Fault], bool]) -> Iterator[RawFinding]:
    """Their fixes are not parsed again, since the editor has read the sentence with them."""
    is_strict = sentence.strict and sentence.editor is not None
    for correction in (*sentence.proofreading.corrections, *(missing_words(sentence) if is_strict else ())):
        if is_wanted(fault_of(sentence.prose, correction.remedies[0])) and (finding := _finding(sentence, correction)):
            yield RawFinding(finding)
