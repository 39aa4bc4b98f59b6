"""inconsistent-term: a term is spelled differently from the rest of the manual."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from ...english.inflection import inflect, plural
from ...english.spelling import PARTICLES, PREFIXES, other_dialect, other_doubling, splits
from ...english.wording import quoted, times
from ...findings import Finding, Severity, Variant
from ...parser.parse import Token
from ...sentence import Draft, ParsedSentence
from ...store.evidence import NO_USES, ManualView, Uses, shared
from ...store.store import Places, Record, form_key, pair_key
from ...store.usage import STORED_POS
from ...syntax.collocations import Lemma
from ...syntax.rewrite import Rewrite, substitute
from ...syntax.trees import Tokens, children, is_label, is_quoted, span_of, touches
from ..counts import HABIT, severity_of
from .house_terms import is_settled
from .shapes import MODIFYING, is_hyphenated, is_open_term, is_syntax, modifies_noun, regroups, stands_alone

RULE = "inconsistent-term"
CLOSED, HYPHENATED, OPEN = "", "-", " "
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


def _is_proper(tokens: Tokens, first: int, last: int) -> bool:
    """A product, a label or a function's argument is spelled as its owner spells it."""
    if any(character.isupper() for index in range(first, last + 1) for character in tokens[index].text[1:]):
        return True
    if _is_in_call(tokens, first) or is_syntax(tokens, first, last):
        return True
    return any(is_label(tokens, index) for index in range(first, last + 1)) and not _is_title(tokens)


def _is_title(tokens: Tokens) -> bool:
    if tokens[-1].text == "." and any(token.is_content and token.text.islower() for token in tokens):
        return False  # A sentence full of names.
    return sum(token.text[0].isupper() for token in tokens) > 0.6 * sum(token.text[0].isalpha() for token in tokens)


def _is_in_call(tokens: Tokens, index: int) -> bool:
    """Between the brackets of "convert(STRING timezone)", which nobody marked up as code."""
    for before in range(index - 1, -1, -1):
        text = tokens[before].text  # A name can end inside the brackets.
        if ")" in text or "(" in text:
            return text.rfind("(") > text.rfind(")") and (text[0] != "(" or touches(tokens, before - 1))
    return False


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
        if not stands_alone(tokens, first, last) or _is_proper(tokens, first, last):
            return False
        if joint == OPEN:
            return is_open_term(tokens, first)
        return first == last or is_hyphenated(tokens, first)

    return uses.where(is_term) if uses else uses


def _rival_keys(written: _Written, backs: frozenset[str]) -> list[Hashable]:
    """Keys of the store, one of which any other spelling would have."""
    front, keys = written.front, list[Hashable]()
    if written.joint != HYPHENATED:
        keys += [pair_key(front, "-"), *(form_key(f"{front}-{back}") for back in backs)]
    if written.joint != CLOSED:
        keys += [form_key(front + back) for back in backs]
    if written.joint != OPEN:
        keys += [pair_key(front, back) for back in backs]
    return keys


def _compare_joints(sentence: ParsedSentence, written: _Written) -> Draft | None:
    tokens, manual, first, last = sentence.tokens, sentence.manual, written.first, written.last
    head = tokens[last]
    singular = (
        head.lemma[-len(written.back) + len(head.text) - len(head.lemma) :] if head.tag == "NNS" else written.back
    )
    backs = frozenset({written.back, singular, plural(singular)})
    if not manual.has_any(_rival_keys(written, backs)):
        return None
    joints = (CLOSED, HYPHENATED) if written.front in _BOUND else (CLOSED, HYPHENATED, OPEN)
    rivals = {j: _spelled(manual, written.front, j, backs) for j in joints if j != written.joint}
    if not any(rivals.values()) or not stands_alone(tokens, first, last) or _is_proper(tokens, first, last):
        return None
    if max(map(len, rivals.values())) < HABIT:
        return None
    if written.back in PARTICLES and (tokens[first].pos == "VERB" and tokens[first].relation not in MODIFYING):
        return None  # A phrasal verb is a matter of part of speech.
    modifies = modifies_noun(tokens, first, last)

    def in_same_role(record: Record, places: Places) -> bool:
        return modifies_noun(record.parse.tokens, places[0], places[-1]) == modifies

    # A hyphen is due before a noun and not elsewhere, so those two spellings compete only within one role.
    role_matters = written.joint != CLOSED and written.front not in PREFIXES
    rivals = {j: uses.where(in_same_role) if role_matters and j != CLOSED else uses for j, uses in rivals.items()}
    joint, usual = max(rivals.items(), key=lambda rival: len(rival[1]))
    here = _spelled(manual, written.front, written.joint, backs)
    if role_matters and joint != CLOSED:
        here = here.where(in_same_role)
    severity = severity_of(sentence, here, usual)
    if severity is None or is_quoted(tokens, first):
        return None
    if {joint, written.joint} == {HYPHENATED, OPEN} and written.front not in PREFIXES:
        follows_grammar_books = (written.joint == HYPHENATED) == modifies
        is_option_name = joint == OPEN and head.tag == "NN" and not children(tokens, last, "det", "nmod:poss")
        if follows_grammar_books or is_option_name:
            return None
    variant = Variant(written.front + written.joint + singular, written.front + joint + singular)
    return _draft(sentence, first, last, written.front + joint + written.back, variant, severity, here, usual)


