"""The paper's Table 3: how the manual uses one word."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from heapq import nsmallest

from ..english.inflection import plural
from ..english.messages import pos_name, relation_name
from ..findings import Evidence
from ..parser.parse import CONTENT_POS, ROOT, Token
from ..parser.tokenizer import tokenize
from ..syntax.breaks import is_broken
from ..syntax.collocations import Lemma, lemma_of, relation_of
from ..syntax.whole_words import JOINT, usual_spelling, whole_words
from ..text import Prose
from .evidence import ManualView, Uses
from .record import Record
from .selection import second_layer

__all__ = ["Link", "PosUse", "Usage", "pos_name", "relation_name", "relation_of", "usage_of"]

STORED_POS = tuple(sorted(CONTENT_POS - {"PROPN"}))
_SELECTED_UP_TO = 10  # With this many definite uses of a link, its ambiguous ones are not worth resolving.
_SPELLING_SAMPLE = 9  # Each of these sentences has its parse unpacked.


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
    parts = [word[start:end].lower() for start, end in tokenize(Prose(word))]
    if len(parts) > 2 and " " not in word and JOINT.search(word):
        return _usage_of_joined(word.lower(), manual.phrase(parts[:-1]), rows, examples)
    lemma = lemma_for(word, manual)
    every = ((pos, _alone(lemma, manual.lemma(Lemma(lemma, pos)), 0)) for pos in STORED_POS)
    uses = sorted(((pos, found) for pos, found in every if found), key=lambda use: -len(use[1]))
    by_pos = tuple(PosUse(pos, len(found), found.examples(examples)) for pos, found in uses)
    modifiers, modifiees = (_links(lemma, manual, rows, examples, modifiers=side) for side in (True, False))
    shown = _spelled(lemma, uses[0][1], 0) if uses else lemma
    return Usage(shown, sum(use.count for use in by_pos), by_pos, modifiers, modifiees)


def _links(lemma: str, manual: ManualView, rows: int, examples: int, *, modifiers: bool) -> tuple[Link, ...]:
    sizes = {
        each: 10 * len(manual.identical(each)) + len(manual.identical(each, definite=False))
        for pos in STORED_POS
        for each in manual.store.links.around(Lemma(lemma, pos), modifiers=modifiers)
    }
    own, links, joined = int(modifiers), [], _Partners()
    for _, collocation in nsmallest(rows, ((-size, each) for each, size in sizes.items() if size)):
        uses: Uses = manual.identical(collocation)
        if len(uses) < _SELECTED_UP_TO:
            uses |= second_layer(manual, manual.identical(collocation, definite=False))
        other = collocation.modifier if modifiers else collocation.modifiee
        uses = _alone(lemma, uses, own)
        for record, places in uses:
            if partner := _larger_word(other.text, record, places[1 - own]):
                joined.add(record, record.parse.tokens[places[own]], partner, collocation.relation)
        if uses := _alone(other.text, uses, 1 - own):
            shown, score = _named(other.text, uses, 1 - own), round(manual.score(collocation), 1)
            links.append(Link(shown, other.pos, collocation.relation, len(uses), score, uses.examples(examples)))
    return tuple(sorted([*links, *joined.links(examples)], key=lambda link: -link.count)[:rows])


def _larger_word(lemma: str, record: Record, index: int) -> Token | None:
    """The word that a token is a part of, as "time" is of "real-time"."""
    text, stem = record.prose.text, re.escape(lemma[:2])
    if ("-" not in text and "/" not in text) or not re.search(rf"(?i)[-/]{stem}|\b{stem}\w*[-/]", text):
        return None  # Most parses need not be unpacked.
    token = record.parse.tokens[index]
    word = next(word for word in whole_words(record.parse).tokens if word.span.overlaps(token.span))
    return word if word.text != token.text else None


def _alone(lemma: str, uses: Uses, place: int) -> Uses:
    return uses.where(lambda record, places: not _larger_word(lemma, record, places[place]))


def _spelled(lemma: str, uses: Uses, place: int) -> str:
    """With the capitals that the manual gives it: "Pi", "non-RTK"."""
    sample = nsmallest(_SPELLING_SAMPLE, uses, key=lambda use: use[0].rank)
    return usual_spelling(record.parse.tokens[at[place]] for record, at in sample)


def _named(lemma: str, uses: Uses, place: int) -> str:
    """The whole name, if the word always ends one: "Raspberry Pi"."""
    names = set()
    for record, at in nsmallest(_SPELLING_SAMPLE, uses, key=lambda use: use[0].rank):
        tokens, first = record.parse.tokens, at[place]
        while first and first - 1 not in at and tokens[first - 1].pos == tokens[first].pos == "PROPN":
            first -= 1
        names.add(tuple(token.text for token in tokens[first : at[place]]))
    return " ".join([*(names.pop() if len(names) == 1 else ()), _spelled(lemma, uses, place)])


def _usage_of_joined(word: str, candidates: Uses, rows: int, examples: int) -> Usage:
    """The store knows only the parts of such a word, so its sentences are read again."""
    parses = [(record, whole_words(record.parse)) for record, _ in candidates if not is_broken(record.parse)]
    lemmas = Counter(token.lemma for _, parse in parses for token in parse.tokens if word in (token.lower, token.lemma))
    lemma = min(lemmas, key=lambda lemma: (lemma != word, -lemmas[lemma], lemma), default=word)
    by_pos: dict[str, dict[Record, tuple[Token, ...]]] = defaultdict(dict)
    modifiers, modifiees = _Partners(), _Partners()
    for record, parse in parses:
        for index, token in enumerate(parse.tokens):
            head = parse.tokens[token.modifiee] if token.modifiee != ROOT else None
            if token.lemma == lemma:
                by_pos[lemma_of(token).pos][record] = (token,)
                if head and head.is_content:
                    modifiees.add(record, token, head, relation_of(parse, index))
            elif head and head.lemma == lemma and token.is_content:
                modifiers.add(record, head, token, relation_of(parse, index))
    uses = [PosUse(pos, len(found), _examples(found, examples)) for pos, found in sorted(by_pos.items())]
    shown = usual_spelling(token for found in by_pos.values() for (token,) in found.values()) if uses else word
    ranked = tuple(sorted(uses, key=lambda use: -use.count))
    links = modifiers.links(examples)[:rows], modifiees.links(examples)[:rows]
    return Usage(shown, sum(use.count for use in uses), ranked, *links)


class _Partners:
    """The words that one word is linked to, where either is made of several tokens."""

    def __init__(self) -> None:
        self._uses: dict[tuple[Lemma, str], dict[Record, tuple[Token, ...]]] = defaultdict(dict)

    def add(self, record: Record, word: Token, partner: Token, relation: str) -> None:
        self._uses[lemma_of(partner), relation][record] = partner, word

    def links(self, examples: int) -> tuple[Link, ...]:
        links = []
        for ((_, pos), relation), uses in sorted(self._uses.items(), key=lambda item: (-len(item[1]), item[0])):
            shown = usual_spelling(partner for partner, _ in uses.values())
            links.append(Link(shown, pos, relation, len(uses), float(len(uses)), _examples(uses, examples)))
        return tuple(links)


def _examples(uses: dict[Record, tuple[Token, ...]], count: int) -> tuple[Evidence, ...]:
    best = nsmallest(count, uses, key=lambda record: record.rank)
    return tuple(Evidence(record.prose, tuple(sorted(token.span for token in uses[record]))) for record in best)
