"""Headings, link labels and glossary entries in Markdown and MDX, and the links to them."""

import re
from collections.abc import Iterator
from functools import cache

from markdown_it import MarkdownIt

from ...analysis.text import Span
from ..scanning.containers import CALLOUT_FENCE
from . import slugs
from .parts import (
    GLOSSARY_ENTRY,
    HEADING,
    VARIABLE,
    By,
    Include,
    Reference,
    Scan,
    Spans,
    Target,
    element_ids,
    hrefs,
    indent_of,
    lines_of,
    role_reference,
    words_span,
)

_CONTAINERS = r"(?:[ \t>]|[-+*] |\d{1,9}[.)] )*+"
_FENCE = re.compile(rf"{_CONTAINERS}(`{{3,}}+(?!.*`)|~{{3,}}+|:{{3,}}+(?= ?\{{glossary))\s*+(.*)")
_PROSE_FENCE = re.compile(rf"\{{(?!code|literal|eval-rst|[rR]\b|python|=|\.)[\w-]+\}}|(?i:{CALLOUT_FENCE.pattern})")
_HOLDER = re.compile(r"[-+*:] |\d+[.)] |!!!|\?\?\?|===|///|:::|\[\^|<|\{[{%]")  # Of indented text that is no code.
_ATX = re.compile(rf"{_CONTAINERS}#{{1,6}}[ \t]++")
_SETEXT = re.compile(r"[ >]*+(?:=++|-++)$")
_OWN_ID = re.compile(r"\\?\{(?::|/\*)? ?(?:[^{}#]{0,99} )?(?:#|id=\")([^\s{}\"\\]++)[^{}]{0,200}\}")
_HEADING_END = re.compile(r"(?: #+)?(?: ?\\?\{(?:[:#.-]|/\*|id=)[^{}]*\})?(?: #+)?$")
_HTML_HEADING = re.compile(r"<h[1-6]\b([^<>]*+)>\s*+(.{1,500}?)\s*</h[1-6]>")
_DEFINITION = re.compile(rf"{_CONTAINERS}\[(?!\^)([^\[\]]++)\]: ")
_MYST_LABEL = re.compile(r"\(([^()]++)\)=$")
_CODE_SPAN = re.compile(r"(?<![`}\\])(`++)(?:[^`\n]|(?!\1(?!`))`++|\n(?![ \t]*+\r?\n)){1,1000}?\1(?!`)|\}`[^`]*+`")
_TEMPLATE = r"\{\{[^{}\n]{0,300}\}\}|\{%[^{}\n]{0,300}%\}"
_ANCHOR = r"(?:#|\?id=)(?P<anchor>(?:[^\s()<>\"'#]|\([^\s()]{0,99}\)){1,500}+)"
_LINKS = (
    re.compile(rf"(?:\]\(|\]:|<project:)\s{{0,99}}+(?P<page>(?:{_TEMPLATE}|[^\s<>()#?]){{0,500}}+){_ANCHOR}"),
    re.compile(rf"(?:\]\(|\]:) ?<(?P<page>[^\n<>#]{{0,500}}+){_ANCHOR}"),
    re.compile(rf"\{{\{{[<%] ?(?:rel)?ref +(?:path=)?\"?(?P<page>[^\"#\s]{{0,500}}+){_ANCHOR}"),
    re.compile(r"\]\[(?P<page>)(?P<anchor>[\w-]{1,500}+)\]"),  # MkDocs's autorefs.
)
_WIKI_LINK = re.compile(r"\[\[([^\[\]#|\n]{0,200}+)#([^\[\]|\n]{1,200}+)")
_LABEL = re.compile(r"(?<![\\\[])\[(?!\^)([^\[\]]{1,300}+)\](?![(\]]|\[[^\]])")
_ROLE = re.compile(r"\{(?:std:)?(ref|numref|term|any)\}`([^`]{1,500}+)`")
_INCLUDE = re.compile(
    r"(?:--8<-- +\"|\{include\} +|\{[{%][<%]? *include(?:_relative|-markdown)? +\"?|\{\{#include "
    r"|\[!INCLUDE ?\[.{0,200}?\]\("
    r"|^import \w+ from [\"'])([^\s\"')}]{1,500}+)",
    re.MULTILINE | re.IGNORECASE,
)


