"""The manual's keywords. If one page has `colour` as code, that word may be a name on other pages too."""

import re
from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import lru_cache

from ..english.words import FUNCTION_WORDS
from ..syntax.trees import Tokens, touches
from ..text import Kind, Prose, Span
from .evidence import ManualView

MAX_STRESSED_WORDS = 3  # A longer run in italics is a title or a remark, and marks no keyword.
_WORD = r"[A-Za-z][A-Za-z\d-]*+"
_IDENTIFIER = re.compile(r"[A-Za-z_][\w-]*")
_PART = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_WHOLE_NAME = re.compile(rf"""["'<\[.:$-]*+({_WORD})(?:\(\d?[a-z]?\)|=.*|["'>\]:]*)""")
_ENTRY = re.compile(rf"{_WORD}(?:(?:, | ?[|/] ?){_WORD})*+(?=:?$| ?[(=\[<]|: | [-–—] )")


class Setting(StrEnum):
    """Where a word stands apart."""

    CODE = "code"  # A whole name: inline code or a label.
    ENTRY = "entry"  # By itself as a term, a cell, a heading or an item, with no capital to make it a title.
    LISTING = "listing"  # A word of a listing or of a longer piece of inline code.
    EMPHASIS = "emphasis"  # By itself in italics or bold.
    PART = "part"  # Inside any of those, in any case: "max", "size" and "maxsize" for MAX_SIZE.


Mark = str


def _mark(place: str, word: str) -> Mark:
    """The place is a setting, or the text of a sentence that emphasises the word."""
    return f"mark\t{place}\t{word}"


def sentence_marks(prose: Prose, kind: Kind, emphasis: Iterable[Span]) -> Iterator[Mark]:
    """The keywords that one copy of a sentence shows. Another copy may have other emphasis."""
    for name in prose.names:
        yield from _name_marks(prose.at(name))
    for span in emphasis:
        words = re.findall(_WORD, prose.at(span))
        if len(words) <= MAX_STRESSED_WORDS:
            yield from (_mark(prose.text, word.lower()) for word in words)
        if len(words) == 1:
            yield _mark(Setting.EMPHASIS, words[0])
    entry = _ENTRY.match(prose.text)
    if entry and (kind is not Kind.PARAGRAPH or entry.end() == len(prose.text)):
        for word in re.findall(_WORD, entry[0]):
            if not word.istitle():
                yield from _word_marks(word, Setting.ENTRY)


def listing_marks(words: Iterable[str]) -> Iterator[Mark]:
    for word in words:
        yield from _word_marks(word, Setting.LISTING)


@lru_cache(maxsize=10_000)
def _name_marks(name: str) -> tuple[Mark, ...]:
    if whole := _WHOLE_NAME.fullmatch(name):
        return *_word_marks(whole[1], Setting.CODE), *listing_marks(_IDENTIFIER.findall(name, whole.end(1)))
    if " " in name and not (name[0].isupper() and name[1].islower()):  # A command, as opposed to a label.
        return tuple(listing_marks(_IDENTIFIER.findall(name)))
    return tuple(mark for word in _IDENTIFIER.findall(name) for mark in _word_marks(word, Setting.PART))


@lru_cache(maxsize=20_000)
def _word_marks(word: str, setting: Setting) -> tuple[Mark, ...]:
    parts = [part.lower() for part in _PART.findall(word)]
    marks = [_mark(Setting.PART, part) for part in {*parts, "".join(parts)} if len(part) > 1]
    return tuple(marks if setting is Setting.PART or "_" in word else [*marks, _mark(setting, word)])


def is_set(manual: ManualView, word: str, *settings: Setting) -> bool:
    """Whether the word, with just these capitals, stands in one of the settings. Parts are in lower case."""
    return any(manual.has_mark(_mark(setting, word)) for setting in settings)


def is_keyword(manual: ManualView, word: str) -> bool:
    """Whether the manual uses the word, with just these capitals, as a keyword somewhere."""
    if is_set(manual, word, Setting.CODE, Setting.ENTRY):
        return True
    return word.lower() not in FUNCTION_WORDS and is_set(manual, word, Setting.LISTING)


def is_emphasised(manual: ManualView, word: str) -> bool:
    """Whether any copy of the sentence being checked has the word in italics or bold. Its rewrites inherit that."""
    return manual.viewer is not None and manual.has_mark(_mark(manual.viewer.text, word.lower()))


def may_be_keyword(manual: ManualView, tokens: Tokens, index: int) -> bool:
    """Whether the token may be a name in this place, although nothing marks it as code."""
    token, whole = tokens[index], hyphenation_at(tokens, index)
    if token.is_name or is_emphasised(manual, token.text) or is_emphasised(manual, whole):
        return True
    if token.lower in FUNCTION_WORDS:
        # With `on` in code somewhere, it is a name in "set it to on." but still English in "on the disk".
        ends_phrase = index + 1 == len(tokens) or tokens[index + 1].text in ".,;:)"
        if not ends_phrase and not (index and tokens[index - 1].lower in ("the", "a", "an")):
            return False
    return is_keyword(manual, token.text) or is_keyword(manual, whole)


def hyphenation_at(tokens: Tokens, index: int) -> str:
    """The whole of "read-only", which is three tokens."""
    first = last = index
    while touches(tokens, first - 2) and touches(tokens, first - 1) and tokens[first - 1].text == "-":
        first -= 2
    while touches(tokens, last) and touches(tokens, last + 1) and tokens[last + 1].text == "-":
        last += 2
    return "".join(token.text for token in tokens[first : last + 1])
