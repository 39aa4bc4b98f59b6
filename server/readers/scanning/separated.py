"""Comma-separated values in a document's table, with their places."""

import re
from collections.abc import Iterable, Iterator

from ...analysis.text import Span

_OPENING = re.compile(r' *+"')
_QUOTED = re.compile(r'(?:[^"]|"")*+')


def separated_values(source: str, lines: Iterable[Span], separator: str) -> Iterator[tuple[int, list[Span]]]:
    """Each value's column and pieces: a quoted one may run over several lines, up to a blank one."""
    plain = re.compile(rf"(?:\\.|(?!{re.escape(separator)}).)*+")
    pieces: list[Span] = []
    column = 0
    for start, line_end in lines:
        if start == line_end and pieces:
            yield column, pieces
            pieces = []
        column = column if pieces else 0
        while start < line_end:
            quote = None if pieces else _OPENING.match(source, start, line_end)
            is_quoted = bool(quote or pieces)
            start = quote.end() if quote else start
            value = (_QUOTED if is_quoted else plain).match(source, start, line_end)
            end = value.end() if value else start
            pieces.append(Span(start, end))
            if is_quoted and end == line_end:
                break
            yield column, pieces
            column, pieces, start = column + 1, [], end + is_quoted + len(separator)
    if pieces:
        yield column, pieces
