"""Prose in JSX elements that stand inside JavaScript, as in `steps={[<p>Open the door.</p>]}`. Strings are not read."""

import re

from ...analysis.text import Span
from .leaf import read_leaf
from .state import State

_ELEMENT = re.compile(r"[(\[{,:?&>]\s*+(?=<[A-Za-z>])")
_ANGLE = re.compile(r"<")
_LINE = re.compile(r"\S.*")


def read_elements(state: State, start: int, end: int) -> None:
    while before := _ELEMENT.search(state.src, start, end):
        after = _element_end(state, before.end(), end)
        if after:
            lines = [Span(*line.span()) for line in _LINE.finditer(state.src, before.end(), after)]
            read_leaf(state.page, lines, state.kinds[-1])
        start = after or before.end()


def _element_end(state: State, index: int, limit: int) -> int | None:
    depth, name = 0, None
    while angle := _ANGLE.search(state.src, index, limit):
        tag = state.page.lookahead.tag(state.src, angle.start(), limit)
        state.page.lookahead.spend(angle.end() - index, 1)
        index = tag.end if tag else angle.end()
        if tag and name in (None, tag.name):
            name = tag.name
            depth += 0 if tag.is_empty else -1 if tag.is_closing else 1
        if depth <= 0:
            return index if tag else None
    return None
