"""Reads gold trees from CoNLL-U."""

from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from concordant.analysis.parser.encoding import Word

Item = TypeVar("Item")


@dataclass(frozen=True)
class Tree:
    id: str
    words: list[Word]
    pos: list[str]
    tags: list[str]
    heads: list[int]  # As in CoNLL-U: words count from 1, and 0 is the root.
    relations: list[str]
    has_typo: bool = False

    def text(self) -> tuple[str, list[int]]:
        """The sentence, and where each word starts in it."""
        text, starts = "", []
        for word in self.words:
            text += " " * bool(text and not word.glued)
            starts.append(len(text))
            text += word.text
        return text, starts


def read_trees(path: Path) -> list[Tree]:
    trees = []
    for block in path.read_text("utf-8").strip().split("\n\n"):
        lines = block.splitlines()
        name = next((line.partition("=")[2].strip() for line in lines if line.startswith("# sent_id")), "")
        rows: list[list[str]] = []
        unspaced: set[int] = set()  # Words with no space after them.
        for row in (line.split("\t") for line in lines if not line.startswith("#")):
            first, _, last = row[0].partition("-")
            if first.isdigit():
                unspaced.update(range(int(first), int(last or first) + ("SpaceAfter=No" in row[9])))
                if not last:
                    rows.append(row)
        words = [Word(row[1], index in unspaced) for index, row in enumerate(rows)]
        pos, tags, heads, relations = ([row[column] for row in rows] for column in (3, 4, 6, 7))
        trees.append(Tree(name, words, pos, tags, [int(head) for head in heads], relations, "Typo=Yes" in block))
    return trees


def without_word(tree: Tree, gone: int) -> Tree:
    """The tree without a word that nothing modifies."""

    def kept(column: list[Item]) -> list[Item]:
        return column[:gone] + column[gone + 1 :]

    heads = [head - (head > gone) for head in kept(tree.heads)]
    return Tree(tree.id, kept(tree.words), kept(tree.pos), kept(tree.tags), heads, kept(tree.relations))
