"""HTML, on the standard library's parser."""

import re
from collections.abc import Callable
from html.parser import HTMLParser

from ..analysis.text import Edit, Kind
from .document import Document, Sentence, Syntax
from .prose.builder import VARIABLE, Builder
from .scanning import word
from .scanning.elements import KNOWN, Elements
from .scanning.entities import add_entity
from .scanning.front_matter import read_front_matter
from .scanning.lookahead import Lookahead
from .scanning.templates import is_branch
from .sniffing import is_confluence
from .switches import inline_comment

_OPENER = re.compile(r"<(?:!--|!\[CDATA\[|[!?%]|/?([A-Za-z][\w:.-]{0,80})|/)")
_CLOSERS = {"<!--": "-->", "<![CDATA[": "]]>", "<%": "%>"}
_RAW_ENDS = {name: re.compile(rf"</{name}\s*>", re.IGNORECASE) for name in ("script", "style", "textarea", "xmp")}
_HALF_TYPED = re.compile(r"[ \t]*+(?:[<\r\n]|$|[\w-]++\s*+[=<])")
_REST_OF_TAG = re.compile(r"[^<>\r\n]*>?")
_IN_TEXT = re.compile(
    r"&#?\w{1,32};?|\{\{[^{}]{0,300}\}\}|\{%[^{}]{0,300}%\}|\{#[^{}]{0,300}#\}|\[%=[\w. -]{1,100}%\]|\0+"
)
_REST_OF_BRANCH = re.compile(r"(?:[^{]|\{\{)*+")
_WEB_PAGE = re.compile(r"<!doctype html>|<script[\s>]", re.IGNORECASE)  # It may quote Confluence's markup in a script.
_MAX_FALLBACK_CHARS = 2000
_FRONT_MATTER = re.compile(r"---[ \t]*[\r\n].{0,5000}?[\r\n]---", re.DOTALL)


def read(source: str, format: str) -> Document:
    if is_confluence(source) and not _WEB_PAGE.search(source):
        from . import xml

        return xml.read(source, "confluence")
    builder = Builder(source, Syntax.XML)
    _Parser(builder).read(_repaired(source, builder))
    return builder.finish(format)


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    # A comment in a title would show in the browser's tab.
    in_title = source[max(sentence.span.start - 200, 0) : sentence.span.start].rstrip().lower().endswith("<title>")
    return None if in_title else inline_comment(sentence, switch)


def _repaired(source: str, builder: Builder) -> str:
    """A copy of the same length in which NUL stands for comments, scripts and half-typed tags.

    The parser would let any of them that is unclosed swallow the rest of the file, and take quadratic time over it.
    """
    lookahead, size = Lookahead(len(source)), len(source)
    front_matter = _FRONT_MATTER.match(source)
    done = index = front_matter.end() if front_matter else 0
    read_front_matter(builder, 0, done)
    pieces = [_blanked(source[:done])]
    while match := _OPENER.search(source, index):
        start, name = match.start(), (match[1] or "").lower()
        tag = lookahead.tag(source, start, size) if name else None
        if tag and (name not in _RAW_ENDS or tag.is_closing or tag.is_empty):
            index = tag.end
            continue
        if tag:
            end = lookahead.after(source, _RAW_ENDS[name], tag.end, size) or lookahead.after(
                source, "\n\n", start, size
            )
        elif fallback := word.FALLBACK.match(source, start):
            end = lookahead.after(source, word.FALLBACK_END, start, min(size, start + _MAX_FALLBACK_CHARS))
            end = end or fallback.end()
        elif not name:
            closer = "?>" if source.startswith(("<?php", "<?="), start) else _CLOSERS.get(match[0], ">")
            end = lookahead.after_pair(source, match[0], closer, start + 2, size)
            if end and match[0] == "<!--":
                builder.comment(source[start + 4 : end - 3], start, end)
        elif name not in KNOWN or not _HALF_TYPED.match(source, match.end()):
            pieces += [source[done:start], "\1"]  # A less-than sign in the text.
            done = index = start + 1
            continue
        else:
            end = None
        rest = _REST_OF_TAG.match(source, match.end())
        index = end or (rest.end() if rest else match.end())
        pieces += [source[done:start], _blanked(source[start:index])]
        done = index
    return "".join(pieces) + source[done:]


def _blanked(text: str) -> str:
    return "\0" * len(text)


class _Parser(HTMLParser):
    """The parser tells where each event starts, so an event is handled when the next one shows where it ends.

    Names have two underscores, because patch releases of Python add private ones to the base, such as `_pending`.
    """

    def __init__(self, builder: Builder) -> None:
        super().__init__(convert_charrefs=True)
        self.__builder = builder
        self.__elements = Elements(builder)
        self.__line_starts: list[int] = []
        self.__html = ""
        self.__start = 0
        self.__pending: Callable[[int, int], None] | None = None

    def read(self, html: str) -> None:
        self.__html = html
        self.__line_starts = [0, *(match.end() for match in re.finditer("\n", html))]
        self.__elements.begin(Kind.PARAGRAPH)
        # The parser would decode references itself, and fail on a number with thousands of digits.
        self.feed(html.replace("&", "_"))
        self.close()
        if self.__pending:
            self.__pending(self.__start, len(html))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.__event(lambda start, end: self.__elements.open(tag, dict(attrs), start, end, is_empty=False))

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.__event(lambda start, end: self.__elements.open(tag, dict(attrs), start, end, is_empty=True))

    def handle_endtag(self, tag: str) -> None:
        self.__event(lambda start, end: self.__elements.close(tag, start, end))

    def handle_data(self, data: str) -> None:
        self.__event(self.__text)

    def handle_comment(self, data: str) -> None:
        self.__event(None)

    def __event(self, handler: Callable[[int, int], None] | None) -> None:
        line, column = self.getpos()
        offset = self.__line_starts[line - 1] + column
        if self.__pending:
            self.__pending(self.__start, offset)
        self.__start, self.__pending = offset, handler

    def __text(self, start: int, end: int) -> None:
        if self.__elements.is_hidden:
            return
        start = self.__elements.text_start(start, end)
        builder, position = self.__builder, start
        while match := _IN_TEXT.search(self.__html, position, end):
            builder.text(start, match.start())
            start = position = match.end()
            if match[0][0] == "&":
                start = add_entity(builder, match[0], *match.span())
            elif builder.source.startswith(("{{", "[%=", "<?=", "<?php echo", "<%="), match.start()):
                builder.name(VARIABLE, *match.span())
            elif is_branch(match[0]) and builder.is_between_sentences:
                builder.line_break(*match.span())
            elif not word.FALLBACK.match(builder.source, match.start()):
                builder.dropped(match.start())
                if is_branch(match[0]) and (rest := _REST_OF_BRANCH.match(self.__html, start, end)):
                    start = position = rest.end()  # The sentence is read with its first alternative.
        builder.text(start, end)
