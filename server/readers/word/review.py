"""Adds comments and tracked changes to a package. Nothing that is there is removed or reworded."""

import re
from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from datetime import UTC, datetime
from difflib import SequenceMatcher
from itertools import accumulate, count
from typing import NamedTuple

from lxml import etree

from ...analysis.text import Edit, Span
from ..lines import Lines
from .package import Element, Package
from .stories import Atom, Paragraph, paragraphs
from .styles import number
from .transcript import BREAK, DESCRIPTION

AUTHOR = "Concordant"

_TOKEN = re.compile(r"\w+|.")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_INSERTED = ("ins", "moveTo")

Line = Sequence[tuple[str, bool]]  # Pieces of text, each with whether it is bold.


class Remark(NamedTuple):
    """Spans count in the transcript."""

    span: Span
    lines: Sequence[Line]
    edits: Sequence[Edit] = ()
    quote: Line = ()  # Its sentence, for a comment that cannot stand on the words.


def reviewed(data: bytes, remarks: Iterable[Remark]) -> tuple[bytes, int]:
    """The copy, and how many remarks have their edits tracked. Those that cross an earlier one's have not."""
    package = Package(data, is_whole=True)
    found = paragraphs(package)
    lines, writer = Lines("\n".join(paragraph.text for paragraph in found)), _Writer(package)
    chosen: dict[int, list[Edit]] = {}  # By paragraph.
    tracked = 0
    for remark in remarks:
        (first, start), (last, end) = lines.position(remark.span.start), lines.position(remark.span.end)
        paragraph = found[first]
        is_apart = paragraph.holder is not None or not _fits(Edit(Span(start, start), ""), paragraph, ())
        said = [remark.quote, *remark.lines] if is_apart and remark.quote else remark.lines
        writer.comment(paragraph, Span(start, end if last == first else len(paragraph.text)), said)
        edits = []
        for edit in remark.edits:
            line, column = lines.position(edit.span.start)
            edits.append((line, Edit(Span(column, column + edit.span.end - edit.span.start), edit.text)))
        edits = [(line, edit) for line, edit in edits if edit not in chosen.get(line, ())]
        if remark.edits and all(_fits(edit, found[line], chosen.get(line, ())) for line, edit in edits):
            tracked += 1
            for line, edit in edits:
                chosen.setdefault(line, []).append(edit)
    for line, made in chosen.items():
        for paragraph in filter(None, (found[line], found[line].twin)):
            for edit in made:
                for change in _changes(paragraph, edit):
                    writer.track(paragraph, change)
    return package.saved(), tracked


def _fits(edit: Edit, paragraph: Paragraph, others: Iterable[Edit]) -> bool:
    """Word cannot track a change to alternative text."""
    length = sum(len(atom.text) for atom in paragraph.atoms if atom.look.role != DESCRIPTION)
    start, end = edit.span
    return end <= length and not any(other.span.start <= end and start <= other.span.end for other in others)


def _changes(paragraph: Paragraph, edit: Edit) -> Iterator[Edit]:
    """Words that stay are left alone, so they keep their formatting. So do the letters of a word that has two."""
    text = paragraph.text
    old, new = _TOKEN.findall(text, *edit.span), _TOKEN.findall(edit.text)
    at = list(accumulate(map(len, old), initial=edit.span.start))
    for tag, first, last, new_first, new_last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        before, after = "".join(old[first:last]), "".join(new[new_first:new_last])
        if tag == "equal":
            continue
        if len({_formatting(atom) for atom in _atoms_in(paragraph, Span(at[first], at[last]))}) > 1:
            yield from _letters(at[first], before, after)
        else:
            yield Edit(Span(at[first], at[last]), after)


def _letters(start: int, before: str, after: str) -> Iterator[Edit]:
    for tag, first, last, new_first, new_last in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if tag != "equal":
            yield Edit(Span(start + first, start + last), after[new_first:new_last])


