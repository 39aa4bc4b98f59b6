"""The answers that a finding offers. The editor's menu and `concordant review` show the same ones."""

from typing import NamedTuple

from ...analysis.decisions.decision import Decision, OwnWord, Preference, Waiver
from ...analysis.decisions.spellings import spelling_key
from ...analysis.english.messages import quoted
from ...analysis.findings import SWITCHABLE
from ...analysis.learning.confirming import confirmation
from ...analysis.learning.dismissing import dismissal
from ..decisions.extension import Decisions
from ..manual import Manual
from ..results import LocatedFinding


class Choice(NamedTuple):
    title: str
    decision: Decision


def choices(manual: Manual, finding: LocatedFinding) -> list[Choice]:
    """The readings, likeliest first, then the spellings or the kind of cue or style, and last the dismissal."""
    found = []
    if finding.readings:
        parse = manual.parser.parse(finding.prose)
        with manual.lock:
            parse = manual.discourse.selected(finding.prose) if finding.prose in manual.discourse else parse
        for reading in finding.readings:
            found.append(Choice(f"Confirm: {reading.label}", confirmation(finding.prose, parse, finding.rule, reading)))
    if finding.rule == "inconsistent-term" and finding.variant:
        used, usual = finding.variant.used, finding.variant.preferred
        if spelling_key(used) == spelling_key(usual) and not manual.extension(Decisions).glossary_settles(used):
            found.append(Choice(f"Prefer this spelling: {quoted(used)}", Preference(used)))
            if finding.pattern != "glossary":  # The glossary has settled that spelling.
                found.append(Choice(f"Prefer the other spelling: {quoted(usual)}", Preference(usual)))
    if finding.rule == "misspelling" and finding.pattern == "slip" and finding.variant:
        word = finding.variant.used
        found.append(Choice(f"Make {quoted(word)} one of the manual's own words", OwnWord(word)))
    if kind := SWITCHABLE.get(finding.rule, {}).get(finding.pattern):
        found.append(Choice(f"Never ask for {kind}", Waiver(finding.rule, finding.pattern)))
    return [*found, Choice("This is fine as written", dismissal(finding.prose, finding.rule, finding.words))]
