"""The paper's Table 3: how the manual uses one word."""

from collections import Counter
from dataclasses import dataclass
from heapq import nsmallest

from ..english.inflection import plural
from ..english.messages import pos_name, relation_name
from ..findings import Evidence
from ..parser.parse import CONTENT_POS
from ..syntax.collocations import Lemma, relation_of
from .evidence import ManualView, Uses
from .selection import second_layer

__all__ = ["Link", "PosUse", "Usage", "pos_name", "relation_name", "relation_of", "usage_of"]

STORED_POS = tuple(sorted(CONTENT_POS - {"PROPN"}))
_SELECTED_UP_TO = 10  # A link with this many definite uses is settled; selecting its other uses would only cost time.


@dataclass(frozen=True, slots=True)
class PosUse:
    pos: str
    count: int
    evidence: tuple[Evidence, ...]


@dataclass(frozen=True, slots=True)
class Link:
    word: str
    pos: str
    relation: str
    count: int
    score: float  # The paper's preference value: 1 for each definite use, and 0.1 for each ambiguous one.
    evidence: tuple[Evidence, ...]


@dataclass(frozen=True, slots=True)
class Usage:
    lemma: str
    count: int
    parts_of_speech: tuple[PosUse, ...]
    modifiers: tuple[Link, ...]
    modifiees: tuple[Link, ...]


def lemma_for(word: str, manual: ManualView) -> str:
    """The word itself if the manual has it as a lemma, or else the lemma that it usually has there."""
    word = word.lower()
    own = sum(len(manual.lemma(Lemma(word, pos))) for pos in STORED_POS)
    forms = manual.form(word)
    if not own and not forms:  # A plural that the manual happens not to have.
        singulars = (word[:-1], word[:-2], word[:-3] + "y")
        return next((other for other in singulars if other and plural(other) == word and manual.form(other)), word)
    if 2 * own >= len(forms):
        return word
    lemmas = Counter(record.parse.tokens[places[0]].lemma for record, places in forms)
    return min(lemmas, key=lambda lemma: (-lemmas[lemma], lemma))


def usage_of(word: str, manual: ManualView, rows: int, examples: int) -> Usage:
    lemma = lemma_for(word, manual)
    uses = sorted(((pos, manual.lemma(Lemma(lemma, pos))) for pos in STORED_POS), key=lambda use: -len(use[1]))
    parts = tuple(PosUse(pos, len(found), found.examples(examples)) for pos, found in uses if found)
    modifiers, modifiees = (_links(lemma, manual, rows, examples, modifiers=side) for side in (True, False))
    return Usage(lemma, sum(part.count for part in parts), parts, modifiers, modifiees)


def _links(lemma: str, manual: ManualView, rows: int, examples: int, *, modifiers: bool) -> tuple[Link, ...]:
    sizes = {
        each: 10 * len(manual.identical(each)) + len(manual.identical(each, definite=False))
        for pos in STORED_POS
        for each in manual.store.links.around(Lemma(lemma, pos), modifiers=modifiers)
    }
    links = []
    for _, collocation in nsmallest(rows, ((-size, each) for each, size in sizes.items() if size)):
        uses: Uses = manual.identical(collocation)
        if len(uses) < _SELECTED_UP_TO:
            uses |= second_layer(manual, manual.identical(collocation, definite=False))
        if uses:
            other = collocation.modifier if modifiers else collocation.modifiee
            score = round(manual.score(collocation), 1)
            links.append(Link(other.text, other.pos, collocation.relation, len(uses), score, uses.examples(examples)))
    return tuple(sorted(links, key=lambda link: -link.count))
