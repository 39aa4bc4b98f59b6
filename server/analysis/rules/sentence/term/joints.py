"""Terms of two parts: closed, hyphenated or open."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from ....english.inflection import plural
from ....english.messages import quoted, times
from ....english.spelling import PARTICLES, PREFIXES, splits
from ....english.wordlist import RAREST_PAIR, commonness, in_dictionary, is_listed
from ....english.words import word_set
from ....findings import Severity, Variant
from ....sentence import ParsedSentence, RawFinding
from ....store.evidence import NO_USES, ManualView, Uses, shared
from ....store.facts import Places, form_key, pair_key
from ....store.keywords import is_emphasised, is_keyword
from ....store.record import Record
from ....syntax.rewrite import Rewrite, substitute
from ....syntax.trees import Tokens, children, is_quoted, touches
from ..counts import severity_of
from . import names
from .departure import Departure, raw_finding
from .shapes import (
    MODIFYING,
    is_adverb,
    is_hyphenated,
    is_open_term,
    is_proper,
    may_be_command,
    modifies_noun,
    names_next,
    precedes_noun,
    regroups,
    stands_alone,
)

CLOSED, HYPHENATED, OPEN = "", "-", " "
FAVOURED = 2  # General English writes one spelling about seven times as often as the other.
USUAL = 9  # The commonness with which a spelling that is in no dictionary can break a tie.
# The ratio to this spelling's uses, and the least number of uses, that the manual's spelling needs.
WITH_ENGLISH, BY_COUNTS, AGAINST_A_WORD, AGAINST_ENGLISH = (1.5, 2), (2.5, 3), (4.0, 4), (8.0, 8)
SECOND_HABIT = 10  # With this many uses, a spelling is no slip, whatever general English prefers.
# After "re-", these mean something else than the closed word does.
_DONE_AGAIN = word_set(
    """act bound call collect count cover dress fine form fuse lay lease mark move place press present quest sent
    serve side sign solve sort source store strain tire turn view"""
)
_BOUND = PREFIXES - {"auto", "post"}  # Nobody should be told to write "non zero". Those two are words too.


@dataclass(frozen=True, slots=True)
class _Written:
    """A two-part term at a place in a sentence."""

    first: int
    last: int
    front: str
    joint: str
    back: str  # As written, inflection included.


def _two_part_terms(tokens: Tokens) -> Iterator[_Written]:
    for index, token in enumerate(tokens):
        if token.is_name or not token.text[0].isalpha():
            continue
        word = token.lower
        if word.count("-") == 1 and not word.endswith("-"):
            yield _Written(index, index, word.partition("-")[0], HYPHENATED, word.partition("-")[2])
        elif token.is_content:
            stem = token.lemma if token.tag in ("NNS", "NNPS") else word
            yield from (_Written(index, index, front, CLOSED, word[len(front) :]) for front, _ in splits(stem))
        if index + 2 < len(tokens) and is_hyphenated(tokens, index):
            if tokens[index + 2].text.isalpha() and not tokens[index + 2].is_name:
                yield _Written(index, index + 2, word, HYPHENATED, tokens[index + 2].lower)
        elif index + 1 < len(tokens) and not touches(tokens, index) and is_open_term(tokens, index):
            yield _Written(index, index + 1, word, OPEN, tokens[index + 1].lower)


@shared
def _spelled(manual: ManualView, front: str, joint: str, backs: frozenset[str]) -> Uses:
    """Uses of one spelling as a term."""
    uses = NO_USES
    for back in sorted(backs):
        whole = manual.form(front + joint + back) if joint != OPEN else NO_USES
        parts = manual.phrase([front, *joint.strip(), back]) if joint != CLOSED else NO_USES
        for found in (whole, parts):
            uses = uses | found if found else uses

    def is_term(record: Record, places: Places) -> bool:
        tokens, first, last = record.parse.tokens, places[0], places[-1]
        if not stands_alone(tokens, first, last) or is_proper(tokens, first, last):
            return False
        if joint == OPEN:
            return is_open_term(tokens, first) or is_adverb(front)
        return first == last or is_hyphenated(tokens, first)

    return uses.where(is_term) if uses else uses


@shared
def _in_role(manual: ManualView, front: str, joint: str, backs: frozenset[str], modifies: bool) -> Uses:
    uses = _spelled(manual, front, joint, backs)
    return uses.where(lambda record, places: modifies_noun(record.parse.tokens, places[0], places[-1]) == modifies)


def _rival_keys(written: _Written, backs: frozenset[str]) -> list[str]:
    """Keys of the store, one of which any other spelling would have."""
    front, keys = written.front, list[str]()
    if written.joint != HYPHENATED:
        keys += [pair_key(front, "-"), *(form_key(f"{front}-{back}") for back in backs)]
    if written.joint != CLOSED:
        keys += [form_key(front + back) for back in backs]
    if written.joint != OPEN:
        keys += [pair_key(front, back) for back in backs]
    return keys


def _compare_joints(sentence: ParsedSentence, written: _Written) -> RawFinding | None:
    tokens, manual, first, last = sentence.tokens, sentence.manual, written.first, written.last
    head = tokens[last]
    singular = (
        head.lemma[-len(written.back) + len(head.text) - len(head.lemma) :] if head.tag == "NNS" else written.back
    )
    backs = frozenset({written.back, singular, plural(singular)})
    if not manual.has_any(_rival_keys(written, backs)):
        return None
    if " " not in (name := names.winner(manual, written.front + written.back)) and name and written.joint != OPEN:
        return None  # `capitals` tells "wi-fi" to be "Wi-Fi", so it must not be told to be "wifi" here.
    joints = (CLOSED, HYPHENATED) if written.front in _BOUND else (CLOSED, HYPHENATED, OPEN)
    rivals = {j: _spelled(manual, written.front, j, backs) for j in joints if j != written.joint}
    if not any(rivals.values()) or not stands_alone(tokens, first, last) or is_proper(tokens, first, last):
        return None
    if written.back in PARTICLES and (tokens[first].pos == "VERB" and tokens[first].relation not in MODIFYING):
        return None  # A phrasal verb is a matter of part of speech.
    if written.front == "re" and not _DONE_AGAIN.isdisjoint((written.back, head.lemma.removeprefix("re-"))):
        return None
    if is_quoted(tokens, first) or _is_keyword_here(sentence, written, singular):
        return None
    modifies = modifies_noun(tokens, first, last)
    # A hyphen is due before a noun and not elsewhere, so those two spellings compete only within one role.
    role_matters = written.joint != CLOSED and written.front not in PREFIXES
    if role_matters:
        rivals |= {j: _in_role(manual, written.front, j, backs, modifies) for j in rivals if j != CLOSED}
    joint, usual = max(rivals.items(), key=lambda rival: len(rival[1]))
    if not usual:
        return None
    if {joint, written.joint} == {HYPHENATED, OPEN} and written.front not in PREFIXES:
        # Before a noun a hyphen is never wrong, and `modifiers` sees to a missing one.
        is_option_name = head.tag == "NN" and not children(tokens, last, "det", "nmod:poss")
        if written.joint == OPEN or (not is_adverb(written.front) and (modifies or is_option_name)):
            return None
    if role_matters and joint != CLOSED:
        here = _in_role(manual, written.front, written.joint, backs, modifies)
    else:
        here = _spelled(manual, written.front, written.joint, backs)
    variant = Variant(written.front + written.joint + singular, written.front + joint + singular)
    raw = _weighed(sentence, Departure(first, last, written.front + joint + written.back, variant, here, usual))
    return raw and _in_its_role(sentence, written, joint, raw)


def _in_its_role(sentence: ParsedSentence, written: _Written, joint: str, raw: RawFinding) -> RawFinding:
    """The manual's spelling is that of the noun, and the words may be a verb or a modifier here."""
    tokens, first, last, (front, back) = sentence.tokens, written.first, written.last, (written.front, written.back)
    if joint == OPEN and precedes_noun(tokens, first, last) and _is_favoured(f"{front}-{back}", f"{front} {back}"):
        words, reason, others = f"{front}-{back}", "Before a noun, it takes a hyphen.", raw.rewrites[:0]
    elif written.joint == HYPHENATED and back in PARTICLES and may_be_command(tokens, first, last):
        words, reason, others = f"{front} {back}", f"As a verb, it is {quoted(f'{front} {back}')}.", raw.rewrites
    else:
        return raw
    edits = substitute(sentence.prose, tokens, first, last, words)
    variant = Variant(front + written.joint + back, words)
    finding = replace(raw.finding, message=f"{raw.finding.message} {reason}", variant=variant)
    return RawFinding(finding, (Rewrite(f"Write {quoted(edits[-1].text)}", edits), *others))


