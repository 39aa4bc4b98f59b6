"""Where a switch can go without changing how the page renders."""

import re

from ...analysis.text import Edit, Kind, Span
from ..document import Sentence, Syntax
from ..lines import line_end_of, line_start

_CONTAINER_MARKS = re.compile(r"(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t])*")


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    if sentence.syntax is Syntax.RST:  # In MyST's `eval-rst`.
        return None
    comment = f"{{/* {switch} */}}" if sentence.syntax is Syntax.MDX else f"<!-- {switch} -->"
    start = sentence.span.start
    if sentence.kind is Kind.HEADING and sentence.anchor >= 0:
        start = sentence.anchor  # A comment inside a heading can change its link target.
    first = line_start(source, start)
    start = first + len(source[first:start].rstrip("*_[~"))
    prefix = source[first:start]
    if not _CONTAINER_MARKS.fullmatch(prefix):
        return Edit(Span(start, start), comment)
    # A comment that starts a line makes the whole line HTML, so it needs a line of its own or the end of the last.
    if 0 <= sentence.anchor < first:
        end = len(source[:first].rstrip().removesuffix("\\"))
        return Edit(Span(end, end), f" {comment}")
    if sentence.kind is Kind.TABLE_CELL and sentence.anchor < 0:
        return None
    return Edit(Span(start, start), comment + line_end_of(source) + re.sub(r"[^>\t]", " ", prefix))
