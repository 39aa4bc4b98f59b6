"""The second reader behind the cache, so that no sentence is read twice."""

import threading
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager

from ...analysis.second_reader.reader import Faults, NeuralReader, Words
from . import memo
from .cache import Cache, key

REMEMBERED = 256


class UnreadError(Exception):
    """The caller would have had to wait for these words to be read."""

    def __init__(self, words: Words) -> None:
        super().__init__()
        self.words = words


class CachingReader:
    """Thread-safe."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache
        self._remembered: OrderedDict[Words, Faults] = OrderedDict()
        self._lock = threading.Lock()
        self._reading = threading.Lock()
        self._caller = threading.local()

    def read(self, words: Words) -> Faults:
        faults = self._remembered.get(words)
        if faults is None:
            faults = self._fetch(words, may_wait=not getattr(self._caller, "is_hurried", False))
            with self._lock:
                self._remembered[words] = faults
                if len(self._remembered) > REMEMBERED:
                    self._remembered.popitem(last=False)
        return faults

    @contextmanager
    def without_waiting(self) -> Iterator[None]:
        """For a thread that holds a lock: what has not been read yet raises UnreadError."""
        self._caller.is_hurried = True
        try:
            yield
        finally:
            self._caller.is_hurried = False

    def _fetch(self, words: Words, may_wait: bool) -> Faults:
        name = key("second reading", memo.reader_version(), *(" " * (not word.glued) + word.text for word in words))
        faults = memo.recall(self._cache, name, Faults)
        if faults is None:
            if not may_wait:
                raise UnreadError(words)
            with self._reading:  # Two threads mostly want the same words, and the second finds them remembered.
                faults = NeuralReader().read(words)
            memo.remember(self._cache, name, faults)
        return faults
