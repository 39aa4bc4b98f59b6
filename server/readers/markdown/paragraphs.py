"""Block rules for paragraphs, headings and tables. They replace markdown-it's, which keep no columns."""

import re

from ...analysis.text import Kind, Span
from ..prose.outline import Table
from .leaf import read_leaf
from .state import State

DEFINITION = re.compile(r":[ \t]+(?=\S)")
_MAX_TERM_WORDS = 8
_HEADING = re.compile(r"#{1,6}(?:[ \t]+|$)|#{2,6}(?=[A-Z])")
_TAB = re.compile(r"\[([^\[\]]{1,200})\]\(#tab/[^()]{1,200}\)")  # Microsoft Learn's.
_UNDERLINE = re.compile(r"(?:=+|-+)[ \t]*$")
_ITEM_MARK = re.compile(r"\[[ xX]\][ \t]+|\(ref:[\w/-]+\) +")  # A task's box, or the label of bookdown's caption.
_FIELD = re.compile(r":(?:param|type|returns?|rtype|raises?)\b[^:]{0,80}: +")  # MyST's.
_ALERT = re.compile(r"\[![A-Za-z][\w| -]{0,40}\][-+]?[ \t]*|(?<=> )[📘👍🚧❗]\ufe0f? +")  # The signs are ReadMe's.
_UNFINISHED = re.compile(r"(?:[.,;]| (?:a|an|the|and|or|of|to|in|for|with|by|from|is|are|be|that))[ \t]*$")
# Pandoc's other kinds of list, and a line of its line blocks.
_OTHER_MARK = re.compile(
    r"(?:\((?:[a-zA-Z]|[ivx]{2,4}|@[\w-]*|\d{1,2})\)|(?:[a-z#]|[ivx]{2,4})[.)]|[A-Z](?:\)|\. )|\|) +(?=\S)"
)
_DELIMITER_ROW = re.compile(r"(?=[^|]*\|)(?=[^-]*-)(?!- )[-:| \t]+$")
_IN_ROW = re.compile(r"\\.|(`+)(?!`)[^`]{1,200}\1(?!`)|`+|\{\{[^{}]{0,200}\}\}|\|")


def heading(state: State, line: int, end: int, silent: bool) -> bool:
    mark = None if state.is_code_block(line) else state.match(_HEADING, line)
    if mark and not silent:
        text = state.src[mark.end() : state.eMarks[line]].rstrip()
        bare = text.rstrip("#")
        length = len(bare if bare[-1:] in ("", " ", "\t") else text)
        if tab := _TAB.fullmatch(text):
            state.switch_tab(tab[1])
        level = 0 if tab else mark[0].count("#")
        read_leaf(state.page, [Span(mark.end(), mark.end() + length)], Kind.HEADING, mark.start(), level)
        state.line = line + 1
    return mark is not None


def paragraph(state: State, line: int, end: int, silent: bool) -> bool:
    alert = state.match(_ALERT, line)
    if alert and _is_title(state, alert.end(), line):
        read_leaf(state.page, [Span(alert.end(), state.eMarks[line])], Kind.HEADING)
        state.line = line + 1
    elif mark := state.match(_FIELD, line):
        state.enter(Kind.DEFINITION)
        read_paragraph(state, line, mark.end(), _FIELD)
        state.kinds.pop()
    elif mark := state.match(_OTHER_MARK, line):
        state.enter(state.kinds[-1] if mark[0].startswith("|") else Kind.LIST_ITEM)
        read_paragraph(state, line, mark.end(), _OTHER_MARK)
        state.kinds.pop()
    else:
        mark = alert or state.match(_ITEM_MARK, line)
        read_paragraph(state, line, mark.end() if mark else state.start(line))
    return True


def _is_title(state: State, start: int, line: int) -> bool:
    """The rest of a callout's first line is its title, unless it is a sentence or the start of one."""
    below = state.src[slice(*state.span(line + 1))].lstrip("> ") if line + 1 < state.lineMax else ""
    is_unfinished = _UNFINISHED.search(state.src, max(start, state.eMarks[line] - 40), state.eMarks[line])
    return start < state.eMarks[line] and not is_unfinished and not below[:1].islower()


def read_paragraph(state: State, line: int, start: int, until: re.Pattern[str] | None = None, resume: int = 0) -> None:
    """Read from the index `start` in the line to the end of the paragraph, or to a line that starts as `until`.

    With `resume`, that line follows the first.
    """
    lines, kind, end = [Span(start, state.eMarks[line])], state.kinds[-1], state.lineMax
    anchor, level = start if start == state.start(line) else -1, 0
    line = resume or line + 1
    while line < end and not state.isEmpty(line):
        if state.sCount[line] >= state.blkIndent and state.match(_UNDERLINE, line) and not state.is_code_block(line):
            kind, level, line = Kind.HEADING, 1 if state.src[state.start(line)] == "=" else 2, line + 1
            break
        # A negative indentation marks a lazy line of a quotation, which that rule has checked.
        if state.sCount[line] >= 0 and state.is_interrupted(line, end):
            break
        if until and state.match(until, line):
            break
        lines.append(state.span(line))
        line += 1
    following = line + 1 if line < end and state.isEmpty(line) else line
    is_defined = following < end and state.match(DEFINITION, following) and kind is not Kind.HEADING
    if is_defined and all(_is_term(state.src[start:stop]) for start, stop in lines):
        for term in lines:
            read_leaf(state.page, [term], Kind.TERM)
    else:
        read_leaf(state.page, lines, kind, anchor, level)
    state.line = line


def _is_term(text: str) -> bool:
    """Writers also use a definition just to indent a block under a paragraph."""
    return text.count(" ") < _MAX_TERM_WORDS and not text.rstrip().endswith((".", ":", "!", ","))


def table(state: State, line: int, end: int, silent: bool) -> bool:
    """A row between pipes is a table even without the row of dashes, which may not be typed yet."""
    text = state.src[slice(*state.span(line))].rstrip()
    if "|" not in text or state.is_code_block(line):
        return False
    has_dashes = line + 1 < end and state.match(_DELIMITER_ROW, line + 1)
    if not has_dashes and not (text.startswith("|") and text.count("|") > 1):
        return False
    if silent:
        return True
    first, terminators = line, state.md.block.ruler.getRules("blockquote")
    cells = state.page.builder.outline.new_table()
    while line < end and not state.isEmpty(line):
        if line > first and not state.src.startswith("|", state.start(line)):
            is_outside = state.sCount[line] < state.blkIndent or "|" not in state.src[slice(*state.span(line))]
            if is_outside or any(rule(state, line, end, True) for rule in terminators):
                break
        if not state.match(_DELIMITER_ROW, line):
            _read_row(state, cells, *state.span(line))
        line += 1
    state.line = line
    return True


def _read_row(state: State, table: Table, start: int, end: int) -> None:
    table.next_row()
    start += state.src.startswith("|", start)
    pipes = [match.start() for match in _IN_ROW.finditer(state.src, start, end) if match[0] == "|"]
    for pipe in [*pipes, end]:
        with state.page.builder.outline.inside(table.next_cell()):
            if state.src[start:pipe].strip():
                read_leaf(state.page, [Span(start, pipe)], Kind.TABLE_CELL)
        start = pipe + 1
