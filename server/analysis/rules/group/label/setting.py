"""inconsistent-style, for labels: one label is bold here and in quotes there."""

from collections.abc import Iterator

from ....english.messages import quoted, times
from ....findings import Finding, Severity
from ....groups import Group, Key
from ....layout import Setting
from ....page import Occurrence
from ....whole_manual import LazyParse, Placed, WholeManual
from ..rivals import camps, departures, evidence, votes
from ..scopes import is_history
from .spotting import labels

RULE = "inconsistent-style"
_SETTINGS = {
    Setting.BOLD: "in bold",
    Setting.QUOTED: "in quotes",
    Setting.CODE: "as code",
    Setting.ROLE: "with the markup for labels",
}


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    for label in labels(occurrence) if occurrence.names else ():
        if label.is_certain and label.setting in _SETTINGS and not is_history(occurrence):
            yield Key(occurrence.prose.at(label.span), label.span, _SETTINGS[label.setting])


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    """There is no fix, as rules do not write markup."""
    ranked = camps(group.mentions, lambda mention: mention.form)
    forms = tuple(f"{group.key} ({camp[0].form})" for camp in ranked)
    for own, usual in departures(ranked):
        label, here, there, count = quoted(group.key), own[0].form, usual[0].form, times(votes(usual))
        if votes(own) == votes(usual):
            message = f"Should {label} be set {here} or {there}? The manual has each way {count}."
        else:
            message = f"{label} is set {here} here. The manual sets it {there} ({count})."
        examples = evidence(usual)
        for occurrence, span, _ in own:
            yield occurrence, Finding(RULE, Severity.HINT, message, span, examples, pattern="setting", forms=forms)
