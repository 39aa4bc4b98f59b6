"""Capitals in names and abbreviations: "Github" for "GitHub", and "xml" for "XML"."""

import re
from collections import Counter
from collections.abc import Iterator

from ....english.coinage import is_compound, is_derived
from ....english.dictionary import listed_lemmas
from ....english.messages import quoted
from ....english.spelling import squashed
from ....english.usual_spellings import Role, usual_spellings
from ....english.wordlist import Standing, commonness, in_dictionary, is_listed, listed
from ....english.words import FUNCTION_WORDS, word_set
from ....findings import Severity, Variant
from ....sentence import ParsedSentence, RawFinding
from ....store.evidence import ManualView, Uses, shared
from ....store.keywords import Setting, is_emphasised, is_keyword, is_set
from ....syntax.trees import NOUNS, Tokens, children, is_quoted
from ..counts import severity_of
from . import names
from .departure import Departure, is_own_way, raw_finding
from .house_terms import capitals_of, message_for
from .shapes import MODIFYING, is_hyphenated, is_in_call, is_syntax, is_title, names_next, stands_alone

HABIT, CLEAR = 3, 4.0  # The uses that the manual's capitals need, and their ratio to those of these capitals.
STRONG_HABIT = 10
LONGEST_ABBREVIATION = 5  # A longer word in capitals is a constant, or is shouted.
_ABBREVIATIONS = word_set("id ids ok ram mime dos bios ftp ssh www")  # Dictionaries have these in small letters too.
COMMON = 11  # A rarer word with two capitals may be a name.
_HELD_SHIFT = re.compile(r"[A-Z]{2}(?!s$|ed$|ing$)[a-z]+")  # Not "ITs" or "ORed".
_TAKE_COMMANDS = word_set("run runs running using type called named")


def _is_plain(word: str) -> bool:
    return in_dictionary(word) and word not in _ABBREVIATIONS


def _is_known_name(word: str) -> bool:
    return (found := listed(word)) is not None and found.standing is Standing.NAME


def _shows_capitals(tokens: Tokens, index: int) -> bool:
    """Whether the word would have these capitals anywhere."""
    text = tokens[index].text
    if text.istitle():
        return index > 0 and tokens[index - 1].text[0].isalpha() and not is_title(tokens)
    return not text.islower() and any(token.text.islower() for token in tokens)


def _written(uses: Uses) -> str:
    return next((record.parse.tokens[places[0]].text for record, places in uses), "")


@shared
def _as_written(manual: ManualView, text: str) -> Uses:
    return manual.form(text.lower()).where(
        lambda record, places: (
            record.parse.tokens[places[0]].text == text and stands_alone(record.parse.tokens, places[0], places[0])
        )
    )


@shared
def _usual(manual: ManualView, word: str) -> Uses:
    """The uses of the word's commonest capitals."""
    uses = manual.form(word).where(lambda record, places: _shows_capitals(record.parse.tokens, places[0]))
    counts = Counter(record.parse.tokens[places[0]].text for record, places in uses)
    usual = min(counts, key=lambda text: (-counts[text], text), default="")
    return uses.where(lambda record, places: record.parse.tokens[places[0]].text == usual)


def _is_mentioned(sentence: ParsedSentence, index: int) -> bool:
    """Whether a word in small letters stands where commands and values do."""
    tokens, words, manual = sentence.tokens, sentence.words, sentence.manual
    before, _, after = ("", *words, "")[index : index + 3]
    if not index or before in _TAKE_COMMANDS or before + after in ("''", "[]", "()") or names_next(words, index):
        return True
    if tokens[index - 1].is_name and tokens[index - 1].text.startswith("-"):  # An option's argument.
        return True
    is_in_listings = all(is_keyword(manual, token.text) for token in tokens[index - 1 : index + 1])
    if is_in_listings and before not in FUNCTION_WORDS:  # A command that is not marked: "show bgp all".
        return True
    listed_with = [index + step for step, joint in ((-2, before), (2, after)) if joint in (",", "or", "and")]
    others = [tokens[other] for other in listed_with if 0 <= other < len(tokens)]
    if any(other.is_name or (other.text.islower() and not in_dictionary(other.text)) for other in others):
        return True
    if not is_set(manual, words[index], Setting.CODE, Setting.ENTRY):
        return False
    # It is a keyword too, so only "a url" or "the port id" is surely the plain noun.
    return tokens[index].relation in MODIFYING or not children(tokens, index, "det", "nmod:poss")


