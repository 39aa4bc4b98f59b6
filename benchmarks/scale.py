"""Shows how the time and memory of `concordant check` grow with the manual.

    python benchmarks/scale.py PROSE [--sizes 10000 30000 100000]

PROSE holds text files with one sentence a line, and "Xyz" where inline code was. Each manual is made of different
sentences, in pages drawn at random from all the files, and holds the smaller manuals.
"""

import argparse
import json
import random
import re
import sys
import tempfile
from pathlib import Path

from timing import CONCORDANT, machine, measure, print_row

PAGE = 100  # Sentences.


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("prose", type=Path)
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 30_000, 100_000])
    options = parser.parse_args()
    pages = _pages(options.prose)
    if max(options.sizes) > len(pages) * PAGE:
        sys.exit(f"{options.prose} has only {len(pages) * PAGE:,} different sentences")
    print(f"{machine()}\n")
    columns = ("Cold, s", "Cold, CPU ms a sentence", "Peak MB", "Warm, s", "After one edit, s", "Its peak MB")
    print_row("Sentences", *columns, header=True)
    for size in options.sizes:
        with tempfile.TemporaryDirectory() as scratch:
            folder, cache = Path(scratch, "manual"), Path(scratch, "cache")
            write_manual(pages[: size // PAGE], folder)
            check = [*CONCORDANT, "check", "--format", "json"]
            cold, warm = (measure(check, folder, cache) for _ in range(2))
            (folder / "new.md").write_text("Restart the server after you change this setting.\n")
            edited = measure(check, folder, cache)
        sentences = json.loads(cold.output)["summary"]["sentences"]
        print_row(
            f"{sentences:,}",
            f"{cold.seconds:.1f}",
            f"{1000 * cold.cpu_seconds / sentences:.2f}",
            f"{cold.megabytes:.0f}",
            f"{warm.seconds:.2f}",
            f"{edited.seconds:.1f}",
            f"{edited.megabytes:.0f}",
        )


def write_manual(pages: list[list[str]], folder: Path) -> None:
    folder.mkdir()
    for number, page in enumerate(pages):
        escaped = (re.sub(r"[][\\`*_<>{}#|$&~]", r"\\\g<0>", sentence) for sentence in page)
        text = re.sub(r"\bXyz\b", "`name`", "\n\n".join(escaped))
        (folder / f"page-{number:04}.md").write_text(text + "\n", "utf-8")


def _pages(prose: Path) -> list[list[str]]:
    lines = (line for path in sorted(prose.glob("*.txt")) for line in path.read_text("utf-8").splitlines())
    sentences = list(dict.fromkeys(filter(None, lines)))
    pages = [sentences[start : start + PAGE] for start in range(0, len(sentences) - PAGE + 1, PAGE)]
    random.Random(0).shuffle(pages)
    return pages


if __name__ == "__main__":
    main()
