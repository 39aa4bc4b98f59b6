"""The processor time that `inconsistent-name` takes on a manual: at first, and again after one sentence is added."""

import argparse
import time
from pathlib import Path

from concordant.analysis.rules.registry import RULES
from concordant.manual.disk.targets import find_targets
from concordant.manual.manual import Manual

RULE = "inconsistent-name"
ADDED = "\n\nCheck the configuration file of the test device.\n"


def timed(manual: Manual) -> str:
    others = [check.name for code, rule in RULES.items() if code != RULE for check in rule.checks]
    checker, start, runs = manual.checker, time.process_time(), manual.index.wide.revision
    files = filter(None, map(manual.file, manual.paths()))
    groups = {finding.forms for file in files for finding in checker.across(file, others, lambda: None)}
    seconds, runs = time.process_time() - start, manual.index.wide.revision - runs
    return f"{seconds:.1f} s, {runs:,} words' groups judged, {len(groups):,} things to settle"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", type=Path, help="one with a page in Markdown, and no saved state in the cache")
    with Manual(find_targets([parser.parse_args().manual]).manuals[0].config) as manual:
        manual.load()
        print(f"{len(manual.discourse.sentences()):,} different sentences")
        print(f"At first: {timed(manual)}")
        page = next(file for file in manual.read() if file.format == "markdown")
        manual.set_buffer(page.path, page.text + ADDED, page.format)
        print(f"After an edit: {timed(manual)}")


if __name__ == "__main__":
    main()
