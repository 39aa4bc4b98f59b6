"""Drop one "is", "are", "be", "to" or "of" from real sentences, and count how many are flagged and restored.

Run from the repository's root: python -m benchmarks.recall MANUAL...
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from random import Random

from concordant.analysis.discourse import Discourse
from concordant.analysis.parser.parse import Parser
from concordant.analysis.text import Edit, Kind, Prose, Span, edited
from concordant.manual.runtime.cache import Cache
from concordant.manual.runtime.parsing import CachingParser
from training.manuals import sentences_of

DROPPED = re.compile(r"(?<= )(is|are|be|to|of) ")
WORDS = range(6, 41)


def trials(sentences: dict[Prose, Kind], parser: Parser, count: int, seed: int) -> Iterator[tuple[str, bool, bool]]:
    """The dropped word, whether a parse rule flags the sentence by default, and whether its first fix restores it."""
    discourse, random = Discourse(parser), Random(seed)
    for prose in sentences:
        discourse.add(prose, parser.parse(prose))
    places = {
        prose: [
            match
            for match in DROPPED.finditer(prose.text)
            if not any(name.overlaps(Span(*match.span())) for name in prose.names)
        ]
        for prose, kind in sentences.items()
        if kind in (Kind.PARAGRAPH, Kind.LIST_ITEM) and prose.text.endswith(".") and len(prose.text.split()) in WORDS
    }
    usable = [prose for prose, matches in places.items() if matches]
    for original in random.sample(usable, min(count, len(usable))):
        match = random.choice(places[original])
        damaged = edited(original, [Edit(Span(*match.span()), "")])
        known = {finding.message for finding in discourse.analyse(original, sentences[original]).findings}
        discourse.remove(original)
        discourse.add(damaged, parser.parse(damaged))
        findings = discourse.analyse(damaged, sentences[original]).findings
        raised = [finding for finding in findings if finding.rule.endswith("-parse") and finding.message not in known]
        yield match[1], bool(raised), any(fix.sentence == original.text for each in raised for fix in each.fixes[:1])
        discourse.remove(damaged)
        discourse.add(original, parser.parse(original))


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("manuals", type=Path, nargs="+")
    arguments.add_argument("--sentences", type=int, default=250, help="from each manual")
    arguments.add_argument("--seed", type=int, default=1)
    args = arguments.parse_args()
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    with closing(Cache()) as cache:
        for manual in args.manuals:
            for word, flagged, restored in trials(
                dict(sentences_of(manual)), CachingParser(cache), args.sentences, args.seed
            ):
                for row in (word, "all"):
                    totals[row].update(sentences=1, flagged=flagged, restored=restored)
    print("| Dropped | Sentences | Flagged | Restored by the first fix |\n|---|---|---|---|")
    for row in ("is", "are", "be", "to", "of", "all"):
        count = totals[row]["sentences"]
        flagged, restored = (f"{totals[row][what] / max(count, 1):.1%}" for what in ("flagged", "restored"))
        print(f"| {row} | {count} | {flagged} | {restored} |")


if __name__ == "__main__":
    main()
