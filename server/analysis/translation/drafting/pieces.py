"""The new words of a sentence, cut into pieces that the memory can translate."""

from collections.abc import Iterator, Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from .patterns import Side
from .phrasebook import Phrasebook, Use
from .words import MARK

LONGEST_PIECE = 8
MIN_SHARE = 0.1  # Of a content word's uses. With less, the memory has no translation that it keeps to.
MIN_FUNCTION_SHARE = 0.5
PIECE_COST = 0.3  # So that one long piece beats short ones that are a little surer.
IMAGINED_MISSES = 0.3  # So that a single use is not quite sure.
COPY_WORTH, GLOSSARY_WORTH = 0.4, 2.0  # On the scale of a translation's share.
ENDING = 2  # Letters.


class Origin(StrEnum):
    ENTRY = "entry"  # It stands as the entry has it.
    MEMORY = "memory"
    GLOSSARY = "glossary"
    COPIED = "copied"  # A name, a number or a mark.
    UNKNOWN = "unknown"  # The memory has no translation.


class Piece(NamedTuple):
    words: range
    origin: Origin
    text: str = ""  # Where no use supplies it.
    uses: Sequence[Use] = ()


def cut(book: Phrasebook, part: range, translates_names: bool) -> list[Piece]:
    """The pieces that cover the part most surely. A name is one piece, unless it is a label to translate."""
    sentence = book.sentence

    def is_label(index: int) -> bool:
        name = sentence.at(sentence.whole(index))
        return translates_names and " " in name and name[0].isupper()

    def is_opaque(index: int) -> bool:
        is_cut_already = not set(sentence.whole(index)) <= set(part)
        return sentence.words[index].pos == "NAME" and not (is_cut_already or is_label(index))

    stops = [stop for stop in part[1:] if not (sentence.words[stop].continues and is_opaque(stop))] + [part.stop]
    best: dict[int, tuple[float, list[Piece]]] = {part.start: (0, [])}
    for place, start in enumerate([part.start, *stops[:-1]] if part else []):
        score, pieces = best[start]
        parts = [range(start, stop) for stop in stops[place : place + LONGEST_PIECE]]
        options = [_as_it_is(sentence, parts[0])]
        for each in parts:
            names = sum(map(is_opaque, each))
            if names in (0, len(each)) and not any(index in book.seams for index in each[1:]):
                options += _translated(book, each, as_name=bool(names))
        for worth, piece in options:
            total = score + worth * len(piece.words) - PIECE_COST
            if piece.words.stop not in best or total > best[piece.words.stop][0]:
                best[piece.words.stop] = total, [*pieces, piece]
    return best[part.stop][1]


def _as_it_is(sentence: Side, part: range) -> tuple[float, Piece]:
    word, text = sentence.words[part.start], sentence.at(part)
    is_proper = word.is_content and (text[1:] != text[1:].lower() or text.isupper())
    if word.pos in ("NAME", MARK) or is_proper or any(map(str.isdigit, text)):
        is_in_label = len(part) < len(sentence.whole(part.start))
        return 0 if is_in_label else COPY_WORTH, Piece(part, Origin.COPIED, text)
    return -1 if word.is_content else 0, Piece(part, Origin.UNKNOWN, text)


def _translated(book: Phrasebook, part: range, *, as_name: bool) -> Iterator[tuple[float, Piece]]:
    if len(part) == 1 and any(map(str.isdigit, book.sentence.at(part))):
        return
    if not as_name and (prescribed := book.prescribed(part)):
        uses = [use for use in book.uses(part) if _is_form_of(use.text, prescribed)]
        yield GLOSSARY_WORTH, Piece(part, Origin.GLOSSARY, prescribed, uses)
        return
    choice = book.choose(part, as_name=as_name)
    if choice and choice.share >= (MIN_SHARE if book.sentence.content(part) else MIN_FUNCTION_SHARE):
        belief = len(choice.uses) / (len(choice.uses) + IMAGINED_MISSES)
        yield choice.share * belief, Piece(part, Origin.MEMORY, uses=choice.uses)


def _is_form_of(text: str, term: str) -> bool:
    """The memory may have the glossary's term with the ending that is needed."""
    inflects = term[-1].islower() and len(term) > 2 * ENDING and len(text) <= len(term) + ENDING
    return text == term or (inflects and text.casefold().startswith(term.casefold()[:-1]))


def in_order(sentence: Side, pieces: Sequence[Piece], leads: Mapping[str, bool]) -> list[Piece]:
    """Each piece on the side of its head that the memory puts such a modifier on. Nothing moves past a mark."""
    for place, piece in enumerate(pieces):
        if all(sentence.words[index].pos == MARK for index in piece.words):
            return [*in_order(sentence, pieces[:place], leads), piece, *in_order(sentence, pieces[place + 1 :], leads)]
    tops = [sentence.head_of(piece.words) for piece in pieces]
    owners = {index: place for place, piece in enumerate(pieces) for index in piece.words}
    heads = [owners.get(sentence.words[top].head) for top in tops]
    placed: set[int] = set()

    def below(place: int) -> list[Piece]:
        if place in placed:
            return []
        placed.add(place)
        modifiers = [other for other, head in enumerate(heads) if head == place]
        first = [other for other in modifiers if leads.get(sentence.role(tops[other]), other < place)]
        # What stood after the head goes before what already led it, as a relative clause before an adjective.
        first.sort(key=lambda other: (sentence.words[tops[other]].is_content, other < place))
        before = [piece for other in first for piece in below(other)]
        return [*before, pieces[place], *(piece for other in modifiers for piece in below(other))]

    roots = sorted(range(len(pieces)), key=lambda place: heads[place] is not None)
    return [piece for place in roots for piece in below(place)]
