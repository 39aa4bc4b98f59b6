"""Sections, paragraphs, lists, tables and explicit markup."""

import re
from dataclasses import dataclass, field, replace

from ...analysis.text import Kind
from ..limits import MAX_DEPTH, too_deep
from ..prose.builder import Builder
from ..prose.listings import PLAIN, SAMPLE_LINES
from ..prose.outline import Frame, List, Table
from ..scanning.code import read_code
from ..scanning.containers import variant_of
from ..scanning.front_matter import KINDS
from ..scanning.separated import separated_values
from ..scanning.values import read_description, read_value, reused_kind
from .directives import FIELD, Directive, Shape, directive_of
from .indented import Line, end_of_block
from .inline import Inline
from .substitutions import Substitutions
from .tables import GRID_BORDER, SIMPLE_BORDER, Cell, grid_cells, simple_cells

_EXPLICIT = re.compile(r"\.\.(?:\s++|$)|__\s")
_DIRECTIVE = re.compile(r"([^\W_]++(?:[-_.:+][^\W_]++)*+) ?::(?:\s++|$)")
_IMAGE_DEFINITION = re.compile(r"\|[^|]++\|\s++(image)::\s*+")
_REPLACEMENT = re.compile(r"\|[^|]++\|\s++replace::\s*+")
_LISTINGS = ("code", "code-block", "sourcecode")  # Their argument names their language.
_FOOTNOTE = re.compile(r"\[[^\s\]]++\](?:\s++|$)")
_BULLET = re.compile(r"[-*+•‣⁃](?:\s++|$)")
_NUMBER = r"(?:\d{1,9}|#|[a-zA-Z]|[ivxlcdm]{1,9}|[IVXLCDM]{1,9})"
_ENUMERATOR = re.compile(rf"(?:{_NUMBER}[.)]|\({_NUMBER}\))(?:\s++|$)")
_OPTION = r"(?:--\w[\w-]*+|[-+]\w|/[A-Z])(?:[ =]?(?:[a-zA-Z][\w-]*+|<[^<>]++>))?"
_OPTIONS = re.compile(rf"{_OPTION}(?:, {_OPTION})*+(?:\s{{2,}}+|$)")
_LINE_BLOCK = re.compile(r"\|(?:\s++|$)")
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1*+")
_PROMPT = re.compile(r">>>(?: |$)|[$#] (?!of )")
_ATTRIBUTION = re.compile(r"(?:---?|—) *+[A-Z]")
_CLASSIFIER = re.compile(r" : ")
_TYPE_FIELD = re.compile(r"(?:r|var)?type\b|meta ")
_MIN_RULE = 4  # A shorter row of punctuation is text, unless it is as long as its title.
_MAX_TERM_WORDS = 6  # A longer line above an indented one is a sentence with a careless wrap.
_STOPS = (".", ":", "!", "?")
_UNFINISHED = re.compile(r"(?:,| (?:a|an|the|and|or|of|to|in|for|with|by|from|is|are|that))$")


