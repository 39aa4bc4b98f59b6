"""Everything that the second reader learns from, and what is kept from it."""

import re
from dataclasses import dataclass
from pathlib import Path

from concordant.analysis.parser.encoding import NAME
from concordant.analysis.text import Prose, Span

from ..manuals import sentences_of
from .pairs import Pair, read_pairs

HELD_OUT = frozenset({"play", "rustc-guide", "spring-framework"})  # Repositories of corrections, for measuring.


@dataclass(frozen=True)
class Sources:
    edited: dict[Prose, str]  # Well-edited sentences, by source. They are taken to be sound.
    manuals: dict[Prose, str]  # Sentences as the readers give them, headings and faults too.
    pairs: list[Pair]


def _prose(line: str) -> Prose:
    return Prose(line, tuple(Span(*name.span()) for name in re.finditer(rf"\b{NAME}\b", line)))


def read_sources(prose: Path, pairs: Path, manuals: list[Path]) -> Sources:
    corrections, corrected = read_pairs(pairs)
    lines = {line: path.stem for path in sorted(prose.glob("*.txt")) for line in path.read_text("utf-8").splitlines()}
    return Sources(
        {_prose(line): source for line, source in lines.items()},
        {sentence: source for sentence, source in corrected.items() if source not in HELD_OUT}
        | {sentence: manual.name for manual in manuals for sentence, _ in sentences_of(manual)},
        corrections,
    )
