"""A sentence as the editor sees it: words, single marks and names, and whether a space stands before each."""

import re
from typing import NamedTuple

from ..text import Prose, Span

# Unlike the parser's tokens, "it's" and "1.5" stay whole, and every hyphen is a mark of its own.
_WORD = re.compile(r"\b(?i:e\.?g|i\.?e)\b\.?|\w+(?:(?:['’](?=[^\W\d_])|(?<=\d)[.,](?=\d))\w+)*|\S")


class Word(NamedTuple):
    text: str
    start: int
    glued: bool  # No space before it.
    is_name: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def is_mark(self) -> bool:
        return not self.is_name and len(self.text) == 1 and not self.text.isalnum()


def words_of(prose: Prose) -> list[Word]:
    text, words, done = prose.text, [], 0

    def add(start: int, end: int, is_name: bool) -> None:
        words.append(Word(text[start:end], start, start > 0 and not text[start - 1].isspace(), is_name))

    for name in (*prose.names, Span(len(text), len(text))):
        for found in _WORD.finditer(text, done, name.start):
            add(*found.span(), False)
        if name.end > name.start:
            add(*name, True)
        done = name.end
    return words
