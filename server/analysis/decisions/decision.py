"""The kinds of decision. Two decisions with one `subject` answer the same question, so only one can stand."""

from collections.abc import Hashable
from dataclasses import dataclass
from enum import StrEnum

from .signature import Signature, letter_span
from .spellings import spelling_key


class Topic(StrEnum):
    ATTACHMENT = "attachment"
    COMPOUND = "compound"
    PART_OF_SPEECH = "part-of-speech"


@dataclass(frozen=True, slots=True)
class Confirmation:
    """The bracketed phrase modifies the signature's head, or the bracketed word has this part of speech."""

    topic: Topic
    signature: Signature
    pos: str | None = None

    @property
    def subject(self) -> Hashable:
        # A phrase ends at its own head word. Where it starts depends on the parser.
        return Confirmation, self.pos is None, self.signature.key, self.signature.letters[-1].end

    @property
    def answer(self) -> Hashable:
        head = self.signature.head
        return letter_span(self.signature.text, head).end if head else self.pos


@dataclass(frozen=True, slots=True)
class Dismissal:
    """The bracketed words are fine as written."""

    rule: str
    signature: Signature

    @property
    def subject(self) -> Hashable:
        return Dismissal, self.rule, self.signature.key, self.signature.letters

    @property
    def answer(self) -> Hashable:
        return None


@dataclass(frozen=True, slots=True)
class Waiver:
    """No finding of this kind is wanted, anywhere in the manual."""

    rule: str
    pattern: str

    @property
    def subject(self) -> Hashable:
        return Waiver, self.rule, self.pattern

    @property
    def answer(self) -> Hashable:
        return None


@dataclass(frozen=True, slots=True)
class Preference:
    """The term's other spellings are variants of this one."""

    spelling: str

    @property
    def subject(self) -> Hashable:
        return Preference, spelling_key(self.spelling)

    @property
    def answer(self) -> Hashable:
        return self.spelling


@dataclass(frozen=True, slots=True)
class OwnWord:
    """The word is one of the manual's own, and no misspelling, whatever its capitals."""

    word: str

    @property
    def subject(self) -> Hashable:
        return OwnWord, self.word.lower()

    @property
    def answer(self) -> Hashable:
        return None


@dataclass(frozen=True, slots=True)
class SameName:
    """Two names mean one thing, and the first is the one to use."""

    kept: str
    other: str

    @property
    def subject(self) -> Hashable:
        return SameName, spelling_key(self.other)

    @property
    def answer(self) -> Hashable:
        return spelling_key(self.kept)


@dataclass(frozen=True, slots=True)
class Distinction:
    """The forms that a rule has grouped are different things, or may all stay."""

    rule: str
    forms: tuple[str, ...]

    @property
    def subject(self) -> Hashable:
        return Distinction, self.rule, frozenset(self.forms)

    @property
    def answer(self) -> Hashable:
        return None


@dataclass(frozen=True, slots=True)
class Link:
    """The bracketed phrases of a sentence and of its translation do, or do not, correspond."""

    language: str
    right: bool
    source: Signature
    target: Signature

    @property
    def subject(self) -> Hashable:
        return Link, self.language, self.source.key, self.source.letters, self.target.key, self.target.letters

    @property
    def answer(self) -> Hashable:
        return self.right


Decision = Confirmation | Dismissal | Waiver | Preference | OwnWord | SameName | Distinction | Link
