"""Sections, paragraphs, lists and delimited blocks."""

import re
from bisect import bisect_right
from collections import defaultdict

from ...analysis.text import Kind
from ..limits import MAX_DEPTH, too_deep
from ..prose.builder import Builder
from ..prose.outline import Frame, List
from ..scanning.code import read_code
from ..scanning.front_matter import KINDS
from ..scanning.values import read_reused, read_value
from .attributes import parse_attributes
from .inline import read_image_description, read_inline
from .preprocessor import Line
from .tables import Cell, cells_of

_DELIMITER = re.compile(r"--|-{4,}|\.{4,}|={4,}|\*{4,}|_{4,}|\+{4,}|/{4,}|~{4,}|[|,:!]={3,}|(```)(?!`)[^`]*")
_VERBATIM = ("----", "....", "++++", "////", "```")
_VERBATIM_STYLES = frozenset(
    {"source", "listing", "literal", "pass", "comment", "stem", "latexmath", "asciimath"}
    | {"plantuml", "ditaa", "graphviz", "mermaid", "d2", "svgbob", "blockdiag"}
)
_PROSE_STYLES = frozenset({"normal", "note", "tip", "important", "warning", "caution", "quote", "verse"})
_COMMENT = re.compile(r"//(?!/)")
_ATTRIBUTE_LIST = re.compile(r"\[(|[\w.#%{,\"'].*|\[[^\[\]]*+\])\]")
_ATTRIBUTE_ENTRY = re.compile(r":!?(\w[\w-]*+)!?:(?:\s.*)?")
_ATTRIBUTE_KINDS = {"description": KINDS["description"], "doctitle": Kind.HEADING, "navtitle": Kind.HEADING}
_NOT_SHOWN = re.compile(r"keywords|tags|author|copyright|revremark|^page-|opts|options|args")  # Attributes for tools.
_INCLUDE = re.compile(r"include::([^\[]++)\[")
_MACRO = re.compile(r"\w[\w-]*+::(?!\s)[^\[]*+\[.*\]")
_RULE = re.compile(r"'{3,}|<{3,}|([-*_])( ?)\1\2\1")
_HEADING = re.compile(r"(={1,6}|#{1,6})\s++(?=\S)")
_UNDERLINE = re.compile(r"([=~^+-])\1+")
_TITLE = re.compile(r"\.(?=\.?[^\s.])")
_ADMONITION = re.compile(r"(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):\s+")
_QUOTE = re.compile(r">(?: ?>)*+(?: |$)")
_ITEM = re.compile(
    r"\s*+(?:-|\*{1,5}|•|\.{1,5}|\d{1,9}\.|(?P<letter>[a-zA-Z]\.)|[ivxIVX]{1,9}\)|<(?:\d{1,3}|\.)>)\s++(?:\[[ x*]\] )?"
)
_TERM_END = re.compile(r"(?<=[^:;])(?::{2,4}|;;)(?:\s|$)")
_STOPS = (".", ":", "!", "?")
_MAX_AUTHOR_WORDS = 3  # A longer line under the document's title that ends in a full stop is a sentence.


