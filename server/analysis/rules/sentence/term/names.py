"""A name's spellings, with any joint and any capitals, are one group with one winner: "Wi-Fi", "WiFi" and "wifi"."""

from collections import Counter
from collections.abc import Iterator

from ....english.wordlist import in_dictionary
from ....store.evidence import NO_USES, ManualView, Uses, shared
from ....store.facts import Places, form_key, pair_key
from ....store.record import Record
from ....syntax.trees import Tokens, touches
from .shapes import is_hyphenated, is_title, stands_alone

HABIT = 3
SHORTEST, LONGEST = 4, 16  # "A-Z" is not "AZ".


def text_of(tokens: Tokens, places: Places) -> str:
    return "".join(
        tokens[index].text + " " * (index < places[-1] and not touches(tokens, index))
        for index in range(places[0], places[-1] + 1)
    )


def _cuts(key: str) -> Iterator[tuple[str, str]]:
    return ((key[:cut], key[cut:]) for cut in range(1, len(key)))


@shared
def _every_spelling(manual: ManualView, key: str) -> Uses:
    """Nothing if the manual always writes it closed."""
    apart = NO_USES
    for front, back in _cuts(key):
        if manual.has_any([form_key(f"{front}-{back}"), pair_key("-", back), pair_key(front, back)]):
            hyphenated = manual.phrase((front, "-", back)).where(lambda r, at: is_hyphenated(r.parse.tokens, at[0]))
            apart = apart | manual.form(f"{front}-{back}") | hyphenated | manual.phrase((front, back))
    every = apart | manual.form(key) if apart else NO_USES
    return every.where(lambda record, at: stands_alone(record.parse.tokens, at[0], at[-1]))


def _is_name(record: Record, places: Places) -> bool:
    """By a capital that no title or label would give it: "Wi-Fi" and "microSD", but not "Read-Only"."""
    tokens, text = record.parse.tokens, text_of(record.parse.tokens, places)
    if text[1:] == text[1:].lower() or (text.isupper() and not any(token.text.islower() for token in tokens)):
        return False
    parts = text.replace("-", " ").split()
    is_plain = all(len(part) > 2 and part.istitle() and in_dictionary(part.lower()) for part in parts)
    return not is_plain or (" " in text and not is_title(tokens))


@shared
def spelled(manual: ManualView, key: str, text: str) -> Uses:
    return _every_spelling(manual, key).where(lambda record, places: text_of(record.parse.tokens, places) == text)


@shared
def winning_uses(manual: ManualView, key: str) -> Uses:
    """Of the commonest spelling of a name that the manual joins in several ways. `key` is closed and in lower case."""
    if not SHORTEST <= len(key) <= LONGEST or not key.isalnum() or in_dictionary(key):
        return NO_USES
    counts = Counter(text_of(r.parse.tokens, at) for r, at in _every_spelling(manual, key).where(_is_name))
    winner = min(counts, key=lambda text: (-counts[text], text), default="")
    return spelled(manual, key, winner) if counts[winner] >= HABIT else NO_USES


def winner(manual: ManualView, key: str) -> str:
    return next((text_of(record.parse.tokens, places) for record, places in winning_uses(manual, key)), "")
