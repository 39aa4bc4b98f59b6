"""Proposes a reading from the team's answers to similar questions. The shapes of rule were chosen on EWT dev."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..decisions.decision import Topic
from .cases import Case
from .decision_list import DecisionList, Example, Rule, Template

LEAST_STRENGTH = 0.8  # Three of three, or seven of eight.
WORD_ANSWERS, CLASS_ANSWERS, ENGINE_ANSWERS, SHAPE_ANSWERS = 3, 3, 4, 5
# The topics on which overruling helps somewhere in benchmarks/learning.py, and harms nowhere.
MAY_OVERRULE = frozenset({Topic.PART_OF_SPEECH})

_WORDS: dict[Topic, list[Template]] = {
    Topic.ATTACHMENT: [("link", "word"), ("link", "near"), ("link", "far")],
    Topic.COMPOUND: [("word", "near"), ("near", "far"), ("word",)],
    Topic.PART_OF_SPEECH: [("word",)],
}
_CLASSES: dict[Topic, list[Template]] = {
    Topic.ATTACHMENT: [("link", "word class"), ("link", "near class"), ("link", "far class")],
    Topic.COMPOUND: [("word class",), ("near class",), ("far class",)],
    Topic.PART_OF_SPEECH: [("word class",)],
}
_SHAPES: dict[Topic, list[Template]] = {
    Topic.ATTACHMENT: [("link",), ("shape", "near pos", "far pos"), ("shape", "passage")],
    Topic.COMPOUND: [("word pos", "near pos"), ("passage",)],
    Topic.PART_OF_SPEECH: [("before", "after"), ("before",), ("after",), ("passage",)],
}
_ENGINE: list[Template] = [("parser", "evidence"), ("parser", "margin", "evidence")]


@dataclass(frozen=True, slots=True)
class Proposal:
    rule: Rule
    leads: bool  # Its reading goes first. Otherwise the rule is only named.
    settles: bool  # The question need not be asked.


class Proposer:
    """Two lists, as Hermjakob and Mooney put exceptions first: rules about words, then wider ones."""

    def __init__(self, topic: Topic, examples: Iterable[Example]) -> None:
        examples = list(examples)
        # A wide rule also tests what would be proposed anyway, so it can overrule only where writers have. Without
        # that, easy confirmations teach it to overrule the hard cases, and it breaks more than it mends.
        groups = (_CLASSES[topic], CLASS_ANSWERS), (_SHAPES[topic], SHAPE_ANSWERS), (_ENGINE, ENGINE_ANSWERS)
        wide = {(*template, "unlearned"): answers for templates, answers in groups for template in templates}
        self._topic = topic
        self._words = DecisionList(examples, dict.fromkeys(_WORDS[topic], WORD_ANSWERS), LEAST_STRENGTH)
        self._wide = DecisionList(examples, wide, LEAST_STRENGTH)
        self.rules = [*self._words.rules, *filter(_is_news, self._wide.rules)]

    def propose(self, case: Case, first: str | None) -> Proposal | None:
        """`first` is the answer that is offered first without the learner."""
        about_words = self._words.match(case.features)
        rule = about_words or self._wide.match(case.features)
        if rule is None or not (about_words or _is_news(rule)):
            return None
        leads = rule.answer == first or self._topic in MAY_OVERRULE
        return Proposal(rule, leads, settles=leads and bool(about_words) and not rule.against)


def _is_news(rule: Rule) -> bool:
    """False for a rule that agrees with the answer given without it. That is kept only to outrank weaker rules."""
    return rule.answer != dict(rule.conditions)["unlearned"]
