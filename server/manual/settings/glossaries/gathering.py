"""Gathers the glossary from the settings and from the CSV and TBX files that they name."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from ....analysis.glossary import Entry, Glossary
from ..config import Config
from ..inputs import InputError, read_text
from .csv import parse_csv
from .tbx import parse_tbx

MAX_BYTES = 32 << 20  # Microsoft's terminology, among the largest in use, is about this size for one language.
MAX_NOTE = 500  # Characters. It is part of a message.
# Terms must match sentences, which the readers give with straight quotes and plain hyphens.
_PLAIN = str.maketrans("‘’“”‐‑", "''\"\"--", "\u00ad\u200b\ufeff")
_CONTROL = re.compile(r"[\0-\x1f\x7f-\x9f]")
_STRAY_BYTE = re.compile("[\ud800-\udfff]")
_LOST = "\ufffd"


def load_glossary(config: Config) -> tuple[Glossary, list[tuple[Path, str]]]:
    """The entries, and a message for each file or row that could not be used. The rest still applies."""
    entries, problems = list(config.terms), []
    for path in config.glossary:
        try:
            found, faults = read_glossary(path)
        except InputError as error:
            found, faults = [], [error.cause]
        entries += found
        problems += [(path, fault) for fault in faults]
    return merged(entries), problems


def read_glossary(path: Path) -> tuple[list[Entry], list[str]]:
    if path.suffix.lower() in (".xlsx", ".xls", ".ods", ".numbers"):
        raise InputError(path, 'is a workbook. Save it as "CSV UTF-8" and name that file.')
    text = read_text(path, MAX_BYTES)
    damaged = [number for number, line in enumerate(text.split("\n"), 1) if _STRAY_BYTE.search(line)]
    text = _STRAY_BYTE.sub(_LOST, text)
    try:
        entries, problems = (parse_tbx(text), []) if text.lstrip().startswith("<") else parse_csv(text)
    except ValueError as error:
        raise InputError(path, str(error)) from None
    if damaged:
        problems.append(f"line {damaged[0]} is not in the encoding of the rest. Save the file again as UTF-8.")
    # A fix must never write a damaged term into the manual.
    return [entry for entry in entries if _LOST not in entry.preferred], problems


def merged(entries: Iterable[Entry]) -> Glossary:
    """One entry for each preferred term, with everything that any source says about it."""
    groups: dict[str, list[Entry]] = {}
    bans = []
    for entry in entries:
        if preferred := _plain(entry.preferred):
            groups.setdefault(preferred, []).append(entry)
        elif banned := _others("", entry.banned):
            bans.append(Entry("", banned, note=_notes([entry])))
    return tuple(bans) + tuple(
        Entry(
            preferred,
            _others(preferred, (term for entry in group for term in entry.banned)),
            _others(preferred, (term for entry in group for term in entry.synonyms)),
            tuple(dict.fromkeys(pair for entry in group for pair in entry.translations)),
            _notes(group),
        )
        for preferred, group in groups.items()
    )


def _notes(entries: Iterable[Entry]) -> str:
    return " ".join(dict.fromkeys(filter(None, (_plain(entry.note) for entry in entries))))[:MAX_NOTE]


def _others(preferred: str, terms: Iterable[str]) -> tuple[str, ...]:
    return tuple(term for term in dict.fromkeys(map(_plain, terms)) if term and term != preferred)


def _plain(term: str) -> str:
    term = _CONTROL.sub(" ", unicodedata.normalize("NFC", term).translate(_PLAIN))
    return " ".join(term.split()) if any(map(str.isalnum, term)) else ""
