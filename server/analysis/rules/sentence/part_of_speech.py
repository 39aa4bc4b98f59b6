"""inconsistent-pos: a word has a part of speech here that the manual does not give it."""

from collections.abc import Iterator
from dataclasses import replace

from ...english.inflection import inflect, plural
from ...english.lexicon import word_class
from ...english.messages import quoted, times
from ...english.spelling import PARTICLES, splits
from ...english.wordlist import commonness, is_listed
from ...english.words import BE, NOUN_OPENERS, OBJECT_OPENERS
from ...findings import Finding, Reading, Severity, Variant
from ...sentence import ParsedSentence, RawFinding
from ...store.evidence import NO_USES, ManualView, Uses, shared
from ...store.facts import Places
from ...store.record import Record
from ...syntax.collocations import Lemma
from ...syntax.rewrite import Rewrite, substitute
from ...syntax.trees import Tokens, children, is_label, is_quoted, span_of, touches
from ...text import Edit, Span
from .term.shapes import is_hyphenated, stands_alone

RULE = "inconsistent-pos"
NOUN_USES = 4  # Before one use as a verb stands out.
OWN_VERB = 2  # The other uses as a verb that make a coined word a verb of the manual.
PHRASAL = 8  # With this commonness, general English vouches for the verb in two words.
_VERB_FOLLOWERS = ("to", "with", "as", "using", "into", "again")
_PASSIVE_HELPERS = (*BE, "being", "get", "gets")
_TAKE_A_VALUE = ("default", "mode", "value", "type", "name", "state", "status", "action")  # "The mode is backup."


def _verb_tag(tokens: Tokens, first: int, last: int) -> str | None:
    """The form that the words take if they are a verb. The tagger knows these spellings as nouns, so look around."""
    start = first - 1
    while start >= 0 and (tokens[start].pos == "ADV" or tokens[start].lower in ("not", "n't")):
        start -= 1
    before = tokens[start] if start >= 0 else None
    after = tokens[last + 1] if last + 1 < len(tokens) else None
    if after and after.pos == "NOUN" and tokens[last].relation == "compound":
        return None
    has_object = after is not None and after.lower in OBJECT_OPENERS
    is_verb = tokens[first].pos == "VERB"
    if before is None or before.text in (",", ":") or before.lower in ("and", "or", "please"):
        in_passive = (
            before is not None and tokens[first].relation == "conj" and tokens[tokens[first].modifiee].tag == "VBN"
        )
        # "Setup menu" and "Timeout in seconds" are fragments, which the tagger may take for commands.
        goes_on = after is not None and (after.lower in _VERB_FOLLOWERS or is_label(tokens, last + 1))
        is_only_verb = before is None and not any(token.pos in ("VERB", "AUX") for token in tokens)
        is_command = (is_verb or (is_only_verb and not is_label(tokens, min(last + 1, len(tokens) - 1)))) and goes_on
        is_command = is_command and tokens[-1].text in (".", "!", ":")
        return ("VBN" if in_passive else "VB") if has_object or is_command else None
    if before.tag == "MD" and not has_object and after and (after.lower == "be" or after.tag == "VB"):
        return None  # The subject, after its verb: "should login be required".
    if before.tag == "MD" and start == 0 and tokens[-1].text == "?":
        return None
    if before.tag == "MD" or before.lower in ("you", "we", "they") or (before.lemma == "do" and before.pos == "AUX"):
        return "VB"
    if before.lower == "to":
        return "VB" if has_object or before.pos == "PART" else None
    if before.lower in ("is", "was") and start:
        if tokens[start - 1].lower == "do":  # "All you do is log in."
            return "VB"
        if tokens[start - 1].lower in _TAKE_A_VALUE:
            return None
    if before.lower in _PASSIVE_HELPERS or before.lemma == "have":
        is_noun = (
            after is not None and (after.pos == "NOUN" or after.lower == "of") or bool(children(tokens, last, "det"))
        )
        return None if is_noun or (before.lemma == "have" and not (has_object or is_verb)) else "VBN"
    return None


