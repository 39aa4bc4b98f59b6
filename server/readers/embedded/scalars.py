"""Where each character of a YAML scalar's value is written."""

import re
from collections.abc import Iterator

from .strings import Run

_BLANK = " \t\r\n\x85\u2028\u2029"
_PROPERTIES = re.compile(r"(?:[&!]\S*+\s++(?:#.*+\s*+)*+)*+")  # An anchor and a tag.
_HEADER = re.compile(r"[^\r\n]*+")
_GAP = re.compile(f"[{_BLANK}]*+")
_TOKENS = {
    '"': re.compile(
        rf"(?P<gap>(?:[{_BLANK}]|\\[ntrNLP{_BLANK}]|\\(?:x|u00)(?:0[9aAdD]|20|85)|\\u202[89])++)"
        rf"|(?P<one>\\(?:x..|u....|U.{{8}}|.))|[^\\{_BLANK}]++"
    ),
    "'": re.compile(rf"(?P<gap>[{_BLANK}]++)|(?P<one>'')|[^'{_BLANK}]++"),
    "": re.compile(rf"(?P<gap>[{_BLANK}]++)|[^{_BLANK}]++"),
}


def scalar_runs(source: str, value: str, style: str, start: int, end: int) -> Iterator[Run]:
    """YAML folds and indents white space in many ways, but leaves the words, so the two texts are matched by those."""
    start = _after(_PROPERTIES, source, start)
    if style in ("|", ">"):
        start = _after(_HEADER, source, start)
    elif style:
        start, end = start + 1, end - 1
    done = 0
    for token in _TOKENS.get(style, _TOKENS[""]).finditer(source, start, end):
        if token.lastgroup == "gap":
            last = _after(_GAP, value, done)
        else:
            last = done + (1 if token.lastgroup == "one" else len(token[0]))
        yield Run(value[done:last], *token.span())
        done = last


def _after(pattern: re.Pattern[str], text: str, index: int) -> int:
    match = pattern.match(text, index)
    return match.end() if match else index
