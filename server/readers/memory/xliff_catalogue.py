"""Fills an XLIFF 1.2 or 2 file. A draft's inline elements are copies of its source's."""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import Any, NamedTuple, cast

from lxml import etree

from ...analysis.translation.drafting.marking import ELEMENTS
from ..limits import ReadError
from .catalogue import SIGNATURE, Filling, Message, writable
from .elements import Inlines, is_blank, name_of
from .entry import Marked, markup_of
from .language import xml_code
from .xml import is_translatable, is_xliff2, parse_xml, segments_of

# Weblate takes every state for a translation but this, "new", "needs-translation" and "needs-adaptation".
DRAFT_STATE = "needs-l10n"
_NOT_BEGUN = ("new", "needs-translation", "initial")


class _Slot(NamedTuple):
    unit: Any
    holder: Any  # Of the <source> and the <target>: the unit, or a <segment> in XLIFF 2.
    source: Any  # A <source>, or a <mrk> in a <seg-source>.
    inlines: Inlines | None
    mid: str | None = None


class XliffCatalogue:
    plural_rule = ""

    def __init__(self, data: bytes) -> None:
        """Raises ReadError."""
        self._root = root = parse_xml(data)
        if name_of(root) != "xliff":
            raise ReadError(f"its root element is <{name_of(root)}>, not <xliff>")
        self._is_second = is_xliff2(root)
        self._naming = [root] if self._is_second else list(root.iter("{*}file"))
        self._attribute = "trgLang" if self._is_second else "target-language"
        self.language = next(filter(None, (each.get(self._attribute) for each in self._naming)), "")
        self.problems: list[tuple[int, str]] = []
        self._slots: list[_Slot] = []
        self.messages: list[Message] = []
        for file in root.iter("{*}file"):
            if not self._is_second and file.get(self._attribute, self.language) != self.language:
                raise ReadError(f'it has files in "{self.language}" and in "{file.get(self._attribute)}"')
            format = markup_of(file.get("original", ""))
            for slot in _segments(file) if self._is_second else _units(file):
                source = Marked(slot.inlines.html, ELEMENTS) if slot.inlines else Marked(slot.source.text, format)
                self._slots.append(slot)
                self.messages.append(Message(slot.source.sourceline, source, slot.unit.get("resname", "")))

    def filled(self, fillings: Sequence[Filling], language: str) -> bytes:
        for element in self._naming:
            element.set(self._attribute, element.get(self._attribute) or xml_code(language))
        notes: dict[Any, list[str]] = {}
        for slot, filling in zip(self._slots, fillings, strict=True):
            notes.setdefault(slot.unit, []).extend(filling.notes)
            if filling.texts:
                self._fill(slot, writable(filling.texts[0]))
        for unit, own in notes.items():
            if own:
                (_note_second if self._is_second else _note_first)(unit, writable("\n".join(dict.fromkeys(own))))
        return cast(bytes, etree.tostring(self._root.getroottree(), encoding="UTF-8", xml_declaration=True)) + b"\n"

    def _fill(self, slot: _Slot, text: str) -> None:
        target = slot.holder.find("{*}target")
        if target is None:
            target = _add_after(list(slot.holder.iterchildren("{*}source", "{*}seg-source"))[-1], "target")
        if self._is_second:
            slot.holder.set("state", "initial")
        else:
            target.set("state", DRAFT_STATE)
        if slot.mid is not None:
            target = _segment_in(target, slot)
        target.text, target[:] = None, []
        if slot.inlines:
            slot.inlines.write(text, target)
        else:
            target.text = text


def _slot(unit: Any, holder: Any, source: Any, mid: str | None = None) -> _Slot:
    codes = {data.get("id"): data.text or "" for data in unit.iter("{*}data")}
    return _Slot(unit, holder, source, Inlines(source, codes) if len(source) else None, mid)


def _is_open(source: Any, target: Any, state: str) -> bool:
    """Some tools start a target as a copy of its source."""
    if source is None or is_blank(source):
        return False
    if target is None or is_blank(target):
        return True
    return state in _NOT_BEGUN and list(source.itertext()) == list(target.itertext())


def _units(file: Any) -> Iterator[_Slot]:
    for unit in file.iter("{*}trans-unit"):
        source, target = unit.find("{*}source"), unit.find("{*}target")
        state = "" if target is None else target.get("state", "")
        if not is_translatable(unit) or unit.get("approved") == "yes" or state in ("final", "signed-off"):
            continue
        sources, targets = segments_of(unit.find("{*}seg-source")), segments_of(target)
        if sources and (targets or _is_open(source, target, state)):
            open = (mid for mid in sources if _is_open(sources[mid], targets.get(mid), state))
            yield from (_slot(unit, unit, sources[mid], mid) for mid in open)
        elif _is_open(source, target, state):
            yield _slot(unit, unit, source)


def _segments(file: Any) -> Iterator[_Slot]:
    for unit in filter(is_translatable, file.iter("{*}unit")):
        for segment in unit.iterchildren("{*}segment"):
            source, state = segment.find("{*}source"), segment.get("state", "")
            if state != "final" and _is_open(source, segment.find("{*}target"), state):
                yield _slot(unit, segment, source)


def _segment_in(target: Any, slot: _Slot) -> Any:
    """A target that lacks the segment gets all of its source's, with the translated ones as they were."""
    had = segments_of(target)
    if slot.mid not in had:
        copy = deepcopy(slot.holder.find("{*}seg-source"))
        for mid, mark in segments_of(copy).items():
            mark.text, mark[:] = (had[mid].text, list(had[mid])) if mid in had else (None, [])
        target.text, target[:] = copy.text, list(copy)
    return segments_of(target)[str(slot.mid)]


def _note_first(unit: Any, text: str) -> None:
    """OmegaT shows only a unit's last note, so that one repeats the others."""
    notes = list(unit.iterchildren("{*}note"))
    note = next((note for note in notes if note.get("from") == SIGNATURE), None)
    others = [each.text for each in notes if each is not note and each.text]
    if note is None:
        note = _add_after(list(unit.iterchildren("{*}source", "{*}seg-source", "{*}target", "{*}note"))[-1], "note")
        note.set("from", SIGNATURE)
    note.text = "\n".join([*others, text])


def _note_second(unit: Any, text: str) -> None:
    notes = unit.find("{*}notes")
    if notes is None:
        following = next(unit.iterchildren("{*}originalData", "{*}segment", "{*}ignorable"))
        following.addprevious(notes := _like(unit, "notes"))
    note = next((note for note in notes if note.get("category") == SIGNATURE), None)
    if note is None:
        notes.append(note := _like(unit, "note"))
        note.set("category", SIGNATURE)
    note.text = text


def _like(element: Any, name: str) -> Any:
    return element.makeelement(etree.QName(etree.QName(element).namespace, name))


def _add_after(sibling: Any, name: str) -> Any:
    """On a line of its own, if the file is indented."""
    new, previous = _like(sibling, name), sibling.getprevious()
    new.tail, sibling.tail = sibling.tail, sibling.getparent().text if previous is None else previous.tail
    sibling.getparent().insert(sibling.getparent().index(sibling) + 1, new)
    return new
