"""Drafts as XLIFF 1.2 and PO. Each is marked as needing review, so that no tool takes it for a translation."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import Any, cast

from lxml import etree
from translate.storage import pypo

from ... import __version__
from ...analysis.matching import SAME
from ...manual.drafts import Drafted
from ..plain import harmless, relative
from . import notes

_XLIFF = "urn:oasis:names:tc:xliff:document:1.2"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"

_name = cache(relative)


def as_po(language: str, sentences: Sequence[Drafted]) -> bytes:
    """Copies of a sentence share an entry, as the format demands."""
    store = cast(Any, pypo.pofile)(noheader=True)
    header = {
        "Language": language.replace("-", "_"),
        "MIME-Version": "1.0",
        "Content-Type": "text/plain; charset=UTF-8",
        "Content-Transfer-Encoding": "8bit",
        "X-Generator": f"Concordant {__version__}",
    }
    store.addsourceunit("").target = "".join(f"{field}: {value}\n" for field, value in header.items())
    units: dict[str, Any] = {}
    for sentence in sentences:
        source, draft = harmless(sentence.written), sentence.draft
        if source not in units:
            unit = units[source] = store.addsourceunit(source)
            for note in (*_provenance(sentence), *_advice(sentence)):
                unit.addnote(harmless(note), "developer")
            if draft.text is not None:
                unit.target = harmless(draft.text)
                unit.markfuzzy()
        units[source].addlocation(harmless(f"{_name(sentence.place.path)}:{sentence.place.start.line}"))
    return bytes(store)


def as_xliff(language: str, sentences: Sequence[Drafted]) -> bytes:
    root = etree.Element(f"{{{_XLIFF}}}xliff", version="1.2", nsmap={None: _XLIFF})
    # The format needs a file, even with no sentences.
    files = [(_name(path), list(own)) for path, own in groupby(sentences, lambda sentence: sentence.place.path)]
    for path, own in files or [("", [])]:
        languages = {"source-language": "en", "target-language": language}
        body = _add(_add(root, "file", original=harmless(path), datatype="plaintext", **languages), "body")
        for number, sentence in enumerate(own, 1):
            _add_unit(body, number, sentence)
    return cast(bytes, etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True))


def _add_unit(body: Any, number: int, sentence: Drafted) -> None:
    draft = sentence.draft
    unit = _add(body, "trans-unit", id=str(number), approved="no", **{_SPACE: "preserve"})
    _add(unit, "source", sentence.written)
    if draft.text is None:
        _add(unit, "target", state="needs-translation")
    else:
        qualifier = {"state-qualifier": "exact-match" if draft.match == SAME else "fuzzy-match"}
        _add(unit, "target", draft.text, state="needs-review-translation", **qualifier)
    place = _add(unit, "context-group", purpose="location")
    _add(place, "context", str(sentence.place.start.line), **{"context-type": "linenumber"})
    for note in _advice(sentence):
        _add(unit, "note", note, **{"from": "Concordant"})
    for entry, path in sentence.homes.items():
        quality = {"match-quality": f"{draft.match}%"} if entry == draft.entry else {"alttranstype": "reference"}
        origin = _add(unit, "alt-trans", origin=harmless(_name(path)), **quality)
        _add(origin, "source", entry.source)
        _add(origin, "target", entry.target)


def _add(parent: Any, name: str, text: str = "", /, **attributes: str) -> Any:
    element = etree.SubElement(parent, f"{{{_XLIFF}}}{name}", attributes)
    element.text = harmless(text) or None
    return element


def _provenance(sentence: Drafted) -> Iterator[str]:
    for entry, path in sentence.homes.items():
        lead = f"{sentence.draft.match}% match" if entry == sentence.draft.entry else "With words"
        yield f"{lead} from {_name(path)}: {entry.source} → {entry.target}"


def _advice(sentence: Drafted) -> Iterator[str]:
    yield from notes.messages(sentence.draft)
    if sentence.draft.terms:
        yield f"Terms: {notes.listed(sentence.draft.terms)}"