@dataclass(slots=True)
class Blocks:
    builder: Builder
    substitutions: Substitutions
    lines: list[Line]
    kind: Kind
    depth: int = 0
    cell_levels: int = 0  # How many levels of bullets are the rows and cells of a list table.
    takes_comments: bool = True
    first_anchor: int | None = None  # For a first block that shares its line with a marker.
    index: int = 0
    table: Table | None = None  # The list table that those bullets make.
    open_list: tuple[str, List] | None = None  # The list that an item with this marker would join.
    adornments: list[str] = field(default_factory=list)  # Of the file's titles, in the order that gives their levels.

    def read(self) -> None:
        if self.depth > MAX_DEPTH:
            raise too_deep()
        is_metadata = not self.depth  # Fields that open the file are for the tools.
        while self.index < len(self.lines):
            line = self.lines[self.index]
            self.index += 1
            if is_metadata and (entry := FIELD.match(line.text)):
                self._metadata({entry[1]: [line.cut(entry.end()), *self._indented(line)]})
            elif line.text:
                is_metadata = is_metadata and bool(_EXPLICIT.match(line.text))
                self._block(line)

    def _line(self, index: int) -> Line:
        return self.lines[index] if 0 <= index < len(self.lines) else Line("", 0, 0)

    def _indented(self, line: Line) -> list[Line]:
        """Take the lines that belong to `line`."""
        start, self.index = self.index, end_of_block(self.lines, self.index, line.indent)
        return self.lines[start : self.index]

    def _nested(self, lines: list[Line], kind: Kind, first_anchor: int | None = None) -> "Blocks":
        inner = replace(self, lines=lines, kind=kind, depth=self.depth + 1, first_anchor=first_anchor)
        inner.cell_levels, inner.index, inner.open_list = 0, 0, None
        return inner

    def _anchor(self, line: Line) -> int:
        """Where a comment can go before the block that starts at the line just taken."""
        if not self.takes_comments or self._line(self.index - 2).text:
            return -1
        return self.first_anchor if self.index == 1 and self.first_anchor is not None else line.start

    def _passage(
        self, lines: list[Line], kind: Kind, anchor: int = -1, has_hard_breaks: bool = False, level: int = 0
    ) -> None:
        if pieces := [line.span for line in lines if line.text]:
            self.builder.begin(kind, anchor, level)
            Inline(self.builder, self.substitutions, pieces, has_hard_breaks).read()

    def _metadata(self, fields: dict[str, list[Line]]) -> None:
        for name, lines in fields.items():
            if kind := KINDS.get(name.lower().removesuffix(" lang=en")):
                read_value(self.builder, [line.span for line in lines if line.text], kind)

    def _code(self, lines: list[Line]) -> None:
        self.builder.code("\n".join(line.text for line in lines))

    def _block(self, line: Line) -> None:
        text, below = line.text, self._line(self.index)
        above, self.open_list = self.open_list, None
        if match := _EXPLICIT.match(text):
            self._explicit(line, line.cut(match.end()))
            self.open_list = above  # Writers put figures and notes between the steps of one list.
        elif GRID_BORDER.fullmatch(text):
            self._grid_table()
        elif SIMPLE_BORDER.fullmatch(text):
            self._simple_table(line)
        elif below.indent == line.indent and _underlines(below, line) and not _BULLET.match(text):
            self._title(line, below, self._anchor(line), below.text[0])
        elif _ADORNMENT.fullmatch(text) and below.text and self._line(self.index + 1).text[:2] == text[:2] != text[0]:
            anchor = self._anchor(line)
            self.index += 1
            self._title(below, self._line(self.index), anchor, text[:2])
        elif _ADORNMENT.fullmatch(text) and len(text) >= _MIN_RULE:
            return
        elif match := self._marker(self.index - 1):
            with self.builder.outline.inside(self._next_item(match[0], above)):
                self._item(line, match.end())
        elif match := FIELD.match(text):
            self._field(line, match)
        elif (match := _OPTIONS.match(text)) and (match.end() < len(text) or below.indent > line.indent):
            self._nested([line.cut(match.end()), *self._indented(line)], Kind.DEFINITION, -1).read()
        elif _LINE_BLOCK.match(text):
            self._line_block(line)
        elif _PROMPT.match(text) or (self.depth + line.indent and _ATTRIBUTION.match(text)):
            start = self.index - 1
            while self._line(self.index).text:
                self.index += 1
            self._code(self.lines[start : self.index])
        elif below.text and below.indent > line.indent and self._is_term(text, below.text):
            classifier = _CLASSIFIER.search(text)
            term = line.cut(0, classifier.start()) if classifier else line
            with self.builder.outline.inside(self._next_item("", above)):
                self._passage([term], Kind.TERM, self._anchor(line))
                self._nested(self._indented(line), Kind.DEFINITION).read()
        else:
            self._paragraph(line)

    def _marker(self, index: int) -> re.Match[str] | None:
        """A bullet, or an enumerator that is not just a paragraph's first word."""
        line, below = self._line(index), self._line(index + 1)
        match = _ENUMERATOR.match(line.text)
        if match and line.text[0].isalpha() and below.text and below.indent == line.indent:
            return match if _ENUMERATOR.match(below.text) else None
        return match or _BULLET.match(line.text)

    def _next_item(self, marker: str, above: tuple[str, List] | None) -> Frame | None:
        """A term has no marker."""
        if self.table and self.cell_levels == 1:
            return self.table.next_cell()
        if self.table and self.cell_levels:
            self.table.next_row()
            return None
        style = "#" if _ENUMERATOR.match(marker) else marker.strip()
        is_same = above and above[0] == style and not marker.startswith(("1.", "1)"))
        self.open_list = above if above and is_same else (style, self.builder.outline.new_list(style == "#"))
        return self.open_list[1].next_item()

    def _title(self, line: Line, underline: Line, anchor: int, adornment: str) -> None:
        if adornment not in self.adornments:
            self.adornments.append(adornment)
        self.index += 1
        room = self.builder.room
        self.builder.room = max(0, underline.indent + len(underline.text) - line.indent - len(line.text))
        self._passage([line], Kind.HEADING, anchor, level=self.adornments.index(adornment) + 1)
        self.builder.room = room

    def _item(self, line: Line, marker_end: int) -> None:
        lines = [line.cut(marker_end), *self._indented(line)]
        # A wrap that lost its indent still belongs to the item.
        while (below := self._line(self.index)).text[:1].islower() and not self._marker(self.index):
            self.index += 1
            lines += [below, *self._indented(line)]
        item = self._nested(lines, Kind.TABLE_CELL if self.cell_levels else Kind.LIST_ITEM)
        item.cell_levels = max(self.cell_levels - 1, 0)
        item.read()

    def _field(self, line: Line, match: re.Match[str]) -> None:
        body = [line.cut(match.end()), *self._indented(line)]
        if match[1][0].isupper():
            self._passage([line.cut(*match.span(1))], Kind.TERM)
        if not _TYPE_FIELD.match(match[1]):
            self._nested(body, Kind.DEFINITION, -1).read()

    def _line_block(self, line: Line) -> None:
        anchor, lines = self._anchor(line), [line.cut(1)]
        while (below := self._line(self.index)).text:
            lines.append(below.cut(1) if _LINE_BLOCK.match(below.text) else below)
            self.index += 1
        self._passage(lines, self.kind, anchor, has_hard_breaks=True)

    def _is_term(self, text: str, below: str) -> bool:
        if text.endswith("::") or _UNFINISHED.search(text):
            return False
        words, is_sentence = len(text.split()), text.endswith(_STOPS)
        if self.kind is Kind.PARAGRAPH:
            return words <= _MAX_TERM_WORDS or (words <= 2 * _MAX_TERM_WORDS and not is_sentence and below[0].isupper())
        # In an item, a wrap is often indented a little too far.
        opens_definition = below[0].isupper() or (words == 1 and not below[0].islower())
        return words <= _MAX_TERM_WORDS and not is_sentence and opens_definition

    def _paragraph(self, first: Line) -> None:
        anchor, lines = self._anchor(first), [first]
        while self._carries_on(lines[-1], is_second=len(lines) == 1):
            lines.append(self.lines[self.index])
            self.index += 1
        last = lines[-1]
        if last.text.endswith("::"):
            lines[-1] = last.cut(0, len(last.text) - (2 if last.text[-3:-2].strip() == "" else 1))
            start = self.index
            self._skip_literal(last if len(lines) > 1 or self.first_anchor is None or self.index > 1 else None)
            read_code(self.builder, PLAIN, [line.span for line in self.lines[start : self.index]])
        self._passage(lines, self.kind, anchor)

    def _carries_on(self, previous: Line, is_second: bool) -> bool:
        line = self._line(self.index)
        if not line.text or _EXPLICIT.match(line.text) or GRID_BORDER.fullmatch(line.text):
            return False
        if SIMPLE_BORDER.fullmatch(line.text) or (len(line.text) >= _MIN_RULE and _ADORNMENT.fullmatch(line.text)):
            return False
        is_shifted = line.indent != previous.indent and not (is_second and line.indent < previous.indent)
        if previous.text.endswith("::") and (line.indent > previous.indent or self.first_anchor is not None):
            return False
        if self._marker(self.index):
            # The specification wants a blank line before a list, but the writer who left it out still means a list.
            return not (is_shifted or previous.text.endswith(_STOPS))
        return not (is_shifted and previous.text.endswith(_STOPS) and not line.text[0].islower())

    def _skip_literal(self, introduction: Line | None) -> None:
        """`introduction` is None where it shares its line with a marker, and so has no indent of its own."""
        while self.index < len(self.lines) and not self.lines[self.index].text:
            self.index += 1
        first = self._line(self.index)
        if introduction is None:
            self._indented(first._replace(indent=first.indent - 1))
        elif first.indent > introduction.indent:
            self._indented(introduction)
        elif _ADORNMENT.match(first.text) and not _EXPLICIT.match(first.text) and not self._marker(self.index):
            while self._line(self.index).text[:1] == first.text[0]:
                self.index += 1

    def _explicit(self, line: Line, rest: Line) -> None:
        if not rest.text and not self._line(self.index).text:
            return  # An empty comment ends what is above it, and owns nothing below.
        anchor, block = self._anchor(line), self._indented(line)
        if match := _DIRECTIVE.match(rest.text) or _IMAGE_DEFINITION.match(rest.text):
            directive = directive_of(match[1], [rest.cut(match.end()), *block])
            if directive.is_guessed:
                self.builder.unknown(line.start, (block or [line])[-1].span.end)
            if match[1] == "meta":
                self._metadata(directive.options)
            elif match[1] in ("include", "mdinclude"):
                self._include(match[1], directive, line.start)
            elif directive.shape is Shape.OPAQUE and self._is_prose_after_all(match[1], directive, line.start):
                directive = directive._replace(shape=Shape.CONTAINER)
            with self.builder.outline.inside(variant_of(match[1], rest.text[match.end() :])):
                self._directive(directive, anchor)
        elif match := _REPLACEMENT.match(rest.text):
            lines = [each for each in (rest.cut(match.end()), *block) if each.text]
            if kind := reused_kind(" ".join(each.text for each in lines)):
                self._passage(lines, kind, anchor)
        elif match := _FOOTNOTE.match(rest.text):
            self._nested([rest.cut(match.end()), *block], Kind.PARAGRAPH, anchor).read()
        else:
            lines = [rest, *block]
            self.builder.comment("\n".join(each.text for each in lines), line.start, lines[-1].span.end)

    def _include(self, name: str, directive: Directive, start: int) -> None:
        target, options = "".join(line.text for line in directive.argument), directive.options
        parser = "".join(line.text for line in options.get("parser", []))
        is_markdown = name == "mdinclude" or any(word in parser for word in ("myst", "markdown", "commonmark"))
        if "literal" not in options and "code" not in options and not target.startswith("<"):  # <isonum.txt>
            self.builder.include(target, start, "markdown" if is_markdown else "rst")

    def _is_prose_after_all(self, name: str, directive: Directive, start: int) -> bool:
        if name in _LISTINGS:
            name = "".join(line.text for line in directive.argument)
        sample = "\n".join(line.text for line in directive.body[:SAMPLE_LINES])
        is_prose = self.builder.is_prose_block(name, sample, start)
        if is_prose and directive.body:
            self.builder.unknown(start, directive.body[-1].span.end)
        return is_prose

    def _directive(self, directive: Directive, anchor: int) -> None:
        shape, argument, options, body, _ = directive
        description = [line.span for line in options.get("alt", []) if line.text]
        read_description(self.builder, description, "".join(line.text for line in argument))
        if shape is Shape.VERSIONED and argument:
            argument = [argument[0].cut(len(argument[0].text.split()[0])), *argument[1:]]
        if shape in (Shape.TEXT, Shape.VERSIONED):
            self._nested(argument + body, self.kind, anchor).read()
            return
        if shape is Shape.TITLED:
            self._passage(argument, Kind.HEADING, anchor)
        elif shape in (Shape.TABLE, Shape.LIST_TABLE, Shape.CSV_TABLE):
            self._passage(argument, Kind.CAPTION, anchor)
        self._passage(options.get("caption", []), Kind.CAPTION, anchor)
        if shape is Shape.CSV_TABLE:
            table = self.builder.outline.new_table()
            self._values(table, options.get("header", []), ",")
            delimiter = "".join(line.text for line in options.get("delim", []))
            self._values(table, body, {"tab": "\t", "space": " ", "": ","}.get(delimiter, delimiter[:1]))
        elif shape is Shape.FIGURE:
            self._figure(body, anchor)
        elif shape is Shape.GLOSSARY:
            self._nested(body, self.kind)._glossary()
        elif shape is Shape.OPAQUE:
            self._code(body)
        else:
            content = self._nested(body, self.kind, -1)
            content.table = self.builder.outline.new_table() if shape is Shape.LIST_TABLE else None
            content.cell_levels = 2 if shape is Shape.LIST_TABLE else 0
            content.read()

    def _figure(self, body: list[Line], anchor: int) -> None:
        """The first paragraph is the caption, and the rest is the legend."""
        start = next((index for index, line in enumerate(body) if line.text), len(body))
        end = next((index for index in range(start, len(body)) if not body[index].text), len(body))
        self._nested(body[start:end], Kind.CAPTION, anchor).read()
        self._nested(body[end:], self.kind).read()

    def _glossary(self) -> None:
        """Several terms may share a definition."""
        while self.index < len(self.lines):
            line = self.lines[self.index]
            self.index += 1
            if match := _EXPLICIT.match(line.text):
                self._explicit(line, line.cut(match.end()))
            elif line.text:
                self._passage([line.cut(0, len(line.text.partition(" : ")[0]))], Kind.TERM)
                self._nested(self._indented(line), Kind.DEFINITION).read()

    def _values(self, table: Table, lines: list[Line], separator: str) -> None:
        source = self.builder.source
        for column, pieces in separated_values(source, (line.span for line in lines), separator):
            if not column:
                table.next_row()
            value = [Line(source[start:end], start, 0).cut(0)._replace(indent=0) for start, end in pieces]
            self._cell(table, Cell(value, False, *table.next_cell()[1:]))

    def _grid_table(self) -> None:
        start = self.index - 1
        while self._line(self.index).text.startswith(("+", "|")):
            self.index += 1
        table = self.builder.outline.new_table()
        for cell in grid_cells(self.lines[start : self.index]):
            self._cell(table, cell)

    def _simple_table(self, top: Line) -> None:
        """It ends at a border above a blank line. Unclosed, it ends at the first blank line after its last border."""
        start = index = self.index
        while index < len(self.lines) and self._line(self.index).text:
            text = self.lines[index].text
            index += 1
            if SIMPLE_BORDER.fullmatch(text):
                if len(text) != len(top.text) and not self._line(index - 2).text:
                    break  # The top of the next table.
                self.index = index
        while self._line(self.index).text:
            self.index += 1
        table = self.builder.outline.new_table()
        for cell in simple_cells(top, self.lines[start : self.index]):
            self._cell(table, cell)

    def _cell(self, table: Table, cell: Cell) -> None:
        editable = self.builder.editable
        self.builder.editable = editable and cell.can_grow
        content = self._nested(cell.lines, Kind.TABLE_CELL)
        content.takes_comments = False
        with self.builder.outline.inside(table.cell_at(cell.row, cell.column)):
            content.read()
        self.builder.editable = editable


def _underlines(line: Line, title: Line) -> bool:
    is_long_enough = len(line.text) >= min(_MIN_RULE, len(title.text))
    return is_long_enough and bool(_ADORNMENT.fullmatch(line.text)) and line.text not in ("::", "..", "|")
