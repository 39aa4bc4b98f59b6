"""Block rules for tags and templates, MDX statements, indented containers, and lines that are not prose."""

import re

from ...analysis.text import Kind, Span
from ..scanning.code import read_tagged_code
from ..scanning.elements import KNOWN
from .constructs import Construct, Role, construct_at
from .includes import note_include, note_target
from .leaf import add_container, add_tag, read_leaf
from .page import ESM
from .paragraphs import DEFINITION, read_paragraph
from .scripts import read_elements
from .state import CODE_INDENT, State

_ADMONITION = re.compile(r"""(?:!!!|\?\?\?\+?|===[!+]{0,2}(?= +["']))[ \t]*+(?=[\w"'])([\w -]*+)(?:(["'])(.*)\2)?""")
_FOOTNOTE = re.compile(r"\[\^[^\s\[\]]{1,100}\]:[ \t]*")
_LINK_COMMENT = re.compile(r"""\[[^\[\]]{1,40}\]:\s*(?:#|<>)\s+["'(](.*)["')]\s*$""")
_LINE_COMMENT = re.compile(r"%+ (.*)")
_SNIPPETS = re.compile(r";*-+8<-+[ \t]*$")
_NOT_PROSE = re.compile(
    r"""
      ;*-+8<-+\s                                    # a snippet
    | \*\[[^\]]{1,100}\]:                           # an abbreviation
    | \[[^\[\]^][^\[\]]{0,200}\]:\s*\S*\{[{%]       # a link definition with a template tag
    | \([\w:./ -]{1,200}\)=\s*$ | \+\+\+(?:\s|$)    # a MyST target or block break
    | (?i:\[\[?_?toc_?\]\]?)\s*$ | \[!(?i:code|video|div)
    | \\(?:newpage|clearpage|cleardoublepage|pagebreak|appendix|tableofcontents|(?:front|main|back)matter)\s*$
    | \{![^{}]*!\}\s*$ | <<<\s+[@.]                 # other generators' includes
    """,
    re.VERBOSE,
)
_LEARN_INCLUDE = re.compile(r"\[!(?i:include)\s*+(?:\[[^\[\]]*+\]\([^()]*+\))?\s*+\]?[ \t]*+$")
_HALF_TYPED = re.compile(r"""<!--|\{/\*|\{\{[<%]|\{%|</?([A-Za-z][\w.]*)(?:\s+[\w-]+=|\s*$)""")
_NOT_TERM = re.compile(r":|```|~~~")
_MAX_TERMS = 10  # For one definition.
_GOES_ON = re.compile(r"(?:\b[a-z]+|,)[ \t]*$")
_CARRIES_ON = re.compile(r"[a-z,.;)]")


def statement(state: State, line: int, end: int, silent: bool) -> bool:
    """An import or export runs to the first blank line outside braces."""
    if not state.match(ESM, line) or state.is_code_block(line):
        return False
    index, limit = state.start(line), state.eMarks[end - 1]
    while line < end and not state.isEmpty(line):
        brace = state.src.find("{", max(index, state.start(line)), state.eMarks[line])
        after = state.page.lookahead.after_braces(state.src, brace, limit) if brace >= 0 else None
        index, line = (after, state.line_of(after, line)) if after else (index, line + 1)
    state.line = line
    return True


def not_prose(state: State, line: int, end: int, silent: bool) -> bool:
    comment = state.match(_LINK_COMMENT, line) or (None if silent else state.match(_LINE_COMMENT, line))
    is_snippet_list = state.match(_SNIPPETS, line)
    is_include = state.match(_LEARN_INCLUDE, line) and not _is_in_sentence(state, line, silent)
    if not (comment or is_snippet_list or is_include or state.match(_NOT_PROSE, line)) or state.is_code_block(line):
        return False
    if silent:
        return True
    if comment:
        state.page.builder.comment(comment[1], *map(state.page.offset, comment.span()))
    note_include(state.page, *state.page.span(*state.span(line)))
    state.line = line + 1
    while is_snippet_list and state.line < end:
        state.line += 1
        if state.match(_SNIPPETS, state.line - 1):
            break
        start, stop = state.span(state.line - 1)
        if not state.src.startswith(";", start) and not is_snippet_list[0].startswith(";"):
            note_target(state.page, state.src[start:stop], state.page.offset(start))
        if " " in state.src[slice(*state.span(state.line))].strip():
            break
    return True


