"""Block rules for fenced code, math and front matter."""

import re

from markdown_it import rules_block

from ..prose.listings import PLAIN, SAMPLE_LINES, UNTYPED
from ..scanning.code import read_code
from ..scanning.containers import Holds
from ..scanning.front_matter import json_end
from .directives import content_of, open_directive, read_captions, read_embedded_rst
from .learn import starts_inline
from .state import State

_FENCE = re.compile(r"(`{3,}+(?=[^`]*$)|~{3,}+(?!.*~~)|:{3,}+|/{3,}+(?= |$))[ \t]*+(\{?)([\w:.+-]*+)\}?[ \t]*")
_SENTENCE = re.compile(r"#{2,6} \w|(?:[-*] |\d+\. )?[A-Z][a-z]*,?(?: [^\s=;{}]+){2,}(?:[.:!?]| [a-z]+,?)\s*$")
_MATH = re.compile(r"\$\$|\\\[(?=\s*$|.*\\\]\s*$)|\\begin\{[A-Za-z]+\*?\}")
_FRONT_MATTER = re.compile(r"\s*(---|\+\+\+|;;;)[ \t]*\n(?=\s*(?:[\w\"'$-][\w \"'.-]*[:=]|[#\[{]|---|\+\+\+))")
_YAML_EDGE = re.compile(r"(?:---|\.\.\.)[ \t]*$")
_YAML_KEY = re.compile(r"[a-z][\w-]*:(?: |$)")
_MAX_METADATA_LINES = 50
_SHOW_FENCES = ("", "md", "markdown", "mdx", "text", "txt")  # These may hold an example of a fence.


def front_matter_lines(text: str) -> int:
    opener = _FRONT_MATTER.match(text, 0, 1000)
    if not opener:
        end = json_end(text)
        return text.count("\n", 0, end) + 1 if end and not text[end:].partition("\n")[0].strip() else 0
    closer = re.compile(rf"\n(?:{re.escape(opener[1])}|\.\.\.)[ \t]*(?=\n|$)").search(text, opener.end() - 1)
    end = closer.end() if closer else text.find("\n\n", opener.end())
    return text.count("\n", 0, end if end >= 0 else len(text)) + 1


def fence(state: State, line: int, end: int, silent: bool) -> bool:
    opener = state.match(_FENCE, line)
    if not opener or state.is_code_block(line) or starts_inline(state, line):
        return False
    if silent:
        return True
    marker, name = opener[1], opener[3]
    state.line = line + 1
    is_bare = not opener[2] and not name
    if is_bare and state.directives and marker.startswith(state.directives[-1].fence):
        _, _, doubt, variant = state.directives.pop()
        state.page.builder.outline.leave(variant)
        if doubt:
            doubt.end = state.page.offset(opener.end())
    elif marker[0] in ":/" and "." in name[1:] and not opener[2]:
        while state.line < end and state.sCount[state.line] > state.sCount[line]:
            state.line += 1  # An API reference and its options.
    elif marker[0] in "`~" or not is_bare:
        content = content_of(state, opener, end)
        after = _after_code(state, opener, line, end) if content is Holds.CODE else line
        if name == "eval-rst" and content is Holds.CODE:
            read_embedded_rst(state, opener, after)
            return True
        if content is Holds.CODE and _is_prose_after_all(state, opener, after):
            content = Holds.UNKNOWN if (name.lower() or PLAIN) in UNTYPED else Holds.PROSE
        if content is Holds.CODE:
            read_captions(state, opener, after)
            state.skip_code(min(state.line, after), after)
        else:
            open_directive(state, opener, end, content)
    return True


def _is_prose_after_all(state: State, opener: re.Match[str], end: int) -> bool:
    lines = (state.src[slice(*state.span(line))] for line in range(state.line, min(end, state.line + SAMPLE_LINES)))
    sample = "\n".join(text for text in lines if not text.startswith((opener[1], ":")))
    return state.page.builder.is_prose_block(opener[3], sample, state.page.offset(opener.start()))


def metadata(state: State, line: int, end: int, silent: bool) -> bool:
    """Pandoc takes a block of YAML anywhere in a page."""
    if not state.match(_YAML_EDGE, line) or line + 1 == end or not state.match(_YAML_KEY, line + 1):
        return False
    lines = range(line + 1, min(end, line + _MAX_METADATA_LINES))
    closer = next((number for number in lines if state.isEmpty(number) or state.match(_YAML_EDGE, number)), None)
    if closer is None or state.isEmpty(closer):
        return False
    state.line = closer + 1
    return True


def indented(state: State, line: int, end: int, silent: bool) -> bool:
    is_code = rules_block.code(state, line, end, silent)
    if is_code:
        read_code(state.page.builder, PLAIN, [state.page.span(*state.span(each)) for each in range(line, state.line)])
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
