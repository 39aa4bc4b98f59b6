"""inconsistent-relation: the same words are joined by another preposition elsewhere, with the same meaning."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...english.messages import quoted, times
from ...english.words import TARGET_OPENERS
from ...findings import Finding, Severity, Variant
from ...parser.parse import ROOT
from ...sentence import ParsedSentence, RawFinding
from ...store.evidence import NO_USES, ManualView, Uses, shared
from ...store.facts import Places
from ...store.record import Record
from ...syntax.collocations import Collocation, Lemma, close_arcs, lemma_of, markers
from ...syntax.rewrite import Edits, Rewrite, delete, insert, substitute
from ...syntax.trees import NOUNS, Tokens, children, is_definite, is_joined, is_label, is_quoted, span_of, touches
from .counts import severity_of

RULE = "inconsistent-relation"
RATIO, HABIT = 3.0, 4  # Prepositions vary more freely than spellings, so a habit must be clearer.
PLACE_RATIO, PLACE_HABIT = 4.0, 5
FAULT = 0.3  # For the editor. With the manual against the word too, that is enough.
RARE = 8  # Writers shrug at a form that they use more often than once in this many times.

# English lets these words take any preposition of their group with no change of meaning. The manual picks one.
# The first is the usual one in English at large.
_GROUPS = (
    ("save store copy import download upload export convert extract add", ("to", "into", "onto")),
    ("insert plug", ("into", "in")),
    ("connect compare link correspond conform", ("to", "with")),
    ("associate", ("with", "to")),
    ("different", ("from", "to", "than")),
)
# In these, no preposition is more usual than the others.
_EVEN_GROUPS = (
    ("write paste", ("to", "into", "onto")),
    ("enter type", ("in", "into")),
    ("information detail", ("about", "on", "regarding")),
)
_INTERCHANGEABLE = {word: group for words, group in _GROUPS + _EVEN_GROUPS for word in words.split()}
_USUAL = {word: group[0] for words, group in _GROUPS for word in words.split()}
# After any other word, "in" and "on" are interchangeable where they only say where something is on the screen.
_SURFACES = {
    noun: usual
    for nouns, usual in (
        ("tab page screen toolbar bar canvas dashboard form website webpage", "on"),
        ("dialog window pane panel menu sidebar view console field section editor wizard", "in"),
    )
    for noun in nouns.split()
}
_TAKES_ITS_OWN = frozenset({"click", "tap", "depend", "base", "rely", "focus", "result", "information", "detail"})
_POINTING = {
    form: verb
    for verb, forms in (("click", "click clicks clicking clicked"), ("tap", "tap taps tapping tapped"))
    for form in forms.split()
}


@dataclass(frozen=True, slots=True)
class _Choice:
    used: str  # As a phrase: "save into".
    preferred: str
    here: Uses
    usual: Uses
    severity: Severity
    is_usual: bool = True  # The manual's form is also the usual one in English.


def _is_fault(sentence: ParsedSentence, place: int, choice: _Choice) -> bool:
    """Authors keep a preposition that is merely not their usual one, so the editor has to want the other."""
    wanted = {f"replace:{word}" for word in choice.preferred.split()}
    return choice.severity != Severity.HINT and any(
        remedy.place == sentence.tokens[place].span and remedy.label in wanted and remedy.probability >= FAULT
        for correction in sentence.proofreading.corrections
        for remedy in correction.remedies
    )


def _raw_finding(
    sentence: ParsedSentence, first: int, last: int, choice: _Choice, edits: Edits, pattern: str
) -> RawFinding:
    habit, own = f"{quoted(choice.preferred)} {times(len(choice.usual))}", times(len(choice.here) + 1)
    if choice.severity == Severity.HINT:
        message = f"The manual says {habit} and {quoted(choice.used)} {own}. Choose one."
    else:
        message = f"The manual says {habit}, and {quoted(choice.used)} {own if choice.here else 'only here'}."
    stands_out = choice.is_usual and (not choice.here or len(choice.usual) >= RARE * (len(choice.here) + 1))
    severity = (
        choice.severity if stands_out and pattern != "pointing" and _is_fault(sentence, last, choice) else Severity.HINT
    )
    span, variant = span_of(sentence.tokens, first, last), Variant(choice.used, choice.preferred)
    finding = Finding(
        RULE,
        severity,
        message,
        span,
        choice.usual.examples(),
        variant=variant,
        pattern=pattern,
        majority=len(choice.usual),
    )
    return RawFinding(finding, (Rewrite(f"Write {quoted(choice.preferred)}", edits),))


def _points_with_on(tokens: Tokens, verb: int) -> bool | None:
    """Whether "on" comes before the thing clicked; None if this is not a verb with a thing clicked."""
    before = verb - 1 - 2 * touches(tokens, verb - 1)
    if before >= 0 and (tokens[before].pos in ("DET", "ADJ", "NUM") or tokens[before].lower == "mouse"):
        return None
    with_on = verb + 1 < len(tokens) and tokens[verb + 1].text == "on"
    target = verb + 1 + with_on
    if target >= len(tokens) or {"mouse", "left", "right"} & {token.lower for token in tokens[target : target + 3]}:
        return None
    return with_on if tokens[target].text in (*TARGET_OPENERS, '"') or is_label(tokens, target) else None


@shared
def _pointing(manual: ManualView, verb: str, with_on: bool) -> Uses:
    uses = NO_USES
    for form in (form for form, lemma in _POINTING.items() if lemma == verb):
        uses |= manual.phrase([form, "on"] if with_on else [form])
    return uses.where(lambda record, places: _points_with_on(record.parse.tokens, places[0]) is with_on)


def _after_pointing(sentence: ParsedSentence, index: int) -> RawFinding | None:
    """ "click on" against "click". The parser wavers on these, so the words themselves are counted."""
    tokens, verb = sentence.tokens, _POINTING[sentence.words[index]]
    with_on = _points_with_on(tokens, index)
    if with_on is None or is_quoted(tokens, index):
        return None
    usual = _pointing(sentence.manual, verb, not with_on)
    here = _pointing(sentence.manual, verb, with_on)
    # Every style guide drops the "on", so a smaller majority is enough for that.
    severity = severity_of(sentence, here, usual, ratio=2.0 if with_on else RATIO, habit=HABIT)
    if severity is None:
        return None
    names = (f"{verb} on", verb) if with_on else (verb, f"{verb} on")
    edits = delete(tokens, index + 1) if with_on else insert(tokens, index + 1, "on")
    return _raw_finding(sentence, index, index + with_on, _Choice(*names, here, usual, severity), edits, "pointing")


def _after_modifiee(sentence: ParsedSentence, index: int, preposition: str) -> tuple[str, _Choice] | None:
    tokens, manual, head = sentence.tokens, sentence.manual, sentence.tokens[index].modifiee
    modifiee, group = lemma_of(tokens[head]), _INTERCHANGEABLE.get(tokens[head].lemma, ())
    if preposition not in group or index < head or is_label(tokens, head) or close_arcs(tokens[index]):
        return None
    rivals = {other: manual.as_modifiee(modifiee, other) for other in group if other != preposition}
    preferred, usual = max(rivals.items(), key=lambda rival: len(rival[1]))
    if any(markers(tokens).get(phrase) == preferred for phrase in children(tokens, head)):
        return None  # Both are here, so they say different things.
    # "connect the drive with a cable" names the means, so there the manual must join the same words both ways.
    may_be_means = preposition == "with" and (modifiee.text in ("connect", "link") or is_label(tokens, index))
    joined = Collocation(lemma_of(tokens[index]), preferred, modifiee)
    if may_be_means and not (is_definite(tokens, index) and manual.score(joined)):
        return None
    if preposition == "in" and not (is_definite(tokens, index) or is_label(tokens, index) or manual.score(joined)):
        return None  # "insert the rows in small batches" says how, and not where.
    here = manual.as_modifiee(modifiee, preposition)
    severity = severity_of(sentence, here, usual, ratio=RATIO, habit=HABIT)
    names = f"{modifiee.text} {preposition}", f"{modifiee.text} {preferred}"
    is_usual = preferred == _USUAL.get(modifiee.text)
    return (preferred, _Choice(*names, here, usual, severity, is_usual)) if severity else None


def _is_place(tokens: Tokens, noun: int) -> bool:
    head = tokens[noun].modifiee
    return not is_label(tokens, noun) and not (0 <= head < noun and tokens[head].lemma in _TAKES_ITS_OWN)


@shared
def _as_place(manual: ManualView, noun: Lemma, preposition: str) -> Uses:
    def is_place(record: Record, places: Places) -> bool:
        return _is_place(record.parse.tokens, places[0])

    found = manual.after(preposition, noun).where(is_place)
    return Uses({record: (*children(record.parse.tokens, at[0], "case")[:1], *at) for record, at in found})


def _before_place(sentence: ParsedSentence, index: int, preposition: str) -> tuple[str, _Choice] | None:
    token = sentence.tokens[index]
    if preposition not in ("in", "on") or token.lemma not in _SURFACES or not _is_place(sentence.tokens, index):
        return None
    is_named = any(is_label(sentence.tokens, child) for child in children(sentence.tokens, index, "compound"))
    if not (is_named or is_definite(sentence.tokens, index)):  # "in pages per minute" names no place.
        return None
    preferred = "on" if preposition == "in" else "in"
    if len(sentence.manual.after(preferred, lemma_of(token))) < 2:
        return None
    here, usual = (_as_place(sentence.manual, lemma_of(token), each) for each in (preposition, preferred))
    severity = severity_of(sentence, here, usual, ratio=PLACE_RATIO, habit=PLACE_HABIT)
    names = f"{preposition} the {token.lemma}", f"{preferred} the {token.lemma}"
    is_usual = preferred == _SURFACES[token.lemma]
    return (preferred, _Choice(*names, here, usual, severity, is_usual)) if severity else None


def _for_phrase(sentence: ParsedSentence, index: int, preposition: str) -> RawFinding | None:
    tokens = sentence.tokens
    found = _after_modifiee(sentence, index, preposition) or _before_place(sentence, index, preposition)
    if not found or len(cases := children(tokens, index, "case")) != 1:
        return None
    place = cases[0]
    if is_joined(tokens, place) or is_quoted(tokens, place):
        return None
    if any(token.tag.startswith("W") for token in tokens[place:index]):  # "on how the sections work" has no place.
        return None
    first = place - (tokens[index].modifiee == place - 1 and tokens[place - 1].lemma in _INTERCHANGEABLE)
    return _raw_finding(
        sentence, first, place, found[1], substitute(sentence.prose, tokens, place, place, found[0]), preposition
    )


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    tokens = sentence.tokens
    pointing = [index for index, word in enumerate(sentence.words) if word in _POINTING and sentence.strict]
    raws = [_after_pointing(sentence, index) for index in pointing]
    raws += [
        _for_phrase(sentence, index, preposition)
        for index, preposition in markers(tokens).items()
        if tokens[index].pos in NOUNS and tokens[index].modifiee != ROOT
    ]
    yield from filter(None, raws)
