"""inconsistent-term: a term is spelled differently from the rest of the manual."""

from collections.abc import Iterator
from itertools import chain

from ....sentence import ParsedSentence, RawFinding
from . import capitals, dialect, endings, joints, modifiers, standard
from .house_terms import is_settled


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    # Longer terms come first, and so claim their words.
    for raw in chain(*(part.check(sentence) for part in (modifiers, endings, joints, standard, capitals, dialect))):
        variant = raw.finding.variant
        if raw.finding.pattern == "glossary" or (variant and not is_settled(sentence, variant)):
            yield raw
