"""Runs the ONNX graphs on one sentence. Quantisation scales come from the input, so sentences are never batched."""

import json
from collections.abc import Sequence
from importlib.resources.abc import Traversable
from sys import intern
from typing import Any

import numpy as np
import onnxruntime
from numpy.typing import NDArray
from tokenizers import Tokenizer

from .decoding import best_tree, marginals
from .encoding import NAME, Word, WordEncoder
from .lemmas import lemma
from .parse import MAX_TOKENS, Arc, Break, Forced, Parse, Token
from .version import MODEL

CANDIDATE = 0.02  # Fainter parts of speech and modifiees are never chosen, so they are not kept.
MAX_CANDIDATES = 3
FAINT_BREAK = 0.05  # One fault may spread its probability over several neighbouring breaks.
_TAG_PREFIXES = {"NOUN": "NN", "PROPN": "NNP", "VERB": "VB", "ADJ": "JJ", "ADV": "RB"}

Array = NDArray[Any]


def _session(graph: Traversable) -> Any:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1  # One process a core scales; threads do not.
    options.log_severity_level = 3
    options.enable_mem_pattern = False  # It would keep a plan for every sentence length.
    options.enable_cpu_mem_arena = False  # It would keep the memory of the longest sentence for good.
    return onnxruntime.InferenceSession(graph.read_bytes(), options, providers=["CPUExecutionProvider"])


def _candidates(probabilities: Array) -> dict[int, list[tuple[int, float]]]:
    """For each row with more than one candidate, its likeliest columns."""
    rows, columns = np.nonzero(probabilities >= CANDIDATE)
    found: dict[int, list[tuple[int, float]]] = {}
    for row, column, value in zip(rows.tolist(), columns.tolist(), probabilities[rows, columns].tolist(), strict=True):
        found.setdefault(row, []).append((column, round(value, 3)))
    return {row: sorted(cells, key=lambda cell: -cell[1])[:MAX_CANDIDATES] for row, cells in found.items() if cells[1:]}


class Model:
    def __init__(self, folder: Traversable = MODEL) -> None:
        onnxruntime.disable_telemetry_events()
        self._words, self._arcs, self._relations = (
            _session(folder / f"{name}.onnx") for name in ("words", "arcs", "relations")
        )
        self._encoder = WordEncoder(Tokenizer.from_str((folder / "pieces.json").read_text("utf-8")))
        labels: dict[str, list[str]] = json.loads((folder / "labels.json").read_text("utf-8"))
        self._labels = {kind: [intern(label) for label in names] for kind, names in labels.items()}
        self._root = self._labels["relations"].index("root")

    def parse(self, texts: Sequence[str], starts: Sequence[int], names: set[int], forced: Forced) -> Parse:
        count = len(texts)
        if count > MAX_TOKENS:
            raise ValueError(f"a sentence of {count} words is past the limit of {MAX_TOKENS}")
        if not count:
            return Parse(())
        words = [
            Word(NAME if i in names else texts[i], i > 0 and starts[i - 1] + len(texts[i - 1]) == starts[i])
            for i in range(count)
        ]
        inputs = {name: np.array([row], np.int64) for name, row in self._encoder.encode(words)._asdict().items()}
        vectors, pos, tags, gaps, faults = self._words.run(None, inputs)
        pos, tags = pos[0, 1:-1], tags[0, 1:-1]
        pos_names, tag_names = self._labels["pos"], self._labels["tags"]
        for index, name in (dict.fromkeys(names, "PROPN") | dict(forced.pos)).items():
            pos[index] = 0.0
            pos[index, pos_names.index(name)] = 1.0
            tags[index] += [tag.startswith(_TAG_PREFIXES.get(name, "")) for tag in tag_names]
        pos_ids, tag_ids = pos.argmax(1).tolist(), tags.argmax(1).tolist()
        pos_candidates = _candidates(pos)
        tokens = []
        for index, (chosen, arcs) in enumerate(self._attach(vectors, pos_ids, forced)):
            text, tag = intern(texts[index]), tag_names[tag_ids[index]]
            tokens.append(
                Token(
                    text,
                    starts[index],
                    text.lower() if index in names else lemma(text, tag),
                    pos_names[pos_ids[index]],
                    tag,
                    chosen.modifiee,
                    chosen.relation,
                    index in names,
                    tuple((pos_names[column], value) for column, value in pos_candidates.get(index, ())),
                    arcs,
                )
            )
        breaks = self._breaks(gaps[0, :count], "gaps") + self._breaks(faults[0, :count], "faults")
        return Parse(tuple(tokens), tuple(sorted(breaks)), forced)

    def _attach(self, vectors: Array, pos_ids: list[int], forced: Forced) -> list[tuple[Arc, tuple[Arc, ...]]]:
        """Each word's arc in the best tree, and its candidates."""
        tagged, scores = self._arcs.run(None, {"vectors": vectors, "pos": np.array([[0, *pos_ids]], np.int64)})
        settled = {modifier + 1: modifiee + 1 for modifier, modifiee in forced.arcs}
        probabilities = marginals(scores[0].astype(np.float64), settled)
        heads = best_tree(probabilities, settled)
        doubts = _candidates(probabilities)
        pairs = list(enumerate(heads, 1))
        pairs += [(word, head) for word, cells in doubts.items() for head, _ in cells if head != heads[word - 1]]
        modifiers, modifiees = np.array(pairs).T
        relations = self._relations.run(None, {"modifiers": tagged[:, modifiers], "modifiees": tagged[:, modifiees]})[
            0
        ][0]
        relations[:, self._root] = np.where(modifiees == 0, np.inf, -np.inf)
        arcs: list[list[Arc]] = [[] for _ in heads]
        values = probabilities[modifiers, modifiees].round(3).tolist()
        for (word, head), relation, value in zip(pairs, relations.argmax(1).tolist(), values, strict=True):
            arcs[word - 1].append(Arc(head - 1, self._labels["relations"][relation], value))
        return [(own[0], tuple(sorted(own, key=lambda arc: -arc.probability)) if own[1:] else ()) for own in arcs]

    def _breaks(self, probabilities: Array, head: str) -> list[Break]:
        breaks = []
        for index in np.nonzero(probabilities[:, 0] <= 1 - FAINT_BREAK)[0].tolist():
            by_kind: dict[str, list[tuple[str, float]]] = {}
            for label, value in zip(self._labels[head][1:], probabilities[index, 1:].tolist(), strict=True):
                kind, _, remedy = label.partition(":")
                by_kind.setdefault(kind, []).append((remedy, value))
            for kind, remedies in by_kind.items():
                total = sum(value for _, value in remedies)
                if total >= FAINT_BREAK / 2:
                    likeliest = sorted(remedies, key=lambda remedy: -remedy[1])[:MAX_CANDIDATES]
                    kept = tuple((word, round(value, 4)) for word, value in likeliest if word and value >= 0.02 * total)
                    breaks.append(Break(index, kind, round(total, 5), kept))
        return breaks
