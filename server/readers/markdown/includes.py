"""The lines and tags by which Markdown's generators take in another file."""

import re

from .page import Page

_INCLUDE = re.compile(
    r"""-+8<-+\s++["'](?P<snippet>[^"']++)["']                                  # MkDocs
    | \[!(?i:include)\s*+\[[^\[\]]*+\]\(\s*+<?(?P<learn>[^()<>"]+?)>?(?:\s++"[^"]*+")?\s*+\)
    | \{!\s*+>?\s*+(?P<bang>[^{}!\s]++)                                         # markdown-include
    | <!--\s*+@include:\s*+(?P<vitepress>[^\s{}]+?)(?:\{[^{}]*+\})?\s*+-->
    | \{\{\s*+\#include\s++(?P<mdbook>[^\s{}]++)
    | (?:\{%|\{\{[<%])-?\s*+(?:include(?:_relative|_cached|-markdown)?|partial|readfile)\s++(?![^{}]*\bcode=)
      (?:(?:file|path|src)=)?(?:"(?P<double>[^"]++)"|'(?P<single>[^']++)'|(?P<bare>[^\s"'{}%>]++))""",
    re.VERBOSE,
)
_MAX_CHARS = 1000
_SELECTION = re.compile(r"(?:#[\w-]*|(?::[\w,-]*)+)$")  # Of some lines, or of a named part.


def note_include(page: Page, start: int, end: int) -> None:
    """If the source there is an include."""
    if match := _INCLUDE.match(page.builder.source, start, min(end, start + _MAX_CHARS)):
        note_target(page, match[match.lastindex or 0], start)


def note_target(page: Page, target: str, start: int) -> None:
    if not page.elements.is_hidden:
        page.builder.include(_SELECTION.sub("", target.strip()[:_MAX_CHARS]), start)
