"""AsciiDoc, as Asciidoctor reads it. No Python parser of it gives source offsets and survives a half-typed file."""

from ...analysis.text import Edit, Kind, Span
from ..document import Document, Sentence, Syntax
from ..lines import line_end_of
from ..prose.builder import Builder
from ..scanning.front_matter import read_front_matter
from .blocks import Blocks
from .preprocessor import lines_of


def read(source: str, format: str) -> Document:
    builder, lines = Builder(source, Syntax.ASCIIDOC), lines_of(source)
    if source.startswith("---"):
        read_front_matter(builder, 0, lines[0].start if lines else len(source))
    Blocks(builder, lines, Kind.PARAGRAPH, 0).read()
    return builder.finish(format)


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    if sentence.anchor < 0:
        return None
    return Edit(Span(sentence.anchor, sentence.anchor), f"// {switch}{line_end_of(source)}")
