"""What a section or group rule may ask of the rest of the manual, and what it gives back."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Protocol, TypeVar

from .decisions.decision import Decision
from .findings import Finding
from .glossary import Glossary
from .groups import Group
from .page import Occurrence
from .parser.parse import Parse
from .sentence import ParsedSentence, RawFinding
from .store.evidence import ManualView
from .text import Kind, Prose

Placed = tuple[Occurrence, Finding]  # The occurrence is one of the section's or the group's own.
LazyParse = Callable[[], Parse]  # The parser's first reading. Unpacking it takes longer than most rules do.

Decided = TypeVar("Decided", bound=Decision)


class WholeManual(Protocol):
    """Every answer is noted, and the rule runs again only when one of them, or its own input, has changed."""

    @property
    def store(self) -> ManualView:
        """How the manual uses its words. Every sentence counts, the rule's own included."""

    @property
    def glossary(self) -> Glossary: ...

    def decisions(self, kind: type[Decided]) -> Sequence[Decided]: ...

    def translated(self) -> Collection[str]:
        """The sentences that a translation memory has."""

    def translated_by(self, key_of: Callable[[str], str | None]) -> Mapping[str | None, Sequence[str]]:
        """The same, by key. They are sorted once for each function, so do not pass a lambda."""

    def group(self, key: str) -> Group:
        """For a group rule: another of its own groups. It has no mentions if no sentence has the key."""

    def sentence(self, occurrence: Occurrence) -> ParsedSentence:
        """With its parse, as a sentence rule is given it."""

    def findings(self, prose: Prose, kind: Kind) -> tuple[Finding, ...]:
        """What the sentence rules say of one of the manual's sentences, at the strict level."""

    def with_fixes(self, occurrence: Occurrence, raw: RawFinding) -> Finding:
        """The finding, with those of its rewrites that parse well. This is slow: a plain replacement needs no check."""
