"""How strongly a source word and a target word keep to the same pairs."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from math import log

UNSEEN_PAIRS = 200  # Imagined pairs with neither word, so that a small memory on one subject still shows contrast.
MIN_SCORE = 20.0  # Chance reaches this about once in 100,000 word pairs.
MIN_SOURCE_SHARE = 0.03  # Rarer partners of a common word are its neighbours' translations.


class Cooccurrence:
    def __init__(self, sources: Sequence[set[str]], targets: Sequence[set[str]]) -> None:
        self._total = len(sources) + UNSEEN_PAIRS
        self._targets = Counter(chain.from_iterable(targets))
        self._rows: dict[str, list[set[str]]] = defaultdict(list)
        for source, target in zip(sources, targets, strict=True):
            for key in source:
                self._rows[key].append(target)
        self._associates: dict[str, dict[str, int]] = {}
        self._others: dict[tuple[str, str], int] = {}

    def associates(self, source: str) -> dict[str, int]:
        """The targets that meet the source more often than chance explains, with how often."""
        if source not in self._associates:
            rows = self._rows[source]
            least = max(2, MIN_SOURCE_SHARE * len(rows))
            self._associates[source] = {
                target: count
                for target, count in Counter(chain.from_iterable(rows)).items()
                if count >= least and _likelihood(count, len(rows), self._targets[target], self._total) >= MIN_SCORE
            }
        return self._associates[source]

    def of_target(self, target: str) -> int:
        return self._targets[target]

    def together(self, source: str, target: str) -> int:
        if count := self.associates(source).get(target):
            return count
        if (source, target) not in self._others:
            self._others[source, target] = sum(target in row for row in self._rows[source])
        return self._others[source, target]

    def score(self, source: str, target: str) -> float:
        return _likelihood(self.together(source, target), len(self._rows[source]), self._targets[target], self._total)


@lru_cache(maxsize=200_000)
def _likelihood(both: int, source: int, target: int, total: int) -> float:
    """Dunning's log-likelihood ratio; 0 for words that avoid each other."""
    if both * total <= source * target:
        return 0.0
    cells = (both, source - both, target - both, total - source - target + both, total)
    margins = (source, total - source, target, total - target)
    return round(2 * (sum(n * log(n) for n in cells if n) - sum(n * log(n) for n in margins if n)), 6)
