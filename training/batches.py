"""Turns trees and prose into one round of batches. A round depends only on the seed and its number."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar

import torch

from concordant.analysis.parser.encoding import MASK, NAME, Encoded, Word, WordEncoder
from concordant.analysis.parser.tokenizer import tokenize
from concordant.analysis.text import Prose

from .damage import Damager, Slot
from .labels import BE, GAP_LABELS
from .treebank import Tree, without_word

IGNORED = -100
BATCH_PIECES = 1000
TREES_PER_ROUND, PROSE_PER_ROUND, MANUAL_PER_ROUND = 2000, 5000, 800
MAX_PROSE_WORDS = 45
MASKED_SHARE, NAMED_SHARE, DAMAGED_TREE_SHARE, RUN_ON_SHARE, UNENDED_SHARE = 0.05, 0.15, 0.08, 0.05, 0.06
# The second stage has more in it: the readers' output, labels as names, and break labels on tidy trees.
DAMAGED_TIDY_SHARE, LABEL_SHARE = 0.25, 0.4
_LABEL = re.compile(r"(?<=[a-z,] )[A-Z][a-z]+(?: [A-Z][a-z]+)*(?=[ ,.])")

Batch = dict[str, torch.Tensor]
Item = TypeVar("Item")


@dataclass
class Example:
    encoded: Encoded
    targets: dict[str, list[int]]


def _share(items: Sequence[Item], count: int, round_number: int, seed: int) -> list[Item]:
    """The round's slice of an endless series of shuffles, so that every item is seen equally often."""
    taken: list[Item] = []
    while items and len(taken) < count:
        shuffle, start = divmod(round_number * count + len(taken), len(items))
        order = Random(f"{seed}/{shuffle}").sample(range(len(items)), len(items))
        taken += [items[index] for index in order[start : start + count - len(taken)]]
    return taken


def _without_function_word(tree: Tree, random: Random) -> tuple[Tree, dict[int, str]]:
    """A tree with a word left out, and its gap label. It teaches the parser to give good partial parses."""
    leaves = [
        index
        for index, word in enumerate(tree.words)
        if (word.text in BE or tree.relations[index] in ("case", "mark", "det")) and index + 1 not in tree.heads
    ]
    if not leaves or len(tree.words) < 4:
        return tree, {}
    gone = random.choice(leaves)
    return without_word(tree, gone), {gone: f"missing:{tree.words[gone].text}"}


def _is_tidy(tree: Tree) -> bool:
    """Web text has faults of its own, so only careful sentences can count as clean."""
    texts = [word.text for word in tree.words]
    return texts[0].istitle() and texts[-1] == "." and not tree.has_typo and not {"i", "u", "...", "!"} & set(texts)


def _pack(examples: list[Example], random: Random) -> list[Batch]:
    groups: list[list[Example]] = [[]]
    for example in sorted(examples, key=lambda example: (len(example.encoded.pieces), random.random())):
        if (len(groups[-1]) + 1) * len(example.encoded.pieces) > BATCH_PIECES:
            groups.append([])
        groups[-1].append(example)

    def padded(rows: list[list[int]], filler: int) -> torch.Tensor:
        width = max(map(len, rows))
        return torch.tensor([row + [filler] * (width - len(row)) for row in rows])

    return [
        {name: padded([getattr(example.encoded, name) for example in group], 0) for name in Encoded._fields}
        | {name: padded([example.targets[name] for example in group], IGNORED) for name in group[0].targets}
        for group in groups
        if group
    ]


class Rounds:
    def __init__(
        self, encoder: WordEncoder, labels: dict[str, list[str]], trees: list[Tree], prose: list[str], seed: int
    ) -> None:
        self._encoder, self._trees, self._seed = encoder, trees, seed
        self._prose = [line for line in dict.fromkeys(prose) if 3 <= len(line.split()) <= MAX_PROSE_WORDS]
        self._ids = {kind: {label: index for index, label in enumerate(names)} for kind, names in labels.items()}
        self._damager = Damager(self._prose)

    def batches(self, number: int, manual_sentences: list[str] | None) -> list[Batch]:
        """`manual_sentences` is None in the first stage."""
        random, later = Random(f"{self._seed}/round/{number}"), manual_sentences is not None
        trees = [self._tree(tree, random, later) for tree in _share(self._trees, TREES_PER_ROUND, number, self._seed)]
        prose = []
        for place in _share(range(len(self._prose) - 1), PROSE_PER_ROUND, number, self._seed):
            line = self._prose[place]
            line = _LABEL.sub(NAME, line) if later and random.random() < LABEL_SHARE else line
            prose.append(self._sentence(line, self._prose[place + 1], random))
        for line in _share(manual_sentences or [], MANUAL_PER_ROUND, number, self._seed):
            prose.append(self._sentence(line, "", random))
        batches = _pack(trees, random) + _pack(prose, random)
        random.shuffle(batches)
        return batches

    def _tree(self, tree: Tree, random: Random, later: bool) -> Example:
        teaches_breaks = later and _is_tidy(tree)
        gaps: dict[int, str] = {}
        if random.random() < (DAMAGED_TIDY_SHARE if teaches_breaks else DAMAGED_TREE_SHARE):
            tree, gaps = _without_function_word(tree, random)
        words = [
            Word(NAME, word.glued) if pos == "PROPN" and random.random() < NAMED_SHARE else word
            for word, pos in zip(tree.words, tree.pos, strict=True)
        ]
        encoded = self._encoder.encode(words)
        for index in range(1, len(encoded.pieces) - 1):
            if random.random() < MASKED_SHARE:
                encoded.pieces[index] = MASK
        columns = {
            kind: [self._ids[kind][label] for label in getattr(tree, kind)] for kind in ("pos", "tags", "relations")
        }
        columns["heads"] = tree.heads
        targets = {kind: [IGNORED, *column, IGNORED] for kind, column in columns.items()}
        if later:
            known = teaches_breaks and all(label in GAP_LABELS for label in gaps.values())
            places = range(len(words) + 1)
            targets["gaps"] = [self._ids["gaps"][gaps.get(place, "none")] if known else IGNORED for place in places]
            targets["faults"] = [0 if known and not gaps else IGNORED for _ in places]
        return Example(encoded, targets)

    def _words(self, line: str) -> list[Word]:
        spans = tokenize(Prose(line))[:120]
        return [Word(line[start:end], bool(line[start - 1 : start].strip())) for start, end in spans]

    def _sentence(self, line: str, following: str, random: Random) -> Example:
        words = self._words(line)
        if line.endswith(".") and following and len(line + following) < 200 and random.random() < 2 * RUN_ON_SHARE:
            slots = self._damager.run_together(words, self._words(following), random)
        elif line.endswith((".", ":")):
            slots = self._damager.damage(words, random)
            if random.random() < UNENDED_SHARE and slots[-1].gap == "none":
                slots.pop()
        else:
            slots = [Slot(word) for word in words]  # Headings, cells and other fragments are clean examples.
        targets = {
            "gaps": [self._ids["gaps"][slot.gap] for slot in slots] + [0],
            "faults": [self._ids["faults"][slot.label] for slot in slots] + [0],
        }
        return Example(self._encoder.encode([slot.word for slot in slots]), targets)
