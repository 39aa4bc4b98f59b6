"""The second reader's interface, and the shipped one, which loads its model on first use."""

from functools import cache, lru_cache
from importlib.resources import files
from threading import Lock
from typing import TYPE_CHECKING, Protocol

from ..parser.parse import Break

if TYPE_CHECKING:
    from ..parser.encoding import Word
    from .inference import Model

MODEL = files(__package__) / "model"
REMEMBERED = 512

Words = tuple["Word", ...]
Faults = tuple[Break, ...]

_loading = Lock()


class SecondReader(Protocol):
    def read(self, words: Words) -> Faults:
        """Where an author might correct the sentence, and how. The result depends on the words alone."""
        ...


@cache
def _model() -> "Model":
    from .inference import Model

    return Model(MODEL)


@lru_cache(REMEMBERED)
def _read(words: Words) -> Faults:
    with _loading:
        model = _model()
    return model.read(words)


class NeuralReader:
    """Threads can read side by side, with one copy of the model."""

    def read(self, words: Words) -> Faults:
        return _read(words)
