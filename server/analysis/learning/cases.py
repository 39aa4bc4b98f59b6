"""A question about a reading, described by the features that the learner may test.

As in Hermjakob and Mooney, only the answers are stored. The features are worked out afresh from today's model and text.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from ..decisions.decision import Topic
from ..english.lexicon import word_class
from ..findings import Reading
from ..parser.parse import Parse, Token
from ..rules.sentence.attachment.attachments import ING, questions, support
from ..store.evidence import ManualView
from ..syntax.collocations import Lemma, lemma_of
from ..syntax.trees import children
from ..text import Kind
from .decision_list import Features

NEAR, FAR = "near", "far"  # The modifiee next to the phrase, and the one beyond it.
NOUN, VERB = "NOUN", "VERB"
NEITHER = "neither"
SURE = 0.8  # The margin between the parser's two readings, in probability: nine to one.


@dataclass(frozen=True, slots=True)
class Case:
    topic: Topic
    features: Features
    options: Mapping[str, int | str]  # For each answer, its modifiee or part of speech.

    @property
    def unlearned(self) -> str:
        return self.features["unlearned"]

    def answer(self, reading: Reading) -> str | None:
        return next((name for name, value in self.options.items() if value in (reading.modifiee, reading.pos)), None)


def case_at(topic: Topic, parse: Parse, index: int, manual: ManualView, kind: Kind) -> Case | None:
    """The question about one token of a selected parse. `manual` must leave the sentence itself out."""
    if topic is Topic.ATTACHMENT:
        return _attachment(parse, index, manual, kind)
    if topic is Topic.COMPOUND:
        return _compound(parse, index, manual, kind) if index + 2 < len(parse.tokens) else None
    return _part_of_speech(parse, index, manual, kind)


def _attachment(parse: Parse, index: int, manual: ManualView, kind: Kind) -> Case | None:
    question = next((question for question in questions(parse) if question.modifier == index), None)
    if question is None:
        return None
    tokens, options = parse.tokens, {NEAR: question.near, FAR: question.far}
    objects = children(tokens, index, "obj") if question.shape == ING else ()
    counts = {name: [*map(len, support(parse, question, i, manual))][::-1] for name, i in options.items()}
    features = {
        "shape": question.shape,
        "link": tokens[question.start].lower if question.shape == ING else question.relation,
        "passage": kind.value,
        **_word("word", tokens[objects[0] if objects else index]),
        **_word(NEAR, tokens[question.near]),
        **_word(FAR, tokens[question.far]),
        **_leanings(_arc_odds(tokens[index], options), counts),
    }
    return Case(Topic.ATTACHMENT, features, options)


def _compound(parse: Parse, index: int, manual: ManualView, kind: Kind) -> Case:
    first, middle, last = parse.tokens[index : index + 3]
    options = {NEAR: index + 1, FAR: index + 2}
    pairs = {NEAR: (first.lower, middle.lower), FAR: (middle.lower, last.lower)}
    features = {
        "passage": kind.value,
        **_word("word", first),
        **_word(NEAR, middle),
        **_word(FAR, last),
        **_leanings(_arc_odds(first, options), {name: [len(manual.phrase(pair))] for name, pair in pairs.items()}),
    }
    return Case(Topic.COMPOUND, features, options)


def _part_of_speech(parse: Parse, index: int, manual: ManualView, kind: Kind) -> Case:
    tokens, token = parse.tokens, parse.tokens[index]
    odds = dict(token.pos_candidates or [(token.pos, 1.0)])
    counts = {pos: [len(manual.lemma(Lemma(token.lemma, pos)))] for pos in (NOUN, VERB)}
    features = {
        "passage": kind.value,
        **_word("word", token),
        "before": tokens[index - 1].pos if index else "start",
        "after": tokens[index + 1].pos if index + 1 < len(tokens) else "end",
        **_leanings({NOUN: odds.get(NOUN, 0.0) + odds.get("PROPN", 0.0), VERB: odds.get(VERB, 0.0)}, counts),
    }
    return Case(Topic.PART_OF_SPEECH, features, {NOUN: NOUN, VERB: VERB})


def _word(role: str, token: Token) -> dict[str, str]:
    if token.is_name:
        return {f"{role} pos": "PROPN"}
    lemma = lemma_of(token)
    features = {role: lemma.text, f"{role} pos": token.pos, f"{role} class": word_class(*lemma)}
    return {name: value for name, value in features.items() if value}


def _arc_odds(token: Token, options: Mapping[str, int]) -> dict[str, float]:
    odds = {arc.modifiee: arc.probability for arc in token.arc_candidates} or {token.modifiee: 1.0}
    return {name: odds.get(modifiee, 0.0) for name, modifiee in options.items()}


def _leanings(odds: Mapping[str, float], counts: Mapping[str, list[int]]) -> dict[str, str]:
    """`counts` has each answer's uses in the manual, for each kind of evidence, strongest first."""
    likely, unlikely = sorted(odds, key=odds.__getitem__, reverse=True)
    usual, unusual = sorted(counts, key=counts.__getitem__, reverse=True)
    has_evidence = counts[usual] > counts[unusual]
    return {
        "parser": likely,
        "margin": "sure" if odds[likely] - odds[unlikely] >= SURE else "unsure",
        "evidence": usual if has_evidence else NEITHER,
        "unlearned": usual if has_evidence else likely,  # What is proposed without the learner.
    }