def _is_in_sentence(state: State, line: int, follows_text: bool) -> bool:
    """Whether a wrap just happens to leave something on a line of its own."""
    before = state.eMarks[line - 1]
    is_unfinished = follows_text and _GOES_ON.search(state.src, max(state.start(line - 1), before - 40), before)
    return bool(is_unfinished or (line + 1 < state.lineMax and state.match(_CARRIES_ON, line + 1)))


def glossary_entry(state: State, line: int, end: int, silent: bool) -> bool:
    """In MyST's glossary: a line for each term, and their definition indented under them."""
    if not state.directives or state.directives[-1].name != "glossary" or state.kinds[-1] is Kind.DEFINITION:
        return False
    indent, below = state.sCount[line], line + 1
    while below < min(end, line + _MAX_TERMS) and not state.isEmpty(below) and state.sCount[below] == indent:
        below += 1
    first = state.skipEmptyLines(below)
    if (
        first >= end
        or state.sCount[first] <= indent
        or any(state.match(_NOT_TERM, each) for each in range(line, below))
    ):
        return False
    for start, stop in map(state.span, range(line, below)):
        read_leaf(state.page, [Span(start, start + len(state.src[start:stop].partition(" : ")[0]))], Kind.TERM)
    last = first
    while last < end and (state.isEmpty(last) or state.sCount[last] > indent):
        last += 1
    outer = state.blkIndent, state.lineMax
    state.blkIndent, state.lineMax = (
        min(state.sCount[each] for each in range(first, last) if not state.isEmpty(each)),
        last,
    )
    state.enter(Kind.DEFINITION)
    state.md.block.tokenize(state, first, last)
    state.kinds.pop()
    state.blkIndent, state.lineMax = outer
    state.line = last
    return True


def container(state: State, line: int, end: int, silent: bool) -> bool:
    """An admonition, a tab, a footnote or a definition: a first line, and the blocks indented under it."""
    admonition = state.match(_ADMONITION, line)
    mark = admonition or state.match(_FOOTNOTE, line) or state.match(DEFINITION, line)
    if not mark or state.is_code_block(line):
        return False
    if silent:
        return True
    indent, outer = state.sCount[line], state.blkIndent
    state.enter(Kind.DEFINITION if mark[0][0] == ":" else state.kinds[-1])
    state.line = line + 1
    tab = admonition[3] if admonition and mark[0][0] == "=" else None
    state.page.builder.outline.enter(tab)
    if not admonition:
        state.blkIndent = indent + min(CODE_INDENT, len(mark[0].expandtabs(CODE_INDENT)))
        read_paragraph(state, line, mark.end())
    elif admonition[3]:
        read_leaf(state.page, [Span(*admonition.span(3))], Kind.HEADING)
    following = state.skipEmptyLines(state.line)
    if following < end and state.sCount[following] > indent:
        state.blkIndent = min(state.sCount[following], indent + CODE_INDENT)
        if admonition and state.sCount[following] < indent + 3 * CODE_INDENT and _is_sentence(state, following):
            state.blkIndent = max(state.blkIndent, state.sCount[following] - CODE_INDENT + 1)
        state.md.block.tokenize(state, state.line, end)
    state.page.builder.outline.leave(tab)
    state.blkIndent = outer
    state.kinds.pop()
    return True


def _is_sentence(state: State, line: int) -> bool:
    text = state.src[slice(*state.span(line))].rstrip()
    return text[0].isupper() and text.endswith(".")


