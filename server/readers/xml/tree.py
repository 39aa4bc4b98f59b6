"""XML as a tree that keeps source offsets and survives a half-typed file.

Expat stops at the first error and counts bytes, so this scans the syntax itself. It opens nothing and expands no
entity: a reference stays one node, and a declaration is only remembered.
"""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from ...analysis.text import Span
from ..limits import MAX_DEPTH, too_deep

_NAME = r"[^\W\d][\w.:-]{0,200}+"
_MAX_VALUE_CHARS = 500  # Longer values are addresses and data. The ones that matter are compared many times.
# No alternative reads past the next "<", which keeps the scan linear whatever is left unclosed.
_MARKUP = re.compile(
    rf"""<(?P<open>{_NAME})(?P<attributes>(?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+)>
    |</(?P<close>{_NAME})\s*+>
    |&(?P<reference>\#[0-9]{{1,7}}|\#x[0-9a-fA-F]{{1,6}}|{_NAME});
    |(?P<section><!--|<!\[CDATA\[|<\?)
    |(?P<doctype><!DOCTYPE)
    |(?P<broken></?{_NAME}(?:\s++{_NAME}\s*+=\s*+(?:"[^<>"\r\n]*+"?|'[^<>'\r\n]*+'?)?)*+/?>?|<![A-Z][^<>]*+>?|<[/!])""",
    re.VERBOSE,
)
_ATTRIBUTE = re.compile(r"""(?<![\w.:-])([\w.:-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)')""")
_SECTION_ENDS = {"<!--": "-->", "<![CDATA[": "]]>", "<?": "?>"}
_DOCTYPE = re.compile(r"""(?:[^<>\["']++|"[^<"]*+"|'[^<']*+')*+(?P<subset>\[)?>?""")
_DECLARATION = re.compile(
    rf"""\s++|%{_NAME};|<!--.*?-->|<\?.*?\?>
    |<!ENTITY\s++(?P<entity>{_NAME})\s++(?P<value>"[^"]*+"|'[^']*+')\s*+>
    |<![A-Z](?:[^<>"']++|"[^"]*+"|'[^']*+')*+>""",
    re.VERBOSE | re.DOTALL,
)
_LINE_BREAK = re.compile(r"(?:line-?break|lb|br|asciidoc-br)\b")
_SUBSET_END = re.compile(r"\]\s*+>")


class Text(NamedTuple):
    start: int
    end: int
    is_cdata: bool = False


class Reference(NamedTuple):
    start: int
    end: int
    name: str  # "amp", "#160", "product"


class LineBreak(NamedTuple):
    """A processing instruction such as `<?linebreak?>`."""

    start: int
    end: int


class Broken(NamedTuple):
    """A tag that is still being typed."""

    start: int
    end: int


@dataclass(slots=True, eq=False)
class Element:
    name: str
    attributes: dict[str, str]
    start: int
    end: int
    children: list["Node"] = field(default_factory=list)
    closed: bool = False


Node = Element | Text | Reference | LineBreak | Broken


class Tree(NamedTuple):
    top: Element  # Nameless: holds the root element and whatever stands beside it.
    doctype: str
    entities: dict[str, str]  # Declared in the file itself, as written.
    comments: list[Span]
    entity_values: list[Span]


def parse(source: str, until_root: bool = False) -> Tree:
    return _Scanner(source).scan(until_root)


class _Scanner:
    def __init__(self, source: str) -> None:
        self.source = source
        self.stack = [Element("", {}, 0, len(source), closed=True)]
        self.open_names: Counter[str] = Counter()
        self.missing_ends: set[str] = set()
        self.doctype = ""
        self.entities: dict[str, str] = {}
        self.comments: list[Span] = []
        self.entity_values: list[Span] = []

    def scan(self, until_root: bool) -> Tree:
        position = 0
        while match := _MARKUP.search(self.source, position):
            if match.start() > position:
                self._add(Text(position, match.start()))
            position = self._markup(match)
            if until_root and match["open"]:
                break
        if position < len(self.source):
            self._add(Text(position, len(self.source)))
        return Tree(self.stack[0], self.doctype, self.entities, self.comments, self.entity_values)

    def _add(self, node: Node) -> None:
        self.stack[-1].children.append(node)

    def _markup(self, match: re.Match[str]) -> int:
        start, end = match.span()
        if match["open"]:
            self._open(match["open"], match["attributes"], start, end)
        elif match["close"]:
            self._close(match["close"], start, end)
        elif match["reference"]:
            self._add(Reference(start, end, match["reference"]))
        elif match["section"]:
            return self._section(match["section"], start, end)
        elif match["doctype"]:
            return self._doctype(end)
        else:
            self._add(Broken(start, end))
        return end

    def _open(self, name: str, rest: str, start: int, end: int) -> None:
        attributes = {key: (double or single)[:_MAX_VALUE_CHARS] for key, double, single in _ATTRIBUTE.findall(rest)}
        if rest.endswith("/"):
            self._add(Element(name, attributes, start, end, closed=True))
            return
        element = Element(name, attributes, start, len(self.source))
        self._add(element)
        self.stack.append(element)
        self.open_names[name] += 1
        if len(self.stack) > MAX_DEPTH + 1:
            raise too_deep()

    def _close(self, name: str, start: int, end: int) -> None:
        while self.open_names[name]:
            element = self.stack.pop()
            self.open_names[element.name] -= 1
            element.end = start
            if element.name == name:
                element.end, element.closed = end, True
                return

    def _section(self, opener: str, start: int, inside: int) -> int:
        closer = _SECTION_ENDS[opener]
        stop = -1 if closer in self.missing_ends else self.source.find(closer, inside)
        if stop < 0:
            self.missing_ends.add(closer)
            following = self.source.find("<", inside)
            return following if following >= 0 else len(self.source)
        if opener == "<!--":
            self.comments.append(Span(start, stop + len(closer)))
        elif opener == "<![CDATA[":
            self._add(Text(inside, stop, is_cdata=True))
        elif _LINE_BREAK.match(self.source, inside):
            self._add(LineBreak(start, stop + len(closer)))
        return stop + len(closer)

    def _doctype(self, position: int) -> int:
        head = _DOCTYPE.match(self.source, position)
        assert head  # Every part of the pattern is optional.
        position = head.end()
        if self.doctype:  # Only one subset is scanned, since an unclosed one reads to the end of the file.
            return position
        self.doctype = head[0] or " "
        if not head["subset"]:
            return position
        while declaration := _DECLARATION.match(self.source, position):
            position = declaration.end()
            if declaration["entity"]:
                self.entities.setdefault(declaration["entity"], declaration["value"][1:-1])
                self.entity_values.append(Span(declaration.start("value") + 1, declaration.end("value") - 1))
        end = _SUBSET_END.match(self.source, position)
        return end.end() if end else position
