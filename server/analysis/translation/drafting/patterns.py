"""A memory as translation patterns: its pairs with every word linked, and the indexes that find them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import msgspec
import numpy as np
from numpy.typing import NDArray

from ...parser.parse import ROOT
from ...text import Span
from ..aligning.alignment import Aligned
from ..aligning.candidates import Origin
from ..languages.unspaced import WIDE
from ..tree import Run, Tree
from .linking import Pair, link_all
from .words import Word, plain, words_of

MAX_CELLS = 30_000  # Words of one side times words of the other. A longer pair keeps its correspondences alone.
# How much likelier a link is, for two words that ...
CORRESPOND = 30.0
ARE_IDENTICAL = 30.0
START_ALIKE = 4.0
CORRESPOND_TO_OTHERS = 0.1
DIFFER_IN_KIND = 0.3  # A content word and a function word.
MIX_MARK_AND_WORD = 0.02
ALIKE_LETTERS = 4
MIN_REPEATS = 2
MIN_TARGET_SHARE = 0.03  # With less, the target is a common word that was left over.
MOST_LEFT = 2  # Content words.

_WIDE_AND_LATIN = re.compile(r"[ぁ-ヺ\u3400-\u9fff]( ?)[A-Za-z]|[A-Za-z]( ?)(?=[ぁ-ヺ\u3400-\u9fff])")
_WIDE = re.compile(f"[{WIDE}]")


class Side(NamedTuple):
    text: str
    words: tuple[Word, ...]

    def span(self, part: range) -> Span:
        return Span(self.words[part[0]].span.start, self.words[part[-1]].span.end)

    def at(self, part: range) -> str:
        return self.text[slice(*self.span(part))] if part else ""

    def inside(self, span: Span) -> list[int]:
        return [index for index, word in enumerate(self.words) if word.span.overlaps(span)]

    def word(self, index: int) -> str:
        """Without capitals. Empty beyond either end."""
        return plain(self.text[slice(*self.words[index].span)]) if 0 <= index < len(self.words) else ""

    def space(self, index: int) -> str:
        """What stands between a word and the one before it."""
        is_inside = 0 < index < len(self.words)
        return self.text[self.words[index - 1].span.end : self.words[index].span.start] if is_inside else " "

    def is_glued(self, index: int) -> bool:
        """Whether the word is written as one with the word before it."""
        return index < len(self.words) and self.words[index].continues and not self.space(index)

    def whole(self, index: int) -> range:
        """The name or the closed compound that a word is part of, or else the word."""
        start, stop = index, index + 1
        while start and self.words[start].continues:
            start -= 1
        while stop < len(self.words) and self.words[stop].continues:
            stop += 1
        return range(start, stop)

    def content(self, part: Iterable[int]) -> list[int]:
        return [index for index in part if self.words[index].is_content]

    def keys(self, part: range) -> str:
        """Equal for the forms of one phrase."""
        return "".join(self.words[index].key for index in self.content(part) or part)

    def head_of(self, part: range) -> int:
        """The last content word that modifies nothing inside the part."""
        content = self.content(part) or [part[-1]]
        return next((index for index in reversed(content) if self.words[index].head not in part), content[-1])

    def role(self, index: int) -> str:
        """What tells a subject from an object, and either from the noun after a preposition."""
        word = self.words[index]
        if word.head == ROOT:
            return ""
        if not word.is_content:
            return word.key
        kinds = ("NOUN" if each.pos == "NAME" else each.pos for each in (word, self.words[word.head]))
        return f"{word.link} {'<' if index < word.head else '>'} ".join(kinds)


def side_of(tree: Tree) -> Side:
    return Side(tree.text, words_of(tree))


class Pattern(NamedTuple):
    source: Side
    target: Side
    links: tuple[tuple[int, int], ...]
    doubtful: tuple[int, ...] = ()  # Source words whose links are too weak to copy from.
    anchored: tuple[int, ...] = ()  # And those whose translation the markup shows.

    def targets(self, part: Iterable[int]) -> list[int]:
        inside = set(part)
        return sorted({target for source, target in self.links if source in inside})

    def sources(self, part: Iterable[int]) -> list[int]:
        inside = set(part)
        return sorted({source for source, target in self.links if target in inside})


@dataclass(frozen=True)
class Patterns:
    """One language's. They stay packed until they are read, so that an editor can hold a large memory."""

    packed: list[bytes]
    sources: list[str]
    keys: list[str]  # Of each source's words, with a space on both sides of each.
    holders: dict[str, list[int]]  # The patterns that have each key.
    leads: dict[str, bool]  # By role: whether the translation puts such a modifier before its head.
    is_spaced: bool  # Whether the language has spaces between its words.
    capitalises_nouns: bool
    spaces_latin: bool  # Whether a script without spaces has them around Latin letters.

    def __getitem__(self, number: int) -> Pattern:
        return _DECODER.decode(self.packed[number])

    def holding(self, keys: Sequence[str]) -> Iterator[int]:
        """The patterns whose source has these words in a row."""
        phrase = _joined(keys)
        fewest = min((self.holders.get(key, []) for key in keys), key=len)
        return (number for number in fewest if phrase in self.keys[number])


_DECODER = msgspec.msgpack.Decoder(Pattern)


