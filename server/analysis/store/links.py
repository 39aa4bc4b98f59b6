"""Which words are linked to a word, and by which relations. It only tells which keys to look up."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ..syntax.collocations import Collocation, Lemma
from .facts import lemma_key

Lines = dict[str, set[str]]


def _node(lemma: Lemma, modifiers: bool) -> str:
    return ("<" if modifiers else ">") + lemma_key(lemma)


def lines_of(collocations: Iterable[Collocation]) -> Lines:
    lines: Lines = defaultdict(set)
    for modifier, relation, modifiee in collocations:
        lines[_node(modifier, False)].add(f"{lemma_key(modifiee)}\t{relation}")
        lines[_node(modifiee, True)].add(f"{lemma_key(modifier)}\t{relation}")
    return lines


class Links:
    """Each word's links are the lines of one string, as objects for them would take ten times the memory."""

    def __init__(self, texts: dict[str, str] | None = None) -> None:
        self.texts = texts or {}

    def add(self, lines: Lines) -> None:
        for node, added in lines.items():
            text = self.texts.get(node, "\n")
            self.texts[node] = text + "".join(f"{line}\n" for line in added if f"\n{line}\n" not in text)

    def remove(self, lines: Lines) -> None:
        for node, removed in lines.items():
            text = self.texts.pop(node)
            for line in removed:
                text = text.replace(f"\n{line}\n", "\n")
            if text != "\n":
                self.texts[node] = text

    def relations(self, modifier: Lemma, modifiee: Lemma) -> list[str]:
        text, opening = self.texts.get(_node(modifier, False), ""), f"\n{lemma_key(modifiee)}\t"
        return sorted(line.partition("\n")[0] for line in text.split(opening)[1:])

    def around(self, lemma: Lemma, *, modifiers: bool) -> Iterator[Collocation]:
        for word, pos, relation in re.findall(r"(.*)\t(.*)\t(.*)", self.texts.get(_node(lemma, modifiers), "")):
            other = Lemma(word, pos)
            yield Collocation(other, relation, lemma) if modifiers else Collocation(lemma, relation, other)
