"""One of the editor's remedies, applied."""

from dataclasses import dataclass
from functools import cached_property

from ....editor.results import Remedy
from ....parser.parse import Token
from ....sentence import ParsedSentence
from ....text import Prose, edited
from .faults import Fault, fault_of


@dataclass(frozen=True)
class Repair:
    sentence: ParsedSentence
    remedy: Remedy

    @cached_property
    def fault(self) -> Fault:
        return fault_of(self.sentence.prose, self.remedy)

    @cached_property
    def prose(self) -> Prose:
        return edited(self.sentence.prose, self.remedy.edits)

    @cached_property
    def tokens(self) -> tuple[Token, ...]:
        """Of the repaired sentence."""
        return self.sentence.parser.parse(self.prose).tokens

    @cached_property
    def index(self) -> int:
        """The first token that changes or that follows the gap. It is the same token in both sentences, or its heir."""
        start, tokens = self.remedy.place.start, self.sentence.tokens
        return next((index for index, token in enumerate(tokens) if token.end > start), len(tokens))

    @property
    def is_gap(self) -> bool:
        return self.remedy.place.start == self.remedy.place.end

    @property
    def missing(self) -> str:
        """The word that it puts in, if any."""
        kind, _, word = self.fault.pattern.partition(":")
        return word if kind == "missing" else ""
