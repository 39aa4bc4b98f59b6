"""Which reader reads which file. A reader is imported when it is first needed."""

import hashlib
from functools import cache
from importlib import import_module
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import Protocol, cast

from ..analysis.text import Edit
from .document import Document, Sentence, Syntax
from .language import ANY_LANGUAGE
from .limits import ReadError, max_bytes, too_deep, too_large
from .prose.listings import BLOCKS, Blocks

_MODULES = {
    "markdown": "markdown",
    "mdx": "markdown",
    "rst": "rst",
    "asciidoc": "asciidoc",
    "xml": "xml",
    "dita": "xml",
    "docbook": "xml",
    "html": "html",
    "text": "text",
    "word": "word",
    "notebook": "embedded.notebook",
    "openapi": "embedded.openapi",
    "latex": "latex",
    "markdoc": "markdown",
    "writerside": "xml",
    "confluence": "xml",
}
FORMATS = tuple(_MODULES)
EXTENSIONS = {
    **dict.fromkeys((".md", ".markdown", ".mdown", ".mkd", ".qmd", ".rmd", ".rmarkdown"), "markdown"),
    ".mdx": "mdx",
    **dict.fromkeys((".rst", ".rest"), "rst"),
    **dict.fromkeys((".adoc", ".asciidoc"), "asciidoc"),
    ".xml": "xml",
    **dict.fromkeys((".dita", ".ditamap"), "dita"),
    **dict.fromkeys((".dbk", ".docbook"), "docbook"),
    **dict.fromkeys((".html", ".htm", ".xhtml", ".flsnp"), "html"),
    ".txt": "text",
    ".docx": "word",
    ".ipynb": "notebook",
    **dict.fromkeys((".tex", ".ltx"), "latex"),
    ".mdoc": "markdoc",
    ".topic": "writerside",
}
_LIBRARIES = ("markdown_it", "docx", "yaml")


class _Reader(Protocol):
    def read(self, source: str, format: str) -> Document: ...

    def ignore_edit(self, source: str, sentence: Sentence, switch: str) -> Edit | None: ...


def format_for(name: str) -> str | None:
    """The format of a file of this name, or None if it is no document."""
    return EXTENSIONS.get(name[name.rfind(".") :].lower())


def read(source: str, format: str, *, any_language: bool = False, blocks: Blocks = ()) -> Document:
    """Raises ReadError for a file past a limit. With `any_language`, text that is not English is kept."""
    if len(source) > max_bytes(format):
        raise too_large(format)
    setting, choices = ANY_LANGUAGE.set(any_language), BLOCKS.set(blocks)
    try:
        return _reader(format).read(source, format)
    except RecursionError:
        raise too_deep() from None
    finally:
        ANY_LANGUAGE.reset(setting)
        BLOCKS.reset(choices)


def ignore_edit(source: str, format: str, sentence: Sentence, rule: str) -> Edit | None:
    """The edit that puts a switch before the sentence, or None where the markup allows no comment."""
    if sentence.syntax is Syntax.VALUE:
        return None
    return _reader(format).ignore_edit(source, sentence, f"concordant ignore-next {rule}")


@cache
def reader_version() -> str:
    """Changes whenever a file could be read differently: with the readers' code, the dictionary or a parser."""
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parent.rglob("*.py")):
        digest.update(path.read_bytes())
    digest.update((files("concordant.analysis.english") / "forms.tsv.gz").read_bytes())
    for library in _LIBRARIES:
        digest.update(_installed_stamp(library))
    return digest.hexdigest()[:16]


def _installed_stamp(library: str) -> bytes:
    """A library's `__init__.py` holds its version, and reading it is quicker than importing it."""
    spec = find_spec(library)
    return Path(spec.origin).read_bytes() if spec and spec.origin else b""


def _reader(format: str) -> _Reader:
    if format not in _MODULES:
        raise ReadError(f'unknown format "{format}"; the formats are {", ".join(FORMATS)}')
    return cast(_Reader, import_module(f".{_MODULES[format]}", __package__))