@shared
def _phrasal_uses(manual: ManualView, verb: str, particle: str) -> Uses:
    def has_particle(record: Record, places: Places) -> bool:
        near = record.words[places[0] + 1 : places[0] + 3]
        return near[:1] == (particle,) or (near[1:] == (particle,) and near[0] in ("it", "them"))

    uses = manual.lemma(Lemma(verb, "VERB")).where(has_particle)
    uses |= manual.phrase([verb, particle]).where(lambda record, places: _verb_tag(record.parse.tokens, *places))
    return Uses({record: (places[0], record.words.index(particle, places[0])) for record, places in uses})


@shared
def _noun_uses(manual: ManualView, word: str) -> Uses:
    uses = manual.form(word) | manual.form(plural(word))
    return uses.where(lambda record, places: not _verb_tag(record.parse.tokens, places[0], places[0]))


@shared
def _verb_uses(manual: ManualView, word: str) -> Uses:
    return manual.form(word).where(lambda record, places: _verb_tag(record.parse.tokens, places[0], places[0]))


def _readings(index: int, text: str, usual: str, support: int) -> tuple[Reading, ...]:
    other = "VERB" if usual == "NOUN" else "NOUN"
    return tuple(
        Reading(f"{quoted(text)} is a {pos.lower()} here", index, pos=pos, support=support * (pos == usual))
        for pos in (usual, other)
    )


def _noun_spelling_as_verb(
    sentence: ParsedSentence, first: int, last: int, verb: str, particle: str
) -> RawFinding | None:
    tokens = sentence.tokens
    tag = _verb_tag(tokens, first, last)
    if not tag or not word_class(verb, "VERB") or not stands_alone(tokens, first, last):
        return None
    written = sentence.text(first, last)
    verbs, nouns = _phrasal_uses(sentence.manual, verb, particle), _noun_uses(sentence.manual, verb + particle)
    may_be_object = first > 0 and tokens[first - 1].lemma == "get"  # "get feedback", against "get setup".
    is_phrasal = commonness(f"{verb} {particle}") >= PHRASAL and is_listed(verb + particle)
    if not verbs and (
        (len(nouns) < NOUN_USES and not is_phrasal) or word_class(verb + particle, "VERB") or may_be_object
    ):
        return None
    if not verbs and not is_phrasal and len(_verb_uses(sentence.manual, verb + particle)) >= OWN_VERB:
        return None
    habits = [f"writes the verb as {quoted(f'{verb} {particle}')} ({times(len(verbs))})"] * bool(verbs)
    habits += [f"keeps {quoted(verb + particle)} for the noun ({times(len(nouns))})"] * bool(nouns)
    reason = f"The manual {' and '.join(habits)}" if habits else f"The verb is written {quoted(f'{verb} {particle}')}"
    message = f"{quoted(written)} is a verb here. {reason}."
    form = inflect(verb, tag)
    if last + 1 < len(tokens) and (pronoun := tokens[last + 1]).lower in ("it", "them"):
        after = Edit(Span(pronoun.end, pronoun.end), f" {particle}")
        edits = (*substitute(sentence.prose, tokens, first, last, form), after)
    else:
        edits = substitute(sentence.prose, tokens, first, last, f"{form} {particle}")
    finding = Finding(
        RULE,
        Severity.WARNING,
        message,
        span_of(tokens, first, last),
        (verbs or nouns).examples(),
        readings=_readings(first, written, "NOUN", len(nouns)),
        variant=Variant(written.lower(), f"{verb} {particle}"),
        pattern="noun-as-verb",
    )
    return RawFinding(finding, (Rewrite(f"Write {quoted(f'{form} {particle}')}", edits, safe=bool(verbs)),))


