"""What the rules say about one sentence. Spans are offsets into a sentence's text."""

from dataclasses import dataclass
from enum import StrEnum

from .text import Edit, Prose, Span


@dataclass(frozen=True, slots=True)
class Rule:
    title: str  # In a writer's words. Reports, hovers and the docs lead with it.
    description: str


RULES = {
    "completed-parse": Rule(
        "Sentence breaks where similar ones hold",
        "The sentence does not hold together, and the manual shows how it was meant.",
    ),
    "incomplete-parse": Rule(
        "Sentence does not hold together",
        "A word seems to be missing, extra or in the wrong form, and no other sentence shows how it was meant.",
    ),
    "inconsistent-pos": Rule(
        "Word used in an unusual role",
        "A word has a part of speech here that the manual does not give it.",
    ),
    "inconsistent-relation": Rule(
        "Unusual preposition",
        "The same two words are joined by another preposition elsewhere.",
    ),
    "inconsistent-attachment": Rule(
        "Phrase seems to belong to the wrong word",
        "A phrase reads as modifying one word, while the manual attaches it to another.",
    ),
    "ambiguous-attachment": Rule(
        "Phrase can be read in two ways",
        "A phrase has two readings that differ in meaning, and the manual does not settle it.",
    ),
    "ambiguous-compound": Rule(
        "Stack of nouns is hard to read",
        "A stack of nouns is too long to show how its nouns relate.",
    ),
    "inconsistent-term": Rule(
        "Term written in two ways",
        "A term is spelled differently from the rest of the manual.",
    ),
    "misspelling": Rule(
        "Word seems to be misspelled",
        "A word is a slip for another, and is none of the manual's own words.",
    ),
    "inconsistent-translation": Rule(
        "Term translated in two ways",
        "A term is translated differently from the rest of the translation memory.",
    ),
    "missing-cue": Rule(
        "Small word would show the structure",
        'A word that shows how the sentence is built is left out: "that", "by", "that is", or a subject.',
    ),
    "long-sentence": Rule(
        "Sentence is too long",
        "A sentence is too long to translate well.",
    ),
    "inconsistent-wording": Rule(
        "Same thing said in other words",
        "The manual or its translation memory says the same thing in slightly different words.",
    ),
}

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
    """A form that departs from the manual's. Equal values are one change, wherever they occur."""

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
    needs_counts: bool = True  # False if no other sentence could withdraw it.
    majority: int = 0  # How many sentences have the manual's form, where only their number makes it the manual's.
