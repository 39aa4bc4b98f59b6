"""The captions of a Quarto or knitr chunk: one or a list of them, in its options or in its opening line."""

import re
from collections.abc import Iterator

from ...analysis.text import Kind, Span
from ..scanning.values import lines_in, read_value
from .state import State

_CAPTION = r"(?:fig|tbl|lst|tab)[-.](?:cap|subcap|scap|alt)"
# The options stand behind the language's own mark for a comment.
_OPTION_LINE = re.compile(r"(?:#|//|%%|--|%|!|;|\*|⍝) ?\| ?(\s*+)")
_KEY = re.compile(rf"(?:({_CAPTION})|[\w.-]++)\s*+[:=]\s*+(?:[|>][-+]?\s*+$)?")
_QUOTED = re.compile(r""""((?:[^"\\]|\\.)*+)"|'((?:[^']|'')*+)'""", re.DOTALL)
_VECTOR = re.compile(rf"\b{_CAPTION}\s*+=\s*+c\(((?:\s*+(?:{_QUOTED.pattern})\s*+,?)++)")
_NOT_TEXT = re.compile(r"!expr\b|(?:true|false|null|TRUE|FALSE|NULL)\s*$|[\w.]++\(")


def read_chunk_captions(state: State, opener: re.Match[str], end: int) -> None:
    """`state.line` is the line after the opener, and the chunk ends before `end`."""
    values = [
        [Span(*string.span(string.lastindex or 0))]
        for vector in _VECTOR.finditer(state.src, opener.end(), opener.endpos)
        for string in _QUOTED.finditer(state.src, *vector.span(1))
    ]
    for lines in _options(state, end):
        values += _captions(state.src, lines)
    for pieces in values:
        read_value(state.page.builder, [state.page.span(*piece) for piece in pieces], Kind.CAPTION)


def _options(state: State, end: int) -> Iterator[list[Span]]:
    """The lines of each caption's value. The first is what follows its key, and may be empty."""
    lines: list[Span] = []
    for line in range(state.line, end):
        mark = state.match(_OPTION_LINE, line)
        if not mark:
            break
        if key := None if mark[1] else _KEY.match(state.src, mark.end(), state.eMarks[line]):
            if lines:
                yield lines
            lines = [Span(key.end(), state.eMarks[line])] if key[1] else []
        elif lines:
            lines.append(Span(mark.end(), state.eMarks[line]))
    if lines:
        yield lines


def _captions(text: str, lines: list[Span]) -> Iterator[list[Span]]:
    is_block = text[: lines[0].start].rstrip(" -+")[-1] in "|>" if lines[0].start == lines[0].end else False
    lines = [piece for line in lines for piece in lines_in(text, *line)]
    if not lines or is_block:
        yield lines
    elif text.startswith("- ", lines[0].start):
        starts = [index for index, line in enumerate(lines) if text.startswith("- ", line.start)]
        for first, last in zip(starts, [*starts[1:], len(lines)], strict=True):
            yield from _scalars(
                text, [*lines_in(text, lines[first].start + 2, lines[first].end), *lines[first + 1 : last]]
            )
    else:
        yield from _scalars(text, lines)


def _scalars(text: str, lines: list[Span]) -> Iterator[list[Span]]:
    """One value, or those of a list in brackets. A quoted one may run over several lines."""
    if not lines:
        return
    start, end = lines[0].start, lines[-1].end
    if text.startswith(('"', "'", "[", "c("), start) and (strings := list(_QUOTED.finditer(text, start, end))):
        for string in strings if text[start] in "[c" else strings[:1]:
            first, last = string.span(string.lastindex or 0)
            yield [Span(max(first, a), min(last, b)) for a, b in lines if a < last and first < b]
    elif text.startswith("[", start):
        for line in lines:
            yield from (lines_in(text, *item.span()) for item in re.compile(r"[^\[\],]+").finditer(text, *line))
    elif not _NOT_TEXT.match(text, start, end):
        yield lines
