"""Gettext PO files."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import Any, cast

from translate.storage import pypo

from ..decoding import decode
from ..limits import ReadError
from .entry import Entry, Marked, markup_of

MAX_BROKEN = 20  # Entries. With more, the file is something else.
QUOTED = 60

_LINE = re.compile(r"line (\d+)")
_CHARSET = re.compile(r'^("Content-Type:[^"\n]*charset=)([\w.:-]+)', re.MULTILINE)
# What po4a calls the parts of a document that are not prose, and those that are a table's rows.
_CODE = re.compile(r"^type: (?:delimited block [-.+/]|Target for macro|Fenced code|Attribute :|verbatim)", re.MULTILINE)
_TABLE = re.compile(r"^type: (?:delimited block \||Table)", re.MULTILINE)


def po_entries(data: bytes, problems: list[tuple[int, str]]) -> Iterator[Entry]:
    """Adds to `problems` the line of each entry that is left out, and why."""
    # The library trusts the header's charset, which an editor leaves as it was when it saves in another encoding.
    text = _CHARSET.sub(r"\1UTF-8", _text(data), count=1)
    lines = [line.strip() for line in re.split("\r\n|\r|\n", text.rstrip("\0\x1a"))]
    try:
        store = _parse(lines)
    except ValueError as error:
        store = _salvaged(lines, problems)
        if store is None or not any(unit.source for unit in store.units):
            cause = "line {}: {}".format(*problems[0]) if problems else str(error)[:QUOTED]
            raise ReadError(f"it is not a valid PO file: {cause}") from None
    header = store.parseheader()
    languages = header.get("Language") or header.get("X-Poedit-Language", ""), header.get("X-Source-Language", "")
    units = [unit for unit in store.units if not (unit.isheader() or unit.isobsolete() or unit.isfuzzy())]
    formats = [_format(unit) for unit in units]
    usual = next((format for format, _ in Counter(formats).most_common() if format), None)
    for unit, format in zip(units, formats, strict=True):
        source, target, notes = str(unit.source), str(unit.target), unit.getnotes("developer")
        format = format or usual
        if format == "asciidoc" and _TABLE.search(notes) and "|" in source:
            source, target = (f"|===\n{rows.strip()}\n|===" if rows else "" for rows in (source, target))
        if source and target.strip() and not _CODE.search(notes):
            yield Entry(Marked(source, format), Marked(target, format), *languages)


def _parse(lines: list[str]) -> Any:
    try:
        return cast(Any, pypo.pofile).parsestring("\n".join([*lines, ""]).encode("utf-8", "replace"))
    except (AttributeError, LookupError) as error:  # As the library meets a broken plural.
        raise ValueError("an entry is incomplete") from error


def _salvaged(lines: list[str], problems: list[tuple[int, str]]) -> Any:
    """One slip of the hand should not cost the other entries."""
    sound, first = [], 1
    for is_entry, group in groupby(lines, bool):
        entry = list(group)
        try:
            if is_entry:
                _parse(entry)
            sound += entry
        except ValueError as error:
            fault = int(found[1]) - 1 if (found := _LINE.search(str(error))) else 0
            fault = min(max(fault, 0), len(entry) - 1)
            problems.append((first + fault, f"cannot make out {entry[fault][:QUOTED]!r}"))
            if len(problems) > MAX_BROKEN:
                return None
        first += len(entry)
    try:
        return _parse(sound)
    except ValueError:
        return None


def _text(data: bytes) -> str:
    decoded = decode(data, "text")
    if decoded.guessed and (declared := _CHARSET.search(decoded.text)):
        with suppress(UnicodeError, LookupError):
            return data.decode(declared[2])
    return decoded.text


def _format(unit: Any) -> str | None:
    return next(filter(None, (markup_of(place.partition(":")[0]) for place in unit.getlocations())), None)
