"""Tells whether the evidence that an analysis read has changed since.

Each key of the store hashes to slots in one array, and a change writes the current version into them. A `Watch` is the
slots that a result read, and the version at which it did. The result holds while none of those slots is newer.

A key has two slots. Every change stamps the exact one, and only a change in the rounded count stamps the rough one. So
the 301st use of "the file" does not outdate the results that only asked whether those words are common.
"""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

FEW = 8  # Up to here a rough count is exact, and the rough slot tells of every change.
_MASK = (1 << 22) - 1  # Fixes the memory used. Two keys may share a slot, which only causes some needless work.


def rough(count: int) -> int:
    """Rounded down by less than a fifth."""
    dropped = max(count.bit_length() - 3, 0)
    return count >> dropped << dropped


def rough_slot(number: int) -> int:
    return number & _MASK


def exact_slot(number: int) -> int:
    return number >> 32 & _MASK


@dataclass(slots=True)
class Watch:
    version: int
    slots: "array[int]"


class Changes:
    def __init__(self) -> None:
        self.version = 0
        self._stamps = array("I", [0]) * (_MASK + 1)

    def stamp(self, number: int, fewer: int = 0) -> None:
        """A key gained or lost a sentence. `fewer` is its count without it."""
        self.version += 1
        self._stamps[exact_slot(number)] = self.version
        if fewer <= FEW or rough(fewer + 1) != rough(fewer - 1):  # A user of the key sees a count one lower.
            self._stamps[rough_slot(number)] = self.version

    def stamp_many(self, numbers: NDArray[Any]) -> None:
        self.version += 1
        stamps, mask = np.asarray(self._stamps), np.uint64(_MASK)
        stamps[numbers & mask] = stamps[numbers >> np.uint64(32) & mask] = self.version

    def stamp_all(self) -> None:
        self.version += 1
        np.asarray(self._stamps).fill(self.version)

    def watch(self, slots: Iterable[int] | bytes) -> Watch:
        return Watch(self.version, array("I", slots))

    def is_current(self, watch: Watch) -> bool:
        if watch.version != self.version:
            if max(map(self._stamps.__getitem__, watch.slots), default=0) > watch.version:
                return False
            watch.version = self.version
        return True
