"""Word correspondence candidates (the paper's WC): from the glossary, a dictionary, equal tokens and counts."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from ..languages.english import singular, stem, term_key
from ..languages.language import Language
from ..tree import Run, Tree
from .cooccurrence import Cooccurrence

LONGEST_SOURCE = 3  # Longer terms are put together from their words' links.
LONGEST_TARGET = 4  # Word splitters cut a term that they do not know into many pieces.
KNOWN_BONUS = 1.5  # A known translation beats a neighbour that merely occurs as often.
MIN_LINKS = 3  # Two sentences on one subject share many words.
SURE_LINKS = 4  # With fewer, the target must never occur without the source.
MIN_LINK_RATE = 0.6  # Words that translate each other pair off in most of the sentences that hold both.
MIN_TARGET_SHARE = 0.15  # Less, and the target is a common word that was left over.


class Origin(StrEnum):
    DECISION = "decision"
    GLOSSARY = "glossary"
    IDENTICAL = "identical"
    DICTIONARY = "dictionary"
    COUNTS = "counts"
    STRUCTURE = "structure"


class Candidate(NamedTuple):
    source: Run
    target: Run
    origin: Origin


class _Scored(NamedTuple):
    score: float
    keys: tuple[str, str]
    candidate: Candidate


def find_candidates(
    pairs: Sequence[tuple[Tree, Tree]], language: Language, glossary: Iterable[tuple[str, str]]
) -> list[list[Candidate]]:
    """For each pair, its candidates, strongest first. `glossary` holds English terms with their translations."""
    sources = [{run: tree.key(run) for run in tree.runs(LONGEST_SOURCE) if tree.is_connected(run)} for tree, _ in pairs]
    targets = [{run: tree.key(run) for run in tree.runs(LONGEST_TARGET)} for _, tree in pairs]
    counts = Cooccurrence([set(runs.values()) for runs in sources], [set(runs.values()) for runs in targets])
    known = _Known(language, glossary)

    scored = []
    for (source, target), source_runs, target_runs in zip(pairs, sources, targets, strict=True):
        origins = known.between(source, source_runs, target, target_runs)
        by_key = defaultdict(list)
        for run, key in target_runs.items():
            by_key[key].append(run)
        for run, key in source_runs.items():
            for other in counts.associates(key).keys() & by_key.keys():
                for target_run in by_key[other]:
                    origins.setdefault((run, target_run), Origin.COUNTS)
        found = []
        for (run, target_run), origin in origins.items():
            keys = source.key(run), target.key(target_run)
            score = counts.score(*keys) * (1 if origin is Origin.COUNTS else KNOWN_BONUS)
            found.append(_Scored(score, keys, Candidate(run, target_run, origin)))
        scored.append(sorted(found, key=_strength))

    links = Counter(keys for found in scored for keys in _pair_off(found))

    def is_learned(keys: tuple[str, str]) -> bool:
        least = max(MIN_LINKS, MIN_LINK_RATE * counts.together(*keys), MIN_TARGET_SHARE * counts.of_target(keys[1]))
        return links[keys] >= least and links[keys] >= min(SURE_LINKS, counts.of_target(keys[1]))

    return [
        [each.candidate for each in found if each.candidate.origin is not Origin.COUNTS or is_learned(each.keys)]
        for found in scored
    ]


def _strength(scored: _Scored) -> tuple[bool, float, int, Candidate]:
    source, target, origin = scored.candidate
    # Of equals the longer comes first: its parts never occur without each other.
    return origin is not Origin.GLOSSARY, -scored.score, -len(source.indexes) - len(target.indexes), scored.candidate


def _pair_off(found: list[_Scored]) -> set[tuple[str, str]]:
    """Competitive linking (Melamed, 2000): the strongest candidate takes its words out of the running."""
    linked = set()
    while found:
        best = found[0]
        ties = [other for other in found if other.score == best.score and _contests(best, other)]
        if not ties:  # Counts cannot choose between words that always come together.
            linked.add(best.keys)
        for spent in (best, *ties):
            found = [other for other in found if not _overlap(spent.candidate, other.candidate)]
    return linked


def _overlap(one: Candidate, other: Candidate) -> bool:
    return one.source.overlaps(other.source) or one.target.overlaps(other.target)


def _contests(best: _Scored, other: _Scored) -> bool:
    one, two = best.candidate, other.candidate
    is_part = one.source.holds(two.source) and one.target.holds(two.target)
    return other.keys != best.keys and _overlap(one, two) and not is_part


def _plain(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).casefold().replace("-", " ").split())


class _Known:
    """The translations that need no counts."""

    def __init__(self, language: Language, glossary: Iterable[tuple[str, str]]) -> None:
        self._stems = cache(lambda word: frozenset(map(stem, language.glosses(word))))
        self._glossary: dict[str, set[str]] = defaultdict(set)
        for term, translation in glossary:
            self._glossary[_plain(translation)].add(term_key(term))

    def between(
        self, source: Tree, source_runs: Iterable[Run], target: Tree, target_runs: Iterable[Run]
    ) -> dict[tuple[Run, Run], Origin]:
        by_stem: dict[str, set[Run]] = defaultdict(set)
        by_term: dict[str, set[Run]] = defaultdict(set)
        for run in source.runs(len(source.nodes) if self._glossary else LONGEST_SOURCE):
            for form in (source.surface(run), source.citation(run), source.key(run)):
                by_term[term_key(form)].add(run)
                if run in source_runs:
                    by_stem[stem(form)].add(run)

        origins = {}
        for run in target_runs:
            word = target.citation(run)
            if target.nodes[run.last].pos != "NAME":
                for gloss in (self._stems(word) | self._stems(target.key(run))) & by_stem.keys():
                    origins.update({(other, run): Origin.DICTIONARY for other in by_stem[gloss]})
            for other in by_term.get(singular(_plain(word)), ()):
                if run.first == run.last or other.first == other.last:  # Else its words are identical one by one.
                    origins[other, run] = Origin.IDENTICAL
        for run in target.runs(len(target.nodes)) if self._glossary else ():
            word = _plain(target.citation(run))
            # Up to two letters of inflection, where words inflect and nothing gave the dictionary form.
            for form in (word, word[:-1], word[:-2]) if word[-1].islower() else (word,):
                for term in self._glossary.get(form, ()):
                    origins.update({(other, run): Origin.GLOSSARY for other in by_term.get(term, ())})
        return origins
