"""A parse as bytes, for the store, caches and worker processes."""

import zlib
from functools import cache, lru_cache
from sys import intern
from typing import Any, Literal

from msgspec import DecodeError, json

from .parse import UNFORCED, Arc, Break, Forced, Parse, Token
from .version import MODEL

SHARED_CANDIDATES = 40_000

Candidate = Arc | tuple[str, float]


@cache
def _decoder() -> json.Decoder[Any]:
    """Told the model's labels, it shares one string for each. A large manual would have a million copies."""
    labels = json.decode((MODEL / "labels.json").read_bytes())
    literal: Any = Literal
    pos, tag, relation = (literal[*labels[kind]] for kind in ("pos", "tags", "relations"))
    arc = type("Arc", (Arc,), {"__slots__": (), "__annotations__": {"relation": relation}})
    row, column = tuple.__class_getitem__, list.__class_getitem__
    fields = str, int, str, pos, tag, int, relation, bool, row((row((pos, float)), ...)), row((arc, ...))
    return json.Decoder(row((row(tuple(map(column, fields))) | None, tuple[Break, ...], Forced | None)))


@lru_cache(SHARED_CANDIDATES)
def _shared(candidate: Candidate) -> Candidate:
    return candidate


def _sharing(column: list[tuple[Candidate, ...]]) -> list[tuple[Candidate, ...]]:
    """Equal candidates become one object, which saves a fifth of a large manual's memory."""
    return [candidates and tuple(map(_shared, candidates)) for candidates in column]


def dumps(parse: Parse) -> bytes:
    """Token fields go by column, which is quicker to load."""
    columns = list(zip(*parse.tokens, strict=True)) or None
    return zlib.compress(json.encode([columns, parse.breaks, None if parse.forced == UNFORCED else parse.forced]))


def loads(data: bytes) -> Parse:
    try:
        columns, breaks, forced = _decoder().decode(zlib.decompress(data))
    except (DecodeError, zlib.error) as error:
        raise ValueError(f"not a stored parse: {error}") from error
    if columns is None:
        return Parse(())
    texts, starts, lemmas, *rest, parts, arcs = columns
    rows = zip(map(intern, texts), starts, map(intern, lemmas), *rest, _sharing(parts), _sharing(arcs), strict=True)
    return Parse(tuple(map(Token._make, rows)), breaks, forced or UNFORCED)
