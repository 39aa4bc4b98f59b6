"""Accuracy against gold trees, with gold tokens, and relations without their subtypes."""

from dataclasses import dataclass

from concordant.analysis.parser.inference import Model, Words
from concordant.analysis.parser.parse import Parse

from .treebank import Tree


@dataclass(frozen=True)
class Accuracy:
    upos: float
    uas: float
    las: float

    def __str__(self) -> str:
        return f"UPOS {self.upos:.2f}, UAS {self.uas:.2f}, LAS {self.las:.2f}"


def parse_trees(trees: list[Tree], model: Model) -> list[Parse]:
    return model.parse([Words([word.text for word in tree.words], tree.text()[1]) for tree in trees])


def accuracy(trees: list[Tree], parses: list[Parse]) -> Accuracy:
    rows = [
        (token.pos == pos, token.modifiee + 1 == head, token.relation.split(":")[0] == relation.split(":")[0])
        for tree, parse in zip(trees, parses, strict=True)
        for token, pos, head, relation in zip(parse.tokens, tree.pos, tree.heads, tree.relations, strict=True)
    ]
    right = [sum(row[0] for row in rows), sum(row[1] for row in rows), sum(row[1] and row[2] for row in rows)]
    return Accuracy(*(100 * count / len(rows) for count in right))
