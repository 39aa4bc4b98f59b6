"""markdown-it's block parser, with our rules among its own."""

from collections.abc import Callable
from functools import cache
from typing import cast

from markdown_it import MarkdownIt
from markdown_it.parser_block import RuleFuncBlockType

from ...analysis.text import Kind
from ..limits import MAX_DEPTH
from ..scanning.front_matter import read_front_matter
from . import extensions, fences, learn, paragraphs, ruled
from .page import Page
from .state import State

_ENDS_ANY = ["paragraph", "reference", "blockquote", "list"]
_ENDS_TEXT = ["paragraph", "reference", "blockquote"]


def parse_blocks(page: Page, kind: Kind = Kind.PARAGRAPH) -> None:
    state = State(page, _parser())
    state.kinds = [kind]
    first = min(fences.front_matter_lines(page.text), state.lineMax)
    read_front_matter(page.builder, page.offset(0), page.offset(state.bMarks[first]))
    state.md.block.tokenize(state, first, state.lineMax)


@cache
def _parser() -> MarkdownIt:
    # The state enforces the depth limit with a message, before the parser's own would cut the file short.
    parser = MarkdownIt("commonmark", {"maxNesting": 3 * MAX_DEPTH}).disable(
        ["code", "fence", "html_block", "heading", "lheading"]
    )

    def add(rule: Callable[[State, int, int, bool], bool], before: str, ends: list[str]) -> None:
        parser.block.ruler.before(before, f"our_{rule.__name__}", cast(RuleFuncBlockType, rule), {"alt": ends})

    add(learn.block, "blockquote", _ENDS_ANY)
    add(fences.indented, "blockquote", [])
    add(fences.fence, "blockquote", _ENDS_ANY)
    add(fences.math, "blockquote", _ENDS_TEXT)
    add(extensions.not_prose, "blockquote", _ENDS_TEXT)
    add(ruled.grid_table, "blockquote", ["paragraph"])
    add(fences.metadata, "hr", [])
    add(ruled.simple_table, "hr", [])
    add(extensions.statement, "reference", [])
    add(extensions.glossary_entry, "reference", [])
    add(extensions.container, "reference", _ENDS_TEXT)
    add(extensions.tags, "reference", _ENDS_TEXT)
    add(paragraphs.heading, "reference", _ENDS_TEXT)
    add(paragraphs.table, "reference", ["paragraph", "reference"])
    add(paragraphs.paragraph, "paragraph", [])
    return parser
