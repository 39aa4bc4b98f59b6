"""Model-labelled verdicts on suspected faults. They are stored by hash, so the sources are needed to read them."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from concordant.analysis.parser.encoding import Word

from ..damage import Slot
from .labels import GAP_LABELS, UNKNOWN, WORD_LABELS

FILE = Path(__file__).parent / "verdicts.tsv"
FAULT, OTHER_FIX, FINE = "y", "w", "n"  # A fault with this fix, a fault that needs another, and good as it is.


class Verdict(NamedTuple):
    source: str
    sentence: str  # Its digest.
    place: int  # A token's index.
    label: str
    answer: str


def read_verdicts(path: Path = FILE) -> dict[str, list[Verdict]]:
    """By sentence."""
    found = defaultdict(list)
    with path.open(encoding="utf-8", newline="") as file:
        for source, sentence, place, label, answer in list(csv.reader(file, delimiter="\t"))[1:]:
            found[sentence].append(Verdict(source, sentence, int(place), label, answer))
    return dict(found)


def write_verdicts(verdicts: Iterable[Verdict], path: Path = FILE) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter="\t", lineterminator="\n").writerows([Verdict._fields, *sorted(set(verdicts))])


def judged(words: Sequence[Word], verdicts: Iterable[Verdict]) -> list[Slot]:
    slots = [Slot(word) for word in words]
    for _, _, place, label, answer in sorted(verdicts, key=lambda verdict: verdict.answer):
        if answer == FINE or place >= len(slots):
            continue
        # One fault may have been put to the judge twice, with two fixes.
        if answer == OTHER_FIX or label not in (*GAP_LABELS, *WORD_LABELS):
            for slot in slots[max(0, place - 2) : place + 3]:
                slot.gap = slot.label = UNKNOWN
        elif label in GAP_LABELS:
            slots[place].gap = label
        else:
            slots[place].label = label
    return slots
