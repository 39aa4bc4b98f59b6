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
from .passage import LISTING, TABLE_ROWS
from .plurals import Plurals

MAX_BROKEN = 20  # Entries. With more, the file is something else.
QUOTED = 60

_LINE = re.compile(r"line (\d+)")
_CHARSET = re.compile(r'((?:"|\\n)Content-Type:[^"\n]*charset=)([\w.:-]+)')
_PLACE = re.compile(r"(?:\u2068[^\u2069]*\u2069|\S)+")  # Gettext puts these marks around a path with a space.
_AT = re.compile(r":\d.*|:$")
# What po4a calls the parts of a document that are not prose, and those that are a table's rows.
_CODE = re.compile(r"^type: (?:delimited block [-.+/]|Target for macro|Fenced code|Attribute :|verbatim)", re.MULTILINE)
_TABLE = re.compile(r"^type: (?:delimited block \||Table)", re.MULTILINE)


def read_po(data: bytes, problems: list[tuple[int, str]]) -> Any:
    """Adds to `problems` the line of each entry that is left out, and why."""
    lines = [line.strip() for line in re.split("\r\n|\r|\n", po_text(data))]
    try:
        store = parse_po(lines)
    except ValueError as error:
        store = _salvaged(lines, problems)
        if store is None or not any(unit.source for unit in store.units):
            cause = "line {}: {}".format(*problems[0]) if problems else str(error)[:QUOTED]
            raise ReadError(f"it is not a valid PO file: {cause}") from None
    return store


def po_entries(data: bytes, problems: list[tuple[int, str]]) -> Iterator[Entry]:
    store = read_po(data, problems)
    header = store.parseheader()
    languages = header.get("Language") or header.get("X-Poedit-Language", ""), header.get("X-Source-Language", "")
    plurals = Plurals.stated(header.get("Plural-Forms", "")) or Plurals.usual(languages[0])
    units = [unit for unit in store.units if unit.source and not (unit.isobsolete() or unit.isfuzzy())]
    for unit, format in zip(units, formats_of(units), strict=True):
        sources, targets = strings_of(unit.source), strings_of(unit.target)
        forms = (plurals.one, plurals.many) if len(sources) > 1 and len(targets) == plurals.forms else (0, -1)
        for number, (source, form) in enumerate(zip(sources, forms, strict=False)):
            if targets[form].strip():
                sides = Marked(source, format), Marked(targets[form], format)
                every = targets if number and all(targets) else ()
                yield Entry(*sides, *languages, context=unit.getcontext(), places=places_of(unit), forms=every)


def po_text(data: bytes) -> str:
    """With a header that names UTF-8. An editor leaves the old charset there when it saves in another encoding."""
    return _CHARSET.sub(r"\1UTF-8", _text(data), count=1).rstrip("\0\x1a")


def parse_po(lines: list[str]) -> Any:
    """Raises ValueError."""
    try:
        return cast(Any, pypo.pofile).parsestring("\n".join([*lines, ""]).encode("utf-8", "replace"))
    except (AttributeError, LookupError) as error:  # As the library meets a broken plural.
        raise ValueError("an entry is incomplete") from error


def strings_of(text: Any) -> tuple[str, ...]:
    return tuple(map(str, getattr(text, "strings", None) or [text or ""]))


def places_of(unit: Any) -> tuple[str, ...]:
    return tuple(
        re.sub("[\u2068\u2069]", "", place) for line in unit.sourcecomments for place in _PLACE.findall(line, 2)
    )


def formats_of(units: list[Any]) -> list[str | None]:
    """The markup of each unit's document, or else that of most units."""
    own = [next(filter(None, (markup_of(_AT.sub("", place)) for place in places_of(unit))), None) for unit in units]
    usual = next((format for format, _ in Counter(own).most_common() if format), None)
    formats = []
    for unit, format in zip(units, own, strict=True):
        notes, format = unit.getnotes("developer"), format or usual
        is_table = format == "asciidoc" and _TABLE.search(notes) and "|" in unit.source
        formats.append(LISTING if _CODE.search(notes) else TABLE_ROWS if is_table else format)
    return formats


def _salvaged(lines: list[str], problems: list[tuple[int, str]]) -> Any:
    """One slip of the hand should not cost the other entries."""
    sound, first = [], 1
    for is_entry, group in groupby(lines, bool):
        entry = list(group)
        try:
            if is_entry:
                parse_po(entry)
            sound += entry
        except ValueError as error:
            fault = int(found[1]) - 1 if (found := _LINE.search(str(error))) else 0
            fault = min(max(fault, 0), len(entry) - 1)
            problems.append((first + fault, f"cannot make out {entry[fault][:QUOTED]!r}"))
            if len(problems) > MAX_BROKEN:
                return None
        first += len(entry)
    try:
        return parse_po(sound)
    except ValueError:
        return None


def _text(data: bytes) -> str:
    decoded = decode(data, "text")
    if decoded.guessed and (declared := _CHARSET.search(decoded.text)):
        with suppress(UnicodeError, LookupError):
            return data.decode(declared[2])
    return decoded.text
