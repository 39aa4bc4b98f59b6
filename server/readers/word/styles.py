"""What a paragraph or a run is, by its own settings, its style and the styles that this is based on."""

import re
from typing import NamedTuple

from ...analysis.text import Kind
from .package import Element, Package

_OFF = ("0", "false", "off")
_TOGGLES = {"b": "is_bold", "i": "is_italic", "vanish": "is_hidden", "noProof": "is_unproofed"}
_FIXED_WIDTH = re.compile(r"courier|consolas|\bmono\b|menlo|monaco|lucida console|\bcode\b|typewriter", re.IGNORECASE)
_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[\W_]+|(?<=[A-Za-z])(?=\d)")
# Word stores the names of its own styles in English in every language. Teams name theirs for what they mark.
_ROLES = {
    "kbd": r"key|keys|keycap|keystroke|kbd|keyboard|shortcut",
    "file": r"file|filename|filepath|path",
    "variable": r"variable|varname|placeholder|replaceable|product",
    "guilabel": r"ui|gui|uicontrol|guilabel|label|button|menu|control|interface|wintitle|screen",
    "code": r"code|codeph|verbatim|source text|teletype|typewriter|monospace|mono|literal|command|html sample|tok"
    r"|user (?:entry|input)|system output|parameter|macro text|preformatted",
}
_KINDS = {
    Kind.CAPTION: r"caption|(?:figure|table) title",
    Kind.TERM: r"definition term|list heading|glossary term",
    Kind.DEFINITION: r"definition|list contents",
    Kind.LIST_ITEM: r"list (?:bullet|number|continue)",
    Kind.HEADING: r"^(?:sub)?title$|toc heading",
}
_LISTING = r"code|codeblock|preformatted|verbatim|listing|programlisting|macro|console|terminal|command line"
_GENERATED = r"^(?:toc \d|index \d|table of figures|bibliography)$"
_BODY_LEVEL = 9  # The outline level of text that is no heading.


class Font(NamedTuple):
    role: str = ""
    is_bold: bool = False
    is_italic: bool = False
    is_hidden: bool = False
    is_unproofed: bool = False
    is_fixed_width: bool = False


class Style(NamedTuple):
    kind: Kind | None = None
    level: int = 0
    is_code: bool = False
    is_generated: bool = False  # A line of a table of contents or an index.
    numbering: str = ""
    depth: int = 0
    font: Font = Font()


class Styles:
    def __init__(self, package: Package) -> None:
        self._w = w = package.w
        root = package.root("styles")
        self._elements = {} if root is None else {each.get(f"{w}styleId"): each for each in root.iter(f"{w}style")}
        self._paragraphs: dict[str, Style] = {}
        self._fonts: dict[tuple[Font, str], Font] = {}
        self._formats = _list_formats(package)

    def paragraph(self, settings: Element | None) -> Style:
        if settings is None:
            return Style()
        key = self._value(settings, "pStyle")
        if key not in self._paragraphs:
            style = Style()
            for name, element in self._lineage(key):
                font = self._set_font(style.font, None if element is None else element.find(f"{self._w}rPr"))
                style = self._set(style, None if element is None else element.find(f"{self._w}pPr"))
                style = _named(style, name)._replace(font=font._replace(is_bold=False, is_italic=False))
            self._paragraphs[key] = style
        return self._set(self._paragraphs[key], settings)

    def font(self, paragraph: Font, settings: Element | None) -> Font:
        if settings is None:
            return paragraph
        key = paragraph, self._value(settings, "rStyle")
        if key not in self._fonts:
            font = paragraph
            for name, element in self._lineage(key[1]):
                role = next((role for role, words in _ROLES.items() if _has(words, name)), font.role)
                font = self._set_font(font._replace(role=role), None if element is None else element.find("{*}rPr"))
            self._fonts[key] = font
        return self._set_font(self._fonts[key], settings)

    def item(self, style: Style) -> tuple[str, int, bool] | None:
        if style.numbering in ("", "0"):
            return None
        format = self._formats.get((style.numbering, style.depth), "bullet")
        return style.numbering if format != "none" else "", style.depth, format not in ("bullet", "none")

    def _lineage(self, key: str) -> list[tuple[str, Element | None]]:
        """Base first, each with its name as words. The default style sets nothing apart, whatever it says."""
        found: dict[str, tuple[str, Element | None]] = {}
        while key and key not in found:
            element = self._elements.get(key)
            if element is not None and element.get(f"{self._w}default", "0") not in _OFF:
                break
            name = key if element is None else self._value(element, "name") or key
            found[key] = " ".join(_WORD_BREAK.sub(" ", name).lower().split()), element
            key = "" if element is None else self._value(element, "basedOn")
        return list(found.values())[::-1]

    def _set(self, style: Style, settings: Element | None) -> Style:
        if settings is None:
            return style
        if level := self._value(settings, "outlineLvl"):
            is_heading = number(level) < _BODY_LEVEL
            style = style._replace(kind=Kind.HEADING if is_heading else None, level=is_heading * (number(level) + 1))
        if (numbered := settings.find(f"{self._w}numPr")) is not None:
            depth = number(self._value(numbered, "ilvl") or str(style.depth))
            style = style._replace(numbering=self._value(numbered, "numId") or style.numbering, depth=depth)
        return style

    def _set_font(self, font: Font, settings: Element | None) -> Font:
        for child in () if settings is None else settings.iterchildren(f"{self._w}*"):
            name = child.tag[len(self._w) :]
            if name in _TOGGLES:
                font = font._replace(**{_TOGGLES[name]: child.get(f"{self._w}val") not in _OFF})  # type: ignore[arg-type]
            elif name == "rFonts" and (face := child.get(f"{self._w}ascii")):
                font = font._replace(is_fixed_width=bool(_FIXED_WIDTH.search(face)))
        return font

    def _value(self, parent: Element, name: str) -> str:
        return value(parent, self._w, name)


def value(parent: Element, w: str, name: str) -> str:
    child = next(parent.iterchildren(w + name), None)
    return "" if child is None else str(child.get(f"{w}val", ""))


def number(text: str) -> int:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else 0


def _has(words: str, name: str) -> bool:
    return bool(re.search(rf"\b(?:{words})\b", name))


def _named(style: Style, name: str) -> Style:
    if heading := re.fullmatch(r"heading ([1-9])", name):
        return style._replace(kind=Kind.HEADING, level=int(heading[1]))
    if kind := next((kind for kind, words in _KINDS.items() if _has(words, name)), None):
        return style._replace(kind=kind, level=int(name == "title"), is_code=False)
    return style._replace(is_code=style.is_code or _has(_LISTING, name), is_generated=_has(_GENERATED, name))


def _format(level: Element, w: str) -> str:
    return "none" if value(level, w, "lvlText") == " " else value(level, w, "numFmt")


def _list_formats(package: Package) -> dict[tuple[str, int], str]:
    """By numbering and depth. An item's later paragraph has a level with no mark, here "none"."""
    root, w = package.root("numbering"), package.w
    if root is None:
        return {}
    abstract = {
        each.get(f"{w}abstractNumId"): {
            number(level.get(f"{w}ilvl", "")): "none"
            if value(level, w, "lvlText") == " "
            else value(level, w, "numFmt")
            for level in each.findall(f"{w}lvl")[:_BODY_LEVEL]
        }
        for each in root.iterchildren(f"{w}abstractNum")
    }
    return {
        (each.get(f"{w}numId"), depth): format
        for each in root.iterchildren(f"{w}num")
        for depth, format in abstract.get(value(each, w, "abstractNumId"), {}).items()
    }
