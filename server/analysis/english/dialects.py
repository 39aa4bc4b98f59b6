"""British and American spellings."""

import re
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from .wordlist import in_dictionary, table

_COINED = re.compile(r"([a-z]{5,}i)([sz])(e[sdr]?|ers|ing|ations?|able)")  # "containerised"
# British English itself gives these two spellings two meanings, and "fibre channel" is a standard's name.
_DISTINCT = re.compile(r"(?:meter|metre|program|programme|dialog|dialogue|analyses|fibre)s?")


class Dialect(StrEnum):
    BRITISH = "british"
    AMERICAN = "american"


class Spelling(NamedTuple):
    dialect: Dialect
    other: str  # The other dialect's spelling.
    is_telling: bool  # False if the other dialect allows this one too, as American allows "cancelled".
    is_ize: bool  # The two differ in -ise and -ize, and some British manuals write -ize.


@cache
def _spellings() -> dict[str, Spelling]:
    spellings = {}
    for row in table("dialects").decode().split("\n")[1:-1]:
        british, american, only = row.split("\t")
        is_ize = british.count("is") > american.count("is")
        if not _DISTINCT.fullmatch(british):
            spellings[british] = Spelling(Dialect.BRITISH, american, "b" in only, is_ize)
            spellings[american] = Spelling(Dialect.AMERICAN, british, "a" in only, is_ize)
    return spellings


@lru_cache(maxsize=50_000)
def spelling_of(word: str) -> Spelling | None:
    """For a word in lower case, in any inflection. None if both dialects spell it so."""
    if known := _spellings().get(word):
        return known
    coined = _COINED.fullmatch(word)
    if not coined or in_dictionary(coined[1] + coined[2] + "e") or not _is_stem(coined[1][:-1]):
        return None
    if coined[2] == "s":
        return Spelling(Dialect.BRITISH, f"{coined[1]}z{coined[3]}", True, True)
    return Spelling(Dialect.AMERICAN, f"{coined[1]}s{coined[3]}", True, True)


def _is_stem(stem: str) -> bool:
    return any(map(in_dictionary, (stem, stem + "e", stem + "y"))) and not stem.endswith(("w", "s"))


def other_dialect(word: str) -> tuple[str, bool] | None:
    """The word's other spelling, and whether that one is the American."""
    spelling = spelling_of(word)
    return (spelling.other, spelling.dialect is Dialect.BRITISH) if spelling else None
