"""The titles and descriptions in YAML, TOML or JSON front matter. Their libraries keep no places."""

import re

from ...analysis.text import Kind, Span
from ..prose.builder import Builder
from .values import lines_in, read_reused, read_value

# A description is as often a phrase as a sentence, like a caption.
KINDS = {
    **dict.fromkeys(("title", "subtitle"), Kind.HEADING),
    **dict.fromkeys(("description", "summary", "abstract", "excerpt", "intro", "lead"), Kind.CAPTION),
}

_LINE_START = r"(?:\A|(?<=[\r\n]))"
_KEY = re.compile(rf"""{_LINE_START}(?:([\w-]++)|[ \t]{{0,4}}"([\w-]++)")[ \t]*+[:=][ \t]*+""")
_JSON_START = re.compile(r'\s*+\{\s*+"[\w$-]++"\s*+:')
_JSON_TOKEN = re.compile(r'(?:"([\w-]++)"\s*+:\s*+)?"((?:[^"\\\r\n]|\\.)*+)"(?!\s*+:)|"[^"\r\n]*+"|[{}\[\]]')
_SUBSTITUTIONS = re.compile(rf"{_LINE_START}[ \t]*+substitutions:[ \t]*+(?=[\r\n])")  # MyST's.
_INNER_KEY = re.compile(r"[\r\n]++[ \t]++[\w-]++:[ \t]*+")
_ONE_LINE = re.compile(
    r""""((?:[^"\\\r\n]|\\.)*+)"|'((?:[^'\r\n]|'')*+)'"""
    r"""|[|>][-+]?((?:[\r\n]++[ \t]++(?![\w-]++:\s)[^\r\n]*+)*+)|([^\r\n]*+)"""
)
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
_MAX_JSON_CHARS = 100_000


def json_end(text: str) -> int:
    """Where the JSON object that opens a Hugo page ends, or 0 if there is none."""
    depth = 0
    for token in _JSON_TOKEN.finditer(text, 0, _MAX_JSON_CHARS if _JSON_START.match(text) else 0):
        depth += (token[0] in ("{", "[")) - (token[0] in ("}", "]"))
        if not depth:
            return token.end()
    return 0


def read_front_matter(builder: Builder, start: int, end: int) -> None:
    """Only keys at the top: deeper ones are a menu's, an author's or a tool's."""
    source = builder.source
    if _JSON_START.match(source, start, end):
        _read_json(builder, start, end)
        return
    _read_substitutions(builder, start, end)
    if table := _TABLE.search(source, start, end):
        end = table.start()
    while key := _KEY.search(source, start, end):
        value = _VALUE.match(source, key.end(), min(end, key.end() + _MAX_VALUE_CHARS))
        start = value.end() if value else key.end()
        name = (key[1] or key[2]).lower()
        if value and (kind := KINDS.get(name)):
            _read_paragraphs(builder, Span(*value.span(value.lastindex or 0)), kind, level=int(name == "title"))


def _read_json(builder: Builder, start: int, end: int) -> None:
    depth = 0
    for token in _JSON_TOKEN.finditer(builder.source, start, end):
        depth += (token[0] in ("{", "[")) - (token[0] in ("}", "]"))
        name = (token[1] or "").lower()
        if depth == 1 and name in KINDS:
            _read_paragraphs(builder, Span(*token.span(2)), KINDS[name], level=int(name == "title"))


def _read_substitutions(builder: Builder, start: int, end: int) -> None:
    source, heading = builder.source, _SUBSTITUTIONS.search(builder.source, start, end)
    start = heading.end() if heading else end
    while (key := _INNER_KEY.match(source, start, end)) and (value := _ONE_LINE.match(source, key.end(), end)):
        read_reused(builder, lines_in(source, *value.span(value.lastindex or 0)))
        start = value.end()


def _read_paragraphs(builder: Builder, span: Span, kind: Kind, level: int) -> None:
    start = span.start
    for end in [*(blank.start() for blank in _BLANK_LINE.finditer(builder.source, *span)), span.end]:
        read_value(builder, lines_in(builder.source, start, end), kind, level)
        start = end
