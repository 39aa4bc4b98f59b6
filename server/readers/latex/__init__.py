"""LaTeX, read without TeX: no macro is expanded, so one that is not known is a name."""

from ...analysis.text import Edit, Span
from ..document import Document, Sentence, Syntax
from ..lines import line_end_of, line_start
from ..prose.builder import Builder
from .tokens import tokenize
from .walker import Walker


def read(source: str, format: str) -> Document:
    builder = Builder(source, Syntax.LATEX)
    Walker(builder, tokenize(source)).read()
    return builder.finish(format)


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    """A comment takes its line end with it, so it changes nothing that is printed."""
    start = sentence.span.start
    first = line_start(source, start)
    before = source[first:start]
    if before.isspace():
        return Edit(Span(start, start), f"% {switch}{line_end_of(source)}{before}")
    return Edit(Span(start, start), f"% {switch}{line_end_of(source)}")
