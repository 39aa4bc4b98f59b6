"""Translation memories: PO, XLIFF 1.2 and 2, and TMX. English is the source, whichever way the file runs."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from ...analysis.translation.aligning.pairs import Passages, joined, split
from ..limits import ReadError
from .entry import Entry
from .language import UNKNOWN, is_english, language_by_path, language_by_script, normal_code
from .passage import sides_of

_Coded = tuple[str, Entry]  # With the normal code of its language.


class Read(NamedTuple):
    entries: list[Passages]
    problems: list[tuple[int, str]]  # The line of an entry that was left out, and why.


class Original(NamedTuple):
    """A finished entry as it is written. It may be one that teaches nothing, such as a listing."""

    entry: Entry  # Its `target_language` is spelled as the file spells it.
    pairs: tuple[tuple[str, str], ...]  # The texts of the pairs that are aligned.
    unsplit: tuple[str, ...] = ()  # Its sentences, if they are translated only as a whole.


def read_memory(data: bytes, path: PurePath, language: str | None = None) -> Read:
    """The translated entries, without their markup. Raises ReadError.

    `language` is the target where the file names none, and picks one where it holds several.
    """
    problems: list[tuple[int, str]] = []
    different = {(code, *entry[:2]): (code, entry) for code, entry in _entries(data, path, language, problems)}
    return Read([passages for each in different.values() if (passages := _passages(*each))], problems)


def read_originals(data: bytes, path: PurePath, language: str | None, wanted: str) -> list[Original]:
    """Those in the `wanted` language, from a file that `read_memory` reads."""
    originals = []
    for code, entry in _entries(data, path, language, []):
        if code == wanted and entry.target.text.strip():
            pairs = split(passages) if (passages := _passages(code, entry)) else []
            texts = tuple((joined(pair.source)[0].text, joined(pair.target)[0].text) for pair in pairs)
            unsplit = tuple(prose.text for pair in pairs if len(pair.source) > 1 for prose in pair.source)
            originals.append(Original(entry, texts, unsplit))
    return originals


def _entries(data: bytes, path: PurePath, language: str | None, problems: list[tuple[int, str]]) -> list[_Coded]:
    from .po import po_entries  # Their libraries are slow to import, and most runs find the cache warm.
    from .xml import looks_like_xml, xml_entries

    read = list(xml_entries(data) if looks_like_xml(data, path) else po_entries(data, problems))
    wanted = normal_code(language or "")
    entries = [(normal_code(each.target_language) or UNKNOWN, each) for each in _from_english(read, language, path)]
    found = sorted({code for code, _ in entries})
    if wanted and found:
        kept = [wanted] if wanted in found else [code for code in found if code[:2] == wanted[:2]]
        if not kept:
            raise ReadError(f'it has no translation into "{wanted}", only into {", ".join(found)}')
        return [(code, entry) for code, entry in entries if code in kept]
    if all(map(is_english, found)):
        return entries
    return [each for each in entries if not is_english(each[0])]  # Beside real translations it is a second source.


def _from_english(entries: list[Entry], given: str | None, path: PurePath) -> Iterator[Entry]:
    source_script = language_by_script(entry.source.text for entry in entries)
    by_script, by_path = language_by_script(entry.target.text for entry in entries), language_by_path(path)
    is_confirmed = not by_script or normal_code(by_path).startswith(by_script)  # So "zh_TW" is not taken for "zh".
    fallback = given if normal_code(given or "") else by_path if is_confirmed else by_script
    foreign = set()
    for entry in entries:
        source, target = normal_code(entry.source_language) or source_script, normal_code(entry.target_language)
        if source and not is_english(source):
            if is_english(target or "en"):
                yield Entry(entry.target, entry.source, entry.source_language or source, "en")
            else:
                foreign.add((source, target))
        else:
            # Templates leave "en" in the header of many a translated file.
            named = target and (entry.is_labelled or not (is_english(target) and fallback))
            yield entry if named else entry._replace(target_language=fallback or UNKNOWN)
    if foreign and all(not is_english(normal_code(entry.source_language) or source_script) for entry in entries):
        source, target = min(foreign)
        raise ReadError(f'it translates "{source}" into "{target}", and one side has to be English')


def _passages(language: str, entry: Entry) -> Passages | None:
    if entry.source.text.split() == entry.target.text.split():  # Copied, not translated.
        return None
    source, target = (tuple(each.prose for each in passage.sentences) for passage in sides_of(entry))
    return Passages(language, source, target) if source and target and source != target else None
