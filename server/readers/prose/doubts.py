"""Where a reader may not have seen what the writer's readers will see. No fix there is safe."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

from ..document import Sentence


@dataclass(slots=True)
class Doubt:
    """Source that was dropped, or a container that is only guessed to hold prose. That sets `end` when it closes."""

    start: int
    end: int


def with_doubts(sentences: Iterable[Sentence], doubts: list[Doubt]) -> Iterator[Sentence]:
    ordered = sorted(doubts, key=lambda doubt: doubt.start)
    starts = [doubt.start for doubt in ordered]
    reaches = list(accumulate((doubt.end for doubt in ordered), max, initial=-1))
    for sentence in sentences:
        is_touched = reaches[bisect_left(starts, sentence.span.end)] > sentence.span.start
        yield replace(sentence, is_certain=False) if is_touched else sentence
