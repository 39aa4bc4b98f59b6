"""Jupyter notebooks: the Markdown cells, and neither code nor outputs."""

from collections.abc import Iterator

from ...analysis.text import Edit
from ..document import Document, Sentence, Syntax
from ..limits import ReadError
from .pages import Pages
from .strings import Run, items, members, runs, top, value_at


def read(source: str, format: str) -> Document:
    pages = Pages()
    for cell in markdown_cells(source):
        pages.add(cell, Syntax.JSON)
        pages.comment("concordant on", 0, 0)  # An editor shows each cell by itself, so a switch ends with its cell.
    return pages.read(format)


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    """An editor that shows the cells offers Markdown's switch."""
    return None


def markdown_cells(source: str) -> Iterator[list[Run]]:
    for start in _cells(source) if source.strip() else ():  # Editors make a new notebook as an empty file.
        cell = members(source, start)
        if "source" in cell and "cell_type" in cell and value_at(source, cell["cell_type"]) in ("markdown", "heading"):
            yield _text(source, cell["source"])


def _cells(source: str) -> Iterator[int]:
    notebook = members(source, top(source))
    if "cells" not in notebook and "worksheets" not in notebook:
        raise ReadError("the file is JSON, but no notebook: it has no cells")
    old = items(source, notebook["worksheets"]) if "worksheets" in notebook else ()  # Before version 4.
    for sheet in (notebook, *(members(source, start) for start in old)):
        if "cells" in sheet:
            yield from items(source, sheet["cells"])


def _text(source: str, start: int) -> list[Run]:
    """One string, or one for each line. A line's end takes in the quotes and the comma, so a fix can join two lines."""
    found: list[Run] = []
    for line in items(source, start) if source[start] == "[" else [start]:
        if found and found[-1].text == "\n" and source[line] == '"':
            found[-1] = found[-1]._replace(end=line + 1)
        found += runs(source, line)
    return found
