"""Cuts RoBERTa's 50,000 pieces down to those that manuals use. Any text can still be spelled, from bytes."""

import json
import re
from collections import Counter
from collections.abc import Iterable

from tokenizers import Tokenizer

from concordant.analysis.editor.encoding import NAME_PIECE

SIZE = 18_000
COMMONEST = 6_000  # RoBERTa numbers its pieces by frequency, and these are kept for manuals on other subjects.


def cut_vocabulary(base: str, lines: Iterable[str]) -> tuple[str, list[int]]:
    """The smaller tokenizer, and for each of its pieces the row of the base model."""
    whole, tokenizer = json.loads(base), Tokenizer.from_str(base)
    rows: dict[str, int] = whole["model"]["vocab"]
    merges = [merge.split(" ") if isinstance(merge, str) else merge for merge in whole["model"]["merges"]]
    parts = {first + second: (first, second) for first, second in merges}
    counts: Counter[str] = Counter()
    for word, count in Counter(word for line in lines for word in re.findall(r" ?[^\W_]+", " " + line)).items():
        counts.update(dict.fromkeys(tokenizer.encode(word, add_special_tokens=False).tokens, count))
    kept = {piece for piece, row in rows.items() if len(piece) == 1 or row <= NAME_PIECE}

    def keep(piece: str) -> None:
        if piece not in kept:
            kept.add(piece)
            for part in parts.get(piece, ()):
                keep(part)

    for piece in [*sorted(rows, key=rows.__getitem__)[:COMMONEST], *(piece for piece, _ in counts.most_common())]:
        if len(kept) < SIZE:
            keep(piece)
    pieces = sorted(kept, key=rows.__getitem__)
    whole["model"]["vocab"] = {piece: row for row, piece in enumerate(pieces)}
    whole["model"]["merges"] = [" ".join(merge) for merge in merges if "".join(merge) in kept]
    whole |= {"added_tokens": [], "post_processor": None}
    base_rows = [rows["ĠX" if rows[piece] == NAME_PIECE else piece] for piece in pieces]
    return json.dumps(whole, separators=(",", ":")), base_rows
