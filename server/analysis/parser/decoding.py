"""From arc scores to probabilities and the best tree. Matrices are by modifier, then modifiee; 0 is the root."""

import networkx
import numpy as np
from numpy.typing import NDArray

TEMPERATURE = 1.3  # The raw scores are overconfident.
_FLOOR = -25.0  # Keeps the Laplacian invertible when the scores rule out every tree.
_UNLIKELY = 0.01

Matrix = NDArray[np.float64]


def marginals(scores: Matrix, forced: dict[int, int]) -> Matrix:
    """Each arc's probability over all trees with one root, by the matrix-tree theorem."""
    scores = scores / TEMPERATURE
    np.fill_diagonal(scores, -np.inf)
    weights = np.exp(np.maximum(scores - scores.max(1, keepdims=True), _FLOOR))
    for modifier, modifiee in forced.items():
        weights[modifier] = np.exp(_FLOOR)
        weights[modifier, modifiee] = 1.0
    np.fill_diagonal(weights, 0.0)
    to_root, between = weights[1:, 0], weights[1:, 1:]
    laplacian = np.diag(between.sum(1)) - between
    laplacian[:, 0] = to_root
    try:
        inverse = np.linalg.inv(laplacian)
    except np.linalg.LinAlgError:
        inverse = np.linalg.pinv(laplacian)
    own, other = np.diag(inverse).copy(), inverse.T.copy()
    own[0] = other[:, 0] = 0.0
    result = np.zeros_like(weights)
    result[1:, 0] = to_root * inverse[0]
    result[1:, 1:] = between * (own[:, None] - other)
    return np.asarray(np.clip(np.nan_to_num(result), 0.0, 1.0))


def _is_tree(heads: list[int]) -> bool:
    rooted = {0}
    for start in range(1, len(heads) + 1):
        path, word = set(), start
        while word not in rooted:
            if word in path:
                return False
            path.add(word)
            word = heads[word - 1]
        rooted |= path
    return heads.count(0) == 1


def best_tree(probabilities: Matrix, forced: dict[int, int]) -> list[int]:
    """The modifiee of each word in the tree with the most expected right arcs."""
    size = len(probabilities)
    gains = probabilities.copy()
    for modifier, modifiee in forced.items():
        gains[modifier, modifiee] += size
    np.fill_diagonal(gains, -1.0)
    heads: list[int] = gains[1:].argmax(1).tolist()
    if _is_tree(heads):  # Nearly always, and far quicker than the general search.
        return heads
    # Arcs from the root and between neighbours keep the graph connected when the unlikely ones are left out.
    kept = (gains > _UNLIKELY) | np.eye(size, k=1, dtype=bool) | np.eye(size, k=-1, dtype=bool)
    kept[:, 0], kept[0] = True, False
    gains[:, 0] -= 4 * size  # A second root costs more than any arcs could gain.
    graph: networkx.DiGraph[int] = networkx.DiGraph()
    graph.add_weighted_edges_from((head, word, gains[word, head]) for word, head in np.argwhere(kept).tolist())
    modifiees = {word: head for head, word in networkx.maximum_spanning_arborescence(graph).edges}
    return [modifiees[word] for word in range(1, size)]