def _draft(
    sentence: ParsedSentence,
    first: int,
    last: int,
    words: str,
    variant: Variant,
    severity: Severity,
    here: Uses,
    usual: Uses,
) -> Draft:
    used, preferred = quoted(variant.used), quoted(variant.preferred)
    if severity == Severity.HINT:
        message = (
            f"The manual has both {used} ({times(len(here) + 1)}) and {preferred} ({times(len(usual))}). Choose one."
        )
    else:
        also = f"{times(len(here) + 1)}" if here else "only here"
        message = f"The manual spells this {preferred} ({times(len(usual))}), and {used} {also}."
    span = span_of(sentence.tokens, first, last)
    edits = substitute(sentence.prose, sentence.tokens, first, last, words)
    rewrite = Rewrite(
        f"Write {quoted(edits[-1].text)}", edits, safe=severity != Severity.HINT and not regroups(variant)
    )
    finding = Finding(
        RULE, severity, message, span, usual.examples(), variant=variant, pattern="spelling", majority=len(usual)
    )
    return Draft(finding, (rewrite,))


@shared
def _lemma_uses(manual: ManualView, lemma: str) -> Uses:
    uses = manual.form(lemma)
    for pos in STORED_POS:
        uses |= manual.lemma(Lemma(lemma, pos))
    return uses


def _noun_uses(manual: ManualView, lemma: str) -> Uses:
    return manual.lemma(Lemma(lemma, "NOUN"))


def _respelled(token: Token, other: str) -> str:
    """The other lemma with the token's ending."""
    if token.lower.startswith(token.lemma) and token.tag in ("NN", "NNS", "JJ", "VB", "VBP", "VBZ"):
        return other + token.lower[len(token.lemma) :]
    return inflect(other, token.tag)


def _compare_dialects(sentence: ParsedSentence, index: int) -> Draft | None:
    token, manual = sentence.tokens[index], sentence.manual
    if dialect := other_dialect(token.lemma):
        uses = _lemma_uses
        if {token.lemma[-4:], dialect[0][-4:]} == {"ence", "ense"}:  # The British "licence" has the verb "license".
            if token.tag not in ("NN", "NNS"):
                return None
            uses = _noun_uses
        usual = uses(manual, dialect[0])
        here, variant = uses(manual, token.lemma) if usual else NO_USES, Variant(token.lemma, dialect[0])
    elif token.lemma.endswith("l") and (other := other_doubling(token.lower, token.lemma)):
        usual, here, variant = manual.form(other), manual.form(token.lower), Variant(token.lower, other)
    else:
        return None
    if not usual or _is_proper(sentence.tokens, index, index) or is_quoted(sentence.tokens, index):
        return None
    severity = severity_of(sentence, here, usual, habit=2)
    if severity is None:
        return None
    words = _respelled(token, variant.preferred) if dialect else variant.preferred
    return _draft(sentence, index, index, words, variant, severity, here, usual)


def check(sentence: ParsedSentence) -> Iterator[Draft]:
    drafts = [_compare_joints(sentence, written) for written in _two_part_terms(sentence.tokens)]
    drafts += [_compare_dialects(sentence, index) for index, token in enumerate(sentence.tokens) if token.is_content]
    yield from (d for d in drafts if d and d.finding.variant and not is_settled(sentence, d.finding.variant))
