"""inconsistent-attachment and ambiguous-attachment: a phrase could modify two words, with two meanings."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...english.wording import quoted, times
from ...findings import Finding, Reading, Severity
from ...sentence import Draft, ParsedSentence
from ...store.evidence import Uses
from ...syntax.trees import Tokens, children, is_label, is_plural, span_of
from ...text import Kind
from .attachments import ING, PARTICIPLE, PREPOSITION, RELATIVE, SCOPE, Question, questions, support
from .rewrites import rewrite_for

INCONSISTENT, AMBIGUOUS = "inconsistent-attachment", "ambiguous-attachment"
HABIT = 2  # One sentence may be a misparse.
# With other prepositions ("delete the file in the folder"), both readings nearly always come to the same thing.
_TWO_MEANINGS = ("with", "without")
_SAYS_NOTHING = ("use", "define", "specify", "describe", "list", "show")  # These fit almost any noun.
_MAKING = ("create", "make", "write", "build", "generate", "produce", "define", "code")
_COLLECTIONS = ("list", "set", "number", "group", "kind", "type", "part")  # "the list of X" is as good as X.
_QUANTIFIERS = ("other", "all", "many", "more", "several", "multiple", "same", "following", "additional", "different")


@dataclass(frozen=True, slots=True)
class _Side:
    modifiee: int
    uses: Uses
    sure: Uses  # Those that could not be read the other way.


def _is_any_one(tokens: Tokens, noun: int) -> bool:
    return any(tokens[index].lemma == "a" for index in children(tokens, noun, "det"))


def _is_open(sentence: ParsedSentence, question: Question) -> bool:
    """Whether the two readings could differ in meaning, with nothing in the sentence to settle it."""
    tokens = sentence.tokens
    word, near, far = (tokens[index] for index in (question.modifier, question.near, question.far))
    if not (near.is_content and far.is_content) or near.lemma == far.lemma:
        return False
    # Only among things that exist can a phrase pick some out: "create a table using Avro" has one meaning.
    if question.shape in (PREPOSITION, ING) and (far.lemma in _MAKING or _is_any_one(tokens, question.near)):
        return False
    if question.shape == PREPOSITION:  # To use one thing with another is to use the two together.
        return question.relation in _TWO_MEANINGS and far.lemma != "use"
    if question.shape == ING:  # "containing" never says how.
        return word.lemma == "use" or bool(sentence.manual.phrase(["by", word.lower]))
    if not sentence.strict:
        return False
    if question.shape == SCOPE:
        is_property = word.pos == "ADJ" and word.lemma not in _QUANTIFIERS and not is_label(tokens, question.modifier)
        return is_property and is_plural(near)
    agreement_tells = question.shape == RELATIVE and is_plural(near) != is_plural(far)
    is_marked = question.shape == PARTICIPLE or sentence.words[question.start] in ("that", "which")
    is_one_thing = far.lemma in _COLLECTIONS
    return is_marked and word.is_content and word.lemma not in _SAYS_NOTHING and not (agreement_tells or is_one_thing)


def _weigh(sentence: ParsedSentence, question: Question, near: _Side, far: _Side) -> tuple[str, Severity] | None:
    # A bare plural may pick things out, but more often speaks of them in general.
    usual = Severity.INFORMATION if children(sentence.tokens, question.near, "det", "nmod:poss") else Severity.HINT
    if question.shape == ING:  # A reader takes "using" as the means, and any other verb as describing the noun.
        if near.sure and question.relation != "use":
            return None
        if near.sure:
            severity = usual if len(near.sure) >= HABIT else Severity.HINT
            return AMBIGUOUS if far.uses else INCONSISTENT, severity
        # Where the manual's habit is "by using", the bare form stands out as if it meant the other thing.
        with_by = far.sure.where(lambda record, places: record.words[places[1] - 1] == "by")
        is_habit = len(with_by) >= HABIT and len(with_by) > len(far.uses) - len(with_by)
        return (AMBIGUOUS, Severity.HINT) if is_habit else None
    if question.shape == PREPOSITION:
        is_split = len(near.sure) >= HABIT and far.sure and len(far.uses) >= HABIT
        return (AMBIGUOUS, usual) if is_split else None
    if question.shape == SCOPE:  # The manual has the narrow reading as a term, and never the wide one.
        return (AMBIGUOUS, Severity.HINT) if len(near.sure) > HABIT and not far.uses else None
    assert question.shape in (PARTICIPLE, RELATIVE)  # A reader takes these with the nearest noun.
    return (INCONSISTENT, Severity.HINT) if len(far.sure) > HABIT and not near.uses else None


def _meaning(sentence: ParsedSentence, question: Question, modifiee: int) -> tuple[str, str]:
    """What the phrase does in one reading: a verb, and the rest."""
    near, far = sentence.tokens[question.near], sentence.tokens[question.far]
    if question.shape == SCOPE:
        return "describe", f"only the {near.text}" if modifiee == question.near else f"the {far.text} too"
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


def _draft(
    sentence: ParsedSentence, question: Question, near: _Side, far: _Side, rule: str, severity: Severity
) -> Draft:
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
    pattern = tokens[question.start].lower if question.shape in (PREPOSITION, ING) else question.shape
    finding = Finding(
        rule, severity, message, span_of(tokens, first, last), evidence, readings=readings, pattern=pattern
    )
    return Draft(finding, tuple(filter(None, (rewrite_for(sentence, question, side.modifiee) for side in sides))))


def check(sentence: ParsedSentence) -> Iterator[Draft]:
    if sentence.kind in (Kind.HEADING, Kind.TERM):
        return
    parse, confirmed = sentence.parse, dict(sentence.parse.forced.arcs)
    for question in questions(parse):
        if question.modifier not in confirmed and _is_open(sentence, question):
            near, far = (_Side(i, *support(parse, question, i, sentence.manual)) for i in (question.near, question.far))
            if verdict := _weigh(sentence, question, near, far):
                yield _draft(sentence, question, near, far, *verdict)
