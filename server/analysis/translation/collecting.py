"""Gathers a vocabulary from aligned pairs."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..text import Prose, Span
from .alignment import Aligned
from .candidates import Origin
from .competition import competing
from .english import term_key
from .phrases import SHOWN_CLASSES
from .tree import Join, Run, Tree
from .vocabulary import Example, Rendering, Translated, Vocabulary, key_of_phrase, key_of_term, term_runs

MIN_USES = 2  # A single use is shown only if it is the term's only one, and no link in it is a guess.
EXAMPLES = 2

_GUESSED = (Origin.COUNTS, Origin.STRUCTURE)
_LINKING_PARTICLES = ("の", "な", "的")
_LONG_VOWEL = re.compile("ー")


class _Use(NamedTuple):
    term: str  # As written.
    key: str  # Of the translation.
    text: str
    is_sure: bool
    example: Example


def collect(pairs: Sequence[Aligned], glossary: Iterable[tuple[str, str]] = ()) -> Vocabulary:
    terms: dict[str, list[_Use]] = defaultdict(list)
    phrases: dict[str, list[_Use]] = defaultdict(list)
    for pair in pairs:
        for key, use in _term_uses(pair):
            terms[key].append(use)
        for key, use in _phrase_uses(pair):
            phrases[key].append(use)
    found = {key: entry for key, uses in sorted(terms.items()) if (entry := _translated(uses))}
    prescribed = {term_key(term): translation for term, translation in glossary}
    found = {key: entry._replace(prescribed=prescribed.get(key, "")) for key, entry in found.items()}
    return Vocabulary(
        {key: entry._replace(competing=rivals) for key, entry, rivals in competing(found, pairs)},
        {key: entry for key, uses in sorted(phrases.items()) if (entry := _translated(uses))},
    )


def _example(pair: Aligned, source: Iterable[Span], target: Iterable[Span]) -> Example:
    prose = Prose(pair.source.text, tuple(node.span for node in pair.source.nodes if node.pos == "NAME"))
    return Example(prose, pair.target.text, tuple(source), tuple(target))


def _term_uses(pair: Aligned) -> Iterator[tuple[str, _Use]]:
    source, target = pair.source, pair.target
    linked = {index for link in pair.words for index in link.target.indexes}
    for run in term_runs(source):
        links = [link for link in pair.words if link.source.overlaps(run)]
        if not all(run.holds(link.source) for link in links):
            continue
        if sum(len(link.source.indexes) for link in links) < len(run.indexes):
            continue
        indexes = sorted(index for link in links for index in link.target.indexes)
        whole = Run(indexes[0], indexes[-1])
        if len(indexes) < len(whole.indexes) or not _is_one_term(target, whole, linked):
            continue
        is_noun = source.nodes[run.last].pos == "NOUN"
        is_sure = not any(link.origin in _GUESSED for link in links)
        if is_sure or is_noun:  # Counts alone find only one half of "fügen ... hinzu".
            text = target.citation(whole)
            # A tagger gives レイヤ and レイヤー one key, but a translator has to choose.
            key = target.key(whole) + "".join(_LONG_VOWEL.findall(text))
            term = source.citation(run) if is_noun else source.nodes[run.last].lemma
            example = _example(pair, [source.span(run)], [target.span(whole)])
            yield (
                key_of_term(source, run),
                _Use(term.lower() if term[1:].islower() else term, key, text, is_sure, example),
            )


def _is_one_term(tree: Tree, run: Run, linked: set[int]) -> bool:
    """Whether the run hangs together, and is not a piece of something longer."""
    nodes = tree.nodes[run.first : run.last + 1]
    for before, node in pairwise(nodes):
        if not node.join and tree.text[before.span.end : node.span.start].strip() not in _LINKING_PARTICLES:
            return False
    if any(node.pos == "NAME" for node in nodes) or tree.neighbours(run, Join.CLOSED):
        return False
    # A single Han character without a link is likely to be the rest of the word.
    return not any(other not in linked and len(tree.nodes[other].lemma) == 1 for other in tree.neighbours(run))


def _phrase_uses(pair: Aligned) -> Iterator[tuple[str, _Use]]:
    source, target = pair.source, pair.target
    for phrase in pair.phrases:
        has_name = any(source.nodes[run.first].pos in ("NAME", "NUM") for run in phrase.source)
        if phrase.kind in SHOWN_CLASSES and not has_name:
            example = _example(pair, map(source.span, phrase.source), map(target.span, phrase.target))
            text = target.phrase(phrase.target)
            use = _Use(source.phrase(phrase.source), "".join(text.replace("…", "").split()), text, True, example)
            yield key_of_phrase(source, phrase.source), use


def _commonest(texts: Iterable[str]) -> str:
    counts = Counter(texts)
    return min(counts, key=lambda text: (-counts[text], len(text), text))


def _translated(uses: list[_Use]) -> Translated | None:
    groups: dict[str, dict[tuple[str, str], _Use]] = defaultdict(dict)
    for use in uses:
        groups[use.key].setdefault((use.example.source.text, use.example.target), use)
    renderings = []
    for group in groups.values():
        if len(group) >= MIN_USES or (len(groups) == 1 and all(use.is_sure for use in group.values())):
            text = _commonest(use.text for use in group.values())
            ranked = sorted(group.values(), key=lambda use: (use.text != text, _awkwardness(use.example), use.example))
            renderings.append(Rendering(text, len(group), tuple(use.example for use in ranked[:EXAMPLES])))
    renderings.sort(key=lambda rendering: (-rendering.uses, rendering.text))
    return Translated(_commonest(use.term for use in uses), tuple(renderings)) if renderings else None


def _awkwardness(example: Example) -> tuple[bool, int]:
    """A short, whole sentence is the best example."""
    return not example.source.text.endswith("."), len(example.source.text)
