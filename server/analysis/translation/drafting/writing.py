"""Puts the kept words and the new ones together, with the spaces and capitals that their new neighbours need."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...text import Span
from ..languages.unspaced import WIDE
from .forms import Filling, Form
from .patterns import Side
from .pieces import Origin
from .transfer import Transfer
from .words import PAIRED, STEPS, plain

OPEN, CLOSE = "⟦", "⟧"  # Around English that has no translation. No markup gives them a meaning.

_WIDE = re.compile(f"[{WIDE}]")
_OPENING, _CLOSING, _JOINING = "(¿¡", ".,:;!?)", "-/"
_AS_IN_ENGLISH = (Origin.COPIED, Origin.UNKNOWN)


@dataclass(slots=True)
class Bit:
    """A word of the entry's translation, or a replacement."""

    text: str
    origin: Origin
    words: Sequence[int]  # The sentence's words that it stands for.
    place: range  # The words of the entry's translation that it is, or that it replaces.
    entry: int | None = None  # The pattern that a replacement is taken from.
    space: str = ""  # Before it.
    opens_compound: bool = False
    is_noun: bool = False
    span: Span = Span(0, 0)  # In the draft.
    start: int | None = None  # Of a replacement, in the translation that it is taken from.


def write(transfer: Transfer, fillings: Sequence[Filling]) -> tuple[str, list[Bit]]:
    target = transfer.pattern.target
    bits = list(_bits(transfer, fillings))
    emptied = [  # Brackets and quotes whose words are gone.
        pair
        for pair in pairwise(bits)
        if pair[0].origin is pair[1].origin is Origin.ENTRY and pair[0].place.stop < pair[1].place.start
        if plain(pair[0].text + pair[1].text) in ("()", '""', "''")
    ]
    bits = [bit for bit in bits if not any(bit in pair for pair in emptied)]
    for before, bit in pairwise(bits):
        if before.origin is bit.origin is Origin.ENTRY and before.place.stop == bit.place.start:
            bit.space = target.space(bit.place.start)
        elif transfer.patterns.is_spaced and _meet_at_new_mark(before, bit, transfer.sentence):
            bit.space = transfer.sentence.space(bit.words[0])
        elif transfer.patterns.is_spaced:
            _join_spaced(before, bit, target)
        else:
            bit.space = _unspaced_gap(before, bit, target, transfer.patterns.spaces_latin)
    if bits and target.text[:1].isupper() and bits[0].origin not in _AS_IN_ENGLISH:
        bits[0].text = _capital(bits[0].text)
    text = ""
    for bit in bits:
        text += bit.space + bit.text
        bit.span = Span(len(text) - len(bit.text), len(text))
    return text, bits


def _bits(transfer: Transfer, fillings: Sequence[Filling]) -> Iterator[Bit]:
    pattern, sentence = transfer.pattern, transfer.sentence
    news = {old: new for new, old in transfer.same.items()}
    done = 0
    for place, forms in (*fillings, Filling(range(len(pattern.target.words), len(pattern.target.words)), [])):
        for index in range(done, place.start):
            own = range(index, index + 1)
            words = [news[old] for old in pattern.sources(own) if old in news]
            text, is_noun = pattern.target.at(own), _is_noun(sentence, words)
            if index == 0 and fillings and fillings[0].place.stop == 0:
                text = _inside_sentence(text, is_noun, transfer, words)
            yield Bit(text, Origin.ENTRY, words, own, is_noun=is_noun)
        yield from (_replacement(form, place, transfer) for form in forms if form.text)
        done = max(done, place.stop)


def _replacement(form: Form, place: range, transfer: Transfer) -> Bit:
    text, piece, use = form
    is_noun = _is_noun(transfer.sentence, piece.words[-1:])
    bit = Bit(OPEN + text + CLOSE if piece.origin is Origin.UNKNOWN else text, piece.origin, piece.words, place)
    bit.is_noun = is_noun
    if use:
        bit.entry = use.number
    if use and use.target:
        theirs = use.pattern.target
        bit.start = theirs.words[use.target.start].span.start
        bit.opens_compound = theirs.is_glued(use.target.stop)
        if theirs.is_glued(use.target.start) and transfer.patterns.capitalises_nouns and is_noun:
            bit.text = _capital(text)
        elif use.target.start == 0:
            bit.text = _inside_sentence(text, is_noun, transfer, piece.words)
    return bit


