"""Measures drafts against held-out translations, and prints the tables of docs/figures.md.

python benchmarks/drafting.py DATA            DATA holds translations/
python benchmarks/drafting.py DATA --tuning   another fifth, from a memory that lacks the measured one too
python benchmarks/drafting.py DATA --own      whether each memory's own sources get its translations back
python benchmarks/drafting.py DATA --speed    the time for one sentence, in a memory of 50,000 entries

--only kicad-de measures one memory.
"""

import argparse
import hashlib
import json
import pickle
import random
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import mean, median, quantiles
from typing import Any

from sacrebleu.metrics import CHRF

from concordant.analysis.translation.aligning.alignment import Aligned
from concordant.analysis.translation.aligning.pairs import Passages, joined, split
from concordant.analysis.translation.drafting.drafter import NEAR, Drafter, Entry
from concordant.analysis.translation.drafting.marking import Markup
from concordant.analysis.translation.drafting.patterns import patterns_of
from concordant.analysis.translation.languages.english import english_tree
from concordant.analysis.translation.terms.collecting import collect
from concordant.analysis.translation.tree import Tree
from concordant.manual.runtime.cache import Cache
from concordant.manual.runtime.parsing import CachingParser
from concordant.manual.settings.config import Memory
from concordant.manual.translation.aligning import align_memory
from concordant.manual.translation.files import memory_files, originals_in, read_memories
from concordant.manual.translation.originals import Originals, Whence
from concordant.readers.memory.language import normal_code
from concordant.readers.memory.po import read_po

MEASURED, TUNING = 0, 1
LARGE = 50_000


def fifth(pair: Passages) -> int:
    """By the English alone, so that no held-out sentence stays in the memory with another translation."""
    return int.from_bytes(hashlib.sha256(joined(pair.source)[0].text.encode()).digest()[:4]) % 5


def memories(folder: Path, cache: Cache, only: str | None) -> Iterator[tuple[str, str, list[Passages]]]:
    for product in sorted(folder.glob(only.partition("-")[0] if only else "*")):
        files = read_memories(memory_files(product, [Memory(".")]), cache).entries
        pairs = dict.fromkeys(pair for entries in files.values() for entry in entries for pair in split(entry))
        for code in sorted({pair.language for pair in pairs}):
            if only in (None, f"{product.name}-{code}"):
                yield product.name, code, [pair for pair in pairs if pair.language == code]


def held_out(pairs: list[Passages], part: int, cache: Cache) -> tuple[list[Aligned], list[tuple[Tree, str]]]:
    """The aligned memory, and each single sentence that is held out of it with its translation."""
    [aligned] = align_memory([pair for pair in pairs if fifth(pair) not in (MEASURED, part)], cache).values()
    held = [pair for pair in pairs if fifth(pair) == part and len(pair.source) == 1]
    parses = CachingParser(cache).parse_many(pair.source[0] for pair in held)
    return aligned, [
        (english_tree(prose.text, [(0, parses[prose])]), joined(pair.target)[0].text)
        for pair in held
        if (prose := pair.source[0]) in parses
    ]


def writing(originals: Originals, like: Markup, entry: Entry) -> tuple[Markup, Markup]:
    return originals.written(entry, like, Whence())[1:]


def is_finished(unit: Any) -> bool:
    """A space alone is no translation."""
    return bool(unit.istranslated() and unit.target.strip())


def print_own(folder: Path, only: str | None) -> None:
    """Through the command, on copies of the files that have every translation taken out."""
    print("| Memory | Finished messages | Given back unchanged |\n|---|--:|--:|")
    files = defaultdict(list)
    for path in sorted(folder.rglob("*.po")):
        store = read_po(path.read_bytes(), [])
        files[path.relative_to(folder).parts[0], normal_code(store.parseheader()["Language"])].append((path, store))
    for (product, code), stores in files.items():
        if only not in (None, f"{product}-{code}"):
            continue
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, "concordant.toml").write_text(f"memories = {json.dumps([str(path) for path, _ in stores])}")
            finished = {}
            for path, store in stores:
                store.units = [unit for unit in store.units if unit.isheader() or is_finished(unit)]
                copy = Path(scratch, path.relative_to(folder))
                finished[copy] = [str(unit.target) for unit in store.units[1:]]
                for unit in store.units[1:]:
                    unit.target = ""
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(bytes(store))
            command = [sys.executable, "-m", "concordant", "draft", *finished, "--language", code, "--in-place"]
            subprocess.run(command, cwd=scratch, check=True, capture_output=True)
            same = [
                unit.target == target
                for copy, targets in finished.items()
                for unit, target in zip(read_po(copy.read_bytes(), []).units[1:], targets, strict=True)
            ]
        print(f"| {product} {code} | {len(same):,} | {sum(same):,} |", flush=True)


