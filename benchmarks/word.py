"""Time `concordant check` on a Word file of 300 pages, and on the same text in Markdown. Needs pandoc.

python benchmarks/word.py MANUAL [--prose]
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

WORDS = 300 * 300  # A page of a manual has about 300.
NAMES = {"word": "book.docx", "markdown": "book.md"}


def write_books(manual: Path, folder: Path) -> None:
    text = ""
    for page in sorted(manual.rglob("*.md")):
        if len(text.split()) < WORDS:
            text += page.read_text("utf-8") + "\n\n"
    word, markdown = (folder / name / NAMES[name] for name in NAMES)
    for path in (word, markdown):
        path.parent.mkdir()
    # Without raw HTML or images, so that pandoc fetches nothing and both files hold the same.
    source = text.replace("![", "[").encode()
    subprocess.run(["pandoc", "--quiet", "-f", "gfm", "-o", word], input=source, check=True)
    subprocess.run(["pandoc", "--quiet", word, "-t", "gfm", "-o", markdown], check=True)


def run(path: Path, cache: Path, only_reads: bool) -> tuple[int, float]:
    """The sentences, and the CPU seconds."""
    before = os.times()
    command = [sys.executable, "-m", "concordant", "prose" if only_reads else "check", path.name, "--format", "json"]
    command += [] if only_reads else ["--fail-on", "never"]
    environment = {**os.environ, "CONCORDANT_CACHE_DIR": str(cache)}
    done = subprocess.run(command, cwd=path.parent, env=environment, capture_output=True, check=True)
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    answer = json.loads(done.stdout)
    return len(answer["sentences"]) if only_reads else answer["summary"]["sentences"], seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", type=Path, help="a folder of Markdown pages")
    parser.add_argument("--prose", action="store_true", help="time only the reading")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_books(args.manual, folder)
        print("| Format | Sentences | CPU seconds, cold cache | Warm cache |\n|---|--:|--:|--:|")
        for name in NAMES:
            runs = [run(folder / name / NAMES[name], folder / f"{name}-cache", args.prose) for _ in range(3)]
            print(f"| {name} | {runs[0][0]:,} | {runs[0][1]:.1f} | {min(run[1] for run in runs[1:]):.2f} |", flush=True)


if __name__ == "__main__":
    main()
