"""Finds the article of a noun in a translation that has no tree: the function word before its phrase."""

from collections.abc import Iterable

from .patterns import Pattern, Side
from .phrasebook import Use
from .words import FUNCTION

_DETERMINERS = {"a": "a", "an": "a", "the": "the", "this": "this", "each": "each", "your": "your"}


def determiner_of(side: Side, noun: int) -> int | None:
    """Of the English phrase that the noun is the head of."""
    words = side.words
    if words[noun].pos != "NOUN" or (words[noun].head == noun + 1 and words[noun + 1].pos == "NOUN"):
        return None
    index = noun - 1
    while index >= 0 and index < words[index].head <= noun and side.word(index) not in _DETERMINERS:
        index -= 1
    return index if side.word(index) in _DETERMINERS else None


def article_before(pattern: Pattern, noun: int, start: int) -> int | None:
    """`start` is where the noun's translation starts. There is an article only if the English has a determiner."""
    determiner = determiner_of(pattern.source, noun)
    if determiner is None:
        return None
    target = pattern.target
    modifiers = pattern.targets(range(determiner + 1, noun))
    index = target.whole(start).start - 1
    while index >= 0 and (index in modifiers or (target.words[index].is_content and not pattern.sources([index]))):
        index -= 1
    if index < 0 or target.words[index].pos != FUNCTION:
        return None
    return index if index == 0 or target.at(range(index, index + 1)).islower() else None  # Not "Sie".


def articles_of(uses: Iterable[Use], sentence: Side, noun: int) -> list[tuple[str, Use]]:
    """Those of the uses with the noun's number, determiner and preposition, and with its role if any have that."""

    def setting(side: Side, index: int) -> tuple[str, str, str]:
        determiner = determiner_of(side, index)
        return (
            side.word(index),
            side.words[index].link,
            "" if determiner is None else _DETERMINERS[side.word(determiner)],
        )

    found = [
        (use.pattern.target.word(at), use)
        for use in uses
        if use.target and setting(use.pattern.source, use.source[-1]) == setting(sentence, noun)
        if (at := article_before(use.pattern, use.source[-1], use.target.start)) is not None
    ]
    alike = [(text, use) for text, use in found if use.pattern.source.role(use.source[-1]) == sentence.role(noun)]
    return alike or found
