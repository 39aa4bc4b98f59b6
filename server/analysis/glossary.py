"""Terms that the team has settled. They outrank the manual's counts."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Entry:
    preferred: str  # Its other spellings become variants. Empty where words are banned with no replacement.
    banned: tuple[str, ...] = ()  # Flagged, with any preferred term as the fix.
    synonyms: tuple[str, ...] = ()  # Allowed, and counted as similar words.
    translations: tuple[tuple[str, str], ...] = ()  # Language code, term.
    note: str = ""  # Shown with each finding.


Glossary = tuple[Entry, ...]
