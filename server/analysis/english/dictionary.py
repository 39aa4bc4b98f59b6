"""Lemmas and inflections, from the table that `training/forms.py` builds from lemminflect.

The library itself imports spaCy and spends 60 MB on its tables, which a check of cached parses can do without.
"""

import gzip
from bisect import bisect_left
from functools import cache
from importlib.resources import files

_PARTS_OF_SPEECH = ("NOUN", "VERB", "AUX", "ADJ", "ADV")


@cache
def _rows() -> list[str]:
    return gzip.decompress((files(__package__) / "forms.tsv.gz").read_bytes()).decode().split("\n")


def _entry(word: str) -> dict[str, str]:
    rows, key = _rows(), f"{word}\t"
    place = bisect_left(rows, key)
    if "\t" in word or place == len(rows) or not rows[place].startswith(key):
        return {}
    return dict(field.split("=") for field in rows[place].split("\t")[1:])


def listed_lemmas(word: str) -> dict[str, list[str]]:
    """Of a word in lower case, by part of speech, the usual one first."""
    return {key: lemmas.split(",") for key, lemmas in _entry(word).items() if key in _PARTS_OF_SPEECH}


def listed_form(lemma: str, tag: str) -> str | None:
    """Of a lemma in lower case. The tag is NNS, VBD, VBG, VBN or VBZ."""
    return _entry(lemma).get(tag)


def guessed_lemma(word: str, pos: str) -> str:
    """For a word that is not listed. This imports spaCy, which the parser has done already, but no rule should."""
    from lemminflect import getAllLemmasOOV

    return str(next(iter(getAllLemmasOOV(word, pos).get(pos, ())), "") or word)
