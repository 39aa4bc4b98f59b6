"""What a Word file says, as one text: a line for each paragraph, and a last line that tells how each is set.

Places in it are the paragraph's number and the character's, and like any source it is all that reading depends on.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import msgspec

from ...analysis.text import Kind
from ..limits import ReadError
from ..prose.builder import IMAGE, UNNAMED, VARIABLE
from ..prose.placeholders import FORMULA

BREAK = "break"  # A line break or a tab.
DESCRIPTION = "description"  # A space, and then a picture's alternative text.
STAND_INS = (IMAGE, FORMULA, VARIABLE, UNNAMED)  # The roles of things that have no text.


class Look(NamedTuple):
    role: str = ""  # Empty for prose. Otherwise one of those above, or what kind of name it is.
    is_bold: bool = False
    is_italic: bool = False
    link: str = ""


class Block(msgspec.Struct, omit_defaults=True):
    """How one paragraph is set."""

    kind: Kind = Kind.PARAGRAPH
    level: int = 0
    is_code: bool = False
    item: tuple[str, int, bool] | None = None  # Its numbering (empty in an item's later paragraph), depth and order.
    cell: tuple[int, int, int] | None = None  # Table, row and column.
    goes_on: bool = False  # Its paragraph mark is a tracked deletion.
    problem: str = ""
    pieces: list[tuple[int, Look]] = []  # Each with its length.


def transcript(lines: Sequence[str], blocks: Sequence[Block]) -> str:
    return "\n".join([*lines, msgspec.json.encode(blocks).decode()])


def blocks_of(source: str) -> Iterator[tuple[Block, int, int]]:
    """Each with the start and the end of its line."""
    *lines, last = source.split("\n")
    try:
        blocks = msgspec.json.decode(last, type=list[Block])
    except (msgspec.DecodeError, UnicodeError):
        raise ReadError("a Word file cannot be read from an editor's text") from None
    start = 0
    for line, block in zip(lines, blocks, strict=False):
        yield block, start, start + len(line)
        start += len(line) + 1
