"""inconsistent-term: a term is spelled differently from the rest of the manual."""

from collections.abc import Iterator
from itertools import chain

from ...sentence import Draft, ParsedSentence
from . import capitals, dialect, endings, joints, modifiers, standard
from .house_terms import is_settled


def check(sentence: ParsedSentence) -> Iterator[Draft]:
    # Longer terms come first, and so claim their words.
    for draft in chain(*(part.check(sentence) for part in (modifiers, endings, joints, standard, capitals, dialect))):
        variant = draft.finding.variant
        if draft.finding.pattern == "glossary" or (variant and not is_settled(sentence, variant)):
            yield draft
