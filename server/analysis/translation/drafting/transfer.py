"""Transfer: what takes the place of each phrase that differs, and where in the entry's translation.

A change is made only if both the old words and the new ones can be placed. Otherwise the entry's wording stays, with a
doubt on it: a translator mends that more easily than a sentence in shreds.
"""

from collections.abc import Collection, Sequence
from enum import StrEnum
from typing import NamedTuple

from .differences import ENDS, Difference, compare, is_copied
from .phrasebook import Phrasebook, counterpart
from .pieces import Origin, Piece, cut, in_order
from .places import place_for, places_of, shared_out, with_joint
from .trust import Trust, brings_more
from .words import STEPS, unpaired

MIN_SYNONYM_SHARE = 0.15  # Of the new phrase's uses. If so many have the entry's translation, that stays.
MOST_PLACES = 2  # With more, the old words are strewn over the translation.
REACH = 2  # Words on each side of a difference, whose translations it must not take with it.
LONGEST_TITLE = 4  # Words.

_ARTICLES = frozenset({"a", "an", "the"})
# A translation seldom follows these one by one.
_SLIGHT = _ARTICLES | {"that", "which", "'s", "of", "be", "is", "are", "it", "its", "then", ",", "-", "–", '"', "'"}
_NEGATIONS = frozenset({"not", "no", "never", "cannot", "don't", "doesn't", "can't", "without"})
_LOGICAL = _NEGATIONS | {"and", "or", "do", "does", "before", "after", "all", "each", "only", "also", "(", ")"}


class Trouble(StrEnum):
    UNKNOWN = "unknown"  # The memory has no translation for these words, so they stand in English.
    UNCHANGED = "unchanged"  # The difference was not carried over, or not all of it.
    NAME = "name"  # It is copied, where the entry translates the name that it replaces.
    FORM = "form"  # The memory does not have the word in a like place, so an article or an ending may not fit.
    NEGATION = "negation"  # One came or went, which may change the verb too.
    MARKUP = "markup"  # The words that it is around were not found in the draft, or only by a guess.
    UNTRANSLATED = "untranslated"  # A sentence of a paragraph has no draft, so it stands in English.


class Change(NamedTuple):
    """Words of the translation, and what takes their place."""

    place: range
    pieces: list[Piece]


class Doubt(NamedTuple):
    trouble: Trouble
    difference: Difference


_Made = dict[Difference, list[Change]]


def _is_english(pieces: Sequence[Piece]) -> bool:
    """Whether they bring a word in ⟦ ⟧, and no name or number that must not be lost."""
    origins = {piece.origin for piece in pieces}
    return Origin.UNKNOWN in origins and Origin.COPIED not in origins


