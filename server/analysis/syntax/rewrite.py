"""Edits to a sentence that keep its spacing, capitals and a/an right."""

from collections.abc import Callable
from dataclasses import dataclass

from ..english.inflection import cased_like, indefinite_article
from ..parser.parse import Parse
from ..text import Edit, Prose, Span
from .trees import Tokens, span_of

Edits = tuple[Edit, ...]


@dataclass(frozen=True, slots=True)
class Rewrite:
    """A fix that has yet to be re-parsed."""

    title: str
    edits: Edits
    safe: bool = False
    reads_as_intended: Callable[[Parse], bool] | None = None


def _article_before(tokens: Tokens, index: int, word: str) -> Edits:
    if index == 0 or (before := tokens[index - 1]).lower not in ("a", "an") or before.pos != "DET":
        return ()
    article = cased_like(indefinite_article(word), before.text[0])
    return (Edit(before.span, article),) if article != before.text else ()


def capitalised(tokens: Tokens, index: int) -> Edits:
    token = tokens[index]
    return (Edit(token.span, cased_like(token.text, "A")),) if token.text.islower() and not token.is_name else ()


def lowered(tokens: Tokens, index: int) -> Edits:
    token = tokens[index]
    keeps_capital = token.pos == "PROPN" or token.text == "I" or not token.text.istitle() or token.is_name
    return () if keeps_capital else (Edit(token.span, token.lower),)


def insert(tokens: Tokens, index: int, words: str) -> Edits:
    """Put words before a token."""
    token = tokens[index]
    if words in ("a", "an"):
        words = indefinite_article(token.text)
    if index == 0:
        return Edit(Span(token.start, token.start), cased_like(words, token.text[0]) + " "), *lowered(tokens, 0)
    before = tokens[index - 1]
    # Before a comma or a full stop, the space goes in front of the new word.
    if before.end == token.start and not token.text[0].isalnum() and not token.is_name:
        return (Edit(Span(before.end, before.end), " " + words),)
    return *_article_before(tokens, index, words), Edit(Span(token.start, token.start), words + " ")


def delete(tokens: Tokens, index: int) -> Edits:
    token = tokens[index]
    if index + 1 < len(tokens) and (after := tokens[index + 1]).start > token.end:
        if index == 0:
            return Edit(Span(token.start, after.start), ""), *capitalised(tokens, 1)
        if tokens[index - 1].end == token.start:
            return (Edit(Span(token.start, after.start), ""),)
    article = _article_before(tokens, index, tokens[index + 1].text) if index + 1 < len(tokens) else ()
    return *article, Edit(Span(tokens[index - 1].end if index else token.start, token.end), "")


def substitute(prose: Prose, tokens: Tokens, first: int, last: int, words: str) -> Edits:
    span = span_of(tokens, first, last)
    words = cased_like(words, prose.at(span)) if words.islower() else words
    return *_article_before(tokens, first, words), Edit(span, words)
