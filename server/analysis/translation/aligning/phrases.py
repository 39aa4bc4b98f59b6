"""Phrasal correspondences and their classes: sections 2.3 and 3.2 of the paper."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from ...parser.parse import ROOT
from ..tree import Run, Tree
from .words import WordLink

PHRASE_CLASSES = ("MIN", "LTX", "LTY", "OTHER")
SHOWN_CLASSES = frozenset({"MIN"})  # Those that benchmarks/alignment.py measures above 90%.

SOURCE, TARGET = 0, 1
_Unit = tuple[int, Run]  # A side, and a node or the run of a word link.
_Phrase = frozenset[_Unit]


class PhraseLink(NamedTuple):
    source: tuple[Run, ...]  # In sentence order.
    target: tuple[Run, ...]
    kind: str  # One of PHRASE_CLASSES.


def link_phrases(source: Tree, target: Tree, words: Sequence[WordLink]) -> tuple[PhraseLink, ...]:
    """Phrases that cover both trees. None unless each side is one parsed sentence."""
    if not (words and target.parsed):
        return ()
    modifiees = _units(SOURCE, source, [word.source for word in words])
    modifiees |= _units(TARGET, target, [word.target for word in words])
    roots = [unit for unit, modifiee in modifiees.items() if modifiee is None]
    if len(roots) != 2:
        return ()
    links = [((SOURCE, word.source), (TARGET, word.target)) for word in words]
    trees = _Trees(modifiees, links, (roots[0], roots[1]))
    phrases = trees.with_open_paths(trees.merged(trees.initial()))
    return tuple(
        sorted(PhraseLink(_runs(phrase, SOURCE), _runs(phrase, TARGET), trees.classify(phrase)) for phrase in phrases)
    )


def _units(side: int, tree: Tree, linked: list[Run]) -> dict[_Unit, _Unit | None]:
    """Each unit's modifiee, where a linked run is one unit."""
    runs = [Run(index, index) for index in range(len(tree.nodes))]
    for run in linked:
        runs[run.first : run.last + 1] = [run] * len(run.indexes)
    heads = {run: tree.nodes[tree.head(run)].modifiee for run in runs}
    return {(side, run): None if head == ROOT else (side, runs[head]) for run, head in heads.items()}


def _runs(phrase: _Phrase, side: int) -> tuple[Run, ...]:
    return tuple(sorted(run for own, run in phrase if own == side))


class _Trees:
    def __init__(
        self, modifiees: dict[_Unit, _Unit | None], links: list[tuple[_Unit, _Unit]], roots: tuple[_Unit, _Unit]
    ) -> None:
        self._modifiees = modifiees
        self._links = set(links)
        # The roots correspond by default, but a root's own word link comes first.
        self._partners = {roots[0]: roots[1], roots[1]: roots[0]} | dict(links) | {b: a for a, b in links}

    def _ancestry(self, unit: _Unit) -> list[_Unit]:
        path = [unit]
        while (modifiee := self._modifiees[path[-1]]) is not None:
            path.append(modifiee)
        return path

    def _subtree(self, one: _Unit, other: _Unit) -> set[_Unit]:
        up, down = self._ancestry(one), self._ancestry(other)
        return {*up, *down}.difference([unit for unit in up if unit in down][1:])

    def initial(self) -> list[_Phrase]:
        """One for each source anchor and the nearest anchor above it."""
        phrases = []
        for low in sorted(self._partners):
            high = next((unit for unit in self._ancestry(low)[1:] if unit in self._partners), None)
            if low[0] == SOURCE and high is not None:
                target = self._subtree(self._partners[high], self._partners[low])
                phrases.append(frozenset(self._subtree(high, low) | target))
        return phrases

    def merged(self, phrases: list[_Phrase]) -> list[_Phrase]:
        """Merge until every phrase is closed, and phrases share only anchors."""
        while merger := self._to_close(phrases) or self._sharing(phrases):
            phrases = [phrase for phrase in phrases if phrase not in merger] + [merger[0] | merger[1]]
        return phrases

    def _to_close(self, phrases: list[_Phrase]) -> tuple[_Phrase, _Phrase] | None:
        for phrase in phrases:
            open_nodes = {self._partners[unit] for unit in phrase if unit in self._partners} - phrase
            if open_nodes:
                # A holder that touches the phrase keeps the result in one piece.
                holders = [other for other in phrases if other & open_nodes] or [frozenset(open_nodes)]
                return phrase, min(holders, key=lambda other: (-len(other & phrase), len(other)))
        return None

    def _sharing(self, phrases: list[_Phrase]) -> tuple[_Phrase, _Phrase] | None:
        return next(((a, b) for a, b in combinations(phrases, 2) if (a & b).difference(self._partners)), None)

    def with_open_paths(self, phrases: list[_Phrase]) -> list[_Phrase]:
        """What no phrase holds joins its pivot's phrase or, if the pivot is an anchor, makes a new one."""
        owners = {unit: index for index, phrase in enumerate(phrases) for unit in phrase}
        grown = [set(phrase) for phrase in phrases]
        new: dict[_Phrase, set[_Unit]] = {}
        for unit in self._modifiees.keys() - owners.keys():
            pivot = next(above for above in self._ancestry(unit) if above in owners or above in self._partners)
            if pivot in self._partners:
                anchors = frozenset({pivot, self._partners[pivot]})
                new.setdefault(anchors, set(anchors)).add(unit)
            else:
                grown[owners[pivot]].add(unit)
        return [frozenset(phrase) for phrase in (*grown, *new.values())]

    def classify(self, phrase: _Phrase) -> str:
        paths = []
        for side in (SOURCE, TARGET):
            units = {unit for unit in phrase if unit[0] == side}
            path = self._ancestry(max(units, key=lambda unit: len(self._ancestry(unit))))[: len(units)]
            if len(path) < 2 or set(path) != units:
                return "OTHER"
            paths.append(path)  # From the lowest node up.
        source, target = paths
        inner = source[1:-1] + target[1:-1]
        if not {(source[0], target[0]), (source[-1], target[-1])} <= self._links:
            return "OTHER"
        if not inner:
            return "MIN"
        if any(unit in self._partners or not self._has_one_modifier(unit) for unit in inner):
            return "OTHER"
        return "LTX" if self._has_one_modifier(source[-1]) and self._has_one_modifier(target[-1]) else "LTY"

    def _has_one_modifier(self, unit: _Unit) -> bool:
        return sum(modifiee == unit for modifiee in self._modifiees.values()) == 1
