"""Lemmas and inflections, from the table that `training/forms.py` builds from lemminflect.

The library itself imports spaCy and spends 60 MB on its tables.
"""

import gzip
import re
from bisect import bisect_left
from functools import cache
from importlib.resources import files

_PARTS_OF_SPEECH = ("NOUN", "VERB", "AUX", "ADJ", "ADV")
_PREFIXES = ("auto", "co", "de", "dis", "mis", "multi", "out", "over", "pre", "re", "sub", "un", "under", "up")
_LOST_E = re.compile(r"(?:[^aeiou](?:[aiou][cdkmsz]|ur|i[lnr])|[^aeo]at|iz|uir|[^aeiourl]l|[cuv]|[dr]g)$")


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
    """For a NOUN or VERB in lower case that is not listed as one."""
    for cut in range(2, len(word) - 3):  # "unmapped", "autoscaling"
        is_prefix = word[cut - 1] == "-" or word[:cut] in _PREFIXES
        if is_prefix and (known := listed_lemmas(word[cut:]).get(pos)):
            return word[:cut] + known[0]
    if word.endswith(("ies", "ied")) and len(word) > 4:
        return word[:-3] + "y"
    if word.endswith("s"):
        return re.sub(r"(?:(?<=ss|sh|ch)es|(?<=x)es|(?<!s)s)$", "", word) or word
    stem = re.sub(r"(?:ed|ing)$", "", word)
    if pos != "VERB" or stem == word or len(stem) < 2:
        return word
    single = stem[:-1] if stem[-1] == stem[-2] and stem[-1] in "bdgmnprt" else stem
    listed = (each for each in (single, stem + "e") if listed_lemmas(each))
    return next(listed, stem + "e" if _LOST_E.search(stem) else single)
