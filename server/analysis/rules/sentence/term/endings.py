"""Modifiers that take a hyphen whatever their first word is: "a token based login", "a 64 bit host"."""

from collections.abc import Iterator

from ....english.inflection import base_form
from ....english.lexicon import word_class
from ....english.messages import quoted, times
from ....english.usual_spellings import Role, usual_spellings
from ....english.wordlist import productive_endings
from ....english.words import ARTICLES, FUNCTION_WORDS, word_set
from ....findings import Severity, Variant
from ....sentence import ParsedSentence, RawFinding
from ....store.evidence import NO_USES, ManualView, Uses, shared
from ....syntax.trees import NOUNS, Tokens, is_plural, is_quoted, touches
from .departure import Departure, is_own_way, raw_finding
from .shapes import is_hyphenated, is_proper, precedes_noun

FRONTS = 3  # The different words that the manual must join to an ending that general English seldom joins.
HABIT = 2  # With fewer uses of the hyphen only general English asks for it, and that is a hint.
OWN_WAY = 3  # With this many uses, and more than the hyphen has, the space is the manual's way.
_UNITS = word_set("bit byte character digit step way pin inch")  # And those of time.


def _follows_noun(tokens: Tokens, index: int) -> bool:
    front, back = tokens[index - 1], tokens[index]
    if back.relation != "amod" or back.tag not in ("VBN", "JJ") or front.pos not in NOUNS or front.is_name:
        return False
    if back.lower in ("left", "right", "key") or len(front.text) < 2:  # Nouns as often as adjectives.
        return False
    is_gerund = front.lower.endswith("ing") and base_form(front.lower, "VERB") != front.lower  # Not "string".
    if back.lower in FUNCTION_WORDS or (is_gerund and back.tag == "JJ"):  # "loading specific files"
        return False
    # One hyphen would not do for "pull request based" or "white space separated".
    return index < 2 or not (tokens[index - 2].pos in NOUNS or tokens[index - 2].modifiee == index - 1)


def _follows_number(tokens: Tokens, index: int) -> bool:
    front, back = tokens[index - 1], tokens[index]
    if index < 2 or front.pos != "NUM" or back.tag != "NN" or len(back.text) < 3 or not back.text.islower():
        return False
    # Before a plural the number may count the things: "the three text fields".
    opener = tokens[index - 2 - (index > 2 and tokens[index - 2].pos == "ADJ")]
    is_one_thing = opener.lower in ARTICLES and not any(map(is_plural, tokens[index + 1 : index + 3]))
    opens = is_one_thing or (tokens[index - 2].pos == "ADP" and back.lower == "bit")
    return opens and (front.text.isdigit() or front.text.isalpha()) and front.lower not in ("one", "1")


def _lacks_hyphen(tokens: Tokens, index: int) -> bool:
    """Whether this word and the one before describe the next noun together."""
    is_pair = index > 0 and (_follows_noun(tokens, index) or _follows_number(tokens, index))
    return is_pair and not touches(tokens, index - 1) and precedes_noun(tokens, index - 1, index)


@shared
def _joined(manual: ManualView, ending: str) -> Uses:
    uses = manual.phrase(("-", ending)).where(
        lambda record, at: at[0] and is_hyphenated(record.parse.tokens, at[0] - 1)
    )
    return Uses({record: (places[0] - 1, *places) for record, places in uses})


@shared
def _spaced(manual: ManualView, ending: str) -> Uses:
    return manual.form(ending).where(lambda record, places: _lacks_hyphen(record.parse.tokens, places[0]))


def _departure(sentence: ParsedSentence, index: int) -> RawFinding | None:
    ending = sentence.words[index]
    usual, spaced = _joined(sentence.manual, ending), _spaced(sentence.manual, ending)
    is_counted = sentence.tokens[index - 1].pos == "NUM"
    is_measure = is_counted and (ending in _UNITS or word_class(ending, "NOUN") == "noun.time")
    is_usual = is_measure or ending in usual_spellings(Role.ENDING)
    if is_own_way(spaced, usual) if is_usual else len(spaced) + 1 >= OWN_WAY and 2 * (len(spaced) + 1) > len(usual):
        return None
    fronts = {record.words[places[0]] for record, places in usual}
    is_unit = is_counted and any(record.parse.tokens[places[0]].pos == "NUM" for record, places in usual)
    if is_counted and not (is_unit or is_usual):  # In "a 404 error page" the number counts nothing.
        return None
    if ending not in productive_endings() and not (is_unit or is_usual) and len(fronts) < FRONTS:
        return None
    written = sentence.text(index - 1, index)
    joined = written.replace("- ", " ").replace(" ", "-")  # A line that was broken after the hyphen leaves a space.
    message = f"Before a noun, {quoted(joined)} takes a hyphen."
    message += f" The manual joins {quoted(ending)} that way {times(len(usual))}." if usual else ""
    found = Departure(index - 1, index, joined, Variant(written.lower(), joined.lower()), NO_USES, usual)
    return raw_finding(
        sentence, found, Severity.INFORMATION if is_usual or len(usual) >= HABIT else Severity.HINT, message, "modifier"
    )


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    tokens = sentence.tokens
    for index in range(len(tokens)):
        is_suspect = (
            _lacks_hyphen(tokens, index) and not is_quoted(tokens, index) and not is_proper(tokens, index, index)
        )
        if is_suspect and (found := _departure(sentence, index)):
            yield found
