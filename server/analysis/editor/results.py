"""What the editor says about one sentence."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

from ..text import Edit, Kind, Prose, Span


class Remedy(NamedTuple):
    label: str  # Of its first edit: see `labels.py`.
    place: Span  # The word, or for a gap the empty span after the word before it.
    edits: tuple[Edit, ...]
    probability: float


class Correction(NamedTuple):
    """One fault, and the ways to mend it."""

    remedies: tuple[Remedy, ...]  # Likeliest first.
    probability: float  # That a proofreader would mend it in one of these ways.
    is_must: bool  # Any editor would correct it, and not only most.


class Doubt(NamedTuple):
    """A word that may be misspelled or mistaken, whether or not the editor can mend it."""

    span: Span
    probability: float


class Query(NamedTuple):
    """Words that a translator may ask about."""

    kind: str  # attachment, coordination, noun-stack, pronoun, sense, word-class, ellipsis, idiom, abbreviation
    span: Span
    peak: Span  # The likeliest of its words.
    probability: float


@dataclass(frozen=True, slots=True)
class Proofreading:
    """Faint ones too: the rules choose their thresholds."""

    corrections: tuple[Correction, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    queries: tuple[Query, ...] = ()


UNREAD = Proofreading()


class Editor(Protocol):
    def proofread(self, prose: Prose, kind: Kind) -> Proofreading:
        """The result depends on the arguments alone."""
        ...
