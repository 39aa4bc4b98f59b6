"""Fenced blocks that are more than code: MyST's directives, Pandoc's divs, `:::` containers and knitr's chunks."""

import re

from ...analysis.english.words import word_set
from ...analysis.text import Kind, Span
from ..document import Syntax
from ..prose.listings import BLOCKS, reads_as_english
from ..rst.blocks import Blocks
from ..rst.directives import Shape, shape_of
from ..rst.indented import Line
from ..rst.substitutions import substitutions_of
from ..scanning.containers import CALLOUT_FENCE, Holds, holds, looks_like_code, variant_of
from ..scanning.separated import separated_values
from ..scanning.values import lines_in, read_description
from .chunks import read_chunk_captions
from .includes import note_target
from .leaf import read_attributes, read_leaf
from .paragraphs import read_paragraph
from .state import OpenDirective, State

_OPTION = re.compile(r":([\w-]+):(?:\s+|$)")
_YAML_OPTION = re.compile(r"""([\w-]+):\s*(?:[|>]-?$)?""")
_VERSION = re.compile(r"(?:version(?:added|changed|removed)|deprecated)\}\s++\S++\s++(?=\S)")
_DASHES = re.compile(r"---[ \t]*$")
_MAX_OPTION_LINES = 50
_TITLE = re.compile(r"""\[(.*)\]|\|\s*(.*)|(?![{\w-]*=|\{)["']?(.*[^"'\s])""")
_NOTES = word_set("attention caution danger error hint important note seealso tip warning todo")
_TITLED = word_set("admonition dropdown topic sidebar card grid-item-card tab-item tab group-tab rubric exercise aside")
_TABLES = word_set("table list-table csv-table")
_PROSE = (
    _NOTES
    | _TITLED
    | _TABLES
    | word_set(
        "figure figure-md margin epigraph pull-quote highlights glossary only container div grid grid-item tab-set tabs"
        " toggle versionadded versionchanged versionremoved deprecated compound hlist solution card-carousel blockquote"
        " block block2 theorem lemma corollary proposition definition example proof remark asis"  # bookdown's.
    )
)
_CODE = word_set("eval-rst bibliography myst myst-example")
_MAY_BE_OUTPUT = word_set("error info success details")
_MESSAGE = re.compile(r"\s*(?:\[?(?:warn(?:ing)?|note|WARN(?:ING)?)\]?[:\[\]]|[\w./-]+:\d+:)")  # A compiler's.
_WORDS = re.compile(r"[\w\s',]+")
_OBSIDIAN_OPTION = re.compile(r"(?:title|collapse|icon|color):[ \t]*")
_SAMPLE_LINES = 20


def is_myst(opener: re.Match[str]) -> bool:
    """As in `{note}`. Pandoc's braces hold attributes: `{.note}`, `{#id}`, `{width=2}`."""
    return bool(opener[2]) and opener[3][:1].isalpha() and opener.string.startswith("}", opener.end(3))


def content_of(state: State, opener: re.Match[str], end: int) -> Holds:
    """The opener's groups are its fence, its brace and its name. `state.line` is the line after it."""
    marker, name = opener[1], opener[3].removeprefix("prf:")
    if (opener[2] and name in _PROSE) or name == "mdx-code-block":
        return Holds.PROSE
    if marker[0] in "`~" and _is_callout(name.lower(), state, marker, end):
        return Holds.PROSE
    if marker[0] in "`~" or (is_myst(opener) and (name in _CODE or shape_of(name) is Shape.OPAQUE)):
        return Holds.CODE
    if (opener[2] and not is_myst(opener)) or name.startswith("callout-"):
        return Holds.PROSE
    arguments = state.src[opener.end() : state.eMarks[state.line - 1]] if opener[2] else ""
    return holds(name, arguments, _sample(state, marker, end))


def _is_callout(name: str, state: State, marker: str, end: int) -> bool:
    if not CALLOUT_FENCE.match(name) or name in dict(BLOCKS.get()):
        return False
    sample = _sample(state, marker, end)
    if name in _MAY_BE_OUTPUT:
        return reads_as_english(sample)
    first = sample.strip().partition("\n\n")[0] + "\n"
    return not _MESSAGE.match(sample) and (
        not looks_like_code(first) or bool(_WORDS.fullmatch(first) or _OBSIDIAN_OPTION.match(first))
    )


def _sample(state: State, marker: str, end: int) -> str:
    lines = []
    for line in range(state.line, min(end, state.line + _SAMPLE_LINES)):
        if state.src.startswith(marker, state.start(line)):
            break
        lines += [] if state.match(_OPTION, line) else [state.src[slice(*state.span(line))] + "\n"]
    return "".join(lines)


