"""The discourse information: how the manual uses each word, with exact add and remove by sentence."""

from array import array
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from sys import getsizeof, intern

import networkx

from ..english.dialects import Dialect, spelling_of
from ..parser.parse import MAX_TOKENS, Parse
from ..syntax.breaks import is_broken
from ..syntax.collocations import Collocation, Lemma, collocations, lemma_of, markers
from ..syntax.trees import NAME, plain_words
from ..text import Prose

DEFINITE_SCORE, AMBIGUOUS_SCORE = 1.0, 0.1
EXAMPLE_LENGTH = 55  # Long enough to show the usage, short enough to take in at a glance.
# A dictionary that keeps gaining and losing entries doubles its room, and only a copy gives that back.
_MOST_BYTES_A_POSTING = 60
_STAMPS = 1 << 20


@dataclass(eq=False, slots=True)
class Record:
    """One distinct sentence."""

    prose: Prose
    parse: Parse
    copies: int = 1
    words: tuple[str, ...] = field(init=False)
    rank: tuple[bool, int, Prose] = field(init=False)  # The least is the best example.

    def __post_init__(self) -> None:
        self.words = tuple(map(intern, plain_words(self.parse.tokens)))
        self.rank = not self.prose.text.endswith("."), abs(len(self.prose.text) - EXAMPLE_LENGTH), self.prose


Places = tuple[int, ...]  # The tokens that make a sentence evidence.
Postings = dict[Record, Places]


@cache
def _places(*indexes: int) -> Places:
    return indexes  # Shared between sentences: there are millions of postings.


_SINGLES = [_places(index) for index in range(MAX_TOKENS)]
_PAIRS = [_places(index, index + 1) for index in range(MAX_TOKENS)]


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


def dialect_key(dialect: Dialect, is_ize: bool) -> Hashable:
    return "dialect", dialect, is_ize


def _facts(record: Record) -> tuple[dict[Hashable, Places], dict[tuple[Collocation, bool], Places]]:
    """What a sentence adds. Wording counts from every sentence, and relations only from those without a break."""
    tokens, words = record.parse.tokens, record.words
    keys: dict[Hashable, Places] = dict(zip(pairwise(words), _PAIRS, strict=False))
    keys |= {word: places for word, places in zip(words, _SINGLES, strict=False) if word[0].isalpha()}
    keys |= {marker_key(lemma_of(tokens[index]), marker): _places(index) for index, marker in markers(tokens).items()}
    for word, places in zip(words, _SINGLES, strict=False):
        if (spelling := spelling_of(word)) and spelling.is_telling:
            keys[dialect_key(spelling.dialect, spelling.is_ize)] = places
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
        # Most keys have one posting, and a pair takes a quarter of a dictionary's room.
        self.index: dict[Hashable, Postings | tuple[Record, Places]] = {}
        self.marks: dict[Hashable, int] = {}  # See `keywords`. Each with the number of files that have it.
        self.answers: dict[Hashable, tuple[Watch, set[Hashable], Postings]] = {}  # See `evidence.shared`.
        self.version = 0
        # When each key last changed, by hash. A collision only costs a needless re-check, and memory stays flat.
        self._stamps = array("I", [0]) * _STAMPS
        self._is_watched = False

    def add(self, prose: Prose, parse: Parse, copies: int = 1) -> None:
        if record := self.records.get(prose):
            record.copies += copies
            return
        record = self.records[prose] = Record(prose, parse, copies)
        keys, edges = _facts(record)
        for key, places in keys.items():
            if (known := self.index.get(key)) is None:
                self.index[key] = record, places
            elif isinstance(known, tuple):
                self.index[key] = {known[0]: known[1], record: places}
            else:
                known[record] = places
        for ((modifier, relation, modifiee), definite), places in edges.items():
            key = _edge_key(relation, definite)
            if (postings := self.between(modifier, modifiee).get(key)) is None:
                self.graph.add_edge(modifier, modifiee, key)
                postings = self.between(modifier, modifiee)[key]
            postings[record] = places
        self._stamp((prose, *keys), edges)

    def remove(self, prose: Prose, copies: int = 1) -> None:
        record = self.records[prose]
        record.copies -= copies
        if record.copies > 0:
            return
        del self.records[prose]
        keys, edges = _facts(record)
        for key in keys:
            postings = self.postings(key)
            del postings[record]
            if not postings:
                del self.index[key]
            elif getsizeof(postings) > _MOST_BYTES_A_POSTING * len(postings):
                self.index[key] = dict(postings) if len(postings) > 1 else postings.popitem()
        for (modifier, relation, modifiee), definite in edges:
            postings = self.between(modifier, modifiee)[relation, definite]
            del postings[record]
            if not postings:
                self.graph.remove_edge(modifier, modifiee, (relation, definite))
                self.graph.remove_nodes_from([node for node in (modifier, modifiee) if not self._is_linked(node)])
        self._stamp((prose, *keys), edges)

    def mark(self, added: Iterable[Hashable], removed: Iterable[Hashable]) -> None:
        changed = []
        for step, marks in ((1, added), (-1, removed)):
            for mark in marks:
                count = self.marks[mark] = self.marks.get(mark, 0) + step
                if count in (0, step):
                    changed.append(mark)
                if not count:
                    del self.marks[mark]
        if changed:
            self._stamp(changed, ())

    def postings(self, key: Hashable) -> Postings:
        known = self.index.get(key, {})
        return {known[0]: known[1]} if isinstance(known, tuple) else known

    def _is_linked(self, node: Lemma) -> bool:
        return bool(self.graph.succ[node]) or bool(self.graph.pred[node])

    def between(self, modifier: Lemma, modifiee: Lemma) -> dict[tuple[str, bool], Postings]:
        """The postings of each relation between two words, definite and ambiguous."""
        return self.graph.get_edge_data(modifier, modifiee) or {}  # type: ignore[return-value]

    def neighbours(self, lemma: Lemma, *, modifiers: bool) -> Iterator[Lemma]:
        if lemma not in self.graph:
            return iter(())
        return self.graph.predecessors(lemma) if modifiers else self.graph.successors(lemma)

    def _stamp(self, keys: Iterable[Hashable], edges: Iterable[tuple[Collocation, bool]]) -> None:
        self.version = version = self.version + 1
        if not self._is_watched:  # As while a manual is first loaded.
            return
        stamps = self._stamps
        for key in (*keys, *((modifier, modifiee) for (modifier, _, modifiee), _ in edges)):
            stamps[hash(key) % _STAMPS] = version

    def watch(self, keys: Iterable[Hashable]) -> "Watch":
        self._is_watched = True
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
