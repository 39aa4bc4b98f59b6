"""Reads a glossary from TBX, in its 2008 and 2019 forms, and from TBX-Min."""

import re
from collections.abc import Iterator
from xml.etree import ElementTree

from ....analysis.glossary import Entry

_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_STATUS_NOTES = ("administrativestatus", "normativeauthorization", "usagestatus", "termstatus", "status")
_NOTES = {"note", "usageNote", "usagenote"}
_BANNED = re.compile(r"deprecated|superseded|no[nt][ -]?(?:recommended|preferred)|obsolete|forbidden")


def parse_tbx(text: str) -> list[Entry]:
    """Raises ValueError if the file is not TBX."""
    if "<!ENTITY" in text:
        raise ValueError("declares XML entities, which are not expanded. Export it again without them.")
    try:
        root = ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        raise ValueError(f"is not well-formed XML: {error}") from None
    if _name(root) not in ("martif", "tbx"):
        raise ValueError(f"is not TBX: its root element is <{_name(root)}>")
    concepts = _outermost(root, "termentry", "conceptentry", "entry")
    return [entry for concept in concepts for entry in _entries(concept)]


def _entries(concept: ElementTree.Element) -> list[Entry]:
    allowed: list[tuple[bool, str]] = []
    banned, translations = [], []
    notes = [_text(each) for each in concept if _name(each) == "note"]
    for section in _outermost(concept, "langset", "langsec", "langgroup"):
        language = section.get(_LANG) or section.get("lang") or "en"
        for group in _outermost(section, "tig", "ntig", "termsec", "termgroup"):
            term = next((_text(element) for element in _outermost(group, "term")), "")
            status = _notes(group, *_STATUS_NOTES)
            if not term:
                continue
            if re.split("[-_]", language.lower())[0] not in ("en", "eng"):
                translations += [] if _BANNED.search(status) else [(language, term)]
            elif _BANNED.search(status):
                banned.append(term)
                notes += (_text(note) for note in group.iter() if {note.get("type"), _name(note)} & _NOTES)
            elif status or "variant" not in _notes(group, "termtype"):  # A mere spelling is no synonym.
                allowed.append(("preferred" in status, term))
    note = " ".join(dict.fromkeys(notes))
    if not allowed:
        return [Entry("", tuple(banned), note=note)] if banned else []
    preferred, *synonyms = (term for _, term in sorted(allowed, key=lambda pair: not pair[0]))
    return [Entry(preferred, tuple(banned), tuple(synonyms), tuple(translations), note)]


def _notes(group: ElementTree.Element, *kinds: str) -> str:
    """A note has its kind as its type, or in the 2019 form and TBX-Min as its name."""
    notes = (note for note in group.iter() if {note.get("type", "").lower(), _name(note)} & {*kinds})
    return " ".join(note.text or "" for note in notes).lower()


def _outermost(parent: ElementTree.Element, *names: str) -> Iterator[ElementTree.Element]:
    """A match is not searched again, so that time stays linear however elements are nested."""
    waiting = list(reversed(parent))
    while waiting:
        element = waiting.pop()
        if _name(element) in names:
            yield element
        else:
            waiting += reversed(element)


def _name(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2].lower()


def _text(element: ElementTree.Element) -> str:
    return " ".join("".join(element.itertext()).split())
