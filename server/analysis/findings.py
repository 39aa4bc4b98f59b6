"""What the rules say about one sentence. Spans are offsets into a sentence's text."""

from dataclasses import dataclass
from enum import StrEnum

from .text import Edit, Prose, Span

# The kinds of missing-cue, by the pattern that their findings and decisions have.
CUES = {
    "that-clause": '"that" before a clause',
    "that-relative": '"that" after a noun',
    "by-using": '"by" before "using"',
    "that-verb": '"that" in place of an -ing word',
    "that-is": '"that is" before a participle',
    "opening-subject": '"you" in an opening phrase',
    "allows-you": '"you" after "allows"',
}
# The matters of house style in `punctuation`, likewise.
STYLES = {
    "opening-comma": "a comma after an opening phrase",
    "serial-comma": "the serial comma",
    "modifier-hyphen": "a hyphen in a modifier",
    "abbreviation-comma": 'a comma after "e.g." or "i.e."',
}
SWITCHABLE = {"missing-cue": CUES, "punctuation": STYLES}  # One decision switches off one of these kinds.
GRAMMAR_RULES = ("completed-parse", "incomplete-parse")


class Severity(StrEnum):
    WARNING = "warning"
    INFORMATION = "information"
    HINT = "hint"  # Only the strict level shows it.


@dataclass(frozen=True, slots=True)
class Evidence:
    prose: Prose
    words: tuple[Span, ...] = ()  # The words that make it evidence.


@dataclass(frozen=True, slots=True)
class Fix:
    title: str
    edits: tuple[Edit, ...]
    sentence: str  # The sentence after the fix.
    safe: bool = False  # It cannot change the meaning, so it may be applied unseen.
    in_names: bool = False  # It renames a label, so it may reach inside one of the sentence's names.


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to read the words of a finding, which a writer can confirm."""

    label: str  # In a writer's words.
    modifier: int  # Token indexes.
    modifiee: int | None = None  # For an attachment or a compound.
    pos: str | None = None  # For a part of speech.
    support: float = 0.0  # The store's score for it.


@dataclass(frozen=True, slots=True)
class Variant:
    """Such as "tool bar" for "toolbar". Findings with an equal variant can be fixed or settled together."""

    used: str
    preferred: str


@dataclass(frozen=True, slots=True)
class Finding:
    rule: str
    severity: Severity
    message: str
    span: Span  # Never empty.
    evidence: tuple[Evidence, ...] = ()
    fixes: tuple[Fix, ...] = ()
    readings: tuple[Reading, ...] = ()  # The manual's reading first.
    variant: Variant | None = None
    pattern: str = ""  # The kind of fault within its rule, such as "missing:to" or "using".
    needs_counts: bool = True  # False for "the the", which can be shown before the manual has been read.
    majority: int = 0  # If the preferred form wins by numbers alone, how many sentences have it. Otherwise 0.
    forms: tuple[str, ...] = ()  # The rival forms as written, with the one to keep first.
