"""Turns changes to a sentence's text into a label for each gap and each word."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from rapidfuzz.distance import DamerauLevenshtein

from concordant.analysis.editor.forms import FORMS, in_form
from concordant.analysis.editor.labels import KEEP, OTHER, RESPELL
from concordant.analysis.editor.words import Word, words_of
from concordant.analysis.english.words import FUNCTION_WORDS
from concordant.analysis.text import Prose

from .examples import Change, Example

MOST_STEPS = 4  # A change that takes more is a rewrite, and its words are labelled "other".
NO_QUERY = "none"

Step = tuple[int, int, str]  # How many old words it takes, how many new ones it makes, and its label.


@dataclass
class Slot:
    """A word and the gap before it. The last slot of a sentence has only the gap."""

    gap: str = KEEP
    word: str | None = KEEP  # None teaches nothing.
    gap_is_must: bool | None = None
    word_is_must: bool | None = None
    query: str | None = None


def _plain(word: Word) -> str:
    return word.text.lower().replace("’", "'")


def _replacement(old: Word, new: Word) -> tuple[float, str]:
    """Its cost, by which the plainest account of a change wins, and its label."""
    was, now = _plain(old), _plain(new)
    if old.text.replace("’", "'") == new.text.replace("’", "'"):
        return 0, KEEP
    if was == now:
        case = "lower" if new.text.islower() else "capital" if new.text == old.text.capitalize() else "name"
        return 0.3, f"case:{'upper' if len(now) > 1 and new.text.removesuffix('s').isupper() else case}"
    label = f"replace:{'a' if now == 'an' and was != 'a' else now}"
    if old.is_mark or new.is_mark:
        return (1 if old.is_mark == new.is_mark else 1.9 if old.is_mark else 2.5), label
    if now in FUNCTION_WORDS or {was, now} & {"it's", "let's", "lets", "don't", "doesn't"}:
        return (0.9 if was in FUNCTION_WORDS else 1.2), label
    if form := next((form for form in FORMS if in_form(was, form) == now), None):
        return 0.6, f"form:{form}"
    if DamerauLevenshtein.distance(was, now) <= 1 + (len(now) > 4):
        return 0.8, f"{RESPELL}:{now}"
    return 1.3, label


def _steps_from(old: Sequence[Word], new: Sequence[Word]) -> Iterator[tuple[float, Step]]:
    was, now = [_plain(word) for word in old[:3]], [_plain(word) for word in new[:3]]
    if old and new:
        cost, label = _replacement(old[0], new[0])
        yield cost, (1, 1, label)
        if len(now) > 1 and was[0] == now[0] + now[1] and not new[1].glued:
            yield 0.4, (1, 2, "split")
        if len(now) > 2 and now[1] == "-" and was[0] == now[0] + now[2]:
            yield 0.4, (1, 3, "hyphenate")
        if len(was) > 1 and now[0] == was[0] + was[1]:
            yield 0.4, (2, 1, "join")
        if len(was) > 2 and was[1] == "-" and now[0] == was[0] + was[2]:
            yield 0.4, (3, 1, "close")
        if len(was) > 1 and was[:2] == now[1::-1] and was[0] != was[1] and not (old[0].is_mark or old[1].is_mark):
            yield 0.9, (2, 2, "swap")
    if new:
        yield 1, (0, 1, "insert")
    if old:
        yield 1, (1, 0, "delete")


def _align(old: Sequence[Word], new: Sequence[Word]) -> tuple[Step, ...]:
    @cache
    def best(i: int, j: int) -> tuple[float, tuple[Step, ...]]:
        ways = [(cost, step, best(i + step[0], j + step[1])) for cost, step in _steps_from(old[i:], new[j:])]
        ways = [(cost + rest[0], (step, *rest[1])) for cost, step, rest in ways]
        return min(ways, key=lambda way: round(way[0], 3), default=(0, ()))

    return best(0, 0)[1]


def _gap_label(inserted: Sequence[Word], following: Word | None) -> str:
    if [word.text for word in inserted] == ["-"] and inserted[0].glued and following and following.glued:
        return "hyphen"
    text = "".join(" " * (not word.glued) + ("a" if _plain(word) == "an" else _plain(word)) for word in inserted)
    return f"insert:{text.strip()}"


def _labels(old: Sequence[Word], new: Sequence[Word], opens_sentence: bool) -> list[Slot]:
    slots, steps = [Slot() for _ in range(len(old) + 1)], _align(old, new)
    i = j = inserted = 0
    for number, (taken, made, label) in enumerate(steps):
        before = steps[number - 1][2] if number else ""
        inserted = inserted + 1 if label == "insert" else 0
        # These capitals come with the edit before them: see `labels.py`.
        is_implied = before in ("insert", "delete") and opens_sentence and not (i and j)
        is_implied |= j > 0 and new[j - 1].text in ".?!" and before != KEEP
        if label == "insert":
            slots[i].gap = _gap_label(new[j + 1 - inserted : j + 1], new[j + 1] if j + 1 < len(new) else None)
        elif label == "join":
            slots[i + 1].gap = label
        elif label == "close":
            slots[i + 1].word = "delete"
        elif label == "delete" and old[i].text == "-" and old[i].glued and i + 1 < len(old) and old[i + 1].glued:
            slots[i].word = "unhyphen"
        elif not (is_implied and label in ("case:lower", "case:capital")):
            slots[i].word = label
        if taken and made and before.startswith((KEEP, "case", "form")) and old[i].glued != new[j].glued:
            slots[i].gap = ("space" if old[i].glued else "join") if label.startswith((KEEP, "case")) else KEEP
        i, j = i + taken, j + made
    return slots


def _apply(change: Change, text: str, words: Sequence[Word], slots: list[Slot]) -> None:
    """The words on both sides of the change are compared too, since their spacing may differ."""
    first = max(0, sum(word.end <= change.start for word in words) - 1)
    stop = min(len(words), sum(word.start < change.end for word in words) + 1)
    start, end = min(words[first].start, change.start), max(words[stop - 1].end, change.end)
    inside = words[first:stop]
    # Names are compared as the words that they hold, and a change inside one teaches nothing.
    old = words_of(Prose(text[start:end]))
    new = words_of(Prose(text[start : change.start] + (change.new or "") + text[change.end : end]))
    found = _labels(old, new, first == 0) if change.new is not None and len(old) + len(new) < 40 else None
    if found is None or sum((slot.gap != KEEP) + (slot.word != KEEP) for slot in found) > MOST_STEPS:
        for word, slot in zip(inside, slots[first:], strict=False):
            if word.start < change.end and change.start < word.end and not word.is_name:
                slot.word = OTHER
        return
    places = {word.start: index for index, word in enumerate(inside, first)} | {end: stop}
    for offset, label in zip([*(start + word.start for word in old), end], found, strict=True):
        if (index := places.get(offset)) is None:
            continue
        if label.gap != KEEP:
            slots[index].gap, slots[index].gap_is_must = label.gap, change.is_must
        if label.word != KEEP and not words[index].is_name:
            slots[index].word, slots[index].word_is_must = label.word, change.is_must


def slots_of(example: Example, words: Sequence[Word]) -> list[Slot]:
    slots = [*(Slot() for _ in words), Slot(word=None)]
    for change in example.changes:
        _apply(change, example.prose.text, words, slots)
    for word, slot in zip(words, slots, strict=False) if example.queries is not None else ():
        kinds = (kind for start, end, kind in example.queries or () if start < word.end and word.start < end)
        slot.query = next(kinds, NO_QUERY)
    return slots
