"""The modifier and modifiee pairs of a parse. The preposition is part of the relation."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..parser.parse import ROOT, Arc, Parse, Token
from .trees import NAME, Tokens

DEFINITE = 0.7  # Less likely arcs are wrong about as often as right, and give the sentence multiple parses.
CLOSE = 0.1  # A rival reading needs this much.

# Relations with no preposition are in capitals, as in the paper, so that they cannot clash with one.
SUBJECT, PASSIVE, STATE, OBJECT, RECIPIENT = "SUBJ", "PASSIVE", "STATE", "OBJ", "RECIPIENT"
DIRECT, CLAUSE, PARALLEL = "DIRECT", "CLAUSE", "PARALLEL"
_BARE = {
    **dict.fromkeys(("nsubj", "csubj", "nsubj:outer"), SUBJECT),
    **dict.fromkeys(("nsubj:pass", "csubj:pass"), PASSIVE),
    **dict.fromkeys(("advcl", "acl", "acl:relcl", "ccomp", "xcomp", "parataxis", "advcl:relcl"), CLAUSE),
    **dict.fromkeys(("conj", "list"), PARALLEL),
    "obj": OBJECT,
    "iobj": RECIPIENT,
}
_MARKED = frozenset({"obl", "obl:agent", "nmod", "advcl", "acl", "xcomp", "ccomp"})


class Lemma(NamedTuple):
    text: str
    pos: str


class Collocation(NamedTuple):
    modifier: Lemma
    relation: str
    modifiee: Lemma


_shared_lemma = lru_cache(maxsize=30_000)(Lemma)  # The same few thousand are built over and over.


def lemma_of(token: Token) -> Lemma:
    """Capitals make the tagger waver between noun and proper noun, so the store has one class for both."""
    return _shared_lemma(NAME if token.is_name else token.lemma, "NOUN" if token.pos == "PROPN" else token.pos)


def markers(tokens: Tokens) -> dict[int, str]:
    """The preposition, "to" or conjunction that introduces each phrase, by the phrase's head."""
    found: dict[int, str] = {}
    for index, token in enumerate(tokens):
        head = tokens[token.modifiee].modifiee if token.relation == "fixed" else token.modifiee
        introduces = token.relation in ("case", "mark") or (token.relation == "fixed" and head in found)
        if introduces and index < head:
            found[head] = f"{found[head]} {token.lower}" if head in found else token.lower
    return found


def relation_for(tokens: Tokens, arc: Arc, marker: str | None) -> str:
    if marker and arc.relation in _MARKED:
        return marker
    relation = _BARE.get(arc.relation, DIRECT)
    return STATE if relation == SUBJECT and tokens[arc.modifiee].pos != "VERB" else relation


def relation_of(parse: Parse, index: int) -> str:
    token = parse.tokens[index]
    return relation_for(parse.tokens, Arc(token.modifiee, token.relation, 1.0), markers(parse.tokens).get(index))


def close_arcs(token: Token) -> tuple[Arc, ...]:
    """The token's rival arcs; none if its modifiee is definite."""
    arcs = token.arc_candidates
    if not arcs or any(arc.modifiee == token.modifiee and arc.probability >= DEFINITE for arc in arcs):
        return ()
    return tuple(arc for arc in arcs if arc.probability >= CLOSE or arc.modifiee == token.modifiee)


def is_multiple(parse: Parse) -> bool:
    return any(len(close_arcs(token)) > 1 for token in parse.tokens if token.is_content)


def collocations(parse: Parse) -> Iterator[tuple[Collocation, int, int, bool]]:
    """Each collocation of content words or names, with the two tokens and whether it is definite."""
    tokens, marked = parse.tokens, markers(parse.tokens)
    lemmas = [lemma_of(token) if token.is_content or token.is_name else None for token in tokens]
    for index, token in enumerate(tokens):
        if (modifier := lemmas[index]) is None:
            continue
        rivals = close_arcs(token)
        for arc in rivals or (Arc(token.modifiee, token.relation, 1.0),):
            if arc.modifiee != ROOT and (modifiee := lemmas[arc.modifiee]):
                relation = relation_for(tokens, arc, marked.get(index))
                yield Collocation(modifier, relation, modifiee), index, arc.modifiee, not rivals
