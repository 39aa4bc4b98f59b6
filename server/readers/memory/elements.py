"""The inline elements of XLIFF and TMX as HTML, for the HTML reader, and a draft's HTML as those elements again."""

import re
from copy import deepcopy
from html import escape, unescape
from typing import Any

from lxml import etree

from ...analysis.translation.drafting.marking import ELEMENTS
from .entry import Marked

_OPENING, _CLOSING = ("bpt", "bx", "sc"), ("ept", "ex", "ec")
_STANDALONE = ("ph", "x")
_ENCLOSING = ("g", "pc", "mrk", "hi")
_WITH_NATIVE_CODE = ("bpt", "ept", "ph", "it")
# What an inline element's attributes or native code say that it is.
_CODE = re.compile(r"`|\b(?:x-)?(?:code|codeph|tt|kbd|samp|literal|command|filename|filepath|varname|userinput)\b")
_BOLD = re.compile(r"\*\*|\b(?:x-)?(?:b|bold|strong|uicontrol|guilabel|guibutton|guimenu|guimenuitem|wintitle)\b")
_BREAK = re.compile(r"\b(?:lb|br)\b")
_NATIVE_TAG = re.compile(r"</?[\w:-]+(?:\s[^<>]*)?(?<!/)>")
_TAG = re.compile(r'<(code|b|span|wbr) n="[^"<>]*">|</(?:code|b|span)>')


def name_of(element: Any) -> str:
    return str(element.tag).rpartition("}")[2] if isinstance(element.tag, str) else ""


def is_blank(segment: Any) -> bool:
    return not "".join(segment.itertext()).strip() and all(name_of(each) == "mrk" for each in segment.iterdescendants())


def marked(segment: Any, format: str | None, codes: dict[str, str] | None = None, *, is_native: bool = False) -> Marked:
    """With `is_native`, the elements are known to hold the page's own markup, so together they give its text."""
    plain = ("mrk", *_WITH_NATIVE_CODE) if is_native else ("mrk",)
    if all(name_of(child) in plain for child in segment.iterdescendants()):
        return Marked("".join(segment.itertext()), format)
    return Marked(Inlines(segment, codes).html, ELEMENTS)


class Inlines:
    """Each tag carries its element's id, as in <b n="1">, so that it has the same text in a source and its target."""

    def __init__(self, segment: Any, codes: dict[str, str] | None = None) -> None:
        self._codes = codes or {}
        self._starts: dict[str, Any] = {}  # By tag.
        self._ends: dict[str, Any] = {}  # By the opening tag, where the end is an element of its own.
        self._opened: list[tuple[str, str]] = []
        self._breaks: list[str] = []  # A space follows each, so that the reader parts the words.
        html = self._html(segment)
        for _, tag in self._opened:  # Its end is in a later segment.
            self._starts[alone := "<wbr " + tag.partition(" ")[2]] = self._starts.pop(tag)
            html = html.replace(tag, alone, 1)
        self.html = html

    def write(self, html: str, target: Any) -> None:
        """Fills `target`. A tag that the source does not have is left out."""
        for tag in self._breaks:
            html = html.replace(tag + " ", tag)
        holders, opened, done, hidden = [target], list[str](), 0, 0
        for found in (*_TAG.finditer(html), None):
            if not hidden:
                append_text(holders[-1], unescape(html[done : found.start() if found else None]))
            if found is None:
                break
            done, is_start = found.end(), bool(found[1])
            if not is_start and not opened:
                continue
            tag = found[0] if is_start else opened.pop()
            if is_start and found[1] != "wbr":
                opened.append(tag)
            if (element := self._starts.get(tag)) is None:
                continue
            if name_of(element) in _ENCLOSING and is_start:
                holders.append(etree.SubElement(holders[-1], element.tag, element.attrib))
            elif name_of(element) in _ENCLOSING:
                holders.pop()
            elif is_start or tag in self._ends:
                holders[-1].append(copy := deepcopy(element if is_start else self._ends[tag]))
                copy.tail = None
            if tag.startswith("<code") and name_of(element) not in _ENCLOSING and tag not in self._ends:
                hidden += 1 if is_start else -1  # What the reader was shown in a placeholder's stead.

    def _html(self, element: Any) -> str:
        parts = [escape(element.text or "", quote=False)]
        for child in element:
            parts += [self._child(child), escape(child.tail or "", quote=False)]
        return "".join(parts)

    def _child(self, child: Any) -> str:
        name = name_of(child)
        if not name:  # A comment, or an entity that was not expanded.
            return (
                f"{self._start('code', child)}{escape(child.text)}</code>" if isinstance(child, etree._Entity) else ""
            )
        native = (child.text or "") if name not in _ENCLOSING else ""
        native += self._codes.get(child.get("dataRef") or child.get("dataRefStart"), "")
        hint = " ".join([*(child.get(key, "") for key in ("ctype", "type", "subType")), *native.split()[:1]]).lower()
        tag = "code" if _CODE.search(hint) else "b" if _BOLD.search(hint) else "span"
        is_half = name in _STANDALONE and bool(_NATIVE_TAG.fullmatch(native)) and "img" not in hint
        if name in _ENCLOSING:
            return f"{self._start(tag, child)}{self._html(child)}</{tag}>"
        if name in _STANDALONE and _BREAK.search(hint):
            self._breaks.append(self._start("wbr", child))
            return self._breaks[-1] + " "
        if name in _CLOSING or (is_half and native.startswith("</")):
            if not self._opened:
                return self._start("wbr", child)
            tag, start = self._opened.pop()
            self._ends[start] = child
            return f"</{tag}>"
        if name in _OPENING or is_half:
            self._opened.append((tag, self._start(tag, child)))
            return self._opened[-1][1]
        if name in _STANDALONE:
            shown = child.get("equiv-text") or child.get("disp") or child.get("equiv") or native
            shown = escape(shown, quote=False) if shown.strip() and not shown.startswith("<") else "[name]"
            return f"{self._start('code', child)}{shown}</code>"
        return self._start("wbr", child)

    def _start(self, name: str, element: Any) -> str:
        keys = ("id", "x", "i", "rid", "mid") if name_of(element) else ()
        number = escape(next(filter(None, map(element.get, keys)), ""))
        while (tag := f'<{name} n="{number}">') in self._starts:
            number += "+"
        self._starts[tag] = element
        return tag


def append_text(element: Any, text: str) -> None:
    if len(element):
        element[-1].tail = (element[-1].tail or "") + text
    elif text:
        element.text = (element.text or "") + text
