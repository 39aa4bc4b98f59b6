"""ambiguous-compound: a stack of nouns is too long to show how its nouns relate."""

from collections.abc import Iterator

from ...english.messages import quoted
from ...findings import Finding, Severity
from ...sentence import ParsedSentence, RawFinding
from ...store.terms import stacks, term_uses, units
from ...syntax.collocations import Collocation, lemma_of
from ...syntax.rewrite import Rewrite
from ...syntax.trees import children, is_label, is_quoted, span_of
from ...text import Edit, Kind, Span

RULE = "ambiguous-compound"
LONG_UNITS = 4  # Style guides allow three nouns in a row, and a known term reads as one.
LONG_WORDS = 6  # Writers accept shorter stacks, which are a matter for the strict level.
PREPOSITION_USES = 3
_PREPOSITIONS = ("of", "for", "in", "on", "from")


def _unstack(sentence: ParsedSentence, stack: range, parts: list[range]) -> tuple[Rewrite, ...]:
    """Put the last part first, where the manual says which preposition joins it to the part before."""
    tokens, manual = sentence.tokens, sentence.manual
    head, before = lemma_of(tokens[stack[-1]]), lemma_of(tokens[parts[-2][-1]])
    options = [(len(manual.identical(Collocation(before, word, head))), word) for word in _PREPOSITIONS]
    if not max(options)[0]:
        options = [
            (count, word)
            for word in _PREPOSITIONS
            if (count := len(manual.as_modifiee(head, word))) >= PREPOSITION_USES
        ]
    is_plain = stack.start > 0 and sentence.words[stack.start - 1] == "the"
    if (
        not options
        or not is_plain
        or any(child > stack[-1] for child in children(tokens, stack[-1], "nmod", "acl", "conj", "appos"))
    ):
        return ()
    front = f"{sentence.text(parts[-1][0], parts[-1][-1])} {max(options)[1]} the "
    start, cut = tokens[stack.start].start, tokens[parts[-2][-1]].end
    edits = Edit(Span(start, start), front), Edit(Span(cut, tokens[stack[-1]].end), "")
    return (Rewrite(f"Write {quoted(front + sentence.text(stack.start, parts[-2][-1]))}", edits),)


def _too_long(sentence: ParsedSentence, stack: range) -> RawFinding | None:
    parts = units(sentence.tokens, stack, sentence.manual)
    if len(parts) < LONG_UNITS:
        return None
    known = [part for part in parts if len(part) > 1]
    message = (
        f"{quoted(sentence.text(stack[0], stack[-1]))} stacks {len(stack)} nouns, and does not say how they relate."
    )
    if known:
        message += f" The manual knows only {', '.join(quoted(sentence.text(part[0], part[-1])) for part in known)}."
    evidence = tuple(
        example for part in known for example in term_uses(sentence.tokens, part, sentence.manual).examples(1)
    )
    severity = Severity.INFORMATION if len(stack) >= LONG_WORDS else Severity.HINT
    finding = Finding(RULE, severity, message, span_of(sentence.tokens, stack[0], stack[-1]), evidence, pattern="long")
    return RawFinding(finding, _unstack(sentence, stack, parts))


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    tokens, confirmed = sentence.tokens, dict(sentence.parse.forced.arcs)
    if sentence.kind in (Kind.HEADING, Kind.TERM) or not any(token.pos in ("VERB", "AUX") for token in tokens):
        return
    for stack in stacks(tokens):
        if len(stack) < LONG_UNITS or is_quoted(tokens, stack[0]):
            continue
        if not any(is_label(tokens, i) or i in confirmed for i in stack) and (raw := _too_long(sentence, stack)):
            yield raw
