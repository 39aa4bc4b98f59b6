"""Hyphens in a modifier that the manual hyphenates: "a read only account", "out of band management"."""

from collections.abc import Iterator

from ....english.messages import quoted
from ....english.usual_spellings import Role, usual_spellings
from ....english.wordlist import RAREST_PAIR, commonness, hyphenations
from ....english.words import ARTICLES, FUNCTION_WORDS, POSSESSIVES
from ....findings import Severity, Variant
from ....sentence import ParsedSentence, RawFinding
from ....store.evidence import ManualView, Uses, shared
from ....store.facts import pair_key
from ....store.keywords import is_keyword
from ....syntax.trees import NOUNS, Tokens, is_quoted
from .departure import Departure, is_own_way, raw_finding
from .shapes import MODIFYING, is_hyphenated, is_proper, precedes_noun, stands_alone

# The ratio to the open uses, and the least number of uses, that the hyphens need: where general English prefers
# them, where it has them too, and where only the manual does.
WITH_ENGLISH, ALLOWED, BY_COUNTS = (1.0, 1), (1.0, 2), (2.0, 3)
# The lead of the hyphens in general English with which it agrees, gives a hint by itself, and decides by itself.
FAVOURED, STANDARD, NEARLY_ALWAYS = 1, 2, 3
MOST_PARTS = 4


def _is_modifier(tokens: Tokens, first: int, last: int) -> bool:
    """Whether words with spaces between them describe the next noun together."""
    if not precedes_noun(tokens, first, last):
        return False
    if tokens[first].pos == "ADV" and tokens[first].lower.endswith("ly"):  # "a fully managed service"
        return False
    if last - first > 1:  # Not "it is easy to use tags", or "when running out of memory buffers".
        before = tokens[first - 1] if first else tokens[first]
        return (
            tokens[first].pos != "VERB"
            and before.pos != "AUX"
            and not (before.pos == "VERB" and before.lemma in ("run", "go", "get"))
        )
    front, back = tokens[first], tokens[last]
    opener = first - 1 - (first > 1 and tokens[first - 1].pos == "ADJ")
    if opener >= 0 and tokens[opener].lower in (*ARTICLES, *POSSESSIVES):
        # Not "the log in memory", and not "the user defines values".
        return not (front.pos in NOUNS and (back.pos == "ADP" or back.tag in ("VBZ", "VBP", "VBG")))
    if "case" in (front.relation, back.relation) or (front.pos == "VERB" and front.relation not in MODIFYING):
        return False
    return any(token.relation in MODIFYING and token.modifiee > last for token in (front, back))


def _is_predicate(tokens: Tokens, first: int, last: int) -> bool:
    """A noun and an adjective that are said of the subject together: "The name is case sensitive"."""
    is_pair = tokens[first].pos in NOUNS and tokens[last].pos == "ADJ" and last == first + 1
    return is_pair and first > 0 and tokens[first - 1].pos in ("AUX", "PART", "ADV")


@shared
def _hyphenated(manual: ManualView, parts: tuple[str, ...]) -> Uses:
    return manual.phrase(" - ".join(parts).split()).where(
        lambda record, places: (
            is_hyphenated(record.parse.tokens, places[0]) and precedes_noun(record.parse.tokens, places[0], places[-1])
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
        if last - first < 2 * (len(parts) - 1):
            runs.append((last, tuple(parts)))
    return runs[::-1]


def _lead(parts: tuple[str, ...]) -> int:
    """How far general English prefers the hyphens, in any role."""
    spaced = commonness(" ".join(parts)) if len(parts) == 2 else 0
    return commonness("-".join(parts)) - max(spaced, RAREST_PAIR - 1)


def _stands_as_modifier(tokens: Tokens, first: int, last: int, lead: int, is_usual: bool) -> bool:
    """Where English nearly always has the hyphens, the parser need not agree, and no noun need follow."""
    if _is_modifier(tokens, first, last):
        return True
    if not is_usual or not stands_alone(tokens, first, last):
        return False
    if {tokens[first].lower, tokens[last].lower} & FUNCTION_WORDS:  # "It is built in", but "any built in support".
        openers = ("DET",) if tokens[first].pos == "ADP" else ("DET", "ADP")  # Not "turned off in place".
        return first > 0 and tokens[first - 1].pos in openers and precedes_noun(tokens, first, last)
    return lead >= NEARLY_ALWAYS and (tokens[first].lower == "self" or _is_predicate(tokens, first, last))


def _splits_otherwise(sentence: ParsedSentence, first: int, last: int, lead: int) -> bool:
    """Whether an adjective may describe the two nouns after it: "a small time period" is no small-time one."""
    tokens, nouns = sentence.tokens, sentence.words[last : last + 2]
    if last != first + 1 or tokens[first].pos != "ADJ" or tokens[last].pos not in NOUNS or lead >= NEARLY_ALWAYS:
        return False
    joined = commonness("-".join(sentence.words[first : last + 1]))
    if not joined or commonness(" ".join(nouns)) >= joined:  # Dictionaries have idioms that manuals never use.
        return True
    return any(
        not at[0] or record.words[at[0] - 1] != tokens[first].lower for record, at in sentence.manual.phrase(nouns)
    )


def _departure(sentence: ParsedSentence, first: int, last: int, parts: tuple[str, ...]) -> RawFinding | None:
    tokens, manual, joined, lead = sentence.tokens, sentence.manual, "-".join(parts), _lead(parts)
    if is_quoted(tokens, first) or is_proper(tokens, first, last):
        return None
    is_usual = lead >= NEARLY_ALWAYS or " ".join(parts) in usual_spellings(Role.MODIFIER)
    is_standard = lead >= STANDARD or is_usual
    if _stands_as_modifier(tokens, first, last, lead, is_usual):
        if not (usual := _hyphenated(manual, parts)) and not is_standard:
            return None  # Before the open uses are counted, which is slow for a pair such as "the user".
        if not usual and _splits_otherwise(sentence, first, last, lead):
            return None
        here = _open(manual, sentence.words[first : last + 1])
    elif _is_predicate(tokens, first, last) and stands_alone(tokens, first, last):
        here, usual = manual.phrase(parts), manual.phrase(" - ".join(parts).split())
        if len(usual) <= len(here):  # Styles differ here, so general English alone is not enough.
            return None
    else:
        return None
    written = sentence.text(first, last)
    found = Departure(first, last, written.replace(" ", "-"), Variant(written.lower(), joined), here, usual)
    ratio, habit = WITH_ENGLISH if lead >= FAVOURED or is_usual else ALLOWED if commonness(joined) else BY_COUNTS
    if len(usual) >= max(habit, ratio * (len(here) + 1)):
        outvotes = lead < FAVOURED and is_keyword(manual, joined)  # A keyword never outvotes plain English.
        return None if outvotes else raw_finding(sentence, found, pattern="modifier")
    if not is_standard or is_own_way(here, usual):
        return None
    severity = Severity.INFORMATION if is_usual else Severity.HINT
    return raw_finding(
        sentence, found, severity, f"In this place, {quoted(joined)} is written with a hyphen.", "modifier"
    )


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    usual = usual_spellings(Role.MODIFIER)
    for first, word in enumerate(sentence.words):
        if not word.isalnum():
            continue
        is_front = sentence.manual.has_any([pair_key(word, "-")])
        for last, parts in _runs(sentence, first):
            is_joined_here = is_front and sentence.manual.has_any([pair_key("-", parts[-1])])
            is_due = is_joined_here or "-".join(parts) in hyphenations() or " ".join(parts) in usual
            if is_due and (found := _departure(sentence, first, last, parts)):
                yield found
                break