def _is_keyword_here(sentence: ParsedSentence, written: _Written, singular: str) -> bool:
    """Plain English never overwrites a keyword."""
    if written.joint == OPEN:
        return False
    forms = {written.front + written.joint + back for back in (written.back, singular)}
    is_stray_hyphen = written.joint == HYPHENATED and is_listed(written.front + singular)
    if not is_stray_hyphen and is_emphasised(sentence.manual, written.front + written.joint + written.back):
        return True
    is_named = written.joint == CLOSED and names_next(sentence.words, written.last)
    return any(not in_dictionary(form) and (is_named or is_keyword(sentence.manual, form)) for form in forms)


def _is_favoured(form: str, rival: str) -> bool:
    """Whether general English clearly prefers one spelling to another."""
    lead = max(commonness(form), RAREST_PAIR - 1) - max(commonness(rival), RAREST_PAIR - 1)
    return lead >= FAVOURED or (in_dictionary(form) and "-" in rival and lead > -FAVOURED)


def _split(sentence: ParsedSentence, found: Departure) -> RawFinding | None:
    """The majority is not the dictionary's form. That is said once, on the majority's first sentence."""
    used, preferred = found.variant.used, found.variant.preferred
    if not in_dictionary(preferred) or any(record.prose < sentence.prose for record, _ in found.here):
        return None
    message = f"The manual has both {quoted(used)} ({times(len(found.here) + 1)}) and {quoted(preferred)}"
    message += f" ({times(len(found.usual))}). Dictionaries have {quoted(preferred)}."
    # Many house styles keep a hyphen that dictionaries have dropped, as in "non-zero".
    return raw_finding(sentence, found, Severity.INFORMATION if " " in used else Severity.HINT, message, "split")


