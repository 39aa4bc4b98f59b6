"""XLIFF 1.2, XLIFF 2 and TMX."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import PurePath
from typing import Any

from lxml import etree

from ..decoding import decode
from ..limits import MAX_FILE_BYTES, ReadError
from .elements import is_blank, marked, name_of
from .entry import Entry, markup_of
from .language import is_english, normal_code

TOOL = "concordant"  # Its id in the header of the XLIFF that it writes.

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_DECLARATION = re.compile(r"\s*(?:<\?xml[^>]*\?>)?")
_UNFINISHED = re.compile("new$|initial$|needs-")
_SUGGESTED = ("fuzzy-match", "mt-suggestion", "tm-suggestion")


def looks_like_xml(data: bytes, path: PurePath) -> bool:
    head = data[:200].translate(None, b"\0\xef\xbb\xbf\xfe\xff").lstrip()
    return head.startswith(b"<") if path.suffix.lower() not in (".tmx", ".xlf", ".xliff") else True


def xml_entries(data: bytes) -> Iterator[Entry]:
    root = parse_xml(data)
    if name_of(root) == "tmx":
        return _tmx(root)
    if name_of(root) != "xliff":
        raise ReadError(f"its root element is <{name_of(root)}>, and a memory's is <xliff> or <tmx>")
    return _xliff2(root) if is_xliff2(root) else _xliff1(root)


def parse_xml(data: bytes) -> Any:
    """The root element. Raises ReadError."""
    if len(data) <= MAX_FILE_BYTES:  # So that a declaration which an editor has made untrue does no harm.
        text = decode(data, "xml").text.rstrip("\0\x1a")
        data = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text, count=1).encode("utf-8", "replace")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, collect_ids=False, strip_cdata=False)
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise ReadError(f"it is not well-formed XML: {' '.join(error.msg.split())}") from error


def is_xliff2(root: Any) -> bool:
    return bool(root.get("srcLang") or root.get("version", "").startswith("2"))


def is_translatable(element: Any) -> bool:
    return next(filter(None, (each.get("translate") for each in (element, *element.iterancestors()))), "") != "no"


def segments_of(side: Any) -> dict[str, Any]:
    """The sentences that a tool has marked in a side of an XLIFF 1.2 unit, by their ids."""
    marks = () if side is None else side.iter("{*}mrk")
    return {mark.get("mid", str(number)): mark for number, mark in enumerate(marks) if mark.get("mtype") == "seg"}


def is_ours(file: Any) -> bool:
    return any(tool.get("tool-id") == TOOL for tool in file.iterfind("{*}header/{*}tool"))


def _xliff1(root: Any) -> Iterator[Entry]:
    for file in root.iter("{*}file"):
        side = partial(marked, format=markup_of(file.get("original", "")), is_native=is_ours(file))
        for unit in file.iter("{*}trans-unit"):
            source, target = unit.find("{*}source"), unit.find("{*}target")
            if source is None or target is None or not is_translatable(unit) or not _is_finished(unit, target):
                continue
            languages = file.get("target-language") or target.get(_LANGUAGE, ""), file.get("source-language", "")
            for one, other in _translated(
                segments_of(unit.find("{*}seg-source")) or segments_of(source), source, target
            ):
                yield Entry(side(one), side(other), *languages, context=unit.get("resname", ""))


def _translated(sources: dict[str, Any], source: Any, target: Any) -> list[tuple[Any, Any]]:
    """The unit whole, or its translated segments if a tool has marked them."""
    targets = segments_of(target)
    if sources and targets:
        return [(one, targets[key]) for key, one in sources.items() if key in targets and not is_blank(targets[key])]
    return [] if any(map(is_blank, (target, *targets.values()))) else [(source, target)]


def _is_finished(unit: Any, target: Any) -> bool:
    qualifier = target.get("state-qualifier", "")
    if qualifier.startswith("rejected-"):
        return False
    if unit.get("approved") == "yes":
        return True
    if state := target.get("state"):
        return not _UNFINISHED.match(state)
    # Files that were made from PO mark a fuzzy entry as not approved.
    return unit.get("approved") != "no" and qualifier not in _SUGGESTED


def _xliff2(root: Any) -> Iterator[Entry]:
    for file in root.iter("{*}file"):
        format = markup_of(file.get("original", ""))
        for unit in filter(is_translatable, file.iter("{*}unit")):
            codes = {data.get("id"): data.text or "" for data in unit.iter("{*}data")}
            for segment in unit.iterchildren("{*}segment"):
                source, target = segment.find("{*}source"), segment.find("{*}target")
                if source is not None and target is not None and not _UNFINISHED.match(segment.get("state", "")):
                    languages = root.get("trgLang", ""), root.get("srcLang", "")
                    yield Entry(marked(source, format, codes), marked(target, format, codes), *languages)


def _tmx(root: Any) -> Iterator[Entry]:
    usual = next((header.get("srclang", "") for header in root.iterchildren("{*}header")), "")
    for unit in root.iter("{*}tu"):
        source = normal_code(unit.get("srclang") or usual)
        sides = [
            (variant.get(_LANGUAGE) or variant.get("lang", ""), marked(segment, None))
            for variant in unit.iterchildren("{*}tuv")
            for segment in variant.iterchildren("{*}seg")
        ]
        sides.sort(key=lambda side: (not is_english(normal_code(side[0])), normal_code(side[0]) != source))
        for language, target in sides[1:]:
            yield Entry(sides[0][1], target, language, sides[0][0], is_labelled=True)
