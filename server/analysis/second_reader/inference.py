"""Runs the second reader's ONNX graph, one sentence at a time."""

import json
from collections.abc import Iterator, Sequence
from importlib.resources.abc import Traversable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from tokenizers import Tokenizer

from ..parser.encoding import Word
from ..parser.parse import Break
from ..parser.sessions import open_session
from .encoding import PieceEncoder

FAINT = 0.01
REMEDIES = 3


class Model:
    def __init__(self, folder: Traversable) -> None:
        self._session = open_session(folder / "reader.onnx")
        self._encoder = PieceEncoder(Tokenizer.from_str((folder / "pieces.json").read_text("utf-8")))
        self._labels: dict[str, list[str]] = json.loads((folder / "labels.json").read_text("utf-8"))

    def read(self, words: Sequence[Word]) -> tuple[Break, ...]:
        if not words:
            return ()
        inputs = {name: np.array([row], np.int64) for name, row in self._encoder.encode(words)._asdict().items()}
        gaps, faults = self._session.run(None, inputs)
        return tuple(sorted([*_breaks(gaps[0], self._labels["gaps"]), *_breaks(faults[0], self._labels["faults"])]))


def _breaks(probabilities: NDArray[Any], labels: list[str]) -> Iterator[Break]:
    for index in np.nonzero(probabilities[:, 0] <= 1 - FAINT)[0].tolist():
        by_kind: dict[str, list[tuple[str, float]]] = {}
        for label, value in zip(labels[1:], probabilities[index, 1:].tolist(), strict=True):
            kind, _, remedy = label.partition(":")
            by_kind.setdefault(kind, []).append((remedy, value))
        for kind, remedies in by_kind.items():
            if (total := sum(value for _, value in remedies)) >= FAINT:
                likeliest = sorted(remedies, key=lambda remedy: -remedy[1])[:REMEDIES]
                kept = tuple((word, round(value, 4)) for word, value in likeliest if word and value >= 0.02 * total)
                yield Break(index, kind, round(total, 5), kept)
