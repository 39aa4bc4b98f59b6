"""XLIFF 1.2, XLIFF 2 and TMX. A segment's inline elements become HTML, for the HTML reader."""

import re
from collections.abc import Iterator
from html import escape
from pathlib import PurePath
from typing import Any

from lxml import etree

from ..decoding import decode
from ..limits import MAX_FILE_BYTES, ReadError
from .entry import Entry, Marked, markup_of
from .language import is_english, normal_code

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_DECLARATION = re.compile(r"\s*(?:<\?xml[^>]*\?>)?")
_UNFINISHED = re.compile("new$|initial$|needs-")
_SUGGESTED = ("fuzzy-match", "mt-suggestion", "tm-suggestion")
_OPENING, _CLOSING = ("bpt", "bx", "sc"), ("ept", "ex", "ec")
_STANDALONE = ("ph", "x")
# What an inline element's attributes or native code say that it is.
_CODE = re.compile(r"`|\b(?:x-)?(?:code|codeph|tt|kbd|samp|literal|command|filename|filepath|varname|userinput)\b")
_BOLD = re.compile(r"\*\*|\b(?:x-)?(?:b|bold|strong|uicontrol|guilabel|guibutton|guimenu|guimenuitem|wintitle)\b")
_BREAK = re.compile(r"\b(?:lb|br)\b")
_NATIVE_TAG = re.compile(r"</?[\w:-]+(?:\s[^<>]*)?(?<!/)>")


def looks_like_xml(data: bytes, path: PurePath) -> bool:
    head = data[:200].translate(None, b"\0\xef\xbb\xbf\xfe\xff").lstrip()
    return head.startswith(b"<") if path.suffix.lower() not in (".tmx", ".xlf", ".xliff") else True


def xml_entries(data: bytes) -> Iterator[Entry]:
    if len(data) <= MAX_FILE_BYTES:  # So that a declaration which an editor has made untrue does no harm.
        text = decode(data, "xml").text.rstrip("\0\x1a")
        data = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text, count=1).encode("utf-8", "replace")
    try:
        root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True, collect_ids=False))
    except etree.XMLSyntaxError as error:
        raise ReadError(f"it is not well-formed XML: {' '.join(error.msg.split())}") from error
    if _name(root) == "tmx":
        return _tmx(root)
    if _name(root) != "xliff":
        raise ReadError(f"its root element is <{_name(root)}>, and a memory's is <xliff> or <tmx>")
    return _xliff2(root) if root.get("srcLang") or root.get("version", "").startswith("2") else _xliff1(root)


def _name(element: Any) -> str:
    return str(element.tag).rpartition("}")[2] if isinstance(element.tag, str) else ""


def _is_translatable(element: Any) -> bool:
    return next(filter(None, (each.get("translate") for each in (element, *element.iterancestors()))), "") != "no"


def _xliff1(root: Any) -> Iterator[Entry]:
    for file in root.iter("{*}file"):
        format = markup_of(file.get("original", ""))
        for unit in file.iter("{*}trans-unit"):
            source, target = unit.find("{*}source"), unit.find("{*}target")
            if source is None or target is None or not _is_translatable(unit):
                continue
            if _is_finished(unit, target):
                languages = file.get("target-language") or target.get(_LANGUAGE, ""), file.get("source-language", "")
                yield Entry(_marked(source, format), _marked(target, format), *languages)


def _is_finished(unit: Any, target: Any) -> bool:
    qualifier = target.get("state-qualifier", "")
    if qualifier.startswith("rejected-"):
        return False
    if unit.get("approved") == "yes":
        return True
    if state := target.get("state"):
        return not _UNFINISHED.match(state)
    # Files that were made from PO mark a fuzzy entry as not approved.
    return unit.get("approved") != "no" and qualifier not in _SUGGESTED


def _xliff2(root: Any) -> Iterator[Entry]:
    for file in root.iter("{*}file"):
        format = markup_of(file.get("original", ""))
        for unit in filter(_is_translatable, file.iter("{*}unit")):
            codes = {data.get("id"): data.text or "" for data in unit.iter("{*}data")}
            for segment in unit.iterchildren("{*}segment"):
                source, target = segment.find("{*}source"), segment.find("{*}target")
                if source is not None and target is not None and not _UNFINISHED.match(segment.get("state", "")):
                    languages = root.get("trgLang", ""), root.get("srcLang", "")
                    yield Entry(_marked(source, format, codes), _marked(target, format, codes), *languages)


def _tmx(root: Any) -> Iterator[Entry]:
    usual = next((header.get("srclang", "") for header in root.iterchildren("{*}header")), "")
    for unit in root.iter("{*}tu"):
        source = normal_code(unit.get("srclang") or usual)
        sides = [
            (variant.get(_LANGUAGE) or variant.get("lang", ""), _marked(segment))
            for variant in unit.iterchildren("{*}tuv")
            for segment in variant.iterchildren("{*}seg")
        ]
        sides.sort(key=lambda side: (not is_english(normal_code(side[0])), normal_code(side[0]) != source))
        for language, target in sides[1:]:
            yield Entry(sides[0][1], target, language, sides[0][0], is_labelled=True)


def _marked(segment: Any, format: str | None = None, codes: dict[str, str] | None = None) -> Marked:
    if all(_name(child) == "mrk" for child in segment.iterdescendants()):
        return Marked("".join(segment.itertext()), format)
    return Marked(_html(segment, codes or {}, []), "html")


def _html(element: Any, codes: dict[str, str], opened: list[str]) -> str:
    parts = [escape(element.text or "")]
    for child in element:
        name = _name(child)
        if not name:  # A comment, or an entity that was not expanded.
            parts += [
                f"<code>{escape(child.text)}</code>" if isinstance(child, etree._Entity) else "",
                escape(child.tail or ""),
            ]
            continue
        native = (child.text or "") if name not in ("g", "pc", "mrk", "hi") else ""
        native += codes.get(child.get("dataRef") or child.get("dataRefStart"), "")
        hint = " ".join([*(child.get(key, "") for key in ("ctype", "type", "subType")), *native.split()[:1]]).lower()
        tag = "code" if _CODE.search(hint) else "b" if _BOLD.search(hint) else "span"
        if name in _STANDALONE and _BREAK.search(hint):
            parts.append(" ")
        elif name in _STANDALONE and _NATIVE_TAG.fullmatch(native) and "img" not in hint:
            parts.append(f"</{tag}>" if native.startswith("</") else f"<{tag}>")
        elif name in _STANDALONE:
            shown = child.get("equiv-text") or child.get("disp") or child.get("equiv") or native
            parts.append(f"<code>{escape(shown) if shown.strip() and not shown.startswith('<') else '[name]'}</code>")
        elif name in _OPENING:
            opened.append(tag)
            parts.append(f"<{tag}>")
        elif name in _CLOSING and opened:
            parts.append(f"</{opened.pop()}>")
        elif name in ("g", "pc", "mrk", "hi"):
            parts.append(f"<{tag}>{_html(child, codes, opened)}</{tag}>")
        parts.append(escape(child.tail or ""))
    return "".join(parts)
