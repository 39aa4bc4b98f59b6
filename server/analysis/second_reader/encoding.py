"""Words to model inputs. Training and run time share this, so that the model sees the same thing in both."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tokenizers import Tokenizer

from ..parser.encoding import MAX_PIECES, NAME, Word
from ..parser.parse import Token

OPENING, PADDING, CLOSING, NAME_PIECE = 0, 1, 2, 3  # A name takes the unknown piece's place: bytes need none.
PIECES_PER_WORD = 5
_PLAIN_MARKS = str.maketrans({"“": '"', "”": '"', "‘": "'", "’": "'"})


class Encoded(NamedTuple):
    pieces: list[int]
    firsts: list[int]  # The first piece of the opening mark, and of each word.
    lasts: list[int]  # The last piece, which tells a word's form.


def words_of(tokens: Sequence[Token]) -> tuple[Word, ...]:
    return tuple(
        Word(NAME if token.is_name else token.text, index > 0 and tokens[index - 1].end == token.start)
        for index, token in enumerate(tokens)
    )


def spelled(word: Word) -> str:
    """What the vocabulary is asked for: a space is part of the piece after it."""
    return " " * (not word.glued) + word.text.translate(_PLAIN_MARKS).encode(errors="replace").decode()


class PieceEncoder:
    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer
        self._pieces = lru_cache(maxsize=20_000)(self._split)

    def _split(self, word: Word) -> list[int]:
        if word.text == NAME:
            return [NAME_PIECE]
        pieces: list[int] = self._tokenizer.encode(spelled(word), add_special_tokens=False).ids
        return pieces if len(pieces) <= PIECES_PER_WORD else pieces[: PIECES_PER_WORD - 1] + pieces[-1:]

    def encode(self, words: Sequence[Word]) -> Encoded:
        split = [self._pieces(word) for word in words]
        if sum(map(len, split)) > MAX_PIECES - 2:
            split = [pieces[:1] for pieces in split]
        encoded = Encoded([OPENING], [0], [0])
        for pieces in split:
            encoded.firsts.append(len(encoded.pieces))
            encoded.pieces.extend(pieces)
            encoded.lasts.append(len(encoded.pieces) - 1)
        encoded.pieces.append(CLOSING)
        return encoded
