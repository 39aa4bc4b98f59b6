"""Rivest's decision list: rules in order of strength, of which the first that applies decides."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..decisions.decision import Decision

Features = Mapping[str, str]  # A feature that does not apply to a case is left out.
Template = tuple[str, ...]  # The features that one rule tests.
Conditions = tuple[tuple[str, str], ...]


class Example(NamedTuple):
    features: Features
    answer: str
    decision: Decision


@dataclass(frozen=True, slots=True)
class Rule:
    conditions: Conditions
    answer: str
    decisions: tuple[Decision, ...]  # Those that gave this answer.
    against: int  # Those that meet the conditions and gave another.

    @property
    def strength(self) -> float:
        """Laplace's estimate of how often it is right, which ranks ten of ten above two of two."""
        return (len(self.decisions) + 1) / (len(self.decisions) + self.against + 2)


def conditions_of(features: Features, template: Template) -> Conditions | None:
    return tuple((name, features[name]) for name in template) if all(map(features.__contains__, template)) else None


class DecisionList:
    """`templates` gives each shape of rule with the number of agreeing decisions that it takes.

    The list does not depend on the order of the examples.
    """

    def __init__(self, examples: Iterable[Example], templates: Mapping[Template, int], least_strength: float) -> None:
        self._templates = templates
        groups: dict[Conditions, list[Example]] = {}
        for example in examples:
            for template in templates:
                if conditions := conditions_of(example.features, template):
                    groups.setdefault(conditions, []).append(example)
        rules = [
            rule
            for conditions, group in groups.items()
            if len(group) >= (needed := templates[tuple(name for name, _ in conditions)])
            and len((rule := _rule(conditions, group)).decisions) >= needed
            and rule.strength >= least_strength
        ]
        places = {template: place for place, template in enumerate(templates)}
        rules.sort(key=lambda r: (-r.strength, places[tuple(name for name, _ in r.conditions)], r.conditions))
        self.rules: Sequence[Rule] = rules
        self._ranks = {rule.conditions: rank for rank, rule in enumerate(rules)}

    def match(self, features: Features) -> Rule | None:
        met = (conditions_of(features, template) for template in self._templates)
        ranks = [self._ranks[conditions] for conditions in met if conditions in self._ranks]
        return self.rules[min(ranks)] if ranks else None


def _rule(conditions: Conditions, group: Sequence[Example]) -> Rule:
    counts = Counter(example.answer for example in group)
    answer = max(sorted(counts), key=counts.__getitem__)
    agreeing = tuple(example.decision for example in group if example.answer == answer)
    return Rule(conditions, answer, agreeing, len(group) - len(agreeing))
