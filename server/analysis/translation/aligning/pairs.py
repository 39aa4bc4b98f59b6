"""From an entry's two passages to pairs of sentences."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...text import Prose, Span
from ..languages.unspaced import WIDE

MAX_LENGTH_DRIFT = 1.7  # How far a pair's ratio of lengths may stray from its paragraph's.
SLACK = 10  # Characters added to each length, since short sentences vary most.

_ABBREVIATION = re.compile(r"(?:^|[ (.])(?:[^\W\d]|bzw|ca|ggf|evtl|inkl|vgl|sog|Nr|Abb|ex|ej)\.$")
_NUMBER = re.compile(r"\d+")
_WIDE = re.compile(f"[{WIDE}]")


class Passages(NamedTuple):
    """The sentences of one entry."""

    language: str
    source: tuple[Prose, ...]
    target: tuple[Prose, ...]


def split(passages: Passages) -> list[Passages]:
    """A pair for each sentence if that is safe, and else the entry whole."""
    language, source, target = passages
    if len(source) != len(target):
        target = _mended(target)
    if len(source) != len(target) or not _lengths_agree(source, target) or _landmarks_cross(source, target):
        return [passages]
    return [Passages(language, (one,), (other,)) for one, other in zip(source, target, strict=True)]


def joined(sentences: Sequence[Prose]) -> tuple[Prose, list[int]]:
    """The sentences as one text, and where each starts."""
    text, names, starts = "", [], []
    for prose in sentences:
        text += " " if text and not _WIDE.match(text[-1]) else ""
        starts.append(len(text))
        names += [Span(name.start + len(text), name.end + len(text)) for name in prose.names]
        text += prose.text
    return Prose(text, tuple(names)), starts


def _mended(sentences: tuple[Prose, ...]) -> tuple[Prose, ...]:
    """The readers know only English abbreviations, and cut after "z. B."."""
    mended: list[Prose] = []
    for prose in sentences:
        if mended and _ABBREVIATION.search(mended[-1].text):
            prose = joined((mended.pop(), prose))[0]
        mended.append(prose)
    return tuple(mended)


def _lengths_agree(source: Sequence[Prose], target: Sequence[Prose]) -> bool:
    scale = sum(len(prose.text) for prose in source) / sum(len(prose.text) for prose in target)
    return all(
        1 / MAX_LENGTH_DRIFT <= (len(one.text) + SLACK) / (scale * len(other.text) + SLACK) <= MAX_LENGTH_DRIFT
        for one, other in zip(source, target, strict=True)
    )


def _landmarks_cross(source: Sequence[Prose], target: Sequence[Prose]) -> bool:
    """Whether a name or a number has moved to another sentence."""
    ours, theirs = (
        [{*map(prose.at, prose.names), *_NUMBER.findall(prose.text)} for prose in side] for side in (source, target)
    )
    missing = set().union(*(one - other for one, other in zip(ours, theirs, strict=True)))
    return any(missing & (other - one) for one, other in zip(ours, theirs, strict=True))
