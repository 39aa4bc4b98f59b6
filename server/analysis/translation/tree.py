"""The paper's dependency structure: content words are the nodes, and function words label the links."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from ..parser.parse import ROOT
from ..text import Span


class Join(IntEnum):
    """How a node stands to the node before it."""

    APART = 0
    ADJACENT = 1  # The two may be one term.
    CLOSED = 2  # The two are written as one word.


class Node(NamedTuple):
    span: Span
    key: str  # What it is counted under. Inflections share it.
    lemma: str  # Its dictionary form, or its text where none is known.
    pos: str  # NOUN, VERB, ADJ, ADV, NUM, NAME (opaque), AFFIX, or WORD where no tagger is at hand.
    join: Join = Join.APART
    modifiee: int = ROOT
    link: str = ""  # The function words that tie it to its modifiee.
    tail: int = 0  # How many characters of its bunsetsu follow it.


class Run(NamedTuple):
    """Neighbouring nodes that act as one word."""

    first: int
    last: int

    @property
    def indexes(self) -> range:
        return range(self.first, self.last + 1)

    def overlaps(self, other: "Run") -> bool:
        return self.first <= other.last and other.first <= self.last

    def holds(self, other: "Run") -> bool:
        return self.first <= other.first and other.last <= self.last


@dataclass(frozen=True, slots=True)
class Tree:
    """A paragraph has a root for each sentence. Without a parser every node is a root."""

    text: str
    nodes: tuple[Node, ...]
    parsed: bool = True

    def span(self, run: Run) -> Span:
        return Span(self.nodes[run.first].span.start, self.nodes[run.last].span.end)

    def surface(self, run: Run) -> str:
        return self.text[slice(*self.span(run))]

    def citation(self, run: Run) -> str:
        """The run as a dictionary would list it."""
        last = self.nodes[run.last]
        return self.text[self.nodes[run.first].span.start : last.span.start] + last.lemma

    def phrase(self, runs: Sequence[Run]) -> str:
        """The runs with the function words between neighbours, and "…" for the nodes that are left out."""
        text = ""
        for run, following in pairwise(runs):
            start, end = self.span(run)
            if following.first == run.last + 1:
                text += self.text[start : self.span(following).start]
            else:
                text += self.text[start : end + self.nodes[run.last].tail] + " … "
        return text + self.citation(runs[-1])

    def key(self, run: Run) -> str:
        return "".join(self.nodes[index].key for index in run.indexes)

    def runs(self, longest: int) -> Iterator[Run]:
        for first in range(len(self.nodes)):
            for last in range(first, min(first + longest, len(self.nodes))):
                if last > first and not self.nodes[last].join:
                    break
                yield Run(first, last)

    def run_at(self, spans: Sequence[Span]) -> Run | None:
        touched = [index for index, node in enumerate(self.nodes) if any(map(node.span.overlaps, spans))]
        return Run(touched[0], touched[-1]) if touched else None

    def ancestry(self, index: int) -> list[int]:
        """The node, its modifiee, and so on up to the root."""
        path = []
        while index != ROOT:
            path.append(index)
            index = self.nodes[index].modifiee
        return path

    def head(self, run: Run) -> int:
        return min(reversed(run.indexes), key=lambda index: len(self.ancestry(index)))

    def modifiers(self, run: Run) -> list[int]:
        inside = run.indexes
        return [index for index, node in enumerate(self.nodes) if node.modifiee in inside and index not in inside]

    def neighbours(self, run: Run, join: Join = Join.ADJACENT) -> list[int]:
        """The nodes on either side of the run that are joined to it at least so closely."""
        before = [run.first - 1] if self.nodes[run.first].join >= join else []
        after = run.last + 1
        return before + ([after] if after < len(self.nodes) and self.nodes[after].join >= join else [])

    def is_connected(self, run: Run) -> bool:
        """Whether all its nodes hang from one of them, or side by side from one node, as in a flat compound."""
        return len({self.nodes[index].modifiee for index in run.indexes}.difference(run.indexes)) == 1

    def distance(self, one: Run, other: Run) -> int | None:
        """Links on the path between two runs; without a parser, places in the sentence."""
        if not self.parsed:
            return max(one.first - other.last, other.first - one.last)
        up, down = self.ancestry(self.head(one)), self.ancestry(self.head(other))
        if up[-1] != down[-1]:
            return None
        shared = [index for index in up if index in down]
        path = {*up, *down}.difference(shared[1:])
        return len(path.difference(one.indexes, other.indexes)) + 1


def node_modifiees(heads: Sequence[int], kept: Sequence[int]) -> list[int]:
    """Each kept token's modifiee among the kept, given every token's head. A sentence keeps a single root."""
    place = {token: index for index, token in enumerate(kept)}
    tops = []  # The last function word on the way up, or the token itself.
    for top in kept:
        while heads[top] != ROOT and heads[top] not in place:
            top = heads[top]
        tops.append(top)
    modifiees = []
    for token, top in zip(kept, tops, strict=True):
        head = heads[top]
        if head == ROOT:  # Where the root is a function word, its nearest modifier stands in.
            head = min((abs(other - top), other) for other, own in zip(kept, tops, strict=True) if own == top)[1]
        modifiees.append(ROOT if head == token else place[head])
    return modifiees
