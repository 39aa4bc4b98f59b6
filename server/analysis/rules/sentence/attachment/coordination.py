"""ambiguous-attachment, for "A and B or C": nothing says which conjunction binds first."""

from collections.abc import Iterator

from ....english.messages import quoted
from ....findings import Finding, Reading, Severity
from ....sentence import ParsedSentence, RawFinding
from ....syntax.rewrite import Rewrite, insert
from ....syntax.trees import NOUNS, is_joined, is_quoted, span_of
from ....text import Edit, Kind, Span

RULE = "ambiguous-attachment"
_GROUPING = {"and": "both", "or": "either"}
_ALREADY_GROUPED = ("both", "either", "between", ",")


def _is_bare_list(sentence: ParsedSentence, first: int) -> bool:
    """Three nouns with a conjunction between each two. Verbs and longer phrases usually sort themselves out."""
    tokens, words = sentence.tokens, sentence.words
    items = range(first, first + 5, 2)
    if not all(tokens[index].pos in NOUNS and not is_joined(tokens, index) for index in items):
        return False
    starts_afresh = tokens[first].relation != "conj" and tokens[first - 1].relation not in ("compound", "amod")
    is_one_list = all(tokens[index].relation in ("conj", "compound") for index in items[1:])
    return starts_afresh and is_one_list and words[first - 1] not in _ALREADY_GROUPED and not is_quoted(tokens, first)


def _raw_finding(sentence: ParsedSentence, first: int, last: int) -> RawFinding:
    tokens, words = sentence.tokens, sentence.words
    one, two, three = tokens[first].text, tokens[first + 2].text, sentence.text(first + 4, last)
    early, late = words[first + 1], words[first + 3]
    readings = (
        Reading(f"{one} {early} {_GROUPING[late]} {two} {late} {three}", last, first + 2),
        Reading(f"{_GROUPING[early]} {one} {early} {two}, {late} {three}", last, first),
    )
    comma = Edit(Span(tokens[first + 2].end, tokens[first + 2].end), ",")
    edits = insert(tokens, first + 2, _GROUPING[late]), (comma,)
    labels = readings[0].label, f"{one} {early} {two}, {late} {three}"
    message = f"Does this mean {quoted(readings[0].label)}, or {quoted(readings[1].label)}?"
    finding = Finding(RULE, Severity.HINT, message, span_of(tokens, first, last), readings=readings, pattern="and-or")
    return RawFinding(
        finding, tuple(Rewrite(f"Write {quoted(label)}", edit) for label, edit in zip(labels, edits, strict=True))
    )


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    tokens, words = sentence.tokens, sentence.words
    if not sentence.strict or sentence.kind in (Kind.HEADING, Kind.TERM) or "or" not in words:
        return
    for first in range(1, len(words) - 4):
        if {words[first + 1], words[first + 3]} != set(_GROUPING) or not _is_bare_list(sentence, first):
            continue
        last = first + 4
        while tokens[last].relation == "compound" and tokens[last].modifiee > last:
            last = tokens[last].modifiee
        pairs = [words[start : start + 3] for start in (first, first + 2) if not tokens[start].is_name]
        is_settled = last in dict(sentence.parse.forced.arcs) or any(sentence.manual.phrase(pair) for pair in pairs)
        if not is_settled:
            yield _raw_finding(sentence, first, last)
