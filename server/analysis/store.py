"""The discourse information: how the manual uses each word, with exact add and remove by sentence."""

from array import array
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from sys import intern

import networkx

from .breaks import is_broken
from .collocations import Collocation, Lemma, collocations, lemma_of, markers
from .parser.parse import Parse
from .text import Prose
from .trees import NAME, plain_words

DEFINITE_SCORE, AMBIGUOUS_SCORE = 1.0, 0.1
_STAMPS = 1 << 20


@dataclass(eq=False, slots=True)
class Record:
    """One distinct sentence."""

    prose: Prose
    parse: Parse
    copies: int = 1
    words: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.words = tuple(map(intern, plain_words(self.parse.tokens)))


Places = tuple[int, ...]  # The tokens that make a sentence evidence.
Postings = dict[Record, Places]


@cache
def _places(*indexes: int) -> Places:
    return indexes  # Shared between sentences: there are millions of postings.


@cache
def _edge_key(relation: str, definite: bool) -> tuple[str, bool]:
    return relation, definite


def form_key(word: str) -> Hashable:
    return word


def pair_key(first: str, second: str) -> Hashable:
    return first, second


def lemma_key(lemma: Lemma) -> Hashable:
    return "lemma", *lemma


def marker_key(lemma: Lemma, marker: str) -> Hashable:
    return "marker", *lemma, marker


def modifiee_key(modifiee: Lemma, relation: str, modifier_pos: str) -> Hashable:
    return "modifiee", *modifiee, relation, modifier_pos


def modifier_key(modifier: Lemma, relation: str, modifiee_pos: str) -> Hashable:
    return "modifier", *modifier, relation, modifiee_pos


def _facts(record: Record) -> tuple[dict[Hashable, Places], dict[tuple[Collocation, bool], Places]]:
    """What a sentence adds. Wording counts from every sentence, and relations only from those without a break."""
    tokens, words = record.parse.tokens, record.words
    keys = {form_key(word): _places(index) for index, word in enumerate(words) if word[0].isalpha()}
    keys |= {pair: _places(index, index + 1) for index, pair in enumerate(pairwise(words))}
    keys |= {marker_key(lemma_of(tokens[index]), marker): _places(index) for index, marker in markers(tokens).items()}
    edges: dict[tuple[Collocation, bool], Places] = {}
    if is_broken(record.parse):
        return keys, edges
    keys |= {lemma_key(lemma_of(token)): _places(index) for index, token in enumerate(tokens) if token.is_content}
    for collocation, first, second, definite in collocations(record.parse):
        modifier, relation, modifiee = collocation
        places = _places(first, second)
        if modifier.text != NAME and modifiee.text != NAME:
            edges[collocation, definite] = places
        if definite:
            keys[modifiee_key(modifiee, relation, modifier.pos)] = places
            keys[modifier_key(modifier, relation, modifiee.pos)] = places
    return keys, edges


class Store:
    def __init__(self) -> None:
        self.records: dict[Prose, Record] = {}
        # Edges run from modifier to modifiee, keyed by relation and definiteness. Their data are their postings.
        self.graph: networkx.MultiDiGraph[Lemma] = networkx.MultiDiGraph()
        self.index: dict[Hashable, Postings] = {}
        self.answers: dict[Hashable, tuple[Watch, set[Hashable], Postings]] = {}  # See `evidence.shared`.
        self.version = 0
        # When each key last changed, by hash. A collision only costs a needless re-check, and memory stays flat.
        self._stamps = array("I", [0]) * _STAMPS

    def add(self, prose: Prose, parse: Parse, copies: int = 1) -> None:
        if record := self.records.get(prose):
            record.copies += copies
            return
        record = self.records[prose] = Record(prose, parse, copies)
        keys, edges = _facts(record)
        for key, places in keys.items():
            if (postings := self.index.get(key)) is None:
                self.index[key] = {record: places}
            else:
                postings[record] = places
        for ((modifier, relation, modifiee), definite), places in edges.items():
            if (postings := self.between(modifier, modifiee).get((relation, definite))) is None:
                self.graph.add_edge(modifier, modifiee, _edge_key(relation, definite))
                postings = self.between(modifier, modifiee)[_edge_key(relation, definite)]
            postings[record] = places
        self._stamp(prose, keys, edges)

    def remove(self, prose: Prose, copies: int = 1) -> None:
        record = self.records[prose]
        record.copies -= copies
        if record.copies > 0:
            return
        del self.records[prose]
        keys, edges = _facts(record)
        for key in keys:
            del self.index[key][record]
            if not self.index[key]:
                del self.index[key]
        for (modifier, relation, modifiee), definite in edges:
            postings = self.between(modifier, modifiee)[relation, definite]
            del postings[record]
            if not postings:
                self.graph.remove_edge(modifier, modifiee, (relation, definite))
                self.graph.remove_nodes_from([node for node in (modifier, modifiee) if not self._is_linked(node)])
        self._stamp(prose, keys, edges)

    def _is_linked(self, node: Lemma) -> bool:
        return bool(self.graph.succ[node]) or bool(self.graph.pred[node])

    def between(self, modifier: Lemma, modifiee: Lemma) -> dict[tuple[str, bool], Postings]:
        """The postings of each relation between two words, definite and ambiguous."""
        return self.graph.get_edge_data(modifier, modifiee) or {}  # type: ignore[return-value]

    def neighbours(self, lemma: Lemma, *, modifiers: bool) -> Iterator[Lemma]:
        if lemma not in self.graph:
            return iter(())
        return self.graph.predecessors(lemma) if modifiers else self.graph.successors(lemma)

    def _stamp(self, prose: Prose, keys: Iterable[Hashable], edges: Iterable[tuple[Collocation, bool]]) -> None:
        self.version = version = self.version + 1
        stamps = self._stamps
        for key in (prose, *keys, *((modifier, modifiee) for (modifier, _, modifiee), _ in edges)):
            stamps[hash(key) % _STAMPS] = version

    def watch(self, keys: Iterable[Hashable]) -> "Watch":
        return Watch(self.version, array("I", {hash(key) % _STAMPS for key in keys}))

    def is_current(self, watch: "Watch") -> bool:
        """Whether no watched key has changed. An edge's key is its modifier and modifiee."""
        if (
            watch.version != self.version
            and max(map(self._stamps.__getitem__, watch.slots), default=0) <= watch.version
        ):
            watch.version = self.version
        return watch.version == self.version


@dataclass(slots=True)
class Watch:
    version: int
    slots: "array[int]"
