"""How the memory puts a phrase, in the places that are most like the one to fill."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from functools import cache
from itertools import chain, islice
from typing import NamedTuple

from ...parser.parse import ROOT
from ..languages.english import term_key
from .patterns import Pattern, Patterns, Side
from .words import MARK, unpaired

MOST_PATTERNS = 30  # For one phrase. Those with its neighbours are read first.
# How much more a use counts if it shares with the sentence ...
SAME_FORM = 2.0
SAME_POS = 3.0
SAME_NEIGHBOUR = 2.5
SAME_ROLE = 1.5
SAME_HEAD = 2.0
SAME_ENTRY = 3.0


class Use(NamedTuple):
    """A place where the memory has a phrase."""

    number: int
    pattern: Pattern
    source: range
    target: range | None  # Empty if the translator left it out, and None if its translation is not in one piece.
    likeness: float

    @property
    def text(self) -> str:
        return self.pattern.target.at(self.target or range(0))

    @property
    def is_doubtful(self) -> bool:
        """In a longer phrase the other words vouch for one."""
        content = self.pattern.source.content(self.source)
        return 2 * len(set(content).intersection(self.pattern.doubtful)) > len(content)

    @property
    def keys(self) -> str:
        """Equal for the forms of one translation."""
        return self.pattern.target.keys(self.target or range(0))


class Choice(NamedTuple):
    uses: list[Use]  # Of the translation that wins.
    share: float  # Of all the phrase's uses, by likeness.


class Phrasebook:
    """For one sentence and the entry that its draft starts from.

    `own` is that entry's pattern, `glossary` is by `term_key`, and `seams` are the words that markup starts or ends
    before.
    """

    def __init__(
        self,
        patterns: Patterns,
        entry: int,
        own: Pattern,
        sentence: Side,
        glossary: Mapping[str, str],
        seams: Collection[int] = (),
    ) -> None:
        self.patterns = patterns
        self.entry = entry
        self.sentence = sentence
        self.seams = seams
        self.pattern = cache(lambda number: own if number == entry else patterns[number])
        self.uses = cache(self._uses)
        self._glossary = glossary

    def prescribed(self, part: range) -> str | None:
        if not self.sentence.content(part):
            return None
        lemmas = " ".join(self.sentence.words[index].key for index in part)
        return self._glossary.get(term_key(self.sentence.at(part))) or self._glossary.get(term_key(lemmas))

    def choose(self, part: range, *, as_name: bool = False) -> Choice | None:
        uses = self.uses(part)
        if as_name:
            uses = [use for use in uses if _is_same_name(use, self.sentence.at(part))]
        is_needed = any(self.sentence.words[index].is_content for index in part)
        votes: dict[str, float] = defaultdict(float)
        for use in uses:
            if not use.is_doubtful and (use.target or (use.target is not None and not is_needed)):
                votes[use.keys] += use.likeness
        if not votes:
            return None
        best = max(votes, key=votes.__getitem__)
        winners = [use for use in uses if use.target is not None and use.keys == best and not use.is_doubtful]
        return Choice(winners, votes[best] / sum(use.likeness for use in uses))

    def _uses(self, part: range) -> list[Use]:
        keys = [word.key for word in self.sentence.words]
        start, stop = part.start, part.stop
        before = max(start - 1, 0)
        wider = (keys[before : stop + 1], keys[before:stop], keys[start : stop + 1], keys[start:stop])
        if next(self.patterns.holding(wider[-1]), None) is None:
            return []
        found = chain([self.entry], *(islice(self.patterns.holding(each), MOST_PATTERNS) for each in wider))
        numbers = list(dict.fromkeys(found))[:MOST_PATTERNS]
        return [use for number in numbers for use in self._in_pattern(number, part, wider[-1])]

    def _in_pattern(self, number: int, part: range, keys: list[str]) -> Iterator[Use]:
        pattern = self.pattern(number)
        theirs = [word.key for word in pattern.source.words]
        for start, key in enumerate(theirs):
            if key == keys[0] and theirs[start : start + len(keys)] == keys:
                place = range(start, start + len(keys))
                likeness = _likeness(self.sentence, part, pattern.source, place)
                likeness *= SAME_ENTRY if number == self.entry else 1
                yield Use(number, pattern, place, counterpart(pattern, place), likeness)


def _is_same_name(use: Use, name: str) -> bool:
    """A label or a title has a translation, but the word "save" says nothing about a button of that name."""
    source = use.pattern.source
    is_name = all(source.words[index].pos == "NAME" for index in use.source)
    return source.at(use.source) == name and (is_name or source.text == name)


def counterpart(pattern: Pattern, part: range) -> range | None:
    """The stretch of the translation that stands for these words and no others."""
    source, target = pattern.source, pattern.target
    content = [index for index in part if source.words[index].is_content]
    linked = pattern.targets(part)
    if not linked:
        return range(0)
    if any(not pattern.targets([index]) for index in content[:1] + content[-1:]):
        return None
    if all(source.words[index].pos != MARK for index in part):
        linked = [index for index in linked if target.words[index].pos != MARK] or linked
    start, stop = linked[0], linked[-1] + 1
    while start and target.words[start].continues and not pattern.sources([start - 1]):
        start -= 1
    while stop < len(target.words) and target.words[stop].continues and not pattern.sources([stop]):
        stop += 1
    for index in range(start, stop):
        others = [source.words[other] for other in pattern.sources([index]) if other not in part]
        word = target.words[index]
        if any(other.is_content for other in others) or (word.pos == MARK and _is_foreign(pattern, index, part)):
            return None
    strays = sum(target.words[index].is_content and not pattern.sources([index]) for index in range(start, stop))
    is_torn = bool(content and unpaired([*map(target.word, range(start, stop))]))
    return None if is_torn or strays > max(1, len(content) // 2) else range(start, stop)


def _is_foreign(pattern: Pattern, mark: int, part: range) -> bool:
    has_marks = any(pattern.source.words[index].pos == MARK for index in part)
    own = pattern.sources([mark])
    return not set(own) <= set(part) or not (own or has_marks or pattern.target.word(mark) in "-・")


def _likeness(sentence: Side, ours: range, source: Side, theirs: range) -> float:
    one, other = sentence.head_of(ours), source.head_of(theirs)
    heads = [
        side.words[side.words[index].head].key if side.words[index].head != ROOT else ""
        for side, index in ((sentence, one), (source, other))
    ]
    likeness = 1.0
    for is_shared, weight in (
        ([*map(sentence.word, ours)] == [*map(source.word, theirs)], SAME_FORM),
        (sentence.words[one].pos == source.words[other].pos, SAME_POS),
        (sentence.word(ours.start - 1) == source.word(theirs.start - 1), SAME_NEIGHBOUR),
        (sentence.word(ours.stop) == source.word(theirs.stop), SAME_NEIGHBOUR),
        (sentence.role(one) == source.role(other), SAME_ROLE),
        (heads[0] == heads[1], SAME_HEAD),
    ):
        likeness *= weight if is_shared else 1
    return likeness
