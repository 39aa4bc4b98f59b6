"""Plain text: paragraphs with hard wraps, bullets, underlined titles, and listings that are left out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..analysis.text import Edit, Kind
from .document import Document, Sentence, Syntax
from .lines import Lines
from .prose.builder import Builder
from .prose.outline import List

_BULLET = re.compile(r"(?:[-*+•·▪◦‣–]|o(?=\s+[A-Z])|(?P<number>\(?(?:\d{1,3}(?:\.\d{1,3})*|[a-z])[.)]|\[\d{1,3}\]))\s+")
_RULE = re.compile(r"[-=~*_#+^|: ]{3,}")
_TITLE_MARK = re.compile(r"(?:#{1,6}|={1,6})\s+")
_SWITCH = re.compile(r"(?:#|//)?\s*(concordant:?\s+(?:off|on|ignore-next)(?:[\s,]+[a-z]+-[a-z]+)*)")
_COMMAND = re.compile(r"[$%>] \S|[A-Z]:\\\S*>")
_COLUMN_GAP = re.compile(r"(?<=[^\s.!?:])(?: {3,}|\t+)(?=\S)|\|")
_CODE = re.compile(r"`([^`]{1,200})`")
_SENTENCE_END = tuple(".!?:")
_LISTING_INDENT = 4
_SHORT_LINE = 0.6  # A line under this share of its block's width was ended by the writer, not by wrapping.
_MAX_TITLE_CHARS = 70


@dataclass(frozen=True, slots=True)
class _Line:
    start: int  # After the indentation.
    text: str
    indent: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def read(source: str, format: str) -> Document:
    builder = Builder(source, Syntax.TEXT)
    previous: _Line | None = None
    lists: dict[int, List] = {}  # The open ones, by their indentation.
    for block, is_underlined in _blocks(source, builder):
        if _is_listing(block, previous):
            builder.code("\n".join(line.text for line in block))
        else:
            _read_block(builder, block, is_underlined, lists)
            previous = block[-1]
    return builder.finish(format)


def ignore_edit(source: str, sentence: Sentence, switch: str) -> Edit | None:
    """Plain text has no comments, so a switch would show to every reader of the file."""
    return None


def _blocks(source: str, builder: Builder) -> Iterator[tuple[list[_Line], bool]]:
    lines = Lines(source)
    block: list[_Line] = []
    for number, start in enumerate(lines.starts):
        raw = lines.text(number)
        margin = len(raw) - len(raw.lstrip())
        line = _Line(start + margin, raw.strip(), len(raw[:margin].expandtabs(8)))
        if switch := _SWITCH.fullmatch(line.text):
            builder.comment(switch[1], line.start, line.end)
        if _COMMAND.match(line.text):
            builder.code(line.text)
        is_rule = bool(_RULE.fullmatch(line.text))
        if line.text and not switch and not is_rule and not _COMMAND.match(line.text):
            block.append(line)
        elif block:
            yield block, is_rule and len(block) == 1
            block = []
    if block:
        yield block, False


def _is_listing(block: list[_Line], previous: _Line | None) -> bool:
    """An indented block after a colon, with no sentence in it."""
    if previous is None or not previous.text.endswith(":") or _BULLET.match(block[0].text):
        return False
    is_indented = all(line.indent >= previous.indent + _LISTING_INDENT for line in block)
    is_prose = block[0].text[0].isupper() and block[-1].text.endswith(_SENTENCE_END)
    return is_indented and not is_prose


def _read_block(builder: Builder, block: list[_Line], is_underlined: bool, lists: dict[int, List]) -> None:
    width = max(len(line.text) for line in block)
    is_title = is_underlined or (len(block) == 1 and _looks_like_title(block[0].text))
    previous: _Line | None = None
    for line in block:
        start = line.start
        title, bullet = _TITLE_MARK.match(line.text), _BULLET.match(line.text)
        if bullet and bullet["number"] and previous and _wraps_onto(previous, line, width, builder.kind):
            bullet = None
        if title or (is_title and (is_underlined or not bullet)):
            builder.begin(Kind.HEADING, level=len(title[0].strip()) if title else 1 if is_underlined else 2)
            start += title.end() if title else 0
        elif bullet:
            if line.indent not in lists:
                lists[line.indent] = builder.outline.new_list(bool(bullet["number"]))
            while next(reversed(lists)) != line.indent:
                lists.popitem()
            with builder.outline.inside(lists[line.indent].next_item()):
                builder.begin(Kind.LIST_ITEM)
            start += bullet.end()
        elif previous is None or builder.kind in (Kind.HEADING, Kind.TABLE_CELL):
            is_heading = len(block) > 1 and line.text.isupper() and not block[1].text.isupper() and previous is None
            builder.begin(Kind.HEADING if is_heading else Kind.PARAGRAPH)
        elif builder.kind is Kind.LIST_ITEM and line.indent < previous.indent and line.text[0].isupper():
            builder.begin(Kind.PARAGRAPH)
        elif len(previous.text) < _SHORT_LINE * width and line.text[0].isupper():
            builder.line_break(previous.end, start)
        else:
            builder.space(previous.end, start)
        if builder.kind is not Kind.LIST_ITEM:
            lists.clear()
        _read_line(builder, start, line.end)
        previous = line


def _looks_like_title(text: str) -> bool:
    return len(text) <= _MAX_TITLE_CHARS and not text.rstrip("\"')”’").endswith((*_SENTENCE_END, ",", ";"))


def _wraps_onto(previous: _Line, line: _Line, width: int, kind: Kind) -> bool:
    """Whether a number that starts the line ends the sentence of the line before, as in "set it to / 10. Then"."""
    if kind is Kind.LIST_ITEM and (line.indent <= previous.indent or line.text.lstrip("(")[:2] in ("1.", "a.", "a)")):
        return False
    is_first = line.text.lstrip("(").startswith(("1.", "1)", "a.", "a)"))
    return not is_first and not previous.text.endswith(_SENTENCE_END) and len(previous.text) >= _SHORT_LINE * width


def _read_line(builder: Builder, start: int, end: int) -> None:
    gaps = [gap.span() for gap in _column_gaps(builder.source, start, end)]
    for gap_start, gap_end in [*gaps, (end, end)]:
        if gaps and builder.kind is not Kind.HEADING:
            builder.begin(Kind.TABLE_CELL)
        for code in _CODE.finditer(builder.source, start, gap_start):
            builder.text(start, code.start())
            builder.name(code[1], *code.span())
            start = code.end()
        builder.text(start, gap_start)
        builder.space(gap_start, gap_end)
        start = gap_end


def _column_gaps(source: str, start: int, end: int) -> Iterator[re.Match[str]]:
    is_ruled = source.startswith("|", start)
    for gap in _COLUMN_GAP.finditer(source, start, end):
        # Justified text has wide gaps too, but they fall before small letters.
        if is_ruled if "|" in gap[0] else not source[gap.end()].islower():
            yield gap
