"""Among multiple parses, prefer the one whose collocations the manual repeats."""

from dataclasses import replace
from math import log, log1p

from ..parser.parse import ROOT, Arc, Parse
from ..syntax.collocations import PARALLEL, Collocation, close_arcs, lemma_of, markers, relation_for
from ..syntax.trees import Tokens, ancestors
from .evidence import ManualView, Uses

IDENTICAL_WEIGHT, SIMILAR_WEIGHT, SAME_MODIFIEE_WEIGHT = 2.0, 0.5, 0.5


def preference(manual: ManualView, collocation: Collocation) -> float:
    """How strongly the manual's other sentences, as the parser read them, speak for a collocation."""
    modifier, relation, modifiee = collocation
    value = IDENTICAL_WEIGHT * log1p(manual.score(collocation)) + SIMILAR_WEIGHT * log1p(
        len(manual.similar(collocation))
    )
    if relation.islower():  # A preposition. "Connect … to" is evidence whatever follows, but "has an adjective" is not.
        value += SAME_MODIFIEE_WEIGHT * log1p(manual.as_modifiee(modifiee, relation, modifier.pos).roughly())
    return value


def preferences(parse: Parse, index: int, manual: ManualView) -> dict[Arc, float]:
    """The manual's preference for each close reading of a word; nothing if one is beyond what the store records."""
    tokens = parse.tokens
    arcs = close_arcs(tokens[index]) if tokens[index].is_content else ()
    if len(arcs) < 2 or not all(arc.modifiee != ROOT and tokens[arc.modifiee].is_content for arc in arcs):
        return {}
    marker = markers(tokens).get(index)
    relations = [relation_for(tokens, arc, marker) for arc in arcs]
    if PARALLEL in relations:
        return {}
    return {
        arc: preference(manual, Collocation(lemma_of(tokens[index]), relation, lemma_of(tokens[arc.modifiee])))
        for arc, relation in zip(arcs, relations, strict=True)
    }


def can_attach(tokens: Tokens, modifier: int, modifiee: int) -> bool:
    """Whether the arc would make no cycle, pass over no root, and cross no other arc."""
    if modifier == modifiee or modifier in ancestors(tokens, modifiee):
        return False
    low, high = sorted((modifier, modifiee))
    return not any(low < root < high for root in ancestors(tokens, modifiee)[-1:]) and not any(
        (low < index < high) != (low < token.modifiee < high)
        for index, token in enumerate(tokens)
        if token.pos != "PUNCT" and token.modifiee != ROOT and not {index, token.modifiee} & {low, high}
    )


def _preferred(parse: Parse, index: int, manual: ManualView) -> Arc | None:
    """The arc that the manual would give a word in place of the parser's."""
    token = parse.tokens[index]
    if not token.arc_candidates or token.modifiee == ROOT:
        return None
    values = preferences(parse, index, manual)
    if not any(values.values()):
        return None
    best = max(values, key=lambda arc: values[arc] + log(max(arc.probability, 1e-3)))
    return best if best.modifiee != token.modifiee else None


def select(parse: Parse, manual: ManualView) -> Parse:
    tokens = list(parse.tokens)
    for index, token in enumerate(parse.tokens):
        if (best := _preferred(parse, index, manual)) and can_attach(tokens, index, best.modifiee):
            tokens[index] = token._replace(modifiee=best.modifiee, relation=best.relation)
    return parse if tuple(tokens) == parse.tokens else replace(parse, tokens=tuple(tokens))


def second_layer(manual: ManualView, ambiguous: Uses) -> Uses:
    """The ambiguous uses that selection chose.

    They are worked out at each call and never stored, or they would depend on the order in which files were read.
    """

    def is_selected(record_parse: Parse, view: ManualView, modifier: int, modifiee: int) -> bool:
        # Selecting the whole sentence is slow, and matters only if the manual would reattach this word.
        parse = select(record_parse, view) if _preferred(record_parse, modifier, view) else record_parse
        return parse.tokens[modifier].modifiee == modifiee

    return ambiguous.where(lambda record, places: is_selected(record.parse, manual.seen_by(record), *places))


def settled_relations(manual: ManualView, collocation: Collocation) -> Uses:
    """The definite uses of a collocation or, failing those, the selected ones."""
    return manual.identical(collocation) or second_layer(manual, manual.identical(collocation, definite=False))
