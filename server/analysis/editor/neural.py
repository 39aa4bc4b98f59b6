"""The shipped editor, which loads its model on first use."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from threading import Lock
from typing import TYPE_CHECKING

from ..text import Kind, Prose
from .results import Proofreading

if TYPE_CHECKING:
    from .inference import Model

MODEL = files(__package__) / "model"

_loading = Lock()


@cache
def _model() -> "Model":
    from .inference import Model

    return Model(MODEL)


class NeuralEditor:
    """Threads can read side by side, with one copy of the model."""

    def proofread(self, prose: Prose, kind: Kind) -> Proofreading:
        return self.proofread_many([(prose, kind)])[0]

    def proofread_many(self, passages: Sequence[tuple[Prose, Kind]]) -> list[Proofreading]:
        """The same answers, sooner if the sentences are of about one length."""
        from .decoding import proofread

        with _loading:
            model = _model()
        return proofread(passages, model.score)
