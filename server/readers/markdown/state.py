"""markdown-it's block state, with what our block rules need to know about a line and its surroundings."""

import re
from typing import Literal, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.token import Token

from ...analysis.text import Kind, Span
from ..limits import MAX_DEPTH, too_deep
from ..prose.doubts import Doubt
from ..prose.outline import Frame, List
from .page import Page

CODE_INDENT = 4
_ITEM = re.compile(r"(?:[-*+]|\d{1,9}[.)])[ \t]")
_NOT_CODE = re.compile(r"[A-Z][a-z]*,? [A-Za-z`*\[]|</?[A-Za-z]|[-*+] |\d+\. |[!*\[|`]|\?\?\?|=== |:::|\{[{%]")


class OpenDirective(NamedTuple):
    fence: str
    name: str
    doubt: Doubt | None
    variant: str


class State(StateBlock):
    """Rules write to the builder as they match, so the elements that are open can decide what is code."""

    def __init__(self, page: Page, parser: MarkdownIt) -> None:
        super().__init__(page.text, parser, {}, [])
        self.page = page
        self.kinds = [Kind.PARAGRAPH]  # Of the containers around the line.
        self.directives: list[OpenDirective] = []  # Those that hold prose.
        self.templates: list[str] = []  # The open shortcodes and template tags.
        self.tab = ""  # The open tab that a heading began, as in Microsoft Learn.
        self._lists: list[List] = []
        self._items: list[Frame] = []

    def push(self, ttype: str, tag: str, nesting: Literal[-1, 0, 1]) -> Token:
        if ttype in ("list_item_open", "blockquote_open"):
            self.enter(Kind.LIST_ITEM if tag == "li" else self.kinds[-1])
        elif ttype in ("list_item_close", "blockquote_close"):
            self.kinds.pop()
        self._follow_lists(ttype)
        token = super().push(ttype, tag, nesting)
        self.tokens.clear()
        return token

    def _follow_lists(self, ttype: str) -> None:
        outline = self.page.builder.outline
        if ttype.endswith("_list_open"):
            self._lists.append(outline.new_list(ttype == "ordered_list_open"))
        elif ttype.endswith("_list_close"):
            self._lists.pop()
        elif ttype == "list_item_open":
            self._items.append(self._lists[-1].next_item())
            outline.enter(self._items[-1])
        elif ttype == "list_item_close":
            outline.leave(self._items.pop())
        elif ttype == "hr":
            self.switch_tab("")

    def switch_tab(self, label: str) -> None:
        self.page.builder.outline.leave(self.tab)
        self.page.builder.outline.enter(label)
        self.tab = label

    def enter(self, kind: Kind) -> None:
        if len(self.kinds) > MAX_DEPTH:
            raise too_deep()
        self.kinds.append(kind)

    def skip_code(self, first: int, end: int) -> None:
        self.page.builder.code(self.src[self.bMarks[first] : self.bMarks[end]])
        self.line = end

    def is_code_block(self, line: int) -> bool:
        if self.sCount[line] - self.blkIndent < CODE_INDENT or self.page.is_mdx or self.page.is_markdoc:
            return False
        if "row" in self.templates:  # Microsoft Learn's, whose columns are indented.
            return False
        blocks = self.page.elements.blocks()
        if any(not name.islower() for name in blocks):
            return False
        if not blocks and not self.templates and not self.directives:
            return True
        # Writers indent what is inside a tag, whatever CommonMark makes of it.
        return self.isEmpty(line - 1) and not self.match(_NOT_CODE, line)

    def start(self, line: int) -> int:
        return self.bMarks[line] + self.tShift[line]

    def span(self, line: int) -> Span:
        return Span(min(self.start(line), self.eMarks[line]), self.eMarks[line])

    def match(self, pattern: re.Pattern[str], line: int) -> re.Match[str] | None:
        return pattern.match(self.src, self.bMarks[line] + self.tShift[line], self.eMarks[line])

    def line_of(self, index: int, line: int) -> int:
        """The line, from `line` on, that holds the index."""
        while line < self.lineMax - 1 and self.eMarks[line] < index:
            line += 1
        return line

    def next_blank(self, line: int, end: int) -> int:
        while line < end and not self.isEmpty(line):
            line += 1
        return line

    def is_interrupted(self, line: int, end: int) -> bool:
        """Whether the line starts a block that ends the paragraph before it."""
        if self.sCount[line] < self.blkIndent and self.match(_ITEM, line):
            return True  # markdown-it would miss the next item of a list that is indented inside a tag.
        parent, self.parentType = self.parentType, "paragraph"
        interrupted = any(rule(self, line, end, True) for rule in self.md.block.ruler.getRules("paragraph"))
        self.parentType = parent
        return interrupted
