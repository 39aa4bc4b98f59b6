"""Runs the editor's ONNX graph. Only sentences of one length share a batch, so none affects another."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from importlib.resources.abc import Traversable

import numpy as np
from numpy.typing import NDArray
from tokenizers import Tokenizer

from ..parser.sessions import open_session
from ..text import Kind
from .encoding import MAX_PIECES, Encoded, PieceEncoder
from .scores import NO_SCORES, Place, Scores, Words

FAINT = 0.02
LABELS_KEPT = 5
BATCH_PIECES = 400  # Larger batches are no faster, and take more memory.

Rows = NDArray[np.float32]


class Model:
    def __init__(self, folder: Traversable) -> None:
        self._session = open_session(folder / "editor.onnx")
        self._encoder = PieceEncoder(Tokenizer.from_str((folder / "pieces.json").read_text("utf-8")))
        self._labels: dict[str, list[str]] = json.loads((folder / "labels.json").read_text("utf-8"))

    def score(self, sentences: Sequence[tuple[Words, Kind]]) -> list[Scores]:
        scores = [NO_SCORES] * len(sentences)
        by_length: dict[int, list[tuple[int, Encoded]]] = defaultdict(list)
        for number, (words, kind) in enumerate(sentences):
            if words and len((encoded := self._encoder.encode(words, kind)).pieces) <= MAX_PIECES:
                by_length[len(encoded.pieces)].append((number, encoded))
        for length, alike in by_length.items():
            size = max(1, BATCH_PIECES // length)
            for batch in (alike[start : start + size] for start in range(0, len(alike), size)):
                outputs = self._session.run(None, _inputs([encoded for _, encoded in batch]))
                for (number, _), *rows in zip(batch, *outputs, strict=True):
                    scores[number] = self._scores(len(sentences[number][0]), *rows)
        return scores

    def _scores(self, count: int, gaps: Rows, words: Rows, queries: Rows, musts: Rows) -> Scores:
        edits = [
            *self._places("gaps", gaps[: count + 1], musts[:, 0]),
            *self._places("words", words[:count], musts[:, 1]),
        ]
        return Scores(edits, [*self._places("queries", queries[:count], musts[:, 1])])

    def _places(self, head: str, rows: Rows, musts: Rows) -> Iterator[Place]:
        for index in np.nonzero(rows[:, 0] <= 1 - FAINT)[0].tolist():
            row = rows[index]
            likeliest = np.argsort(-row, kind="stable")[:LABELS_KEPT].tolist()
            labels = ((self._labels[head][n], round(float(row[n]), 4)) for n in likeliest if n and row[n] >= FAINT / 2)
            yield Place(index, head == "gaps", round(1 - float(row[0]), 4), tuple(labels), float(musts[index]))


def _inputs(batch: Sequence[Encoded]) -> dict[str, NDArray[np.int64]]:
    """Sentences with as many pieces can differ in their words. Those places are filled up, and not read."""
    length = len(batch[0].pieces)
    columns = zip(Encoded._fields, zip(*batch, strict=True), strict=True)
    return {name: np.array([row + [0] * (length - len(row)) for row in rows], np.int64) for name, rows in columns}
