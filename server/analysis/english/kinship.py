"""How two words are related, where one might stand for the other in a name."""

import re
from enum import StrEnum
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from .dialects import other_dialect
from .lexicon import synonyms
from .wordlist import in_dictionary

_ENDING = re.compile(r"(?<=...)(?:(?:iz|is|ic)?(?:ation|ating|ated|ator|ate)|ment|ing|ion|er|or|ed|al|e|y|(?<!s)s)$")
_VERSION = re.compile(r"v(?=\d)")
_SHORTEST_CLIPPING = 3


class Kinship(StrEnum):
    NUMBER = "number"  # "parameter", "parameters"
    CLIPPED = "clipped"  # "parameter", "param"
    DERIVED = "derived"  # "sample", "sampling"
    CLOSE = "close"  # "folder", "directory"
    NEAR = "near"  # "option", "setting"
    SYNONYM = "synonym"  # In WordNet alone.
    NONE = "none"


class _Table(NamedTuple):
    full: dict[str, str]
    close: dict[str, set[str]]
    near: dict[str, set[str]]  # The close ones too.


@cache
def _table() -> _Table:
    table = _Table({}, {}, {})
    lines = (files(__package__) / "near_synonyms.txt").read_text("utf-8").splitlines()
    for line in (line for line in lines if not line.startswith("#")):
        words = re.findall(r"\w+", line)
        for word in words:
            if ">" in line:
                table.full[word] = words[0]
            else:
                table.near.setdefault(word, set()).update(words)
                table.close.setdefault(word, set()).update(words if "=" in line else ())
    return table


def in_full(word: str) -> str | None:
    """ "repository" for both "repo" and "repository". None for a word with no usual short form."""
    return _table().full.get(word)


@lru_cache(maxsize=20_000)
def stem(word: str) -> str:
    """Equal for "sample" and "sampling", and for "log" and "logging"."""
    word = in_full(word) or in_full(word.removesuffix("s")) or _VERSION.sub("", word)
    return re.sub(r"([a-z])\1$", r"\1", _ENDING.sub("", word))


@lru_cache(maxsize=20_000)
def kin_keys(word: str) -> frozenset[str]:
    """Two related words share one of these, so that a long list needs no search of all its pairs."""
    full = in_full(word) or word
    return frozenset({stem(word), full, *_table().near.get(full, ()), *synonyms(full, "NOUN")})


def kinship(first: str, second: str) -> Kinship | None:
    """None for two spellings of one word."""
    short, long = sorted((first, second), key=len)
    if (other_dialect(short) or ("",))[0] == long:
        return None
    if long in (f"{short}s", f"{short}es", f"{short[:-1]}ies"):
        return Kinship.NUMBER
    one, other = in_full(short) or short, in_full(long) or long
    if one == other or _VERSION.sub("", long) == short:
        return Kinship.CLIPPED
    if stem(short) == stem(long):
        return Kinship.DERIVED
    if len(short) >= _SHORTEST_CLIPPING and long.startswith(short) and in_dictionary(long) and not in_dictionary(short):
        return Kinship.CLIPPED
    if other in _table().near.get(one, ()):
        return Kinship.CLOSE if other in _table().close[one] else Kinship.NEAR
    return Kinship.SYNONYM if other in synonyms(one, "NOUN") | synonyms(one, "ADJ") else Kinship.NONE
