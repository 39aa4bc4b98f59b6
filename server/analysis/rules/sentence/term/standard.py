"""Terms of two parts where the manual has no habit, but general English has: "pass-word", "non zero", "use-case"."""

from collections.abc import Iterator

from ....english.inflection import plural
from ....english.messages import quoted
from ....english.usual_spellings import Role, usual_spellings
from ....english.wordlist import commonness, in_dictionary
from ....english.words import FUNCTION_WORDS, word_set
from ....findings import Variant
from ....sentence import ParsedSentence, RawFinding
from ....store.evidence import NO_USES, ManualView, Uses, shared
from ....store.keywords import may_be_keyword
from ....syntax.trees import NOUNS, children, is_quoted, touches
from .departure import Departure, is_own_way, raw_finding
from .shapes import MODIFYING, is_adverb, is_hyphenated, is_proper, precedes_noun, stands_alone

USUAL = 8  # The commonness of an open term that may be asked for.
HABIT = 2  # The uses of an adverb without the hyphen. Some writers always join it.
_NO_WORDS = word_set("non multi semi anti")
_SELDOM_WORDS = word_set("pre re un sub inter meta")  # "the pub sub model": only where the two make a word.


def _after_prefix(sentence: ParsedSentence, first: int) -> str | None:
    """As in "non zero" and "pre defined"."""
    prefix, word = sentence.words[first : first + 2]
    is_closed = in_dictionary(prefix + word) and commonness(prefix + word) > commonness(f"{prefix}-{word}")
    if word in FUNCTION_WORDS or not in_dictionary(word) or not (is_closed or prefix in _NO_WORDS):
        return None
    return prefix + word if is_closed else f"{prefix}-{word}"


def _spaced(sentence: ParsedSentence, first: int) -> str | None:
    front, back = sentence.words[first : first + 2]
    if front == "self":  # A keyword too, but not before a participle.
        return f"self-{back}" if back.endswith(("ed", "ing")) and in_dictionary(back) else None
    return _after_prefix(sentence, first) if front in _NO_WORDS or front in _SELDOM_WORDS else None


@shared
def _before_participle(manual: ManualView, adverb: str) -> Uses:
    """As in "a newly created pool"."""
    return manual.form(adverb).where(
        lambda record, at: (
            "".join(record.words[at[0] + 1 : at[0] + 2]).endswith("ed")
            and precedes_noun(record.parse.tokens, at[0], at[0] + 1)
        )
    )


def _hyphenated(sentence: ParsedSentence, first: int) -> str | None:
    tokens, (front, _, back) = sentence.tokens, sentence.words[first : first + 3]
    if closed := usual_spellings(Role.ANY).get(f"{front}-{back}"):
        return closed
    spaced, last = f"{front} {back}", first + 2
    if is_adverb(front) and back.endswith("ed"):
        apart, joined = _before_participle(sentence.manual, front), sentence.manual.phrase((front, "-"))
        return spaced if len(apart) >= max(HABIT, len(joined) + 1) else None
    if commonness(spaced) < max(USUAL, commonness(f"{front}-{back}") + 1) or {front, back} & FUNCTION_WORDS:
        return None
    # General English has both "x-axis" and "x axis". For other nouns too, a hyphen that recurs is meant.
    singular = tokens[last].lemma
    if (len(front) == 1 or _uses(sentence, f"{front}-{singular}")) and not _uses(sentence, f"{front} {singular}"):
        return None
    is_noun = (
        tokens[first].pos in (*NOUNS, "ADJ") and tokens[last].pos == "NOUN" and tokens[last].relation not in MODIFYING
    )
    # With neither an article nor a plural it may be an option's name.
    is_plain = tokens[last].tag == "NNS" or children(tokens, last, "det", "nmod:poss")
    return spaced if is_noun and is_plain and not precedes_noun(tokens, first, last) else None


def _uses(sentence: ParsedSentence, text: str) -> Uses:
    uses = NO_USES
    for form in (text, plural(text)):
        uses = uses | sentence.manual.form(form) | sentence.manual.phrase(form.replace("-", " - ").split())
    return uses


def _departure(sentence: ParsedSentence, first: int, last: int, right: str) -> RawFinding | None:
    tokens, written = sentence.tokens, sentence.text(first, last).lower()
    if not stands_alone(tokens, first, last) or is_proper(tokens, first, last) or is_quoted(tokens, first):
        return None
    ending = "s" if tokens[last].lower == tokens[last].lemma + "s" else ""
    variant = Variant(written.removesuffix(ending), right.removesuffix(ending))
    here, usual = _uses(sentence, variant.used), _uses(sentence, variant.preferred)
    is_one_word = " " not in written or sentence.words[first] in _NO_WORDS | _SELDOM_WORDS
    if is_own_way(here, usual) or (is_one_word and may_be_keyword(sentence.manual, tokens, first)):
        return None
    message = f"{quoted(written)} is usually written {quoted(right)}."
    return raw_finding(
        sentence, Departure(first, last, right, variant, here, usual), message=message, pattern="standard"
    )


def _at(sentence: ParsedSentence, first: int) -> tuple[int, str | None]:
    tokens = sentence.tokens
    if first + 2 < len(tokens) and is_hyphenated(tokens, first):
        return first + 2, _hyphenated(sentence, first)
    return first + 1, _spaced(sentence, first) if not touches(tokens, first) else None


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    for first, word in enumerate(sentence.words[:-1]):
        last, right = _at(sentence, first) if word.isalpha() else (first, None)
        if right and (found := _departure(sentence, first, last, right)):
            yield found
