"""What HTML elements mean for prose. HTML files and the HTML inside Markdown both pass through here."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ...analysis.english.words import word_set
from ...analysis.text import Kind
from ..limits import MAX_DEPTH, too_deep
from ..prose.builder import IMAGE, UNNAMED, Builder
from ..prose.doubts import Doubt
from ..prose.outline import Frame, List, Table, span_of
from ..prose.passage import Passage
from ..prose.placeholders import REUSED
from . import flare, word
from .code import read_tagged_code
from .containers import Holds, holds
from .values import attribute_values, lines_in, read_description

_KINDS = {
    **dict.fromkeys(("h1", "h2", "h3", "h4", "h5", "h6", "title", "summary", "legend"), Kind.HEADING),
    **dict.fromkeys(("td", "th"), Kind.TABLE_CELL),
    **dict.fromkeys(("caption", "figcaption"), Kind.CAPTION),
    "li": Kind.LIST_ITEM,
    "dt": Kind.TERM,
    "dd": Kind.DEFINITION,
    **flare.KINDS,
}
_LEVELS = {f"h{level}": level for level in range(1, 7)}
_LISTINGS = word_set("pre xmp listing plaintext") | flare.LISTINGS
_HIDDEN_BLOCKS = (
    _LISTINGS | flare.HIDDEN_BLOCKS | word_set("nav noscript iframe video audio object canvas map noframes")
)
_UNSEEN = word_set("script style template del rt rp datalist") | flare.UNSEEN
_PICTURES = word_set("img svg picture embed")
_CONTROLS = word_set("math input select textarea progress meter")
_LABELS = word_set("code kbd samp tt var button")
_VOID = word_set("area base br col embed hr img input link meta param source track wbr frame")
BLOCKS = (
    _HIDDEN_BLOCKS
    | frozenset(_KINDS)
    | flare.BLOCKS
    | word_set(
        "address article aside blockquote body center colgroup col details dialog dir div dl fieldset figure footer"
        " form frame frameset head header hgroup hr html main menu ol p section table tbody tfoot thead tr ul"
    )
)
RAW = _LISTINGS | word_set("script style textarea svg math")  # What is inside is not Markdown.
KNOWN = (
    BLOCKS | _UNSEEN | _PICTURES | _CONTROLS | _LABELS | _VOID
    | word_set("a abbr acronym b bdi bdo big cite data dfn em font i ins label mark nobr option q ruby s small span")
    | word_set("strike strong sub sup time u o:p")  # Word ends its paragraphs with <o:p>.
    | flare.PHRASES | flare.ASIDES | frozenset(flare.STAND_INS)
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
_CODE_CLASSES = word_set("code codeblock code-block codesample codesnippet codeline programlisting preformatted")
_BADGE_CLASSES = word_set("badge pill tag info")
_TITLE_CLASSES = word_set("admonition-title title rubric topic-title")
_ICON_CLASS = re.compile(r"icon|emoji|material-symbols|(?:^| )(?:fa|bi|mdi)[srb]?(?:-| |$)")
_FOOTNOTE_MARK = re.compile(r"<a[ >]|\[|[*†‡]", re.IGNORECASE)
_NEW_SENTENCE = re.compile(r"\s{0,200}+(?:[A-Z]|</(?:p|li|t[dh]|d[dt]|h\d|div)>|$)")
_CAPITAL = re.compile(r"(?:\s|<[^<>]{0,200}>){0,20}+[A-Z]")
# The rest of a conditional phrase, and then another or the end of its block.
_FILLS_BLOCK = re.compile(
    r"[^<]{0,2000}+</[^<>]{1,40}>\s{0,200}+<(?:/(?:p|li|t[dh]|d[dt]|h\d)>|[^<>]{0,200}conditions=)", re.IGNORECASE
)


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
    is_listing: bool = False
    is_aside: bool = False  # It has suspended the passage around it.
    doubt: Doubt | None = None
    conditions: frozenset[str] = frozenset()  # Of a phrase that only some editions have, with its alternatives'.
    opens_passage: bool = False
    role: str = ""  # The class that makes it a label, or else its name.
    target: str = ""  # Of a link.
    series: List | Table | None = None  # What it is, for the items or cells in it.
    frame: Frame | None = None


@dataclass(slots=True)
class Elements:
    """The open elements. As in a browser, end tags may be missing or stray."""

    builder: Builder
    _open: list[_Open] = field(default_factory=list)
    _hiding: int = 0
    _kind: Kind = Kind.PARAGRAPH  # Of the Markdown block around the tags,
    _kind_depth: int = 0  # and how many elements were open when it began.
    _level: int = 0  # Of that block, if it is a heading.
    _conditional: tuple[_Open, int] | None = None  # The conditional phrase that closed last, and its end.
    _cut_short: dict[str, Doubt] = field(default_factory=dict)  # Of unknown elements that a block inside them closed.
    _marker_end: int = 0  # The text before it is the bullet or number of a paragraph in one of Word's lists.
    _word_lists: dict[str, List] = field(default_factory=dict)
    _deletions: set[str] = field(default_factory=set)  # The ids of tracked changes.

    @property
    def is_hidden(self) -> bool:
        """Whether text here is not prose."""
        return self._hiding > 0

    def text_start(self, start: int, end: int) -> int:
        """Where the prose in a run of text starts."""
        return min(max(start, self._marker_end), end)

    def blocks(self) -> list[str]:
        return [element.name for element in self._open if element.is_block]

    def begin(self, kind: Kind, anchor: int = -1, level: int = 0) -> None:
        """Start a passage. A paragraph takes the kind of the item or cell that it is in."""
        self._close_inline(anchor)
        self._kind, self._kind_depth = kind, 0 if kind is Kind.PARAGRAPH else len(self._open)
        self._level = level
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
        element.hides |= not self._deletions.isdisjoint(flare.changes(attributes))
        element.hides |= name not in ("html", "body") and word.is_hidden(attributes, classes, element.is_block)
        element.is_listing = name in _LISTINGS or (name == "p" and classes in _CODE_CLASSES)
        if name == "madcap:removechange":
            self._deletions.add(attributes.get("madcap:id") or "")
        elif name not in KNOWN and not is_empty and not self.is_hidden:
            self._describe_unknown(element, attributes)
        untranslated = (attributes.get("translate") or "").lower() == "no" and name not in ("html", "body")
        if element.is_block:
            self._close_implied(name, start)
            element.hides |= untranslated or element.is_listing
            element.kind = _KINDS.get(name) or (None if _TITLE_CLASSES.isdisjoint(classes.split()) else Kind.HEADING)
        elif not self.is_hidden:
            self._open_inline(element, attributes, classes, end)
            element.is_label |= untranslated
        self._place(element, attributes)
        if name == "p" or name in _LEVELS:
            self._place_in_word_list(element, word.list_paragraph(attributes, classes, self.builder.source, end))
        self._push(element)
        if is_empty or name in _VOID:
            self._pop_to(len(self._open) - 1, end)
        if element.is_block and not element.is_aside:
            self._begin()
        elif name == "br" and not self.is_hidden:
            self.builder.line_break(start, end)

    def close(self, name: str, start: int, end: int) -> None:
        index = self._find(name)
        is_block = name in BLOCKS if index is None else self._open[index].is_block and not self._open[index].is_aside
        if index is not None:
            self._pop_to(index, end)
        elif name in self._cut_short:
            self._cut_short.pop(name).end = end
        if is_block:
            self._begin()
        elif name == "br" and not self.is_hidden:
            self.builder.line_break(start, end)

    def _place(self, element: _Open, attributes: Mapping[str, str | None]) -> None:
        """In the page's lists, tables and editions."""
        name, outline = element.name, self.builder.outline
        if name in ("ul", "ol", "dl", "menu", "table"):
            element.series = outline.new_table() if name == "table" else outline.new_list(name == "ol")
        elif name in ("li", "dt", "dd", "tr", "td", "th"):
            series = next((each.series for each in reversed(self._open) if each.series), None)
            if isinstance(series, List) and name[0] != "t":
                element.frame = series.last_item() if name == "dd" else series.next_item()
            elif isinstance(series, Table) and name == "tr":
                series.next_row()
            elif isinstance(series, Table) and name[0] == "t":
                element.frame = series.next_cell(span_of(attributes.get("colspan")), span_of(attributes.get("rowspan")))
        elif element.is_block:
            element.frame = ", ".join(sorted(flare.conditions(attributes)))

    def _place_in_word_list(self, element: _Open, item: word.ListParagraph | None) -> None:
        """A numbered heading is written as an item too."""
        self._marker_end = item.text_start if item else 0
        if not item or element.kind:
            self._word_lists.clear()
            return
        if item.list not in self._word_lists:
            self._word_lists[item.list] = self.builder.outline.new_list(item.is_ordered)
        element.kind, element.frame = Kind.LIST_ITEM, self._word_lists[item.list].next_item()

    def _describe_unknown(self, element: _Open, attributes: Mapping[str, str | None]) -> None:
        if holds(element.name) is Holds.CODE or attributes.get("xml:space") == "preserve":
            element.is_block = element.is_listing = self.builder.is_between_sentences
            element.is_label = not element.is_block
        elif holds(element.name) is Holds.UNKNOWN:
            element.doubt = self.builder.unknown(element.start)

    def _open_inline(self, element: _Open, attributes: Mapping[str, str | None], classes: str, end: int) -> None:
        element.conditions, element.opens_passage = flare.conditions(attributes), self.builder.is_empty
        if element.conditions:
            element.hides |= self._is_second_alternative(element, end)
        if element.hides:
            self.builder.dropped(element.start)
        elif element.name in flare.ASIDES:
            self.builder.dropped(element.start)
            self.builder.suspend()
            element.is_aside = element.is_block = True  # The paragraphs in it must not close the one around it.
            element.kind = Kind.PARAGRAPH
        else:
            self._describe_inline(element, attributes, classes, end)
            if attributes.get("alt") and (alt := attribute_values(self.builder.source, element.start, end).get("alt")):
                read_description(self.builder, lines_in(self.builder.source, *alt), attributes.get("src") or "")

    def _is_second_alternative(self, element: _Open, end: int) -> bool:
        """A sentence is read with the first of its alternatives. Whole sentences or passages are each read."""
        if self._conditional is None:
            return False
        (first, first_end), source = self._conditional, self.builder.source
        if element.start - first_end > 200 or source[first_end : element.start].strip():
            return False
        if not first.conditions.isdisjoint(element.conditions):
            return False
        fills_block = first.opens_passage and _FILLS_BLOCK.match(source, end)
        if _CAPITAL.match(source, end) and (self.builder.is_between_sentences or fills_block):
            self._begin()
            element.opens_passage = True
            return False
        element.conditions |= first.conditions
        return True

    def _describe_inline(self, element: _Open, attributes: Mapping[str, str | None], classes: str, end: int) -> None:
        name, source = element.name, self.builder.source
        element.mark = self.builder.mark()
        element.is_label |= name in _LABELS or not _LABEL_CLASSES.isdisjoint(classes.split())
        element.is_badge = name == "span" and not _BADGE_CLASSES.isdisjoint(classes.split())
        labelled = next((each for each in classes.split() if each in _LABEL_CLASSES), name)
        element.role, element.target = "badge" if element.is_badge else labelled, attributes.get("href") or ""
        if name in flare.STAND_INS:
            element.stand_in, element.hides = flare.stand_in(name, attributes), True
        elif name in _PICTURES or (name in ("i", "span") and _ICON_CLASS.search(classes)):
            element.stand_in = IMAGE
            element.hides = name in _PICTURES or "material" in classes
        elif name in _CONTROLS and attributes.get("type") != "hidden":
            element.stand_in, element.hides = UNNAMED, True
        elif element.is_label or name not in KNOWN or (name == "a" and (attributes.get("href") or "#")[0] != "#"):
            element.stand_in = UNNAMED
        elif name == "sup":
            before = source[max(element.start - 1, 0)]
            opens_link = before == ">" and bool(self._open) and self._open[-1].name == "a"
            element.hides = before in ".,;:!?" or opens_link or bool(_FOOTNOTE_MARK.match(source, end))

    def _begin(self, anchor: int = -1) -> None:
        self._kind_depth = min(self._kind_depth, len(self._open))
        inner = next((element.kind for element in reversed(self._open[self._kind_depth :]) if element.kind), None)
        self.builder.language = next((element.language for element in reversed(self._open) if element.language), None)
        level = _LEVELS.get(self._open[-1].name, 0) if inner else self._level
        self.builder.begin(inner or self._kind, anchor, level)

    def _find(self, name: str) -> int | None:
        return next((index for index in reversed(range(len(self._open))) if self._open[index].name == name), None)

    def _push(self, element: _Open) -> None:
        if len(self._open) >= MAX_DEPTH:
            self._close_inline(element.start)  # Old pages leave any number of <font> and <a> tags unclosed.
        if len(self._open) >= MAX_DEPTH:
            raise too_deep()
        self._open.append(element)
        self._hiding += element.hides
        self.builder.outline.enter(element.frame)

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
        self.builder.outline.leave(element.frame)
        if element.doubt and end >= 0:
            element.doubt.end = end
        if element.doubt and not is_closed:
            self._cut_short[element.name] = element.doubt
        if element.is_aside:
            self.builder.resume()
        if element.conditions:
            self._conditional = element, end
        if element.is_listing and end > element.start and not self.is_hidden:
            read_tagged_code(self.builder, element.start, end)
        elif element.is_listing and end > element.start:
            self.builder.code(self.builder.source[element.start : end], has_tags=True)
        if element.mark is None or not is_closed:
            return
        passage, length = self.builder.mark()
        if passage is element.mark[0] and length == element.mark[1]:
            self._add_stand_in(element, end)
        elif element.is_label:
            self.builder.label(element.mark, element.start, end, element.role)
        elif element.is_badge:
            self.builder.label(element.mark, element.start, end, element.role)
            self.builder.space(end, end)
        elif element.name in ("b", "strong"):
            self.builder.bold(element.mark, element.start, end)
        elif element.name in ("i", "em"):
            self.builder.emphasis(element.mark)
        if element.target:
            self.builder.link(element.mark, element.target)

    def _add_stand_in(self, element: _Open, end: int) -> None:
        builder = self.builder
        # A snippet, or an element that we do not know, belongs to neither of two sentences that it stands between.
        may_be_whole = element.stand_in == REUSED or element.name not in KNOWN
        if may_be_whole and builder.is_between_sentences and _NEW_SENTENCE.match(builder.source, end):
            builder.space(end, end)
        elif element.stand_in:
            builder.name(element.stand_in, element.start, end)
