"""Where things go in the picture of a pair: each tree along its sentence, and the word links between the two."""

import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from ...analysis.parser.parse import ROOT
from ...analysis.translation.aligning.alignment import Aligned
from ...analysis.translation.aligning.phrases import SHOWN_CLASSES
from ...analysis.translation.tree import Run, Tree

# In pixels, for the 14-pixel monospaced type of the page.
LETTER, WIDE_LETTER = 8.5, 14
BOX_HEIGHT, PADDING, GAP = 26, 7, 6
LEVEL = 19  # Between nested arcs.
LINKS_HEIGHT = 76
MARGIN = 8
LONGEST_LABEL = 28


class Box(NamedTuple):
    x: int
    y: int
    width: int
    text: str
    is_linked: bool

    @property
    def middle(self) -> int:
        return self.x + self.width // 2


class Arc(NamedTuple):
    """From a modifier to its modifiee."""

    path: str
    label: str
    x: int
    y: int
    is_phrase: bool


class Wire(NamedTuple):
    path: str
    kind: str
    title: str


class Drawing(NamedTuple):
    width: int
    height: int
    boxes: list[Box]
    arcs: list[Arc]
    wires: list[Wire]


def draw(pair: Aligned) -> Drawing:
    upper, lower = _levels(pair.source), _levels(pair.target)
    top = MARGIN + LEVEL * max(upper.values(), default=0)
    bottom = top + BOX_HEIGHT + LINKS_HEIGHT
    sources = _boxes(pair.source, [word.source for word in pair.words], top)
    targets = _boxes(pair.target, [word.target for word in pair.words], bottom)
    shown = [phrase for phrase in pair.phrases if phrase.kind in SHOWN_CLASSES]
    arcs = [
        *_arcs(pair.source, sources, upper, [phrase.source for phrase in shown], top, -1),
        *_arcs(pair.target, targets, lower, [phrase.target for phrase in shown], bottom + BOX_HEIGHT, 1),
    ]
    wires = []
    for source, target, kind, origin in pair.words:
        one, other, half = sources[source.first].middle, targets[target.first].middle, bottom - LINKS_HEIGHT // 2
        title = f"{pair.source.surface(source)} = {pair.target.surface(target)} ({kind}, {origin})"
        wires.append(Wire(f"M{one} {top + BOX_HEIGHT}C{one} {half} {other} {half} {other} {bottom}", kind, title))
    boxes = list(dict.fromkeys(sources + targets))
    width = max((box.x + box.width for box in boxes), default=0) + MARGIN
    return Drawing(width, bottom + BOX_HEIGHT + LEVEL * max(lower.values(), default=0) + MARGIN, boxes, arcs, wires)


def _boxes(tree: Tree, linked: list[Run], y: int) -> list[Box]:
    """Each node's box. The nodes of a linked run share one."""
    runs = {run.first: run for run in linked}
    boxes: list[Box] = []
    x = MARGIN
    while len(boxes) < len(tree.nodes):
        run = runs.get(len(boxes), Run(len(boxes), len(boxes)))
        text = tree.surface(run)
        text = text if len(text) <= LONGEST_LABEL else text[: LONGEST_LABEL - 1] + "…"
        width = 2 * PADDING + round(
            sum(WIDE_LETTER if unicodedata.east_asian_width(c) in "WF" else LETTER for c in text)
        )
        boxes += [Box(x, y, width, text, run.first in runs)] * len(run.indexes)
        x += width + GAP
    return boxes


def _levels(tree: Tree) -> dict[int, int]:
    """How high each modifier's arc rises: above the shorter ones that it overlaps."""
    ends = {index: sorted((index, node.modifiee)) for index, node in enumerate(tree.nodes) if node.modifiee != ROOT}
    levels: dict[int, int] = {}
    for index in sorted(ends, key=lambda index: ends[index][1] - ends[index][0]):
        left, right = ends[index]
        levels[index] = 1 + max(
            (levels[each] for each in levels if ends[each][0] < right and left < ends[each][1]), default=0
        )
    return levels


def _arcs(
    tree: Tree, boxes: list[Box], levels: dict[int, int], phrases: list[tuple[Run, ...]], edge: int, direction: int
) -> Iterator[Arc]:
    members = [{index for run in runs for index in run.indexes} for runs in phrases]
    for index, level in levels.items():
        node = tree.nodes[index]
        if boxes[index] is not boxes[node.modifiee]:
            end, y = boxes[node.modifiee].middle, edge + direction * LEVEL * level
            start = boxes[index].middle + (PADDING if end > boxes[index].middle else -PADDING)
            is_phrase = any({index, node.modifiee} <= phrase for phrase in members)
            yield Arc(f"M{start} {edge}V{y}H{end}V{edge + direction}", node.link, (start + end) // 2, y, is_phrase)
