"""Phrases with two possible modifiees, found from the shape of the tree: the parser can be sure and still wrong."""

from collections.abc import Iterator
from dataclasses import dataclass

from ....parser.parse import ROOT, Parse
from ....store.evidence import NO_USES, ManualView, Uses
from ....store.facts import Places
from ....store.record import Record
from ....syntax.collocations import CLAUSE, OBJECT, PASSIVE, STATE, SUBJECT, Collocation, lemma_of, markers
from ....syntax.trees import NOUNS, Tokens, children, extent, is_bracketed

PREPOSITION, ING, PARTICIPLE, RELATIVE = "preposition", "ing", "participle", "relative"
HABIT = 2  # One sentence may be a misparse.


@dataclass(frozen=True, slots=True)
class Question:
    shape: str
    modifier: int  # The head of the phrase.
    start: int  # Its first token.
    near: int  # The noun beside the phrase.
    far: int  # The verb or noun beyond it.
    relation: str  # The preposition, or the lemma of the phrase's verb.


def _noun_before(tokens: Tokens, start: int) -> int | None:
    noun = start - 1
    return noun if noun > 0 and tokens[noun].pos in NOUNS and tokens[noun].relation != "compound" else None


def _governor(tokens: Tokens, noun: int, verbs: bool) -> int | None:
    """The verb whose object the noun is, or the noun that it follows with a preposition."""
    token = tokens[noun]
    if token.modifiee == ROOT or token.modifiee > noun:
        return None
    head = tokens[token.modifiee]
    if verbs:
        return token.modifiee if token.relation == "obj" and head.pos == "VERB" else None
    return token.modifiee if token.relation == "nmod" and head.pos in NOUNS else None


def _question(tokens: Tokens, index: int, marker: str | None) -> Question | None:
    token = tokens[index]
    if token.relation in ("obl", "nmod") and marker and marker != "of":
        shape, relation = PREPOSITION, marker
    elif token.relation in ("acl", "advcl", "xcomp") and not marker and token.tag in ("VBG", "VBN"):
        shape, relation = ING if token.tag == "VBG" else PARTICIPLE, token.lemma
    elif token.relation == "acl:relcl":
        shape, relation = RELATIVE, token.lemma
    else:
        return None
    # In its doubt the parser may hang the noun before an -ing word on that word.
    start = index if shape == ING and index - 1 in children(tokens, index, "obj") else extent(tokens, index).start
    near = _noun_before(tokens, start)
    if near is None or (shape in (ING, PARTICIPLE) and start != index):
        return None
    far = _governor(tokens, near, verbs=shape in (PREPOSITION, ING))
    if far is None and shape == ING and 0 <= token.modifiee == extent(tokens, near).start - 1:
        far = token.modifiee if tokens[token.modifiee].pos == "VERB" else None
    if far is None or token.modifiee not in (near, far):
        return None
    return Question(shape, index, start, near, far, relation)


def questions(parse: Parse) -> Iterator[Question]:
    tokens, marked = parse.tokens, markers(parse.tokens)
    for index in range(len(tokens)):
        question = _question(tokens, index, marked.get(index))
        if question and is_bracketed(tokens, question.start) == is_bracketed(tokens, question.far):
            yield question


def _is_beyond_doubt(record: Record, places: Places) -> bool:
    """A sentence that could be read both ways itself cannot vouch for one."""
    tokens = record.parse.tokens
    modifier, modifiee = places[:2]
    if tokens[modifier].relation == "nmod":  # On a subject, no verb has come yet.
        return tokens[modifiee].relation.startswith("nsubj") and modifier < tokens[modifiee].modifiee
    if tokens[modifier].relation == "obl":
        start = extent(tokens, modifier).start
        return modifier < modifiee or not any(token.pos in NOUNS for token in tokens[modifiee:start])
    return not any(question.modifier in places for question in questions(record.parse))


def support(parse: Parse, question: Question, modifiee: int, manual: ManualView) -> tuple[Uses, Uses]:
    """The sentences that have this reading: all of them, and those that could not be read otherwise."""
    tokens = parse.tokens
    word, head = lemma_of(tokens[question.modifier]), lemma_of(tokens[modifiee])
    if question.shape == PREPOSITION:
        uses = manual.identical(Collocation(word, question.relation, head))
        uses |= manual.identical(Collocation(word, question.relation, head), definite=False)
    elif question.shape == ING:
        uses = _doing(parse, question, modifiee, manual)
    else:
        uses = manual.identical(Collocation(word, CLAUSE, head))
        roles = (PASSIVE, OBJECT) if tokens[question.modifier].tag == "VBN" else (SUBJECT, STATE)
        for role in roles:
            uses |= manual.identical(Collocation(head, role, word))
    return uses, uses.where(_is_beyond_doubt)


def _doing(parse: Parse, question: Question, modifiee: int, manual: ManualView) -> Uses:
    """For "restart the drives using firmware": drives that use firmware, or doing anything by using firmware."""
    tokens = parse.tokens
    objects = [i for i in children(tokens, question.modifier, "obj") if i > question.modifier and tokens[i].is_content]
    if not objects:
        return NO_USES
    action = Collocation(lemma_of(tokens[objects[0]]), OBJECT, lemma_of(tokens[question.modifier]))
    with_object = manual.identical(action) | manual.identical(action, definite=False)
    actor = lemma_of(tokens[modifiee])
    found: dict[Record, Places] = {}
    for record, (thing, verb) in with_object:
        there = record.parse.tokens
        if modifiee == question.far:
            doers = [there[verb].modifiee] if there[verb].relation == "advcl" and there[verb].tag == "VBG" else []
        else:
            doers = children(there, verb, "nsubj") + [there[verb].modifiee] * there[verb].relation.startswith("acl")
            doers = [doer for doer in doers if lemma_of(there[doer]) == actor]
        if doers:
            found[record] = (doers[0], verb, thing)
    return Uses(found)
