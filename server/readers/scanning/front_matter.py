"""The titles and descriptions in YAML, TOML or JSON front matter. Their libraries keep no places."""

import re
from collections.abc import Mapping

from ...analysis.text import Kind, Span
from ..prose.builder import Builder
from .values import lines_in, read_value

# A description is as often a phrase as a sentence, like a caption.
KINDS = {
    **dict.fromkeys(("title", "subtitle"), Kind.HEADING),
    **dict.fromkeys(("description", "summary", "abstract", "excerpt", "intro", "lead"), Kind.CAPTION),
}

_LINE_START = r"(?:\A|(?<=[\r\n]))"
_KEY = re.compile(
    rf"""{_LINE_START}(?:(?:\#\|[ ])?([\w-]++)|[ \t]{{0,4}}"([\w-]++)")[ \t]*+[:=][ \t]*+"""
)  # "#|" is Quarto's.
_TABLE = re.compile(rf"{_LINE_START}\[")
_INDENTED = r"(?:[\r\n]++[ \t][^\r\n]*+)*+"
_VALUE = re.compile(
    rf'''"""(.*?)"""|\'\'\'(.*?)\'\'\'
    |\s*+"((?:[^"\\]|\\.)*+)"|\s*+'((?:[^']|'')*+)'
    |[|>][-+\d]{{0,2}}[^\r\n]*+({_INDENTED})
    |(?![\[{{&*!\#]|(?:true|false|null|~)\s|[\r\n]\s*+(?:-\s|[\w-]++:\s))((?:[^\r\n\#]|(?<!\s)\#)*+{_INDENTED})''',
    re.VERBOSE | re.DOTALL,
)
_BLANK_LINE = re.compile(r"(?:\r\n|\r(?!\n)|\n)[ \t]*+[\r\n]")
_MAX_VALUE_CHARS = 5000


def read_front_matter(builder: Builder, start: int, end: int, kinds: Mapping[str, Kind] = KINDS) -> None:
    """Only keys at the top: deeper ones are a menu's, an author's or a tool's."""
    source = builder.source
    if table := _TABLE.search(source, start, end):
        end = table.start()
    while key := _KEY.search(source, start, end):
        value = _VALUE.match(source, key.end(), min(end, key.end() + _MAX_VALUE_CHARS))
        start = value.end() if value else key.end()
        name = (key[1] or key[2]).lower()
        if value and (kind := kinds.get(name)):
            _read_paragraphs(builder, Span(*value.span(value.lastindex or 0)), kind, level=int(name == "title"))


def _read_paragraphs(builder: Builder, span: Span, kind: Kind, level: int) -> None:
    start = span.start
    for end in [*(blank.start() for blank in _BLANK_LINE.finditer(builder.source, *span)), span.end]:
        read_value(builder, lines_in(builder.source, start, end), kind, level)
        start = end