def _weighed(sentence: ParsedSentence, found: Departure) -> RawFinding | None:
    used, preferred = found.variant.used, found.variant.preferred
    if " " in used and not is_listed(preferred) and is_keyword(sentence.manual, preferred):
        return None  # A keyword never outvotes plain English.
    if " " in used and sentence.tokens[found.first].pos == "ADJ" and commonness(used):
        return None  # "new lines" need not be newlines.
    if regroups(found.variant):
        ratio, habit = WITH_ENGLISH if _is_favoured(preferred, used) else BY_COUNTS
    elif _is_favoured(used, preferred):
        if " " not in used:
            return None
        ratio, habit = AGAINST_ENGLISH
    elif is_listed(used) and (in_dictionary(used) or not _is_favoured(preferred, used)):
        ratio, habit = AGAINST_A_WORD if found.here else BY_COUNTS
    elif _is_favoured(preferred, used):
        if len(found.usual) <= len(found.here):
            return _split(sentence, found)
        if len(found.usual) == 1 and (in_dictionary(preferred) or commonness(preferred) >= USUAL):  # One against one.
            message = f"The manual has both {quoted(used)} and {quoted(preferred)}, which is the usual spelling."
            return raw_finding(sentence, found, message=message, pattern="standard")
        ratio, habit = WITH_ENGLISH
    else:
        ratio, habit = BY_COUNTS
    if len(found.here) >= SECOND_HABIT:
        ratio = max(ratio, BY_COUNTS[0])
    severity = severity_of(sentence, found.here, found.usual, ratio=ratio, habit=habit)
    return raw_finding(sentence, found, severity) if severity else None


@shared
def _can_not(manual: ManualView, is_closed: bool) -> Uses:
    """The tokenizer cuts "cannot" in two, so only the space tells them apart."""
    return manual.phrase(("can", "not")).where(lambda record, at: touches(record.parse.tokens, at[0]) == is_closed)


def _cannot(sentence: ParsedSentence, first: int) -> RawFinding | None:
    tokens = sentence.tokens
    if touches(tokens, first) or sentence.words[first + 2 : first + 3] in (("only",), ("just",)):
        return None
    if is_proper(tokens, first, first + 1) or is_quoted(tokens, first) or is_emphasised(sentence.manual, "not"):
        return None
    here, usual = (_can_not(sentence.manual, is_closed) for is_closed in (False, True))
    severity = severity_of(sentence, here, usual, ratio=BY_COUNTS[0])
    found = Departure(first, first + 1, "cannot", Variant("can not", "cannot"), here, usual)
    return raw_finding(sentence, found, severity) if severity else None


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    raws = [_compare_joints(sentence, written) for written in _two_part_terms(sentence.tokens)]
    raws += [_cannot(sentence, first) for first, pair in enumerate(pairwise(sentence.words)) if pair == ("can", "not")]
    yield from filter(None, raws)
