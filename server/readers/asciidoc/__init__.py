"""AsciiDoc, as Asciidoctor reads it. No Python parser of it gives source offsets and survives a half-typed file."""

from ...analysis.text import Edit, Kind, Span
from ..document import Document, Sentence, Syntax
from ..lines import line_end_of
from ..prose.builder import Builder
from .blocks import Blocks
from .preprocessor import lines_of


def read(source: str, format: str) -> Document:
    builder = Builder(source, Syntax.ASCIIDOC)
    Blocks(builder, lines_of(source), Kind.PARAGRAPH, 0).read()
    return builder.finish(format)


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    if sentence.anchor < 0:
        return None
    return Edit(Span(sentence.anchor, sentence.anchor), f"// {switch}{line_end_of(source)}")