def patterns_of(pairs: Iterable[Aligned]) -> Patterns:
    ordered = sorted(pairs, key=lambda pair: (pair.source.text, pair.target.text, pair.source.nodes))
    sides = [(side_of(pair.source), side_of(pair.target)) for pair in ordered]
    sure = [_correspondences(pair, *both) for pair, both in zip(ordered, sides, strict=True)]
    found = link_all([_to_link(*both, links) for both, links in zip(sides, sure, strict=True)])
    patterns = [Pattern(*both, _merged(links, more)) for both, links, more in zip(sides, sure, found, strict=True)]
    patterns = list(_with_doubts(patterns, sure))
    holders = defaultdict(list)
    for number, (source, _) in enumerate(sides):
        for key in dict.fromkeys(word.key for word in source.words):
            holders[key].append(number)
    gaps = Counter(any(found) for _, target in sides for found in _WIDE_AND_LATIN.findall(target.text))
    return Patterns(
        [msgspec.msgpack.encode(pattern) for pattern in patterns],
        [source.text for source, _ in sides],
        [_joined([word.key for word in source.words]) for source, _ in sides],
        dict(holders),
        _leads(patterns),
        2 * sum(bool(_WIDE.search(target.text)) for _, target in sides) <= len(sides),
        _capitalises_nouns(patterns),
        gaps[True] > gaps[False],
    )


def _joined(keys: Sequence[str]) -> str:
    return f" {' '.join(keys)} "


def _correspondences(pair: Aligned, source: Side, target: Side) -> dict[tuple[int, int], Origin]:
    def inside(side: Side, tree: Tree, run: Run) -> list[int]:
        return side.inside(tree.span(run))

    found: dict[tuple[int, int], Origin] = {}
    for link in pair.words:
        ours, theirs = inside(source, pair.source, link.source), inside(target, pair.target, link.target)
        if link.origin is Origin.IDENTICAL and len(ours) == len(theirs):
            found.update(dict.fromkeys(zip(ours, theirs, strict=True), link.origin))
        else:
            found.update({(one, other): link.origin for one in ours for other in theirs})
    return found


def _to_link(source: Side, target: Side, sure: Iterable[tuple[int, int]]) -> Pair:
    if len(source.words) * len(target.words) > MAX_CELLS:
        return Pair((), (), np.ones((0, 0), np.float16))

    def agree(ours: Sequence[object], theirs: Sequence[object]) -> NDArray[np.bool_]:
        return np.asarray(np.equal.outer(np.array(ours, object), np.array(theirs, object)))

    sides = source, target
    texts = [[side.word(index) for index in range(len(side.words))] for side in sides]
    leaning = np.where(agree(*([word.is_content for word in side.words] for side in sides)), 1, DIFFER_IN_KIND)
    leaning[~agree(*([text.isalnum() or len(text) > 1 for text in each] for each in texts))] = MIX_MARK_AND_WORD
    leaning[agree(*([text[:ALIKE_LETTERS] for text in each] for each in texts))] = START_ALIKE
    leaning[agree(*texts)] = ARE_IDENTICAL
    if links := list(sure):
        rows, columns = map(list, zip(*links, strict=True))
        leaning[:, columns] *= CORRESPOND_TO_OTHERS
        leaning[rows, columns] = CORRESPOND
    return Pair([word.key for word in source.words], [word.key for word in target.words], leaning.astype(np.float16))


def _merged(sure: dict[tuple[int, int], Origin], found: list[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    """A correspondence outranks the model, unless it was a guess from the trees' shapes."""
    kept = [link for link, origin in sure.items() if origin is not Origin.STRUCTURE]
    taken = {target for _, target in kept}
    return tuple(sorted([*kept, *(link for link in found if link[1] not in taken)]))


def _with_doubts(patterns: list[Pattern], sure: list[dict[tuple[int, int], Origin]]) -> Iterator[Pattern]:
    """A link is believed if it is a correspondence, if the memory repeats it, or if nothing else is left to link."""

    def keys(pattern: Pattern, link: tuple[int, int]) -> tuple[str, str]:
        return pattern.source.words[link[0]].key, pattern.target.words[link[1]].key

    together = Counter(each for pattern in patterns for each in {keys(pattern, link) for link in pattern.links})
    seen = Counter(key for pattern in patterns for key in {word.key for word in pattern.target.words})
    for pattern, own in zip(patterns, sure, strict=True):
        source, target = pattern.source, pattern.target
        believed = [
            link
            for link in pattern.links
            if link in own
            or source.word(link[0]) == target.word(link[1])
            or together[keys(pattern, link)] >= max(MIN_REPEATS, MIN_TARGET_SHARE * seen[keys(pattern, link)[1]])
        ]
        ours, theirs = (
            [index for index, word in enumerate(side.words) if word.is_content and index not in done]
            for side, done in ((source, {link[0] for link in believed}), (target, {link[1] for link in believed}))
        )
        is_all_that_is_left = len(ours) <= MOST_LEFT and len(theirs) <= len(ours) + 1
        yield pattern._replace(doubtful=() if is_all_that_is_left else tuple(ours))


def _capitalises_nouns(patterns: Iterable[Pattern]) -> bool:
    capitals = Counter(
        target.text[target.words[other].span.start].isupper()
        for source, target, links, *_ in patterns
        for one, other in links
        if other and source.words[one].pos == "NOUN" and source.text[source.words[one].span.start].islower()
        if target.words[other].is_content and not target.words[other].continues
    )
    return capitals[True] > capitals[False]


def _leads(patterns: Iterable[Pattern]) -> dict[str, bool]:
    votes: Counter[str] = Counter()
    for source, _, links, *_ in patterns:
        places = dict(links)
        for index, word in enumerate(source.words):
            if index in places and word.head in places and places[index] != places[word.head]:
                votes[source.role(index)] += 1 if places[index] < places[word.head] else -1
    return {role: vote > 0 for role, vote in votes.items() if vote}
