"""The model-labelled proofreadings and queries. They are kept without their sentences, under each sentence's hash.

A row of `labels/SOURCE.tsv` has the hash, the changes, and the queries, both as JSON with offsets in characters. The
queries are left out where no translator read the sentence.
"""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from .examples import Change, Query

FOLDER = Path(__file__).parent / "labels"
LONGEST_NEW = 5  # In words. A longer one is a rewrite, which would repeat the source's text.


class Record(NamedTuple):
    changes: tuple[Change, ...]
    queries: tuple[Query, ...] | None = None


Records = dict[str, Record]  # By hash.


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10]


def trimmed(text: str, change: Change) -> Change:
    """Without the words at either end that stay as they are."""
    old, new = (re.findall(r"\w+|\W", side) for side in (text[change.start : change.end], change.new or ""))
    steps = [step for step in SequenceMatcher(None, old, new, autojunk=False).get_opcodes() if step[0] != "equal"]
    if change.new is None or not steps:
        return change
    start, end = (change.start + len("".join(old[:place])) for place in (steps[0][1], steps[-1][2]))
    kept = "".join(new[steps[0][3] : steps[-1][4]])
    return Change(start, end, kept if len(kept.split()) <= LONGEST_NEW else None, change.is_must)


def read_records() -> dict[str, Records]:
    """By source."""
    found: dict[str, Records] = {}
    for path in sorted(FOLDER.glob("*.tsv")):
        for key, *fields in (line.split("\t") for line in path.read_text("utf-8").split("\n")[:-1]):
            changes, queries = (json.loads(field) if field else None for field in (*fields, "", "")[:2])
            found.setdefault(path.stem, {})[key] = Record(
                tuple(Change(*change) for change in changes or ()),
                None if queries is None else tuple(Query(*query) for query in queries),
            )
    return found


def _field(values: Iterable[tuple] | None) -> str:
    return "" if values is None else json.dumps(list(values), ensure_ascii=False, separators=(",", ":"))


def write_records(sources: Mapping[str, Records]) -> None:
    FOLDER.mkdir(exist_ok=True)
    for source, records in sources.items():
        rows = ((key, _field(changes or None), _field(queries)) for key, (changes, queries) in sorted(records.items()))
        (FOLDER / f"{source}.tsv").write_text("".join("\t".join(row).rstrip("\t") + "\n" for row in rows), "utf-8")
