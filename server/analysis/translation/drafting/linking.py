"""Links for the words that the correspondences leave open, which are most of them.

A hidden Markov model for each direction (Vogel, Ney and Tillmann, 1996), trained to agree with the other (Liang, Taskar
and Klein, 2006). The correspondences steer both.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Numbers = NDArray[np.int32]
Links = list[tuple[int, int]]

ROUNDS_WITHOUT_ORDER, ROUNDS_WITH_ORDER = 3, 4
UNLINKED = 0.15  # The share of words that are expected to have no counterpart.
LONGEST_JUMP = 7  # Longer ones are all equally likely.
IMAGINED_JUMPS = 30  # So that a small memory still expects neighbours to stay neighbours.
SMOOTHING = 0.05  # Keeps a rare word from claiming every word that it has met.
LINKED = 0.42  # The mean of the two directions' beliefs. Under a half, so that one word may become two.
BATCH_CELLS = 200_000
TINY = 1e-12


class Pair(NamedTuple):
    source: Sequence[str]
    target: Sequence[str]
    leaning: NDArray[np.float16]  # By source and target word: how much likelier a link is than counts alone say.


class _Batch(NamedTuple):
    """Pairs of about one size, padded with the word 0."""

    numbers: list[int]
    source: Numbers
    target: Numbers
    leaning: NDArray[np.float16]


def link_all(pairs: Sequence[Pair]) -> list[Links]:
    """Each pair is evidence for the others."""
    links: list[Links] = [[] for _ in pairs]
    batches = list(_batches(pairs))
    if not batches:
        return links
    width = max(int(batch.target.max()) for batch in batches) + 1

    def codes(batch: _Batch) -> NDArray[np.int64]:
        return batch.source[:, :, None].astype(np.int64) * width + batch.target[:, None, :]

    met = np.unique(np.concatenate([np.unique(codes(batch)) for batch in batches]))
    cells = [np.searchsorted(met, codes(batch)).astype(np.int32) for batch in batches]
    forward, backward = _Model(met // width, met % width), _Model(met % width, met // width)

    def beliefs(ordered: bool) -> Iterator[tuple[_Batch, Numbers, Floats, Floats]]:
        for batch, own in zip(batches, cells, strict=True):
            one = forward.believe(batch.source, batch.target, own, batch.leaning, ordered)
            other = backward.believe(
                batch.target, batch.source, own.swapaxes(1, 2), batch.leaning.swapaxes(1, 2), ordered
            )
            yield batch, own, one, other.swapaxes(1, 2)

    for ordered in [False] * ROUNDS_WITHOUT_ORDER + [True] * ROUNDS_WITH_ORDER:
        counts = np.zeros(len(met))
        for _, own, one, other in beliefs(ordered):
            np.add.at(counts, own.ravel(), (one * other).ravel().astype(float))
        forward.learn(counts)
        backward.learn(counts)
    for batch, _, one, other in beliefs(ordered=True):
        for row, source, target in np.argwhere(one + other >= 2 * LINKED).tolist():
            links[batch.numbers[row]].append((source, target))
    return links


def _batches(pairs: Sequence[Pair]) -> Iterator[_Batch]:
    known: tuple[dict[str, int], dict[str, int]] = {}, {}
    groups: list[list[int]] = []
    size = (0, 0)
    for number in sorted(range(len(pairs)), key=lambda number: _size(pairs[number])):
        if not pairs[number].leaning.size:
            continue
        if _size(pairs[number]) != size or len(groups[-1]) * size[0] * size[1] > BATCH_CELLS:
            groups.append([])
            size = _size(pairs[number])
        groups[-1].append(number)
    for numbers in groups:
        rows, columns = _size(pairs[numbers[0]])
        source, target = np.zeros((len(numbers), rows), np.int32), np.zeros((len(numbers), columns), np.int32)
        leaning = np.zeros((len(numbers), rows, columns), np.float16)
        for row, number in enumerate(numbers):
            pair = pairs[number]
            for side, words, ids in zip((source, target), (pair.source, pair.target), known, strict=True):
                side[row, : len(words)] = [ids.setdefault(word, len(ids) + 1) for word in words]
            leaning[row, : len(pair.source), : len(pair.target)] = pair.leaning
        yield _Batch(numbers, source, target, leaning)


def _size(pair: Pair) -> tuple[int, int]:
    rows, columns = (-(-length // 8) * 8 for length in pair.leaning.shape)
    return rows, columns


class _Model:
    """How the words of one side, in order, each come from a word of the other side or from none."""

    def __init__(self, givers: NDArray[np.int64], takers: NDArray[np.int64]) -> None:
        self._givers = givers  # Of each pair of words that ever meet.
        self._chances = np.ones(len(givers), np.float32)
        self._alone = np.ones(takers.max() + 1, np.float32)
        self._alone_seen = np.zeros(len(self._alone))
        steps = np.arange(-LONGEST_JUMP, LONGEST_JUMP + 1)
        self._imagined = 1 / (1 + np.abs(steps - 1)) ** 1.5
        self._imagined *= IMAGINED_JUMPS / self._imagined.sum()
        self._jumps = self._imagined
        self._jumps_seen = np.zeros(len(steps))

    def believe(
        self, givers: Numbers, takers: Numbers, cells: Numbers, leaning: NDArray[np.float16], ordered: bool
    ) -> Floats:
        """The chance of each link, by pair, giver and taker."""
        chances = self._chances[cells] * leaning * np.float32(1 - UNLINKED)
        alone = np.where(takers > 0, self._alone[takers] * np.float32(UNLINKED), np.float32(1))
        if ordered:
            linked = self._in_order(chances, alone, (givers > 0).astype(np.float32))
        else:
            chances /= (givers > 0).sum(1).astype(np.float32)[:, None, None]
            linked = chances / (chances.sum(1) + alone)[:, None, :]
        np.add.at(self._alone_seen, takers.ravel(), ((1 - linked.sum(1)).clip(0) * (takers > 0)).ravel().astype(float))
        return linked

    def learn(self, counts: NDArray[np.float64]) -> None:
        totals = np.bincount(self._givers, counts)
        self._chances = (counts / (totals[self._givers] + SMOOTHING) + 1e-7).astype(np.float32)
        self._alone = ((self._alone_seen + SMOOTHING) / (self._alone_seen + SMOOTHING).sum()).astype(np.float32)
        self._jumps = self._jumps_seen + self._imagined
        self._alone_seen, self._jumps_seen = np.zeros_like(self._alone_seen), np.zeros_like(self._jumps_seen)

    def _in_order(self, chances: Floats, alone: Floats, present: Floats) -> Floats:
        """The forward-backward algorithm. A word with no link leaves the place where it was."""
        pairs, places, length = chances.shape
        steps = np.arange(places)[None, :] - np.arange(-1, places)[:, None]
        kinds = steps.clip(-LONGEST_JUMP, LONGEST_JUMP) + LONGEST_JUMP
        is_long = np.abs(steps) >= LONGEST_JUMP
        weights = (self._jumps[kinds] / np.where(is_long, LONGEST_JUMP, 1)).astype(np.float32)
        room = present @ weights.T  # Place 0 is before the first word.

        at = np.zeros((pairs, places + 1), np.float32)
        at[:, 0] = 1
        leaving, arriving, scales = [], [], []
        for step in range(length):
            leaving.append(at / room)
            arrived = (leaving[-1] @ weights) * chances[:, :, step]
            at = at * alone[:, step, None]
            at[:, 1:] += arrived
            scales.append(at.sum(1, keepdims=True) + TINY)
            at /= scales[-1]
            arriving.append(arrived / scales[-1])

        linked = np.zeros_like(chances)
        ahead = np.ones_like(at)
        moves = np.zeros_like(weights)
        for step in reversed(range(length)):
            linked[:, :, step] = arriving[step] * ahead[:, 1:]
            onward = chances[:, :, step] * ahead[:, 1:] / scales[step]
            moves += leaving[step].T @ onward
            ahead = (onward @ weights.T) / room + ahead * alone[:, step, None] / scales[step]
        self._jumps_seen += np.bincount(kinds.ravel(), (moves * weights).ravel(), len(self._jumps))
        return linked
