"""What a rule is given, and what it gives back."""

from dataclasses import dataclass
from functools import cached_property

from .editor.results import UNREAD, Editor, Proofreading
from .english.dialects import Dialect
from .findings import Finding
from .glossary import Glossary
from .parser.parse import Forced, Parse, Parser, Token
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
    editor: Editor | None  # None for a rewrite, since no rule waits for the model.
    dialect: Dialect | None = None  # If the settings name one.
    max_words: int | None = None  # Likewise.

    @cached_property
    def tokens(self) -> tuple[Token, ...]:
        return self.parse.tokens

    @cached_property
    def words(self) -> tuple[str, ...]:
        return plain_words(self.tokens)

    @cached_property
    def proofreading(self) -> Proofreading:
        """What the editor would change, and where it expects a translator's query."""
        return self.editor.proofread(self.prose, self.kind) if self.editor else UNREAD

    def reparse(self, forced: Forced) -> Parse:
        return self.parser.parse(self.prose, forced)

    def text(self, first: int, last: int) -> str:
        return self.prose.at(span_of(self.tokens, first, last))


@dataclass(frozen=True, slots=True)
class RawFinding:
    """A finding whose rewrites have yet to be checked. One that has fixes already keeps them."""

    finding: Finding
    rewrites: tuple[Rewrite, ...] = ()
    needs_rewrite: bool = False  # The finding is dropped if none of its rewrites holds.
