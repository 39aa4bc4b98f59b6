"""One round of examples: fresh damage, and the next share of the corrections and the verdicts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar

import torch
from torch import Tensor

from concordant.analysis.parser.parse import Parse
from concordant.analysis.second_reader.encoding import PADDING, PieceEncoder, words_of
from concordant.analysis.syntax.trees import is_finite

from ..damage import Damager as ParserDamager
from ..damage import Slot
from .corpus import digest, parsed
from .damage import Damager
from .labels import GAP_LABELS, UNKNOWN, WORD_LABELS
from .sources import HELD_OUT, Sources
from .verdicts import FINE, Verdict, judged

BATCH_PIECES, LONGEST = 420, 56
IGNORED = -100
DOUBTED = 0.5  # A manual's sentence with such a break may really be broken, so it needs a verdict.
RUN_ON_SHARE, CLEAN_SHARE = 0.04, 0.12
CORRECTED_SHARE = 0.3  # Of corrections, those whose right wording is shown too.
DAMAGED_FINE = 0.4  # Of sentences that were suspected wrongly, those that are damaged elsewhere.

Item = TypeVar("Item")
Batch = dict[str, Tensor]


@dataclass(frozen=True)
class Mix:
    """Sentences in a round."""

    edited: int
    manuals: int
    pairs: int
    verdicts: int


def _share(items: Sequence[Item], size: int, number: int) -> list[Item]:
    """Rounds go through the items in turn, so that each is seen as often as any other."""
    return [items[place % len(items)] for place in range(number * size, (number + 1) * size)] if items else []


def _is_statement(parse: Parse) -> bool:
    root = next(index for index, token in enumerate(parse.tokens) if token.relation == "root")
    return 4 < len(parse.tokens) < 20 and parse.tokens[-1].text == "." and is_finite(parse.tokens, root)


class Rounds:
    def __init__(self, sources: Sources, encoder: PieceEncoder, seed: int) -> None:
        self._encoder, self._seed = encoder, seed
        self._pairs = [pair for pair in sources.pairs if pair.source not in HELD_OUT]
        self._damager = Damager((prose.text for prose in sources.edited), self._pairs)
        self._edited, self._manuals = (
            [prose for prose in sentences if 4 <= len(prose.text.split()) <= 30]
            for sentences in (sources.edited, sources.manuals)
        )
        self._by_digest = {digest(prose): prose for prose in (*sources.edited, *sources.manuals)}

    def _damaged(self, random: Random, mix: Mix) -> Iterator[list[Slot]]:
        edited, manuals = random.sample(self._edited, mix.edited), random.sample(self._manuals, mix.manuals)
        parses = parsed([*edited, *manuals])
        sound = [parses[prose] for prose in edited]
        sound += [
            parses[prose] for prose in manuals if all(each.probability < DOUBTED for each in parses[prose].breaks)
        ]
        statements = [list(words_of(parse.tokens)) for parse in sound if _is_statement(parse)]
        for _ in range(int(RUN_ON_SHARE * len(sound))):
            yield ParserDamager.run_together(*random.sample(statements, 2), random)
        for parse in sound:
            is_clean = random.random() < CLEAN_SHARE
            yield list(map(Slot, words_of(parse.tokens))) if is_clean else self._damager.damage(parse.tokens, random)

    def _corrected(
        self, number: int, random: Random, mix: Mix, verdicts: dict[str, list[Verdict]]
    ) -> Iterator[list[Slot]]:
        """Corrections that a judge found to be matters of taste are examples of good English."""
        pairs = [pair for pair in self._pairs if digest(pair.before) in verdicts]
        pairs = [p for p in pairs if any(v.answer != FINE for v in verdicts[digest(p.before)])]
        Random(self._seed).shuffle(pairs)
        chosen = _share(pairs, mix.pairs, number)
        parses = parsed(pair.after for pair in chosen)
        for pair in chosen:
            slots = judged([slot.word for slot in pair.slots], verdicts[digest(pair.before)])
            yield [old if UNKNOWN in (old.gap, old.label) else new for old, new in zip(pair.slots, slots, strict=True)]
            if random.random() < CORRECTED_SHARE:
                places = [verdict.place for verdict in verdicts[digest(pair.before)]]
                yield self._damager.damage(parses[pair.after].tokens, random, places)

    def _judged(
        self, number: int, random: Random, mix: Mix, verdicts: dict[str, list[Verdict]]
    ) -> Iterator[list[Slot]]:
        tastes = {digest(pair.before): pair.before for pair in self._pairs}
        tastes = {key: prose for key, prose in tastes.items() if {v.answer for v in verdicts.get(key, ())} == {FINE}}
        known = self._by_digest | tastes
        chosen = _share(sorted(known.keys() & verdicts.keys()), mix.verdicts, number)
        parses = parsed(known[key] for key in chosen)
        for key in chosen:
            tokens = parses[known[key]].tokens
            if all(verdict.answer == FINE for verdict in verdicts[key]) and random.random() < DAMAGED_FINE:
                yield self._damager.damage(tokens, random, [verdict.place for verdict in verdicts[key]])
            else:
                yield judged(words_of(tokens), verdicts[key])

    def batches(self, number: int, mix: Mix, verdicts: dict[str, list[Verdict]]) -> list[Batch]:
        random = Random(f"{self._seed} {number}")
        examples = [
            *self._damaged(random, mix),
            *self._corrected(number, random, mix, verdicts),
            *self._judged(number, random, mix, verdicts),
        ]
        batches = batched(self._encoder, [slots for slots in examples if len(slots) <= LONGEST])
        random.shuffle(batches)
        return batches


def _padded(rows: list[list[int]], value: int) -> Tensor:
    return torch.nn.utils.rnn.pad_sequence(list(map(torch.tensor, rows)), batch_first=True, padding_value=value)


def _targets(labels: Sequence[str], known: tuple[str, ...]) -> list[int]:
    return [known.index(label) if label in known else IGNORED for label in labels]


def batched(encoder: PieceEncoder, examples: list[list[Slot]]) -> list[Batch]:
    """Sentences of about one length go together, so that little is padding."""
    encoded = [(encoder.encode([slot.word for slot in slots]), slots) for slots in examples]
    groups: list[list] = [[]]
    for item in sorted(encoded, key=lambda item: len(item[0].pieces)):
        if (len(groups[-1]) + 1) * len(item[0].pieces) > BATCH_PIECES:
            groups.append([])
        groups[-1].append(item)
    return [
        {
            "pieces": _padded([each.pieces for each, _ in group], PADDING),
            "firsts": _padded([each.firsts for each, _ in group], 0),
            "lasts": _padded([each.lasts for each, _ in group], 0),
            "gaps": _padded([_targets([s.gap for s in slots], GAP_LABELS) for _, slots in group], IGNORED),
            "faults": _padded([_targets([s.label for s in slots], WORD_LABELS) for _, slots in group], IGNORED),
        }
        for group in groups
        if group
    ]
