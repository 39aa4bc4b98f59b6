"""Runs the ONNX graphs. Sentences of one length run together, unpadded, so that none affects another's parse."""

import json
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources.abc import Traversable
from sys import intern
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from tokenizers import Tokenizer

from ..text import Prose, Span
from .decoding import best_tree, marginals
from .encoding import NAME, Encoded, Word, WordEncoder
from .lemmas import lemma
from .parse import MAX_TOKENS, UNFORCED, Arc, Break, Forced, Parse, Token
from .sessions import open_session
from .version import MODEL

CANDIDATE = 0.02  # Fainter parts of speech and modifiees are never chosen, so they are not kept.
MAX_CANDIDATES = 3
DIGITS = 2  # Of a candidate's probability. More would be int8 noise, and would keep sentences from sharing candidates.
FAINT_BREAK = 0.05  # One fault may spread its probability over several neighbouring breaks.
BATCH_ROWS = 256  # A larger batch outgrows the processor's cache.
_TAG_PREFIXES = {"NOUN": "NN", "PROPN": "NNP", "VERB": "VB", "ADJ": "JJ", "ADV": "RB"}

Array = NDArray[Any]
Place = tuple[int, int]  # A sentence of the batch, and a row of it.


class Words(NamedTuple):
    """One sentence to parse."""

    texts: Sequence[str]
    starts: Sequence[int]
    names: frozenset[int] = frozenset()
    forced: Forced = UNFORCED

    @staticmethod
    def of(prose: Prose, spans: Sequence[Span], forced: Forced = UNFORCED) -> "Words":
        names = frozenset(index for name in prose.names for index, span in enumerate(spans) if name.overlaps(span))
        return Words([prose.at(span) for span in spans], [span.start for span in spans], names, forced)


