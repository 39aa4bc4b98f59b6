"""Proposes a reading from the team's answers to similar questions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .cases import Case
from .decision import Topic
from .decision_list import DecisionList, Example, Rule, Template

TEMPLATES: dict[Topic, dict[Template, int]] = {topic: {("word",): 3} for topic in Topic}
LEAST_STRENGTH = 0.8


@dataclass(frozen=True, slots=True)
class Proposal:
    rule: Rule
    settles: bool  # The question need not be asked.


class Proposer:
    def __init__(self, topic: Topic, examples: Iterable[Example]) -> None:
        self._list = DecisionList(examples, TEMPLATES[topic], LEAST_STRENGTH)
        self.rules: Sequence[Rule] = self._list.rules

    def rule_for(self, case: Case) -> Rule | None:
        return self._list.match(case.features)

    def propose(self, case: Case, unlearned: str | None) -> Proposal | None:
        rule = self.rule_for(case)
        return Proposal(rule, False) if rule and rule.answer == unlearned else None
