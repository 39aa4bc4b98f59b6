"""Questions about the shape of one parse."""

from collections.abc import Sequence

from ..english.words import DEFINITE
from ..parser.parse import ROOT, Token
from ..text import Span

Tokens = Sequence[Token]
NOUNS = ("NOUN", "PROPN")
NAME = "\0"  # Stands for any opaque name in a phrase.


def plain_words(tokens: Tokens) -> tuple[str, ...]:
    return tuple(NAME if token.is_name else token.text.lower() for token in tokens)


def is_definite(tokens: Tokens, noun: int) -> bool:
    """Whether the noun names something that the reader can already pick out."""
    openers = (tokens[index] for index in children(tokens, noun, "det", "det:predet", "nmod:poss"))
    return any(opener.relation == "nmod:poss" or opener.lower in DEFINITE for opener in openers)


def children(tokens: Tokens, index: int, *relations: str) -> list[int]:
    """The token's modifiers, with one of the relations if any are given."""
    return [i for i, t in enumerate(tokens) if t.modifiee == index and (not relations or t.relation in relations)]


def ancestors(tokens: Tokens, index: int) -> list[int]:
    chain: list[int] = []
    while (index := tokens[index].modifiee) != ROOT and index not in chain:
        chain.append(index)
    return chain


def extent(tokens: Tokens, index: int) -> range:
    """The tokens of the phrase that this token heads, without punctuation at its edges."""
    inside = [i for i, t in enumerate(tokens) if i == index or (t.pos != "PUNCT" and index in ancestors(tokens, i))]
    return range(inside[0], inside[-1] + 1)


def span_of(tokens: Tokens, first: int, last: int) -> Span:
    return Span(tokens[first].start, tokens[last].end)


def touches(tokens: Tokens, left: int) -> bool:
    """Whether this token and the next have no space between them."""
    return 0 <= left < len(tokens) - 1 and tokens[left].end == tokens[left + 1].start


def is_joined(tokens: Tokens, index: int) -> bool:
    """Whether the token is part of something larger, such as "read/write", "long-term" or "file(s)"."""
    return any(
        touches(tokens, left) and tokens[other].text not in marks
        for left, other, marks in ((index - 1, index - 1, "([\"'“‘—"), (index, index + 1, ".,;:!?)]\"'”’—"))
    )


def is_label(tokens: Tokens, index: int) -> bool:
    """A name, or a word whose capitals do not come from starting the sentence."""
    token = tokens[index]
    if token.is_name or any(character.isupper() for character in token.text[1:]):
        return True
    return token.text[0].isupper() and index > 0 and tokens[index - 1].text not in (":", "(", '"', "-", "–", "—")


def is_quoted(tokens: Tokens, index: int) -> bool:
    return sum(token.text in ('"', "“", "”") for token in tokens[:index]) % 2 == 1


def is_plural(token: Token) -> bool:
    return token.tag in ("NNS", "NNPS")


def is_finite(tokens: Tokens, index: int) -> bool:
    """Whether the word heads a clause with a tense, or an imperative. Manuals seldom use the past tense."""
    verbs = [index, *children(tokens, index, "aux", "aux:pass", "cop")]
    return any(
        tokens[verb].tag in ("VBZ", "VBP", "MD", "VB") or tokens[verb].lower in ("was", "were") for verb in verbs
    )


def is_bracketed(tokens: Tokens, index: int) -> bool:
    return sum((token.text in ("(", "[")) - (token.text in (")", "]")) for token in tokens[:index]) > 0
