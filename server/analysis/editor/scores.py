"""What the network gives, before it is read as corrections."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..text import Kind
from .words import Word


class Place(NamedTuple):
    """A word, or the gap before it, that may not be sound."""

    number: int  # The word's.
    is_gap: bool
    doubt: float  # The probability of any label but "keep".
    labels: tuple[tuple[str, float], ...]  # Likeliest first.
    must: float = 0.0

    @property
    def position(self) -> float:
        return self.number - 0.5 * self.is_gap


class Scores(NamedTuple):
    edits: Sequence[Place]
    queries: Sequence[Place] = ()


NO_SCORES = Scores(())

Words = Sequence[Word]
Scorer = Callable[[Sequence[tuple[Words, Kind]]], list[Scores]]
