"""Fits the judge of `inconsistent-name` to the labelled pairs, and prints how it does on a manual left out."""

import argparse
import json
from collections.abc import Sequence
from pathlib import Path

import msgspec
import numpy as np
from numpy.typing import NDArray
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from concordant.analysis.rules.group.name.judge import Judge

from .pairs import Row, rows_of

LABELS = Path(__file__).with_name("labels.tsv")
JUDGE = Path("server/analysis/rules/group/name/judge.json")
PRECISION = 0.8  # Of the pairs accepted in a manual that was left out. The threshold is the lowest that keeps it.
FREEDOM = 2.0  # scikit-learn's C.


def _rows(folder: Path, kept: Path) -> list[Row]:
    path = kept / f"{folder.name}.json"
    if not path.exists():
        kept.mkdir(parents=True, exist_ok=True)
        path.write_bytes(msgspec.json.encode(list(rows_of(folder))))
    return msgspec.json.decode(path.read_bytes(), type=list[Row])


def _fit(rows: Sequence[Row], verdicts: Sequence[bool]) -> dict[str, float]:
    vectors = DictVectorizer()
    model = LogisticRegression(C=FREEDOM, max_iter=1000).fit(vectors.fit_transform(row.clues for row in rows), verdicts)
    weights = {name: round(float(each), 3) for name, each in zip(vectors.feature_names_, model.coef_[0], strict=True)}
    return {"bias": round(float(model.intercept_[0]), 3), **weights}


def _held_out(rows: Sequence[Row], verdicts: Sequence[bool]) -> NDArray[np.float64]:
    """Each pair's weight, by a judge that was fitted on the other manuals."""
    judges = {}
    for manual in {row.manual for row in rows}:
        others = [number for number, row in enumerate(rows) if row.manual != manual]
        judges[manual] = Judge(_fit([rows[each] for each in others], [verdicts[each] for each in others]), 0)
    return np.array([judges[row.manual].weigh(row.clues) for row in rows])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.names", description=__doc__)
    parser.add_argument("manuals", type=Path, nargs="+", help="folders, named as in labels.tsv")
    parser.add_argument("--clues", type=Path, default=Path("runs/names"), help="delete it after changing the rule")
    parser.add_argument("--unlabelled", action="store_true", help="print the pairs that have no label, and stop")
    args = parser.parse_args()
    lines = (line.split("\t") for line in LABELS.read_text("utf-8").splitlines() if not line.startswith("#"))
    labels = {tuple(pair): verdict == "same" for *pair, verdict in lines}
    every = [row for folder in args.manuals for row in _rows(folder, args.clues)]
    if args.unlabelled:
        for row in (row for row in every if row[:3] not in labels):
            print(*row[:3], *row.shown, sep="\t")
        return
    rows = [row for row in every if row[:3] in labels]
    verdicts = [labels[row[:3]] for row in rows]
    weights = _held_out(rows, verdicts)
    order = np.argsort(-weights, kind="stable")
    right = np.cumsum(np.array(verdicts)[order])
    last = max(np.flatnonzero(right >= PRECISION * np.arange(1, len(rows) + 1)))
    print(f"{len(rows)} of {len(every)} pairs are labelled, and {right[-1]} of them name one thing.")
    print(f"Left out in turn, the manuals have {last + 1} pairs accepted, of which {right[last]} are right.")
    judge = Judge(_fit(rows, verdicts), round(float(weights[order[last]]), 3))
    JUDGE.write_text(json.dumps(judge._asdict(), indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    main()
