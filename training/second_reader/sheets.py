"""Puts suspected faults to a judge, who sees only the sentence and one fix, and records the answers."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from concordant.analysis.parser.encoding import Word

from .labels import OTHER_WORD
from .verdicts import FAULT, FINE, OTHER_FIX, Verdict, read_verdicts, write_verdicts

CONTEXT = 22  # Words on each side.


def marked(words: Sequence[Word], place: int, label: str, right: str) -> str:
    """`right` is the word that a form or a slip becomes."""
    kind, _, remedy = label.partition(":")
    texts = [" " * (not word.glued) + word.text for word in words]
    word = words[place].text
    texts[place] = " " + {
        "missing": f"[+{remedy}+] {word}",
        "extra": f"[-{word}-]",
        "run-on": f"[+.+] {word}",
        "splice": f"[+.+] {word}",
    }.get(kind, f"[{word}→{right if right or label != OTHER_WORD else '?'}]")
    start, stop = max(0, place - CONTEXT), place + CONTEXT
    return ("…" * bool(start) + "".join(texts[start:stop]) + "…" * (stop < len(words))).strip()


def write_sheet(path: Path, questions: Sequence[tuple[Verdict, str]]) -> None:
    """The sheet has the text, so it stays out of the repository. Its key lies beside it."""
    path.write_text("".join(f"{number} {text}\n" for number, (_, text) in enumerate(questions, 1)), "utf-8")
    path.with_suffix(".key").write_text("".join("\t".join(map(str, key)) + "\n" for key, _ in questions), "utf-8")


def _answered(sheet: Path) -> Iterator[Verdict]:
    """The answers file has a number and a letter for each line of the sheet, such as "12y"."""
    keys = [line.split("\t") for line in sheet.with_suffix(".key").read_text("utf-8").splitlines()]
    for answer in sheet.with_suffix(".answers").read_text("utf-8").split():
        if answer[-1] in (FAULT, OTHER_FIX, FINE):
            source, sentence, place, label, _ = keys[int(answer[:-1]) - 1]
            yield Verdict(source, sentence, int(place), label, answer[-1])


def record(sheets: list[Path]) -> None:
    old = [verdict for verdicts in read_verdicts().values() for verdict in verdicts]
    new = [verdict for sheet in sheets for verdict in _answered(sheet)]
    write_verdicts({verdict[:4]: verdict for verdict in (*old, *new)}.values())


if __name__ == "__main__":
    record(list(map(Path, sys.argv[1:])))
