"""Terms that the team has settled. They outrank the manual's counts."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Entry:
    preferred: str  # Its other spellings (closed, hyphenated, open, British, American) become variants.
    banned: tuple[str, ...] = ()  # Flagged, with the preferred term as the fix.
    synonyms: tuple[str, ...] = ()  # Allowed, and counted as similar words.
    translations: tuple[tuple[str, str], ...] = ()  # Language code, term.


Glossary = tuple[Entry, ...]
