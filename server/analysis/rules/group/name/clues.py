"""What the manual shows about two names, as numbers for the judge."""

import re
from collections.abc import Set
from math import log1p

from ....english.kinship import Kinship
from ....english.lexicon import word_class
from ....english.wordlist import commonness, in_dictionary
from ....store.evidence import ManualView
from ....syntax.collocations import Collocation, Lemma
from ....text import Kind
from .candidates import Pair, Shape
from .names import Name

_ALSO_CALLED = r".{0,12}\b(?:(?:also|sometimes) (?:called|known as|referred to as)|a\.?k\.?a\.?) (?:the |an? )?\W?"
_ALIAS = re.compile(rf"\W*\((?:or |the )*|{_ALSO_CALLED}")
_CONTRAST = re.compile(r".*\b(?:and|or|than|versus|vs|not|but|while|whereas|instead|to|from)\b.*|,? ?/? ?")
_DEFINING = re.compile(r"s?(?::| [-–—] | (?:is|are) (?:an?|the|used)\b)")
_ENDINGS = ("ing", "ed", "er", "ion", "al", "s")
GENERAL = 13  # The commonness of words such as "data", "file" and "type".
NEAR_DUPLICATE = 0.6


def _overlap(one: Set[object], other: Set[object]) -> float:
    return len(one & other) / min(len(one), len(other)) if one and other else 0.0


def _between(pair: Pair) -> list[str]:
    """The text between the two, in each sentence that has both."""
    found = []
    for prose in pair.first.sentences.keys() & pair.second.sentences.keys():
        left, right = sorted((pair.first.sentences[prose].span, pair.second.sentences[prose].span))
        found.append(prose.text[left.end : right.start])
    return found


def are_plainly_one(pair: Pair, manual: ManualView) -> bool:
    """Three cases that are too rare for the judge to learn."""
    first, second, between = pair.first, pair.second, _between(pair)
    if between:  # The manual says so, and goes on to use both.
        is_used = min(len(first.sentences), len(second.sentences)) > 1
        return is_used and any(re.fullmatch(_ALSO_CALLED, text) for text in between)
    if not (first.stands_alone and second.stands_alone):
        return False
    if pair.shape is Shape.INITIALS:  # Once "(UI)" has been explained, "UI board" is short for the name, and no rival.
        is_used = first.words[-1] == second.words[-1] and len(second.sentences) > 1
        return is_used and not manual.phrase(("(", pair.differing[0], ")"))
    # The same words in another order, and with the same modifiee. A "data file" is not "file data".
    is_reordered = sorted(first.words) == sorted(second.words) and max(map(commonness, first.words)) < GENERAL
    return is_reordered and not first.roles.isdisjoint(second.roles)


def _is_defined(name: Name) -> bool:
    opening = (place for place in name.sentences.values() if place.span.start <= len("The "))
    return bool(name.titles) or any(_DEFINING.match(each.occurrence.prose.text, each.span.end) for each in opening)


def _is_under(name: Name, other: Name) -> bool:
    """Whether a heading has one name, and its text the other."""
    return any((page, title) in other.titles for page, titles in name.sections for title in titles[-2:])


def _are_coordinated(pair: Pair, manual: ManualView) -> bool:
    one, other = pair.differing
    return bool(one and other) and any(
        manual.identical(Collocation(Lemma(first, pos), "PARALLEL", Lemma(second, pos)))
        for first, second in ((one, other), (other, one))
        for pos in ("NOUN", "ADJ")
    )


def _share(name: Name, *kinds: Kind) -> float:
    return sum(place.occurrence.kind in kinds for place in name.sentences.values()) / len(name.sentences)


def _whole(name: Name) -> float:
    return sum(place.is_whole for place in name.sentences.values()) / len(name.sentences)


def _is_proper(name: Name, word: str) -> bool:
    return bool(word) and word not in name.written


def _ending(word: str) -> str:
    return "er" if word.endswith("or") else next((each for each in _ENDINGS if word.endswith(each)), "")


def _of_a_dropped_word(pair: Pair) -> dict[str, float]:
    """ "ONNX model file" is an "ONNX file", but a "default gain value" is only one of the "default values"."""
    short, long, word = pair.first.words, pair.second.words, pair.differing[1]
    place = long.index(word, 1)
    return {
        f"dropped: {word}": True,
        f"dropped: -{_ending(word)}": True,
        "dropped word is a noun": word_class(word, "NOUN") is not None,
        "dropped word is common": commonness(word) / 10,
        "dropped word is plain": in_dictionary(word),
        "dropped word is a number": word[0].isdigit(),
        "dropped word goes with the one before": commonness(" ".join(long[place - 1 : place + 1])) > 0,
        "dropped word goes with the next": commonness(" ".join(long[place : place + 2])) > 0,
        "dropped after an adjective": word_class(short[0], "ADJ") is not None,
        "dropped after a common word": commonness(short[0]) / 10,
        "dropped before a common word": commonness(short[-1]) / 10,
        "dropped from four words": len(short) > 2,
        "dropped from the only longer name": pair.fillers == 1,
        "dropped to leave a set phrase": commonness(" ".join(short[-2:])) > 0,
    }