def _atoms_in(paragraph: Paragraph, span: Span) -> list[Atom]:
    ends = accumulate(len(atom.text) for atom in paragraph.atoms)
    return [
        atom
        for atom, end in zip(paragraph.atoms, ends, strict=True)
        if end > span.start and end - len(atom.text) < span.end
    ]


def _formatting(atom: Atom) -> tuple[str, bytes]:
    settings = atom.element.getparent().find("{*}rPr")
    return atom.look.link, b"" if settings is None else etree.tostring(settings)


class _Writer:
    def __init__(self, package: Package) -> None:
        self._package, self._w = package, package.w
        roots = [package.document, *map(package.root, ("footnotes", "endnotes", "comments", "styles", "numbering"))]
        used = (
            key for root in roots if root is not None for key in root.xpath("//@w:id", namespaces={"w": self._w[1:-1]})
        )
        self._taken = set(map(number, used))
        self._ids = (key for key in count(1) if key not in self._taken)
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

    def comment(self, paragraph: Paragraph, span: Span, lines: Sequence[Line]) -> None:
        w = self._w
        comment = self._signed("comment")
        comment.set(f"{w}initials", AUTHOR[0])
        self._package.comments().append(comment)
        for index, line in enumerate(lines):
            block = etree.SubElement(comment, f"{w}p")
            if not index:
                etree.SubElement(etree.SubElement(block, f"{w}r"), f"{w}annotationRef")
            for text, is_bold in line:
                settings = etree.Element(f"{w}rPr")
                etree.SubElement(settings, f"{w}b")
                block.append(self._run(text, settings if is_bold else None))
        if span.start == span.end:
            span = Span(span.start - 1, span.end) if span.start else Span(0, 1)
        # Word allows no comment in a text box, and one in a footnote keeps LibreOffice 7 from opening the file.
        runs = (
            [paragraph.holder] if paragraph.holder is not None else list(map(self._run_of, self._cut(paragraph, span)))
        )
        key = {f"{w}id": comment.get(f"{w}id")}
        self._outside(runs[0], is_after=False).addprevious(etree.Element(f"{w}commentRangeStart", key))
        end, reference = etree.Element(f"{w}commentRangeEnd", key), etree.Element(f"{w}r")
        etree.SubElement(reference, f"{w}commentReference", key)
        self._outside(runs[-1], is_after=True).addnext(end)
        end.addnext(reference)

    def track(self, paragraph: Paragraph, edit: Edit) -> None:
        if edit.span.start == edit.span.end:
            self._insert(paragraph, edit)
            return
        runs = [self._run_of(atom) for atom in self._cut(paragraph, edit.span)]
        for run in runs:
            deletion = run.getprevious()
            if run is runs[0] or deletion is None or deletion.find(f"{self._w}r[last()]") not in runs:
                deletion = self._signed("del")
                run.addprevious(deletion)
            deletion.append(run)
            for text in run.iterchildren(f"{self._w}t"):
                text.tag = f"{self._w}delText"
        if edit.text:
            self._beside(runs[-1].getparent(), is_after=True).addnext(self._insertion(edit.text, runs[0]))

    def _insert(self, paragraph: Paragraph, edit: Edit) -> None:
        """Letters take the formatting of their word. Anything else takes that of the plainer neighbour."""
        at, text = edit.span.start, paragraph.text
        choices = []
        for is_after, span, touching in (
            (True, Span(at - 1, at), edit.text[0]),
            (False, Span(at, at + 1), edit.text[-1]),
        ):
            for atom in _atoms_in(paragraph, span):
                joins = touching.isalnum() and text[span.start].isalnum() and not atom.look.role
                is_name = atom.look.role not in ("", BREAK)
                rank = not joins, is_name, bool(atom.look.link), atom.look.is_bold + atom.look.is_italic, not is_after
                choices.append((rank, is_after, atom))
        (is_apart, is_name, *_), is_after, _ = min(choices, key=lambda choice: choice[0])
        self._split(paragraph, at)
        atom = _atoms_in(paragraph, Span(at - is_after, at + 1 - is_after))[0]
        run = place = self._run_of(atom)
        inside = _atoms_in(paragraph, Span(at - 1, at + 1))
        leaves = is_apart and (len(inside) < 2 or inside[0].look != inside[1].look) and (is_name or atom.look.link)
        if leaves and atom.field and atom.field.last is not None:
            place = atom.field.last if is_after else atom.field.first
        place = self._outside(place, is_after) if leaves else self._beside(place, is_after)
        plain = next((each for each in paragraph.atoms if not each.look.role and not any(each.look)), None)
        model = run if not leaves else None if plain is None else plain.element.getparent()
        (place.addnext if is_after else place.addprevious)(self._insertion(edit.text, model))

    def _cut(self, paragraph: Paragraph, span: Span) -> list[Atom]:
        self._split(paragraph, span.start)
        self._split(paragraph, span.end)
        return _atoms_in(paragraph, span)

    def _split(self, paragraph: Paragraph, at: int) -> None:
        """So that no element of text reaches across the place."""
        for index, atom in enumerate(paragraph.atoms):
            if 0 < at < len(atom.text) and atom.element.tag == f"{self._w}t":
                written, rest = atom.element.text, etree.Element(f"{self._w}t", {_SPACE: "preserve"})
                atom.element.text, rest.text = written[:at], written[at:]
                atom.element.set(_SPACE, "preserve")
                atom.element.addnext(rest)
                paragraph.atoms.insert(index + 1, Atom(atom.text[at:], rest, atom.look, atom.field))
                atom.text = atom.text[:at]
                return
            at -= len(atom.text)

    def _run_of(self, atom: Atom) -> Element:
        """A run that holds this and nothing else."""
        element = atom.element
        if element.getparent().tag != f"{self._w}r":
            return element
        self._divide(element, is_after=False)
        self._divide(element, is_after=True)
        return element.getparent()

    def _divide(self, child: Element, is_after: bool) -> None:
        """Moves what is on one side of the child into a copy of its parent."""
        parent, settings = child.getparent(), f"{self._w}rPr"
        others = [each for each in child.itersiblings(preceding=not is_after) if each.tag != settings]
        if others:
            copy = etree.Element(parent.tag, parent.attrib)
            copy.extend(deepcopy(each) for each in parent.iterchildren(settings))
            for each in copy.iter(etree.Element):
                if each.get(f"{self._w}id") is not None:
                    each.set(f"{self._w}id", str(next(self._ids)))
            (parent.addnext if is_after else parent.addprevious)(copy)
            copy.extend(others if is_after else reversed(others))

    def _beside(self, element: Element, is_after: bool) -> Element:
        """What to put a sibling next to, so that it is no part of someone else's tracked change."""
        while etree.QName(element.getparent()).localname in (*_INSERTED, "del"):
            self._divide(element, is_after)
            element = element.getparent()
        return element

    def _outside(self, element: Element, is_after: bool) -> Element:
        """As `_beside`, and also outside any link, field or content control."""
        while (element := self._beside(element, is_after)).getparent().tag != f"{self._w}p":
            element = element.getparent()
        return element

    def _insertion(self, text: str, model: Element | None) -> Element:
        settings = None if model is None else deepcopy(model.find(f"{self._w}rPr"))
        if settings is not None:
            etree.strip_elements(settings, f"{self._w}rPrChange", f"{self._w}ins")
        insertion = self._signed("ins")
        insertion.append(self._run(text, settings))
        return insertion

    def _run(self, text: str, settings: Element | None) -> Element:
        run = etree.Element(f"{self._w}r")
        run.extend(() if settings is None else [settings])
        etree.SubElement(run, f"{self._w}t", {_SPACE: "preserve"}).text = _NOT_XML.sub("\ufffd", text)
        return run

    def _signed(self, name: str) -> Element:
        w = self._w
        return etree.Element(w + name, {f"{w}id": str(next(self._ids)), f"{w}author": AUTHOR, f"{w}date": self._date})
