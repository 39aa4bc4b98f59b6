"""A project's own PO or XLIFF file, whose untranslated messages are to be drafted."""

import re
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from .entry import Marked

XLIFF = (".xlf", ".xliff")
SIGNATURE = "Concordant"  # On its notes, so that a later run can replace them.

_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Message(NamedTuple):
    """One that has no translation yet, not even a draft."""

    line: int
    source: Marked
    context: str = ""
    places: tuple[str, ...] = ()
    plural: Marked | None = None


class Filling(NamedTuple):
    texts: tuple[str, ...]  # One for each plural form. None if there is no draft.
    notes: Sequence[str]


class Catalogue(Protocol):
    messages: list[Message]
    language: str  # As it names it, if it does.
    plural_rule: str
    problems: list[tuple[int, str]]  # The line of an entry that is passed over, and why.

    def filled(self, fillings: Sequence[Filling], language: str) -> bytes:
        """The file with a filling for each message."""
        ...


def writable(text: str) -> str:
    """Without the control characters that XML forbids. Direction marks are part of a translation, and stay."""
    return _UNWRITABLE.sub("\ufffd", text)
