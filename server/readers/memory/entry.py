"""One entry of a translation memory, as its file gives it."""

from typing import NamedTuple

from ..formats import format_for


class Marked(NamedTuple):
    text: str
    format: str | None = None  # Of its inline markup, where the file tells.


class Entry(NamedTuple):
    source: Marked
    target: Marked
    target_language: str = ""
    source_language: str = ""
    is_labelled: bool = False  # Each side names its own language, so "en" is no leftover of a template's header.
    context: str = ""
    places: tuple[str, ...] = ()  # As in "guide.rst:12".
    forms: tuple[str, ...] = ()  # If the source is a plural, every form of the translation.


def markup_of(document: str) -> str | None:
    """The markup in entries that were taken from a document of this name."""
    format = format_for(document)
    return "docbook" if format == "xml" else format
