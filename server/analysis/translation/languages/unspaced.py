"""Text without spaces between its words, made ready for a word splitter."""

import re
from typing import NamedTuple

from ...text import Prose, Span

WIDE = "\u3000-\u30ff\u3400-\u9fff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff"
_LOOSE_SPACE = re.compile(rf"(?<=[{WIDE}]) | (?=[{WIDE}])")


class Squeezed(NamedTuple):
    """A sentence less the spaces that line breaks left in it, with one letter for each name."""

    text: str
    origins: tuple[Span, ...]  # Of each character.

    def span(self, start: int, end: int) -> Span:
        return Span(self.origins[start].start, self.origins[end - 1].end)


def squeeze(prose: Prose) -> Squeezed:
    loose = {match.start() for match in _LOOSE_SPACE.finditer(prose.text)}
    names = {name.start: name for name in prose.names}
    letters, origins, offset = [], [], 0
    while offset < len(prose.text):
        span = names.get(offset, Span(offset, offset + 1))
        if offset in names or offset not in loose:
            letters.append("X" if offset in names else prose.text[offset])
            origins.append(span)
        offset = span.end
    return Squeezed("".join(letters), tuple(origins))
