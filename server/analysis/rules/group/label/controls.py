"""A button, a screen or a menu path is written in two ways.

Labels share a key if they have the same words, whatever their order, number and capitals. A label also has the keys
that it would have without one of its inner words, so nothing is compared with more than its few neighbours.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ....english.messages import quoted, times
from ....english.words import FUNCTION_WORDS
from ....findings import Finding, Severity, Variant
from ....groups import Group, Key, Mention
from ....page import Occurrence
from ....text import Span
from ....whole_manual import LazyParse, Placed, WholeManual
from ..rivals import Camp, camps, departures, evidence, verdict, votes
from ..scopes import is_history
from .likeness import RULE, letters_of, renaming, singular, stems_of, words_of
from .spotting import ARROW, Label, kind_of, labels

MOST_WAYS = 6  # More labels with one key are a family, such as "Add … Rule".
RARE = 2  # A label with other words is a slip only if it is used no more often,
LEAD = 2  # and its rival so many times as often.


class _Use(NamedTuple):
    control: str
    is_certain: bool
    is_marked: bool
    is_longer: bool  # It has a word or a step more than its key.


def _use(mention: Mention) -> _Use:
    control, *flags = mention.form.split("\t")
    return _Use(control, *map(bool, flags))


def _key(key: str, span: Span, label: Label, is_longer: bool = False) -> Key:
    flags = label.is_certain, label.setting != "plain", is_longer
    return Key(key, span, "\t".join([label.control, *("y" if flag else "" for flag in flags)]))


def _bag(stems: list[str]) -> str:
    return "".join(sorted("".join(stems)))  # By letters, so that "Wi-Fi" meets "WiFi". `_difference` drops anagrams.


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    found = [*labels(occurrence)]
    for label in () if found and is_history(occurrence) else found:
        stems = stems_of(occurrence.prose.at(label.span))
        if steps := [_bag(stems_of(occurrence.prose.at(step))) for step in label.steps]:
            for number, step in enumerate(label.steps):
                yield _key(">".join(steps[: number + 1]) + ">", step, label)
            yield _key(f"{steps[0]}>…>{steps[-1]}", label.span, label)
            if len(steps) == 2:  # "the Network Settings tab" may be "Network > Settings".
                yield _key(_bag(stems), label.span, label)
        elif stems:
            yield _key(_bag(stems), label.span, label)
            for left_out in range(1, len(stems) - 1):
                yield _key(_bag(stems[:left_out] + stems[left_out + 1 :]), label.span, label, is_longer=True)


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    is_path = "…" in group.key
    ranked = camps(group.mentions, lambda mention: "\t".join(_steps(mention)) if is_path else mention.text)
    if not 1 < len(ranked) <= MOST_WAYS:
        return
    is_rival = _is_other_route if is_path else _is_other_step if ">" in group.key else _is_other_label
    rivals = [ranked[0], *(camp for camp in ranked[1:] if is_rival(camp, ranked[0]))]
    pattern = "path" if is_path else "label"
    forms = tuple(camp[0].text for camp in rivals)
    for own, usual in departures(rivals):
        own_votes, usual_votes, examples = votes(own), votes(usual), evidence(usual)
        habit = f"The manual writes {quoted(usual[0].text)} ({times(usual_votes)})."
        for mention in own:
            variant = Variant(mention.text, usual[0].text)
            message = verdict(variant, own_votes, usual_votes, habit)
            # A step more would need markup of its own.
            is_fixable = len(ARROW.findall(variant.used)) == len(ARROW.findall(variant.preferred))
            fixes = (renaming(mention.occurrence.prose, mention.span, variant.preferred),) if is_fixable else ()
            severity = Severity.INFORMATION if usual_votes > own_votes else Severity.HINT
            finding = Finding(RULE, severity, message, mention.span, examples, fixes, (), variant, pattern, forms=forms)
            yield mention.occurrence, finding


def _steps(mention: Mention) -> list[str]:
    return [" ".join(sorted(stems_of(step))) for step in ARROW.split(mention.text)[::2]]


def _are_together(own: Camp, usual: Camp) -> bool:
    """A sentence that has both tells them apart."""
    return not {each.occurrence.prose for each in own}.isdisjoint(each.occurrence.prose for each in usual)


def _is_other_route(own: Camp, usual: Camp) -> bool:
    """The same menu and the same command, with a step left out between them or a word more in one."""
    short, long = sorted((" ".join(_steps(camp[0])).split() for camp in (own, usual)), key=len)
    is_common = len(_steps(own[0])[-1].split()) < 2 and len(_steps(own[0])) != len(_steps(usual[0]))
    return {*short} < {*long} and votes(own) <= RARE and not is_common and not _are_together(own, usual)


def _is_other_step(own: Camp, usual: Camp) -> bool:
    difference = _difference(own[0].text, usual[0].text)
    if difference == "word" and " " not in own[0].text:  # One menu may have both "Settings" and "Setup".
        return False
    is_rare = votes(own) <= RARE and not _are_together(own, usual)
    return difference in ("capitals", "joints") or (bool(difference) and is_rare)


def _difference(one: str, other: str) -> str:
    """Its kind, or nothing if the two only share their letters."""
    first, second = words_of(one), words_of(other)
    if letters_of(one) == letters_of(other):
        return "capitals" if one.lower() == other.lower() else "joints"
    if "".join(map(singular, first)) == "".join(map(singular, second)):
        return "number"
    if sorted(first) == sorted(second):  # "PDF to Text" is not "Text to PDF".
        return "order" if FUNCTION_WORDS.isdisjoint(first) and sum(map(str.isdigit, first)) < 2 else ""
    short, long = sorted((stems_of(one), stems_of(other)), key=len)
    if "".join(short) == "".join(long):
        return "word"
    return "more" if any(long[:at] + long[at + 1 :] == short for at in range(1, len(long) - 1)) else ""


def _is_other_label(own: Camp, usual: Camp) -> bool:
    one, other = own[0].text, usual[0].text
    mine, theirs = [*map(_use, own)], [*map(_use, usual)]
    difference = _difference(one, other)
    if not difference or _are_together(own, usual) or (mine[0].is_longer and theirs[0].is_longer):
        return False
    controls = [{use.control for use in uses if use.control} for uses in (mine, theirs)]
    kinds = [{*map(kind_of, each)} for each in controls]
    if all(kinds) and kinds[0].isdisjoint(kinds[1]):
        return False
    certain = [any(use.is_certain for use in uses) for uses in (mine, theirs)]
    marked = [any(use.is_marked or use.is_certain for use in uses) for uses in (mine, theirs)]
    is_one_control = bool(controls[0] & controls[1])
    is_phrase = " " in one or " " in other
    is_outvoted = votes(own) <= RARE and votes(usual) >= LEAD * votes(own)
    if any(paths := [bool(ARROW.search(text)) for text in (one, other)]):
        return difference == "joints" and not all(paths) and kinds[paths.index(False)] == {"screen"}
    if difference in ("capitals", "joints"):
        # One word may be a heading's "STATUS", a tab's "Status" and an attribute's "status".
        is_own_case = one.islower() or other.islower() or ((one.isupper() or other.isupper()) and len(one) > 2)
        return all(certain) and (is_phrase or is_one_control or not is_own_case)
    if difference == "order":
        return any(certain) and all(marked)
    if difference == "more":
        added = {*words_of(one)} ^ {*words_of(other)}
        is_slight = bool(added) and added <= FUNCTION_WORDS
        return all(certain) and (is_slight or (is_one_control and votes(own) == 1 and votes(usual) > LEAD))
    if not is_phrase:
        return difference == "number" and is_one_control and is_outvoted and _share_page(own, usual)
    if difference == "number" and words_of(one)[:-1] == words_of(other)[:-1]:  # "Add User" opens "Add Users".
        return all(certain) and (is_one_control or is_outvoted) and votes(own) <= RARE
    return all(certain) and (votes(own) <= RARE or is_one_control)


def _share_page(own: Camp, usual: Camp) -> bool:
    """One dialog may have a "File" tab, and another a "Files" tab."""
    return not {each.occurrence.page for each in own}.isdisjoint(each.occurrence.page for each in usual)