def _is_variant(sentence: ParsedSentence, index: int, right: str, uses: int) -> bool:
    text, word = sentence.tokens[index].text, sentence.words[index]
    if len(word) == 2 and (uses < STRONG_HABIT or not right.isupper()):
        return False
    if text[:-1].isupper() and text.endswith("s") and right.isupper():  # The "DNs" are not the DNS.
        return False
    after = sentence.tokens[index + 1].text if index + 1 < len(sentence.tokens) else ""
    if text.istitle() and right.isupper() and after.istitle() and not is_listed(after.lower()):  # "Nat Okoro"
        return False
    opens_sentence = index == 0 and text[0].isupper()
    if (opens_sentence or "-" in word) and text[1:] == right[1:]:
        return False
    is_coined = (
        not _is_known_name(word)
        and not capitals_of(sentence.glossary, word)
        and (is_derived(word, in_dictionary) or is_compound(word))
    )
    if right.istitle() and is_coined:  # Labels give any word a capital.
        return uses >= STRONG_HABIT and not text.islower()
    if right.isupper() and (len(word) > LONGEST_ABBREVIATION or (not text.islower() and uses < STRONG_HABIT)):
        return False
    if text.islower():
        is_command = not right.removesuffix("s").isupper() and is_set(
            sentence.manual, text, Setting.CODE, Setting.ENTRY
        )
        return not is_command and not _is_mentioned(sentence, index)
    if right.istitle() and uses < STRONG_HABIT:  # Whoever took the trouble to write "MinIO" may be right.
        return False
    return not (is_keyword(sentence.manual, text) if text.isupper() else is_set(sentence.manual, text, Setting.CODE))


def _is_shouted(tokens: Tokens, index: int) -> bool:
    """Whether the word is in capitals because its sentence is, or a plain word beside it."""
    beside = (*tokens[max(0, index - 1) : index], *tokens[index + 1 : index + 2])
    return tokens[index].text.isupper() and (
        not any(token.text.islower() for token in tokens)
        or any(len(token.text) > 1 and token.text.isupper() and _is_plain(token.lower) for token in beside)
    )


def _is_running_text(sentence: ParsedSentence, index: int, last: int | None = None) -> bool:
    tokens, last = sentence.tokens, last or index
    if _is_shouted(tokens, index):
        return False
    if is_quoted(tokens, index) or is_emphasised(sentence.manual, sentence.words[index]):
        return False
    return stands_alone(tokens, index, last) and not is_syntax(tokens, index, last) and not is_in_call(tokens, index)


def _by_glossary(sentence: ParsedSentence, index: int, right: str) -> RawFinding | None:
    manual, word, text = sentence.manual, sentence.words[index], sentence.tokens[index].text
    if right == text or not _is_running_text(sentence, index):
        return None
    here, usual = _as_written(manual, text), _as_written(manual, right)
    if _is_plain(word):  # Beside the product "Word", a manual may well have "word" too.
        is_inflected = any(word not in lemmas for lemmas in listed_lemmas(word).values())  # "Windows"
        if (
            not text.islower()
            or is_inflected
            or sentence.tokens[index].pos not in NOUNS
            or is_own_way(here, usual)
            or not right.istitle()
        ):
            return None
    if not _is_variant(sentence, index, right, STRONG_HABIT):
        return None
    found = Departure(index, index, right, Variant(text, right), here, usual)
    return raw_finding(sentence, found, Severity.WARNING, message_for(sentence.glossary, found.variant), "glossary")


