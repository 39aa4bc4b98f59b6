"""What technical prose nearly always writes in one way, from the table that `training/usual_spellings.py` builds."""

from enum import StrEnum
from functools import cache

from .wordlist import table


class Role(StrEnum):
    """Where the usual spelling holds."""

    ANY = "any"  # "work-flow" is "workflow".
    MODIFIER = "modifier"  # "third party" is "third-party" before a noun.
    ENDING = "ending"  # "based" is joined to any word before it, where the two stand before a noun.
    NAME = "name"  # "javascript" is "JavaScript", unless it is a command or a value.


@cache
def usual_spellings(role: Role) -> dict[str, str]:
    """By the other spelling, in lower case."""
    rows = (row.split("\t") for row in table("usual").decode().split("\n")[1:-1])
    return {written: usual for written, usual, where in rows if where == role}
