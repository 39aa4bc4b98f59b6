"""The paragraphs of a package as its reader sees them, with every tracked change accepted.

The body's come first, with those in its tables. Text boxes, footnotes and endnotes follow.
"""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count, groupby

from lxml import etree

from ...analysis.text import Kind
from ..limits import MAX_DEPTH, MAX_PARAGRAPHS, ReadError, too_deep
from ..prose.builder import IMAGE, UNNAMED, VARIABLE
from ..prose.placeholders import FORMULA
from .package import Element, Package
from .styles import Font, Styles, number, value
from .transcript import BREAK, DESCRIPTION, Block, Look, transcript

_OBJECT = "\ufffc"  # Holds the place of a picture or a formula.
_LINE_ENDS = re.compile("[\r\n\x85\u2028\u2029]")
_GONE = frozenset({"del", "moveFrom", "rt", "pPr", "rPr", "sdtPr", "sdtEndPr"})
_CHARACTERS = {"noBreakHyphen": "\u2011", "softHyphen": "\xad"}
_SHOWS_NOTHING = re.compile(r"\s*(?:XE|TC|TA|RD|SET|ASK|ADVANCE|PRIVATE|ADDIN|TOC|INDEX)\b|\s*$", re.IGNORECASE)
_REFERS = re.compile(r"\s*(?:REF|PAGEREF|NOTEREF|CITATION|ADDIN)\b", re.IGNORECASE)
_HYPERLINK = re.compile(r'\s*HYPERLINK\s+(\\l\s+)?"?([^"\s]*)', re.IGNORECASE)
_MACHINE_WRITTEN = re.compile(r"automatically generated|AI-generated content|generated with \w+ (?:\w+ )?confidence")
_SENTENCE = re.compile(r"[A-Z][a-z]*(?:,? [\w'’()\"-]++){3}.*[.!?:]")
_IMPORTED = "skipped an imported file that Word has not merged yet. Open the document in Word, and save it"


@dataclass(slots=True)
class Field:
    first: Element  # The runs, or the one element, that it starts and ends with.
    last: Element | None = None
    instruction: str = ""
    shows_result: bool = False
    has_text: bool = False


@dataclass(slots=True)
class Atom:
    """The text of one element in a run, or of a formula."""

    text: str
    element: Element
    look: Look
    field: Field | None = None  # The outermost.


@dataclass(slots=True)
class Paragraph:
    block: Block
    atoms: list[Atom] = field(default_factory=list)
    holder: Element | None = None  # The run of the body that its text box or footnote belongs to.
    twin: "Paragraph | None" = None  # Word keeps a second copy of a text box, for older programs.

    @property
    def text(self) -> str:
        return "".join(atom.text for atom in self.atoms)


def transcribe(data: bytes) -> str:
    found = paragraphs(Package(data))
    for paragraph in found:
        for look, atoms in groupby(paragraph.atoms, lambda atom: atom.look):
            lengths = [len(atom.text) for atom in atoms]
            paragraph.block.pieces += [(n, look) for n in (lengths if look.role == DESCRIPTION else [sum(lengths)])]
    return transcript([paragraph.text for paragraph in found], [paragraph.block for paragraph in found])


def paragraphs(package: Package) -> list[Paragraph]:
    try:
        return list(_Walker(package).stories())
    except RecursionError:
        raise too_deep() from None