def _batches(lengths: Iterable[int]) -> Iterator[list[int]]:
    """The indexes of sentences that can run together."""
    by_length: dict[int, list[int]] = {}
    for index, length in enumerate(lengths):
        by_length.setdefault(length, []).append(index)
    for length, indexes in by_length.items():
        count = min(len(indexes), -(-len(indexes) * length // BATCH_ROWS))
        yield from (indexes[first::count] for first in range(count))


def _candidates(probabilities: Array) -> dict[Place, list[tuple[int, float]]]:
    """For each row with more than one candidate, its likeliest columns."""
    likely = probabilities >= CANDIDATE
    cells = np.nonzero(likely & (likely.sum(2, keepdims=True) > 1))
    found: dict[Place, list[tuple[int, float]]] = {}
    for sentence, row, column, value in zip(*(part.tolist() for part in (*cells, probabilities[cells])), strict=True):
        found.setdefault((sentence, row), []).append((column, round(value, DIGITS)))
    return {place: sorted(row, key=lambda cell: -cell[1])[:MAX_CANDIDATES] for place, row in found.items()}


class Model:
    def __init__(self, folder: Traversable = MODEL) -> None:
        self._words, self._arcs, self._relations = (
            open_session(folder / f"{name}.onnx") for name in ("words", "arcs", "relations")
        )
        self._encoder = WordEncoder(Tokenizer.from_str((folder / "pieces.json").read_text("utf-8")))
        labels: dict[str, list[str]] = json.loads((folder / "labels.json").read_text("utf-8"))
        self._labels = {kind: [intern(label) for label in names] for kind, names in labels.items()}
        self._root = self._labels["relations"].index("root")
        self._tags_of = {
            pos: np.array([tag.startswith(_TAG_PREFIXES.get(pos, "")) for tag in labels["tags"]], np.float32)
            for pos in labels["pos"]
        }
        self._remedies: dict[str, dict[str, list[tuple[str, int]]]] = {"gaps": {}, "faults": {}}
        for head, by_kind in self._remedies.items():
            for column, label in enumerate(labels[head][1:], 1):
                kind, _, remedy = label.partition(":")
                by_kind.setdefault(kind, []).append((remedy, column))

    def parse(self, sentences: Sequence[Words]) -> list[Parse]:
        if (longest := max((len(words.texts) for words in sentences), default=0)) > MAX_TOKENS:
            raise ValueError(f"it has {longest} words and punctuation marks, and the limit is {MAX_TOKENS}")
        read = self._read([self._encode(words) for words in sentences])
        parses = [Parse(())] * len(sentences)
        for batch in _batches(len(words.texts) for words in sentences):
            outputs = map(np.array, zip(*(read[index] for index in batch), strict=True))
            for index, parse in zip(batch, self._decode([sentences[index] for index in batch], *outputs), strict=True):
                parses[index] = parse
        return parses

    def _encode(self, words: Words) -> Encoded:
        end, taken = None, []
        for index, (text, start) in enumerate(zip(words.texts, words.starts, strict=True)):
            taken.append(Word(NAME if index in words.names else text, start == end))
            end = start + len(text)
        return self._encoder.encode(taken)

    def _read(self, sentences: list[Encoded]) -> dict[int, tuple[Array, ...]]:
        """Each sentence's vectors, with the root's first, and its words' parts of speech, tags, gaps and faults."""
        read: dict[int, tuple[Array, ...]] = {}
        for batch in _batches(len(encoded.pieces) for encoded in sentences):
            pieces, shapes, starts = zip(*(sentences[index] for index in batch), strict=True)
            most = max(map(len, starts))
            padded = [row + [0] * (most - len(row)) for row in starts]  # Only the heads see these, a row at a time.
            inputs = zip(Encoded._fields, (pieces, shapes, padded), strict=True)
            outputs = self._words.run(None, {name: np.array(rows, np.int64) for name, rows in inputs})
            for index, own, vectors, pos, tags, gaps, faults in zip(batch, starts, *outputs, strict=True):
                end = len(own) - 1
                read[index] = vectors[:end], pos[1:end], tags[1:end], gaps[: end - 1], faults[: end - 1]
        return read

    def _decode(
        self, batch: list[Words], vectors: Array, pos: Array, tags: Array, gaps: Array, faults: Array
    ) -> Iterator[Parse]:
        """The sentences have the same number of words."""
        pos_names, tag_names = self._labels["pos"], self._labels["tags"]
        for sentence, words in enumerate(batch):
            for index, name in (dict.fromkeys(words.names, "PROPN") | dict(words.forced.pos)).items():
                pos[sentence, index] = 0.0
                pos[sentence, index, pos_names.index(name)] = 1.0
                tags[sentence, index] += self._tags_of[name]
        pos_ids = np.zeros(vectors.shape[:2], np.int64)
        pos_ids[:, 1:] = pos.argmax(2)
        modifiees, relations, arc_doubts = self._attach(vectors, pos_ids, [words.forced for words in batch])
        pos_doubts: list[list[tuple[tuple[str, float], ...]]] = [[()] * pos.shape[1] for _ in batch]
        for (sentence, index), cells in _candidates(pos).items():
            pos_doubts[sentence][index] = tuple([(pos_names[column], value) for column, value in cells])
        breaks: list[list[Break]] = [[] for _ in batch]
        for sentence, found in (*self._breaks(gaps, "gaps"), *self._breaks(faults, "faults")):
            breaks[sentence].append(found)
        for sentence, words in enumerate(batch):
            texts = list(map(intern, words.texts))
            parts = [pos_names[part] for part in pos_ids[sentence, 1:].tolist()]
            forms = [tag_names[tag] for tag in tags[sentence].argmax(1).tolist()]
            lemmas, is_name = list(map(lemma, texts, forms)), [False] * len(texts)
            for index in words.names:
                lemmas[index], is_name[index] = texts[index].lower(), True
            tree, doubts = (modifiees[sentence], relations[sentence]), (pos_doubts[sentence], arc_doubts[sentence])
            tokens = map(Token, texts, words.starts, lemmas, parts, forms, *tree, is_name, *doubts)
            yield Parse(tuple(tokens), tuple(sorted(breaks[sentence])), words.forced)

    def _attach(
        self, vectors: Array, pos_ids: Array, forced: list[Forced]
    ) -> tuple[list[list[int]], list[list[str]], list[list[tuple[Arc, ...]]]]:
        """By sentence and word: the modifiee and relation in the best tree, and the candidates."""
        tagged, scores = self._arcs.run(None, {"vectors": vectors, "pos": pos_ids})
        settled = [{modifier + 1: modifiee + 1 for modifier, modifiee in each.arcs} for each in forced]
        probabilities = marginals(scores.astype(np.float64), settled)
        trees = list(map(best_tree, probabilities, settled))
        chosen = [(sentence, word, head) for sentence, tree in enumerate(trees) for word, head in enumerate(tree, 1)]
        rivals = [
            (sentence, word, head)
            for (sentence, word), cells in _candidates(probabilities).items()
            for head, _ in cells
            if head != trees[sentence][word - 1]
        ]
        sentences, modifiers, modifiees = np.array(chosen + rivals).T
        pairs = {"modifiers": tagged[None, sentences, modifiers], "modifiees": tagged[None, sentences, modifiees]}
        scores = self._relations.run(None, pairs)[0][0]
        scores[:, self._root] = np.where(modifiees == 0, np.inf, -np.inf)
        relations = [self._labels["relations"][relation] for relation in scores.argmax(1).tolist()]
        values = probabilities[sentences, modifiers, modifiees].round(DIGITS).tolist()
        count = len(trees[0])
        doubts: list[list[tuple[Arc, ...]]] = [[()] * count for _ in trees]
        for row, (sentence, word, head) in enumerate(rivals, len(chosen)):
            own = sentence * count + word - 1
            arcs = doubts[sentence][word - 1] or (Arc(chosen[own][2] - 1, relations[own], values[own]),)
            arcs += (Arc(head - 1, relations[row], values[row]),)
            doubts[sentence][word - 1] = tuple(sorted(arcs, key=lambda arc: -arc.probability))
        by_sentence = [relations[start : start + count] for start in range(0, len(chosen), count)]
        return [[head - 1 for head in tree] for tree in trees], by_sentence, doubts

    def _breaks(self, probabilities: Array, head: str) -> Iterator[tuple[int, Break]]:
        places = np.nonzero(probabilities[:, :, 0] <= 1 - FAINT_BREAK)
        for sentence, index, row in zip(*(part.tolist() for part in (*places, probabilities[places])), strict=True):
            for kind, columns in self._remedies[head].items():
                remedies = [(remedy, row[column]) for remedy, column in columns]
                total = sum([value for _, value in remedies])
                if total >= FAINT_BREAK / 2:
                    likeliest = sorted(remedies, key=lambda remedy: -remedy[1])[:MAX_CANDIDATES]
                    kept = tuple((word, round(value, 4)) for word, value in likeliest if word and value >= 0.02 * total)
                    yield sentence, Break(index, kind, round(total, 5), kept)
