"""Fills a PO file. It changes lines in place, so every entry that gets no draft keeps its bytes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from translate.storage import pypo

from ..limits import ReadError
from .catalogue import SIGNATURE, Filling, Message, writable
from .entry import Marked
from .language import gettext_code, is_english, normal_code
from .plurals import Plurals
from .po import MAX_BROKEN, QUOTED, formats_of, parse_po, places_of, po_text, strings_of

_NOTE = f"#. {SIGNATURE}: "
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_START = re.compile(r"#|msgctxt|msgid\b")
_SOUND = re.compile(r'#.*|(?:msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)?\s*"(?:[^"\\]|\\.)*"|')
# What xgettext, Sphinx and po4a leave in a template's header, and `msgfmt -c` warns of.
_UNSET = re.compile(r"PACKAGE VERSION|YEAR-MO-DA|FULL NAME|<LL@li\.org>|ENCODING|INTEGER")


def header_fields(language: str, written: float) -> dict[str, str]:
    """All that `msgfmt -c` asks for. `written` is when the English last changed, so that each run gives one file."""
    return {
        "Project-Id-Version": "",
        "PO-Revision-Date": datetime.fromtimestamp(written, UTC).strftime("%Y-%m-%d %H:%M%z"),
        "Last-Translator": "Automatically generated",
        "Language-Team": "none",
        "Language": gettext_code(language),
        "MIME-Version": "1.0",
        "Content-Type": "text/plain; charset=UTF-8",
        "Content-Transfer-Encoding": "8bit",
    }


def header_lines(fields: Mapping[str, str]) -> list[str]:
    rows = (pypo.escapeforpo(f"{name}: {value}\n") for name, value in fields.items())
    return ['msgid ""', 'msgstr ""', *(f'"{row}"' for row in rows)]


def keyword_lines(keyword: str, text: str) -> list[str]:
    """Not wrapped, as with gettext's --no-wrap, so that a search finds a whole sentence."""
    rows = [f'"{pypo.escapeforpo(row)}"' for row in re.findall(r"[^\n]*\n|[^\n]+", writable(text))]
    return [f"{keyword} {rows[0]}"] if len(rows) == 1 else [f'{keyword} ""', *rows]


def reference(path: str, line: int) -> str:
    """Gettext tells a space in a path from one between references by these marks."""
    return f"#: \u2068{path}\u2069:{line}" if re.search(r"\s", path) else f"#: {path}:{line}"


class PoCatalogue:
    def __init__(self, data: bytes, written: float) -> None:
        """Raises ReadError."""
        self._lines = _LINE.findall(po_text(data))
        self._written = written
        self._newline = next((line[len(line.rstrip("\r\n")) :] for line in self._lines), "") or "\n"
        stripped = [line.strip() for line in self._lines]
        self.problems: list[tuple[int, str]] = []
        units = [
            (rows, unit) for rows in _entries(stripped) if (unit := _unit(stripped, rows, self.problems)) is not None
        ]
        is_header_broken = bool(self.problems and units and units[0][0].start >= self.problems[0][0])
        if not units or is_header_broken or len(self.problems) > MAX_BROKEN:
            cause = "line {}: {}".format(*self.problems[0]) if self.problems else "it has no message"
            raise ReadError(f"it is not a valid PO file: {cause}")
        self._header = next(((rows, unit) for rows, unit in units if not (unit.source or unit.getcontext())), None)
        rows = (row.partition(":") for row in str(self._header[1].target).splitlines()) if self._header else ()
        self._fields = {name.strip(): value.strip() for name, colon, value in rows if colon}
        self.language, self.plural_rule = self._fields.get("Language", ""), self._fields.get("Plural-Forms", "")
        self._has_plurals = any(unit.hasplural() for _, unit in units)
        self._rows: list[range] = []
        self.messages: list[Message] = []
        for (own, unit), format in zip(units, formats_of([unit for _, unit in units]), strict=True):
            if unit.source and not any(strings_of(unit.target)):
                source, *plural = (Marked(text, format) for text in strings_of(unit.source))
                line = next(row for row in own if stripped[row].startswith("msgid")) + 1
                self._rows.append(own)
                self.messages.append(Message(line, source, unit.getcontext(), places_of(unit), *plural[:1]))

    def filled(self, fillings: Sequence[Filling], language: str) -> bytes:
        changes = [self._new_header(language)]
        for rows, message, filling in zip(self._rows, self.messages, fillings, strict=True):
            changes.append((rows, _filled(self._at(rows), message, filling)))
        lines = list(self._lines)
        for rows, new in sorted(changes, key=lambda change: (change[0].start, change[0].stop), reverse=True):
            if new != self._at(rows):
                lines[rows.start : rows.stop] = [line + self._newline for line in new]
        return "".join(lines).encode("utf-8", "surrogateescape")

    def _at(self, rows: range) -> list[str]:
        return [self._lines[row].rstrip("\r\n") for row in rows]

    def _new_header(self, language: str) -> tuple[range, list[str]]:
        """What a template leaves open is filled in, as by msginit. What someone has set stays."""
        fields, wanted = dict(self._fields), header_fields(language, self._written)
        if self._has_plurals or "Plural-Forms" in fields:
            wanted["Plural-Forms"] = Plurals.usual(language).rule
        for name, value in wanted.items():
            is_needed = name in ("Language", "Plural-Forms", "Content-Type") and not fields.get(name)
            is_left_over = name == "Language" and is_english(normal_code(self.language))
            if name not in fields or is_needed or is_left_over or _UNSET.search(fields[name]):
                fields[name] = value
        if "charset=" not in fields["Content-Type"]:
            fields["Content-Type"] = wanted["Content-Type"]
        if self._header is None:
            return range(0), [*header_lines(fields), ""]
        old = self._at(self._header[0])
        comments = [line for line in old if line.lstrip().startswith("#") and line.strip() != "#, fuzzy"]
        return self._header[0], old if fields == self._fields else [*comments, *header_lines(fields)]


