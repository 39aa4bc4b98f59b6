"""Gettext PO files."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from translate.storage import pypo

from .decoding import decode
from .limits import ReadError
from .memory_entry import Entry, Marked, markup_of

_CHARSET = re.compile(r'^("Content-Type:[^"\n]*charset=)([\w.:-]+)', re.MULTILINE)
# What po4a calls the parts of a document that are not prose, and those that are a table's rows.
_CODE = re.compile(r"^type: (?:delimited block [-.+/]|Target for macro|Fenced code|Attribute :|verbatim)", re.MULTILINE)
_TABLE = re.compile(r"^type: (?:delimited block \||Table)", re.MULTILINE)


def po_entries(data: bytes) -> Iterator[Entry]:
    # The library trusts the header's charset, which an editor leaves as it was when it saves in another encoding.
    text = _CHARSET.sub(r"\1UTF-8", _text(data), count=1)
    text = "\n".join(line.strip() for line in re.split("\r\n|\r|\n", text.rstrip("\0\x1a"))) + "\n"
    try:
        store = pypo.pofile.parsestring(text.encode("utf-8", "replace"))
    except ValueError as error:
        raise ReadError(f"it is not a valid PO file: {str(error)[:200]}") from error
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


def _text(data: bytes) -> str:
    decoded = decode(data, "text")
    if decoded.guessed and (declared := _CHARSET.search(decoded.text)):
        with suppress(UnicodeError, LookupError):
            return data.decode(declared[2])
    return decoded.text


def _format(unit: Any) -> str | None:
    return next(filter(None, (markup_of(place.partition(":")[0]) for place in unit.getlocations())), None)