def _of_the_words(pair: Pair) -> dict[str, float]:
    """Some clues are named after the words, so the judge also learns which words writers swap."""
    one, other = pair.first.words, pair.second.words
    if pair.shape is Shape.DROPPED:
        return _of_a_dropped_word(pair)
    if pair.shape is Shape.INITIALS:
        return {"initials describe a noun": one[-1] == other[-1]}
    if pair.shape is Shape.ORDER:
        changed = sorted(map(_ending, {*one} ^ {*other}))
        return {
            f"order: -{' -'.join(changed)}": True,
            "order of three words": len(one) > 2,
            "order with a hyphen": "-" in pair.first.written + pair.second.written,
            "order of common words": max(map(commonness, one)) / 10,
        }
    words = sorted(pair.differing)
    if pair.kinship is Kinship.DERIVED:
        return {f"{pair.shape}: -{' -'.join(sorted(map(_ending, words)))}": True}
    return {
        f"{pair.shape if pair.shape is Shape.WORD else 'swapped'}: {' '.join(words)}": pair.kinship is not Kinship.NONE,
        "swapped after an adjective": one[0] not in words and word_class(one[0], "ADJ") is not None,
    }


def clues(pair: Pair, manual: ManualView) -> dict[str, float]:
    first, second, shape, (one, other), kin, fillers = pair
    rare, common = sorted((first, second), key=lambda name: (len(name.sentences), name.words))
    between = _between(pair)
    likeness = max(len(a & b) / max(len(a | b), 3) for a in first.contexts for b in second.contexts)
    shared = [word for word in first.words if word in second.words]
    is_swap = shape in (Shape.HEAD, Shape.MODIFIER)
    classes = {word_class(one, "NOUN"), word_class(other, "NOUN")}
    uses = [manual.form(word).roughly() for word in (one, other) if word]
    facts: dict[str, float] = {
        f"{shape}, {kin}" if is_swap else f"{shape}": True,
        "alias": any(map(_ALIAS.fullmatch, between)),
        "contrasted": any(_CONTRAST.fullmatch(text) and not _ALIAS.fullmatch(text) for text in between),
        "words coordinated": _are_coordinated(pair, manual),
        "one sentence": bool(between),
        "both defined": _is_defined(first) and _is_defined(second),
        "heading and text": _is_under(first, second) != _is_under(second, first),
        "near duplicates": likeness >= NEAR_DUPLICATE,
        "same sections": _overlap(first.sections, second.sections),
        "same pages": _overlap(first.pages, second.pages),
        "same modifiees": _overlap(first.roles, second.roles),
        "same company": _overlap(first.company, second.company),
        "likest sentences": min(likeness, NEAR_DUPLICATE),
        "uses of the rarer": log1p(len(rare.sentences)),
        "uses of the commoner": log1p(len(common.sentences)),
        "related and both in use": kin in (Kinship.CLOSE, Kinship.NEAR) and len(rare.sentences) > 1,
        "fillers": log1p(fillers),
        "three words": len(shared) > 1 and is_swap,
        "two differences": is_swap and len(shared) + 1 < len(first.words),
        "never alone": not (first.stands_alone and second.stands_alone),
        "whole": min(_whole(first), _whole(second)),
        "in cells": min(_share(first, Kind.TABLE_CELL), _share(second, Kind.TABLE_CELL)),
        "in running text": min(_share(name, Kind.PARAGRAPH, Kind.LIST_ITEM) for name in (first, second)),
        "shared word is common": min(map(commonness, shared), default=0) / 10,
        "shared word is the manual's own": not all(map(in_dictionary, shared)),
        "differing word is a name": _is_proper(first, one) or _is_proper(second, other),
        "both are set phrases": all(commonness(" ".join(name.words[-2:])) for name in (first, second)),
        "same class": is_swap and kin is Kinship.NONE and len(classes) == 1 and None not in classes,
        "differing word is common here": log1p(min(uses, default=0)) / 3,
    }
    return {name: float(value) for name, value in (facts | _of_the_words(pair)).items() if value}
