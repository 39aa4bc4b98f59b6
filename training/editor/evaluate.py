"""Measures an export on the held-out sentences, with no manual to give evidence or a veto."""

from collections.abc import Sequence
from pathlib import Path

from concordant.analysis.editor.decoding import proofread
from concordant.analysis.editor.inference import Model
from concordant.analysis.editor.results import Correction

from .examples import Change, Example

THRESHOLDS = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95)


def touches(correction: Correction, change: Change) -> bool:
    return any(e.span.start <= change.end + 1 and change.start <= e.span.end + 1 for e in correction.remedies[0].edits)


def evaluate(folder: Path, examples: Sequence[Example]) -> None:
    read = proofread([(example.prose, example.kind) for example in examples], Model(folder).score)
    changes = sum(len(example.changes) for example in examples)
    print(f"{len(examples)} sentences, with {changes} edits\n| Least probability | Found | Agreed |\n|--:|--:|--:|")
    for least in THRESHOLDS:
        raised = [[each for each in said.corrections if each.probability >= least] for said in read]
        pairs = list(zip(raised, examples, strict=True))
        found = sum(any(touches(c, change) for c in own) for own, example in pairs for change in example.changes)
        agreed = sum(any(touches(c, change) for change in example.changes) for own, example in pairs for c in own)
        print(f"| {least} | {found / changes:.0%} | {agreed / max(1, sum(map(len, raised))):.0%} |")
