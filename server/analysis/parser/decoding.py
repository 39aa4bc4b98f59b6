"""From arc scores to probabilities and the best tree. Matrices are by modifier, then modifiee; 0 is the root."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

TEMPERATURE = 1.3  # The raw scores are overconfident.
_FLOOR = -25.0  # Keeps the Laplacian invertible when the scores rule out every tree.

Matrix = NDArray[np.float64]


def marginals(scores: Matrix, forced: Sequence[dict[int, int]]) -> Matrix:
    """For a stack of sentences, each arc's probability over all trees with one root, by the matrix-tree theorem."""
    own = np.arange(scores.shape[1])
    scores = scores / TEMPERATURE
    scores[:, own, own] = -np.inf
    weights = np.exp(np.maximum(scores - scores.max(2, keepdims=True), _FLOOR))
    for matrix, arcs in zip(weights, forced, strict=True):
        for modifier, modifiee in arcs.items():
            matrix[modifier] = np.exp(_FLOOR)
            matrix[modifier, modifiee] = 1.0
    weights[:, own, own] = 0.0
    to_root, between, own = weights[:, 1:, 0], weights[:, 1:, 1:], own[:-1]
    laplacian = -between
    laplacian[:, own, own] = between.sum(2)
    laplacian[:, :, 0] = to_root
    inverse = _inverses(laplacian)
    diagonal, other = inverse[:, own, own], inverse.transpose(0, 2, 1).copy()
    diagonal[:, 0] = other[:, :, 0] = 0.0
    result = np.zeros_like(weights)
    result[:, 1:, 0] = to_root * inverse[:, 0]
    result[:, 1:, 1:] = between * (diagonal[:, :, None] - other)
    return np.asarray(np.fmin(np.fmax(result, 0.0), 1.0))  # Unlike clip, these drop a NaN.


def _inverses(matrices: Matrix) -> Matrix:
    try:
        return np.asarray(np.linalg.inv(matrices))
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.asarray(np.linalg.pinv(matrices))
        return np.concatenate([_inverses(matrix[None]) for matrix in matrices])


def _cycle(heads: list[int]) -> list[int]:
    """Some words that modify each other in a ring, if there are any."""
    reached_from = [0] * len(heads)
    for start in range(1, len(heads)):
        word = start
        while word and not reached_from[word]:
            reached_from[word], word = start, heads[word]
        if word and reached_from[word] == start:
            ring = [word]
            while heads[ring[-1]] != word:
                ring.append(heads[ring[-1]])
            return ring
    return []


def _arborescence(gains: Matrix) -> list[int]:
    """Chu-Liu-Edmonds: merge each ring into one word until none is left, then open them again."""
    merges = []
    while ring := _cycle(heads := gains.argmax(1).tolist()):
        rest = [word for word in range(len(gains)) if word not in ring]
        into = gains[np.ix_(rest, ring)]
        out_of = gains[np.ix_(ring, rest)] - gains[ring].max(1, keepdims=True)
        merges.append((heads, ring, rest, into.argmax(1), out_of.argmax(0)))
        gains = np.block([[gains[np.ix_(rest, rest)], into.max(1, keepdims=True)], [out_of.max(0), -np.inf]])
    for opened, ring, rest, entries, exits in reversed(merges):
        for place, word in enumerate(rest):
            opened[word] = ring[entries[place]] if heads[place] == len(rest) else rest[heads[place]]
        opened[ring[exits[heads[-1]]]] = rest[heads[-1]]
        heads = opened
    return list(heads)


def best_tree(probabilities: Matrix, forced: dict[int, int]) -> list[int]:
    """The modifiee of each word in the tree with the most expected right arcs."""
    heads: list[int] = probabilities.argmax(1).tolist()
    if not forced and heads.count(0) == 2 and not _cycle(heads):  # Nearly always. The root counts itself.
        return heads[1:]
    size = len(probabilities)
    gains = probabilities.copy()
    for modifier, modifiee in forced.items():
        gains[modifier, modifiee] += size
    gains[:, 0] -= 4 * size  # A second root costs more than any arcs could gain.
    np.fill_diagonal(gains, -np.inf)
    gains[0, 0] = np.inf
    return _arborescence(gains)[1:]
