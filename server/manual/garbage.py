"""Keeps Python's cycle collector from walking a whole manual again and again while it is built."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# Allocations between collections, against 700 by default. Nearly all that a load allocates is kept.
THRESHOLD = 200_000


@contextmanager
def rare_collection() -> Iterator[None]:
    before = gc.get_threshold()
    gc.set_threshold(THRESHOLD, *before[1:])
    try:
        yield
    finally:
        if before[0] != THRESHOLD:  # Only the outermost use restores it.
            gc.set_threshold(*before)