def tags(state: State, line: int, end: int, silent: bool) -> bool:
    """Tags, comments and templates at the start of a line. What they enclose is read as Markdown."""
    index = state.start(line)
    if not state.src.startswith(("<", "{"), index) or state.is_code_block(line):
        return False
    found, index, last = _leading(state, line, index)
    is_alone = index >= state.eMarks[last]
    if not is_alone:
        while found and not _stands_apart(state, found[-1][1], last):
            index = found.pop()[0]
        last = state.line_of(index, line)
    if not found:
        return _half_typed(state, line, silent)
    if silent:
        return _interrupts(state, [construct for _, construct in found], line, last, is_alone)
    state.page.elements.begin(state.kinds[-1])
    for start, construct in found:
        if construct.role in (Role.NAME, Role.OPEN) and not state.src.startswith(("{{", "{%"), start):
            read_elements(state, start, construct.end)
        _add(state, construct, state.page.offset(start), state.page.offset(construct.end))
    state.line = last + 1
    if not is_alone:
        read_paragraph(state, last, index)
    return True


def _leading(state: State, line: int, index: int) -> tuple[list[tuple[int, Construct]], int, int]:
    """The constructs that follow each other from `index`, and the index and the line after them."""
    found = []
    while index < state.eMarks[line] and (construct := construct_at(state.page, state.src, index, len(state.src))):
        if _runs_away(state, index, construct):
            break
        found.append((index, construct))
        end = construct.end - (2 if state.src.endswith("\n\n", 0, construct.end) else 0)
        line, index = state.line_of(end, line), state.skipSpaces(end)
    return found, index, line


def _runs_away(state: State, start: int, construct: Construct) -> bool:
    """Whether a half-typed tag found its end in a later one."""
    if construct.role in (Role.COMMENT, Role.LISTING) or not state.src.startswith(("{{", "{%"), start):
        return False
    return state.src.find(state.src[start : start + 3], start + 3, construct.end) >= 0


def _stands_apart(state: State, construct: Construct, line: int) -> bool:
    """Whether it is no part of the sentence that follows it on its line."""
    if construct.role is Role.OPEN:
        is_component = state.src[construct.end - 1] == ">"
        return is_component and state.src.find(f"</{construct.text}", construct.end, state.eMarks[line]) < 0
    return construct.is_block or construct.role in (Role.COMMENT, Role.LISTING)


def _interrupts(state: State, found: list[Construct], line: int, last: int, is_alone: bool) -> bool:
    if any(construct.is_block or construct.role is Role.LISTING for construct in found):
        return True
    if found[0].role is Role.CLOSE and found[0].text in state.page.elements.blocks():
        return is_alone
    before = state.eMarks[line - 1]
    if not _GOES_ON.search(state.src, max(state.start(line - 1), before - 40), before):
        is_inline = any(construct.role is Role.ELEMENT and construct.text != "br" for construct in found)
        return is_alone and not is_inline and not state.match(_CARRIES_ON, last + 1) or last > line + 1
    # The line before stops in mid-sentence.
    if not is_alone or any(construct.role is Role.ELEMENT for construct in found):
        return False
    return (
        not state.match(_CARRIES_ON, last + 1)
        and found[0].role is not Role.NAME
        or "\n\n" in state.src[before : state.eMarks[last]]
    )


def _add(state: State, construct: Construct, start: int, end: int) -> None:
    page = state.page
    is_component = page.builder.source[start] == "<"
    add_container(page, construct, start, end)
    if construct.role is Role.COMMENT:
        page.builder.comment(construct.text, start, end)
    elif construct.role is Role.LISTING and not page.elements.is_hidden:
        read_tagged_code(page.builder, start, end, lists_words=False)
    elif construct.role is Role.ELEMENT:
        add_tag(page, construct, start, end)
    elif construct.role is Role.OPEN and is_component:
        page.elements.enter(construct.text)
    elif construct.role is Role.OPEN:
        state.templates.append(construct.text)
    elif construct.role is Role.CLOSE and is_component:
        page.elements.leave(construct.text)
    elif construct.role is Role.CLOSE and state.templates:
        state.templates.pop()


def _half_typed(state: State, line: int, silent: bool) -> bool:
    opener = state.match(_HALF_TYPED, line)
    if not opener or construct_at(state.page, state.src, opener.start(), state.eMarks[line]):
        return False
    if opener[1] and (construct_at(state.page, state.src, opener.start(), len(state.src)) or not _is_tag(opener[1])):
        return False
    if not silent:
        state.line = line + 1
    return True


def _is_tag(name: str) -> bool:
    return name in KNOWN or name[0].isupper()
