"""Which scanner looks at which file."""

from collections.abc import Iterable
from dataclasses import replace

from ...analysis.text import Kind
from ..document import Sentence
from . import asciidoc, elements, markdown, notebook, rst, slugs
from .parts import By, Scan, Target, element_ids

_SCANNERS = {
    **dict.fromkeys(("markdown", "mdx", "markdoc"), markdown.scan),
    "notebook": notebook.scan,
    "rst": rst.scan,
    "asciidoc": asciidoc.scan,
    **dict.fromkeys(("html", "xml", "dita", "docbook", "writerside", "confluence"), elements.scan),
}
# Their tools make an anchor from any heading, and their readers are the ones that know what a heading is.
_WITH_ANCHORS = ("writerside", "confluence", "openapi")


def scan(source: str, format: str, sentences: Iterable[Sentence] = ()) -> Scan:
    found = _SCANNERS[format](source) if format in _SCANNERS else Scan()
    if format in _WITH_ANCHORS:
        headings = (Target(each.span, frozenset({By.ANCHOR}), True) for each in sentences if each.kind is Kind.HEADING)
        sluggers = (*slugs.MARKDOWN, slugs.JUPYTER)
        found = replace(found, targets=tuple(headings), ids=frozenset(element_ids(source)), sluggers=sluggers)
    return replace(found, references=tuple(sorted(dict.fromkeys(found.references), key=lambda each: each.span)))
