"""Fit the weights and thresholds that turn the second reader's doubts into findings.

The manuals must be ones that neither model has learned from. With --ask, write what has no verdict yet to a sheet.
"""

import argparse
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np

from concordant.analysis.rules.broken_parse.options import candidates
from concordant.analysis.rules.broken_parse.repairs import GROUPS
from concordant.analysis.rules.broken_parse.suspects import is_suspect
from concordant.analysis.rules.broken_parse.weighing import Weigher, signals
from concordant.analysis.second_reader.encoding import words_of
from concordant.analysis.sentence import ParsedSentence
from concordant.analysis.syntax.rewrite import delete
from concordant.analysis.text import edited
from concordant.manual.manual import Manual
from concordant.manual.settings.config import Config

from .second_reader.corpus import digest
from .second_reader.sheets import marked, write_sheet
from .second_reader.verdicts import FAULT, FINE, OTHER_FIX, Verdict, read_verdicts

OUTPUT = Path("server/analysis/rules/broken_parse/weigher.json")
STEPS, DECAY = 15, 2.0
DEFAULT_CHANCE, STRICT_CHANCE = 0.77, 0.55  # That the author acts on the weakest finding of each level.
GROUP_SHARE, GROUP_SAMPLE = 0.75, 12  # Of a group's default findings, how many must be faults, if it has that many.
MADE_UP, DAMAGED_SENTENCES = "made up", 110  # From each manual.
DROPPED = ("is", "are", "be", "to", "of", "on", "in", "for", "with")
# Too rare for the verdicts to settle, or a matter of design: the manual's evidence lowers the bar.
SET_WEIGHTS = {
    "statement-gains-verb": 3.0,
    "clash": 3.0,
    "suspected-slip": 2.2,
    "manual-repaired": 0.3,
    "manual-article": 0.2,
}
TARGETS = {FAULT: 1.0, OTHER_FIX: 0.5, FINE: 0.0}


class Candidate(NamedTuple):
    question: Verdict  # With no answer.
    text: str
    group: str
    signals: dict[str, float]


def _candidates(sentence: ParsedSentence, source: str) -> Iterator[Candidate]:
    for site, found in candidates(sentence):
        repair = found[0].repair
        label = f"{repair.kind}:{repair.remedy}".removesuffix(":")
        question = Verdict(source, digest(sentence.prose), repair.index, label, "")
        text = marked(words_of(sentence.tokens), repair.index, label, repair.word)
        yield Candidate(question, text, repair.group, signals(sentence, site, found))


def _made_up(sentence: ParsedSentence, random: Random) -> Iterator[Candidate]:
    """A published manual has few faults of the plainest kinds left, and a draft has many."""
    tokens = sentence.tokens
    places = [index for index, token in enumerate(tokens[:-1]) if index and token.text in DROPPED]
    if places and not is_suspect(sentence):
        index = random.choice(places)
        prose = edited(sentence.prose, delete(tokens, index))
        for each in _candidates(replace(sentence, prose=prose, parse=sentence.parser.parse(prose)), MADE_UP):
            if each.question[2:4] == (index, f"missing:{tokens[index].text}"):
                yield each._replace(question=each.question._replace(answer=FAULT))


def candidates_in(folder: Path) -> Iterator[Candidate]:
    with Manual(Config(folder.absolute())) as manual:
        manual.load()
        kinds = {each.prose: each.kind for file in manual.index.places.files.values() for each in file.sentences}
        proses, random = sorted(manual.index.sentences()), Random(1)
        for prose in proses:
            yield from _candidates(manual.discourse.parsed(prose, kinds[prose]), folder.name)
        whole = [prose for prose in proses if prose.text.endswith(".")]
        for prose in random.sample(whole, min(len(whole), DAMAGED_SENTENCES)):
            yield from _made_up(manual.discourse.parsed(prose, kinds[prose]), random)


def answer_to(question: Verdict, verdicts: dict[str, list[Verdict]]) -> str | None:
    known = (each.answer for each in verdicts.get(question.sentence, ()) if each[2:4] == question[2:4])
    return question.answer or next(known, None)


def _regression(inputs: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """Logistic regression by Newton's method. The last column is added to the score as it is."""
    inputs, offsets = inputs[:, :-1], inputs[:, -1]
    weights, penalty = np.zeros(inputs.shape[1]), DECAY * np.eye(inputs.shape[1])
    for _ in range(STEPS):
        guesses = 1 / (1 + np.exp(-inputs @ weights - offsets))
        curvature = (inputs.T * guesses * (1 - guesses)) @ inputs + penalty
        weights -= np.linalg.solve(curvature, inputs.T @ (guesses - targets) + penalty @ weights)
    return np.append(weights, 1.0)


def _threshold(scores: np.ndarray, is_fault: np.ndarray, chance: float) -> float:
    """The score at which a candidate has that chance of being a fault."""
    slope, level, _ = _regression(np.stack([scores, np.ones_like(scores), np.zeros_like(scores)], 1), is_fault)
    return round(float((np.log(chance / (1 - chance)) - level) / slope), 2)


def fit(found: Sequence[Candidate], answers: Sequence[str]) -> tuple[Weigher, np.ndarray]:
    """Also each candidate's score by weights fitted on the other manuals, which is what sets the thresholds."""
    names = [name for name in found[0].signals if name not in SET_WEIGHTS]
    offsets = [sum(weight * each.signals[name] for name, weight in SET_WEIGHTS.items()) for each in found]
    inputs = np.column_stack([[[each.signals[name] for name in names] for each in found], offsets])
    targets = np.array([TARGETS[answer] for answer in answers])
    sources, groups = np.array([each.question.source for each in found]), np.array([each.group for each in found])
    scores, is_real = np.zeros(len(found)), sources != MADE_UP
    for source in set(sources[is_real]):
        own = sources == source
        scores[own] = inputs[own] @ _regression(inputs[~own], targets[~own])
    is_fault = targets > 0
    fault = _threshold(scores[is_real], is_fault[is_real], DEFAULT_CHANCE)
    print("| Group | Faults | Findings | Of those, faults | With the right fix |\n|---|--:|--:|--:|--:|")
    strict_only = []
    for group in GROUPS:
        own = is_real & (groups == group)
        raised = own & (scores >= fault)
        counts = (own & is_fault, raised, raised & is_fault, raised & (targets == 1))
        print(f"| {group} | {' | '.join(str(each.sum()) for each in counts)} |")
        if raised.sum() >= GROUP_SAMPLE and counts[2].sum() < GROUP_SHARE * raised.sum():
            strict_only.append(group)
    weights = dict(zip(names, _regression(inputs, targets)[:-1].round(3).tolist(), strict=True)) | SET_WEIGHTS
    return Weigher(weights, fault, _threshold(scores[is_real], is_fault[is_real], STRICT_CHANCE), strict_only), scores


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.weigher", description=__doc__)
    parser.add_argument("manuals", type=Path, nargs="+")
    parser.add_argument("--ask", type=Path, metavar="SHEET")
    parser.add_argument("--output", type=Path, default=OUTPUT)
    args = parser.parse_args()
    verdicts = read_verdicts()
    found = [(each, answer_to(each.question, verdicts)) for folder in args.manuals for each in candidates_in(folder)]
    unjudged = [(each.question, each.text) for each, answer in found if answer is None]
    print(f"{len(found)} candidates, {len(unjudged)} with no verdict")
    if args.ask:
        write_sheet(args.ask, unjudged)
    else:
        weigher, _ = fit(*zip(*(pair for pair in found if pair[1]), strict=True))
        args.output.write_text(json.dumps(weigher._asdict(), indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    main()
