"""Which phrases differ between a sentence and the source of an entry."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ...parser.parse import ROOT
from ..languages.english import stem
from .patterns import Pattern, Side

ENDS = frozenset(".:;!?")


class Difference(NamedTuple):
    old: range  # Words of the entry's source.
    new: range  # Words of the sentence.


class Comparison(NamedTuple):
    differences: list[Difference]  # In order.
    same: dict[int, int]  # The sentence's words that keep the entry's translation, each with the entry's word.
    inflected: list[Difference]  # Those among them that have another form here.


def compare(pattern: Pattern, sentence: Side) -> Comparison:
    """No difference cuts into a name that is copied, or into words that share a word of the translation."""
    source = pattern.source
    pairs = dict(_common(*([*map(side.word, range(len(side.words)))] for side in (source, sentence))))
    inflected = [pair for each in _between(pairs, source, sentence) for pair in _other_forms(source, sentence, each)]
    pairs = dict(sorted([*pairs.items(), *inflected]))
    while torn := _torn(pattern, sentence, pairs):
        pairs = {old: new for old, new in pairs.items() if old not in torn}
    differences = list(_between(pairs, source, sentence))
    moved = dict(_moved(source, sentence, differences))
    return Comparison(
        [each for each in differences if not _is_only(each, moved, source, sentence)],
        {new: old for old, new in (pairs | moved).items()},
        [Difference(range(old, old + 1), range(new, new + 1)) for old, new in inflected if old in pairs],
    )


def is_copied(pattern: Pattern, index: int) -> bool:
    """Whether the translation has the whole name that a word of the source belongs to, letter for letter."""
    return pattern.source.at(pattern.source.whole(index)) in pattern.target.text


def _common(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[int, int]]:
    for block in Levenshtein.opcodes(old, new):
        if block.tag == "equal":
            yield from zip(range(block.src_start, block.src_end), range(block.dest_start, block.dest_end), strict=True)


def _between(pairs: dict[int, int], source: Side, sentence: Side) -> Iterator[Difference]:
    """The mark at the end is a difference of its own."""
    old_start, new_start = 0, 0
    for old, new in pairs.items():
        if old > old_start or new > new_start:
            yield Difference(range(old_start, old), range(new_start, new))
        old_start, new_start = old + 1, new + 1
    old_end, new_end = (
        max(start, len(side.words) - (side.word(len(side.words) - 1) in ENDS))
        for side, start in ((source, old_start), (sentence, new_start))
    )
    words = Difference(range(old_start, old_end), range(new_start, new_end))
    marks = Difference(range(old_end, len(source.words)), range(new_end, len(sentence.words)))
    yield from filter(any, (words, marks))


def _other_forms(source: Side, sentence: Side, difference: Difference) -> Iterator[tuple[int, int]]:
    def stems(side: Side, part: range, unlike: str) -> list[str]:
        words = (side.words[index] for index in part)
        return [stem(word.key) if word.pos in ("NOUN", "VERB", "ADJ", "ADV") else unlike for word in words]

    for old, new in _common(stems(source, difference.old, "<"), stems(sentence, difference.new, ">")):
        yield difference.old[old], difference.new[new]


def _torn(pattern: Pattern, sentence: Side, pairs: dict[int, int]) -> set[int]:
    """The source's words that cannot stay as they are, since a word that they are one with does not."""
    source = pattern.source
    torn = set()
    for old, new in pairs.items():
        olds, news = source.whole(old), sentence.whole(new)
        is_name = "NAME" in (source.words[old].pos, sentence.words[new].pos)
        if is_name and is_copied(pattern, old):
            are_kept = all(index in pairs for index in olds) and set(news) <= set(pairs.values())
            has_capitals = sentence.words[new].pos != "NAME" or sentence.at(news) in source.text
            if not (are_kept and has_capitals):
                torn.add(old)
    for index, word in enumerate(source.words):
        if word.is_content and index not in pairs:
            shared = [target for target in pattern.targets([index]) if pattern.target.words[target].is_content]
            sharers = (old for old in pattern.sources(shared) if old in pairs and abs(old - index) == 1)
            torn.update(old for old in sharers if source.words[old].is_content)
    return torn


def _moved(source: Side, sentence: Side, differences: list[Difference]) -> Iterator[tuple[int, int]]:
    """Phrases that stand elsewhere in the sentence, but in the same place in its tree."""

    def places(side: Side, part: range) -> list[tuple[str, str, str]]:
        words = [word for index in part if (word := side.words[index]).is_content]
        return [(word.key, word.link, side.words[word.head].key if word.head != ROOT else "") for word in words]

    removed = [each.old for each in differences if not places(sentence, each.new)]
    for new in (each.new for each in differences if places(sentence, each.new) and not places(source, each.old)):
        if old := next((old for old in removed if places(source, old) == places(sentence, new)), None):
            removed.remove(old)
            yield from zip(source.content(old), sentence.content(new), strict=True)


def _is_only(difference: Difference, moved: dict[int, int], source: Side, sentence: Side) -> bool:
    olds, news = source.content(difference.old), sentence.content(difference.new)
    return bool(olds or news) and set(olds) <= moved.keys() and set(news) <= set(moved.values())
