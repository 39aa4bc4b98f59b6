"""Draw a random sample of findings for a blind judge, and score the verdicts.

    python -m benchmarks.precision sample MANUAL... [--strict] [--select RULE,...] [--seed N] > sample.jsonl
    python -m benchmarks.precision score VERDICTS.tsv

A judge sees each line's sentence, message and fix, and says whether the author would act on it and whether the fix is
good. Verdicts are stored by position and hash, without the text: id, place, rule, act (1 or 0), fix (1, 0 or -).
"""

import argparse
import csv
import hashlib
import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from random import Random


def sample(manuals: list[Path], strict: bool, select: str | None, size: int, seed: int) -> None:
    items, sentences = [], 0
    for manual in manuals:
        command = [sys.executable, "-m", "concordant", "check", ".", "--format", "json", *["--strict"] * strict]
        command += ["--select", select] if select else []
        result = json.loads(subprocess.run(command, cwd=manual, capture_output=True, check=False).stdout)
        sentences += result["summary"]["sentences"]
        print(f"{manual.name}: {len(result['findings'])} findings, {result['summary']}", file=sys.stderr)
        for finding in result["findings"]:
            place = f"{manual.name}/{finding['path']}:{finding['start']['line']}:{finding['start']['column']}"
            shown = {"sentence": finding["sentence"], "message": finding["message"]}
            shown["fix"] = next((fix["sentence"] for fix in finding["fixes"]), None)
            digest = hashlib.sha256(json.dumps([place, shown]).encode()).hexdigest()[:10]
            items.append({"id": digest, "place": place, "rule": finding["rule"], **shown})
    print(f"{len(items)} findings, {100 * len(items) / sentences:.2f} per 100 sentences", file=sys.stderr)
    print(f"{sum(item['fix'] is not None for item in items)} have a fix, in {sentences} sentences", file=sys.stderr)
    for item in Random(seed).sample(items, min(size, len(items))):
        print(json.dumps(item))


def score(verdicts: Path) -> None:
    rows: dict[str, list[dict[str, str]]] = defaultdict(list)
    with verdicts.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            rows[f"`{row['rule']}`"].append(row)
            rows["all"].append(row)
    print("| Rule | The author would act | First fix is right |\n|---|---|---|")
    for rule, judged in sorted(rows.items()):
        true = [row for row in judged if row["act"] == "1"]
        fixes = [row["fix"] == "1" for row in true if row["fix"] != "-"]
        print(
            f"| {rule} | {len(true)} of {len(judged)} ({len(true) / len(judged):.0%}) | {sum(fixes)} of {len(fixes)} |"
        )


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("action", choices=["sample", "score"])
    arguments.add_argument("paths", type=Path, nargs="+")
    arguments.add_argument("--strict", action="store_true")
    arguments.add_argument("--select", help="only these rules")
    arguments.add_argument("--size", type=int, default=150)
    arguments.add_argument("--seed", type=int, default=1)
    args = arguments.parse_args()
    if args.action == "sample":
        sample(args.paths, args.strict, args.select, args.size, args.seed)
    else:
        score(args.paths[0])


if __name__ == "__main__":
    main()
