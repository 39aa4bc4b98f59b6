"""The words that a string may be a slip for, and how unlikely each slip is."""

from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from .wordlist import common_words

# Each cost is about minus the logarithm of how often authors made such a slip, beside the commonest kind.
DOUBLING, OMISSION, SWAP, VOWEL, SOUND = 0.0, 1.0, 1.0, 2.0, 2.0
ECHO, NEXT_KEY, STRAY = 2.5, 3.5, 5.0  # A wrong letter that the word has nearby, that is beside the right key, or any.
FIRST_LETTER, LAST_LETTER = 3.0, 1.0  # Typists seldom miss these, and coiners often change them: "lhost", "hostd".
EACH_FURTHER = 5.0
TWO_EDITS_FROM, THREE_EDITS_FROM = 6, 11  # Letters. A shorter string is that close to too many words.

_VOWELS = frozenset("aeiouy")
_SOUND_ALIKE = frozenset(
    pair for both in ("cs", "ck", "sz", "st", "ct", "mn", "dt", "gj", "fv", "bp") for pair in (both, both[::-1])
)
_KEYS = {
    key: (row, column + row / 2)
    for row, keys in enumerate(("qwertyuiop", "asdfghjkl", "zxcvbnm"))
    for column, key in enumerate(keys)
}


@lru_cache(maxsize=5000)
def near_common_words(typed: str) -> dict[str, int]:
    """Each with the number of edits."""
    most = 1 + (len(typed) >= TWO_EDITS_FROM) + (len(typed) >= THREE_EDITS_FROM)
    return {
        word: int(edits)
        for length in range(len(typed) - most, len(typed) + most + 1)
        for word, edits, _ in process.extract(
            typed, common_words().get(length, ()), scorer=OSA.distance, score_cutoff=most, limit=None
        )
    }


def _are_neighbours(first: str, second: str) -> bool:
    return (
        first in _KEYS
        and second in _KEYS
        and all(abs(a - b) <= 1 for a, b in zip(_KEYS[first], _KEYS[second], strict=True))
    )


def _edge(word: str, index: int) -> float:
    return FIRST_LETTER if index == 0 else LAST_LETTER if index == len(word) - 1 else 0.0


def _omitted(meant: str, index: int) -> float:
    if meant[index] == "'" or (index and meant[index - 1] == meant[index]):
        return DOUBLING
    return OMISSION + _edge(meant, index)


def _added(typed: str, index: int) -> float:
    letter, around = typed[index], typed[max(index - 1, 0) : index] + typed[index + 1 : index + 2]
    if index and typed[index - 1] == letter:
        return DOUBLING + 1
    if letter in _VOWELS or letter in typed[max(index - 3, 0) : index] + typed[index + 1 : index + 4]:
        return ECHO + _edge(typed, index)
    return (NEXT_KEY if any(_are_neighbours(letter, other) for other in around) else STRAY) + _edge(typed, index)


def _replaced(typed: str, index: int, right: str) -> float:
    letter = typed[index]
    if letter in _VOWELS and right in _VOWELS:
        cost = VOWEL
    elif letter + right in _SOUND_ALIKE:
        cost = SOUND
    else:
        cost = NEXT_KEY if _are_neighbours(letter, right) else STRAY + 1
    return cost + _edge(typed, index)


@lru_cache(maxsize=20_000)
def slip_cost(typed: str, meant: str) -> float:
    """The cheapest way from one to the other. The library weighs all letters alike, so it cannot tell this."""
    costs = {(0, 0): 0.0}
    for i in range(len(typed) + 1):
        for j in range(max(i - 3, 0), min(i + 3, len(meant)) + 1):
            steps = []
            if i:
                steps.append((i - 1, j, _added(typed, i - 1)))
            if j:
                steps.append((i, j - 1, _omitted(meant, j - 1)))
            if i and j:
                same = typed[i - 1] == meant[j - 1]
                steps.append((i - 1, j - 1, -EACH_FURTHER if same else _replaced(typed, i - 1, meant[j - 1])))
            if i > 1 and j > 1 and typed[i - 2 : i] == meant[j - 2 : j][::-1]:
                steps.append((i - 2, j - 2, SWAP + (i == 2)))
            if ways := [costs[a, b] + cost + EACH_FURTHER for a, b, cost in steps if (a, b) in costs]:
                costs[i, j] = min(ways)
    return costs[len(typed), len(meant)] - EACH_FURTHER
