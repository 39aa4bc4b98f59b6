"""The values of JSON text, with their places. The standard library checks and skips them, but keeps no places."""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..limits import ReadError
from ..lines import Lines

_DECODER = json.JSONDecoder(strict=False, parse_int=str, parse_float=str)
_BETWEEN = re.compile(r"[\s,:]*+")
_PIECE = re.compile(r"(?P<escape>\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.)|[^\\]+", re.DOTALL)


class Run(NamedTuple):
    """Text, and the source that spells it. Where their lengths are equal, so are their characters' places."""

    text: str
    start: int
    end: int


def top(source: str) -> int:
    """Where the value starts. Raises ReadError if the text is not JSON, so the functions below need not check."""
    try:
        _DECODER.decode(source)
    except json.JSONDecodeError as error:
        line, column = Lines(source).position(error.pos)
        raise ReadError(f"the file is not valid JSON at line {line + 1}, column {column + 1}") from None
    return _skip(source, 0)


def value_at(source: str, start: int) -> object:
    return _DECODER.raw_decode(source, start)[0]


def items(source: str, start: int) -> Iterator[int]:
    """Where each value of an array starts, or each key and value of an object."""
    index = _skip(source, start + 1)
    while source[start] in "[{" and source[index] not in "]}":
        yield index
        index = _skip(source, _DECODER.raw_decode(source, index)[1])


def members(source: str, start: int) -> dict[str, int]:
    """Empty for anything but an object."""
    places = items(source, start) if source[start] == "{" else iter(())
    return {str(value_at(source, key)): value for key, value in zip(places, places, strict=True)}


def runs(source: str, start: int) -> Iterator[Run]:
    """Of a string, and none of anything else."""
    if source[start] == '"':
        for piece in _PIECE.finditer(source, start + 1, _DECODER.raw_decode(source, start)[1] - 1):
            yield Run(_DECODER.decode(f'"{piece[0]}"') if piece["escape"] else piece[0], *piece.span())


def _skip(source: str, index: int) -> int:
    between = _BETWEEN.match(source, index)
    return between.end() if between else index
