"""reStructuredText with Sphinx's roles and directives.

Docutils keeps no columns and no inline positions, and drops a block that is half typed, so this follows its
specification instead. The tests compare the two.
"""

import re

from ...analysis.text import Edit, Kind, Span
from ..document import Document, Sentence, Syntax
from ..lines import line_end_of, line_start
from ..prose.builder import Builder
from .blocks import Blocks
from .indented import lines_of
from .jinja import without_statements
from .substitutions import substitutions_of


def read(source: str, format: str) -> Document:
    builder, lines = Builder(source, Syntax.RST), lines_of(source)
    if "{%" in source or "{#" in source:
        lines = without_statements(builder, lines)
    Blocks(builder, substitutions_of(lines), lines, Kind.PARAGRAPH).read()
    return builder.finish(format)


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    """The comment takes the block's place, after a bullet too, and the block moves down."""
    if sentence.anchor < 0:
        return None
    indent = re.sub(r"[^\t]", " ", source[line_start(source, sentence.anchor) : sentence.anchor])
    return Edit(Span(sentence.anchor, sentence.anchor), f".. {switch}{2 * line_end_of(source)}{indent}")
