"""How often a writer has to overrule the proposed reading, as answers build up. Gold trees play the writer.

Run from the repository's root: python -m benchmarks.learning TREEBANKS
TREEBANKS holds ewt/en_ewt-ud-{dev,test}.conllu and ctetex/en_ctetex-ud-test.conllu. docs/decisions.md has the method.
"""

import argparse
import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from concordant.analysis.decisions.decision import Confirmation, Topic
from concordant.analysis.discourse import Discourse
from concordant.analysis.findings import Reading
from concordant.analysis.learning.cases import NOUN, VERB, Case, case_at
from concordant.analysis.learning.confirming import confirmation, forced_by
from concordant.analysis.learning.decision_list import Example
from concordant.analysis.learning.proposing import MAY_OVERRULE, Proposer
from concordant.analysis.parser import serial
from concordant.analysis.parser.neural import NeuralParser, parser_version
from concordant.analysis.parser.parse import UNFORCED, Forced, Parse
from concordant.analysis.rules.sentence.attachment.attachments import questions
from concordant.analysis.store.selection import select
from concordant.analysis.store.terms import stacks
from concordant.analysis.text import Kind, Prose, Span
from concordant.manual.runtime.cache import Cache, key
from concordant.manual.runtime.garbage import rare_collection
from training.treebank import Tree, read_trees

ANSWERS = (0, 16, 32, 64, 128)
MOST_ANSWERED = 4 / 5  # Of a corpus's questions, so that some are left to score.
GENRES = ("answers", "email", "newsgroup", "reviews", "weblog")

Tally = Counter[tuple[str, int, Topic]]  # By outcome, number of answers, and topic.


class GoldTokenParser:
    """Keeps the treebank's tokens, and its results in Concordant's cache."""

    def __init__(self, cache: Cache) -> None:
        self._cache, self._model, self._version = cache, NeuralParser(), parser_version()
        self._spans: dict[Prose, list[Span]] = {}
        self._remembered = lru_cache(maxsize=None)(self._fetch)

    def sentence(self, tree: Tree) -> Prose:
        text, spans = "", []
        for word in tree.words:
            text += " " if text and not word.glued else ""
            spans.append(Span(len(text), len(text) + len(word.text)))
            text += word.text
        self._spans.setdefault(Prose(text), spans)
        return Prose(text)

    def parse(self, prose: Prose, forced: Forced = UNFORCED) -> Parse:
        return self._remembered(prose, forced)

    def _fetch(self, prose: Prose, forced: Forced) -> Parse:
        name = key("gold tokens", self._version, prose.text, str(self._spans[prose]), str(forced))
        if (data := self._cache.get(name)) is None:
            data = serial.dumps(self._model.parse_tokens(prose, self._spans[prose], forced))
            self._cache.put(name, data)
        return serial.loads(data)


@dataclass(frozen=True)
class Asked:
    prose: Prose
    parse: Parse  # Selected, before any answer.
    topic: Topic
    gold: Reading
    decision: Confirmation


@dataclass(frozen=True)
class Trial:
    """What the writer has answered so far, and the questions that are still unseen, with their gold answers."""

    answers: int
    examples: list[tuple[Topic, Example]]
    unseen: list[tuple[Case, str]]


def open_points(parse: Parse) -> Iterator[tuple[Topic, int]]:
    yield from ((Topic.ATTACHMENT, question.modifier) for question in questions(parse))
    yield from ((Topic.COMPOUND, stack[-3]) for stack in stacks(parse.tokens) if len(stack) >= 3)
    for index, token in enumerate(parse.tokens):
        if {NOUN, VERB} <= dict(token.pos_candidates).keys():
            yield Topic.PART_OF_SPEECH, index


class Corpus:
    """One manual. Questions from `extra` may be answered, but are never scored."""

    def __init__(self, parser: GoldTokenParser, scored: Sequence[Tree], extra: Sequence[Tree] = ()) -> None:
        self.parser, self.discourse = parser, Discourse(parser)
        self.parses: dict[Prose, Parse] = {}
        new = [list(self._add(trees)) for trees in (scored, extra)]
        self.scored, self.extra = ([asked for pair in pairs for asked in self._ask(*pair)] for pairs in new)

    def _add(self, trees: Iterable[Tree]) -> Iterator[tuple[Prose, Tree]]:
        for tree in trees:
            if (prose := self.parser.sentence(tree)) not in self.parses:
                self.parses[prose] = self.parser.parse(prose)
                self.discourse.add(prose, self.parses[prose])
                yield prose, tree

    def _ask(self, prose: Prose, tree: Tree) -> Iterator[Asked]:
        """Only questions that offer the gold answer: for the others, a writer has nothing to confirm."""
        manual = self.discourse.manual(excluding=prose)
        parse = select(self.parses[prose], manual)
        for topic, index in open_points(parse):
            if topic is Topic.PART_OF_SPEECH:
                gold = Reading("", index, pos=tree.pos[index].replace("PROPN", NOUN))
            else:
                gold = Reading("", index, tree.heads[index] - 1)
            case = case_at(topic, parse, index, manual, Kind.PARAGRAPH)
            if case and case.answer(gold):
                yield Asked(prose, parse, topic, gold, confirmation(prose, parse, topic, gold))

    def trials(self, repeats: int) -> Iterator[Trial]:
        """Each repeat asks in another order. All its trials score the same questions, from sentences never answered."""
        for repeat in range(repeats):
            pool = [*self.scored, *self.extra]
            random.Random(repeat).shuffle(pool)
            counts = [count for count in ANSWERS if count <= len(pool) * MOST_ANSWERED]
            answered = {asked.prose for asked in pool[: counts[-1]]}
            unseen = [asked for asked in self.scored if asked.prose not in answered]
            for before, count in zip([0, *counts], counts, strict=False):
                self._confirm({asked.prose for asked in pool[before:count]}, pool[:count])
                examples = [
                    (asked.topic, Example(case.features, answer, asked.decision))
                    for asked in pool[:count]
                    for case, answer in [self._case(asked)]
                ]
                yield Trial(count, examples, [*map(self._case, unseen)])
            self._confirm(answered, [])

    def _confirm(self, proses: Iterable[Prose], answered: Sequence[Asked]) -> None:
        """Through the signatures, as the product does it, so that each answer is definite evidence."""
        for prose in proses:
            forced = forced_by(prose, self.parses[prose], (each.decision for each in answered if each.prose == prose))
            self.discourse.replace_parse(prose, self.parser.parse(prose, forced))

    def _case(self, asked: Asked) -> tuple[Case, str]:
        manual = self.discourse.manual(excluding=asked.prose)
        case = case_at(asked.topic, asked.parse, asked.gold.modifier, manual, Kind.PARAGRAPH)
        assert case is not None
        return case, case.answer(asked.gold) or ""


