"""Drafts as XLIFF 1.2 and PO. Each is marked as needing review, so that no tool takes it for a translation."""

import os
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count, groupby
from typing import Any, cast

from lxml import etree

from ... import __version__
from ...analysis.matching import SAME
from ...analysis.text import Span
from ...analysis.translation.drafting.marking import Code
from ...manual.translation.drafted import Drafted
from ...readers.memory.catalogue import SIGNATURE, writable
from ...readers.memory.elements import append_text
from ...readers.memory.language import xml_code
from ...readers.memory.po_catalogue import header_fields, header_lines, keyword_lines, reference
from ...readers.memory.xliff_catalogue import DRAFT_STATE
from ...readers.memory.xml import TOOL
from ..plain import harmless, relative
from .notes import for_translator

_XLIFF = "urn:oasis:names:tc:xliff:document:1.2"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"

_name = cache(relative)


def as_po(language: str, sentences: Sequence[Drafted]) -> bytes:
    """Copies of a sentence share an entry, as the format demands."""
    written = max(map(os.path.getmtime, {sentence.place.path for sentence in sentences}), default=0)
    lines = header_lines(header_fields(language, written) | {"X-Generator": f"Concordant {__version__}"})
    copies: dict[str, list[Drafted]] = {}
    for sentence in sentences:
        copies.setdefault(writable(sentence.written), []).append(sentence)
    for source, own in copies.items():
        notes = dict.fromkeys(note for each in own for note in for_translator(each, _name))
        places = dict.fromkeys(reference(harmless(_name(each.place.path)), each.place.start.line) for each in own)
        draft = own[0].draft.text
        lines += ["", *(f"#. {note}" for note in notes), *places, *(["#, fuzzy"] if draft else [])]
        lines += [*keyword_lines("msgid", source), *keyword_lines("msgstr", draft or "")]
    return "\n".join([*lines, ""]).encode()


def as_xliff(language: str, sentences: Sequence[Drafted]) -> bytes:
    root = etree.Element(f"{{{_XLIFF}}}xliff", version="1.2", nsmap={None: _XLIFF})
    # The format needs a file, even with no sentences.
    files = [(_name(path), list(own)) for path, own in groupby(sentences, lambda sentence: sentence.place.path)]
    for path, own in files or [("", [])]:
        languages = {"source-language": "en", "target-language": xml_code(language)}
        file = _add(root, "file", original=harmless(path), datatype="plaintext", **languages)
        _add(_add(file, "header"), "tool", **{"tool-id": TOOL, "tool-name": SIGNATURE, "tool-version": __version__})
        body = _add(file, "body")
        for number, sentence in enumerate(own, 1):
            _add_unit(body, number, sentence)
    return cast(bytes, etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True))


def _add_unit(body: Any, number: int, sentence: Drafted) -> None:
    """OmegaT takes an <alt-trans> for the unit itself and shows only the last <note>, so one note holds everything."""
    draft = sentence.draft
    unit = _add(body, "trans-unit", id=str(number), approved="no", **{_SPACE: "preserve"})
    ids = _add_segment(_add(unit, "source"), sentence.written, sentence.codes, {})
    if draft.text is None:
        _add(unit, "target", state="needs-translation")
    else:
        qualifier = {"state-qualifier": "exact-match" if draft.match == SAME else "fuzzy-match"}
        _add_segment(_add(unit, "target", state=DRAFT_STATE, **qualifier), draft.text, draft.codes, ids)
    place = _add(unit, "context-group", purpose="location")
    _add(place, "context", str(sentence.place.start.line), **{"context-type": "linenumber"})
    if notes := for_translator(sentence, _name):
        _add(unit, "note", "\n".join(notes), **{"from": SIGNATURE})


def _add_segment(segment: Any, text: str, codes: Sequence[Code], known: dict[str, str]) -> dict[str, str]:
    """Markup becomes inline elements that hold it. Returns it by id. What is among the `known` gets its id there."""
    ids: dict[str, str] = {}
    fresh = map(str, count(len(known) + 1))

    def elements() -> Iterator[tuple[Span, str, str]]:
        for span, partner in codes:
            marks = "\0".join(text[slice(*each)] for each in (span, partner) if each)
            id = next((id for id, own in known.items() if own == marks and id not in ids), None) or next(fresh)
            ids[id] = marks
            yield from ((span, "bpt", id), (partner, "ept", id)) if partner else ((span, "ph", id),)

    done, segment.text = 0, ""  # With text of its own, even empty, the library does not indent its elements.
    for span, name, id in sorted(elements()):
        append_text(segment, writable(text[done : span.start]))
        _add(segment, name, text[slice(*span)], id=id)
        done = span.end
    append_text(segment, writable(text[done:]))
    return ids


def _add(parent: Any, name: str, text: str = "", /, **attributes: str) -> Any:
    element = etree.SubElement(parent, f"{{{_XLIFF}}}{name}", attributes)
    element.text = writable(text) or None
    return element
