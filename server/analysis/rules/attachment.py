"""inconsistent-attachment and ambiguous-attachment: a phrase could modify two words, with two meanings."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..attachments import ING, PARTICIPLE, PREPOSITION, RELATIVE, SCOPE, Question, questions, support
from ..evidence import Uses
from ..findings import Finding, Reading, Severity
from ..inflection import cased_like, inflect
from ..parser.parse import ROOT, Parse
from ..rewrite import Edits, Rewrite, insert, substitute
from ..sentence import Draft, Sentence
from ..text import Edit, Kind, Span
from ..trees import children, extent, span_of
from ..wording import quoted, times

INCONSISTENT, AMBIGUOUS = "inconsistent-attachment", "ambiguous-attachment"
HABIT = 2  # One sentence may be a misparse.
# With the others ("delete the file in the folder"), both readings nearly always come to the same thing.
_TWO_MEANINGS = ("with", "without")


@dataclass(frozen=True, slots=True)
class _Side:
    modifiee: int
    uses: Uses
    sure: Uses  # Those that could not be read the other way.


def _is_plural(sentence: Sentence, noun: int) -> bool:
    return sentence.tokens[noun].tag in ("NNS", "NNPS")


def _attaches(lemma: str, modifiee: str) -> Callable[[Parse], bool]:
    def test(parse: Parse) -> bool:
        tokens = parse.tokens
        return any(t.lemma == lemma and t.modifiee != ROOT and tokens[t.modifiee].lemma == modifiee for t in tokens)

    return test


def _fronted(sentence: Sentence, question: Question) -> Edits:
    """Move the phrase to the front, if the verb opens the sentence and the phrase holds no name."""
    tokens, phrase = sentence.tokens, extent(sentence.tokens, question.modifier)
    if question.far != 0 or any(tokens[index].is_name for index in phrase):
        return ()
    front = cased_like(sentence.text(phrase[0], phrase[-1]), "A") + ", "
    start, gone = tokens[0].start, Span(tokens[phrase[0] - 1].end, tokens[phrase[-1]].end)
    return Edit(Span(start, tokens[0].end), front + tokens[0].lower), Edit(gone, "")


def _rewrite(sentence: Sentence, question: Question, modifiee: int) -> Rewrite | None:
    tokens, start, word = sentence.tokens, question.start, sentence.tokens[question.modifier]
    target, is_near, many = tokens[modifiee], modifiee == question.near, _is_plural(sentence, modifiee)
    reads = _attaches(word.lemma, target.lemma)

    def rewrite(words: str, edits: Edits, test: Callable[[Parse], bool] | None = reads) -> Rewrite | None:
        return Rewrite(words, edits, reads_as_intended=test) if edits else None

    if question.shape == ING:
        words = f"that {inflect(word.lemma, 'VBP' if many else 'VBZ')}" if is_near else f"by {word.lower}"
        edits = substitute(sentence.prose, tokens, start, start, words) if is_near else insert(tokens, start, "by")
        return rewrite(f"Write {quoted(words)}", edits)
    if question.shape == PREPOSITION and is_near:
        words = {"with": "that have" if many else "that has"}.get(question.relation)
        words = words or f"that {'are' if many else 'is'} {question.relation}"
        edits = substitute(sentence.prose, tokens, start, start, words)
        return rewrite(
            f"Write {quoted(words)}", edits, _attaches("have" if "ha" in words[5:7] else word.lemma, target.lemma)
        )
    if question.shape == PREPOSITION:
        return rewrite("Move the phrase to the front", _fronted(sentence, question))
    if question.shape == PARTICIPLE and _is_plural(sentence, question.near) != _is_plural(sentence, question.far):
        words = f"that {'are' if many else 'is'}"  # Agreement then says which noun is meant.
        return rewrite(f"Insert {quoted(words)}", insert(tokens, start, words))
    if question.shape == RELATIVE and not is_near and tokens[start].lower in ("that", "which"):
        before = tokens[start - 1].end
        again = f"the {target.lower}"
        return rewrite(f"Repeat {quoted(again)}", (Edit(Span(before, before), f", namely {again}"),))
    if question.shape == SCOPE and not is_near:
        return rewrite(f"Repeat {quoted(word.lower)}", insert(tokens, question.far, word.lower))
    if question.shape == SCOPE and start > 0 and tokens[start - 1].pos not in ("ADJ", "NOUN"):
        swapped = f"{tokens[question.far].text} {question.relation} {sentence.text(start, question.near)}"
        return rewrite(f"Write {quoted(swapped)}", substitute(sentence.prose, tokens, start, question.far, swapped))
    return None


def _label(sentence: Sentence, question: Question, modifiee: int) -> str:
    """A reading, as the end of "Does the phrase ...?"."""
    tokens = sentence.tokens
    if question.shape == SCOPE:
        near, far = tokens[question.near].text, tokens[question.far].text
        return f"describe only the {near}" if modifiee == question.near else f"describe the {far} too"
    if tokens[modifiee].pos == "VERB":
        return f"say how to {tokens[modifiee].lemma} the {tokens[question.near].text}"
    return f"describe the {tokens[modifiee].text}"


def _pattern(sentence: Sentence, question: Question, side: _Side) -> str:
    """How the manual words a reading: the words of its best example."""
    example = (side.sure or side.uses).examples(1)[0]
    first, last = example.words[0], example.words[-1]
    words = example.prose.text[first.start : last.end].split()
    return " ".join(words if len(words) <= 7 else [*words[:3], "…", *words[-2:]])


def _weigh(sentence: Sentence, question: Question, near: _Side, far: _Side) -> tuple[str, Severity] | None:
    if question.shape == ING:
        # A reader takes the phrase as the means, so the manual confirms the natural reading by saying so too.
        if near.sure:
            return INCONSISTENT if not far.uses else AMBIGUOUS, Severity.INFORMATION if len(
                near.sure
            ) >= HABIT else Severity.HINT
        return (
            (AMBIGUOUS, Severity.HINT)
            if question.relation == "use" and len(far.sure) >= HABIT and _is_plural(sentence, question.near)
            else None
        )
    if not (near.sure and far.sure) or min(len(near.uses), len(far.uses)) < HABIT:
        return None
    if question.shape == PREPOSITION:
        return (AMBIGUOUS, Severity.INFORMATION) if question.relation in _TWO_MEANINGS else None
    if question.shape == RELATIVE and _is_plural(sentence, question.near) != _is_plural(sentence, question.far):
        return None
    return (AMBIGUOUS, Severity.HINT) if min(len(near.sure), len(far.sure)) >= HABIT else None


def _draft(sentence: Sentence, question: Question, sides: list[_Side], rule: str, severity: Severity) -> Draft:
    tokens = sentence.tokens
    phrase = range(question.start, question.start + 1) if question.shape == SCOPE else extent(tokens, question.modifier)
    last = min(phrase[-1], max([question.modifier, *children(tokens, question.modifier, "obj")]))
    text = quoted(sentence.text(phrase[0], last))
    labels = [_label(sentence, question, side.modifiee) for side in sides]
    habits = [f"{quoted(_pattern(sentence, question, side))} ({times(len(side.uses))})" for side in sides if side.uses]
    message = f"Does {text} {labels[0]}, or {labels[1]}? The manual has wording like {' and '.join(habits)}."
    readings = tuple(
        Reading(
            f"{text} {label.replace('describe', 'describes', 1).replace('say', 'says', 1)}",
            question.modifier,
            side.modifiee,
            support=len(side.uses),
        )
        for side, label in zip(sides, labels, strict=True)
    )
    evidence = tuple(example for side in sides for example in (side.sure or side.uses).examples(2))
    pattern = tokens[question.start].lower if question.shape in (PREPOSITION, ING) else question.shape
    finding = Finding(
        rule, severity, message, span_of(tokens, phrase[0], last), evidence, readings=readings, pattern=pattern
    )
    return Draft(finding, tuple(filter(None, (_rewrite(sentence, question, side.modifiee) for side in sides))))


def check(sentence: Sentence) -> Iterator[Draft]:
    if sentence.kind in (Kind.HEADING, Kind.TERM):
        return
    confirmed = dict(sentence.parse.forced.arcs)
    for question in questions(sentence.parse):
        if question.modifier in confirmed or not all(
            sentence.tokens[i].is_content for i in (question.near, question.far)
        ):
            continue
        if question.shape == PREPOSITION and question.relation not in _TWO_MEANINGS:
            continue
        if not sentence.strict and question.shape not in (PREPOSITION, ING):
            continue
        near, far = (
            _Side(i, *support(sentence.parse, question, i, sentence.manual)) for i in (question.near, question.far)
        )
        if verdict := _weigh(sentence, question, near, far):
            sides = sorted((near, far), key=lambda side: (-len(side.sure), -len(side.uses)))
            yield _draft(sentence, question, sides, *verdict)