def score(trials: Iterable[Trial]) -> Tally:
    tally: Tally = Counter()
    for trial in trials:
        proposers = {t: Proposer(t, [example for topic, example in trial.examples if topic is t]) for t in Topic}
        for case, gold in trial.unseen:
            proposal = proposers[case.topic].propose(case, case.unlearned)
            learned = proposal.rule.answer if proposal else case.unlearned
            outcomes = {
                "asked": True,
                "parser": case.features["parser"] != gold,
                "store": case.unlearned != gold,
                "learner": (learned if proposal and proposal.leads else case.unlearned) != gold,
                "ungated": learned != gold,
                "settled": proposal and proposal.settles,
                "settled wrongly": proposal and proposal.settles and learned != gold,
            }
            tally.update((name, trial.answers, case.topic) for name, happened in outcomes.items() if happened)
    return tally


def corpora(parser: GoldTokenParser, folder: Path, dev: bool) -> Iterator[tuple[str, Corpus]]:
    def genre(trees: list[Tree], name: str) -> list[Tree]:
        return [tree for tree in trees if tree.id.startswith(name)]

    development = read_trees(folder / "ewt/en_ewt-ud-dev.conllu")
    if dev:
        yield "EWT dev", Corpus(parser, development)
        yield from ((f"EWT dev {name}", Corpus(parser, genre(development, name))) for name in GENRES)
        return
    yield "CTeTex", Corpus(parser, read_trees(folder / "ctetex/en_ctetex-ud-test.conllu"))
    test = read_trees(folder / "ewt/en_ewt-ud-test.conllu")
    yield from ((f"EWT {name}", Corpus(parser, genre(test, name), genre(development, name))) for name in GENRES)


def total(tally: Tally, outcome: str, answers: int, topics: Iterable[Topic] = Topic) -> int:
    return sum(tally[outcome, answers, topic] for topic in topics)


def rate(tally: Tally, outcome: str, answers: int, topics: Iterable[Topic] = Topic) -> str:
    asked = total(tally, "asked", answers, topics)
    return f"{100 * total(tally, outcome, answers, topics) / asked:.1f}" if asked else "-"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print()


def report(tallies: dict[str, Tally], sizes: dict[str, int]) -> None:
    def pairs(tally: Tally, outcome: str, topics: Iterable[Topic] = Topic) -> list[str]:
        return [f"{rate(tally, 'store', n, topics)} / {rate(tally, outcome, n, topics)}" for n in ANSWERS]

    columns = [f"{count} answers" for count in ANSWERS]
    print("Overrule rate in percent: the store's evidence alone / with the learner.\n")
    print_table(
        ["Corpus", "Questions", *columns, "Parser alone"],
        ([name, sizes[name], *pairs(tally, "learner"), rate(tally, "parser", 0)] for name, tally in tallies.items()),
    )
    first, *others = tallies
    groups = {first: tallies[first], "EWT genres": sum((tallies[name] for name in others), Counter())}
    print("By kind of question, if the learner were free to overrule everywhere.\n")
    print_table(
        ["Question", "Corpus", *columns, "May overrule"],
        (
            [topic, name, *pairs(tally, "ungated", [topic]), "yes" if topic in MAY_OVERRULE else "no"]
            for topic in Topic
            for name, tally in groups.items()
        ),
    )
    print(f"Questions that the learner settles without asking, after {ANSWERS[-1]} answers.\n")
    rows = []
    for name, tally in groups.items():
        settled, wrongly = (total(tally, outcome, ANSWERS[-1]) for outcome in ("settled", "settled wrongly"))
        rows.append([name, f"{rate(tally, 'settled', ANSWERS[-1])}%", f"{settled - wrongly} of {settled}"])
    print_table(["Corpus", "Share of questions", "Right, over all orders"], rows)


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    arguments.add_argument("treebanks", type=Path)
    arguments.add_argument("--dev", action="store_true", help="measure on EWT dev, the only set to tune on")
    arguments.add_argument("--orders", type=int, default=10, help="how many random orders of asking (default: 10)")
    options = arguments.parse_args()
    tallies, sizes = {}, {}
    with closing(Cache()) as cache, rare_collection():
        for name, corpus in corpora(GoldTokenParser(cache), options.treebanks, options.dev):
            tallies[name], sizes[name] = score(corpus.trials(options.orders)), len(corpus.scored)
            cache.flush()
    report(tallies, sizes)


if __name__ == "__main__":
    main()
