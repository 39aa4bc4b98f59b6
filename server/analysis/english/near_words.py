"""Words that one slip of a finger, or of the ear, turns into each other."""

from string import ascii_lowercase

_SOUND_ALIKE = (
    *("affect effect", "affects effects", "affected effected", "accept except", "whether weather", "write right"),
    *("principal principle", "discreet discrete", "peace piece", "break brake", "new knew", "know no", "whole hole"),
    *("allowed aloud", "passed past", "site sight", "active activate", "wait weight", "insure ensure"),
    *("precede proceed", "preceding proceeding", "preceded proceeded", "cash cache", "root route", "cue queue"),
)
_PARTNERS = {one: other for pair in map(str.split, _SOUND_ALIKE) for one, other in (pair, pair[::-1])}


def near_spellings(word: str) -> set[str]:
    """With a letter more, less or changed, or two letters swapped. Most of them are no words."""
    found = {_PARTNERS.get(word, word)}
    for cut in range(len(word) + 1):
        head, tail = word[:cut], word[cut:]
        found.update((head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:]))
        found.update(head + letter + rest for letter in ascii_lowercase for rest in (tail, tail[1:]))
    return found - {word, ""}
