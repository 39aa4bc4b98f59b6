"""What the team's decisions, and the rules learned from them, make of each finding."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain

from ..decisions.decision import Confirmation, Decision, Dismissal, Topic
from ..discourse import Discourse
from ..findings import Finding
from ..parser.parse import Parse, Parser
from ..store.changes import Watch
from ..store.selection import select
from ..text import Kind, Prose
from .cases import case_at
from .confirming import reading_in, topic_of
from .decision_list import DecisionList, Example, Features, Rule
from .dismissing import TEMPLATES, covers, family, features_of, learn_quieting, reach
from .proposing import Proposer

Copies = Sequence[tuple[Prose, Kind]]
Decided = Callable[[], Iterable[tuple[Confirmation | Dismissal, Copies]]]


@dataclass(frozen=True, slots=True)
class Outcome:
    finding: Finding  # As it was raised.
    shown: Finding | None  # None if it is dismissed, quieted or settled.
    rule: Rule | None = None  # The learned rule that had a say.


class Outcomes:
    """Learns only when a finding needs it, and only that finding's kind of rule."""

    def __init__(self, discourse: Discourse, parser: Parser, decided: Decided) -> None:
        self._discourse = discourse
        self._parser = parser
        self._decided = cache(lambda: list(decided()))
        self._reach = cache(self._reach_of)
        self._lists: dict[tuple[str, frozenset[object] | None], DecisionList] = {}
        self._proposers: dict[Topic, Proposer] = {}
        self._examples: dict[Topic, dict[tuple[Confirmation, Prose, Kind], tuple[Watch, Example | None]]] = {}

    def relearn(self) -> None:
        """Call it after a change to the decisions or to the discourse."""
        self._decided.cache_clear()
        self._lists.clear()
        self._proposers.clear()

    def of(
        self, prose: Prose, kind: Kind, parse: Parse, finding: Finding, here: Iterable[Confirmation | Dismissal]
    ) -> Outcome:
        """`here` are the decisions about this sentence."""
        if any(isinstance(decision, Dismissal) and covers(decision, prose, finding) for decision in here):
            return Outcome(finding, None)
        quieting = self._quieting(family(finding.rule), reach(finding.rule, kind, parse, finding.span))
        if quieting.rules and (rule := quieting.match(features_of(prose, kind, parse, finding))):
            return Outcome(finding, None, rule)
        return self._proposed(prose, kind, parse, finding) if finding.readings else Outcome(finding, finding)

    def rules(self) -> list[Rule]:
        """The learned rules, to show to the writer. If several rest on the same decisions, only the first is given."""
        families = sorted({family(decision.rule) for decision, _ in self._decided() if isinstance(decision, Dismissal)})
        lists = [*(self._proposer(topic).rules for topic in Topic), *(self._quieting(name).rules for name in families)]
        distinct: dict[frozenset[Decision], Rule] = {}
        for rule in chain(*lists):
            distinct.setdefault(frozenset(rule.decisions), rule)
        return list(distinct.values())

    def _quieting(self, rules: str, within: frozenset[object] | None = None) -> DecisionList:
        """Learning analyses each dismissed sentence, after every edit. So `within` keeps to those that can matter."""
        if (rules, within) not in self._lists:
            dismissed = [
                (each, copies)
                for each, copies in self._decided()
                if isinstance(each, Dismissal) and family(each.rule) == rules
                if within is None or any(within & self._reach(each, *copy) for copy in copies)
            ]
            enough = len(dismissed) >= min(TEMPLATES.values())
            found = ((d, features) for d, copies in dismissed if (features := next(self._features(d, copies), None)))
            self._lists[rules, within] = learn_quieting(found if enough else ())
        return self._lists[rules, within]

    def _reach_of(self, decision: Dismissal, prose: Prose, kind: Kind) -> frozenset[object]:
        return reach(decision.rule, kind, self._parser.parse(prose), decision.signature.locate(prose.text)[0])

    def _proposer(self, topic: Topic) -> Proposer:
        if topic not in self._proposers:
            changes, old = self._discourse.manual().store.changes, self._examples.get(topic, {})
            keys = [
                (d, *copies[0]) for d, copies in self._decided() if isinstance(d, Confirmation) and d.topic is topic
            ]
            self._examples[topic] = {
                key: old[key] if key in old and changes.is_current(old[key][0]) else self._example(*key) for key in keys
            }
            self._proposers[topic] = Proposer(topic, [each for _, each in self._examples[topic].values() if each])
        return self._proposers[topic]

    def _proposed(self, prose: Prose, kind: Kind, parse: Parse, finding: Finding) -> Outcome:
        first = finding.readings[0]
        proposer = self._proposer(topic := topic_of(finding.rule, first))
        case = case_at(topic, parse, first.modifier, self._discourse.manual(prose), kind) if proposer.rules else None
        proposal = proposer.propose(case, case.answer(first)) if case else None
        if case is None or proposal is None:
            return Outcome(finding, finding)
        chosen = next((each for each in finding.readings if case.answer(each) == proposal.rule.answer), None)
        if chosen is None:
            return Outcome(finding, finding)
        if not proposal.leads:
            return Outcome(finding, finding, proposal.rule)
        # A finding with a variant says that the wording is wrong, and knowing the reading does not mend that.
        if proposal.settles and finding.variant is None:
            return Outcome(finding, None, proposal.rule)
        readings = (chosen, *(each for each in finding.readings if each is not chosen))
        message = f"{finding.message} Your team's earlier answers suggest: {chosen.label}."
        return Outcome(finding, replace(finding, message=message, readings=readings), proposal.rule)

    def _features(self, decision: Dismissal, copies: Copies) -> Iterator[Features]:
        for prose, kind in copies:
            analysis = self._discourse.analyse(prose, kind, strict=True)
            yield from (
                features_of(prose, kind, analysis.parse, f) for f in analysis.findings if covers(decision, prose, f)
            )

    def _example(self, decision: Confirmation, prose: Prose, kind: Kind) -> tuple[Watch, Example | None]:
        """The question as it stood before the answer forced the parse."""
        manual = self._discourse.manual(prose)
        parse = select(self._parser.parse(prose), manual)
        reading = reading_in(prose, parse, decision)
        case = case_at(decision.topic, parse, reading.modifier, manual, kind) if reading else None
        answer = case.answer(reading) if case and reading else None
        example = Example(case.features, answer, decision) if case and answer else None
        return manual.store.changes.watch(manual.read), example
