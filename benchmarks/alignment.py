"""Measures alignment, and prints the tables of docs/translations.md.

python benchmarks/alignment.py DATA             DATA holds alignments/ and translations/
python benchmarks/alignment.py DATA --tuning    the first 100 pairs only, which are the ones to tune on
python benchmarks/alignment.py DATA --unjudged  the sampled items that alignment-verdicts.tsv lacks
"""

import argparse
import hashlib
import re
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from concordant.analysis.text import Prose, Span
from concordant.analysis.translation.aligning.alignment import Aligned
from concordant.analysis.translation.aligning.pairs import Passages
from concordant.analysis.translation.aligning.phrases import PHRASE_CLASSES, SHOWN_CLASSES, PhraseLink
from concordant.analysis.translation.aligning.words import WORD_CLASSES
from concordant.analysis.translation.terms.collecting import collect
from concordant.analysis.translation.tree import Run
from concordant.manual.runtime.cache import Cache
from concordant.manual.settings.config import Memory
from concordant.manual.translation.aligning import align_memory
from concordant.manual.translation.files import memory_files, read_memories

VERDICTS = Path(__file__).with_name("alignment-verdicts.tsv")
SAMPLE = 50
SEED = "report"
PAPER = {"All": 96.6, "WA": 98.0, "WX": 90.1, "WS": 92.3, "WZ": 100.0}
PAPER_PHRASES = {"All": 63.6, "MIN": 96.4, "LTX": 100.0, "LTY": 74.1}


class Gold:
    """The annotators' links between the tokens of one pair."""

    def __init__(self, pair: str, links: str) -> None:
        japanese, english = (side.split(" ") for side in pair.split(" ||| "))
        # Japanese loses the spaces between its tokens, as in a real memory.
        self.passages = Passages("ja", (Prose(" ".join(english)),), (Prose("".join(japanese)),))
        sources, targets = _spans(english, 1), _spans(japanese, 0)
        self.tokens = [span for span, token in zip(sources, english, strict=True) if any(map(str.isalnum, token))]
        self.links = [(sources[int(e) - 1], targets[int(j) - 1]) for j, e in re.findall(r"(\d+)-(\d+)", links)]

    def holds(self, source: Span, target: Span) -> bool:
        """Every English word of the link must be linked to something in its Japanese."""
        return all(
            any(one == token and other.overlaps(target) for one, other in self.links)
            for token in self.tokens
            if token.overlaps(source)
        )

    def holds_phrase(self, pair: Aligned, phrase: PhraseLink) -> bool:
        """Its word links must be right, and none of its words may be linked only to words outside it."""
        sides = [*map(pair.source.span, phrase.source)], [*map(pair.target.span, phrase.target)]
        for side in (0, 1):
            for span in sides[side]:
                partners = [link[1 - side] for link in self.links if link[side].overlaps(span)]
                if partners and not any(one.overlaps(other) for one in partners for other in sides[1 - side]):
                    return False
        words = [word for word in pair.words if word.source in phrase.source]
        return bool(words) and all(self.holds_runs(pair, word.source, word.target) for word in words)

    def holds_runs(self, pair: Aligned, source: Run, target: Run) -> bool:
        return self.holds(pair.source.span(source), pair.target.span(target))


def _spans(tokens: list[str], gap: int) -> list[Span]:
    spans, start = [], 0
    for token in tokens:
        spans.append(Span(start, start + len(token)))
        start += len(token) + gap
    return spans


def aligned_gold(folder: Path, part: slice, cache: Cache) -> list[tuple[Gold, Aligned]]:
    """Each half is a memory of its own."""
    pairs, links = (
        (folder / f"kftt-ja-en.{kind}").read_text("utf-8").split("\n")[part] for kind in ("src-tgt", "gold")
    )
    golds = list(map(Gold, pairs, links))
    aligned = align_memory([gold.passages for gold in golds], cache)["ja"]
    by_text = {(pair.source.text, pair.target.text): pair for pair in aligned}
    return [(gold, by_text[gold.passages.source[0].text, gold.passages.target[0].text]) for gold in golds]


def percent(right: int, total: int) -> str:
    return f"{100 * right / total:.1f}%" if total else "-"


