"""A record of the findings that a team has accepted for now, so that only new ones are reported."""

import hashlib
import json
import os
import re
import unicodedata
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations_with_replacement, product
from pathlib import Path
from typing import NamedTuple

from ..results import LocatedFinding
from ..settings.inputs import InputError, read_text

VERSION = 1
MAX_BYTES = 64 << 20  # About 400,000 findings.
_LONGEST_SPAN = 8  # Words.
_WORD = re.compile(r"\w+|\S")
_RENEW = "Write it again with --write-baseline."


class NewerBaselineError(InputError):
    """It must not be read, nor replaced."""


class Known(NamedTuple):
    path: str  # From the git work tree or else the manual's root, so that it holds wherever the check runs.
    rule: str
    words: str  # For people who review the file.
    fingerprint: str


@dataclass(frozen=True, slots=True)
class Baseline:
    entries: tuple[Known, ...] = ()

    def new(self, findings: Iterable[LocatedFinding], checked: Mapping[Path, Path]) -> list[LocatedFinding]:
        """The findings that are not recorded. `checked` has each checked file with the folder that names it.

        An entry covers one finding. If its own file no longer needs it, it follows a sentence that has moved.
        """
        unused = Counter((entry.path, entry.fingerprint) for entry in self.entries)
        rules: dict[str, set[str]] = defaultdict(set)
        for entry in self.entries:
            rules[entry.words].add(entry.rule)
        elsewhere = {entry.path for entry in self.unchecked(checked)}
        homes: dict[str, list[str]] = defaultdict(list)
        for path, mark in unused:
            homes[mark] += [path] * (path not in elsewhere)

        def is_covered(finding: LocatedFinding, marks: Iterable[str], has_moved: bool) -> bool:
            own = [_name(finding.path, checked[finding.path])]
            keys = ((path, mark) for mark in marks for path in (homes.get(mark, ()) if has_moved else own))
            key = next((key for key in keys if unused[key]), None)
            unused.subtract([key] if key else [])
            return key is not None

        new = list(findings)
        for has_moved in (False, True):
            new = [each for each in new if not is_covered(each, [fingerprint(each)], has_moved)]
        # A comma goes last, or it could take the entry of an older fault in the word beside it.
        for has_moved, is_mark in product((False, True), repeat=2):
            new = [
                each
                for each in new
                if (each.rule == "punctuation") != is_mark
                or not is_covered(each, _earlier_fingerprints(each, rules), has_moved)
            ]
        return new

    def renewed(self, findings: Iterable[LocatedFinding], checked: Mapping[Path, Path]) -> "Baseline":
        """With these findings in place of the checked files' entries. Other files keep theirs."""
        found = (
            Known(_name(found.path, checked[found.path]), found.rule, found.prose.at(found.words), fingerprint(found))
            for found in findings
        )
        return Baseline(tuple(sorted([*found, *self.unchecked(checked)])))

    def unchecked(self, checked: Mapping[Path, Path]) -> list[Known]:
        """The entries of files that exist, but that this run did not look at."""
        others = {entry.path for entry in self.entries} - {_name(path, base) for path, base in checked.items()}
        bases = set(checked.values())
        existing = {name for name in others if any(os.path.isfile(base / name) for base in bases)}
        return [entry for entry in self.entries if entry.path in existing]

    def dumps(self) -> bytes:
        """One finding a line, sorted, so that changes are easy to review and to merge."""
        lines = ",\n".join(f"  {json.dumps(entry._asdict())}" for entry in self.entries)
        return f'{{"version": {VERSION}, "findings": [\n{lines}\n]}}\n'.encode()


def fingerprint(finding: LocatedFinding) -> str:
    """Outlasts moving, rewrapping and a change of markup or of the counts. It lapses when the sentence changes."""
    return _hashed(finding.rule, finding.sentence, finding.prose.at(finding.words))


def _hashed(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode("utf-8", "surrogatepass")).hexdigest()[:20]


def _earlier_fingerprints(finding: LocatedFinding, rules: Mapping[str, set[str]]) -> Iterator[str]:
    """Fingerprints that an earlier release may have given this fault: it marked "can removed", and we mark "removed".

    `rules` has the recorded rules for each of the recorded words.
    """
    text, (start, end) = finding.sentence, finding.words
    words = [match.span() for match in _WORD.finditer(text)]
    first, last = bisect_left(words, (start,)), bisect_left(words, (end,))
    near = words[max(0, first - _LONGEST_SPAN) : last + _LONGEST_SPAN]
    for (left, _), (_, right) in combinations_with_replacement(near, 2):
        if not text[right:start].strip() and not text[end:left].strip():
            yield from (_hashed(rule, text, text[left:right]) for rule in sorted(rules.get(text[left:right], ())))


def load_baseline(path: Path) -> Baseline:
    """Raises InputError."""
    return parse_baseline(read_text(path, MAX_BYTES), path)


def parse_baseline(text: str, path: Path) -> Baseline:
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        is_conflict = text.startswith("<<<<<<<", error.pos)
        cause = "has a merge conflict" if is_conflict else "is not valid JSON"
        raise InputError(path, f"line {error.lineno} {cause}. {_RENEW}") from None
    except (ValueError, RecursionError):
        content = None
    version = content.get("version") if isinstance(content, dict) else None
    if type(version) is int and version > VERSION:
        raise NewerBaselineError(path, "was written by a newer Concordant. Upgrade to use it.")
    if version != VERSION or not isinstance(content.get("findings"), list):
        raise InputError(path, f"is not a baseline. {_RENEW}")
    entries = []
    for number, entry in enumerate(content["findings"], 1):
        if not isinstance(entry, dict) or not all(isinstance(entry.get(key), str) for key in Known._fields):
            raise InputError(path, f"finding {number} needs the texts {', '.join(Known._fields)}. {_RENEW}")
        entries.append(Known(*(entry[key] for key in Known._fields)))
    return Baseline(tuple(entries))


def _name(path: Path, base: Path) -> str:
    # macOS may list a name with its accents decomposed.
    return unicodedata.normalize("NFC", path.relative_to(base).as_posix())
