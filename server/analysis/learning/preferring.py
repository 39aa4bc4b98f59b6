"""A preferred spelling is a glossary entry, so the term's other spellings become its variants."""

import re

from ..english.spelling import other_dialect, other_doubling, squashed
from ..glossary import Entry


def entry_for(spelling: str) -> Entry:
    """The glossary finds the other spellings by itself, but for a doubled "l"."""
    other = _other_doubling(spelling.lower())
    return Entry(spelling, banned=(other,) if other else ())


def spelling_key(spelling: str) -> str:
    """Equal for the closed, hyphenated, open, British and American spellings of a term."""
    *front, last = re.split(r"[ -]", spelling.lower())
    dialect = other_dialect(last)
    return squashed("".join(front) + min(last, dialect[0] if dialect else _other_doubling(last) or last))


def _other_doubling(word: str) -> str | None:
    return other_doubling(word, re.sub(r"ll?(ed|ing)$", "l", word))
