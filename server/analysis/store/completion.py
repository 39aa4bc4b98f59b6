"""Completes an incomplete parse from the manual: restructure each partial parse, then join them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ..english.messages import pos_name, quoted, times
from ..findings import Evidence
from ..parser.parse import CONTENT_POS, ROOT, Forced, Parse, Token
from ..syntax.collocations import (
    CLAUSE,
    DIRECT,
    OBJECT,
    PASSIVE,
    STATE,
    SUBJECT,
    Collocation,
    Lemma,
    close_arcs,
    lemma_of,
    markers,
    relation_for,
)
from ..syntax.trees import NOUNS, Tokens, ancestors, span_of
from ..text import Span
from .evidence import NO_USES, ManualView, Uses
from .selection import can_attach, settled_relations

RESTRUCTURED, IDENTICAL, SYNONYM, PART_OF_SPEECH, HEURISTIC = LEVELS = (
    "restructured",
    "identical",
    "synonym",
    "part-of-speech",
    "heuristic",
)
POS_USES, PHRASE_USES = 3, 2  # Fewer uses of another part of speech could be chance.
_PREPOSITIONS = ("of", "to", "in", "on", "for", "with", "from", "by", "as", "at", "into", "about")
_ARC_NAMES = {SUBJECT: "nsubj", STATE: "nsubj", PASSIVE: "nsubj:pass", OBJECT: "obj", CLAUSE: "ccomp"}

Reparse = Callable[[Forced], Parse]


@dataclass(frozen=True, slots=True)
class Change:
    level: str
    modifier: int
    modifiee: int
    relation: str
    description: str
    evidence: tuple[Evidence, ...] = ()
    count: int = 0


@dataclass(frozen=True, slots=True)
class Completion:
    pieces: tuple[Span, ...]
    changes: tuple[Change, ...]
    parse: Parse
    unified: bool  # By the manual's evidence, with no help from the heuristics.


def partial_parses(tokens: Tokens, cuts: Sequence[int]) -> list[Token]:
    """Drop the arcs between content words that cross a cut. A cut lies before its token."""
    return [
        token._replace(modifiee=ROOT)
        if _is_node(token) and token.modifiee != ROOT and any((i < cut) != (token.modifiee < cut) for cut in cuts)
        else token
        for i, token in enumerate(tokens)
    ]


def complete(parse: Parse, cuts: Sequence[int], manual: ManualView, reparse: Reparse) -> Completion:
    edges = sorted({0, *cuts, len(parse.tokens)})
    pieces = tuple(span_of(parse.tokens, start, end - 1) for start, end in pairwise(edges))
    parse, changes = correct_parts_of_speech(parse, cuts, manual, reparse)
    # If "cycle" in "power cycle" was misread as a verb, the cut beside it goes with the correction.
    cuts = [cut for cut in cuts if not any(0 <= cut - change.modifier <= 1 for change in changes)]
    tokens = partial_parses(parse.tokens, cuts)
    changes += _correct_modifiees(parse.tokens, tokens, manual)
    changes += _join(tokens, manual)
    changes += _join_by_heuristics(tokens)
    unified = bool(changes) and all(change.level != HEURISTIC for change in changes)
    return Completion(pieces, tuple(changes), replace(parse, tokens=tuple(tokens)), unified)


def _is_node(token: Token) -> bool:
    """Function words stay with their phrase, wherever the cut falls."""
    return token.is_content or token.is_name or token.pos in ("PRON", "NUM")


def _usual_pos(tokens: Tokens, index: int, manual: ManualView) -> tuple[str, Uses] | None:
    token = tokens[index]
    if not token.is_content:
        return None
    own = lemma_of(token).pos
    others = [pos for pos, _ in token.pos_candidates if pos in CONTENT_POS and pos not in (own, "PROPN")]
    for pos in others or ["NOUN"] * (own == "VERB"):
        if len(uses := manual.lemma(Lemma(token.lemma, pos))) >= POS_USES and not manual.lemma(lemma_of(token)):
            return pos, uses
        for start in (index - 1, index):
            if 0 <= start < len(tokens) - 1 and tokens[start].is_content and tokens[start + 1].is_content:
                uses = manual.phrase([tokens[start].lower, tokens[start + 1].lower])
                there = (lemma_of(record.parse.tokens[places[index - start]]).pos for record, places in uses)
                if len(uses) >= PHRASE_USES and all(each == pos for each in there):
                    return pos, uses
    return None


def correct_parts_of_speech(
    parse: Parse, cuts: Sequence[int], manual: ManualView, reparse: Reparse
) -> tuple[Parse, list[Change]]:
    """Step 1: next to a cut, a word takes the part of speech that the manual gives it, alone or in this phrase."""
    settled = dict(parse.forced.pos)
    near = sorted({index for cut in cuts for index in range(cut - 2, cut + 2) if 0 <= index < len(parse.tokens)})
    corrections = {i: found for i in near if i not in settled and (found := _usual_pos(parse.tokens, i, manual))}
    if not corrections:
        return parse, []
    forced = tuple((index, pos) for index, (pos, _) in corrections.items())
    parse = reparse(Forced(parse.forced.pos + forced, parse.forced.arcs))
    changes = []
    for index, (pos, uses) in corrections.items():
        token = parse.tokens[index]
        description = f"The manual uses {quoted(token.text)} as {pos_name(pos, article=True)} {times(len(uses))}."
        changes.append(Change(RESTRUCTURED, index, token.modifiee, pos, description, uses.examples(), len(uses)))
    return parse, changes


def _correct_modifiees(whole: Tokens, tokens: list[Token], manual: ManualView) -> list[Change]:
    """Step 1: if no other sentence joins a word to its modifiee, it takes a rival one that they do join it to."""
    changes = []
    for index, token in enumerate(whole):
        if not token.is_content or tokens[index].modifiee == ROOT:
            continue
        marker = markers(tokens).get(index)
        options = {
            arc: (
                relation,
                settled_relations(manual, Collocation(lemma_of(token), relation, lemma_of(whole[arc.modifiee]))),
            )
            for arc in close_arcs(token)
            if arc.modifiee != ROOT and (relation := relation_for(tokens, arc, marker))
        }
        if any(uses for arc, (_, uses) in options.items() if arc.modifiee == token.modifiee):
            continue
        for arc, (relation, uses) in options.items():
            if uses and can_attach(tokens, index, arc.modifiee):
                tokens[index] = token._replace(modifiee=arc.modifiee, relation=arc.relation)
                changes.append(_change(RESTRUCTURED, tokens, index, arc.modifiee, relation, uses))
                break
    return changes


def _change(level: str, tokens: Tokens, modifier: int, modifiee: int, relation: str, uses: Uses) -> Change:
    first, second = (quoted(tokens[index].text) for index in sorted((modifier, modifiee)))
    through = f" with {quoted(relation)}" if relation.islower() else ""
    reason = {
        SYNONYM: f"as the manual joins similar words {times(len(uses))}",
        PART_OF_SPEECH: f"as the manual joins one of them to other words {times(len(uses))}",
        HEURISTIC: "as a guess: the manual has nothing like it",
    }.get(level, f"as the manual does {times(len(uses))}")
    description = f"{first} and {second} are joined{through}, {reason}."
    return Change(level, modifier, modifiee, relation, description, uses.examples(), len(uses))


def _roots(tokens: Tokens) -> list[int]:
    return [index for index, token in enumerate(tokens) if token.modifiee == ROOT]


def _tree(tokens: Tokens, root: int) -> list[int]:
    return [index for index in range(len(tokens)) if index == root or root in ancestors(tokens, index)]


def _attach(tokens: list[Token], modifier: int, modifiee: int, relation: str) -> None:
    on_noun, is_verb = tokens[modifiee].pos in NOUNS, tokens[modifier].pos == "VERB"
    if relation == DIRECT:
        name = {"ADJ": "amod", "ADV": "advmod"}.get(tokens[modifier].pos, "compound" if on_noun else "dep")
    elif relation.islower() or on_noun and relation == CLAUSE:
        name = ("acl" if is_verb else "nmod") if on_noun else ("advcl" if is_verb else "obl")
    else:
        name = _ARC_NAMES.get(relation, "dep")
    tokens[modifier] = tokens[modifier]._replace(modifiee=modifiee, relation=name)


def _join(tokens: list[Token], manual: ManualView) -> list[Change]:
    """Step 2: left to right, join neighbouring partial parses at the best level that the manual supports."""
    changes, place = [], 0
    while place + 1 < len(roots := _roots(tokens)):
        left, right = roots[place : place + 2]
        pairs = [
            (root, node)
            for root, other in ((right, left), (left, right))
            for node in _tree(tokens, other)
            if _is_node(tokens[node]) and can_attach(tokens, root, node)
        ]
        for level in (IDENTICAL, SYNONYM, PART_OF_SPEECH):
            options = [
                (*pair, *found) for pair in pairs for found in _patterns(level, tokens, *pair, manual) if found[1]
            ]
            if options:
                modifier, modifiee, relation, uses = max(options, key=lambda o: (len(o[3]), -abs(o[0] - o[1])))
                _attach(tokens, modifier, modifiee, relation)
                changes.append(_change(level, tokens, modifier, modifiee, relation, uses))
                break
        else:
            place += 1
    return changes


def _possible_relations(tokens: Tokens, modifier: int, modifiee: int) -> tuple[str, ...]:
    """A phrase keeps its own preposition. Without one, the relation that joins it may name a missing word."""
    if marker := markers(tokens).get(modifier):
        return (marker,)
    if modifier < modifiee:
        return SUBJECT, PASSIVE, STATE, DIRECT
    return (CLAUSE, "to", "that") if tokens[modifier].pos == "VERB" else (OBJECT, *_PREPOSITIONS)


def _patterns(
    level: str, tokens: Tokens, modifier: int, modifiee: int, manual: ManualView
) -> Iterator[tuple[str, Uses]]:
    first, second = lemma_of(tokens[modifier]), lemma_of(tokens[modifiee])
    for relation in _possible_relations(tokens, modifier, modifiee):
        if level == IDENTICAL:
            yield relation, settled_relations(manual, Collocation(first, relation, second))
        elif level == SYNONYM:
            yield relation, manual.similar(Collocation(first, relation, second))
        else:
            if tokens[modifiee].is_content:
                yield relation, manual.as_modifiee(second, relation, first.pos)
            if tokens[modifier].is_content:
                yield relation, manual.as_modifier(first, relation, second.pos)


def _join_by_heuristics(tokens: list[Token]) -> list[Change]:
    """A noun phrase joins the verb phrase after it; otherwise a piece joins the last word of the one before."""
    changes = []
    while len(roots := _roots(tokens)) > 1:
        left, right = roots[:2]
        if tokens[left].pos in (*NOUNS, "PRON") and tokens[right].pos == "VERB":
            modifier, modifiee, relation = left, right, SUBJECT
        else:
            nodes = [node for node in _tree(tokens, left) if node < right and _is_node(tokens[node])]
            modifier, modifiee = right, max(nodes, default=left)
            relation = markers(tokens).get(right) or (CLAUSE if tokens[right].pos == "VERB" else DIRECT)
        _attach(tokens, modifier, modifiee, relation)
        changes.append(_change(HEURISTIC, tokens, modifier, modifiee, relation, NO_USES))
    return changes
