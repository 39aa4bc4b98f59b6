"""HTML, DITA and DocBook link by ids, which no fix changes. Only glossary entries are found by their words."""

import html
import re

from ...analysis.text import Span
from .parts import By, Reference, Scan, Target, hrefs

_ENTRY = re.compile(
    r"<(?:\w+:)?glossentry\b[^<>]*+>\s*+<(?:\w+:)?glossterm\b[^<>]*+>\s*+(.{1,500}?)\s*</[\w:]*?glossterm", re.DOTALL
)
_USE = re.compile(r"<(?:\w+:)?(?:glossterm|firstterm|glosssee|glossseealso)\b([^<>]*+)>\s*+([^<>]{0,500}?)\s*<")
_BASE_FORM = re.compile(r"""\bbaseform=["']([^"']++)""")


def scan(source: str) -> Scan:
    targets = tuple(Target(Span(*match.span(1)), frozenset({By.TERM})) for match in _ENTRY.finditer(source))
    entries = {target.span.start for target in targets}
    references = [*hrefs(source)]
    for match in _USE.finditer(source):
        if match.start(2) not in entries and not re.search(r"\b(?:linkend|otherterm)=", match[1]):
            base = _BASE_FORM.search(source, *match.span(1))
            references.append(Reference(Span(*(base.span(1) if base else match.span(2))), By.TERM))
    return Scan(targets, tuple(references), title=lambda words: html.unescape(re.sub(r"<[^<>]*>", "", words)))
