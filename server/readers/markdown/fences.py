"""Block rules for fenced code, math and front matter, and for the directives that are fenced like them."""

import re

from markdown_it import rules_block

from ...analysis.english.words import word_set
from ...analysis.text import Kind, Span
from .leaf import read_leaf
from .paragraphs import read_paragraph
from .state import State

_FENCE = re.compile(r"(`{3,}+(?=[^`]*$)|~{3,}+(?!.*~~)|:{3,}+|/{3,}+(?= |$))[ \t]*+(\{?)([\w:.+-]*+)\}?[ \t]*")
_OPTION = re.compile(r":[\w-]+:(?:\s|$)")
_DASHES = re.compile(r"---[ \t]*$")
_TITLE = re.compile(r"""\[(.*)\]|\|\s*(.*)|(?![{\w-]*=|\{)["']?(.*[^"'\s])""")
_SENTENCE = re.compile(r"#{2,6} \w|(?:[-*] |\d+\. )?[A-Z][a-z]*,?(?: [^\s=;{}]+){2,}(?:[.:!?]| [a-z]+,?)\s*$")
_MATH = re.compile(r"\$\$|\\\[(?=\s*$|.*\\\]\s*$)|\\begin\{[A-Za-z]+\*?\}")
_FRONT_MATTER = re.compile(r"\s*(---|\+\+\+|;;;)[ \t]*\n(?=\s*(?:[\w\"'$-][\w \"'.-]*[:=]|[#\[{]|---|\+\+\+))")
_NOTES = word_set("attention caution danger error hint important note seealso tip warning todo")
_TITLED = word_set(
    "admonition dropdown topic sidebar card grid-item-card tab-item tab table list-table rubric exercise"
)
_PROSE_DIRECTIVES = (
    _NOTES
    | _TITLED
    | word_set(
        "figure figure-md margin epigraph pull-quote highlights glossary only container div grid grid-item tab-set tabs"
        " toggle versionadded versionchanged versionremoved deprecated compound hlist solution"
    )
)
_CODE_DIRECTIVES = word_set(
    "code code-block code-cell sourcecode literalinclude include math mermaid graphviz raw toctree eval-rst csv-table"
    " image autosummary bibliography parsed-literal"
)
_SHOW_FENCES = ("", "md", "markdown", "mdx", "text", "txt")  # These may hold an example of a fence.


def front_matter_lines(text: str) -> int:
    opener = _FRONT_MATTER.match(text, 0, 1000)
    if not opener:
        return 0
    closer = re.compile(rf"\n(?:{re.escape(opener[1])}|\.\.\.)[ \t]*(?=\n|$)").search(text, opener.end() - 1)
    end = closer.end() if closer else text.find("\n\n", opener.end())
    return text.count("\n", 0, end if end >= 0 else len(text)) + 1


def fence(state: State, line: int, end: int, silent: bool) -> bool:
    opener = state.match(_FENCE, line)
    if not opener or state.is_code_block(line):
        return False
    if silent:
        return True
    marker, is_directive, name = opener[1], bool(opener[2]), opener[3]
    state.line = line + 1
    if not name and state.directives and marker.startswith(state.directives[-1]):
        state.directives.pop()
    elif marker[0] in "`~":
        if (is_directive and name in _PROSE_DIRECTIVES) or name == "mdx-code-block":
            _directive(state, opener, end)
        else:
            state.skip_code(line + 1, _after_code(state, opener, line, end))
    elif is_directive and name in _CODE_DIRECTIVES:
        state.skip_code(line + 1, _after_code(state, opener, line, end))
    elif "." in name[1:] and not is_directive:
        while state.line < end and state.sCount[state.line] > state.sCount[line]:
            state.line += 1  # An API reference and its options.
    elif name:
        _directive(state, opener, end)
    return True


def indented(state: State, line: int, end: int, silent: bool) -> bool:
    is_code = rules_block.code(state, line, end, silent)
    if is_code:
        state.skip_code(line, state.line)
    return is_code


def math(state: State, line: int, end: int, silent: bool) -> bool:
    opener = state.match(_MATH, line)
    if not opener or state.is_code_block(line):
        return False
    closer = {"$$": "$$", "\\[": "\\]"}.get(opener[0]) or opener[0].replace("begin", "end", 1)
    after = state.page.lookahead.after(state.src, closer, opener.end(), state.eMarks[end - 1])
    last = state.line_of(after, line) if after else line
    if after and last == line and (opener[0] == "\\[" and "\\" not in state.src[opener.end() : after - 2]):
        return False
    if after and last == line and any(map(str.isalpha, state.src[after : state.eMarks[line]].partition("(")[0])):
        return False  # It only starts a sentence.
    if not silent:
        is_closed = after and not any(_resumes(state, inner) for inner in range(line + 1, last))
        state.line = last + 1 if is_closed else state.next_blank(line, end)
    return True


def _resumes(state: State, line: int) -> bool:
    return state.isEmpty(line - 1) and state.sCount[line] <= state.blkIndent and bool(state.match(_SENTENCE, line))


def _after_code(state: State, opener: re.Match[str], first: int, end: int) -> int:
    """The line after the code. A fence that is not closed yet ends where prose plainly starts again."""
    marker, resumed = opener[1], None
    for line in range(first + 1, end):
        if state.isEmpty(line):
            continue
        other = state.match(_FENCE, line) if state.src.startswith(marker, state.start(line)) else None
        if other and state.sCount[line] < max(state.sCount[first], state.blkIndent) + 4:
            if other.end() == state.eMarks[line] and not other[3]:
                return line + 1
            if resumed and other[1] == marker and opener[3] not in _SHOW_FENCES:
                break
        if state.sCount[line] < state.blkIndent and (state.isEmpty(line - 1) or state.is_interrupted(line, end)):
            return line
        if resumed is None and _resumes(state, line):
            resumed = line
    else:
        line = end
    state.page.lookahead.spend(0, line - (resumed or line))
    return resumed or end


def _directive(state: State, opener: re.Match[str], end: int) -> None:
    """Its content is read as the blocks that follow, up to the closing fence."""
    line, name, is_myst = state.line - 1, opener[3], bool(opener[2])
    line_end = state.eMarks[line]
    one_line = state.src.endswith(opener[1], opener.end(), line_end)
    if not one_line:
        state.directives.append(opener[1])
    if one_line:
        read_leaf(state.page, [Span(opener.end(), line_end - len(opener[1]))], state.kinds[-1])
    elif is_myst and name in _NOTES and opener.end() < line_end and not state.match(_OPTION, line + 1):
        read_paragraph(state, line, opener.end())
    elif (not is_myst or name in _TITLED | _NOTES) and (title := _TITLE.match(state.src, opener.end(), line_end)):
        read_leaf(state.page, [Span(*title.span(title.lastindex or 0))], Kind.HEADING)
    if is_myst and state.line < end and state.match(_DASHES, state.line):
        closer = next((n for n in range(state.line + 1, min(end, state.line + 50)) if state.match(_DASHES, n)), None)
        state.line = closer + 1 if closer else state.line
    while state.line < end and (state.match(_OPTION, state.line) or _is_block_option(state, opener[1], line)):
        state.line += 1


def _is_block_option(state: State, marker: str, first: int) -> bool:
    return marker[0] == "/" and state.sCount[state.line] >= state.sCount[first] + 4 and not state.isEmpty(state.line)
