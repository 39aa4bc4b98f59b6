"""A menu path has another sign between its steps than the others: "File -> Save", "Edit > Copy"."""

import re
from collections.abc import Iterator

from ....english.messages import quoted, times
from ....findings import Finding, Severity, Variant
from ....groups import Group, Key
from ....layout import Setting
from ....page import Occurrence
from ....whole_manual import LazyParse, Placed, WholeManual
from ..rivals import camps, departures, evidence, verdict, votes
from ..scopes import is_history
from .likeness import RULE, renaming
from .spotting import ARROW, labels

# Without one of these, "Idle -> Running" may be anything.
_OF_MENUS = re.compile(
    r"(?i)\b(?:click|select|choos|open|go(?:ing)? to|navigat|brows|under\b|menu|tab\b|found (?:in|at))"
)


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    text = occurrence.prose.text
    if ARROW.search(text) and _OF_MENUS.search(text) and not is_history(occurrence):
        for label in labels(occurrence):
            # Markup for menus leaves the sign to the build.
            if label.steps and label.setting is not Setting.ROLE and (arrow := ARROW.search(text, *label.span)):
                yield Key("arrow", label.span, arrow[1])


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    ranked = camps(group.mentions, lambda mention: mention.form.strip())
    forms = tuple(camps(camp, lambda mention: mention.text)[0][0].text for camp in ranked)
    for own, usual in departures(ranked):
        arrow = camps(usual, lambda mention: mention.form)[0][0].form
        own_votes, usual_votes, examples = votes(own), votes(usual), evidence(usual)
        habit = f"The manual joins the steps of a menu path with {quoted(arrow.strip())} ({times(usual_votes)})."
        for mention in own:
            variant = Variant(mention.text, mention.text.replace(mention.form, arrow))
            message = verdict(variant, own_votes, usual_votes, habit)
            fixes = (renaming(mention.occurrence.prose, mention.span, variant.preferred),)
            finding = Finding(
                RULE, Severity.INFORMATION, message, mention.span, examples, fixes, (), variant, "arrow", forms=forms
            )
            yield mention.occurrence, finding
