"""What the parser says about a sentence, and the interface that hides how it does so."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

from ..text import Prose, Span

ROOT = -1
MAX_TOKENS = 500  # Past this, `Parser.parse` raises ValueError.
CONTENT_POS = frozenset({"NOUN", "PROPN", "VERB", "ADJ", "ADV"})


class Arc(NamedTuple):
    modifiee: int
    relation: str
    probability: float


class Token(NamedTuple):
    text: str
    start: int
    lemma: str  # Lower case.
    pos: str  # Universal part of speech.
    tag: str  # Penn tag, which tells the form: VBZ, VBN, NNS, ...
    modifiee: int  # A token's index, or ROOT.
    relation: str  # Universal relation, with its subtype.
    is_name: bool = False
    # Candidates, likeliest first, the chosen one among them. Both are empty where the parser has no doubt.
    pos_candidates: tuple[tuple[str, float], ...] = ()
    arc_candidates: tuple[Arc, ...] = ()

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def lower(self) -> str:
        return self.text.lower()

    @property
    def is_content(self) -> bool:
        return self.pos in CONTENT_POS and not self.is_name and self.text[0].isalpha()


class Break(NamedTuple):
    """A place where the sentence may not hold together."""

    # The token at fault, or the token after the gap. Nothing needs the tuple method that this name hides.
    index: int  # type: ignore[assignment]
    kind: str  # missing, run-on, splice (gaps); extra, form, slip (words).
    probability: float
    remedies: tuple[tuple[str, float], ...] = ()  # The missing or intended words, or the forms, likeliest first.


@dataclass(frozen=True, slots=True)
class Forced:
    """Parts of a reading that are settled, by token index."""

    pos: tuple[tuple[int, str], ...] = ()
    arcs: tuple[tuple[int, int], ...] = ()  # Modifier, modifiee.


UNFORCED = Forced()


@dataclass(frozen=True, slots=True)
class Parse:
    tokens: tuple[Token, ...]
    breaks: tuple[Break, ...] = ()  # Faint ones too: the rules choose their thresholds.
    forced: Forced = UNFORCED

    def modifiers(self, index: int) -> list[int]:
        return [other for other, token in enumerate(self.tokens) if token.modifiee == index]

    def token_at(self, offset: int) -> int | None:
        return next((index for index, token in enumerate(self.tokens) if token.start <= offset < token.end), None)


class Parser(Protocol):
    def parse(self, prose: Prose, forced: Forced = UNFORCED) -> Parse:
        """The result depends on the arguments alone."""
        ...
