"""Word correspondences: section 2.2 of the paper."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..tree import Join, Run, Tree
from .candidates import Candidate, Origin

MAX_DISTANCE = 3  # The paper's threshold, on the two trees' distances added up.
WORD_CLASSES = ("WA", "WX", "WS", "WZ")


class WordLink(NamedTuple):
    source: Run
    target: Run
    kind: str  # One of WORD_CLASSES.
    origin: Origin


def link_words(
    source: Tree, target: Tree, candidates: Iterable[Candidate], wrong: Sequence[tuple[Run, Run]] = ()
) -> tuple[WordLink, ...]:
    """Links that share no node. `candidates` come strongest first, and `wrong` holds links that a person refused."""

    def allowed(one: Run, other: Run) -> bool:
        return not any(one.overlaps(refused[0]) and other.overlaps(refused[1]) for refused in wrong)

    links: list[WordLink] = []
    open_ = _on_whole_units(each for each in candidates if each.origin is Origin.DECISION or allowed(*each[:2]))

    def accept(kind: str, found: Iterable[Candidate]) -> bool:
        before = len(links)
        for each in list(found):
            if _is_free(each, links):
                links.append(WordLink(each.source, each.target, kind, each.origin))
        open_[:] = [each for each in open_ if _is_free(each, links)]
        return len(links) > before

    accept("WA", (each for each in open_ if each.origin is Origin.DECISION))
    accept("WA", _unrivalled(open_))
    while accept("WX", _nearest(source, target, open_, links)) or accept(
        "WS", (each for each in _lone_leaves(source, target, links) if allowed(*each[:2]))
    ):
        pass
    accept("WZ", _unrivalled(open_))
    return tuple(sorted(_widened(source, target, links)))


def _is_free(candidate: Candidate, links: Iterable[WordLink]) -> bool:
    return not any(link.source.overlaps(candidate.source) or link.target.overlaps(candidate.target) for link in links)


def _on_whole_units(candidates: Iterable[Candidate]) -> list[Candidate]:
    """The paper's words are given. Here stronger candidates settle where a word begins and ends."""
    kept: dict[tuple[Run, Run], Candidate] = {}
    sources: dict[int, Run] = {}
    targets: dict[int, Run] = {}
    for each in candidates:
        sides = ((each.source, sources), (each.target, targets))
        if all(units.get(index, run) == run for run, units in sides for index in run.indexes):
            kept.setdefault((each.source, each.target), each)
            for run, units in sides:
                units.update(dict.fromkeys(run.indexes, run))
    return list(kept.values())


def _rivals(one: Candidate, other: Candidate) -> bool:
    return (one.source == other.source) != (one.target == other.target)


def _unrivalled(candidates: Sequence[Candidate]) -> list[Candidate]:
    return [each for each in candidates if not any(_rivals(each, other) for other in candidates)]


def _nearest(source: Tree, target: Tree, candidates: Sequence[Candidate], links: Sequence[WordLink]) -> list[Candidate]:
    """WX: the candidates that lie closer to a link than any of their rivals does."""
    distances: dict[Candidate, int] = {}
    for each in candidates:
        for link in links:
            near = source.distance(each.source, link.source)
            far = target.distance(each.target, link.target) if near is not None and near < MAX_DISTANCE else None
            if near is not None and far is not None and near + far <= distances.get(each, MAX_DISTANCE):
                distances[each] = near + far
    return [
        each
        for each, distance in distances.items()
        if all(distance < theirs for other, theirs in distances.items() if _rivals(each, other))
    ]


def _lone_leaves(source: Tree, target: Tree, links: Sequence[WordLink]) -> Iterable[Candidate]:
    """WS: where both ends of a link have a single modifier, and it is a leaf, the two leaves correspond."""
    for link in links if target.parsed else ():
        one, other = _lone_leaf(source, link.source), _lone_leaf(target, link.target)
        if one and other:
            yield Candidate(one, other, Origin.STRUCTURE)


def _lone_leaf(tree: Tree, run: Run) -> Run | None:
    modifiers = tree.modifiers(run)
    if len(modifiers) != 1:
        return None
    leaf = Run(modifiers[0], modifiers[0])
    return None if tree.modifiers(leaf) else leaf


def _widened(source: Tree, target: Tree, links: Sequence[WordLink]) -> Iterable[WordLink]:
    """A link to a part of a closed compound takes the rest too, unless another English word may own that."""
    sources = {index for link in links for index in link.source.indexes}
    targets = {index for link in links for index in link.target.indexes}
    for link in links:
        first, last = link.target
        if link.origin is not Origin.DECISION and sources.issuperset(source.neighbours(link.source)):
            while target.nodes[first].join is Join.CLOSED and first - 1 not in targets:
                first -= 1
            while (
                last + 1 < len(target.nodes) and target.nodes[last + 1].join is Join.CLOSED and last + 1 not in targets
            ):
                last += 1
            targets.update(range(first, last + 1))
        yield link._replace(target=Run(first, last))
