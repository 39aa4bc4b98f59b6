"""Synonyms and word classes, from the table that `training/lexicon.py` builds from WordNet."""

import gzip
from bisect import bisect_left
from functools import cache, lru_cache
from importlib.resources import files


@cache
def _rows() -> list[str]:
    return gzip.decompress((files(__package__) / "wordnet.tsv.gz").read_bytes()).decode().split("\n")


@lru_cache(maxsize=20_000)
def _entry(lemma: str, pos: str) -> tuple[str | None, frozenset[str]]:
    rows, key = _rows(), f"{lemma} {pos}\t"
    place = bisect_left(rows, key)
    if place == len(rows) or not rows[place].startswith(key):
        return None, frozenset()
    name, *words = rows[place][len(key) :].split()
    return name, frozenset(words)


def word_class(lemma: str, pos: str) -> str | None:
    """The class of the word's commonest sense, such as "noun.artifact"."""
    return _entry(lemma, pos)[0]


def synonyms(lemma: str, pos: str) -> frozenset[str]:
    return _entry(lemma, pos)[1]


def is_known(lemma: str) -> bool:
    rows, key = _rows(), f"{lemma} "
    place = bisect_left(rows, key)
    return place < len(rows) and rows[place].startswith(key)
