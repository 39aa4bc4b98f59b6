"""Turns trees and prose into one round of batches. A round depends only on the seed and its number."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar

import torch
from concordant.analysis.parser.encoding import MASK, NAME, Encoded, Word, WordEncoder
from concordant.analysis.parser.tokenizer import blank_english

from .damage import Damager, Slot
from .labels import BE
from .treebank import Tree

IGNORED = -100
BATCH_PIECES = 1000
TREES_PER_ROUND, PROSE_PER_ROUND, MANUAL_PER_ROUND = 2000, 5000, 1200
MAX_PROSE_WORDS = 45
MASKED_SHARE, NAMED_SHARE, DAMAGED_TREE_SHARE, RUN_ON_SHARE, UNENDED_SHARE = 0.05, 0.15, 0.08, 0.05, 0.06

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


def _without_function_word(tree: Tree, random: Random) -> Tree:
    """A tree with a word left out teaches the parser to give good partial parses."""
    leaves = [
        index
        for index, word in enumerate(tree.words)
        if (word.text in BE or tree.relations[index] in ("case", "mark", "det")) and index + 1 not in tree.heads
    ]
    if not leaves or len(tree.words) < 4:
        return tree
    gone = random.choice(leaves)

    def kept(column: list[Item]) -> list[Item]:
        return column[:gone] + column[gone + 1 :]

    heads = [head - (head > gone) for head in kept(tree.heads)]
    return Tree(tree.id, kept(tree.words), kept(tree.pos), kept(tree.tags), heads, kept(tree.relations))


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
        self._tokenizer = blank_english().tokenizer

    def batches(self, number: int, manual_sentences: list[str]) -> list[Batch]:
        random = Random(f"{self._seed}/round/{number}")
        trees = [self._tree(tree, random) for tree in _share(self._trees, TREES_PER_ROUND, number, self._seed)]
        places = _share(range(len(self._prose) - 1), PROSE_PER_ROUND, number, self._seed)
        prose = [self._sentence(self._prose[place], self._prose[place + 1], random) for place in places]
        prose += [self._sentence(s, "", random) for s in _share(manual_sentences, MANUAL_PER_ROUND, number, self._seed)]
        batches = _pack(trees, random) + _pack(prose, random)
        random.shuffle(batches)
        return batches

    def _tree(self, tree: Tree, random: Random) -> Example:
        if random.random() < DAMAGED_TREE_SHARE:
            tree = _without_function_word(tree, random)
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
        return Example(encoded, {kind: [IGNORED, *column, IGNORED] for kind, column in columns.items()})

    def _words(self, line: str) -> list[Word]:
        tokens = self._tokenizer(" ".join(line.split()))
        return [Word(token.text, token.i > 0 and not tokens[token.i - 1].whitespace_) for token in tokens][:120]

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