class Transfer:
    def __init__(self, book: Phrasebook) -> None:
        self.book = book
        self.patterns, self.sentence, self.pattern = book.patterns, book.sentence, book.pattern(book.entry)
        differences, self.same, inflected = compare(self.pattern, self.sentence)
        self.differences = [*differences, *inflected]
        self.changes: list[Change] = []
        self.doubts: list[Doubt] = []
        self._spent: set[int] = set()
        self._needed = self._unlinked_counterparts() if differences else set()
        self._trust = Trust(book)
        made = self._carry_all(inflected, ())
        if left := [each for each in differences if made[each] and self._is_better_left(each, made)]:
            self._carry_all(inflected, left)

    def _carry_all(self, inflected: Collection[Difference], left: Collection[Difference]) -> _Made:
        """All but those that are to be `left`."""
        self.changes, self.doubts, self._spent, made = [], [], set(), {}
        for difference in self.differences:
            changes, doubts, spent = len(self.changes), len(self.doubts), set(self._spent)
            step = self._inflect if difference in inflected else self._carry_over
            is_done = difference not in left and step(difference)
            if not (difference in inflected or self._is_safe(difference, self.changes[changes:])):
                self.changes, self._spent, is_done = self.changes[:changes], spent, False
            made[difference] = self.changes[changes:]
            if not is_done:
                self.doubts = self.doubts if made[difference] else self.doubts[:doubts]
                self.doubts.append(Doubt(Trouble.UNCHANGED, difference))
        return made

    def _is_safe(self, difference: Difference, changes: Sequence[Change]) -> bool:
        source, sentence, (old, new) = self.pattern.source, self.sentence, difference
        going, pieces = self._going(changes), self._coming(changes)
        if not changes or any(map(brings_more, pieces)) or (_is_english(pieces) and len(pieces) > 1):
            return not changes
        if not source.content(old):  # With no particle to show its role, a word added to a title often lands wrongly.
            is_bare = len(new) == 1 and len(sentence.words) <= LONGEST_TITLE and not self.patterns.is_spaced
            return not (is_bare and pieces and pieces[0].origin is not Origin.COPIED)
        kinds = {side.words[side.head_of(part)].pos for side, part in ((source, old), (sentence, new)) if part}
        is_unlike = bool(pieces) and len(kinds) > 1 and kinds != {"NOUN", "NAME"}
        if is_unlike and all(piece.origin is not Origin.COPIED for piece in pieces):  # It needs another sentence frame.
            return False
        is_title = len(sentence.words) <= LONGEST_TITLE and sentence.word(len(sentence.words) - 1) not in ENDS
        return not (is_title and _is_english(pieces)) and self._trust.may_take(old, going)

    def _is_better_left(self, difference: Difference, made: _Made) -> bool:
        """Beside a change that is left to the translator, only the surest is worth making."""
        failed = [doubt.difference for doubt in self.doubts if doubt.trouble is Trouble.UNCHANGED]
        pieces = self._coming(changes := made[difference])
        if _is_english(pieces):
            return bool(failed) or any(self._coming(own) for other, own in made.items() if other != difference)
        if not failed or any(not made[other] and self._are_tied(difference, other) for other in failed):
            return bool(failed)
        if self.patterns.is_spaced:
            return not self._trust.is_backed(difference.old, self._going(changes))
        return not (self._trust.is_copy(difference.old) and any(piece.origin is Origin.COPIED for piece in pieces))

    def _going(self, changes: Sequence[Change]) -> list[int]:
        return [index for change in changes for index in change.place]

    def _coming(self, changes: Sequence[Change]) -> list[Piece]:
        return [piece for change in changes for piece in change.pieces if self.sentence.content(piece.words)]

    def _are_tied(self, one: Difference, other: Difference) -> bool:
        """Half of a swap says one thing twice, and half of a new name is no name."""
        source, sentence = self.pattern.source, self.sentence
        olds, news = (
            [{side.words[index].key for index in side.content(each[place])} for each in (one, other)]
            for place, side in enumerate((source, sentence))
        )
        names = [{source.whole(index) for index in each.old} for each in (one, other)]
        return one != other and bool(olds[0] & news[1] or olds[1] & news[0] or names[0] & names[1])

    def _unlinked_counterparts(self) -> set[int]:
        """Words of the translation that the memory gives for nearby words which stay, though no link says so."""
        words = self.pattern.target.words
        needed: set[int] = set()
        for new in self.sentence.content(self.same):
            is_near = any(each.new.start - REACH <= new < each.new.stop + REACH for each in self.differences)
            if is_near and (choice := self.book.choose(range(new, new + 1))):
                found = {
                    index for index, word in enumerate(words) if word.is_content and choice.uses[0].keys in word.key
                }
                needed |= found if found.isdisjoint(self.pattern.targets([self.same[new]])) else set()
        return needed

    def _carry_over(self, difference: Difference) -> bool:
        """Returns whether nothing is left for the translator, as do the steps below."""
        source, sentence = self.pattern.source, self.sentence
        old, new = difference
        texts = {*map(source.word, old), *map(sentence.word, new)}
        if texts <= ENDS and (old.stop, new.stop) == (len(source.words), len(sentence.words)):
            return self._end(difference)
        if (texts <= _SLIGHT and not (source.content(old) or sentence.content(new))) or self._is_said(difference):
            return True
        if not texts.isdisjoint(STEPS) and not all(is_copied(self.pattern, index) for index in old or [old.start - 1]):
            return False  # A translated menu path has its own arrows and brackets, which no link accounts for.
        pieces = [piece for piece in self._cut(difference) if self._is_wanted(piece)]
        alone = unpaired([sentence.at(piece.words) for piece in pieces])
        pieces = [piece for number, piece in enumerate(pieces) if number not in alone]
        if source.content(old) and sentence.content(new):
            is_done = self._replace(difference, pieces)
        elif source.content(old):
            is_done = self._remove(difference)
        elif sentence.content(new):
            is_done = self._add(difference, pieces)
        else:
            is_done = self._swap_function_words(difference, pieces)
        if is_done and not texts.isdisjoint(_NEGATIONS):
            self.doubts.append(Doubt(Trouble.NEGATION, difference))
        return is_done

    def _cut(self, difference: Difference) -> list[Piece]:
        """New names are treated as the entry's translator treated the old ones."""
        source = self.pattern.source
        old, new = difference
        around = range(max(old.start - 1, 0), min(old.stop + 1, len(source.words)))
        translates_names = any(
            (source.words[index].pos == "NAME" or (index and source.at(range(index, index + 1)).istitle()))
            and not is_copied(self.pattern, index)
            for index in around
            if index in old or len(source.whole(index)) > 1
        )
        olds = [source.at(source.whole(index)).casefold() for index in source.content(old)]
        copies_all = bool(olds) and all(word in self.pattern.target.text.casefold() for word in olds)
        pieces = []
        for piece in cut(self.book, new, translates_names):
            is_name = self.sentence.words[piece.words.start].pos == "NAME"
            if translates_names and is_name and piece.origin is Origin.COPIED and piece.text[0].isupper():
                self.doubts.append(Doubt(Trouble.NAME, Difference(range(0), piece.words)))
            is_proper = copies_all and piece.origin is Origin.UNKNOWN and piece.words.start and piece.text.istitle()
            pieces.append(piece._replace(origin=Origin.COPIED) if is_proper else piece)
        return pieces

    def _is_wanted(self, piece: Piece) -> bool:
        """An article comes with its noun, and a function word that the memory leaves out is left out."""
        if self.sentence.content(piece.words):
            return True
        texts = set(map(self.sentence.word, piece.words))
        if piece.origin is Origin.UNKNOWN:
            return not texts.isdisjoint(_NEGATIONS)
        return not texts <= _ARTICLES and bool(piece.text or piece.uses[0].target)

    def _is_said(self, difference: Difference) -> bool:
        """Whether the memory also translates the new words as the entry does the old ones."""
        old, new = difference
        if not (old and new) or any(self.sentence.words[index].pos in ("NAME", "NUM") for index in new):
            return False
        if not (place := counterpart(self.pattern, old)) or self.book.prescribed(new):
            return False
        uses, keys = self.book.uses(new), self.pattern.target.keys(place)
        agreeing = sum(use.likeness for use in uses if use.keys == keys and not use.is_doubtful)
        return agreeing > MIN_SYNONYM_SHARE * sum(use.likeness for use in uses)

    def _end(self, difference: Difference) -> bool:
        """A script without spaces has its own habits for the end of a title or an item."""
        last = len(self.pattern.target.words) - 1
        has_mark = self.pattern.target.word(last) in ENDS
        follows_english = has_mark == bool(difference.old) and (all(difference) or self.patterns.is_spaced)
        if follows_english and last not in self._spent:
            self._change(range(last + 1 - has_mark, last + 1), cut(self.book, difference.new, False))
        return True

    def _inflect(self, difference: Difference) -> bool:
        """Only a noun's number is followed. A verb's form depends on more than the memory shows."""
        old, new = difference
        if not self.pattern.source.words[old.start].pos == self.sentence.words[new.start].pos == "NOUN":
            return False
        place = counterpart(self.pattern, old)
        if not self.patterns.is_spaced or not place:
            return not self.patterns.is_spaced
        uses = [
            use
            for use in self.book.uses(new)
            if use.keys == self.pattern.target.keys(place)
            and use.pattern.source.word(use.source.start) == self.sentence.word(new.start)
        ]
        if not uses or not self._spent.isdisjoint(place):
            return False
        self._change(place, [Piece(new, Origin.MEMORY, uses=uses)])
        return True

    def _swap_function_words(self, difference: Difference, pieces: list[Piece]) -> bool:
        """A preposition's translation depends on its verb. "Or" for "and", or a "not", means the same anywhere."""
        old, new = difference
        olds, news = {*map(self.pattern.source.word, old)} - _SLIGHT, {*map(self.sentence.word, new)} - _SLIGHT
        places = places_of(self.pattern, old, self._spent)
        if not olds | news <= _LOGICAL or len(places) != bool(olds) or bool(pieces) != bool(news):
            return False
        self._change(places[0] if places else self._gap_for(new), pieces)
        return True

    def _add(self, difference: Difference, pieces: list[Piece]) -> bool:
        old, new = difference
        beside = self.pattern.targets([old.start - 1, old.stop])
        pieces = [piece for piece in pieces if not self._is_there(piece, beside, ())]
        if content := [piece for piece in pieces if self.sentence.content(piece.words)]:
            origins = {piece.origin for piece in content}
            words = self.sentence.words
            has_verb = any(words[index].pos == "VERB" and words[index].head <= index for index in new)
            is_known_whole = len(content) == 1 and len(self.sentence.content(content[0].words)) > 1
            # A clause cannot be built word by word, but a name or a number must not be lost.
            if origins == {Origin.UNKNOWN} or (has_verb and not is_known_whole and Origin.COPIED not in origins):
                return False
            self._change(self._gap_for(new), pieces)
        return {*map(self.pattern.source.word, old)} <= _SLIGHT

    def _remove(self, difference: Difference) -> bool:
        """Only a whole branch of the tree can go."""
        source = self.pattern.source
        old, new = difference
        places = self._places(old)
        if not places or any(
            word.is_content and word.head in old and index not in old for index, word in enumerate(source.words)
        ):
            return False
        following = self.sentence.content(range(new.stop, len(self.sentence.words))[:1])
        choice = self.book.choose(range(new.stop, new.stop + 1)) if following and len(places) == 1 else None
        if choice and self.pattern.target.keys(places[0]) in choice.uses[0].keys:
            return True  # As "Maustaste" stands for "button", where the entry has "mouse button".
        for place in places:
            self._change(with_joint(self.pattern.target, place, self._spent, self.patterns.is_spaced), [])
        return {*map(self.sentence.word, new)} <= _SLIGHT

    def _replace(self, difference: Difference, pieces: list[Piece]) -> bool:
        old, new = difference
        target, places = self.pattern.target, self._places(old)
        content = [piece for piece in pieces if self.sentence.content(piece.words)]
        if not places:
            return False
        going = "".join(map(target.keys, filter(target.content, places)))
        if all(piece.uses for piece in content) and going == "".join(piece.uses[0].keys for piece in content):
            return True
        pieces = [piece for piece in pieces if not self._is_there(piece, (), places)]
        origins = {piece.origin for piece in pieces if self.sentence.content(piece.words)}
        if not origins or (origins == {Origin.UNKNOWN} and len(places) > 1):
            return False
        if Origin.COPIED not in origins and not all(map(self._can_stand, pieces)):
            return False
        for place, own in zip(places, shared_out(self.pattern, old, places, self.sentence, pieces), strict=True):
            if own or target.content(place):
                self._change(place, own)
        return True

    def _can_stand(self, piece: Piece) -> bool:
        """An English noun can stand in any sentence. A word that has to take an ending would break it."""
        inflected = ("VERB",) if self.patterns.is_spaced else ("VERB", "ADJ", "ADV")
        return piece.origin is not Origin.UNKNOWN or self.sentence.words[piece.words.start].pos not in inflected

    def _places(self, old: range) -> list[range]:
        places = places_of(self.pattern, old, self._spent | self._needed)
        holding = sum(bool(self.pattern.target.content(place)) for place in places)
        return places if 0 < holding <= max(MOST_PLACES, len(self.pattern.source.content(old)) // 2) else []

    def _is_there(self, piece: Piece, beside: Sequence[int], going: Sequence[range]) -> bool:
        """Whether the entry's translation says it already, with words that stand for nothing or for a neighbour."""
        if piece.origin is not Origin.MEMORY or not self.sentence.content(piece.words):
            return False
        spare = "".join(
            word.key if index in beside or not self.pattern.sources([index]) else " "
            for index, word in enumerate(self.pattern.target.words)
            if index not in self._spent and not any(index in place for place in going)
        )
        return any(use.target and not use.is_doubtful and use.keys in spare for use in self.book.uses(piece.words))

    def _gap_for(self, new: range) -> range:
        target = self.pattern.target
        at = place_for(self.pattern, self.sentence, new, self.same, self.patterns.leads)
        at = target.whole(at).start if at < len(target.words) else at
        at = next((change.place.start for change in self.changes if at in change.place), at)
        return range(at, at)

    def _change(self, place: range, pieces: list[Piece]) -> None:
        self._spent.update(place)
        self.changes.append(Change(place, in_order(self.sentence, pieces, self.patterns.leads)))