class _Walker:
    def __init__(self, package: Package) -> None:
        self._package, self._w, self._styles = package, package.w, Styles(package)
        self._addresses = package.addresses()
        self._tables, self._count = count(), count(1)
        self._fields: list[Field] = []
        self._boxes: deque[tuple[Element, Element | None, Element]] = deque()  # Each with its twin and its run.
        self._cited: dict[tuple[str, str], Element] = {}  # The runs that refer to notes.
        self._holder: Element | None = None
        self._atoms: list[Atom] = []  # Of the open paragraph, as are the next two.
        self._descriptions: list[Atom] = []
        self._font = Font()

    def stories(self) -> Iterator[Paragraph]:
        yield from self._story(self._package.document, None)
        for name in ("footnote", "endnote"):
            root, self._addresses = self._package.root(f"{name}s"), self._package.addresses(f"{name}s")
            for note in () if root is None else root.iterchildren(self._w + name):
                if (run := self._cited.get((name, note.get(f"{self._w}id")))) is not None:
                    yield from self._story(note, run)

    def _story(self, root: Element, holder: Element | None) -> Iterator[Paragraph]:
        self._fields, self._holder = [], holder
        yield from self._blocks(root, None)
        while self._boxes:
            box, twin, self._holder = self._boxes.popleft()
            self._fields = []
            found, waiting = list(self._blocks(box, None)), len(self._boxes)
            copies = [] if twin is None else list(self._blocks(twin, None))
            while len(self._boxes) > waiting:
                self._boxes.pop()
            for index, paragraph in enumerate(found):
                if index < len(copies) and copies[index].text == paragraph.text:
                    paragraph.twin = copies[index]
                yield paragraph

    def _children(self, parent: Element) -> Iterator[tuple[str, Element]]:
        for child in parent.iterchildren(etree.Element):
            name = child.tag.rpartition("}")[2]
            if name not in _GONE:
                yield name, child

    def _blocks(self, parent: Element, cell: tuple[int, int, int] | None) -> Iterator[Paragraph]:
        for name, child in self._children(parent):
            if name == "p":
                yield self._paragraph(child, cell)
            elif name == "tbl":
                yield from self._table(child)
            elif name == "altChunk":
                yield Paragraph(Block(problem=_IMPORTED))
            elif name != "Fallback":
                for paragraph in self._blocks(child, cell):
                    if name == "sdt" and self._is_prompt(child):
                        paragraph.atoms = []
                    yield paragraph

    def _table(self, table: Element) -> Iterator[Paragraph]:
        w, key = self._w, next(self._tables)
        for index, row in enumerate(self._within(table, "tr")):
            column, is_deleted = 0, row.find(f"{w}trPr/{w}del") is not None
            for cell in self._within(row, "tc"):
                for paragraph in self._blocks(cell, (key, index, column)):
                    yield Paragraph(Block()) if is_deleted else paragraph
                settings = cell.find(f"{w}tcPr")
                column += 1 if settings is None else number(value(settings, w, "gridSpan")) or 1

    def _within(self, parent: Element, wanted: str) -> Iterator[Element]:
        """A content control may stand between a table and its rows, or a row and its cells."""
        for name, child in self._children(parent):
            if name == wanted:
                yield child
            elif name in ("sdt", "sdtContent", "customXml"):
                yield from self._within(child, wanted)

    def _paragraph(self, element: Element, cell: tuple[int, int, int] | None) -> Paragraph:
        if next(self._count) > MAX_PARAGRAPHS:
            raise ReadError(f"the file has more than the limit of {MAX_PARAGRAPHS:,} paragraphs")
        w = self._w
        settings = next(element.iterchildren(f"{w}pPr"), None)
        style = self._styles.paragraph(settings)
        self._atoms, self._descriptions, self._font = [], [], style.font
        self._inline(element, "")
        self._fields = [each for each in self._fields if each.shows_result]  # One left open would hide all the rest.
        item = None if style.kind is Kind.HEADING else self._styles.item(style)
        kind = style.kind or (Kind.LIST_ITEM if item else Kind.TABLE_CELL if cell else Kind.PARAGRAPH)
        mark = None if settings is None else next(settings.iterchildren(f"{w}rPr"), None)
        goes_on = mark is not None and next(mark.iterchildren(f"{w}del", f"{w}moveFrom"), None) is not None
        paragraph = Paragraph(Block(kind, style.level, style.is_code, item, cell, goes_on), self._atoms, self._holder)
        _settle_fixed_width(paragraph)
        paragraph.atoms = [] if style.is_generated else [*self._atoms, *self._descriptions]
        return paragraph

    def _inline(self, parent: Element, link: str) -> None:
        w = self._w
        for name, child in self._children(parent):
            if name == "r":
                self._run(child, link)
            elif name == "hyperlink":
                key = next((key for attribute, key in child.items() if attribute.endswith("}id")), "")
                anchor = child.get(f"{w}anchor")
                self._inline(child, self._addresses.get(key, "") + (f"#{anchor}" if anchor else ""))
            elif name == "fldSimple" or (name == "sdt" and self._is_prompt(child)):
                self._fields.append(Field(child, child, child.get(f"{w}instr", "FILLIN"), shows_result=True))
                self._inline(child, link)
                self._end_field(child)
            elif name in ("oMath", "oMathPara"):
                self._add(_OBJECT, child, Look(FORMULA))
            elif name != "Fallback" and len(child):
                self._inline(child, link)

    def _is_prompt(self, control: Element) -> bool:
        """Whether a content control still shows "Click here to enter text"."""
        return control.find(f"{self._w}sdtPr/{self._w}showingPlcHdr") is not None

    def _run(self, run: Element, link: str) -> None:
        w = self._w
        font = self._styles.font(self._font, next(run.iterchildren(f"{w}rPr"), None))
        holder = run if self._holder is None else self._holder
        role = font.role or ("fixed" if font.is_fixed_width else "variable" if font.is_unproofed else "")
        look = Look(role, font.is_bold and not role, font.is_italic and not role, link)
        for name, child in self._children(run):
            if name == "fldChar":
                self._field_mark(child.get(f"{w}fldCharType"), run)
            elif name == "instrText" and self._fields:
                self._fields[-1].instruction += child.text or ""
            elif font.is_hidden:
                continue
            elif name == "t" or name in _CHARACTERS:
                self._add(_CHARACTERS.get(name) or _LINE_ENDS.sub(" ", child.text or ""), child, look)
            elif name in ("br", "cr", "tab", "ptab"):
                self._add(" ", child, look if role else Look(BREAK, link=link))
            elif name == "sym":
                self._add(_OBJECT, child, Look(UNNAMED))
            elif name in ("footnoteReference", "endnoteReference"):
                self._cited[name.removesuffix("Reference"), child.get(f"{w}id")] = holder
                if child.get(f"{w}customMarkFollows") in ("1", "true"):
                    break
            elif name in ("drawing", "pict", "object", "AlternateContent"):
                self._drawing(child, holder, link)
            elif name == "ruby":
                self._inline(child, link)

    def _add(self, text: str, element: Element, look: Look) -> None:
        for each in self._fields:
            if not each.shows_result:
                return
            each.has_text |= bool(text)
            if address := _HYPERLINK.match(each.instruction):  # Its text is the writer's own.
                look = look._replace(link="#" * bool(address[1]) + address[2])
            elif text != _OBJECT:
                look = Look("cite" if _REFERS.match(each.instruction) else "variable")
        if text:
            self._atoms.append(Atom(text, element, look, self._fields[0] if self._fields else None))

    def _field_mark(self, mark: str | None, run: Element) -> None:
        if mark == "begin":
            if len(self._fields) > MAX_DEPTH:
                raise too_deep()
            self._fields.append(Field(run))
        elif mark == "separate" and self._fields:
            self._fields[-1].shows_result = True
        elif mark == "end":
            self._end_field(run)

    def _end_field(self, last: Element) -> None:
        if self._fields:
            ended = self._fields[-1]
            ended.last, ended.shows_result = last, True
            if not ended.has_text and not _SHOWS_NOTHING.match(ended.instruction):
                self._add(_OBJECT, last, Look(VARIABLE))
            self._fields.pop()

    def _drawing(self, element: Element, run: Element, link: str) -> None:
        shown = next(element.iterchildren("{*}Choice"), element)
        fallback = next(element.iterchildren("{*}Fallback"), None)
        boxes = self._outer_boxes(shown)
        twins = [] if fallback is None else self._outer_boxes(fallback)
        self._boxes += ((box, twins[index] if index < len(twins) else None, run) for index, box in enumerate(boxes))
        shape = next(shown.iter("{*}docPr", "{*}shape", "{*}rect"), None)
        description = "" if shape is None else " ".join((shape.get("descr") or shape.get("alt") or "").split())
        if description and not _MACHINE_WRITTEN.search(description):
            self._descriptions.append(Atom(f" {description}", element, Look(DESCRIPTION)))
        floats = shown.find("*/{*}anchor") is not None or shown.find("{*}anchor") is not None
        if not boxes and not floats and (shape is None or "absolute" not in shape.get("style", "")):
            self._add(_OBJECT, element, Look(IMAGE, link=link))

    def _outer_boxes(self, drawing: Element) -> list[Element]:
        boxes = list(drawing.iter(f"{self._w}txbxContent"))
        own = set(boxes)
        return [box for box in boxes if own.isdisjoint(box.iterancestors(f"{self._w}txbxContent"))]


def _settle_fixed_width(paragraph: Paragraph) -> None:
    """A typewriter font marks code, unless whole sentences are set in it."""
    if not any(atom.look.role == "fixed" for atom in paragraph.atoms):
        return
    is_whole = all(atom.look.role or atom.text.isspace() for atom in paragraph.atoms)
    is_prose = is_whole and _SENTENCE.fullmatch(paragraph.text.rstrip()) is not None
    paragraph.block.is_code |= is_whole and not is_prose
    for atom in paragraph.atoms:
        if atom.look.role == "fixed":
            atom.look = atom.look._replace(role="" if is_prose else "code")
