"""Section titles in AsciiDoc, and the cross-references to them."""

import re
from collections.abc import Iterator
from functools import partial

from ...analysis.text import Span
from . import slugs
from .parts import VARIABLE, By, Include, Reference, Scan, Spans, Target, hrefs, lines_of

_LISTING = re.compile(r"-{4,}$|\.{4,}$|/{4,}$|```")
_SECTION = re.compile(r"(={1,6}|#{1,6}) ++(.+?)(?: +\1)?(?: +\[\[[^\[\]]+\]\])?$")
_UNDERLINE = re.compile(r"([-=~^+])\1+$")
_BLOCK_TITLE = re.compile(r"\.(?![\s.])")
_ID = re.compile(r"\[\[\[?([\w:.-]++)|\[[\w.%-]*?#([\w:-]++)|\bid=\"?([\w:.-]++)|\banchor:([\w:.-]++)")
_ATTRIBUTE = re.compile(r"^:([\w-]++):[ \t]*+([^\r\n]*+)", re.MULTILINE)
_CROSS_REFERENCE = re.compile(r"(?<![\\+])<<(?!\s)([^<>,]{1,500}+)[,>]|(?<![\\+])\bxref:([^\[\n]{1,500}+)\[")
_LINK = re.compile(r"\blink[:=]\"?([^\s\[#\"]{0,500}+)#([^\s\[\]\",]{1,500}+)")
_INCLUDE = re.compile(r"^include::([^\[\n]++)\[", re.MULTILINE)
_MARKUP = re.compile(r"(?:\b(?:https?:|link:|xref:|kbd:|btn:)[^\s\[]*)\[([^\]]*)\]|\bimage:\S*\[[^\]]*\]|\[\[.*?\]\]")
_EMPHASIS = re.compile(r"[*`]|(?<![^\W_])[_#]+|[_#]+(?![^\W_])")


def scan(source: str) -> Scan:
    targets: list[Target] = []
    listings = []
    lines = lines_of(source)
    opener, has_id, is_underline, above = "", False, False, ""
    for (offset, line), (below_offset, below) in zip(lines, [*lines[1:], (0, "")], strict=False):
        section = _SECTION.match(line)
        if is_underline:
            is_underline = False
        elif (
            opener or _LISTING.match(line) or (line.startswith((" ", "\t")) and above in ("", " ") and "*" not in line)
        ):
            listings.append((offset, offset + len(line) + 1))
            fence = "```" if line.startswith("```") else line if _LISTING.match(line) else ""
            opener = "" if line == opener else opener or fence
            above = " "
            continue
        elif section or (is_underline := _is_underlined(line, below) and (not above or above[0] == "[")):
            start, end = section.span(2) if section else (0, len(line))
            is_document_title = (len(section[1]) == 1 if section else below[0] == "=") and not targets
            is_settled = has_id or is_document_title or line.endswith("]]")
            by = frozenset({By.NAME} if is_settled else {By.NAME, By.ANCHOR})
            underline = () if section else (below_offset + len(below),)
            targets.append(Target(Span(offset + start, offset + end), by, True, line_ends=underline))
        elif _BLOCK_TITLE.match(line) and (has_id or _ID.match(below)):
            targets.append(Target(Span(offset + 1, offset + len(line)), frozenset({By.NAME}), True))
        if line and not line.startswith("//"):
            has_id = line.startswith("[") and line.endswith("]") and (has_id or bool(_ID.search(line)))
        above = line
    code = Spans(listings)
    attributes = {name: value.strip() for name, value in _ATTRIBUTE.findall(source)}
    own = slugs.asciidoctor(attributes.get("idprefix", "_"), attributes.get("idseparator", "_")[:1])
    return Scan(
        tuple(targets),
        tuple(each for each in _references(source) if each.span.start not in code),
        tuple(Include(match.start(), match[1]) for match in _INCLUDE.finditer(source) if match.start() not in code),
        frozenset("".join(groups) for groups in _ID.findall(source)),
        (own, *slugs.ASCIIDOC) if {"idprefix", "idseparator"} & attributes.keys() else slugs.ASCIIDOC,
        partial(_title, attributes),
    )


def _is_underlined(line: str, below: str) -> bool:
    return line[:1].isalnum() and bool(_UNDERLINE.match(below)) and abs(len(line) - len(below)) < 2


def _references(source: str) -> Iterator[Reference]:
    yield from hrefs(source)
    yield from (Reference(Span(*match.span(2)), By.ANCHOR, match[1]) for match in _LINK.finditer(source))
    for match in _CROSS_REFERENCE.finditer(source):
        start, end = match.span(match.lastindex or 0)
        page, _, name = source[start:end].rstrip().rpartition("#")
        span = Span(start + source[start:end].rfind(name), start + len(source[start:end].rstrip()))
        yield Reference(span, By.ANCHOR, page)
        if " " in name or name != name.lower():  # Asciidoctor then also looks for a section of that title.
            yield Reference(span, By.NAME, page)


def _title(attributes: dict[str, str], words: str) -> str:
    words = re.sub(r"\{([\w-]+)\}", lambda match: attributes.get(match[1], VARIABLE), words)
    return _EMPHASIS.sub("", _MARKUP.sub(lambda match: match[1] or "", words)).strip()
