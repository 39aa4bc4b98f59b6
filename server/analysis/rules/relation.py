"""inconsistent-relation: the same words are joined by another preposition elsewhere, with the same meaning."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..collocations import OBJECT, Collocation, Lemma, close_arcs, lemma_of, markers
from ..evidence import Manual, Uses
from ..findings import Finding, Severity, Variant
from ..parser.parse import ROOT
from ..rewrite import Rewrite, delete, insert, substitute
from ..store import Places, Record
from ..trees import NOUNS, Tokens, children, extent, is_joined, is_label, is_quoted, span_of
from ..wording import quoted, times
from .counts import severity_of
from .sentence import Draft, Sentence

RULE = "inconsistent-relation"
RATIO, HABIT = 3.0, 4  # Prepositions vary more freely than spellings, so a habit must be clearer.
PLACE_RATIO, PLACE_HABIT = 5.0, 5

# English lets these words take any preposition of their group with no change of meaning. The manual picks one.
_GROUPS = (
    ("click tap", (OBJECT, "on")),
    ("save store write", ("to", "into", "onto")),
    ("copy move import load paste download upload export convert extract drag transfer", ("to", "into", "onto")),
    ("add", ("to", "into")),
    ("insert plug", ("into", "in")),
    ("enter type", ("in", "into")),
    ("connect compare link associate connection correspond conform", ("to", "with")),
    ("different", ("from", "to", "than")),
    ("information detail", ("about", "on", "regarding")),
)
_INTERCHANGEABLE = {word: group for words, group in _GROUPS for word in words.split()}
# After any other word, "in" and "on" are interchangeable where they only say where something is on the screen.
_SURFACES = frozenset(
    "tab page screen dialog window pane panel toolbar menu sidebar bar list canvas dashboard board form view "  # noqa: SIM905
    "header footer card console interface box field section area editor manager wizard".split()
)
_TAKES_ITS_OWN = frozenset(
    {"click", "tap", "depend", "base", "rely", "focus", "result", "log", "information", "detail"}
)


def _by_modifiee(manual: Manual, modifiee: Lemma, relation: str) -> Uses:
    uses = manual.as_modifiee(modifiee, relation)
    if modifiee.text in ("click", "tap"):
        return uses.where(lambda record, places: _is_target(record.parse.tokens, *places))
    return uses


def _is_target(tokens: Tokens, noun: int, verb: int) -> bool:
    """Whether the noun is the thing clicked, straight after the verb."""
    if noun < verb or extent(tokens, noun).start != verb + 1:
        return False
    return tokens[noun].lemma not in ("left", "right", "time") and not _is_mouse_button(tokens, noun)


def _is_mouse_button(tokens: Tokens, noun: int) -> bool:
    return "mouse" in (tokens[noun].lemma, tokens[noun - 1].lemma)


def _as_place(manual: Manual, noun: Lemma, preposition: str) -> Uses:
    def is_free(record: Record, places: Places) -> bool:
        return record.parse.tokens[places[1]].lemma not in _TAKES_ITS_OWN

    return (manual.as_modifier(noun, preposition, "VERB") | manual.as_modifier(noun, preposition, "NOUN")).where(
        is_free
    )


@dataclass(frozen=True, slots=True)
class _Choice:
    preferred: str
    here: Uses
    usual: Uses
    severity: Severity
    phrasing: str  # With a place for the preposition.


def _after_modifiee(sentence: Sentence, index: int, relation: str) -> _Choice | None:
    tokens, manual = sentence.tokens, sentence.manual
    head = tokens[index].modifiee
    modifiee, group = lemma_of(tokens[head]), _INTERCHANGEABLE.get(tokens[head].lemma, ())
    if relation not in group or index < head or is_label(tokens, head):
        return None
    if OBJECT in group and (modifiee.pos != "VERB" or not _is_target(tokens, index, head)):
        return None
    rivals = {other: _by_modifiee(manual, modifiee, other) for other in group if other != relation}
    preferred, usual = max(rivals.items(), key=lambda rival: len(rival[1]))
    here = _by_modifiee(manual, modifiee, relation)
    if any(
        tokens[other].lower == preferred
        for phrase in children(tokens, head)
        for other in children(tokens, phrase, "case")
    ):
        return None  # Both are here, so they say different things.
    severity = severity_of(sentence, here, usual, ratio=RATIO, habit=HABIT)
    same_words = manual.identical(Collocation(lemma_of(tokens[index]), preferred, modifiee))
    if severity is None or (OBJECT not in group and modifiee.pos == "VERB" and not same_words and len(here) > 0):
        return None
    return _Choice(preferred, here, usual, severity, f"{modifiee.text} {{}}")


def _before_place(sentence: Sentence, index: int, relation: str) -> _Choice | None:
    token = sentence.tokens[index]
    if relation not in ("in", "on") or token.lemma not in _SURFACES or token.is_name:
        return None
    if sentence.tokens[token.modifiee].lemma in _TAKES_ITS_OWN and token.modifiee < index:
        return None
    preferred = "on" if relation == "in" else "in"
    here, usual = (_as_place(sentence.manual, lemma_of(token), each) for each in (relation, preferred))
    severity = severity_of(sentence, here, usual, ratio=PLACE_RATIO, habit=PLACE_HABIT)
    return _Choice(preferred, here, usual, severity, f"{{}} the {token.lemma}") if severity else None


def _draft(sentence: Sentence, index: int, relation: str, choice: _Choice) -> Draft | None:
    tokens = sentence.tokens
    used, preferred = (
        choice.phrasing.format("" if each == OBJECT else each).strip() for each in (relation, choice.preferred)
    )
    if relation == OBJECT:
        place = tokens[index].modifiee
        edits = insert(tokens, place + 1, choice.preferred)
    else:
        place = children(tokens, index, "case")[0]
        removed = choice.preferred == OBJECT
        edits = delete(tokens, place) if removed else substitute(sentence.prose, tokens, place, place, choice.preferred)
    if is_joined(tokens, place) or is_quoted(tokens, place):
        return None
    first = place - 1 if tokens[index].modifiee == place - 1 else place
    counts = f"{quoted(preferred)} {times(len(choice.usual))}"
    if choice.severity == Severity.HINT:
        message = f"The manual says {counts} and {quoted(used)} {times(len(choice.here) + 1)}. Choose one."
    else:
        message = f"The manual says {counts}, and {quoted(used)} {times(len(choice.here) + 1) if choice.here else 'only here'}."
    span, evidence = span_of(tokens, first, place), choice.usual.examples()
    finding = Finding(
        RULE, choice.severity, message, span, evidence, variant=Variant(used, preferred), pattern=relation.lower()
    )
    return Draft(finding, (Rewrite(f"Write {quoted(preferred)}", edits),))


def check(sentence: Sentence) -> Iterator[Draft]:
    tokens, marked = sentence.tokens, markers(sentence.tokens)
    for index, token in enumerate(tokens):
        if token.pos not in NOUNS or token.modifiee == ROOT or token.relation not in ("obj", "obl", "nmod"):
            continue
        relation = OBJECT if token.relation == "obj" else marked.get(index, "")
        if relation != OBJECT and len(children(tokens, index, "case")) != 1:
            continue
        choice = None if close_arcs(token) else _after_modifiee(sentence, index, relation)
        choice = choice or _before_place(sentence, index, relation)
        if choice and (draft := _draft(sentence, index, relation, choice)):
            yield draft
