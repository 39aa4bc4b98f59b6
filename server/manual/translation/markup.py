"""Recovers how a sentence is written from the source that its reader stepped over. Nothing is left out."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...analysis.text import Prose, Span
from ...analysis.translation.aligning.pairs import joined
from ...analysis.translation.drafting.marking import Inline, Marked, Markup, marked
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
_WRAP = re.compile(r"(?:[ \t]*\\|[ \t]+\+)?[ \t]*[\r\n][\s>]*")
# What a sentence is marked up in, where its format or syntax is that of a container.
_INLINE_FORMATS = {
    **dict.fromkeys(("markdoc", "notebook", "openapi", "json", "quoted-yaml", "plain-yaml"), "markdown"),
    **dict.fromkeys(("xml", "writerside", "confluence"), "html"),
    "word": "text",
}
_SPACE = re.compile(r"\s+")
_UNSEEN = "\xad\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2066\u2067\u2068\u2069"


class Written(NamedTuple):
    """A sentence, or several in a row."""

    prose: Prose
    markup: Markup
    extent: Span  # In the source, with the marks at both ends.

    @property
    def marked(self) -> Marked:
        return marked(self.prose.text, self.markup)


class _Open(NamedTuple):
    at: int  # In the sentence.
    start: int  # In the source.
    text: str
    closer: re.Pattern[str]


def in_page(sentences: Sequence[Sentence], source: str, format: str | None = None) -> Written:
    """On one line, as the tools that take messages from a page give them."""
    prose, (inlines, spellings, *_), extent = as_written(sentences, source)
    syntax = sentences[0].syntax
    inlines = [
        Inline(span, _one_line(before), _one_line(after), written and _one_line(written))
        for span, before, after, written in inlines
    ]
    spellings = {at: own for at, own in spellings.items() if not (prose.text[at] == " " and _WRAP.search(own))}
    format = format or (None if syntax in (None, Syntax.VALUE) else str(syntax))
    return Written(prose, Markup(inlines, spellings, _INLINE_FORMATS.get(format or "", format)), extent)


def as_written(sentences: Sequence[Sentence], source: str, bounds: Span | None = None) -> Written:
    """With `bounds`, everything between them belongs to the sentences."""
    prose, starts = joined([sentence.prose for sentence in sentences])
    runs = list(_runs(sentences, starts, source))
    reading = _Reading(prose, source, runs[0][1].start, bounds)
    for span, own in runs:
        reading.run(span, own)
    return reading.finish(sentences[-1].span.end)


def _runs(sentences: Sequence[Sentence], starts: list[int], source: str) -> Iterator[tuple[Span, Span]]:
    """Each part of the text, with its source. The space between two sentences is one."""
    length, done = 0, 0
    for sentence, at in zip(sentences, starts, strict=True):
        offsets = Offsets.unpacked(sentence.runs)
        if at > length:
            space = _SPACE.search(source, done, max(done, offsets.starts[0]))
            yield Span(length, at), Span(*space.span()) if space else Span(done, done)
        for run, own in enumerate(zip(offsets.starts, offsets.ends, strict=True)):
            yield Span(at + offsets.at[run], at + offsets.at[run + 1]), Span(*own)
        length, done = at + len(sentence.prose.text), max(done, offsets.ends[-1])


class _Reading:
    def __init__(self, prose: Prose, source: str, first: int, bounds: Span | None) -> None:
        self._prose, self._source, self._bounds = prose, source, bounds
        self._inlines: list[Inline] = []  # The outermost last.
        self._spellings: dict[int, str] = {}
        self._first = self._start = self._done = first
        self._opened = [each for each in _opened_before(source, first) if not bounds or each.start >= bounds.start]
        self._before = Span(0, 1)  # What the next loose mark follows: a letter, or the inline that has just closed.

    def run(self, span: Span, own: Span) -> None:
        prose = self._prose
        self._markup_until(span.start, own.start)
        # An image's description is a sentence of its own, whose source has been taken with the image.
        text, written = prose.at(span), self._source[slice(*own)] if own.start >= self._done else ""
        if len(text) == len(written):
            pairs = enumerate(zip(text, written, strict=True), span.start)
            self._spellings |= {at: spelling for at, (letter, spelling) in pairs if letter != spelling}
            for found in _VARIABLE.finditer(text) if text != written and prose.names else ():
                if (name := written[slice(*found.span())]) != found[0]:  # "&name;" reads as "[name]", just as long.
                    self._inlines.append(
                        Inline(Span(span.start + found.start(), span.start + found.end()), written=name)
                    )
        elif not text.isspace() and (not written or self._is_name(span, written)):  # A <quote> writes no marks.
            self._inlines.append(Inline(span, written=written))
        else:
            self._spellings |= dict.fromkeys(range(*span), "") | {span.start: written}
        self._done, self._before = max(self._done, own.end), Span(span.end - 1, span.end)
        if self._inlines and self._inlines[-1].span.end == span.end:
            self._before = self._inlines[-1].span

    def _is_name(self, span: Span, written: str) -> bool:
        is_letter = span.end - span.start == 1 and span not in self._prose.names  # An escape, or a letter's accent.
        return not is_letter and any(map(span.overlaps, self._prose.names))

    def finish(self, counted_end: int) -> Written:
        """`counted_end` is where the reader ends the sentence."""
        source, length, whole = self._source, len(self._prose.text), Span(0, len(self._prose.text))
        limit = self._bounds.end if self._bounds else min(self._done + REACH, len(source))
        while self._done < limit:
            # The element around a whole sentence is its block, unless the reader counts it in, as it does a label.
            is_block = all(each.start < self._first and each.text[0] == "<" for each in self._opened)
            may_close = bool(self._bounds) or not is_block or self._done < counted_end
            if not (may_close and self._close(length, limit) or self._footnote(length, limit)):
                if not self._bounds and source[self._done] not in _UNSEEN:
                    break
                self._loose(length, self._done + 1)
        for each in reversed(self._opened):
            if each.start >= self._first:
                self._inlines.append(Inline(Span(min(each.at, length - 1), length), before=each.text))
        start = self._bounds.start if self._bounds else self._start
        while not self._bounds and start and source[start - 1] in _UNSEEN:
            start -= 1
        if start < self._start:
            self._inlines.append(Inline(whole, before=source[start : self._start]))
        self._inlines.reverse()  # Of two around the same words, the outer one comes first.
        self._inlines.sort(key=lambda each: (each.span.start, -each.span.end))
        return Written(self._prose, Markup(self._inlines, self._spellings), Span(start, self._done))

    def _markup_until(self, at: int, limit: int) -> None:
        while self._done < limit:
            if self._close(at, limit) or self._footnote(at, limit):
                continue
            if found := _OPENING.match(self._source, self._done, limit):
                self._opened.append(_Open(at, self._done, found[0], _closing(found)))
                self._done = found.end()
            else:
                self._loose(at, self._done + 1)

    def _close(self, at: int, limit: int) -> bool:
        follows_space = self._prose.text[at - 1 : at] == " "
        for depth, each in reversed(list(enumerate(self._opened))):
            found = each.closer.match(self._source, self._done, limit)
            is_delimiter = found is not None and found[0][0] not in "<]>"
            if found is None or (is_delimiter and (follows_space or each.at == at)):
                continue
            inner, self._opened = self._opened[depth + 1 :], self._opened[:depth]
            if each.at == at:  # Nothing stands in it, as in an anchor.
                self._done = each.start
                self._loose(at, found.end())
                return True
            for unclosed in reversed(inner):  # Such as a <br>.
                is_last = unclosed.at == at
                span = self._before if is_last else Span(unclosed.at, at)
                self._inlines.append(Inline(span, after=unclosed.text) if is_last else Inline(span, unclosed.text))
            self._before, self._done, self._start = Span(each.at, at), found.end(), min(self._start, each.start)
            self._inlines.append(Inline(self._before, each.text, found[0]))
            return True
        return False

    def _footnote(self, at: int, limit: int) -> bool:
        if found := _FOOTNOTE.match(self._source, self._done, limit):
            self._loose(at, found.end(), is_whole=True)
        return bool(found)

    def _loose(self, at: int, end: int, *, is_whole: bool = False) -> None:
        """Source that is neither text nor a pair of marks stays beside what it follows."""
        text, self._done = self._source[self._done : end], end
        last = self._inlines[-1] if self._inlines else None
        if self._opened and self._opened[-1].at == at:
            self._opened[-1] = self._opened[-1]._replace(text=self._opened[-1].text + text)
        elif last and last.is_loose and last.after and last.span == self._before and not is_whole:
            self._inlines[-1] = last._replace(after=last.after + text)
        else:
            self._inlines.append(Inline(self._before, after=text))


def _opened_before(source: str, start: int) -> Iterator[_Open]:
    """The opening marks that lead up to the sentence's first word."""
    row: list[re.Match[str]] = []
    for found in _OPENING.finditer(source, max(start - REACH, 0), start):
        row = [*row, found] if row and row[-1].end() == found.start() else [found]
    if row and row[-1].end() == start:
        yield from (_Open(0, found.start(), found[0], _closing(found)) for found in row)


def _closing(opening: re.Match[str]) -> re.Pattern[str]:
    if opening["tag"]:
        return re.compile(rf"</{re.escape(opening['tag'])}\s*>")
    if opening["delimiter"] or opening["reference"]:
        return re.compile(re.escape(opening["delimiter"] or ">>"))
    return _CLOSING_ROLE if opening["role"] else _CLOSING_BRACKET


def _one_line(text: str) -> str:
    return _WRAP.sub(" ", text)
