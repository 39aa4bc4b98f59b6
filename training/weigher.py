"""Fit the weigher of breaks: published sentences against damaged ones, in manuals that the parser has not seen."""

import argparse
import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from random import Random

import numpy as np

from concordant.analysis.parser.encoding import Word
from concordant.analysis.parser.neural import NeuralParser
from concordant.analysis.parser.parse import Parser, Token
from concordant.analysis.rules.broken_parse.suspects import SUSPECT, as_written, is_exempt, options
from concordant.analysis.rules.broken_parse.weighing import signals
from concordant.analysis.sentence import ParsedSentence
from concordant.analysis.store.evidence import ManualView
from concordant.analysis.store.store import Store
from concordant.analysis.syntax.breaks import REACH, sites
from concordant.analysis.syntax.trees import touches
from concordant.analysis.text import Kind, Prose, Span

from .damage import Damager, Slot
from .manuals import sentences_of

SENTENCES_PER_MANUAL, DAMAGED_SHARE, RUN_ON_SHARE = 7000, 0.3, 0.08
SMALL_MANUAL = 250  # Each example is also seen in a manual of this size, where the evidence is thin.
STEPS, DECAY = 12, 5e-4

Example = tuple[dict[str, float], bool]


class _Remembering:
    def __init__(self) -> None:
        self.parse = cache(NeuralParser().parse)


def _words(tokens: tuple[Token, ...]) -> list[Word]:
    """A name keeps its text behind a mark that no damage touches."""
    return [Word(f"X\0{t.text}" if t.is_name else t.text, touches(tokens, i - 1)) for i, t in enumerate(tokens)]


def _prose(slots: list[Slot]) -> Prose:
    text, names = "", []
    for slot in slots:
        text += " " * bool(text and not slot.word.glued)
        mark, _, word = slot.word.text.rpartition("\0")
        names += [Span(len(text), len(text) + len(word))] * bool(mark)
        text += word
    return Prose(text, tuple(names))


def _damaged(
    sentences: list[tuple[Prose, Kind]], parser: Parser, random: Random
) -> dict[Prose, tuple[Prose, list[int]]]:
    """For some sentences, a damaged copy and where its faults are."""
    damager, copies = Damager(prose.text for prose, _ in sentences), {}
    for (prose, _), (following, _) in zip(sentences, sentences[1:], strict=False):
        words = _words(parser.parse(prose).tokens)
        if not 5 <= len(words) <= 45 or random.random() > DAMAGED_SHARE:
            continue
        if words[-1].text == "." and len(words) < 22 and random.random() < RUN_ON_SHARE:
            slots = damager.run_together(words, _words(parser.parse(following).tokens), random)
        else:
            slots = damager.damage(words, random, most=1)
        if faults := [index for index, slot in enumerate(slots) if (slot.gap, slot.label) != ("none", "none")]:
            copies[prose] = _prose(slots), faults
    return copies


def _signals(sentence: ParsedSentence, faults: list[int]) -> Iterator[Example]:
    for site in sites(sentence.parse, SUSPECT):
        if faults and not any(abs(site.main.index - fault) <= REACH for fault in faults):
            continue
        if is_exempt(sentence, site.main) or as_written(sentence, site.main)[0]:
            continue
        for best in options(sentence, site)[:1]:
            yield signals(sentence, site, best), bool(faults)


def examples(folder: Path, parser: Parser, seed: int) -> Iterator[Example]:
    sentences = list(dict(sentences_of(folder)).items())[:SENTENCES_PER_MANUAL]
    damaged = _damaged(sentences, parser, Random(seed))
    for size in (len(sentences), SMALL_MANUAL):
        for start in range(0, len(sentences), size):
            store, part = Store(), sentences[start : start + size]
            for prose, _ in part:
                store.add(prose, parser.parse(prose))
            for original, kind in part:
                for prose, faults in filter(None, ((original, []), damaged.get(original))):
                    sentence = ParsedSentence(
                        prose, kind, parser.parse(prose), ManualView(store, original), parser, (), False
                    )
                    yield from _signals(sentence, faults)


def fit(found: list[Example]) -> dict[str, float]:
    """Logistic regression by Newton's method. A hidden layer did no better on a manual that it had not seen."""
    names = list(found[0][0])
    inputs = np.array([[values[name] for name in names] for values, _ in found])
    targets = np.array([float(is_fault) for _, is_fault in found])
    weights, penalty = np.zeros(len(names)), DECAY * np.eye(len(names))
    for _ in range(STEPS):
        guesses = 1 / (1 + np.exp(-inputs @ weights))
        curvature = (inputs.T * guesses * (1 - guesses)) @ inputs / len(found) + penalty
        weights -= np.linalg.solve(curvature, inputs.T @ (guesses - targets) / len(found) + penalty @ weights)
    print(f"{int(targets.sum())} breaks in damaged sentences, {int((1 - targets).sum())} in published ones")
    return dict(zip(names, weights.round(3).tolist(), strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.weigher", description=__doc__)
    parser.add_argument("manuals", type=Path, nargs="+")
    parser.add_argument("--output", type=Path, default=Path("server/analysis/rules/broken_parse/weigher.json"))
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    found = [example for folder in args.manuals for example in examples(folder, _Remembering(), args.seed)]
    args.output.write_text(json.dumps(fit(found), indent=0) + "\n", "utf-8")


if __name__ == "__main__":
    main()
