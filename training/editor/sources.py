"""Everything that the editor learns from."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from concordant.analysis.parser.encoding import NAME
from concordant.analysis.text import Kind, Prose, Span

from ..manuals import sentences_of
from .examples import Example
from .pairs import read_pairs
from .records import digest, read_records

MANUALS = ("cloudstack", "cups", "dita-ot", "impala")  # Of the published ones, these may be trained on.


@dataclass
class Sources:
    sentences: dict[str, dict[str, Example]] = field(default_factory=dict)  # By source and hash, without labels.
    edited: list[Example] = field(default_factory=list)  # Well-edited sentences, which are taken to be sound.
    corrected: list[Example] = field(default_factory=list)  # With their authors' corrections.

    def add(self, source: str, example: Example) -> None:
        self.sentences.setdefault(source, {}).setdefault(digest(example.prose.text), example)

    def proofread(self) -> list[Example]:
        """In the order of their hashes. It says how many labels have lost their sentence to a change in a reader."""
        found, lost = {}, 0
        for source, records in read_records().items():
            for key, record in records.items():
                if example := self.sentences.get(source, {}).get(key):
                    found[key] = Example(example.prose, example.kind, *record)
                else:
                    lost += 1
        print(f"{len(found)} proofread sentences. {lost} more match no sentence of the sources.", flush=True)
        return [found[key] for key in sorted(found)]


def is_held_out(example: Example) -> bool:
    """One proofread sentence in 32 is kept for measuring, and for choosing thresholds."""
    return digest(example.prose.text) < "08"


def read_sources(data: Path) -> Sources:
    sources = Sources()
    for manual in [*sorted((data / "community").iterdir()), *(data / "manuals" / name for name in MANUALS)]:
        for prose, kind in sentences_of(manual):
            sources.add(manual.name, Example(prose, kind))
    for path in sorted((data / "prose").glob("*.txt")):
        for line in path.read_text("utf-8").splitlines():
            names = tuple(Span(*name.span()) for name in re.finditer(rf"\b{NAME}\b", line))
            sources.edited.append(Example(Prose(line, names), Kind.PARAGRAPH))
            sources.add(path.stem, sources.edited[-1])
    for path in sorted((data / "corrections" / "pairs").glob("*.jsonl")):
        for prose, corrected in read_pairs(path):
            sources.add(f"pairs-{path.stem}", Example(prose, Kind.PARAGRAPH))
            sources.corrected += [corrected] if corrected else []
    return sources
