"""What a rule is given, and what it gives back."""

from dataclasses import dataclass
from functools import cached_property

from .english.dialects import Dialect
from .findings import Finding
from .glossary import Glossary
from .parser.parse import Forced, Parse, Parser, Token
from .second_reader.encoding import words_of
from .second_reader.reader import Faults, SecondReader
from .store.evidence import ManualView
from .syntax.rewrite import Rewrite
from .syntax.trees import plain_words, span_of
from .text import Kind, Prose


@dataclass(frozen=True)
class ParsedSentence:
    prose: Prose
    kind: Kind
    parse: Parse  # After selection.
    manual: ManualView
    parser: Parser
    glossary: Glossary
    strict: bool
    second_reader: SecondReader
    dialect: Dialect | None = None  # If the settings name one.
    max_words: int | None = None  # Likewise.

    @cached_property
    def tokens(self) -> tuple[Token, ...]:
        return self.parse.tokens

    @cached_property
    def words(self) -> tuple[str, ...]:
        return plain_words(self.tokens)

    @cached_property
    def faults(self) -> Faults:
        """What the second reader makes of it. That is slow, so ask only about a suspect."""
        return self.second_reader.read(words_of(self.tokens))

    def reparse(self, forced: Forced) -> Parse:
        return self.parser.parse(self.prose, forced)

    def text(self, first: int, last: int) -> str:
        return self.prose.at(span_of(self.tokens, first, last))


@dataclass(frozen=True, slots=True)
class RawFinding:
    """A finding whose rewrites have yet to be checked."""

    finding: Finding
    rewrites: tuple[Rewrite, ...] = ()
    needs_rewrite: bool = False  # The finding is dropped if none of its rewrites holds.
