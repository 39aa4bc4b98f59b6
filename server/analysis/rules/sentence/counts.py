"""When one usage outweighs another."""

from ...findings import Severity
from ...sentence import ParsedSentence
from ...store.evidence import Uses

HABIT = 3  # Fewer uses than this are no house style.
EVEN = 2.0  # Under this ratio, neither side is wrong.


def severity_of(
    sentence: ParsedSentence, here: Uses, usual: Uses, *, ratio: float = EVEN, habit: int = HABIT
) -> Severity | None:
    """How to report a use, given the other uses of its own form and the uses of the rival form.

    An even split is reported once: on the first sentence, in sort order, of the smaller side.
    """
    own, other = len(here) + 1, len(usual)
    if other >= habit and other >= ratio * own:
        return Severity.INFORMATION
    if not sentence.strict or other < max(own, habit) or own < 2:
        return None
    first = min((record.prose for record, _ in here), default=sentence.prose)
    if sentence.prose > first or (other == own and min(record.prose for record, _ in usual) < sentence.prose):
        return None
    return Severity.HINT
