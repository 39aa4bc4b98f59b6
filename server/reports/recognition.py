"""Tells from a file's content alone whether it is an output of Concordant's, and whether it holds someone's work."""

import csv
import io
import json
import re
from enum import Enum, auto

from ..manual.disk.discovery import REPORT_MARK
from ..readers import ReadError, decode
from .csv import QUESTION_COLUMNS
from .seal import is_intact


class Content(Enum):
    DISPOSABLE = auto()  # An output that surely holds nobody's work.
    OUTPUT = auto()  # An output with no sign of work, though a small edit would leave none.
    EDITED = auto()
    ANSWERS = auto()
    TRANSLATIONS = auto()
    BASELINE = auto()
    OTHER = auto()


_TERM_COLUMNS = ["term", "count", "variants", "example"]
_COUNTED_FORMS = re.compile(r"(?:[^;]+ \(\d+\)(?:; |\Z))*")
_BILINGUAL = re.compile(r'^msgstr(?:\[\d+\])? "|<(?:\w+:)?(?:xliff|tmx)[\s>]', re.MULTILINE)
_SUMMARY = re.compile(
    r"^(?:(?:No|[\d,]+) (?:new )?findings? .*in [\d,]+ sentences? of |[\d,]+ terms?\.$"
    r"|Drafted [\d,]+ of |.{1,60}: [\d,]+ pairs?, [\d,]+ word link)",
    re.MULTILINE,
)
_ALIGNMENT_END = re.compile(r"with competing translations(?:\.|:(?:\n  .+)++)\s*+\Z")
# An entry's first line, a line under it, or a closing sentence with a count.
_REPORT_LINE = re.compile(r"$|\s|.+:\d+:\d+: |.*\d.*[.:]$|Each count is ")


def recognise(data: bytes) -> Content:
    if (intact := is_intact(data)) is not None:
        return Content.DISPOSABLE if intact else Content.EDITED
    text = _text(data)
    if text.startswith("{") and (content := _json(text)):
        return content
    if REPORT_MARK in text[:512] or "Terms found by Concordant" in text[:512]:
        return Content.OUTPUT  # From a release that wrote no seal.
    if text.startswith(("::warning ", "::notice ", "::error ", "--- a/", "language,band,sentences,")):
        return Content.OUTPUT
    if _SUMMARY.search(text):
        # An alignment's lines are the memory's sentences, so any line may be its own until the summary.
        is_alignment = _ALIGNMENT_END.search(text)
        return Content.OUTPUT if is_alignment or all(map(_REPORT_LINE.match, text.split("\n"))) else Content.EDITED
    return _sheet(text) or (Content.TRANSLATIONS if _BILINGUAL.search(text) else Content.OTHER)


def _text(data: bytes) -> str:
    try:
        text = decode(data).text
    except ReadError:  # Larger than a document may be, or not text.
        text = data.replace(b"\0", b"").decode("utf-8-sig", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _json(text: str) -> Content | None:
    try:
        keys = json.loads(text).keys()
    except (ValueError, RecursionError):
        return Content.EDITED if text.startswith('{"version": 1,\n') else None
    if keys == {"version", "findings"}:
        return Content.BASELINE
    if keys >= {"version", "summary", "findings"} or ("runs" in keys and '"Concordant"' in text[:1000]):
        return Content.EDITED if '"suppressions"' in text else Content.DISPOSABLE
    return Content.OUTPUT if "version" in keys and keys & {"terms", "sentences"} else None


def _sheet(text: str) -> Content | None:
    """A spreadsheet program may have saved it with another delimiter, a title above, or its columns moved."""
    for delimiter in ",;\t":
        rows = csv.reader(io.StringIO(text), delimiter=delimiter)
        try:
            for _, header in zip(range(10), rows, strict=False):
                names = [cell.strip().lower() for cell in header]
                if {"question", "sentence"} <= set(names):
                    return _questions(names, list(rows))
                if names[: len(_TERM_COLUMNS)] == _TERM_COLUMNS:
                    return _terms(names, list(rows))
        except csv.Error:
            continue
    return None


def _questions(names: list[str], rows: list[list[str]]) -> Content:
    printed = {place for place, name in enumerate(names) if name in QUESTION_COLUMNS and name != "answer"}
    if any(cell.strip() for row in rows for place, cell in enumerate(row) if place not in printed):
        return Content.ANSWERS
    is_whole = all(len(row) == len(names) and row[0] and row[1].isdigit() for row in rows if any(row))
    return Content.OUTPUT if is_whole else Content.EDITED


def _terms(names: list[str], rows: list[list[str]]) -> Content:
    """Concordant counts each term and translation that it lists, and a translator does not."""
    for row in filter(any, rows):
        if len(row) != len(names) or not row[1].isdigit():
            return Content.EDITED
        if not all(map(_COUNTED_FORMS.fullmatch, row[len(_TERM_COLUMNS) :])):
            return Content.TRANSLATIONS
    return Content.OUTPUT
