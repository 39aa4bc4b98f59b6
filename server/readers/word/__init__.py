"""Word files. `package` opens one, `stories` finds its text, and `review` writes comments and tracked changes.

A package has no source text, so its transcript stands in for one: a line for each paragraph.
"""

from ...analysis.layout import Cell
from ...analysis.text import Edit, Kind, Span
from ..document import Document, Sentence, Syntax
from ..prose.builder import Builder
from ..prose.outline import Frame, List
from ..prose.passage import Passage
from ..scanning.values import read_description
from .transcript import BREAK, DESCRIPTION, STAND_INS, Block, Look, blocks_of


def read(source: str, format: str) -> Document:
    builder = Builder(source, Syntax.TEXT)
    builder.unknown(0)  # No fix is safe to make unseen: each goes into a copy, for the writer to accept.
    places, goes_on = _Places(builder), False
    for block, start, end in blocks_of(source):
        if block.problem:
            builder.problem(start, block.problem)
        if block.is_code:
            builder.code(source[start:end])
        elif start < end:
            if not goes_on:
                builder.outline.frames = places.frames(block)
                builder.begin(block.kind, level=block.level)
            _read_pieces(builder, block, start)
        goes_on = block.goes_on and not block.is_code and (goes_on or start < end)
    return builder.finish(format)


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    return None


def _read_pieces(builder: Builder, block: Block, start: int) -> None:
    before = Look()
    marks: dict[str, tuple[tuple[Passage, int], int]] = {}  # Where bold, italics or a link began.
    for length, look in (*block.pieces, (0, Look())):
        end = start + length
        if before.is_bold and not look.is_bold:
            builder.bold(*marks["bold"], start)
        if before.is_italic and not look.is_italic:
            builder.emphasis(marks["italic"][0])
        if before.link not in ("", look.link):
            builder.link(marks["link"][0], before.link.removeprefix("#"), "ref" if before.link[0] == "#" else "")
        changes = {"bold": not before.is_bold, "italic": not before.is_italic, "link": before.link != look.link}
        marks |= {key: (builder.mark(), start) for key, may_start in changes.items() if may_start}
        if look.role == BREAK:
            builder.line_break(start, end)
        elif look.role == DESCRIPTION:
            read_description(builder, [Span(start + 1, end)])
        elif look.role in STAND_INS:
            builder.name(look.role, start, end)
        elif look.role:
            _read_name(builder, start, end, look.role)
        else:
            builder.text(start, end)
        start, before = end, look


def _read_name(builder: Builder, start: int, end: int, role: str) -> None:
    """A double click in Word selects the space after a word, so that often has the name's style."""
    text = builder.source[start:end]
    last = start + len(text.rstrip())
    first = min(end - len(text.lstrip()), last)
    builder.text(start, first)
    if first < last:
        builder.name(text, first, last, role)
    builder.text(last, end)


class _Places:
    """Word has no element for a list: paragraphs that share a numbering and a depth make one."""

    def __init__(self, builder: Builder) -> None:
        self._outline = builder.outline
        self._lists: dict[int, tuple[str, List]] = {}  # The open ones, by depth.
        self._tables: dict[int, int] = {}
        self._cell: tuple[int, int, int] | None = None

    def frames(self, block: Block) -> tuple[Frame, ...]:
        frames: list[Frame] = []
        if block.kind is Kind.HEADING or block.cell != self._cell:
            self._lists.clear()
        self._cell = block.cell
        if block.cell:
            table, row, column = block.cell
            if table not in self._tables:
                self._tables[table] = self._outline.new_table().number
            frames.append(Cell(self._tables[table], row, column))
        if block.item is None:  # Steps go on counting after a picture or a note, and bullets start afresh.
            self._lists = {depth: each for depth, each in self._lists.items() if each[1].is_ordered}
            return tuple(frames)
        numbering, depth, is_ordered = block.item
        self._lists = {outer: each for outer, each in self._lists.items() if outer <= depth}
        if depth not in self._lists or numbering not in ("", self._lists[depth][0]):
            self._lists[depth] = numbering, self._outline.new_list(is_ordered)
        if numbering:
            self._lists[depth][1].next_item()
        return (*frames, *(self._lists[outer][1].last_item() for outer in sorted(self._lists)))
