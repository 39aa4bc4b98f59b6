"""inconsistent-name: one thing has two names, such as "sample rate" and "sampling rate".

The names are the nodes of a graph. An edge is a pair that the judge accepts or the team has joined, and each component
is one thing to settle. Only the part of the graph around a group's own edges is built, so most groups build none.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from ....decisions.decision import Distinction, SameName
from ....english.kinship import stem
from ....english.messages import quoted, times
from ....findings import Evidence, Finding, Fix, Severity, Variant
from ....groups import Group, Key
from ....page import Occurrence
from ....store.evidence import EXAMPLES
from ....store.term_list import Term, term_of
from ....syntax.renaming import renamed
from ....text import edited
from ....whole_manual import LazyParse, Placed, WholeManual
from .candidates import Pair, candidates
from .clues import are_plainly_one, clues
from .judge import judge
from .names import Name, Words, names_in, phrase_keys, words_of

RULE = "inconsistent-name"
LARGE, KEPT_GROUPS = 100, 200  # So many groups with more mentions than that are remembered.
MOST_NAMES = 6  # A longer chain of likenesses has drifted from one thing to another.


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    return phrase_keys(occurrence.prose, parse())


class _Found(NamedTuple):
    names: dict[Words, Name]
    pairs: list[Pair]


@lru_cache(maxsize=KEPT_GROUPS)
def _found_in(group: Group) -> _Found:
    """Remembered, or each rival of some kind of "file" would search the group of "file" again."""
    names = names_in(group)
    return _Found(names, list(candidates(group.key, names)))


class _Rivals:
    """The edges of each group, found when they are first asked for."""

    def __init__(self, group: Group, manual: WholeManual) -> None:
        self._own, self._manual = group, manual
        joined = manual.decisions(SameName)
        self.kept = {words_of(each.other): each.kept for each in joined}
        self._joined = [(words_of(each.kept), words_of(each.other)) for each in joined]
        self._groups = cache(self._group)
        self._are_one = cache(self._judged)

    def _group(self, key: str) -> _Found:
        group = self._own if key == self._own.key else self._manual.group(key)
        return (_found_in if len(group.mentions) > LARGE else _found_in.__wrapped__)(group)

    def _judged(self, pair: Pair) -> bool:
        store = self._manual.store
        is_one = are_plainly_one(pair, store) or judge().weigh(clues(pair, store)) >= judge().least
        return is_one and not self._is_settled(pair.first.words, pair.second.words)

    def edges(self, key: str, of: Words | None = None) -> list[tuple[Words, Words]]:
        """All those in the key's group, or only one name's."""
        joined = [edge for edge in self._joined if (of in edge if of else key in map(stem, edge[0] + edge[1]))]
        pairs = (pair for pair in self._groups(key).pairs if of in (None, pair.first.words, pair.second.words))
        return joined + [(pair.first.words, pair.second.words) for pair in pairs if self._are_one(pair)]

    def _is_settled(self, one: Words, other: Words) -> bool:
        """By a decision that tells them apart, or by a glossary that has both."""
        apart = (each.forms for each in self._manual.decisions(Distinction) if each.rule == RULE)
        if any({one, other} <= set(map(words_of, forms)) for forms in apart):
            return True
        terms = (term for entry in self._manual.glossary for term in (entry.preferred, *entry.banned, *entry.synonyms))
        return {one, other} <= set(map(words_of, terms))

    def components(self) -> Iterator[list[Words]]:
        """Those that the group's own edges lie in."""
        import networkx  # Slow to import, and only a manual with rivals needs it.

        graph: networkx.Graph[Words] = networkx.Graph(self.edges(self._own.key))
        own, waiting = set(graph), list(graph)
        while waiting:
            name = waiting.pop()
            for edge in (edge for key in set(map(stem, name)) for edge in self.edges(key, name)):
                waiting += (end for end in edge if end not in graph)
                graph.add_edge(*edge)
        for component in networkx.connected_components(graph):
            if len(component) <= MOST_NAMES and not own.isdisjoint(component):
                yield sorted(component)

    def name(self, words: Words) -> Name | None:
        return self._groups(stem(words[-1])).names.get(words)


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    if len(group.mentions) == 1 and not manual.decisions(SameName):
        return
    rivals = _Rivals(group, manual)
    if not rivals.edges(group.key):
        return
    own = {mention.occurrence for mention in group.mentions}
    for component in rivals.components():
        used = filter(None, map(rivals.name, component))
        names = {term: name for name in used if (term := term_of(name.written, manual.store))}
        decided = [rivals.kept[words] for words in component if words in rivals.kept]
        kept = next((text for text in decided if words_of(text) not in rivals.kept), None)
        yield from (placed for placed in _findings(names, kept, manual) if placed[0] in own)


def _findings(names: dict[Term, Name], decided: str | None, manual: WholeManual) -> Iterator[Placed]:
    """The name to keep is the team's, or the glossary's, or the commonest. Between equals it is the fuller one."""
    ranked = sorted(names, key=lambda term: (-term.count, -len(term.text), term.text))
    preferred = {words_of(entry.preferred) for entry in manual.glossary}
    ranked.sort(key=lambda term: names[term].words not in preferred)
    forms = [term.text for term in ranked if not decided or names[term].words != words_of(decided)]
    forms = [decided, *forms] if decided else forms
    if len(forms) < 2:
        return
    is_open = not decided and ranked[0].count == ranked[1].count and names[ranked[0]].words not in preferred
    for term in ranked:
        if term.text not in forms[0 if is_open else 1 :]:
            continue
        others = [each for each in ranked if each is not term]
        if decided:
            message = f"Your team calls this {quoted(decided)}, not {quoted(term.text)}."
        else:
            listed = " or ".join(f"{quoted(each.text)} ({times(each.count)})" for each in others)
            advice = "choose one name" if is_open else f"keep to {quoted(forms[0])}"
            message = f"Is {quoted(term.text)} ({times(term.count)}) the same thing as {listed}? If so, {advice}."
        evidence = _evidence([names[each] for each in others])
        offered = [form for form in (forms[:1] if decided else forms) if form != term.text]
        for place in names[term].places:
            prose, tag = place.occurrence.prose, "NNS" if place.is_plural else "NN"
            rewrites = filter(None, (renamed(prose, place.span, tag, term.text, form) for form in offered))
            fixes = tuple(Fix(f"Write {quoted(each[-1].text)}", each, edited(prose, each).text) for each in rewrites)
            variant = Variant(term.text, offered[0])
            finding = Finding(RULE, Severity.HINT, message, place.span, evidence, fixes, (), variant, forms=(*forms,))
            yield place.occurrence, finding


def _evidence(names: Sequence[Name]) -> tuple[Evidence, ...]:
    """A sentence of each name first."""
    ranked = []
    for order, name in enumerate(names):
        best = sorted(name.sentences, key=lambda prose: (not prose.text.endswith("."), len(prose.text)))[:EXAMPLES]
        ranked += [(rank, order, Evidence(prose, (name.sentences[prose].span,))) for rank, prose in enumerate(best)]
    return tuple(evidence for *_, evidence in sorted(ranked, key=lambda each: each[:2])[:EXAMPLES])
