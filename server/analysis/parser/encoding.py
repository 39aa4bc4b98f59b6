"""Words to model inputs. Training and run time share this, so that the model sees the same thing in both."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tokenizers import Tokenizer

NAME = "Xyz"  # How an opaque name is written in training prose, and what the model is given for one.
MAX_PIECES = 512  # The encoder's position table.
PIECES_PER_WORD = 4
SHAPES = 8
_NAME_PIECE, _UNKNOWN, _FIRST, _LAST, MASK = 1, 100, 101, 102, 103  # Places in the BERT vocabulary.
_NAME_SHAPE, _EDGE_SHAPE = 6, 7
_PLAIN_MARKS = str.maketrans({"“": '"', "”": '"', "‘": "'", "’": "'", "—": "--", "–": "-", "…": "..."})


class Word(NamedTuple):
    text: str
    glued: bool = False  # No space before it, which tells a hyphen from a dash and a closing quote from an opening one.


class Encoded(NamedTuple):
    pieces: list[int]
    shapes: list[int]
    starts: list[int]  # The first piece of the root, of each word, and of the end mark.


def _shape(word: Word) -> int:
    """The encoder is uncased, so casing travels beside the pieces."""
    text = word.text
    if text == NAME:
        return _NAME_SHAPE
    if text.islower():
        return 0
    if text.istitle():
        return 1
    if text.isupper():
        return 2
    if any(character.isalpha() for character in text):
        return 3
    return 4 if word.glued and not text.isalnum() else 5


class WordEncoder:
    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer
        self._pieces = lru_cache(maxsize=50_000)(self._split)

    def _split(self, text: str) -> list[int]:
        if text == NAME:
            return [_NAME_PIECE]
        pieces: list[int] = list(self._tokenizer.encode(text.translate(_PLAIN_MARKS), add_special_tokens=False).ids)
        if len(pieces) > PIECES_PER_WORD:
            return pieces[: PIECES_PER_WORD - 1] + pieces[-1:]  # The ending tells the word's form.
        return pieces or [_UNKNOWN]

    def encode(self, words: Sequence[Word]) -> Encoded:
        if len(words) > MAX_PIECES - 2:
            raise ValueError(f"a sentence of {len(words)} words is past the parser's limit of {MAX_PIECES - 2}")
        split = [self._pieces(word.text) for word in words]
        if sum(map(len, split)) > MAX_PIECES - 2:
            split = [pieces[:1] for pieces in split]
        encoded = Encoded([_FIRST], [_EDGE_SHAPE], [0])
        for word, pieces in zip(words, split, strict=True):
            encoded.starts.append(len(encoded.pieces))
            encoded.pieces.extend(pieces)
            encoded.shapes.extend([_shape(word)] * len(pieces))
        encoded.starts.append(len(encoded.pieces))
        encoded.pieces.append(_LAST)
        encoded.shapes.append(_EDGE_SHAPE)
        return encoded
