"""Lines of a hover, as Markdown or as plain text. The manual's words stay words in both."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...reports.plain import harmless

_SPECIAL = re.compile(r"[\\`*_\[\]<>&~|$#!]|:(?=//)|(?<=www)\.|@|^[-+=]|(?<=^\d)[.)]|(?<=^\d\d)[.)]")


@dataclass(frozen=True, slots=True)
class Bold:
    text: str


@dataclass(frozen=True, slots=True)
class Link:
    text: str
    uri: str


Piece = str | Bold | Link


@dataclass(frozen=True, slots=True)
class Item:
    """A line of a list."""

    pieces: Sequence[Piece]


Line = Sequence[Piece] | Item


def markdown(lines: Iterable[Line]) -> str:
    text, was_item = "", False
    for line in lines:
        is_item = isinstance(line, Item)
        if text:
            text += "\n" if is_item and was_item else "\n\n" if is_item or was_item else "  \n"
        text += "- " * is_item + "".join(map(_marked, line.pieces if isinstance(line, Item) else line))
        was_item = is_item
    return text


def plain(lines: Iterable[Line]) -> str:
    return "\n".join("- " + _bare(line.pieces) if isinstance(line, Item) else _bare(line) for line in lines)


def _bare(pieces: Iterable[Piece]) -> str:
    return "".join(harmless(piece if isinstance(piece, str) else piece.text) for piece in pieces)


def _marked(piece: Piece) -> str:
    text = _SPECIAL.sub(r"\\\g<0>", _bare([piece]))
    if isinstance(piece, Link):
        return f"[{text}]({piece.uri.translate({ord(c): f'%{ord(c):02X}' for c in ' ()<>'})})"
    return f"**{text}**" if isinstance(piece, Bold) else text
