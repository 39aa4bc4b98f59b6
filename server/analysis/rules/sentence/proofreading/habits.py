"""Whether the manual has a habit in a matter of house style, such as a comma after an opening phrase."""

from typing import NamedTuple

from ....english.messages import times
from ....store.evidence import Uses
from ....syntax.styles import Style, styles
from ....syntax.trees import NOUNS
from ..counts import EVEN, HABIT
from .repair import Repair
from .support import Support

_PLACES = {
    "opening-comma": "a comma after such an opening",
    "serial-comma": "a comma before a list's last item",
    "modifier-hyphen": "a hyphen in such a modifier",
    "abbreviation-comma": 'a comma after "e.g." and "i.e."',
}


class Habit(NamedTuple):
    kind: str
    support: Support  # Empty unless the manual mostly does as the repair would.


def _style(repair: Repair) -> Style | None:
    """The matter of style that the repair settles, as the repaired sentence has it."""
    label, before = repair.remedy.label, repair.index - 1
    if label == "delete" and repair.fault.pattern == "comma":
        found = (style._replace(is_marked=False) for style in styles(repair.sentence.tokens) if style.is_marked)
    elif label in ("insert:,", "hyphen"):
        found = (style for style in styles(repair.tokens) if style.is_marked)
    else:
        return None
    style = next((style for style in found if style.before == before), None)
    if style is None and label == "hyphen" and repair.tokens[before + 1].text == "-":  # "non-stop" is one token.
        first, second = repair.tokens[before].lower, repair.tokens[before + 2].lower
        after = repair.tokens[before + 1 + 2 * len(repair.remedy.edits) :][:1]
        is_before_noun = after and (after[0].pos in (*NOUNS, "ADJ") or after[0].is_name)
        # In "it is case sensitive", only the same pair shows a habit.
        cues = (f"{first}-{second}", *((second, "") if is_before_noun else ()))
        return Style("modifier-hyphen", cues, True, before)
    return style


def _support(style: Style, usual: Uses, other: Uses) -> Support:
    count, against = len(usual), len(other)
    says = f"The manual {'has' if style.is_marked else 'goes without'} {_PLACES[style.kind]} {times(count)}"
    other_way = f"{'goes without' if style.is_marked else 'has one'} {times(against + 1) if against else 'only here'}"
    return Support(count, f"{says}, and {other_way}.", usual.examples())


def habit_of(repair: Repair) -> Habit | None:
    """None if the repair is no matter of style. The narrowest class of places that the manual has often decides."""
    if (style := _style(repair)) is None:
        return None
    for cue in style.cues:
        usual, other = (
            repair.sentence.manual.style(style.kind, cue, way) for way in (style.is_marked, not style.is_marked)
        )
        if max(usual.roughly(), other.roughly()) >= HABIT:
            is_habit = usual.roughly() >= EVEN * (other.roughly() + 1)
            return Habit(style.kind, _support(style, usual, other) if is_habit else Support())
    return Habit(style.kind, Support())
