"""Where each character of a text stands in the source, kept as runs."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from ..analysis.text import Span


class Offsets(NamedTuple):
    """Run `i` is text[at[i]:at[i + 1]], read from source[starts[i]:ends[i]]; `at` has one more entry than runs.

    In a run of equal lengths characters correspond one to one. Any other run (an entity, a line wrap, a code span)
    is indivisible. Source between two runs is markup.
    """

    at: Sequence[int]
    starts: Sequence[int]
    ends: Sequence[int]

    def run(self, index: int) -> int:
        return bisect_right(self.at, index, 0, len(self.starts)) - 1

    def is_linear(self, run: int) -> bool:
        return self.at[run + 1] - self.at[run] == self.ends[run] - self.starts[run]

    def start_of(self, index: int) -> int:
        """Where the character at `index` starts in the source."""
        run = self.run(index)
        return self.starts[run] + (index - self.at[run] if self.is_linear(run) else 0)

    def end_of(self, index: int) -> int:
        """Where the character at `index` ends in the source."""
        run = self.run(index)
        return self.starts[run] + index - self.at[run] + 1 if self.is_linear(run) else self.ends[run]

    def index_of(self, offset: int) -> int | None:
        for run, (start, end) in enumerate(zip(self.starts, self.ends, strict=True)):
            if start <= offset < end:
                return self.at[run] + (offset - start if self.is_linear(run) else 0)
        return None

    def packed(self, span: Span) -> bytes:
        """The runs of a part of the text, in the compact form that a sentence keeps."""
        first, last = self.run(span.start), bisect_left(self.at, span.end)
        return array(
            "i",
            [
                0,
                *[index - span.start for index in self.at[first + 1 : last]],
                span.end - span.start,
                self.start_of(span.start),
                *self.starts[first + 1 : last],
                *self.ends[first : last - 1],
                self.end_of(span.end - 1),
            ],
        ).tobytes()

    @classmethod
    def unpacked(cls, data: bytes) -> "Offsets":
        numbers = array("i", data)
        runs = len(numbers) // 3
        return cls(numbers[: runs + 1], numbers[runs + 1 : 2 * runs + 1], numbers[2 * runs + 1 :])
