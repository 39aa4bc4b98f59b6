"""Which scanner looks at which file."""

from dataclasses import replace

from . import asciidoc, elements, markdown, rst
from .parts import Scan

_SCANNERS = {
    **dict.fromkeys(("markdown", "mdx", "markdoc"), markdown.scan),
    "rst": rst.scan,
    "asciidoc": asciidoc.scan,
    **dict.fromkeys(("html", "xml", "dita", "docbook", "writerside", "confluence"), elements.scan),
}


def scan(source: str, format: str) -> Scan:
    found = _SCANNERS[format](source) if format in _SCANNERS else Scan()
    return replace(found, references=tuple(sorted(dict.fromkeys(found.references), key=lambda each: each.span)))
