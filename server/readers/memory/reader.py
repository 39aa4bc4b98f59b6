"""Translation memories: PO, XLIFF 1.2 and 2, and TMX. English is the source, whichever way the file runs."""

import re
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from ...analysis.text import Prose
from ...analysis.translation.aligning.pairs import Passages
from ..formats import read
from ..limits import ReadError
from .entry import Entry, Marked
from .language import UNKNOWN, is_english, language_by_path, language_by_script, normal_code

MAX_ENTRY_CHARS = 20_000  # Several pages: a listing or a whole file, whose words cannot be paired.

_WRAPPERS = {
    "docbook": "<article><para>{}</para></article>",
    "dita": '<topic id="t"><body><p>{}</p></body></topic>',
    "html": "<p>{}</p>",
}
_SIGNS = (
    ("html", re.compile(r"</[A-Za-z][\w:-]*>|<(?:br|img)\b[^<>]*>|<[\w:-]+(?: [^<>]*)?/>")),
    ("rst", re.compile(r":[\w:-]+:`|``\S|>`_")),
    ("markdown", re.compile(r"`|\*\w|\]\(")),
)


class Read(NamedTuple):
    entries: list[Passages]
    problems: list[tuple[int, str]]  # The line of an entry that was left out, and why.


def read_memory(data: bytes, path: PurePath, language: str | None = None) -> Read:
    """The translated entries, without their markup. Raises ReadError.

    `language` is the target where the file names none, and picks one where it holds several.
    """
    from .po import po_entries  # Their libraries are slow to import, and most runs find the cache warm.
    from .xml import looks_like_xml, xml_entries

    problems: list[tuple[int, str]] = []
    entries = list(xml_entries(data) if looks_like_xml(data, path) else po_entries(data, problems))
    wanted = normal_code(language or "")
    entries = list(_from_english(entries, wanted, path))
    found = sorted({entry.target_language for entry in entries})
    if wanted and found:
        kept = [wanted] if wanted in found else [code for code in found if code[:2] == wanted[:2]]
        if not kept:
            raise ReadError(f'it has no translation into "{wanted}", only into {", ".join(found)}')
        entries = [entry for entry in entries if entry.target_language in kept]
    elif not all(map(is_english, found)):  # Another English beside real translations is a second source.
        entries = [entry for entry in entries if not is_english(entry.target_language)]
    return Read([passages for entry in dict.fromkeys(entries) if (passages := _passages(entry))], problems)


def _from_english(entries: list[Entry], wanted: str, path: PurePath) -> Iterator[Entry]:
    source_script = language_by_script(entry.source.text for entry in entries)
    fallback = wanted or language_by_script(entry.target.text for entry in entries) or language_by_path(path)
    foreign = set()
    for entry in entries:
        source, target = normal_code(entry.source_language) or source_script, normal_code(entry.target_language)
        if source and not is_english(source):
            if is_english(target or "en"):
                yield Entry(entry.target, entry.source, source, "en")
            else:
                foreign.add((source, target))
        else:
            # Templates leave "en" in the header of many a translated file.
            named = target and (entry.is_labelled or not (is_english(target) and fallback))
            yield Entry(entry.source, entry.target, target if named else fallback or UNKNOWN, "en")
    if foreign and all(not is_english(normal_code(entry.source_language) or source_script) for entry in entries):
        source, target = min(foreign)
        raise ReadError(f'it translates "{source}" into "{target}", and one side has to be English')


def _passages(entry: Entry) -> Passages | None:
    if entry.source.text.split() == entry.target.text.split():  # Copied, not translated.
        return None
    format = entry.source.format or next((name for name, sign in _SIGNS if sign.search(entry.source.text)), "text")
    source, target = (_sentences(side, format) for side in (entry.source, entry.target))
    return Passages(entry.target_language, source, target) if source and target and source != target else None


def _sentences(side: Marked, format: str) -> tuple[Prose, ...]:
    if len(side.text) > MAX_ENTRY_CHARS:
        return ()
    format = side.format or format
    text = " ".join(side.text.split()) if format == "text" else side.text.strip()
    # An entry is a fragment, so its XML may lack an entity or a namespace. The HTML reader takes anything.
    for attempt in (format, "html") if format in ("docbook", "dita") else (format,):
        try:
            document = read(_WRAPPERS.get(attempt, "{}").format(text), attempt, any_language=True)
        except ReadError:
            continue
        if document.sentences:
            return tuple(sentence.prose for sentence in document.sentences)
    return ()
