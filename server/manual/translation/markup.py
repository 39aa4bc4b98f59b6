"""Recovers a sentence's inline markup from the source that its reader stepped over."""

import re
from collections.abc import Iterator

from ...analysis.text import Span
from ...analysis.translation.drafting.marking import Inline, Markup, marked
from ...readers import Sentence
from ...readers.escaping import Syntax
from ...readers.offsets import Offsets

REACH = 500  # Characters before and after a sentence, where a link that it starts or ends with has its brackets.

_TAG = r"<(?P<tag>[A-Za-z][\w:.-]*)(?:\s(?:[^<>\"']|\"[^\"]*\"|'[^']*')*)?(?<!/)>"
_DELIMITER = r"(?:\[[.#][\w.#-]+\])?(?P<delimiter>\*\*|__|~~|==|##|[*_#^~])"
_OPENING = re.compile(
    rf"(?P<reference><<[^\s,<>]+,\s*)|{_TAG}|{_DELIMITER}|(?P<role>(?::[\w:.+-]+:)?`)|(?:[a-z]+:[^\s\[\]]*)?\["
)
_CLOSING_ROLE = re.compile(r"(?:\s*<[^<>]*>)?`_{0,2}")
_CLOSING_BRACKET = re.compile(r"\](?:\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\])?(?:\{[^{}]*\})?")
_FOOTNOTE = re.compile(r"\[\^[^\s\[\]]+\]|\[(?:\d+|\*|#[\w-]*)\]_")
_VARIABLE = re.compile(r"\[[^\[\]]+\]")
_LAST_WORD = re.compile(r"(?:\w+|\S)(?= ?$)")
_WRAP = re.compile(r"\s*[\r\n]\s*")

_Open = tuple[int, str, re.Pattern[str]]  # Where in the sentence, its text, and what closes it.


def markup_of(sentence: Sentence, source: str) -> Markup:
    prose, offsets = sentence.prose, Offsets.unpacked(sentence.runs)
    inlines: list[Inline] = []
    escapes = {"&": "&amp;", "<": "&lt;"} if sentence.syntax is Syntax.XML else {}
    opened = list(_opened_before(source, offsets.starts[0]))

    def close(at: int, start: int, limit: int) -> int:
        """Takes the closing marks from `start` on, and returns where they end."""
        while opened and (found := opened[-1][2].match(source, start, limit)):
            first, before, _ = opened.pop()
            start = found.end()
            # The element around a whole sentence is its block, unless the reader counts it in, as it does a label.
            is_block = (first, at) == (0, len(prose.text)) and start > sentence.span.end and before[0] == "<"
            if first < at and not is_block:
                inlines.insert(0, Inline(Span(first, at), _one_line(before), _one_line(found[0])))
        if (note := _FOOTNOTE.match(source, start, limit)) and (word := _LAST_WORD.search(prose.text, 0, at)):
            span = next((name for name in prose.names if name.overlaps(Span(*word.span()))), Span(*word.span()))
            inlines.insert(0, Inline(span, after=note[0]))
            return close(at, note.end(), limit)
        return start

    done = offsets.starts[0]
    for run, (start, end) in enumerate(zip(offsets.starts, offsets.ends, strict=True)):
        span = Span(offsets.at[run], offsets.at[run + 1])
        while (done := close(span.start, done, start)) < start:
            if found := _OPENING.match(source, done, start):
                opened.append((span.start, found[0], _closing(found)))
            done = found.end() if found else done + 1
        text, written = prose.at(span), source[start:end]
        if not offsets.is_linear(run) and not text.isspace():
            if len(text) == 1 and written.startswith(("\\", "&")) and span not in prose.names:
                escapes[text] = written
            elif not written or any(map(span.overlaps, prose.names)):  # The marks of a <quote> are not written.
                inlines.append(Inline(span, written=_one_line(written)))
        elif text != written and prose.names:  # "&name;" reads as "[name]", which is just as long.
            for found in _VARIABLE.finditer(text):
                if (own := written[slice(*found.span())]) != found[0]:
                    inlines.append(Inline(Span(span.start + found.start(), span.start + found.end()), written=own))
        done = max(done, end)
    close(len(prose.text), done, done + REACH)
    return Markup(
        sorted(inlines, key=lambda each: (each.span.start, -each.span.end, each.written is not None)), escapes
    )


def written(sentence: Sentence, markup: Markup) -> str:
    """The sentence on one line, with its markup."""
    return marked(sentence.prose.text, *markup).text


def _opened_before(source: str, start: int) -> Iterator[_Open]:
    """The opening marks that lead up to the sentence's first word."""
    row: list[re.Match[str]] = []
    for found in _OPENING.finditer(source, max(start - REACH, 0), start):
        row = [*row, found] if row and row[-1].end() == found.start() else [found]
    if row and row[-1].end() == start:
        yield from ((0, found[0], _closing(found)) for found in row)


def _closing(opening: re.Match[str]) -> re.Pattern[str]:
    if opening["tag"]:
        return re.compile(rf"</{re.escape(opening['tag'])}\s*>")
    if opening["delimiter"] or opening["reference"]:
        return re.compile(re.escape(opening["delimiter"] or ">>"))
    return _CLOSING_ROLE if opening["role"] else _CLOSING_BRACKET


def _one_line(text: str) -> str:
    return _WRAP.sub(" ", text)
