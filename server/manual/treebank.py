"""Parses a CoNLL-U file as one manual, with the tokens that it gives. Its own annotation is never read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..analysis.discourse import Discourse
from ..analysis.parser.neural import NeuralParser
from ..analysis.parser.parse import MAX_TOKENS, UNFORCED, Forced, Parse
from ..analysis.text import Prose, Span
from .runtime.garbage import rare_collection
from .runtime.progress import CHECKING, PARSING, Progress
from .settings.inputs import InputError, read_text

MAX_BYTES = 256 << 20  # More than ten times the largest English treebank.
COLUMNS = 10
ID, FORM, MISC = 0, 1, 9

_OTHER_ID = re.compile(r"([0-9]{1,9})([-.])([0-9]{1,9})")  # A multiword token, or an empty node.


@dataclass(frozen=True, slots=True)
class Block:
    line: int
    rows: tuple[str, ...]  # As they are in the file, with the comments.
    prose: Prose
    spans: tuple[Span, ...]  # One for each word.
    fault: str = ""


def read_treebank(path: Path) -> list[Block]:
    """Raises InputError."""
    blocks: list[Block] = []
    rows: list[str] = []
    for number, row in enumerate([*read_text(path, MAX_BYTES).split("\n"), ""], 1):
        if row.strip():
            rows.append(row)
        elif rows:
            blocks.append(_block(number - len(rows), rows))
            rows = []
    if not any(block.spans for block in blocks):
        faults = (f": line {block.line}: {block.fault}" for block in blocks if block.fault)
        raise InputError(path, f"has no sentence in CoNLL-U{next(faults, '')}")
    return blocks


def parse_blocks(blocks: Sequence[Block], with_discourse: bool, progress: Progress) -> list[Parse | None]:
    """One for each block, and None where it has no words."""
    parser = _GivenTokens()
    parses: dict[tuple[Prose, tuple[Span, ...]], Parse] = {}
    with rare_collection():
        for done, block in enumerate(blocks, 1):
            if block.spans and (block.prose, block.spans) not in parses:
                parses[block.prose, block.spans] = parser.model.parse_tokens(block.prose, block.spans)
                parser.spans.setdefault(block.prose, block.spans)
            progress(PARSING, done, len(blocks))
        if with_discourse:
            discourse = Discourse(parser)
            for prose, spans in parser.spans.items():
                discourse.add(prose, parses[prose, spans])
            for done, (prose, spans) in enumerate(parser.spans.items(), 1):
                parses[prose, spans] = discourse.selected(prose)
                progress(CHECKING, done, len(parser.spans))
    return [parses.get((block.prose, block.spans)) for block in blocks]


class _GivenTokens:
    """A parser that keeps the file's tokens when selection has a sentence parsed again."""

    def __init__(self) -> None:
        self.model = NeuralParser()
        self.spans: dict[Prose, tuple[Span, ...]] = {}

    def parse(self, prose: Prose, forced: Forced = UNFORCED) -> Parse:
        if prose in self.spans:
            return self.model.parse_tokens(prose, self.spans[prose], forced)
        return self.model.parse(prose, forced)


def _block(line: int, rows: list[str]) -> Block:
    try:
        return Block(line, tuple(rows), *_words(rows))
    except ValueError as error:
        return Block(line, tuple(rows), Prose(""), (), str(error))


def _words(rows: list[str]) -> tuple[Prose, tuple[Span, ...]]:
    text = ""
    spans: list[Span] = []
    joined_until, joined_misc = 0, ""
    for row in rows:
        if row.startswith("#"):
            continue
        cells = row.rstrip().split("\t")
        if len(cells) != COLUMNS or not cells[FORM].strip():
            raise ValueError(f"each row needs {COLUMNS} columns, with tabs between them")
        if other := _OTHER_ID.fullmatch(cells[ID]):
            if other[2] == "-":
                joined_until, joined_misc = int(other[3]), cells[MISC]
            continue
        if cells[ID] != str(len(spans) + 1):
            raise ValueError(f"word {len(spans) + 1} is missing or out of order")
        if len(spans) == MAX_TOKENS:
            raise ValueError(f"it is longer than the limit of {MAX_TOKENS} words and punctuation marks")
        spans.append(Span(len(text), len(text) + len(cells[FORM])))
        misc = joined_misc if len(spans) == joined_until else cells[MISC]
        is_joined = len(spans) < joined_until or "SpaceAfter=No" in misc.split("|")
        text += cells[FORM] + ("" if is_joined else " ")
    return Prose(text.rstrip(" ")), tuple(spans)
