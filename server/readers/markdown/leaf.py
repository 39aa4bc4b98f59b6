"""The text of one paragraph, heading or cell, from inline tokens to the builder."""

import re
from bisect import bisect_right
from html import unescape
from itertools import accumulate

from markdown_it.token import Token

from ...analysis.text import Kind, Span
from ..html import add_entity
from ..limits import MAX_PARAGRAPH_MARKS
from ..prose.builder import IMAGE, UNNAMED, VARIABLE
from ..prose.passage import Passage
from .constructs import Construct, Role
from .inline import parse_inline
from .page import Page

_MARKS = "*_[`<{&\\$~\n"
_PROSE_ROLES = frozenset(("ref", "doc", "term", "numref", "any", "download", "abbr", "emphasis", "dfn"))
_TITLED = re.compile(r"(.*?\S)\s*(?:<[^<>]*>|\([^()]*\))", re.DOTALL)
_LANGUAGE_MARK = re.compile(r"^#!\w+ ")


def read_leaf(page: Page, lines: list[Span], kind: Kind, anchor: int = -1) -> None:
    """`lines` are the parts of `page.text` that hold the text, without indentation and container marks."""
    page.elements.begin(kind, page.offset(anchor) if anchor >= 0 else -1)
    _Leaf(page, lines).read()


def add_tag(page: Page, construct: Construct, start: int, end: int) -> None:
    tag = construct.tag
    if tag and tag.is_closing:
        page.elements.close(construct.text, start, end)
    elif tag:
        page.elements.open(construct.text, tag.attributes, start, end, tag.is_empty)


class _Leaf:
    def __init__(self, page: Page, lines: list[Span]) -> None:
        self.page, self.builder, self.lines = page, page.builder, lines
        self.content = "\n".join(page.text[start:end] for start, end in lines)
        self.at = list(accumulate((end - start + 1 for start, end in lines), initial=0))
        self.bold: list[tuple[tuple[Passage, int], int]] = []
        self.italic: list[tuple[Passage, int]] = []
        self.branches: list[tuple[tuple[Passage, int], int, bool]] = []  # Open tags, and whether each has an "else".

    def read(self) -> None:
        if sum(map(self.content.count, _MARKS)) > MAX_PARAGRAPH_MARKS:
            message = f"skipped a paragraph with more than the limit of {MAX_PARAGRAPH_MARKS:,} markup characters"
            self.builder.problem(self._offset(0), message)
            return
        done = 0
        for token in parse_inline(self.page, self.content):
            start, end = token.map or (done, done)
            self._text(done, start)
            if token.type == "construct":
                self._construct(token.meta["construct"], start, end)
            elif not self.page.elements.is_hidden:
                self._token(token, start, end)
            done = end
        self._text(done, len(self.content))

    def _offset(self, index: int) -> int:
        line = bisect_right(self.at, index, 0, len(self.lines)) - 1
        return self.page.offset(self.lines[line].start + index - self.at[line])

    def _text(self, start: int, end: int) -> None:
        """Text within one line."""
        if start < end and not self.page.elements.is_hidden:
            offset = self._offset(start)
            self.builder.text(offset, offset + end - start)

    def _token(self, token: Token, first: int, last: int) -> None:
        builder, start, end = self.builder, self._offset(first), self._offset(last)
        match token.type:
            case "wrap" if self.content.endswith(("  ", "\\"), 0, first):
                builder.line_break(start, end)
            case "wrap":
                builder.wrap(start, end)
            case "code_inline":
                builder.name(_LANGUAGE_MARK.sub("", token.content), start, end)
            case "name":
                builder.name(token.meta["match"][1], start, end)
            case "image":
                builder.name(token.meta.get("text", IMAGE), start, end)
            case "escape":
                builder.literal(self.content[last - 1], start, end)
            case "entity":
                builder.text(add_entity(builder, self.content[first:last], start, end), end)
            case "role":
                self._role(token.meta["match"], start, end)
            case "link_close" if self.content[first:last] in ("]", "][]"):
                builder.fixed(self._offset(token.meta["label_start"]), start)  # The text is the link's label too.
            case "em_open":
                self.italic.append(builder.mark())
            case "em_close" if self.italic:
                builder.emphasis(self.italic.pop())
            case "strong_open":
                self.bold.append((builder.mark(), start - 1))
            case "strong_close" if self.bold:
                builder.bold(*self.bold.pop(), end + 1)

    def _role(self, role: re.Match[str], start: int, end: int) -> None:
        titled = _TITLED.fullmatch(role[3])
        if role[1] in _PROSE_ROLES and (titled or role[1] in ("term", "emphasis", "dfn", "abbr")):
            index = role.start(3)
            if role[1] == "term" and not titled:
                self.builder.fixed(start, end)
            for line in (titled[1] if titled else role[3]).split("\n"):
                if index > role.start(3):
                    self.builder.space(self._offset(index - 1), self._offset(index))
                self._text(index, index + len(line))
                index += len(line) + 1
        else:
            is_target = role[1] in _PROSE_ROLES
            self.builder.name(UNNAMED if is_target else titled[1] if titled and "<" in role[3] else role[3], start, end)

    def _construct(self, construct: Construct, first: int, last: int) -> None:
        builder, start, end = self.builder, self._offset(first), self._offset(last)
        if construct.role is Role.COMMENT:
            builder.comment(construct.text, start, end)
        elif construct.role is Role.ELEMENT:
            add_tag(self.page, construct, start, end)
        elif construct.role is Role.CLOSE:
            self._close(construct, last, start, end)
        elif self.page.elements.is_hidden:
            return
        elif construct.role is Role.NAME:
            builder.name(unescape(construct.text[:1000]) or VARIABLE, start, end)
        elif construct.role is Role.SPACE:
            builder.space(end, end)
        elif construct.role is Role.LISTING:
            builder.listing(start, end)
        elif construct.role is Role.OPEN:
            if self.content.endswith(("\n", ">"), 0, first):
                builder.line_break(start, start)
            self.branches.append((builder.mark(), start, False))
        elif construct.role is Role.ELSE:
            if self.content[max(first - 9, 0) : first].rstrip().endswith((".", "!", "?", ":")) or not self.branches:
                builder.line_break(start, end)
            else:
                builder.literal("/", start, end)
                self.branches[-1] = (*self.branches[-1][:2], True)

    def _close(self, construct: Construct, last: int, start: int, end: int) -> None:
        if self.branches:
            mark, opened, has_else = self.branches.pop()
            if has_else:
                self.builder.label(mark, opened, end)  # Alternatives inside a sentence fill one place in it.
        else:
            self.page.elements.leave(construct.text)
        if self.content.startswith(("\n<", "<"), last):
            self.builder.line_break(start, end)
