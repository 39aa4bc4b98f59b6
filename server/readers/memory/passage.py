"""One side of an entry, cut into sentences that keep their places in what was written."""

import re
from typing import NamedTuple

from ...analysis.translation.drafting.marking import ELEMENTS
from ..document import Sentence
from ..formats import read
from ..limits import ReadError
from .entry import Entry, Marked

MAX_CHARS = 20_000  # Several pages: a listing or a whole file, whose words cannot be paired.
LISTING, TABLE_ROWS = "listing", "asciidoc-table"  # Formats that only po4a's entries have.

_WRAPPERS = {
    "docbook": ("<article><para>", "</para></article>"),
    "dita": ('<topic id="t"><body><p>', "</p></body></topic>"),
    "html": ("<p>", "</p>"),
    TABLE_ROWS: ("|===\n", "\n|==="),
}
_READERS = {ELEMENTS: ("html",), "docbook": ("docbook", "html"), "dita": ("dita", "html")}
_SIGNS = (
    ("html", re.compile(r"</[A-Za-z][\w:-]*>|<(?:br|img)\b[^<>]*>|<[\w:-]+(?: [^<>]*)?/>")),
    ("rst", re.compile(r":[\w:-]+:`|``\S|>`_")),
    ("markdown", re.compile(r"`|\*\w|\]\(")),
)
_SPACES = re.compile(r"\s+")
_UNSEEN = "\u200b"


class Passage(NamedTuple):
    source: str  # What the sentences' offsets count in: the text, inside whatever makes it a document.
    start: int  # Of the text in `source`, less its leading space.
    end: int
    sentences: tuple[Sentence, ...]


def format_of(side: Marked) -> str:
    return side.format or next((name for name, sign in _SIGNS if sign.search(side.text)), "text")


def formats_in(entry: Entry) -> tuple[str, str]:
    """Of the source and the target. Where the file does not tell, the source's signs decide for both."""
    source = format_of(entry.source)
    return source, entry.target.format or ("text" if source == ELEMENTS else source)


def sides_of(entry: Entry) -> tuple[Passage, Passage]:
    source, target = formats_in(entry)
    return read_passage(entry.source.text, source), read_passage(entry.target.text, target)


def read_passage(text: str, format: str) -> Passage:
    text = text.strip()
    # A wrap or a row of spaces means nothing in an entry. The stand-ins keep every offset.
    shown = _SPACES.sub(lambda gap: " ".ljust(len(gap[0]), _UNSEEN), text) if format == "text" else text
    # An entry is a fragment, so its XML may lack an entity or a namespace. The HTML reader takes anything.
    for attempt in _READERS.get(format, (format,)) if len(text) <= MAX_CHARS and format != LISTING else ():
        before, after = _WRAPPERS.get(attempt, ("", ""))
        try:
            document = read(before + shown + after, "asciidoc" if attempt == TABLE_ROWS else attempt, any_language=True)
        except ReadError:
            continue
        if document.sentences:
            return Passage(before + text + after, len(before), len(before) + len(text), document.sentences)
    return Passage(text, 0, len(text), ())