def print_quality(folder: Path, part: int, cache: Cache, only: str | None) -> None:
    chrf = CHRF()
    print("| Memory | Held out | With a match | Entry | Draft | Gain | Better | Worse | Nothing to check |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    for product, code, pairs in memories(folder, cache, only):
        aligned, held = held_out(pairs, part, cache)
        patterns = patterns_of(aligned)
        drafter = Drafter(patterns, collect(aligned))
        originals = Originals(originals_in(memory_files(folder / product, [Memory(".")]), code, cache))
        before, after, whole = [], [], 0
        for tree, reference in held:
            for match in drafter.index.near(tree.text, NEAR, 1):
                markup = originals.written(Entry(tree.text, reference), Markup(), Whence())[1]  # Of the English alone.
                draft = drafter.draft(tree, markup, partial(writing, originals, markup))
                entry = patterns[match.number].target.text
                before.append(chrf.sentence_score(entry, [reference]).score)
                after.append(chrf.sentence_score(draft.plain or entry, [reference]).score)
                whole += not draft.gaps
        gains = [new - old for old, new in zip(before, after, strict=True)]
        better, worse = sum(gain > 0 for gain in gains), sum(gain < 0 for gain in gains)
        print(
            f"| {product} {code} | {len(held)} | {len(gains)} ({len(gains) / len(held):.0%}) | {mean(before):.1f} "
            f"| {mean(after):.1f} | {mean(gains):+.1f} | {better / len(gains):.0%} "
            f"| {worse} ({worse / len(gains):.1%}) | {whole / len(gains):.0%} |",
            flush=True,
        )


def grown(pairs: list[Aligned]) -> list[Aligned]:
    """Copies with one word spelled backwards. Each sentence then has many near matches, which is the slow case."""
    chance = random.Random(0)
    copies = []
    while len(pairs) + len(copies) < LARGE:
        pair = chance.choice(pairs)
        if nodes := list(pair.source.nodes):
            at = chance.randrange(len(nodes))
            (start, end), text = nodes[at].span, pair.source.text
            nodes[at] = nodes[at]._replace(key=nodes[at].key[::-1])
            copies.append(pair._replace(source=Tree(text[:start] + text[start:end][::-1] + text[end:], tuple(nodes))))
    return pairs + copies


def print_speed(folder: Path, cache: Cache) -> None:
    pairs = max((pairs for _, _, pairs in memories(folder, cache, None)), key=len)
    aligned, held = held_out(pairs, TUNING, cache)
    start = time.process_time()
    drafter = Drafter(patterns_of(grown(aligned)), collect(aligned))
    print(f"Linking and indexing took {time.process_time() - start:.0f} s, and gave", end=" ")
    print(f"{len(pickle.dumps(drafter)) / 2**20:.0f} MB.\n\n| CPU time | Median | 99th percentile | Slowest |")
    print("|---|--:|--:|--:|")
    for name, work in (
        ("Match", lambda tree: drafter.index.near(tree.text, 50, 1)),
        ("Match and draft", drafter.draft),
    ):
        times = []
        for tree, _ in held:
            start = time.process_time()
            work(tree)
            times.append(1000 * (time.process_time() - start))
        print(f"| {name} | {median(times):.1f} ms | {quantiles(times, n=100)[-1]:.0f} ms | {max(times):.0f} ms |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--tuning", action="store_true")
    parser.add_argument("--own", action="store_true")
    parser.add_argument("--only", metavar="MEMORY")
    parser.add_argument("--speed", action="store_true")
    arguments = parser.parse_args()
    folder = arguments.data.absolute() / "translations"
    with closing(Cache()) as cache:
        if arguments.speed:
            print_speed(folder, cache)
        elif arguments.own:
            print_own(folder, arguments.only)
        else:
            print_quality(folder, TUNING if arguments.tuning else MEASURED, cache, arguments.only)


if __name__ == "__main__":
    main()
