"""What HTML elements mean for prose. HTML files and the HTML inside Markdown both pass through here."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ...analysis.english.words import word_set
from ...analysis.text import Kind
from ..limits import MAX_DEPTH, too_deep
from ..prose.builder import IMAGE, UNNAMED, Builder
from ..prose.passage import Passage

_KINDS = {
    **dict.fromkeys(("h1", "h2", "h3", "h4", "h5", "h6", "title", "summary", "legend"), Kind.HEADING),
    **dict.fromkeys(("td", "th"), Kind.TABLE_CELL),
    **dict.fromkeys(("caption", "figcaption"), Kind.CAPTION),
    "li": Kind.LIST_ITEM,
    "dt": Kind.TERM,
    "dd": Kind.DEFINITION,
}
_LISTINGS = word_set("pre xmp listing plaintext")
_HIDDEN_BLOCKS = _LISTINGS | word_set("nav noscript iframe video audio object canvas map noframes")
_UNSEEN = word_set("script style template del rt rp datalist")
_PICTURES = word_set("img svg picture embed")
_CONTROLS = word_set("math input select textarea progress meter")
_LABELS = word_set("code kbd samp tt var button")
_VOID = word_set("area base br col embed hr img input link meta param source track wbr frame")
BLOCKS = (
    _HIDDEN_BLOCKS
    | frozenset(_KINDS)
    | word_set(
        "address article aside blockquote body center colgroup col details dialog dir div dl fieldset figure footer"
        " form frame frameset head header hgroup hr html main menu ol p section table tbody tfoot thead tr ul"
    )
)
RAW = _LISTINGS | word_set("script style textarea svg math")  # What is inside is not Markdown.
KNOWN = (
    BLOCKS | _UNSEEN | _PICTURES | _CONTROLS | _LABELS | _VOID
    | word_set("a abbr acronym b bdi bdo big cite data dfn em font i ins label mark nobr option q ruby s small span")
    | word_set("strike strong sub sup time u")
)  # fmt: skip

# An opening tag closes the open elements of the first set, looking no further out than one of the second.
_IMPLIED = {
    "li": (word_set("li"), word_set("ul ol menu dir table")),
    **dict.fromkeys(("dt", "dd"), (word_set("dt dd"), word_set("dl table"))),
    **dict.fromkeys(("td", "th"), (word_set("td th caption"), word_set("table"))),
    "tr": (word_set("tr td th caption colgroup"), word_set("table")),
    **dict.fromkeys(("tbody", "thead", "tfoot"), (word_set("tbody thead tfoot tr td th caption"), word_set("table"))),
    "body": (word_set("head"), frozenset()),
}
_HOLD_NO_BLOCKS = word_set("p h1 h2 h3 h4 h5 h6 title")
_END_LISTINGS = word_set("p h1 h2 h3 h4 h5 h6 ul ol dl table")  # After one of these, a listing was left unclosed.
_LABEL_CLASSES = word_set(
    "guilabel menuselection uicontrol menucascade guibutton guimenu guimenuitem wintitle keycap kbd key keys filename"
    " filepath command literal code codeph option varname notranslate math"
)
_HIDDEN_CLASSES = word_set("headerlink hash-link footnote-reference footnote-ref footnote-backref sr-only linenos")
_BADGE_CLASSES = word_set("badge pill tag info")
_TITLE_CLASSES = word_set("admonition-title title rubric topic-title")
_ICON_CLASS = re.compile(r"icon|emoji|material-symbols|(?:^| )(?:fa|bi|mdi)[srb]?(?:-| |$)")
_FOOTNOTE_MARK = re.compile(r"<a[ >]|\[|[*†‡]", re.IGNORECASE)


@dataclass(slots=True)
class _Open:
    name: str
    start: int = 0
    is_block: bool = False
    hides: bool = False
    kind: Kind | None = None
    language: str | None = None
    mark: tuple[Passage, int] | None = None
    is_label: bool = False
    is_badge: bool = False  # Set apart by its style, and so often written with no space after it.
    stand_in: str = ""  # The name that it leaves in the sentence if it shows no text.


@dataclass(slots=True)
class Elements:
    """The open elements. As in a browser, end tags may be missing or stray."""

    builder: Builder
    _open: list[_Open] = field(default_factory=list)
    _hiding: int = 0
    _kind: Kind = Kind.PARAGRAPH  # Of the Markdown block around the tags,
    _kind_depth: int = 0  # and how many elements were open when it began.

    @property
    def is_hidden(self) -> bool:
        """Whether text here is not prose."""
        return self._hiding > 0

    def blocks(self) -> list[str]:
        return [element.name for element in self._open if element.is_block]

    def begin(self, kind: Kind, anchor: int = -1) -> None:
        """Start a passage. A paragraph takes the kind of the item or cell that it is in."""
        self._close_inline(anchor)
        self._kind, self._kind_depth = kind, 0 if kind is Kind.PARAGRAPH else len(self._open)
        self._begin(anchor)

    def enter(self, name: str) -> None:
        """Open a component whose children are blocks."""
        self._close_inline(-1)
        self._push(_Open(name, is_block=True))

    def leave(self, name: str) -> bool:
        index = self._find(name)
        if index is not None:
            self._pop_to(index, -1)
        return index is not None

    def open(self, name: str, attributes: Mapping[str, str | None], start: int, end: int, is_empty: bool) -> None:
        classes = (attributes.get("class") or attributes.get("classname") or "").lower()
        element = _Open(name, start, name in BLOCKS and not (name == "title" and self._find("svg") is not None))
        element.language = attributes.get("lang") or attributes.get("xml:lang")
        element.hides = name in _HIDDEN_BLOCKS or name in _UNSEEN or not _HIDDEN_CLASSES.isdisjoint(classes.split())
        element.hides |= "hidden" in attributes or attributes.get("role") == "navigation"
        untranslated = (attributes.get("translate") or "").lower() == "no" and name not in ("html", "body")
        if element.is_block:
            self._close_implied(name, start)
            element.hides |= untranslated or (name == "p" and classes == "code")
            element.kind = _KINDS.get(name) or (None if _TITLE_CLASSES.isdisjoint(classes.split()) else Kind.HEADING)
        elif not self.is_hidden and not element.hides:
            self._describe_inline(element, attributes, classes, end)
            element.is_label |= untranslated
        self._push(element)
        if is_empty or name in _VOID:
            self._pop_to(len(self._open) - 1, end)
        if element.is_block:
            self._begin()
        elif name == "br" and not self.is_hidden:
            self.builder.line_break(start, end)

    def close(self, name: str, start: int, end: int) -> None:
        index = self._find(name)
        is_block = name in BLOCKS if index is None else self._open[index].is_block
        if index is not None:
            self._pop_to(index, end)
        if is_block:
            self._begin()
        elif name == "br" and not self.is_hidden:
            self.builder.line_break(start, end)

    def _describe_inline(self, element: _Open, attributes: Mapping[str, str | None], classes: str, end: int) -> None:
        name, source = element.name, self.builder.source
        element.mark = self.builder.mark()
        element.is_label = name in _LABELS or not _LABEL_CLASSES.isdisjoint(classes.split())
        element.is_badge = name == "span" and not _BADGE_CLASSES.isdisjoint(classes.split())
        if name in _PICTURES or (name in ("i", "span") and _ICON_CLASS.search(classes)):
            element.stand_in = IMAGE
            element.hides = name in _PICTURES or "material" in classes
        elif name in _CONTROLS and attributes.get("type") != "hidden":
            element.stand_in, element.hides = UNNAMED, True
        elif element.is_label or (name == "a" and (attributes.get("href") or "#")[0] != "#"):
            element.stand_in = UNNAMED
        elif name == "sup":
            before = source[max(element.start - 1, 0)]
            opens_link = before == ">" and bool(self._open) and self._open[-1].name == "a"
            element.hides = before in ".,;:!?" or opens_link or bool(_FOOTNOTE_MARK.match(source, end))

    def _begin(self, anchor: int = -1) -> None:
        self._kind_depth = min(self._kind_depth, len(self._open))
        inner = next((element.kind for element in reversed(self._open[self._kind_depth :]) if element.kind), None)
        self.builder.language = next((element.language for element in reversed(self._open) if element.language), None)
        self.builder.begin(inner or self._kind, anchor)

    def _find(self, name: str) -> int | None:
        return next((index for index in reversed(range(len(self._open))) if self._open[index].name == name), None)

    def _push(self, element: _Open) -> None:
        if len(self._open) >= MAX_DEPTH:
            self._close_inline(element.start)  # Old pages leave any number of <font> and <a> tags unclosed.
        if len(self._open) >= MAX_DEPTH:
            raise too_deep()
        self._open.append(element)
        self._hiding += element.hides

    def _close_inline(self, offset: int) -> None:
        while self._open and not self._open[-1].is_block:
            self._pop(offset, is_closed=False)

    def _close_implied(self, name: str, offset: int) -> None:
        while self._open and self._open[-1].name not in ("template", "svg") and not self._open[-1].is_block:
            self._pop(offset, is_closed=False)
        last = self._open[-1].name if self._open else ""
        if last in _HOLD_NO_BLOCKS or (last in _LISTINGS and name in _END_LISTINGS):
            self._pop(offset, is_closed=False)
        closed, bounds = _IMPLIED.get(name, (frozenset(), frozenset()))
        for index in reversed(range(len(self._open) if closed else 0)):
            if self._open[index].name in bounds:
                break
            if self._open[index].name in closed:
                self._pop_to(index, offset)

    def _pop_to(self, index: int, end: int) -> None:
        while len(self._open) > index:
            self._pop(end, is_closed=len(self._open) == index + 1)

    def _pop(self, end: int, is_closed: bool) -> None:
        element = self._open.pop()
        self._hiding -= element.hides
        if element.name in _LISTINGS and end > element.start:
            self.builder.code(self.builder.source[element.start : end], has_tags=True)
        if element.mark is None or not is_closed:
            return
        passage, length = self.builder.mark()
        if passage is element.mark[0] and length == element.mark[1]:
            if element.stand_in:
                self.builder.name(element.stand_in, element.start, end)
        elif element.is_label:
            self.builder.label(element.mark, element.start, end)
        elif element.is_badge:
            self.builder.label(element.mark, element.start, end)
            self.builder.space(end, end)
        elif element.name in ("b", "strong"):
            self.builder.bold(element.mark, element.start, end)
        elif element.name in ("i", "em"):
            self.builder.emphasis(element.mark)
