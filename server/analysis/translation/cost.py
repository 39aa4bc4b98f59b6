"""The analysis that translation is priced by: words, by how like a translated sentence their own sentence is."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache

from ..matching import SAME, MatchIndex


class Band(IntEnum):
    """The cheapest first."""

    TRANSLATED = 0
    REPEATED = 1
    FROM_95 = 2
    FROM_85 = 3
    FROM_75 = 4
    NEW = 5


_LEAST = {Band.TRANSLATED: SAME, Band.FROM_95: 95, Band.FROM_85: 85, Band.FROM_75: 75}


@dataclass(frozen=True, slots=True)
class Cost:
    sentences: Counter[Band] = field(default_factory=Counter)
    words: Counter[Band] = field(default_factory=Counter)
    leaving: Counter[Band] = field(default_factory=Counter)  # Words that a fix would move to a cheaper band.
    arriving: Counter[Band] = field(default_factory=Counter)  # The same words, by that band.

    def after_fixes(self, band: Band) -> int:
        return self.words[band] - self.leaving[band] + self.arriving[band]


def count_words(text: str) -> int:
    return sum(any(map(str.isalnum, word)) for word in text.split())


def cost_of(copies: Mapping[str, int], translated: Collection[str], fixes: Mapping[str, Sequence[str]]) -> Cost:
    """`copies` has how often the manual has each sentence, and `fixes` what each could become."""
    index = MatchIndex(translated)
    known = frozenset(translated)

    @cache
    def band_of(text: str) -> Band:
        if text in known:
            return Band.TRANSLATED
        best = next((match.percent for match in index.near(text, min(_LEAST.values()), limit=1)), 0)
        return next((band for band, least in _LEAST.items() if best >= least), Band.NEW)

    cost = Cost()
    staying = set(copies)  # What is translated in any case, so that another copy of it is a repetition.
    relied_on: set[str] = set()
    offered: dict[str, str] = {}  # Fixes that save nothing alone, but would if another sentence became the same.

    def band_after(fixed: str) -> Band:
        is_repeated = fixed in staying or (fixed in offered and offered[fixed] not in relied_on)
        return min(band_of(fixed), Band.REPEATED) if is_repeated else band_of(fixed)

    for text in sorted(copies):
        words, band = count_words(text), band_of(text)
        options = [] if text in relied_on else [fixed for fixed in fixes.get(text, ()) if fixed != text]
        best = min(options, key=band_after, default=None)
        after = band if best is None else min(band, band_after(best))
        if best is not None and after < band:
            relied_on.update((best, offered.get(best, best)))
            staying.discard(text)
            staying.add(best)
        else:
            offered |= {fixed: text for fixed in options if fixed not in offered}
        for number, ceiling in ((1, Band.NEW), (copies[text] - 1, Band.REPEATED)):
            now, then = min(band, ceiling), min(after, ceiling)
            cost.sentences[now] += number
            cost.words[now] += number * words
            if then < now:
                cost.leaving[now] += number * words
                cost.arriving[then] += number * words
    return cost
