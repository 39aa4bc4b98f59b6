"""inconsistent-unit, for the numbers themselves: "2,5 mm" among points, "10000 ms" among "20,000 ms"."""

import re
from collections.abc import Iterator

from ...english.messages import quoted, times
from ...findings import Finding, Severity, Variant
from ...groups import Group, Key, Mention
from ...page import Occurrence
from ...text import Edit, Span
from ...whole_manual import LazyParse, Placed, WholeManual
from .rivals import camps, departures, evidence, replacement, verdict, votes
from .unit import RULE, quantities

_DECIMAL = re.compile(r"\d+(\.)\d+|0(,)\d+|\d+(,)\d\d?")  # "1,500" may be either.
_LARGE = re.compile(r"[1-9]\d{1,2}(,?)000(?:\1\d{3})*|[1-9](,?)\d{3}(?:\2\d{3})+")  # Not 115200, which is more a name.
# Both sides are long, as "2x4" may be a name and "2 x 10" a count of things.
_SIZE = re.compile(r"(?<![\w.])(?<![x×] )[1-9]\d\d+( ?[xX×] ?)[1-9]\d+(?![\w.]\w|\w| ?[xX×=])")
_HABITS = {
    "decimal": "writes a decimal {}",
    "thousands": "writes large numbers with {}",
    "size": "writes sizes with {}",
}
_MARKS = {".": "point", ",": "comma", "": "no comma"}


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    for quantity in quantities(occurrence):
        for key, pattern in (("decimal", _DECIMAL), ("thousands", _LARGE)):
            if match := pattern.fullmatch(quantity[1]):
                yield Key(key, Span(*quantity.span()), match[match.lastindex or 0])
    for match in _SIZE.finditer(occurrence.prose.text):
        if not any(name.overlaps(Span(*match.span())) for name in occurrence.prose.names):
            yield Key("size", Span(*match.span()), match[1])


def _rewritten(key: str, mention: Mention, mark: str) -> str:
    if key == "thousands" and mark:
        return re.sub(r"\d+", lambda digits: f"{int(digits[0]):,}", mention.text, count=1)
    return mention.text.replace(mention.form, mark, -1 if key == "thousands" else 1)


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    ranked = camps(group.mentions, lambda mention: mention.form)
    forms = tuple(min(mention.text for mention in camp) for camp in ranked)
    for own, usual in departures(ranked):
        mark, count, examples = usual[0].form, votes(usual), evidence(usual)
        named = "a comma" if (group.key, mark) == ("thousands", ",") else _MARKS.get(mark, quoted(mark))
        habit = f"The manual {_HABITS[group.key].format(named)} ({times(count)}), as in {quoted(forms[0])}."
        if group.key == "thousands" and count == votes(own):  # One of each is no habit: a setting takes no comma.
            return
        own_votes = votes(own)
        for mention in own:
            variant = Variant(mention.text, _rewritten(group.key, mention, mark))
            message = verdict(variant, own_votes, count, habit)
            fixes = (replacement(mention.occurrence.prose, Edit(mention.span, variant.preferred)),)
            finding = Finding(
                RULE, Severity.INFORMATION, message, mention.span, examples, fixes, (), variant, group.key, forms=forms
            )
            yield mention.occurrence, finding
