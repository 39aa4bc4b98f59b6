"""Each place where an aligned pair shows how a term or a phrase is translated."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from ...parser.parse import ROOT
from ...text import Prose, Span
from ..aligning.alignment import Aligned
from ..aligning.candidates import Origin
from ..aligning.phrases import SHOWN_CLASSES
from ..languages.english import english_phrase, singular
from ..tree import Join, Run, Tree
from .vocabulary import Example, key_of_phrase, key_of_term, term_runs

_SURE = (Origin.DECISION, Origin.GLOSSARY, Origin.DICTIONARY)
_LINKING_PARTICLES = ("の", "な", "的")
_LONG_VOWEL = "ー"


class Use(NamedTuple):
    term: str  # In its dictionary form.
    key: str  # Equal for the inflections of one translation.
    text: str
    example: Example
    is_sure: bool = True  # It needs no second use to be believed.
    is_inflected: bool = False
    partners: frozenset[str] = frozenset()  # The English words that it modifies or that modify it.


def term_uses(pair: Aligned) -> Iterator[tuple[str, Use]]:
    """A term's translation is what its words are linked to, if all are, and that is one stretch."""
    source, target = pair.source, pair.target
    linked = {index for link in pair.words for index in link.target.indexes}
    for run in term_runs(source):
        links = [link for link in pair.words if link.source.overlaps(run)]
        if sorted(index for link in links for index in link.source.indexes) != list(run.indexes):
            continue
        indexes = sorted(index for link in links for index in link.target.indexes)
        whole = Run(indexes[0], indexes[-1])
        if len(indexes) < len(whole.indexes) or not _is_one_term(target, whole, linked):
            continue
        is_sure = any(link.origin in _SURE for link in links)
        is_sure = is_sure and all(link.origin in (*_SURE, Origin.IDENTICAL) for link in links)
        if is_sure or source.nodes[run.last].pos == "NOUN":  # Counts alone find only half of "fügen ... hinzu".
            text, written, term = target.citation(whole), source.surface(run), source.citation(run)
            # A tagger gives レイヤ and レイヤー one key, but a translator has to choose.
            key = singular(target.key(whole)) + _LONG_VOWEL * text.count(_LONG_VOWEL)
            is_inflected = written.lower() != term.lower()
            term = written[: len(term)] if written.lower().startswith(term.lower()) else term  # With its capitals.
            term = " ".join(word.lower() if word[1:].islower() else word for word in term.split())
            example = _example(pair, [source.span(run)], [target.span(whole)])
            yield key_of_term(source, run), Use(term, key, text, example, is_sure, is_inflected, _partners(source, run))


def phrase_uses(pair: Aligned) -> Iterator[tuple[str, Use]]:
    source, target = pair.source, pair.target
    guessed = {link.source for link in pair.words if link.origin is Origin.STRUCTURE}
    for phrase in pair.phrases:
        has_name = any(source.nodes[run.first].pos in ("NAME", "NUM") for run in phrase.source)
        if phrase.kind in SHOWN_CLASSES and not has_name:
            example = _example(pair, map(source.span, phrase.source), map(target.span, phrase.target))
            text = target.phrase(phrase.target)
            key, is_sure = "".join(text.replace("…", "").split()), guessed.isdisjoint(phrase.source)
            yield (
                key_of_phrase(source, phrase.source),
                Use(english_phrase(source, phrase.source), key, text, example, is_sure),
            )


def _example(pair: Aligned, source: Iterable[Span], target: Iterable[Span]) -> Example:
    prose = Prose(pair.source.text, tuple(node.span for node in pair.source.nodes if node.pos == "NAME"))
    return Example(prose, pair.target.text, tuple(source), tuple(target))


def _is_one_term(tree: Tree, run: Run, linked: set[int]) -> bool:
    """Whether the run hangs together, and is not a piece of something longer."""
    nodes = tree.nodes[run.first : run.last + 1]
    for before, node in pairwise(nodes):
        between = tree.text[before.span.end : node.span.start].strip()
        # A Japanese adjective is a bunsetsu of its own.
        if not (node.join or between in _LINKING_PARTICLES or (before.pos == "ADJ" and not between)):
            return False
    if any(node.pos == "NAME" for node in nodes) or tree.neighbours(run, Join.CLOSED):
        return False
    # A single Han character without a link is likely to be the rest of the word.
    return not any(other not in linked and len(tree.nodes[other].lemma) == 1 for other in tree.neighbours(run))


def _partners(tree: Tree, run: Run) -> frozenset[str]:
    others = (tree.nodes[tree.head(run)].modifiee, *tree.modifiers(run))
    return frozenset(tree.nodes[other].key for other in others if other != ROOT)
