"""A finding about a variant, in the words that all parts of the rule share."""

from dataclasses import dataclass

from ....english.messages import quoted, times
from ....english.spelling import PARTICLES
from ....findings import Finding, Severity, Variant
from ....sentence import ParsedSentence, RawFinding
from ....store.evidence import Uses
from ....syntax.rewrite import Rewrite, substitute
from ....syntax.trees import span_of
from .shapes import regroups

RULE = "inconsistent-term"
OWN_WAY, OWN_LEAD = 3, 2  # The uses, and the ratio to those of the usual spelling, that stand against general English.


@dataclass(frozen=True, slots=True)
class Departure:
    first: int
    last: int
    words: str  # What the manual would write here, inflection included.
    variant: Variant
    here: Uses  # The other uses of this spelling.
    usual: Uses


def is_own_way(here: Uses, usual: Uses) -> bool:
    return len(here) + 1 >= OWN_WAY and len(here) + 1 > OWN_LEAD * len(usual)


def raw_finding(
    sentence: ParsedSentence,
    found: Departure,
    severity: Severity = Severity.INFORMATION,
    message: str = "",
    pattern: str = "spelling",
) -> RawFinding:
    """A finding with a message of its own does not rest on the majority alone."""
    used, preferred = quoted(found.variant.used), quoted(found.variant.preferred)
    own, usual, majority = times(len(found.here) + 1), times(len(found.usual)), 0 if message else len(found.usual)
    if severity == Severity.HINT:
        message = message or f"The manual has both {used} ({own}) and {preferred} ({usual}). Choose one."
    message = (
        message or f"The manual spells this {preferred} ({usual}), and {used} {own if found.here else 'only here'}."
    )
    span = span_of(sentence.tokens, found.first, found.last)
    edits = substitute(sentence.prose, sentence.tokens, found.first, found.last, found.words)
    # "the shut down servers" may be a verb after all, and "xml" a keyword.
    is_open_to_doubt = found.variant.used.partition(" ")[2] in PARTICLES or (
        found.variant.used.islower() and not found.variant.preferred.islower()
    )
    safe = (
        severity != Severity.HINT
        and pattern not in ("split", "standard")
        and not regroups(found.variant)
        and not is_open_to_doubt
        and not found.variant.used.lower().startswith("re-")  # To "re-set" a value is not to "reset" it.
    )
    evidence = found.usual.examples()
    finding = Finding(
        RULE, severity, message, span, evidence, variant=found.variant, pattern=pattern, majority=majority
    )
    return RawFinding(finding, (Rewrite(f"Write {quoted(edits[-1].text)}", edits, safe),))