class Blocks:
    def __init__(self, builder: Builder, lines: list[Line], kind: Kind, depth: int, has_tabs: bool = False) -> None:
        if depth > MAX_DEPTH:
            raise too_deep()
        self.builder, self.lines, self.kind, self.depth = builder, lines, kind, depth
        self.index = 0
        self.attributes: dict[str, str] = {}  # For the next block.
        self.item: Kind | None = None  # The kind of the list item that the next block may join.
        self.is_attached = False  # Whether it does.
        self.has_tabs = has_tabs  # Each term is then a tab's label.
        self.lists: list[tuple[str, List, Frame]] = []  # The open ones, each with its marker and its last item.
        self.follows_blank = False
        self.has_hard_breaks = False
        self.delimiters: defaultdict[str, list[int]] = defaultdict(list)
        for index, line in enumerate(lines):
            if match := _DELIMITER.fullmatch(line.text):
                self.delimiters[match[1] or line.text].append(index)

    def read(self) -> None:
        while self.index < len(self.lines):
            line = self.lines[self.index]
            self.index += 1
            if not line.text:
                self.follows_blank = True
            elif not self._metadata(line):
                self._block(line)
        self._close_lists()

    def _open_item(self, marker: str, term: str = "") -> None:
        """A marker that is new starts a list inside the last item, and one seen before goes back to its list."""
        style = "1" if marker[0].isdigit() or marker[0] == "<" else "a" if marker[0].isalpha() else marker
        depth = next((depth for depth, each in enumerate(self.lists) if each[0] == style), len(self.lists))
        outline = self.builder.outline
        series = self.lists[depth][1] if depth < len(self.lists) else outline.new_list(style[0] in "1a.")
        self._close_lists(depth)
        self.lists.append((style, series, term if term and self.has_tabs and not depth else series.next_item()))
        outline.enter(self.lists[-1][2])

    def _close_lists(self, depth: int = 0) -> None:
        while len(self.lists) > depth:
            self.builder.outline.leave(self.lists.pop()[2])

    def _text(self, index: int) -> str:
        return self.lines[index].text if 0 <= index < len(self.lines) else ""

    def _metadata(self, line: Line) -> bool:
        text = line.text
        if text == "+":
            self.is_attached = True
        elif _COMMENT.match(text):
            self._comment(line)
        elif match := _ATTRIBUTE_LIST.fullmatch(text):
            self.attributes |= parse_attributes(match[1])
        elif match := _ATTRIBUTE_ENTRY.fullmatch(text):
            if match[1] in ("hardbreaks", "hardbreaks-option"):
                self.has_hard_breaks = "!" not in text
            value = [line.cut(match.end(1) + 1)]
            while self._text(self.index - 1).endswith((" \\", " +")):
                value[-1] = value[-1].cut(0, len(value[-1].text) - 1)
                value += [each.cut(0) for each in self.lines[self.index : self.index + 1]]
                self.index += 1
            if "!" not in text[: match.end(1) + 1] and (kind := _ATTRIBUTE_KINDS.get(match[1])):
                read_value(self.builder, [piece.span() for piece in value if piece.text], kind)
            elif not _NOT_SHOWN.search(match[1]):
                read_reused(self.builder, [piece.span() for piece in value if piece.text])
        elif _TITLE.match(text):
            read_inline(self.builder, [line.cut(1)], Kind.CAPTION)
        else:
            return False
        return True

    def _comment(self, line: Line) -> None:
        self.builder.comment(line.text[2:], *line.span())

    def _block(self, line: Line) -> None:
        text, style = line.text, self.attributes.get("style", "")
        attributes, self.attributes = self.attributes, {}
        follows_item = self.item is not None
        if not self.is_attached and self.follows_blank:
            self.item = None
        if not self.item and (attributes or not (_ITEM.match(text) or _term_end(text))):
            self._close_lists()
        kind = self.item or self.kind
        self.is_attached = self.follows_blank = False
        if match := _DELIMITER.fullmatch(text):
            self._delimited(match[1] or text, ({"language": text[3:].strip()} if match[1] else {}) | attributes, kind)
        elif style in _VERBATIM_STYLES and not _HEADING.match(text):
            self._skip_paragraph(attributes)
        elif _MACRO.fullmatch(text) or _RULE.fullmatch(text):
            if text.startswith("image::"):
                read_image_description(self.builder, *line.span())
            self._note_include(line)
        elif match := _HEADING.match(text):
            self._heading(line, match)
        elif self._is_underlined(text):
            self._underlined(line)
        elif match := _ITEM.match(text):
            self.item = Kind.LIST_ITEM
            self._open_item(match[0].split()[0])
            anchor = self._anchor_in_list(line) if follows_item else line.anchor
            self._paragraph(line.cut(match.end())._replace(anchor=anchor), Kind.LIST_ITEM)
        elif match := _term_end(text):
            self._description(line._replace(anchor=self._anchor_in_list(line)) if follows_item else line, match)
        elif text[0].isspace() and style not in _PROSE_STYLES:
            self._skip_paragraph(attributes)
        else:
            label = _ADMONITION.match(text) or _QUOTE.match(text)
            self._paragraph(line.cut(label.end() if label else 0), kind, "%hardbreaks" in attributes)

    def _anchor_in_list(self, line: Line) -> int:
        """A comment after a blank line would cut the list in two, so it goes above the blank lines."""
        index = self.index - 1
        while index and not self._text(index - 1):
            index -= 1
        return self.lines[index].anchor if line.anchor >= 0 else -1

    def _heading(self, line: Line, match: re.Match[str]) -> None:
        end = len(line.text) - len(match[1]) if line.text.endswith(f" {match[1]}") else None
        self._close_lists()
        read_inline(self.builder, [line.cut(match.end(), end)], Kind.HEADING, level=len(match[1]))
        self.item = None
        if match[1] == "=":
            self._skip_byline()

    def _is_underlined(self, text: str) -> bool:
        below = self._text(self.index)
        is_near = abs(len(below) - len(text)) < 2
        return not self.depth and not self.item and is_near and bool(_UNDERLINE.fullmatch(below)) and text[-1] != ":"

    def _underlined(self, line: Line) -> None:
        self.builder.editable = False  # The underline must stay as long as the title.
        read_inline(self.builder, [line.cut(0)], Kind.HEADING, level="=-~^+".index(self._text(self.index)[0]) + 1)
        self.builder.editable = True
        self.index += 1
        if self._text(self.index - 1)[0] == "=":
            self._skip_byline()

    def _skip_byline(self) -> None:
        """The author and revision lines under a document's title."""
        for _ in range(2):
            text = self._text(self.index)
            is_sentence = text.endswith(_STOPS) and len(text.split()) > _MAX_AUTHOR_WORDS
            if (text[:1].isalnum() or text[:1] == "{") and not is_sentence:
                self.index += 1

    def _description(self, line: Line, marker: re.Match[str]) -> None:
        self.item = Kind.DEFINITION
        self._open_item(marker[0].strip(), line.text[: marker.start()].strip())
        read_inline(self.builder, [line.cut(0, marker.start())], Kind.TERM)
        first = line.cut(marker.end())._replace(anchor=-1)
        if not first.text:
            while self.index < len(self.lines) and (not self._text(self.index) or self._took_comment()):
                self.index += 1
            self.is_attached = True
            if self.index == len(self.lines) or self._ends_paragraph(self._text(self.index), ""):
                return
            first, self.is_attached = self.lines[self.index].cut(0), False
            self.index += 1
        label = _ADMONITION.match(first.text)
        self._paragraph(first.cut(label.end()) if label else first, Kind.DEFINITION)

    def _took_comment(self) -> bool:
        is_comment = bool(_COMMENT.match(self._text(self.index)))
        if is_comment:
            self._comment(self.lines[self.index])
        return is_comment

    def _paragraph(self, first: Line, kind: Kind, has_hard_breaks: bool = False) -> None:
        lines = [first]
        is_quote = self._text(self.index - 1).startswith(">")
        while self.index < len(self.lines):
            line = self.lines[self.index]
            if is_quote and (marker := _QUOTE.match(line.text)):
                line = line.cut(marker.end())
            if not self._took_comment():
                if self._ends_paragraph(line.text, lines[-1].text):
                    break
                lines.append(line.cut(0))
            self.index += 1
        if len(lines) > 1 and lines[-1].text.startswith("-- ") and (is_quote or lines[-2].text.endswith('"')):
            lines.pop()  # A quotation's source.
        for line in lines[1:]:
            if line.is_alternative:
                self.builder.dropped(line.start)
        for edition in _editions(lines):
            read_inline(self.builder, edition, kind, has_hard_breaks or self.has_hard_breaks)

    def _ends_paragraph(self, text: str, previous: str) -> bool:
        if not text or text == "+" or (text.startswith("==") and _HEADING.match(text)):
            return True
        if any(pattern.fullmatch(text) for pattern in (_DELIMITER, _ATTRIBUTE_LIST, _MACRO, _ATTRIBUTE_ENTRY)):
            return True
        item = _ITEM.match(text)
        if self.item:
            return bool(item or _term_end(text))
        # Asciidoctor wants a blank line before a list, but the writer who left it out still means a list.
        return item is not None and not item["letter"] and previous.endswith(_STOPS)

    def _skip_paragraph(self, attributes: dict[str, str]) -> None:
        start = self.index - 1
        while (text := self._text(self.index)) and text != "+" and not (self.item and _ITEM.match(text)):
            self.index += 1
        self._code(self.lines[start : self.index], attributes)

    def _code(self, lines: list[Line], attributes: dict[str, str]) -> None:
        style = attributes.get("style", "")
        name = attributes.get("language") or ("" if style in ("source", "listing", "literal") else style)
        read_code(self.builder, name, [line.cut(0).span() for line in lines])

    def _note_include(self, line: Line) -> None:
        if match := _INCLUDE.match(line.text):
            self.builder.include(match[1], line.start)

    def _delimited(self, delimiter: str, attributes: dict[str, str], kind: Kind) -> None:
        is_verbatim = delimiter.startswith(_VERBATIM) or attributes.get("style") in _VERBATIM_STYLES
        is_table = delimiter[0] in "|,:!"
        start, end = self.index, self._closer(delimiter)
        if end is not None:
            self.index = end + 1
        elif is_verbatim:
            self._skip_paragraph(attributes)
            return
        elif is_table:
            self.index = end = self._end_of_rows(delimiter[0])
        else:
            return  # What follows is prose, inside the block or not.
        lines = self.lines[start:end]
        if delimiter.startswith("////"):
            text = "\n".join(line.text for line in lines)
            self.builder.comment(text, self.lines[start - 1].start, self.lines[end].span().end)
        elif is_table:
            editable, table = self.builder.editable, self.builder.outline.new_table()
            for cell in cells_of(self.builder.source, lines, delimiter, attributes):
                self.builder.editable = editable and not cell.is_value
                with self.builder.outline.inside(table.cell_at(cell.row, cell.column)):
                    self._cell(cell)
            self.builder.editable = editable
        elif is_verbatim:
            self._code(lines, {"style": "pass"} if delimiter[0] == "+" else attributes)
        else:
            Blocks(self.builder, lines, kind, self.depth + 1, attributes.get("style") == "tabs").read()

    def _closer(self, delimiter: str) -> int | None:
        places = self.delimiters[delimiter]
        following = bisect_right(places, self.index - 1)
        if following == len(places):
            return None
        closer = places[following]
        # With one delimiter too few, a line that has attributes or a language opens the next block.
        opens_next = self._text(closer) != delimiter or _ATTRIBUTE_LIST.fullmatch(self._text(closer - 1))
        return None if opens_next and (len(places) - following) % 2 == 0 else closer

    def _end_of_rows(self, separator: str) -> int:
        """An unclosed table ends at the first paragraph that starts no cell."""
        index = self.index
        while index < len(self.lines) and (
            self._text(index - 1) or not self._text(index) or separator in self._text(index)
        ):
            index += 1
        return index

    def _cell(self, cell: Cell) -> None:
        if cell.style == "a":
            Blocks(self.builder, cell.lines, Kind.TABLE_CELL, self.depth + 1).read()
        elif cell.style not in ("l", "m"):
            paragraph: list[Line] = []
            for line in cell.lines:
                if _COMMENT.match(line.text):
                    self._comment(line)
                    continue
                item = _ITEM.match(line.text)
                if not line.text or (item and not item["letter"]):
                    read_inline(self.builder, paragraph, Kind.TABLE_CELL)
                    paragraph, line = [], line.cut(item.end() if item else 0)
                self._note_include(line)
                if line.text and not _MACRO.fullmatch(line.text):
                    paragraph.append(line.cut(0))
            read_inline(self.builder, paragraph, Kind.TABLE_CELL)


def _term_end(text: str) -> re.Match[str] | None:
    match = _TERM_END.search(text)
    is_code = match and text.count("`", 0, match.start()) % 2
    return None if is_code else match


def _editions(lines: list[Line]) -> list[list[Line]]:
    """Conditional alternatives are passages of their own, or else the sentence is read with the first of them."""
    is_all_conditional = all(line.branch for line in lines)
    passages, dropped = [[lines[0]]], 0
    for line in lines[1:]:
        previous = passages[-1][-1]
        if line.is_alternative and line.branch != previous.branch:
            is_whole = is_all_conditional or (previous.text.endswith(_STOPS) and not line.text[:1].islower())
            if line.branch == dropped or not is_whole:
                dropped = line.branch
                continue
            passages.append([])
        passages[-1].append(line)
    return passages
