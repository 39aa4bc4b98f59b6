"""Time `concordant prose` on each manual in a folder, with a cold cache.

python benchmarks/reading.py MANUALS [NAME...]
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def measure(manual: Path) -> str:
    with tempfile.TemporaryDirectory() as cache:
        before, start = os.times(), time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-m", "concordant", "prose", ".", "--format", "json"],
            cwd=manual,
            env={**os.environ, "CONCORDANT_CACHE_DIR": cache},
            capture_output=True,
        )
        wall, after = time.perf_counter() - start, os.times()
    if done.returncode:
        sys.exit(f"{manual.name}: status {done.returncode}: {done.stderr.decode(errors='replace')}")
    sentences = json.loads(done.stdout)["sentences"]
    paths = {sentence["path"] for sentence in sentences}
    megabytes = sum((manual / path).stat().st_size for path in paths) / 1e6
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return f"| {manual.name} | {len(paths)} | {megabytes:.1f} | {len(sentences):,} | {wall:.1f} | {cpu:.1f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manuals", type=Path, help="a folder with one folder for each manual")
    parser.add_argument("names", nargs="*", help="only these manuals")
    args = parser.parse_args()
    print("| Manual | Files with prose | MB | Sentences | Seconds | CPU seconds |\n|---|---|---|---|---|---|")
    for manual in sorted(args.manuals.iterdir()):
        if manual.is_dir() and (not args.names or manual.name in args.names):
            print(measure(manual), flush=True)


if __name__ == "__main__":
    main()
