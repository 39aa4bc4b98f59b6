"""inconsistent-attachment and ambiguous-attachment: a phrase could modify two words, with two meanings."""

from collections.abc import Iterator
from dataclasses import dataclass

from ....english.messages import quoted, times
from ....findings import Finding, Reading, Severity
from ....sentence import ParsedSentence, RawFinding
from ....store.evidence import Uses
from ....syntax.trees import Tokens, children, is_plural, span_of
from ....text import Kind
from .attachments import HABIT, ING, PREPOSITION, Question, questions, support
from .rewrites import rewrite_for

INCONSISTENT, AMBIGUOUS = "inconsistent-attachment", "ambiguous-attachment"
# With other prepositions ("delete the file in the folder"), both readings nearly always come to the same thing.
_TWO_MEANINGS = ("with", "without")
_MAKING = ("create", "make", "write", "build", "generate", "produce", "define", "code")


@dataclass(frozen=True, slots=True)
class _Side:
    modifiee: int
    uses: Uses
    sure: Uses  # Those that could not be read the other way.


def _picks_out(tokens: Tokens, noun: int) -> bool:
    """After "a" a phrase cannot pick one thing out, and a bare plural mostly speaks of things in general."""
    openers = children(tokens, noun, "det", "nmod:poss")
    return bool(openers) and all(tokens[index].lemma != "a" for index in openers)


def _is_open(tokens: Tokens, question: Question) -> bool:
    """Whether the two readings could differ in meaning, with nothing in the sentence to settle it."""
    near, far = tokens[question.near], tokens[question.far]
    if not (near.is_content and far.is_content) or near.lemma == far.lemma:
        return False
    # Only among things that exist can a phrase pick some out: "create the table using Avro" has one meaning.
    if far.lemma in _MAKING or not _picks_out(tokens, question.near):
        return False
    if question.shape == PREPOSITION:  # To use one thing with another is to use the two together.
        return question.relation in _TWO_MEANINGS and far.lemma != "use"
    return question.shape == ING and question.relation == "use"  # Any other -ing word is read with the noun.


def _rule(question: Question, near: _Side, far: _Side) -> str | None:
    if len(near.sure) < HABIT:
        return None
    if question.shape == ING:  # A reader takes "using" as the means.
        return AMBIGUOUS if far.uses else INCONSISTENT
    return AMBIGUOUS if far.sure and len(far.uses) >= HABIT else None


def _meaning(sentence: ParsedSentence, question: Question, modifiee: int) -> tuple[str, str]:
    """What the phrase does in one reading: a verb, and the rest."""
    near, far = sentence.tokens[question.near], sentence.tokens[question.far]
    if sentence.tokens[modifiee].pos == "VERB":
        particles = [sentence.words[index] for index in children(sentence.tokens, question.far, "compound:prt")]
        return "say", " ".join(["how to", far.lemma, "them" if is_plural(near) else "it", *particles])
    return "describe", f"the {sentence.tokens[modifiee].text}"


def _habit(side: _Side) -> str:
    """How the manual words a reading: the words of its best example."""
    example = (side.sure or side.uses).examples(1)[0]
    words = example.prose.text[example.words[0].start : example.words[-1].end].split()
    wording = " ".join(words if len(words) <= 8 else [*words[:3], "…", *words[-3:]])
    return f"{quoted(wording)} ({times(len(side.uses))})"


def _raw_finding(sentence: ParsedSentence, question: Question, near: _Side, far: _Side, rule: str) -> RawFinding:
    tokens = sentence.tokens
    last = max([question.modifier, *children(tokens, question.modifier, "obj")])
    first = question.start
    text = quoted(sentence.text(first, last))
    meanings = {side.modifiee: _meaning(sentence, question, side.modifiee) for side in (near, far)}
    sides = sorted((near, far), key=lambda side: (-len(side.sure), -len(side.uses)))
    message = (
        f"Does {text} {', or '.join(' '.join(meaning) for meaning in meanings.values())}? "
        f"The manual has wording like {' and '.join(_habit(side) for side in sides if side.uses)}."
    )
    readings = tuple(
        Reading(
            f"{text} {'s '.join(meanings[side.modifiee])}", question.modifier, side.modifiee, support=len(side.uses)
        )
        for side in sides
    )
    evidence = tuple(example for side in sides for example in (side.sure or side.uses).examples(2))
    span, pattern = span_of(tokens, first, last), tokens[question.start].lower
    finding = Finding(rule, Severity.INFORMATION, message, span, evidence, readings=readings, pattern=pattern)
    return RawFinding(finding, tuple(filter(None, (rewrite_for(sentence, question, side.modifiee) for side in sides))))


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    if sentence.kind in (Kind.HEADING, Kind.TERM):
        return
    parse, confirmed = sentence.parse, dict(sentence.parse.forced.arcs)
    for question in questions(parse):
        if question.modifier not in confirmed and _is_open(parse.tokens, question):
            near, far = (_Side(i, *support(parse, question, i, sentence.manual)) for i in (question.near, question.far))
            if rule := _rule(question, near, far):
                yield _raw_finding(sentence, question, near, far, rule)