def print_links(pairs: list[tuple[Gold, Aligned]]) -> None:
    words = Counter(
        (kind, gold.holds_runs(pair, word.source, word.target))
        for gold, pair in pairs
        for word in pair.words
        for kind in ("All", word.kind)
    )
    phrases = Counter(
        (kind, gold.holds_phrase(pair, phrase))
        for gold, pair in pairs
        for phrase in pair.phrases
        for kind in ("All", phrase.kind)
    )
    print("| Words | Links | Right | Precision | In the paper |\n|---|--:|--:|--:|--:|")
    for kind in ("All", *WORD_CLASSES):
        right, total = words[kind, True], words[kind, True] + words[kind, False]
        print(f"| {kind} | {total} | {right} | {percent(right, total)} | {PAPER[kind]}% |")
    print(f"\nThat is {sum(len(pair.words) for _, pair in pairs) / len(pairs):.1f} links a pair.\n")
    print("| Phrases | Found | Right | Precision | In the paper | Shown to writers |\n|---|--:|--:|--:|--:|---|")
    for kind in ("All", *PHRASE_CLASSES):
        right, total = phrases[kind, True], phrases[kind, True] + phrases[kind, False]
        paper = f"{PAPER_PHRASES[kind]}%" if kind in PAPER_PHRASES else "-"
        shown = "" if kind == "All" else "yes" if kind in SHOWN_CLASSES else "no"
        print(f"| {kind} | {total} | {right} | {percent(right, total)} | {paper} | {shown} |")


class Item(NamedTuple):
    """Something to judge. Its verdict is stored under its digest, so that no one's text is."""

    claim: str
    context: str

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.claim.encode()).hexdigest()[:12]


def items_of(pairs: list[Aligned]) -> Iterator[tuple[str, Item]]:
    for term in collect(pairs).terms.values():
        examples = [f"{each.example.source.text} = {each.example.target}" for each in term.renderings]
        for rendering, example in zip(term.renderings, examples, strict=True):
            yield "term", Item(f"{term.text} = {rendering.text}", example)
        if term.competing:
            rivals = " / ".join(sorted(term.renderings[index].text for index in term.competing))
            context = (f"{term.renderings[index].uses}: {examples[index]}" for index in term.competing)
            yield "finding", Item(f"{term.text} = {rivals}", "\n\t".join(context))


def memories(folder: Path, cache: Cache) -> Iterator[tuple[str, list[Aligned]]]:
    """Each product's files are one memory."""
    for product in sorted(folder.iterdir()):
        contents = read_memories(memory_files(product, [Memory(".")]), cache)
        for problem in contents.problems:
            print(f"{problem.path}: {problem.message}", file=sys.stderr)
        yield from align_memory([each for file in contents.entries.values() for each in file], cache).items()


def print_terms(folder: Path, cache: Cache, unjudged: bool) -> None:
    rows = [line.split("\t") for line in VERDICTS.read_text("utf-8").splitlines() if not line.startswith("#")]
    verdicts = {(language, kind, digest): verdict == "yes" for language, kind, _, digest, verdict in rows}
    sizes: Counter[str] = Counter()
    found: dict[tuple[str, str], dict[str, Item]] = {}
    for language, pairs in memories(folder, cache):
        sizes[language] += len(pairs)
        for kind, item in items_of(pairs):
            found.setdefault((language, kind), {})[item.digest] = item
    print("| Language | Pairs | Term translations | Right, of a sample | Findings | Real, of a sample |")
    print("|---|--:|--:|--:|--:|--:|")
    for language in sorted(sizes):
        cells = [language, f"{sizes[language]:,}"]
        for kind in ("term", "finding"):
            items = found.get((language, kind), {})
            # The order of a hash is random, and keeps most of the sample when the parser changes.
            sample = sorted(items, key=lambda digest: hashlib.sha256(f"{SEED} {digest}".encode()).digest())[:SAMPLE]
            judged = [verdicts[language, kind, digest] for digest in sample if (language, kind, digest) in verdicts]
            rest = f", {len(sample) - len(judged)} not judged" if len(judged) < len(sample) else ""
            cells += [f"{len(items):,}", f"{sum(judged)} of {len(judged)} ({percent(sum(judged), len(judged))}){rest}"]
            for position, digest in enumerate(sample, 1) if unjudged else ():
                if (language, kind, digest) not in verdicts:
                    print(language, kind, position, digest, *items[digest], sep="\t", file=sys.stderr)
        print(f"| {' | '.join(cells)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--tuning", action="store_true")
    parser.add_argument("--unjudged", action="store_true")
    arguments = parser.parse_args()
    with closing(Cache()) as cache:
        print_links(
            aligned_gold(arguments.data / "alignments", slice(100) if arguments.tuning else slice(100, 200), cache)
        )
        if not arguments.tuning:
            print()
            print_terms(arguments.data.absolute() / "translations", cache, arguments.unjudged)


if __name__ == "__main__":
    main()