def _departure(sentence: ParsedSentence, index: int) -> RawFinding | None:
    manual, word, text = sentence.manual, sentence.words[index], sentence.tokens[index].text
    if _is_plain(word):
        return None
    right = _written(usual := _usual(manual, word))
    if right == text or len(usual) < HABIT or not _is_running_text(sentence, index):
        return None
    found = Departure(index, index, right, Variant(text, right), _as_written(manual, text), _as_written(manual, right))
    if not _is_variant(sentence, index, right, len(usual)):
        return None
    needed = CLEAR * (len(found.here) + 1) if found.here or text.islower() else HABIT
    return raw_finding(sentence, found, pattern="capitals") if len(usual) >= needed and found.usual else None


def _against_winner(sentence: ParsedSentence, first: int, last: int, right: str) -> RawFinding | None:
    """For a name that the manual mostly joins in another way than here."""
    manual, text = sentence.manual, sentence.text(first, last)
    if not _is_running_text(sentence, first, last) or is_set(manual, text, Setting.CODE):
        return None
    if text.islower() and (_is_mentioned(sentence, first) or is_set(manual, text, Setting.ENTRY)):
        return None
    here, usual = names.spelled(manual, squashed(text), text), names.winning_uses(manual, squashed(text))
    severity = severity_of(sentence, here, usual)
    found = Departure(first, last, right, Variant(text, right), here, usual)
    return raw_finding(sentence, found, severity, pattern="capitals") if severity else None


def _against_english(sentence: ParsedSentence, index: int) -> RawFinding | None:
    """Where general English has one way too, the manual needs little habit or none."""
    manual, word, text = sentence.manual, sentence.words[index], sentence.tokens[index].text
    right = usual_spellings(Role.NAME).get(word, text)
    if right == text or _is_plain(word):
        return None
    if text.isupper() or len(word) == 2:  # "IOS" is not "iOS", nor "kB" "KB".
        return None
    if not _is_running_text(sentence, index) or not _is_variant(sentence, index, right, STRONG_HABIT):
        return None
    here, usual = _as_written(manual, text), _as_written(manual, right)
    if is_own_way(here, usual) or ((text.islower() or right.removesuffix("s").isupper()) and len(usual) <= len(here)):
        return None
    found = Departure(index, index, right, Variant(text, right), here, usual)
    return raw_finding(
        sentence, found, message=f"{quoted(text)} is usually written {quoted(right)}.", pattern="standard"
    )


def _held_shift(sentence: ParsedSentence, index: int) -> RawFinding | None:
    """A common word with a second capital, "THe"."""
    word, text = sentence.words[index], sentence.tokens[index].text
    if not _HELD_SHIFT.fullmatch(text) or not in_dictionary(word) or commonness(word) < COMMON:
        return None
    here, right = _as_written(sentence.manual, text), word.title()
    if here or is_keyword(sentence.manual, text) or not _is_running_text(sentence, index):
        return None
    found = Departure(index, index, right, Variant(text, right), here, _as_written(sentence.manual, right))
    return raw_finding(sentence, found, message=f"{quoted(text)} has a capital too many.", pattern="standard")


def _at(sentence: ParsedSentence, first: int) -> RawFinding | None:
    tokens, word = sentence.tokens, sentence.words[first]
    if settled := capitals_of(sentence.glossary, word):
        return _by_glossary(sentence, first, settled)
    last = first + 2 if first + 2 < len(tokens) and is_hyphenated(tokens, first) else first
    text = sentence.text(first, last)
    right = names.winner(sentence.manual, squashed(text))
    # "ServiceAccount" may be a class beside "Service Account", so only a slip in its capitals goes to that winner.
    if right and " " not in right and (last > first or right.lower() != word):
        return _against_winner(sentence, first, last, right) if right != text else None
    if len(word) < 2:
        return None
    found = _departure(sentence, first) or _against_english(sentence, first) or _held_shift(sentence, first)
    return _against_winner(sentence, first, last, right) if found and " " in right else found


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    yield from filter(None, (_at(sentence, index) for index, word in enumerate(sentence.words) if word[0].isalpha()))
