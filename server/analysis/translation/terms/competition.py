"""Which translations of a term compete: they differ, and they stand for the same thing."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import combinations

from ...english.lexicon import word_class
from ...text import Span
from ..languages.english import is_noun_phrase, squashed, term_key
from ..tree import Run, Tree
from .uses import Use
from .vocabulary import Translated

MIN_COMPOUNDS = 3  # A noun that builds this many compounds is one of the product's terms, not just a word.
FEW_NOUNS = 30  # With fewer nouns in compounds, a memory is too small to tell its terms that way.
MIN_SHARED_PARTNERS = 0.5  # Of a rival's uses. A word keeps one sense with one partner.
MIN_BORROWED = 2  # Uses of the English word in running text, as for any other translation.
STEM, ENDING = 5, 4  # Letters that two forms of one word share at least, and differ by at most.

_WORD = re.compile(r"[A-Za-z]+|\w")
# Words such as "number", "change" and "time", which any translator words to suit the sentence.
_ABSTRACT = frozenset(f"noun.{name}" for name in ("act", "attribute", "event", "quantity", "relation", "time"))
# These point at a thing, and make no term of it.
_POINTING = frozenset(
    """
    above additional appropriate available corresponding current desired different existing few first following given
    last many multiple new next old other own particular previous same selected several single specific various whole
    """.split()  # noqa: SIM905
)


class Competition:
    def __init__(self, sources: Iterable[Tree]) -> None:
        self._compounds: dict[str, set[str]] = defaultdict(set)
        for tree in sources:
            for run in tree.runs(2):
                if run.first < run.last and tree.nodes[run.first].pos == "NOUN" and is_noun_phrase(tree, run):
                    for index in run.indexes:
                        self._compounds[term_key(tree.surface(Run(index, index)))].add(tree.key(run))

    def rivals(
        self, terms: Mapping[str, Translated], uses: Mapping[str, list[list[Use]]]
    ) -> dict[str, tuple[int, ...]]:
        """The competing renderings of each term that has any. `uses` are in the order of the renderings."""
        # Only the key of a verb or an adjective has a space, and those vary freely.
        found = {key: self._rivals(key, term, uses[key]) for key, term in terms.items() if " " not in key}
        texts = {key: [squashed(terms[key].renderings[index].text) for index in found[key]] for key in found}
        return {key: rivals for key, rivals in found.items() if rivals and not _is_inherited(key, terms[key], texts)}

    def _rivals(self, key: str, term: Translated, uses: list[list[Use]]) -> tuple[int, ...]:
        texts = [rendering.text for rendering in term.renderings]
        words = term.text.split()
        rivals: list[int] = []
        for index, text in enumerate(texts):
            is_quoted = term_key(text) == key and sum(_is_borrowed(use, term) for use in uses[index]) < MIN_BORROWED
            is_new = all(_differ(text, texts[other]) for other in rivals)
            if (
                is_new
                and not is_quoted
                and (not rivals or term.prescribed or self._is_same_thing(key, term, uses, rivals[0], index))
            ):
                rivals.append(index)
        if term.prescribed:
            return tuple(rivals) if any(_differ(texts[index], term.prescribed) for index in rivals) else ()
        return tuple(rivals) if len(rivals) > 1 and _POINTING.isdisjoint(words) else ()

    def _is_same_thing(self, key: str, term: Translated, uses: list[list[Use]], usual: int, other: int) -> bool:
        """A compound has one sense. A single noun may have several, each with its own right translation."""
        one, two = (squashed(term.renderings[index].text) for index in (usual, other))
        if " " in term.text or _without_long_vowels(one) == _without_long_vowels(two):
            return True
        if key in (term_key(one), term_key(two)):  # Left in English here, and translated there.
            return True
        if word_class(term.text, "NOUN") in _ABSTRACT:
            return False
        partners = frozenset().union(*(use.partners for use in uses[usual]))
        shared = sum(not partners.isdisjoint(use.partners) for use in uses[other])
        is_term = len(self._compounds.get(key, ())) >= MIN_COMPOUNDS or len(self._compounds) < FEW_NOUNS
        return is_term and shared >= MIN_SHARED_PARTNERS * len(uses[other])


def _is_borrowed(use: Use, term: Translated) -> bool:
    """Whether the translator took the English word over, rather than copying a name, a label, a path or a command."""
    source, target, (ours,), (theirs,) = use.example
    if term.text.islower() and (not source.at(ours).islower() or use.text.isupper()):
        return False
    neighbours = zip(_neighbours(source.text, ours), _neighbours(target, theirs), strict=True)
    return not any(one and one == other for one, other in neighbours)


def _neighbours(text: str, span: Span) -> tuple[list[str], list[str]]:
    return _WORD.findall(text[: span.start])[-1:], _WORD.findall(text[span.end :])[:1]


def _without_long_vowels(text: str) -> str:
    return text.replace("ー", "")


def _differ(one: str, other: str) -> bool:
    """Not if one is a clipped form of the other, which may be only a short link, or if both are forms of one word."""
    short, long = sorted((squashed(one), squashed(other)), key=len)
    if short != long and _without_long_vowels(short) == _without_long_vowels(long):
        return True
    shared = len(os.path.commonprefix([short, long]))
    return short not in long and not (long[-1].islower() and shared >= STEM and len(long) - shared <= ENDING)


def _is_inherited(key: str, term: Translated, rivals: Mapping[str, list[str]]) -> bool:
    """Whether "guest network" varies only because "guest" does, which has its own finding."""
    words = term.text.split()
    parts = (term_key(" ".join(words[start:end])) for start, end in combinations(range(len(words) + 1), 2))
    rests = set(rivals[key])
    for part in parts:
        for text in sorted(rivals.get(part, ()), key=len, reverse=True) if part != key else ():
            rests = {rest.replace(text, "") for rest in rests}
    return len(rests) == 1 < len(rivals[key])
