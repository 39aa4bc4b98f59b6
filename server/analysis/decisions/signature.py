"""Watanabe's signatures: a sentence's words with the phrases bracketed.

A signature holds no token index, tag or position in a file, so it outlasts the parser and the markup.
"""

import re
from bisect import bisect_left
from dataclasses import dataclass

from ..text import Span

_UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff"  # Kana and Han, where a line can be wrapped inside a word.
_WORD = re.compile(rf"(?=\w)[{_UNSPACED}]|[^\W_{_UNSPACED}]+(?:-[^\W_{_UNSPACED}]+)*")
_ESCAPED = re.compile(r"[\\\[\]{}|]")
_UNPRINTABLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_CLOSING = {"[": "]", "{": "}"}


def key_of(text: str) -> str:
    """The words alone. Case, spacing and punctuation are left out, because they come and go with the markup."""
    return " ".join(_WORD.findall(text)).lower()


def letter_span(text: str, span: Span) -> Span:
    """A span counted in letters and digits, which is the same in all texts with one key."""
    letters = _letters(text)
    return Span(bisect_left(letters, span.start), bisect_left(letters, span.end))


def escape(text: str) -> str:
    return _ESCAPED.sub(r"\\\g<0>", _UNPRINTABLE.sub(" ", text))


def _letters(text: str) -> list[int]:
    return [offset for offset, character in enumerate(text) if character.isalnum()]


@dataclass(frozen=True, slots=True)
class Signature:
    text: str
    phrase: tuple[Span, ...]  # In order and apart. Written in [brackets].
    head: Span | None = None  # The word that the phrase modifies. Written in {braces}.

    @property
    def key(self) -> str:
        return key_of(self.text)

    @property
    def letters(self) -> tuple[Span, ...]:
        return tuple(letter_span(self.text, span) for span in self.phrase)

    def locate(self, text: str) -> tuple[Span, ...]:
        """The phrase in another text with the same key."""
        return tuple(self.carry(span, text) for span in self.phrase)

    def carry(self, span: Span, text: str) -> Span:
        """A span of this text, in another text with the same key. Punctuation alone becomes an empty span."""
        if text == self.text:
            return span
        letters = _letters(text)
        first, last = (min(count, len(letters)) for count in letter_span(self.text, span))
        end = letters[last - 1] + 1 if last else 0
        return Span(letters[first] if first < last else end, end)

    def __str__(self) -> str:
        marked = [(span, "[") for span in self.phrase] + ([(self.head, "{")] if self.head else [])
        parts, done = [], 0
        for (start, end), mark in sorted(marked):
            parts += [escape(self.text[done:start]), mark, escape(self.text[start:end]), _CLOSING[mark]]
            done = end
        return "".join([*parts, escape(self.text[done:])]).strip()

    @classmethod
    def parse(cls, written: str) -> "Signature":
        """The inverse of `str`. Raises ValueError, with a message for the writer."""
        text: list[str] = []
        spans: dict[str, list[Span]] = {"[": [], "{": []}
        opened, start = "", 0
        for piece in re.findall(r"\\?.", written):
            if piece in _CLOSING and not opened:
                opened, start = piece, len(text)
            elif opened and piece == _CLOSING[opened]:
                spans[opened].append(Span(start, len(text)))
                opened = ""
            elif piece in ("[", "]", "{", "}"):
                raise ValueError(f'"{piece}" is out of place; write "\\{piece}" if it belongs to the sentence')
            else:
                text.append(piece[-1])
        if opened:
            raise ValueError(f'"{opened}" is never closed')
        if len(spans["{"]) > 1:
            raise ValueError("more than one word is in {braces}")
        return cls("".join(text), tuple(spans["["]), next(iter(spans["{"]), None))
