"""The pairs of names that are alike enough to be judged. They are found by look-up, never by trying every pair."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from enum import StrEnum
from itertools import combinations
from os.path import commonprefix
from typing import NamedTuple

from ....english.kinship import Kinship, kin_keys, kinship, stem
from ....english.words import FUNCTION_WORDS, word_set
from .names import Name, Words

FEW_FILLERS = 6  # "... cable" with more words in the gap than this lists kinds of cable, so only related words pair up.
WELL_USED = 3  # Sentences.
MOST_KIN = 8  # Keeps the search linear on a generated list of names.


_OTHER_WORDS = (Kinship.CLOSE, Kinship.NEAR, Kinship.SYNONYM)
_VAGUE = {(word,) for word in word_set("default custom common general basic advanced main example")}


class Shape(StrEnum):
    HEAD = "head"  # "user PC", "user computer"
    MODIFIER = "modifier"  # "ribbon cable", "flex cable"
    ORDER = "order"  # "waveform overview", "overview waveform"
    DROPPED = "dropped"  # "Kalman state estimator", "Kalman estimator"
    INITIALS = "initials"  # "user interface board", "UI board"
    WORD = "word"  # "repository", "repo"


class Pair(NamedTuple):
    first: Name
    second: Name
    shape: Shape
    differing: tuple[str, str] = ("", "")
    kinship: Kinship = Kinship.NONE
    fillers: int = 2  # How many names have this frame.


def candidates(key: str, names: Mapping[Words, Name]) -> Iterator[Pair]:
    """Each pair is in one group only: that of the shared word beside the difference."""
    frames: dict[tuple[Words, Words], list[Name]] = defaultdict(list)
    bags: dict[Words, list[Name]] = defaultdict(list)
    for words, name in names.items():
        stems = tuple(map(stem, words))
        for gap in range(len(words)):
            if stems[gap + 1 if gap + 1 < len(words) else max(gap - 1, 0)] == key:
                frames[stems[:gap], stems[gap + 1 :]].append(name)
        if min(stems) == key:
            bags[tuple(sorted(stems))].append(name)
    found = [*_abbreviated(key, names), *(pair for bag in bags.values() for pair in _reordered(bag))]
    for (before, after), fillers in frames.items():
        if len(fillers) > 1:
            found += _swapped(len(before), fillers)
        if before and after:
            found += _shortened(len(before), fillers, names)
    # "buttons 1 and 2" is no rival of "button 1".
    found = [pair for pair in found if not all(name.words[-1].isdigit() for name in (pair.first, pair.second))]
    return (pair for pair in found if _is_alone(pair.first, pair.second) and not _has_shorter(pair, names))


def _swapped(gap: int, fillers: Sequence[Name]) -> Iterator[Pair]:
    kinds = sum(name.stands_alone for name in fillers)
    buckets: dict[str, list[int]] = defaultdict(list)
    for number, name in enumerate(fillers):
        for key in kin_keys(name.words[gap]):
            buckets[key].append(number)
        if kinds <= FEW_FILLERS and name.stands_alone:
            buckets[""].append(number)
    shape = Shape.MODIFIER if fillers[0].words[gap + 1 :] else Shape.HEAD if gap else Shape.WORD
    for numbers in sorted({pair for bucket in buckets.values() for pair in combinations(bucket[:MOST_KIN], 2)}):
        first, second = (fillers[number] for number in numbers)
        one, other = first.words[gap], second.words[gap]
        kin = kinship(one, other) if one != other else None
        # A "unit test" is not "unit testing".
        if kin is None or (kin in (Kinship.NUMBER, Kinship.DERIVED) and shape is not Shape.MODIFIER):
            continue
        if kin in _OTHER_WORDS and not _are_names(first, second, gap):
            continue
        if kin is not Kinship.NONE or (kinds <= FEW_FILLERS and _may_be_rivals(first, second, one, other)):
            yield Pair(first, second, shape, (one, other), kin, kinds)


def _are_names(first: Name, second: Name, gap: int) -> bool:
    """There is no "interface board" in "user interface board", and a "default setting" is no particular thing."""
    if min(len(first.words[gap]), len(second.words[gap])) == 1:
        return False
    return first.words[:gap] not in _VAGUE if gap else first.stands_alone and second.stands_alone


def _may_be_rivals(first: Name, second: Name, *words: str) -> bool:
    """For unrelated words. Numbers and letters tell things apart, and two single uses show nothing."""
    return "".join(words).isalpha() and min(map(len, words)) > 1 and len(first.sentences) + len(second.sentences) > 2


def _shortened(gap: int, fillers: Sequence[Name], names: Mapping[Words, Name]) -> Iterator[Pair]:
    for name in fillers[:MOST_KIN]:
        word, uses = name.words[gap], len(name.sentences)
        if word[0].isdigit():
            # "ROS 2 node" and "ROS node" differ in how they name ROS. "Scanbot 4 Lite" is a name as a whole.
            is_name = uses >= WELL_USED and name.written.rpartition(" ")[2].istitle()
        else:  # One sentence that says more of a thing gives it no second name.
            is_name = len(word) > 1 and (uses > 1 or word in FUNCTION_WORDS)
        if is_name and (short := names.get(name.words[:gap] + name.words[gap + 1 :])):
            yield Pair(short, name, Shape.DROPPED, ("", word), fillers=len(fillers))


def _reordered(bag: Sequence[Name]) -> Iterator[Pair]:
    for first, second in combinations(bag[:MOST_KIN], 2):
        if [*map(stem, first.words)] != [*map(stem, second.words)]:
            yield Pair(first, second, Shape.ORDER)


def _abbreviated(key: str, names: Mapping[Words, Name]) -> Iterator[Pair]:
    for words, name in names.items():
        for first, last in combinations(range(len(words)), 2):
            rest = words[last + 1 :] or words[:first][-1:]
            initials = "".join(word[0] for word in words[first : last + 1])
            short = names.get((*words[:first], initials, *words[last + 1 :]))
            if short and rest and stem(rest[0]) == key and initials.upper() in short.written:
                yield Pair(short, name, Shape.INITIALS, (initials, ""))


def _is_alone(first: Name | None, second: Name | None) -> bool:
    """Two mere ends of longer names are no rivals: "left front wheel" and "right rear wheel"."""
    return bool(first and second and (first.stands_alone or second.stands_alone))


def _has_shorter(pair: Pair, names: Mapping[Words, Name]) -> bool:
    """Settling "log file" and "logging file" also settles "log file name" and "logging file name"."""
    one, other = pair.first.words, pair.second.words
    front, back = len(commonprefix([one, other])), len(commonprefix([one[::-1], other[::-1]]))
    least = 1 if pair.shape is Shape.DROPPED else 0  # Of the shared words on each side.
    for start in range(max(front - least, 0) + 1):
        for cut in range(max(back - 1, 0) + 1):
            short = [words[start : len(words) - cut] for words in (one, other)]
            if (start or cut) and min(map(len, short)) > 1 and _is_alone(*map(names.get, short)):
                return True
    return False
