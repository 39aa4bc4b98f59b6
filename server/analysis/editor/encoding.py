"""Words to model inputs. Training and run time share this, so that the model sees the same thing in both."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tokenizers import Tokenizer

from ..text import Kind
from .words import Word

MAX_PIECES = 512  # The encoder's position table.
OPENING, PADDING, CLOSING, NAME_PIECE = 0, 1, 2, 3  # A name takes the unknown piece's place: bytes need none.
PIECES_PER_WORD = 5
SHAPES = 3  # A piece of a word, a name, and a name with no space before it.
# In the order that the weights know them.
KINDS = (Kind.PARAGRAPH, Kind.HEADING, Kind.LIST_ITEM, Kind.TABLE_CELL, Kind.TERM, Kind.DEFINITION, Kind.CAPTION)
_PLAIN_MARKS = str.maketrans({"“": '"', "”": '"', "‘": "'", "’": "'"})


class Encoded(NamedTuple):
    pieces: list[int]
    shapes: list[int]
    kinds: list[int]  # The kind of passage, at every piece.
    firsts: list[int]  # The first piece of the opening mark, of each word, and of the closing mark.
    lasts: list[int]  # The last piece, which tells a word's form.


class PieceEncoder:
    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer
        self._pieces = lru_cache(maxsize=20_000)(self._split)

    def _split(self, text: str, glued: bool) -> list[int]:
        spelled = " " * (not glued) + text.translate(_PLAIN_MARKS).encode(errors="replace").decode()
        pieces: list[int] = self._tokenizer.encode(spelled, add_special_tokens=False).ids
        return pieces if len(pieces) <= PIECES_PER_WORD else pieces[: PIECES_PER_WORD - 1] + pieces[-1:]

    def encode(self, words: Sequence[Word], kind: Kind) -> Encoded:
        """The caller sees to it that there are no more than MAX_PIECES."""
        pieces, shapes, firsts, lasts = [OPENING], [0], [0], [0]
        for word in words:
            split = [NAME_PIECE] if word.is_name else self._pieces(word.text, word.glued)
            firsts.append(len(pieces))
            pieces += split
            shapes += [word.is_name * (1 + word.glued)] * len(split)
            lasts.append(len(pieces) - 1)
        end = len(pieces)
        return Encoded([*pieces, CLOSING], [*shapes, 0], [KINDS.index(kind)] * (end + 1), [*firsts, end], [*lasts, end])