def _entries(lines: list[str]) -> Iterator[range]:
    """The lines of each entry that is not obsolete. No blank line need stand between two."""
    start, last, is_whole = None, 0, False
    for row, line in enumerate(lines):
        is_over = is_whole or (row > last + 1 and not lines[last].startswith(("#", "msgctxt")))
        if start is not None and is_over and _START.match(line):
            yield range(start, last + 1)
            start, is_whole = None, False
        if line.startswith("#~"):
            start = None
        elif line:
            start, last, is_whole = row if start is None else start, row, is_whole or line.startswith("msgstr")
    if start is not None and not lines[last].startswith("#"):
        yield range(start, last + 1)


def _unit(lines: list[str], rows: range, problems: list[tuple[int, str]]) -> Any:
    """None for a broken entry, which is told of and stays as it is."""
    if (row := next((row for row in rows if not _SOUND.fullmatch(lines[row])), None)) is not None:
        problems.append((row + 1, f"cannot make out {lines[row][:QUOTED]!r}"))
        return None
    own = [lines[row] for row in rows if lines[row]]
    keywords = " ".join(line.partition('"')[0].strip() for line in own if line.startswith("msg"))
    with suppress(ValueError):
        if re.fullmatch(r"(?:msgctxt )?msgid (?:msgstr|msgid_plural(?: msgstr\[\d+\])+)", keywords):
            return parse_po(own).units[-1]
    problems.append((rows.start + 1, "the entry is incomplete"))
    return None


def _filled(lines: list[str], message: Message, filling: Filling) -> list[str]:
    def first(*starts: str) -> int:
        return next(row for row, line in enumerate(lines) if line.lstrip().startswith(starts))

    lines = [line for line in lines if not line.startswith(_NOTE)]
    at = first("#:", "#,", "#|", "msg")
    lines[at:at] = [_NOTE + note for note in filling.notes]
    if not filling.texts:
        return lines
    keywords = [f"msgstr[{form}]" for form in range(len(filling.texts))] if message.plural else ["msgstr"]
    texts = zip(keywords, filling.texts, strict=True)
    lines[first("msgstr") :] = [line for keyword, text in texts for line in keyword_lines(keyword, text)]
    at = first("#,", "#|", "msg")
    if not lines[at].lstrip().startswith("#,"):
        lines.insert(at, "#, fuzzy")
    elif not any(line.startswith("#,") and "fuzzy" in line for line in lines):
        lines[at] = lines[at].replace("#,", "#, fuzzy,", 1)
    return lines
