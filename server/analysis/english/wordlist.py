"""General English, from the tables that `training/words.py` builds. Words are asked for in lower case."""

import gzip
import re
from collections import Counter
from enum import StrEnum
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

EVERY_WORD = 20.7  # Commonness is the logarithm of the uses in a billion words, so this is the most.
RAREST_PAIR = 7  # A pair of words that is less common is not in the table.
PRODUCTIVE = 5


class Standing(StrEnum):
    DICTIONARY = "d"  # Any dictionary has it, so it may be offered.
    KNOWN = "k"  # Large dictionaries have it, or it is a variant or a software term.
    NAME = "n"  # Known with capitals.
    RARE = "r"  # So rare that a slip is as likely to produce it.


class Listed(NamedTuple):
    standing: Standing
    commonness: int
    spelled: str  # With the capitals that it has as a name.


@cache
def table(name: str) -> bytes:
    """Sorted rows, searched as they are: a set of the words would take ten times the memory."""
    return b"\n" + gzip.decompress((files(__package__) / f"{name}.tsv.gz").read_bytes()) + b"\n"


def _row(name: str, key: str) -> list[str]:
    rows, wanted = table(name), f"\n{key}\t".encode(errors="replace")
    low, high = 0, len(rows)
    while high - low > 200:
        middle = rows.rfind(b"\n", 0, (low + high) // 2)
        low, high = (middle, high) if rows[middle : middle + len(wanted)] <= wanted else (low, middle)
    start = rows.find(wanted, low, high + len(wanted))
    return rows[start + len(wanted) : rows.find(b"\n", start + 1)].decode().split("\t") if start >= 0 else []


@lru_cache(maxsize=50_000)
def listed(word: str) -> Listed | None:
    row = _row("words", word)
    return Listed(Standing(row[0][0]), int(row[0][1:]), row[-1] if len(row) > 1 else word) if row else None


def in_dictionary(word: str) -> bool:
    return (found := listed(word)) is not None and found.standing is Standing.DICTIONARY


def is_listed(word: str) -> bool:
    return (found := listed(word)) is not None and found.standing is not Standing.RARE


@lru_cache(maxsize=50_000)
def commonness(text: str) -> int:
    """In technical prose, of a word, of two words with a space between them, or of a hyphenation."""
    if " " in text or "-" in text:
        return int(row[0]) if (row := _row("pairs", text)) else 0
    return found.commonness if (found := listed(text)) else 0


@cache
def common_words() -> dict[int, list[str]]:
    """The dictionary's words that a manual may well use, by length."""
    words: dict[int, list[str]] = {}
    for word in re.findall(r"\n([a-z']+)\td(?:[3-9]|\d\d)", table("words").decode()):
        words.setdefault(len(word), []).append(word)
    return words


@cache
def hyphenations() -> frozenset[str]:
    return frozenset(re.findall(r"\n([a-z]+-[a-z-]+)\t", table("pairs").decode()))


@cache
def productive_endings() -> frozenset[str]:
    """The words that technical prose joins to many others with a hyphen, such as "based" and "specific"."""
    counts = Counter(text.rpartition("-")[2] for text in hyphenations())
    return frozenset(ending for ending, count in counts.items() if count >= PRODUCTIVE)
