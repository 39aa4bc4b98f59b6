"""Examples as tensors, and the labels that the heads get."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import torch
from torch import Tensor

from concordant.analysis.editor.encoding import PADDING, Encoded, PieceEncoder
from concordant.analysis.editor.labels import KEEP, OTHER, RESPELL
from concordant.analysis.editor.words import words_of

from .examples import Example
from .labelling import NO_QUERY, Slot, slots_of

BATCH_PIECES, LONGEST = 900, 100
IGNORED = -100
FREQUENT = 4  # The uses that earn a label its place. A rarer one is taught as "other".

Batch = dict[str, Tensor]
Labels = dict[str, list[str]]


def choose_labels(examples: Iterable[Example]) -> Labels:
    slots = [slot for example in examples for slot in slots_of(example, words_of(example.prose))]

    def frequent(labels: Iterable[str | None], *first: str) -> list[str]:
        counts = Counter(label for label in labels if label and label not in first and not label.startswith(RESPELL))
        return [*first, *sorted(label for label, count in counts.items() if count >= FREQUENT)]

    return {
        "gaps": frequent((slot.gap for slot in slots), KEEP, OTHER),
        "words": frequent((slot.word for slot in slots), KEEP, OTHER, RESPELL),
        "queries": frequent((slot.query for slot in slots), NO_QUERY),
    }


class Batcher:
    def __init__(self, encoder: PieceEncoder, labels: Labels) -> None:
        self._encoder = encoder
        self._numbers = {head: {label: number for number, label in enumerate(labels[head])} for head in labels}

    def _number(self, head: str, label: str | None) -> int:
        numbers = self._numbers[head]
        if label is None:
            return IGNORED
        return numbers.get(RESPELL if label.startswith(RESPELL) else label, numbers.get(OTHER, IGNORED))

    def _targets(self, slots: Sequence[Slot]) -> dict[str, list[int]]:
        return {
            "gaps": [self._number("gaps", slot.gap) for slot in slots],
            "words": [self._number("words", slot.word) for slot in slots],
            "queries": [self._number("queries", slot.query) for slot in slots],
            "gap_musts": [IGNORED if slot.gap_is_must is None else int(slot.gap_is_must) for slot in slots],
            "word_musts": [IGNORED if slot.word_is_must is None else int(slot.word_is_must) for slot in slots],
        }

    def _rows(self, examples: Iterable[Example]) -> Iterator[dict[str, list[int]]]:
        for example in examples:
            words = words_of(example.prose)
            if words and len((encoded := self._encoder.encode(words, example.kind)).pieces) <= LONGEST:
                yield encoded._asdict() | self._targets(slots_of(example, words))

    def batches(self, examples: Iterable[Example]) -> list[Batch]:
        """Sentences of about one length go together, so that little is padding."""
        groups: list[list[dict[str, list[int]]]] = [[]]
        for row in sorted(self._rows(examples), key=lambda row: len(row["pieces"])):
            if (len(groups[-1]) + 1) * len(row["pieces"]) > BATCH_PIECES:
                groups.append([])
            groups[-1].append(row)
        return [{name: _padded(name, [row[name] for row in group]) for name in group[0]} for group in groups if group]


def _padded(name: str, rows: list[list[int]]) -> Tensor:
    value = PADDING if name == "pieces" else 0 if name in Encoded._fields else IGNORED
    return torch.nn.utils.rnn.pad_sequence(list(map(torch.tensor, rows)), batch_first=True, padding_value=value)
