"""Finds the sentences that are most like a given one, as translation tools do: by the share of words to retype."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Indel, Levenshtein

WORD = re.compile(r"\w+(?:['.]\w+)*")  # "don't" and "2.5" are one word each, and "pop-up" is two.
SAME = 100

_UNKNOWN = "\0"
_LETTERS = 0x10FFFF


class Match(NamedTuple):
    percent: int  # 100 only for the same text: a difference in capitals or punctuation gives 99.
    number: int  # Its place in `MatchIndex.texts`.


class MatchIndex:
    """A search reads only the texts that share one of the sentence's rarer words, so it suits large collections."""

    def __init__(self, texts: Iterable[str]) -> None:
        self.texts = list(texts)
        self._letters: dict[str, str] = {}  # A letter stands for each word, so that texts compare as short strings.
        self._spelled: list[str] = []
        holders = defaultdict(list)
        for number, text in enumerate(self.texts):
            spelled = "".join(
                self._letters.setdefault(word, chr(len(self._letters) % _LETTERS + 1)) for word in _words(text)
            )
            self._spelled.append(spelled)
            for letter in set(spelled):
                holders[letter].append(number)
        self._holders = dict(holders)

    def near(self, text: str, least: int, limit: int | None = None) -> list[Match]:
        """The texts that match by `least` percent or more, best first. The order of `texts` decides nothing."""
        spelled = "".join(self._letters.get(word, _UNKNOWN) for word in _words(text))
        # A match of 80% to ten words lacks two at most, so it must have one of the three rarest.
        spare = len(spelled) * (SAME - least) // SAME
        rarest = sorted(spelled, key=lambda letter: len(self._holders.get(letter, ())))[: spare + 1]
        numbers = list(set().union(*(self._holders.get(letter, ()) for letter in set(rarest))))
        found = process.extract(
            spelled,
            [self._spelled[number] for number in numbers],
            scorer=Levenshtein.normalized_similarity,
            score_cutoff=max(least - 1, 0) / SAME,
            limit=None,
        )
        matches: list[Match] = []
        for _, share, place in found:  # Best first.
            percent = int(share * SAME + 1e-6)
            if percent < least or (limit and len(matches) >= limit and percent < min(matches[-1].percent, SAME - 1)):
                break
            is_same = self.texts[numbers[place]] == text
            matches.append(Match(SAME if is_same else min(percent, SAME - 1), numbers[place]))

        def rank(match: Match) -> tuple[int, int, str]:
            other = self.texts[match.number]
            return -match.percent, Indel.distance(text, other), other

        return sorted((match for match in matches if match.percent >= least), key=rank)[:limit]


def _words(text: str) -> list[str]:
    return WORD.findall(text.casefold())
