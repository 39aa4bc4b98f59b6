"""Hyphens in a modifier that the manual hyphenates: "a read only account", "out of band management"."""

from collections.abc import Iterator
from itertools import pairwise

from ...english.wording import quoted, times
from ...english.wordlist import RAREST_PAIR, commonness
from ...english.words import ARTICLES, FUNCTION_WORDS, POSSESSIVES
from ...findings import Variant
from ...sentence import Draft, ParsedSentence
from ...store.evidence import NO_USES, ManualView, Uses, shared
from ...store.keywords import is_keyword
from ...store.store import pair_key
from ...syntax.trees import NOUNS, Tokens, is_quoted, touches
from .drafting import Departure, draft
from .shapes import MODIFYING, is_hyphenated, is_proper, stands_alone

# The ratio to the open uses, and the least number of uses, that the hyphens need: where general English has them too,
# and where only the manual does.
WITH_ENGLISH, BY_COUNTS = (1.0, 1), (3.0, 3)
FRONTS = 3  # Different words that the manual must join to an ending.
MOST_PARTS = 4


def _precedes_noun(tokens: Tokens, first: int, last: int) -> bool:
    rest = tokens[last + 1 : last + 3]
    rest = rest[1:] if rest and rest[0].pos == "ADJ" else rest
    return bool(rest) and rest[0].pos in NOUNS and stands_alone(tokens, first, last)


def _is_modifier(tokens: Tokens, first: int, last: int) -> bool:
    """Whether words with spaces between them describe the next noun together."""
    if not _precedes_noun(tokens, first, last):
        return False
    if tokens[first].pos == "ADV" and tokens[first].lower.endswith("ly"):  # "a fully managed service"
        return False
    if last - first > 1:
        return tokens[first].pos != "VERB"
    front, back = tokens[first], tokens[last]
    opener = first - 1 - (first > 1 and tokens[first - 1].pos == "ADJ")
    if opener >= 0 and tokens[opener].lower in (*ARTICLES, *POSSESSIVES):
        # Not "the log in memory", and not "the user defines values".
        return not (front.pos in NOUNS and (back.pos == "ADP" or back.tag in ("VBZ", "VBP", "VBG")))
    if "case" in (front.relation, back.relation) or (front.pos == "VERB" and front.relation not in MODIFYING):
        return False
    return any(token.relation in MODIFYING and token.modifiee > last for token in (front, back))


@shared
def _hyphenated(manual: ManualView, parts: tuple[str, ...]) -> Uses:
    return manual.phrase(" - ".join(parts).split()).where(
        lambda record, places: (
            is_hyphenated(record.parse.tokens, places[0]) and _precedes_noun(record.parse.tokens, places[0], places[-1])
        )
    )


@shared
def _open(manual: ManualView, words: tuple[str, ...]) -> Uses:
    return manual.phrase(words).where(lambda record, places: _is_modifier(record.parse.tokens, places[0], places[-1]))


def _runs(sentence: ParsedSentence, first: int) -> list[tuple[int, tuple[str, ...]]]:
    """The last token and the parts of each run of words from here that has a space in it, longest first."""
    tokens, words, last, parts, runs = sentence.tokens, sentence.words, first, [sentence.words[first]], []
    while len(parts) < MOST_PARTS and last + 2 < len(tokens):
        last += 2 if is_hyphenated(tokens, last) else 1
        if not words[last].isalpha():
            break
        parts.append(words[last])
        if not all(touches(tokens, index) for index in range(first, last)):
            runs.append((last, tuple(parts)))
    return runs[::-1]


def _is_hyphenated_in_general(parts: tuple[str, ...]) -> bool:
    rarest_pair = min(commonness(" ".join(pair)) for pair in pairwise(parts))
    return commonness("-".join(parts)) >= max(rarest_pair * (len(parts) == 2), RAREST_PAIR) + 1


def _departure(sentence: ParsedSentence, first: int, last: int, parts: tuple[str, ...]) -> Draft | None:
    tokens, manual, joined = sentence.tokens, sentence.manual, "-".join(parts)
    if not _is_modifier(tokens, first, last) or not (usual := _hyphenated(manual, parts)):
        return None
    here = _open(manual, sentence.words[first : last + 1])
    is_english = _is_hyphenated_in_general(parts)
    ratio, habit = WITH_ENGLISH if is_english else BY_COUNTS
    if len(usual) < max(habit, ratio * (len(here) + 1)) or is_quoted(tokens, first) or is_proper(tokens, first, last):
        return None
    if not is_english and is_keyword(manual, joined):  # A keyword never outvotes plain English.
        return None
    written = sentence.text(first, last)
    found = Departure(first, last, written.replace(" ", "-"), Variant(written.lower(), joined), here, usual)
    return draft(sentence, found, pattern="modifier")


def _takes_ending(tokens: Tokens, index: int) -> bool:
    """Whether a noun and the word at `index` describe the next noun together, with no hyphen."""
    if not index or tokens[index - 1].pos not in NOUNS or tokens[index].tag not in ("VBN", "JJ"):
        return False
    if tokens[index].lower in FUNCTION_WORDS or (tokens[index - 1].lower.endswith("ing") and tokens[index].tag == "JJ"):
        return False  # "loading specific plugins"
    return (
        not touches(tokens, index - 1) and _precedes_noun(tokens, index - 1, index) and tokens[index].relation == "amod"
    )


@shared
def _as_ending(manual: ManualView, ending: str) -> Uses:
    """The manual's "file-based", "web-based" and so on, unless it often leaves such hyphens out."""
    uses = manual.phrase(("-", ending)).where(
        lambda record, places: places[0] and is_hyphenated(record.parse.tokens, places[0] - 1)
    )
    spaced = manual.form(ending).where(lambda record, places: _takes_ending(record.parse.tokens, places[0]))
    is_habit = len({record.words[places[0] - 1] for record, places in uses}) >= FRONTS and len(uses) >= 2 * len(spaced)
    return Uses({record: (places[0] - 1, *places) for record, places in uses if is_habit})


def _ending(sentence: ParsedSentence, index: int) -> Draft | None:
    tokens, ending = sentence.tokens, sentence.words[index]
    if (
        not _takes_ending(tokens, index)
        or tokens[index - 1].is_name
        or not (usual := _as_ending(sentence.manual, ending))
    ):
        return None
    if (
        is_quoted(tokens, index)
        or is_proper(tokens, index, index)
        or (index > 1 and tokens[index - 2].relation == "compound")
    ):
        return None
    written = sentence.text(index - 1, index)
    joined = written.replace(" ", "-")
    message = f"The manual joins {quoted(ending)} to the word before it with a hyphen ({times(len(usual))})."
    found = Departure(index - 1, index, joined, Variant(written.lower(), joined.lower()), NO_USES, usual)
    return draft(sentence, found, message=message, pattern="modifier")


def check(sentence: ParsedSentence) -> Iterator[Draft]:
    for index, word in enumerate(sentence.words):
        if word.isalnum() and sentence.manual.has_any([pair_key(word, "-")]):
            drafts = (_departure(sentence, index, *run) for run in _runs(sentence, index))
            if found := next(filter(None, drafts), None):
                yield found
        if found := _ending(sentence, index):
            yield found
