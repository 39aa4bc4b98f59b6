"""The headings and links of a notebook's Markdown cells."""

import json
from contextlib import suppress
from dataclasses import replace

from ..embedded.notebook import markdown_cells
from ..limits import ReadError
from . import markdown, slugs
from .parts import Scan


def scan(source: str) -> Scan:
    try:
        found = markdown.scan(_as_markdown(source))
    except ReadError:
        return Scan()

    def title(words: str) -> str:
        with suppress(ValueError):
            words = json.loads(f'"{words}"', strict=False)
        return found.title(words)

    return replace(found, sluggers=(slugs.JUPYTER, *found.sluggers), title=title)


def _as_markdown(source: str) -> str:
    """The cells' text, each character in its place, with blank lines in place of the JSON around it."""
    pieces, done = [], 0
    for text, start, end in (run for cell in markdown_cells(source) for run in cell):
        if text == '"':  # The quote stays next to the value, as in href="#a".
            pieces += [_blank(start - done), ' "' if source[start - 1] == "=" else '" ']
        else:
            pieces += [_blank(start - done), _blank(end - start) if text == "\n" else source[start:end]]
        done = end
    return "".join(pieces)


def _blank(length: int) -> str:
    return "\n" * length if length < 3 else f"\n{' ' * (length - 2)}\n"
