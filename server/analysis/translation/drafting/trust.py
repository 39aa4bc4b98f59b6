"""Whether the words that a change takes out of a translation really stand for the English that changed.

Most links are guesses. A wrong one turns "nach links drehen" into "nach rechts", and the verb is gone.
"""

from collections.abc import Sequence
from itertools import islice

from .phrasebook import MOST_PATTERNS, Phrasebook
from .pieces import Piece


class Trust:
    """For the entry that a draft starts from. `old` are words of its source, and `going` of its translation."""

    def __init__(self, book: Phrasebook) -> None:
        self._book, self._pattern = book, book.pattern(book.entry)
        self._source, self._target = self._pattern.source, self._pattern.target

    def is_copy(self, old: range) -> bool:
        return bool(self._source.content(old)) and self._source.at(old).casefold() in self._target.text.casefold()

    def is_backed(self, old: Sequence[int], going: Sequence[int]) -> bool:
        """By the same spelling, by the same markup, or by the same link in another entry."""
        olds = self._source.content(old)
        if olds and set(olds) <= set(self._pattern.anchored):
            return True
        return all(any(self._is_repeated(one, other) for one in olds) for other in self._target.content(going))

    def may_take(self, old: range, going: Sequence[int]) -> bool:
        """An unbacked word may go, unless it could as well stand for a word that stays."""
        pattern, source, target = self._pattern, self._source, self._target
        if self.is_backed(old, going) or self._is_the_same_noun(old, going):
            return True
        olds = source.content(old)
        if olds and set(olds) <= set(pattern.doubtful) and not self.is_copy(old):
            return False
        staying = [index for index in source.content(range(len(source.words))) if index not in old]
        homes = {index: target.content(pattern.targets([index])) for index in staying}
        others = (index for index in target.content(range(len(target.words))) if index not in going)
        if not all(homes.values()) and any(not source.content(pattern.sources([index])) for index in others):
            return False
        # A verb moves furthest in translation, and where there is no dictionary only the counts can find it.
        verbs = [index for index in staying if source.words[index].pos == "VERB"]
        is_name = all(source.words[index].pos == "NAME" for index in olds) and target.at(_hull(going))[:1].isupper()
        are_found = (any(self._is_repeated(verb, other) for other in homes[verb]) for verb in verbs)
        return not self._book.patterns.is_spaced or is_name or all(are_found)

    def _is_repeated(self, one: int, other: int) -> bool:
        keys = self._source.words[one].key, self._target.words[other].key
        numbers = islice(self._book.patterns.holding(keys[:1]), MOST_PATTERNS)
        patterns = (self._book.pattern(number) for number in numbers if number != self._book.entry)
        return (
            keys[0] == keys[1]
            or self._source.word(one) == self._target.word(other)
            or any(
                (each.source.words[row].key, each.target.words[column].key) == keys
                for each in patterns
                for row, column in each.links
            )
        )

    def _is_the_same_noun(self, old: range, going: Sequence[int]) -> bool:
        """Both sides have as many nouns, which German shows by their capitals, and the two have the same rank."""
        source, target = self._source, self._target
        nouns = [index for index, word in enumerate(source.words) if word.pos in ("NOUN", "NAME")]
        capitals = [at for at in target.content(range(1, len(target.words))) if target.at(_hull([at]))[0].isupper()]
        pairs = [([one], [other]) for one, other in zip(nouns, capitals, strict=False)]
        return len(nouns) == len(capitals) and (source.content(old), target.content(going)) in pairs


def brings_more(piece: Piece) -> bool:
    """Whether its only use has more words than its English, of which one may be a neighbour's translation."""
    if len(piece.uses) != 1 or not (use := piece.uses[0]).target:
        return False
    source, target = use.pattern.source, use.pattern.target
    is_marked = set(source.content(use.source)) <= set(use.pattern.anchored)
    return not is_marked and len({*map(target.whole, target.content(use.target))}) > len(source.content(use.source))


def _hull(words: Sequence[int]) -> range:
    return range(min(words), max(words) + 1) if words else range(0)