def scan(source: str) -> Scan:
    targets: list[Target] = []
    blocks: list[tuple[int, int]] = []
    ids = element_ids(source)
    for offset, line, below, context in _lines(source):
        if context == "code":
            blocks.append((offset, offset + len(line) + 1))
        elif context == "glossary":
            targets.append(Target(words_span(offset, line.partition(" : ")[0]), GLOSSARY_ENTRY))
        elif label := _DEFINITION.match(line) or _MYST_LABEL.match(line):
            by = By.NAME if label.re is _DEFINITION else By.LABEL
            targets.append(Target(Span(offset + label.start(1), offset + label.end(1)), frozenset({by})))
        elif heading := _heading(line, below):
            own_id = _OWN_ID.search(line) or (below.startswith("{:") and _OWN_ID.match(below))
            ids += [own_id[1]] if own_id else []
            has_id = own_id or re.match(r"\s*<h\d[^<>]*\bid=", line)
            span = Span(offset + heading.start, offset + heading.end)
            targets.append(Target(span, HEADING - {By.ANCHOR} if has_id else HEADING, is_heading=True))
    in_block = Spans(blocks)
    spans = (match.span() for match in _CODE_SPAN.finditer(_blanked(source, blocks)) if match[0][0] == "`")
    code = Spans([*blocks, *spans, *(target.span for target in targets if target.by == {By.NAME})])
    references = tuple(each for each in _references(source) if each.span.start not in code)
    includes = (Include(match.start(), match[1]) for match in _INCLUDE.finditer(source))
    real = tuple(each for each in includes if each.offset not in in_block or source[each.offset + 1] == "i")
    return Scan(tuple(targets), references, real, frozenset(ids), slugs.MARKDOWN, _title)


def _lines(source: str) -> Iterator[tuple[int, str, str, str]]:
    """Each line that is not blank, with the line below it, and "code", "glossary" (for a term) or ""."""
    lines = lines_of(source)
    closers = (index for index, (_, line) in enumerate(lines) if index and line in ("---", "...", "+++"))
    first = next(closers, -1) + 1 if lines and lines[0][1] in ("---", "+++") else 0
    fences: list[tuple[str, str, int]] = []
    is_held, in_listing, above = False, False, ""
    for index, (offset, line) in enumerate(lines[first:], first):
        fence, (opener, context, indent) = _FENCE.match(line), fences[-1] if fences else ("", "", 0)
        if line and not indent_of(line):
            is_held = bool(_HOLDER.match(line)) or (is_held and bool(above))
        if line:
            in_listing = indent_of(line) >= 4 and not is_held and not fences and (in_listing or not above)
        if opener and line.lstrip(" \t>").startswith(opener) and not line.strip(" \t>" + opener):
            fences.pop()
            yield offset, line, "", "code"
        elif fence and context != "code" and not in_listing:
            kind = "glossary" if "{glossary}" in fence[2] else "" if _PROSE_FENCE.match(fence[2]) else "code"
            fences.append((fence[1], kind, indent_of(line)))
            yield offset, line, "", "code"
        elif line:
            is_term = context == "glossary" and indent_of(line) <= indent and not line.lstrip().startswith(":")
            below = lines[index + 1][1] if index + 1 < len(lines) else ""
            is_code = in_listing or context == "code"
            yield offset, line, below, "code" if is_code else "glossary" if is_term else ""
        above = line


def _heading(line: str, below: str) -> Span | None:
    if html := _HTML_HEADING.search(line):
        return Span(*html.span(2))
    atx = _ATX.match(line)
    if not atx and (not _SETEXT.match(below) or _SETEXT.match(line) or re.match(r"\s*(?:[-+*] |\|)", line)):
        return None
    start = atx.end() if atx else len(line) - len(line.lstrip(" \t>"))
    end = _HEADING_END.search(line, max(start, len(line) - 300))
    return Span(start, end.start() if end else len(line))


def _blanked(source: str, blocks: list[tuple[int, int]]) -> str:
    pieces, done = [], 0
    for start, end in blocks:
        pieces += [source[done:start], "\n" * (end - start)]
        done = end
    return "".join(pieces) + source[done:]


def _references(source: str) -> Iterator[Reference]:
    for pattern in _LINKS:
        for match in pattern.finditer(source):
            yield Reference(Span(*match.span("anchor")), By.ANCHOR, _page(match["page"] or ""))
    yield from (each._replace(page=_page(each.page)) for each in hrefs(source))
    yield from (Reference(Span(*match.span(2)), By.NAME, match[1]) for match in _WIKI_LINK.finditer(source))
    yield from (Reference(Span(*match.span(1)), By.NAME) for match in _LABEL.finditer(source))
    for match in _ROLE.finditer(source):
        yield from role_reference(match[1], source, *match.span(2))


def _page(address: str) -> str:
    """Without the template around it, as in `{% link a.md %}` and `{{ site.baseurl }}/a.html`."""

    def path(template: re.Match[str]) -> str:
        named = re.search(r"""(?:link|post_url) +([^\s"']+)|["']([^"']+)["']""", template[0])
        return named[1] or named[2] if named else ""

    return re.sub(_TEMPLATE, path, address)


@cache
def _parser() -> MarkdownIt:
    return MarkdownIt("commonmark").enable("strikethrough")


def _title(words: str) -> str:
    tokens = _parser().parseInline(re.sub(_TEMPLATE, VARIABLE, words))[0].children or ()
    return "".join(token.content for token in tokens if token.type in ("text", "text_special", "code_inline")).strip()
