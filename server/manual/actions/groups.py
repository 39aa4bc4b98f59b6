"""Findings with the same rival forms are one thing to settle. The Terms view, `review` and the report list these."""

from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from ...analysis.decisions.decision import Decision, Distinction, SameName
from ...analysis.findings import Evidence
from ...analysis.rules.registry import RULES
from ..decisions.extension import Decisions
from ..files import File
from ..manual import Manual
from ..results import LocatedFinding, LocatedFix
from .everywhere import Change, as_change
from .renaming import places_of, rename

NAMES = "inconsistent-name"
_THINGS = (NAMES, "inconsistent-label", "conflicting-statement")  # The forms of other rules are ways to write.
_WORDING = "inconsistent-wording"  # Its forms are whole sentences, which are no terms.


@dataclass(frozen=True, slots=True)
class Form:
    text: str
    count: int  # Of different sentences. 0 where the findings do not tell it.
    examples: tuple[Evidence, ...]
    can_be_kept: bool


class Answer(NamedTuple):
    """The decisions are recorded once the change has been made."""

    change: Change
    left: int  # The places that have to be changed by hand.
    decisions: tuple[Decision, ...]


@dataclass(frozen=True, slots=True)
class Group:
    rule: str
    forms: tuple[Form, ...]  # The one to keep first.
    findings: tuple[LocatedFinding, ...]

    @property
    def title(self) -> str:
        return RULES[self.rule].title

    @property
    def texts(self) -> tuple[str, ...]:
        return tuple(form.text for form in self.forms)

    @property
    def dismissal(self) -> str:
        return dismissal(self.rule, self.texts)


def dismissal(rule: str, forms: tuple[str, ...]) -> str:
    return "These are different things" if are_things(rule, forms) else "Leave as written everywhere"


def are_things(rule: str, forms: tuple[str, ...]) -> bool:
    return rule in _THINGS and len(forms) > 1


def key_of(finding: LocatedFinding) -> tuple[str, frozenset[str]] | None:
    return (finding.rule, frozenset(finding.forms)) if finding.forms and finding.rule != _WORDING else None


def open_findings(manual: Manual, tick: Callable[[], None] = lambda: None) -> list[LocatedFinding]:
    """Of the whole manual, which must be loaded. Much quicker than a check, as no sentence rule runs."""
    checker, without = manual.checker, [check.name for check in RULES[_WORDING].checks]
    files = filter(None, map(manual.file, manual.paths()))
    return [finding for file in files for finding in checker.across(file, without, tick)]


def groups_of(manual: Manual, findings: Iterable[LocatedFinding]) -> list[Group]:
    """Those with the most places first. The manual must be loaded."""
    found: dict[tuple[str, frozenset[str]], list[LocatedFinding]] = {}
    for finding in findings:
        if key := key_of(finding):
            found.setdefault(key, []).append(finding)
    groups = []
    for (rule, _), own in found.items():
        groups.append(Group(rule, tuple(_form(manual, own, text) for text in own[0].forms), tuple(own)))
    return sorted(groups, key=lambda group: (-len(group.findings), group.rule, group.texts))


def _form(manual: Manual, findings: list[LocatedFinding], text: str) -> Form:
    first = findings[0]
    if first.rule == NAMES:
        with manual.lock:
            term = manual.discourse.term(text)
        uses = sorted(places_of(manual, text), key=lambda use: use.record.rank)
        return Form(text, term.count if term else 0, tuple(use.evidence for use in uses), True)
    own = {each.prose: Evidence(each.prose, (each.words,)) for each in findings if _form_at(each) == text}
    if own:
        return Form(text, len(own), tuple(own.values()), any(_fix_to(each, text) for each in findings))
    quoted = {(each.sentence, each.words): each for finding in findings for each in finding.evidence}
    shown = [each for each in quoted.values() if text in each.sentence]
    shown = shown or [*quoted.values()] * (text == first.forms[0])  # "7 GHz" shows the way of "5 GHz".
    examples = tuple(
        Evidence(sentence.prose, each.words)
        for each in shown
        if (file := manual.file(each.path)) and (sentence := file.sentence_at(each.span.start))
    )
    return Form(text, 0, examples, any(_fix_to(each, text) for each in findings))


def _form_at(finding: LocatedFinding) -> str:
    """Which of its forms a finding stands on. "7GHz" is a case of "5GHz", where "5 GHz" is to be kept."""
    here, forms = finding.prose.at(finding.words), finding.forms
    if here in forms:
        return here
    near = (form for form in forms if _shape(form) == _shape(here))
    return next(near, None) or next((form for form in forms[1:] if form in finding.sentence), forms[-1])


def _shape(text: str) -> str:
    return "".join(character for character in text if not character.isdigit() and character != ".")


def _fix_to(finding: LocatedFinding, text: str) -> LocatedFix | None:
    """The first fix brings a place into line with the form to keep, or in a tie of two with the other form."""
    if _form_at(finding) == text:
        return None
    exact = next((fix for fix in finding.fixes if fix.sentence.count(text) > finding.sentence.count(text)), None)
    is_aim = text == finding.forms[0] or (len(finding.forms) == 2 and _form_at(finding) == finding.forms[0])
    return exact or (finding.fixes[0] if finding.fixes and is_aim else None)


def use_everywhere(manual: Manual, group: Group, kept: str, within: Container[Path] | None = None) -> Answer:
    others = [text for text in group.texts if text != kept]
    if group.rule == NAMES:
        return Answer(*rename(manual, others, kept, within=within), tuple(SameName(kept, other) for other in others))
    fixes: dict[File, list[LocatedFix]] = {}
    due = [each for each in group.findings if _form_at(each) != kept and (within is None or each.path in within)]
    for finding in due:
        if (fix := _fix_to(finding, kept)) and (file := manual.file(finding.path)):
            fixes.setdefault(file, []).append(fix)
    change = as_change(manual, fixes)
    return Answer(change, len(due) - change.places, ())


def distinctions(rule: str, forms: tuple[str, ...], only: str | None = None) -> tuple[Decision, ...]:
    """With `only`, that name is another thing, and the rest stay a group."""
    if only is None:
        return (Distinction(rule, forms),)
    return tuple(Distinction(rule, pair) for pair in combinations(forms, 2) if only in pair)


def record(manual: Manual, decisions: Iterable[Decision]) -> list[Decision]:
    """Returns those that they replace, which include earlier answers about the same names."""
    new = tuple(decisions)
    kept = {each.kept for each in new if isinstance(each, SameName)}
    apart = [set(each.forms) for each in new if isinstance(each, Distinction) and each.rule == NAMES]

    def is_overruled(old: Decision) -> bool:
        return isinstance(old, SameName) and (old.other in kept or any({old.kept, old.other} <= each for each in apart))

    if not new:
        return []
    extension = manual.extension(Decisions)
    replaced = extension.file.record(*new, replacing=is_overruled)
    manual.reload_settings([extension.file.path])
    return replaced