def _verb_spelling_as_noun(sentence: ParsedSentence, first: int) -> RawFinding | None:
    tokens, words = sentence.tokens, sentence.words
    opener = first - 1 - (first > 1 and tokens[first - 1].pos == "ADJ")
    after = tokens[first + 2] if first + 2 < len(tokens) else None
    if (
        opener < 0
        or words[opener] not in NOUN_OPENERS
        or touches(tokens, first)
        or not word_class(words[first], "VERB")
    ):
        return None
    if words[first + 1] in ("in", "on", "over", "through", "around"):  # "the log in the folder"
        if after and after.pos not in ("PUNCT", "AUX") and after.lower != "of":
            return None
    elif after and (after.lower in (*OBJECT_OPENERS, "to") or after.lower in ("and", "or")):
        return None
    closed = words[first] + words[first + 1]
    nouns = _noun_uses(sentence.manual, closed)
    if len(nouns) < 2 or not stands_alone(tokens, first, first + 1):
        return None
    written, verbs = sentence.text(first, first + 1), _phrasal_uses(sentence.manual, words[first], words[first + 1])
    message = f"{quoted(written)} is a noun here. The manual writes the noun as {quoted(closed)} ({times(len(nouns))})"
    message += f" and keeps {quoted(written.lower())} for the verb ({times(len(verbs))})." if verbs else "."
    finding = Finding(
        RULE,
        Severity.WARNING,
        message,
        span_of(tokens, first, first + 1),
        nouns.examples(),
        readings=_readings(first, written, "VERB", len(verbs)),
        variant=Variant(written.lower(), closed),
        pattern="verb-as-noun",
    )
    return RawFinding(
        finding, (Rewrite(f"Write {quoted(closed)}", substitute(sentence.prose, tokens, first, first + 1, closed)),)
    )


def _noun_as_new_verb(sentence: ParsedSentence, index: int) -> RawFinding | None:
    """A word that the dictionary also lists as a verb, such as "name", is an ordinary two-way word."""
    tokens, token = sentence.tokens, sentence.tokens[index]
    if index + 2 >= len(tokens) or tokens[index + 1].text not in OBJECT_OPENERS or word_class(token.lemma, "VERB"):
        return None
    if token.lower.endswith(("ing", "ed", "s")):
        return None
    if _verb_tag(tokens, index, index) != "VB" or (index and tokens[index - 1].pos not in ("AUX", "PART", "PRON")):
        return None
    if token.pos != "VERB" and any(other.modifiee == -1 and other.pos == "VERB" for other in tokens):
        return None
    nouns = sentence.manual.lemma(Lemma(token.lemma, "NOUN")) if token.pos in ("NOUN", "VERB") else NO_USES
    if len(nouns) < NOUN_USES or sentence.manual.lemma(Lemma(token.lemma, "VERB")):
        return None
    message = f"{quoted(token.text)} is a verb only here. The manual uses it as a noun {times(len(nouns))}."
    readings = _readings(index, token.text, "NOUN", len(nouns))
    return RawFinding(
        Finding(RULE, Severity.HINT, message, token.span, nouns.examples(), readings=readings, pattern="new-verb")
    )


def _at(sentence: ParsedSentence, index: int) -> RawFinding | None:
    tokens, words = sentence.tokens, sentence.words
    for verb, particle in splits(words[index]):
        if particle in PARTICLES and (raw := _noun_spelling_as_verb(sentence, index, index, verb, particle)):
            return raw
    if index + 2 < len(tokens) and words[index + 2] in PARTICLES and is_hyphenated(tokens, index):
        if _verb_tag(tokens, index, index + 2) == "VB":  # "is built-in" is an adjective.
            return _noun_spelling_as_verb(sentence, index, index + 2, words[index], words[index + 2])
    elif index + 1 < len(tokens) and words[index + 1] in PARTICLES:
        return _verb_spelling_as_noun(sentence, index)
    return _noun_as_new_verb(sentence, index) if sentence.strict else None


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    tokens, confirmed = sentence.tokens, dict(sentence.parse.forced.pos)
    for index, token in enumerate(tokens):
        raw = _at(sentence, index) if token.is_content else None
        if not raw or is_label(tokens, index) or is_quoted(tokens, index):
            continue
        if index not in confirmed:
            yield raw
        elif raw.rewrites and confirmed[index] != raw.finding.readings[0].pos:
            # The writer confirmed the part of speech that the manual spells another way.
            yield replace(raw, finding=replace(raw.finding, readings=()))
