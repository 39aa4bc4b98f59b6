"""What block and inline rules share while one file is read."""

import re
from bisect import bisect_left

from markdown_it.common.utils import normalizeReference

from ...analysis.text import Span
from ..document import Syntax
from ..prose.builder import Builder
from ..prose.doubts import Doubt
from ..scanning.elements import KNOWN, Elements
from ..scanning.lookahead import Lookahead, Tag

ESM = re.compile(
    r"""import\s+(?:['"]|(?:type\s+)?(?:[\w$]+\s*,\s*)?(?:\{|\*\s+as\s|[\w$]+\s+from\s+['"]))"""
    r"|export\s+(?:(?:const|let|var)\s+[\w$]+\s*=|default\s+[\w({\[]|(?:async\s+)?function\b|class\s+[A-Z]|[{*])"
)
_FENCE_OR_ESM = re.compile(rf"^(?:[ \t]*+(```|~~~)|{ESM.pattern})", re.MULTILINE)
_DEFINITION = re.compile(r"\[([^\[\]\n]{1,200})\]:(?=[ \t]{0,20}<?([^\s<>]{0,500}))")
_CLOSING = re.compile(
    r"</([A-Za-z][\w.:-]{0,80})|\{\{[<%]\s{0,9}/\s{0,9}([\w./-]{1,80})|\{%-?\s{0,9}(?:end_?|/)([\w-]{1,80}(?<!-))"
)


class Page:
    def __init__(self, source: str, format: str, builder: Builder | None = None, start: int = 0) -> None:
        """With a builder, the source is the part of the builder's that begins at `start`."""
        self._start = start
        self.text = source.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")  # What the parser sees.
        self._dropped = [match.start() - count for count, match in enumerate(re.finditer("\r\n", source))]
        self.is_mdx = format == "mdx"
        self.has_scripts = self.is_mdx or (builder is None and _has_esm(self.text))
        self.is_markdoc, self.is_notebook = format == "markdoc", format == "notebook"
        self.builder = builder or Builder(source, Syntax.MDX if self.has_scripts else Syntax.MARKDOWN)
        self.elements = Elements(self.builder)
        self.lookahead = Lookahead(len(source))
        self.labels = {normalizeReference(match[1]): match[2] for match in _DEFINITION.finditer(self.text)}
        # The components, shortcodes and template tags that have an end tag somewhere.
        self.paired = {match[match.lastindex or 0] for match in _CLOSING.finditer(self.text)}
        self._unknown: dict[str, list[Doubt]] = {}  # The open containers that we do not know, by name.
        self._variants: dict[str, list[str]] = {}  # The labels of the open tabs and conditions, by their tag's name.

    def open_unknown(self, name: str, start: int) -> None:
        self._unknown.setdefault(name, []).append(self.builder.unknown(start))

    def open_variant(self, name: str, label: str) -> None:
        self._variants.setdefault(name, []).append(label)
        self.builder.outline.enter(label)

    def close_variant(self, name: str) -> None:
        if self._variants.get(name):
            self.builder.outline.leave(self._variants[name].pop())

    def open_branch(self, label: str) -> None:
        """An "else" or an "elif" takes the place of the condition before it."""
        if self._variants.get("if"):
            self.close_variant("if")
            self.open_variant("if", label)

    def close_container(self, name: str, end: int) -> None:
        self.close_variant(name)
        if self._unknown.get(name):
            self._unknown[name].pop().end = end

    def span(self, start: int, end: int) -> Span:
        return Span(self.offset(start), self.offset(end))

    def offset(self, index: int) -> int:
        """The source offset of an index in `text`."""
        return self._start + index + (bisect_left(self._dropped, index) if self._dropped else 0)

    def html_name(self, tag: Tag) -> str | None:
        """The element's name if the tag is HTML, and not a component or a placeholder."""
        name = tag.name.lower()
        is_html_case = tag.name == name or (tag.name.isupper() and not self.has_scripts) or name in ("kbd", "code")
        return name if is_html_case and name in KNOWN else None

    def is_component(self, tag: Tag) -> bool:
        """As opposed to a placeholder such as `<your name>`."""
        has_values = any(value is not None for value in tag.attributes.values())
        return tag.is_closing or tag.is_empty or tag.name in self.paired or has_values or not tag.name or self.is_mdx


def _has_esm(text: str) -> bool:
    in_fence = False
    for match in _FENCE_OR_ESM.finditer(text):
        if match[1]:
            in_fence = not in_fence
        elif not in_fence:
            return True
    return False