def _is_noun(sentence: Side, words: Sequence[int]) -> bool:
    return any(sentence.words[index].pos in ("NOUN", "NAME") for index in words)


def _inside_sentence(text: str, is_noun: bool, transfer: Transfer, words: Sequence[int]) -> str:
    """A word that began its sentence, as it is written elsewhere."""
    first = text.split()[0]
    starts_with_noun = is_noun and _is_noun(transfer.sentence, words[:1])
    is_name = first in transfer.sentence.text or not first[1:].islower()
    return text if is_name or (starts_with_noun and transfer.patterns.capitalises_nouns) else text[0].lower() + text[1:]


def _meet_at_new_mark(before: Bit, bit: Bit, sentence: Side) -> bool:
    """Only the sentence can tell whether a quote opens or closes."""
    if not before.words or not bit.words or before.words[-1] + 1 != bit.words[0]:
        return False
    ends = (before, before.words[-1]), (bit, bit.words[0])
    return any(each.origin is not Origin.ENTRY and sentence.word(index) in PAIRED for each, index in ends)


def _unspaced_gap(before: Bit, bit: Bit, target: Side, spaces_latin: bool) -> str:
    """As it was, if the scripts on both sides are as they were."""
    ends, seam = (before.text[-1], bit.text[0]), bit.place.start
    latin = [not _WIDE.match(end) for end in ends]
    if before.place and bit.place and before.place.stop == seam:
        old_ends = target.at(before.place)[-1], target.at(bit.place)[0]
        if any(latin) and (latin == [not _WIDE.match(end) for end in old_ends] or not STEPS.isdisjoint(ends)):
            return target.space(seam)
    are_words = all(end.isalnum() or end in OPEN + CLOSE for end in ends)
    return " " if are_words and (all(latin) or (any(latin) and spaces_latin)) else ""


def _join_spaced(before: Bit, bit: Bit, target: Side) -> None:
    """A replacement stands as what it replaces did: apart, or as a part of a compound."""
    seam = bit.place.start
    is_old_seam = before.place.stop == seam and bool(before.place) and bool(bit.place)
    was_glued = target.is_glued(seam) and (bit.origin is Origin.ENTRY or is_old_seam)
    ends = before.text[-1], bit.text[0]
    are_words = all(end.isalnum() or end in OPEN + CLOSE for end in ends)
    is_compound = are_words and before.is_noun and (was_glued and is_old_seam or before.opens_compound and bit.is_noun)
    has_joining_form = before.opens_compound or before.origin is Origin.ENTRY
    if is_compound and has_joining_form and bit.origin not in _AS_IN_ENGLISH and bit.text[1:].islower():
        bit.text = bit.text[0].lower() + bit.text[1:]
        return
    if was_glued and bit.origin is Origin.ENTRY and target.at(target.whole(seam))[0].isupper():
        bit.text = _capital(bit.text)
    is_beside_name = is_old_seam and Origin.COPIED in (before.origin, bit.origin) and ends[1] not in _CLOSING
    if is_compound:
        bit.space = "-"
    elif (is_beside_name and not are_words) or (bit.origin is Origin.ENTRY and not ends[1].isalnum()):
        bit.space = target.space(seam)
    elif before.origin is Origin.ENTRY and not ends[0].isalnum() and ends[0] not in _CLOSING:
        bit.space = target.space(before.place.stop)
    else:
        bit.space = "" if ends[1] in _CLOSING + _JOINING or ends[0] in _OPENING + _JOINING else " "


def _capital(text: str) -> str:
    first = text.split()[0]
    return text[0].upper() + text[1:] if first.islower() else text
