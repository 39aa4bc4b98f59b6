"""Keeps Python's cycle collector from walking a whole manual again and again while it is built."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

YOUNG_OBJECTS = 10_000  # Walked in a millisecond or two, which no request notices.
NEVER = 2**30
MANY_COLLECTIONS = 20


@contextmanager
def rare_collection(*, lasting: bool = False) -> Iterator[None]:
    """Inside, the collector looks only at young objects. With `lasting`, a large result is frozen afterwards."""
    before = gc.get_threshold()
    gc.set_threshold(YOUNG_OBJECTS, NEVER, before[2])
    try:
        yield
    finally:
        if lasting and gc.get_count()[1] > MANY_COLLECTIONS:
            gc.freeze()
        if before[1] != NEVER:  # Only the outermost use restores it.
            gc.set_threshold(*before)
