"""Puts one name in the place of another, and mends its ending, its capitals and the "a" or "an" before it."""

import re

from ..english.inflection import cased_like, indefinite_article, inflect, plural
from ..english.sounds import article_for
from ..english.words import FUNCTION_WORDS
from ..text import Edit, Prose, Span

_ARTICLE = re.compile(r"""(?:(?<![\w-])an?|(?:^|(?<=[.:!?(] )|(?<=\())A[Nn]?)(?= ["'“‘(]?$)""")
_LAST_WORD = re.compile(r"[^\s-]+$")
_OPENING = re.compile(r"\W*|.*: ")


def inflected(name: str, tag: str) -> str:
    """A verb changes its first word, as in "logs in", and a noun its last, or the one before "of"."""
    if tag.startswith("VB"):
        first, space, rest = name.partition(" ")
        return inflect(first, tag) + space + rest
    front, of, rest = name.partition(" of ")
    last = _LAST_WORD.search(front)
    if tag not in ("NNS", "NNPS") or not last:
        return name
    is_plain = last[0].isalpha() and last[0][1:].islower()
    word = inflect(last[0], "NNS") if is_plain else last[0] + "s" if last[0].isupper() else plural(last[0])
    return front[: last.start()] + word + of + rest


def _cased(new: str, here: str, usual: str, opens: bool, is_title: bool) -> str:
    """`usual` has the capitals that the old name has anywhere. Only those that the place adds are passed on."""
    if here.isupper() and not usual.isupper():
        return new.upper()
    added = [mine[0].isupper() for mine, own in zip(here.split(), usual.split(), strict=False) if own[0].islower()]
    words = new.split(" ")
    if is_title or (all(added) and len(added) > opens):
        return " ".join(
            word.capitalize() if word.islower() and not (place and word in FUNCTION_WORDS) else word
            for place, word in enumerate(words)
        )
    has_capital = here[0].isupper() and (opens or usual[0].islower())
    return cased_like(new, "A") if has_capital and words[0].islower() else new


def _is_title(text: str, span: Span) -> bool:
    words = {*re.findall(r"(?<= )[A-Za-z][a-z]+\b", f"{text[: span.start]}.{text[span.end :]}")} - FUNCTION_WORDS
    return bool(words) and not text.endswith(".") and all(word[0].isupper() for word in words)


def renamed(prose: Prose, span: Span, tag: str, usual: str, new: str) -> tuple[Edit, ...]:
    """`tag` is the form that the old name has here. `usual` and `new` are the dictionary forms of the two."""
    here, before = prose.at(span), prose.text[: span.start]
    is_title = _is_title(prose.text, span) and here[0].isupper()
    text = _cased(inflected(new, tag), here, usual, bool(_OPENING.fullmatch(before)), is_title)
    edits = [Edit(span, text)] if text != here else []
    article = _ARTICLE.search(before)
    if edits and article and not any(name.overlaps(Span(*article.span())) for name in prose.names):
        wanted = cased_like(article_for(text) or indefinite_article(text), article[0][0])
        if wanted.lower() != article[0].lower():
            edits.insert(0, Edit(Span(*article.span()), wanted))
    return tuple(edits)
