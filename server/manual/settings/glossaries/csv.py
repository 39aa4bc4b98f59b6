"""Reads a glossary from CSV, as a spreadsheet saves it in any locale."""

import csv
import io
import re
import unicodedata
from itertools import islice

from ....analysis.glossary import Entry

DELIMITERS = ",;\t|"
HEADER_ROWS = 20  # A title and notes may stand above the header.

_ROLES = {
    name: role
    for role, names in {
        "preferred": "preferred,preferred term,approved,approved term,use,use instead,correct",
        "term": "term,source,source term,english,english term,en,en us,en gb",
        "banned": "banned,banned term,forbidden,forbidden term,deprecated,deprecated term,avoid,do not use,don t use",
        "synonyms": "synonym,allowed,admitted,admitted term",
        "note": "note,usage note,comment,reason",
        "status": "status,term status,usage status",
    }.items()
    for name in names.split(",")
}
_BANNED_STATUS = re.compile(r"bann|forbid|deprecat|supersed|avoid|not|obsolete|reject", re.IGNORECASE)
_COUNT = re.compile(r" \([0-9]+\)$")  # As `concordant terms` writes it after a translation.
_LANGUAGE_NAMES = {
    "arabic": "ar",
    "chinese": "zh",
    "czech": "cs",
    "danish": "da",
    "dutch": "nl",
    "finnish": "fi",
    "french": "fr",
    "german": "de",
    "italian": "it",
    "japanese": "ja",
    "korean": "ko",
    "polish": "pl",
    "portuguese": "pt",
    "russian": "ru",
    "spanish": "es",
    "swedish": "sv",
    "turkish": "tr",
    "ukrainian": "uk",
}
# "ID" and "No" number the rows far more often than they mean Indonesian and Norwegian (write id-ID and nb).
_LANGUAGE_CODE = re.compile(r"(?!(?:id|no|nr|ok)$)([a-z]{2})((?:[-_][a-z0-9]{2,4}){0,2})", re.IGNORECASE)


def parse_csv(text: str) -> tuple[list[Entry], list[str]]:
    """The entries, and a message for each row that was skipped. Raises ValueError if the file is no glossary."""
    if not text.strip():
        return [], []
    delimiter, header_index, header = _find_header(text)
    roles = [_role(cell) for cell in header]
    if "preferred" not in roles and "term" in roles:
        roles[roles.index("term")] = "preferred"
    entries, problems = [], []
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for index, row in enumerate(reader):
            if index <= header_index or not any(map(_value, row)) or list(map(_value, row)) == header:
                continue
            try:
                entries += _entries(roles, header, row)
            except ValueError as error:
                problems.append(f"row {index + 1}: {error}")
    except csv.Error:
        problems.append(f"line {reader.line_num}: a quotation mark above is never closed, so the rest was skipped")
    return entries, problems


def _find_header(text: str) -> tuple[str, int, list[str]]:
    """The row and delimiter that give the most known columns. This also passes over Excel's `sep=;` line."""
    best: tuple[int, str, int, list[str]] = (0, "", 0, [])
    for delimiter in DELIMITERS:
        try:
            reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
            for index, row in enumerate(islice(reader, HEADER_ROWS)):
                roles = {_role(cell) for cell in row}
                if roles & {"preferred", "term", "banned"}:
                    known = len(roles - {None}) * 2 + (len(row) > 1)
                    if known > best[0]:
                        best = (known, delimiter, index, list(map(_value, row)))
                    if roles & {"preferred", "term"}:  # "Deprecated" alone may be a title above the header.
                        break
        except csv.Error:
            continue
    if not best[0]:
        raise ValueError(
            'has no header row with a "preferred" or "banned" column. The others are "synonyms" and "note".'
        )
    return best[1:]


def _entries(roles: list[str | None], header: list[str], row: list[str]) -> list[Entry]:
    if any(map(_value, row[len(header) :])):
        raise ValueError("has more cells than the header. Put quotation marks around a cell that lists several terms.")
    cells: dict[str | None, list[str]] = {}
    for role, cell in zip(roles, row, strict=False):
        if value := _value(cell):
            cells.setdefault(role, []).append(value)
    preferred, term = (cells.get(role, [""])[0] for role in ("preferred", "term"))
    banned, synonyms = _terms(cells.get("banned", [])), _terms(cells.get("synonyms", []))
    is_banned = any(map(_BANNED_STATUS.search, cells.get("status", [])))
    if term and preferred:  # "Term" beside "Use instead".
        banned += (term,)
    elif is_banned:
        banned, preferred = (*banned, preferred or term), ""
    preferred = preferred or ("" if is_banned else term)
    note = " ".join(cells.get("note", []))
    if not preferred:
        if synonyms:
            raise ValueError(f'"{synonyms[0][:60]}" has no preferred term beside it')
        return [Entry("", banned, note=note)] if banned else []
    if "\n" in preferred and any(delimiter in preferred for delimiter in DELIMITERS):
        raise ValueError("a quotation mark is not closed, and takes in the rows below")
    translations = tuple(
        (role[1:], _COUNT.sub("", translation))
        for role, values in cells.items()
        if role and role.startswith(":")
        for translation in _terms(values, r"[;|\n]")
    )
    return [Entry(preferred, banned, synonyms, translations, note)]


def _role(cell: str) -> str | None:
    """What a column holds. A language is its code after a colon."""
    cell = _value(cell)
    name = " ".join(re.findall(r"[^\W_]+", cell.lower().replace("(s)", "")))
    if role := _ROLES.get(name) or _ROLES.get(name.removesuffix("s")):
        return role
    if name in _LANGUAGE_NAMES:
        return f":{_LANGUAGE_NAMES[name]}"
    code = _LANGUAGE_CODE.fullmatch(cell)
    return f":{code[1].lower()}{code[2]}" if code else None


def _terms(cells: list[str], separators: str = r"[,;|\n]") -> tuple[str, ...]:
    return tuple(term.strip() for cell in cells for term in re.split(separators, cell) if term.strip())


def _value(cell: str) -> str:
    """A cell without the guards that keep a spreadsheet from reading it as a formula or a number."""
    cell = unicodedata.normalize("NFC", cell).strip()
    if guarded := re.fullmatch(r"""="(.*)"|'([-=+@].*)""", cell, re.DOTALL):
        cell = guarded[1] or guarded[2] or ""
    return "" if cell.lower() in ("-", "–", "—", "n/a", "#n/a") else cell
