"""From a reading of one parse to a signature, and from the signature back to the tokens of any other parse."""

from collections.abc import Iterable

from ..decisions.decision import Confirmation, Topic
from ..decisions.signature import Signature
from ..findings import Reading
from ..parser.parse import ROOT, Forced, Parse
from ..text import Prose, Span


def topic_of(rule: str, reading: Reading) -> Topic:
    if reading.pos is not None:
        return Topic.PART_OF_SPEECH
    return Topic.COMPOUND if rule.endswith("compound") else Topic.ATTACHMENT


def confirmation(prose: Prose, parse: Parse, rule: str, reading: Reading) -> Confirmation:
    """Raises ValueError for a reading that settles nothing."""
    word = parse.tokens[reading.modifier].span
    if reading.pos is not None:
        return Confirmation(Topic.PART_OF_SPEECH, Signature(prose.text, (word,)), reading.pos)
    if reading.modifiee in (None, ROOT, reading.modifier):
        raise ValueError("the reading names neither a modifiee nor a part of speech")
    assert reading.modifiee is not None
    head = parse.tokens[reading.modifiee].span
    if topic_of(rule, reading) is Topic.COMPOUND:
        return Confirmation(Topic.COMPOUND, Signature(prose.text, (word,), head))
    # The phrase stops at its own head word. What follows may be another question, and is not being confirmed.
    first = phrase_start(parse, reading.modifier, reading.modifiee)
    return Confirmation(Topic.ATTACHMENT, Signature(prose.text, (Span(parse.tokens[first].start, word.end),), head))


def phrase_start(parse: Parse, modifier: int, modifiee: int) -> int:
    first = modifier
    while first - 1 not in (-1, modifiee) and _is_under(parse, first - 1, modifier):
        first -= 1
    return next(
        index for index in range(first, modifier + 1) if index == modifier or parse.tokens[index].pos != "PUNCT"
    )


def reading_in(prose: Prose, parse: Parse, decision: Confirmation) -> Reading | None:
    """None if the two words are now one token, as when "error log" has been set in code."""
    signature = decision.signature
    modifier = _head_word(parse, signature.locate(prose.text)[0])
    if modifier is None or signature.head is None:
        return None if modifier is None else Reading("", modifier, pos=decision.pos)
    modifiee = _head_word(parse, signature.carry(signature.head, prose.text))
    return None if modifiee in (None, modifier) else Reading("", modifier, modifiee)


def forced_by(prose: Prose, parse: Parse, decisions: Iterable[Confirmation]) -> Forced:
    pos: dict[int, str] = {}
    arcs: dict[int, int] = {}
    for reading in filter(None, (reading_in(prose, parse, decision) for decision in decisions)):
        if reading.pos is not None:
            pos.setdefault(reading.modifier, reading.pos)
        elif reading.modifiee is not None and reading.modifier not in arcs:
            top = reading.modifiee
            while top in arcs:
                top = arcs[top]
            if top != reading.modifier:  # Otherwise two decisions would make a cycle.
                arcs[reading.modifier] = reading.modifiee
    return Forced(tuple(sorted(pos.items())), tuple(sorted(arcs.items())))


def _head_word(parse: Parse, span: Span) -> int | None:
    """A decision's phrase ends with its head word, so this needs no tree."""
    return max((index for index, token in enumerate(parse.tokens) if token.span.overlaps(span)), default=None)


def _is_under(parse: Parse, index: int, top: int) -> bool:
    for _ in parse.tokens:
        index = parse.tokens[index].modifiee
        if index in (top, ROOT):
            break
    return index == top
