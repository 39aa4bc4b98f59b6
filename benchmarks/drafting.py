"""Measures drafts against held-out translations, and prints the tables of docs/figures.md.

python benchmarks/drafting.py DATA            DATA holds translations/
python benchmarks/drafting.py DATA --tuning   another fifth, from a memory that lacks the measured one too
python benchmarks/drafting.py DATA --speed    the time for one sentence, in a memory of 50,000 entries
"""

import argparse
import hashlib
import pickle
import random
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from statistics import mean, median, quantiles

from sacrebleu.metrics import CHRF

from concordant.analysis.translation.aligning.alignment import Aligned
from concordant.analysis.translation.aligning.pairs import Passages, joined, split
from concordant.analysis.translation.drafting.drafter import NEAR, Drafter
from concordant.analysis.translation.drafting.patterns import patterns_of
from concordant.analysis.translation.languages.english import english_tree
from concordant.analysis.translation.terms.collecting import collect
from concordant.analysis.translation.tree import Tree
from concordant.manual.runtime.cache import Cache
from concordant.manual.runtime.parsing import CachingParser
from concordant.manual.settings.config import Memory
from concordant.manual.translation.aligning import align_memory
from concordant.manual.translation.files import memory_files, read_memories

MEASURED, TUNING = 0, 1
LARGE = 50_000


def fifth(pair: Passages) -> int:
    """By the English alone, so that no held-out sentence stays in the memory with another translation."""
    return int.from_bytes(hashlib.sha256(joined(pair.source)[0].text.encode()).digest()[:4]) % 5


def memories(folder: Path, cache: Cache) -> Iterator[tuple[str, str, list[Passages]]]:
    for product in sorted(folder.iterdir()):
        files = read_memories(memory_files(product, [Memory(".")]), cache).entries
        pairs = dict.fromkeys(pair for entries in files.values() for entry in entries for pair in split(entry))
        for code in sorted({pair.language for pair in pairs}):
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


def print_quality(folder: Path, part: int, cache: Cache) -> None:
    chrf = CHRF()
    print("| Memory | Held out | With a match | Entry | Draft | Gain | Better | Worse | Nothing to check |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
    for product, code, pairs in memories(folder, cache):
        aligned, held = held_out(pairs, part, cache)
        drafter = Drafter(patterns_of(aligned), collect(aligned))
        before, after, whole = [], [], 0
        for tree, reference in held:
            draft = drafter.draft(tree)
            if draft.match >= NEAR and draft.entry:
                before.append(chrf.sentence_score(draft.entry.target, [reference]).score)
                after.append(chrf.sentence_score(draft.text or draft.entry.target, [reference]).score)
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
    pairs = max((pairs for _, _, pairs in memories(folder, cache)), key=len)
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
    parser.add_argument("--speed", action="store_true")
    arguments = parser.parse_args()
    folder = arguments.data.absolute() / "translations"
    with closing(Cache()) as cache:
        if arguments.speed:
            print_speed(folder, cache)
        else:
            print_quality(folder, TUNING if arguments.tuning else MEASURED, cache)


if __name__ == "__main__":
    main()