def open_directive(state: State, opener: re.Match[str], end: int, content: Holds) -> None:
    """Its content is read as the blocks that follow, up to the closing fence."""
    page, line, name, myst = state.page, state.line - 1, opener[3], is_myst(opener)
    start, line_end = page.offset(opener.start()), state.eMarks[line]
    doubt = page.builder.unknown(start) if content is Holds.UNKNOWN else None
    rest = state.src[opener.end() : line_end]
    if rest.endswith(opener[1]) and (myst or not opener[2]):  # All on one line.
        read_leaf(page, [Span(opener.end(), line_end - len(opener[1]))], state.kinds[-1])
        if doubt:
            doubt.end = page.offset(line_end)
        return
    state.directives.append(OpenDirective(opener[1], name, doubt, variant_of(name, rest.lstrip("| "))))
    page.builder.outline.enter(state.directives[-1].variant)
    if not myst and (opener[2] or rest.startswith(("{", "title=")) or name == "admonish"):
        read_attributes(page, "callout", page.offset(opener.end()), page.offset(line_end))
    elif myst and (version := _VERSION.match(state.src, opener.start(3), line_end)):
        read_paragraph(state, line, version.end())
        return
    elif myst and name in _NOTES and rest:  # The note's text starts here, and goes on below any options.
        _read_options(state, opener, end)
        read_paragraph(state, line, opener.end(), resume=state.line)
        return
    elif (not myst or name in _TITLED | _TABLES) and (title := _TITLE.match(state.src, opener.end(), line_end)):
        kind = Kind.CAPTION if name in _TABLES else Kind.HEADING
        read_leaf(page, [Span(*title.span(title.lastindex or 0))], kind)
    options = _read_options(state, opener, end)
    while name.startswith("ad-") and state.line < end and (option := state.match(_OBSIDIAN_OPTION, state.line)):
        if option[0].startswith("title"):
            read_leaf(page, [Span(option.end(), state.eMarks[state.line])], Kind.HEADING)
        state.line += 1
    while opener[1][0] == "/" and state.line < end and state.sCount[state.line] >= state.sCount[line] + 4:
        if state.isEmpty(state.line):
            break
        state.line += 1
    if myst and name == "csv-table":
        _read_values(state, opener[1], options, end)


def read_embedded_rst(state: State, opener: re.Match[str], end: int) -> None:
    """MyST's `eval-rst`, which ends before the line `end`."""
    builder, lines = state.page.builder, []
    for line in range(state.line, end):
        start, stop = state.page.span(*state.span(line))
        if not builder.source.startswith(opener[1], start):
            lines.append(Line(builder.source[start:stop].rstrip(), start, max(state.sCount[line], 0)))
    if lines:  # A fix here is never safe: a heading or a label in it may be a reference's target.
        builder.unknown(lines[0].start, lines[-1].span.end)
    syntax, builder.syntax = builder.syntax, Syntax.RST
    Blocks(builder, substitutions_of(lines), lines, state.kinds[-1], depth=1).read()
    builder.syntax = syntax
    state.line = end


def read_captions(state: State, opener: re.Match[str], end: int) -> None:
    """Of a block that is code, and ends before the line `end`."""
    page, line = state.page, state.line - 1
    if not opener[2]:
        return
    read_attributes(page, "", page.offset(opener.end()), page.offset(state.eMarks[line]))
    options = _read_options(state, opener, end) if is_myst(opener) else {}
    if opener[3] == "include" and "literal" not in options and "code" not in options:
        note_target(page, state.src[opener.end() : state.eMarks[line]], page.offset(opener.start()))
    read_chunk_captions(state, opener, end)


def _read_options(state: State, opener: re.Match[str], end: int) -> dict[str, list[Span]]:
    page, options = state.page, _options(state, end, is_myst(opener))
    if caption := options.get("caption"):
        read_leaf(page, caption, Kind.CAPTION)
    image = opener.string[opener.end() : opener.endpos].strip()
    read_description(page.builder, [page.span(*piece) for piece in options.get("alt", [])], image)
    return options


def _options(state: State, end: int, may_be_yaml: bool) -> dict[str, list[Span]]:
    """Takes the lines of options, which are `:name: value`, or YAML between dashes."""
    lines = range(state.line, min(end, state.line + _MAX_OPTION_LINES))
    is_yaml = may_be_yaml and lines and state.match(_DASHES, lines[0])
    closer = next((line for line in lines[1:] if state.match(_DASHES, line)), None) if is_yaml else None
    options: dict[str, list[Span]] = {}
    if closer:
        pieces: list[Span] = []
        for line in range(lines[1], closer):
            option = state.match(_YAML_OPTION, line) if state.sCount[line] <= state.sCount[closer] else None
            if option:
                pieces = options[option[1]] = []
            start = option.end() if option else state.start(line)
            quoted = re.fullmatch(r"""(["'])((?:(?!\1).)*)\1\s*""", state.src[start : state.eMarks[line]])
            span = (start + 1, start + quoted.end(2)) if quoted else (start, state.eMarks[line])
            pieces += lines_in(state.src, *span)
        state.line = closer + 1
    while state.line < end and (option := state.match(_OPTION, state.line)):
        options[option[1]] = lines_in(state.src, option.end(), state.eMarks[state.line])
        state.line += 1
    return options


def _read_values(state: State, marker: str, options: dict[str, list[Span]], end: int) -> None:
    first = state.line
    while state.line < end and not state.src.startswith(marker, state.start(state.line)):
        state.line += 1
    if state.line == end:  # It is not closed yet.
        state.page.lookahead.spend(0, end - first)
        state.line = state.next_blank(state.skipEmptyLines(first), end)
    named = "".join(state.src[slice(*piece)] for piece in options.get("delim", []))
    separator = {"tab": "\t", "space": " ", "": ","}.get(named, named[:1])
    header = separated_values(state.src, options.get("header", []), ",")
    rows = separated_values(state.src, map(state.span, range(first, state.line)), separator)
    state.page.builder.editable = False  # A comma or a quote would end the value.
    table = state.page.builder.outline.new_table()
    for column, pieces in (*header, *rows):
        if not column:
            table.next_row()
        with state.page.builder.outline.inside(table.next_cell()):
            read_leaf(state.page, pieces, Kind.TABLE_CELL)
    state.page.builder.editable = True
