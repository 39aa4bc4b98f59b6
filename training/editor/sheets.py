"""Choose sentences for proofreading, or record what a proofreader wrote about them.

    python -m training.editor.sheets DATA SHEET.txt --ask 700   unlabelled sentences that the editor is least sure of
    python -m training.editor.sheets DATA SHEET.txt             records SHEET.tsv

A sheet has one sentence a line. The answers have one edit a line, with tabs between the sentence's line number, "must"
or "should", the kind of fault, the old words and the new ones.
"""

import argparse
import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from random import Random

from concordant.analysis.editor.neural import NeuralEditor
from concordant.analysis.text import Kind

from .examples import Change, Example
from .records import Record, digest, read_records, trimmed, write_records
from .sources import Sources, read_sources

READ_FOR_EACH = 3  # The editor reads this many sentences for each that is asked about.


def least_sure(examples: Sequence[Example], count: int) -> list[Example]:
    read = NeuralEditor().proofread_many([(example.prose, example.kind) for example in examples])
    doubts = [sum(min(each.probability, 1 - each.probability) for each in said.corrections) for said in read]
    return [examples[place] for place in sorted(range(len(examples)), key=lambda place: -doubts[place])[:count]]


def line_of(example: Example) -> str:
    return f"[{example.kind}] " * (example.kind is not Kind.PARAGRAPH) + example.prose.text


def _ask(sources: Sources, sheet: Path, count: int) -> None:
    known = {key for records in read_records().values() for key in records}
    every = [each for source in sources.sentences.values() for key, each in source.items() if key not in known]
    whole = [example for example in every if 5 <= len(example.prose.text.split()) <= 55]
    chosen = least_sure(Random(len(known)).sample(whole, READ_FOR_EACH * count), count)
    sheet.write_text("".join(line_of(example) + "\n" for example in chosen), "utf-8")


def _change(text: str, level: str, old: str, new: str) -> Change | None:
    found = re.search(rf"(?<!\w){re.escape(old)}(?!\w)", text) or re.search(re.escape(old), text)
    return trimmed(text, Change(*found.span(), new, level == "must")) if found else None


def _record(sources: Sources, sheet: Path) -> None:
    """A sentence is left out if the old words of one of its edits are not in it."""
    answers = defaultdict(list)
    for row in sheet.with_suffix(".tsv").read_text("utf-8").splitlines():
        number, level, _, old, new = row.split("\t")
        answers[int(number)].append((level, old, new))
    homes = {line_of(each): (name, each) for name, source in sources.sentences.items() for each in source.values()}
    records = read_records()
    for number, line in enumerate(sheet.read_text("utf-8").split("\n")[:-1], 1):
        name, example = homes[line]
        changes = [_change(example.prose.text, *answer) for answer in answers[number]]
        if all(changes):
            records.setdefault(name, {})[digest(example.prose.text)] = Record(tuple(filter(None, changes)))
    write_records(records)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("sheet", type=Path)
    parser.add_argument("--ask", type=int, metavar="COUNT")
    args = parser.parse_args()
    if args.ask:
        _ask(read_sources(args.data), args.sheet, args.ask)
    else:
        _record(read_sources(args.data), args.sheet)


if __name__ == "__main__":
    main()
