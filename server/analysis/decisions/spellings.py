"""A preferred spelling is a glossary entry, so the term's other spellings become its variants."""

import re

from ..english.dialects import other_dialect
from ..english.spelling import squashed


def spelling_key(spelling: str) -> str:
    """Equal for the closed, hyphenated, open, British and American spellings of a term."""
    *front, last = re.split(r"[ -]", spelling.lower())
    dialect = other_dialect(last)
    return squashed("".join(front) + min(last, dialect[0] if dialect else last))
