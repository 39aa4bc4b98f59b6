"""The drafts for a project's own PO and XLIFF files, for `concordant draft`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..analysis.matching import SAME
from ..analysis.parser.parse import Parse
from ..analysis.text import Prose, Span
from ..analysis.translation.drafting.drafter import Gap
from ..analysis.translation.drafting.transfer import Trouble
from ..analysis.translation.drafting.writing import CLOSE, OPEN
from ..analysis.translation.languages.language import primary
from ..readers import ReadError
from ..readers.memory.catalogue import XLIFF, Catalogue, Filling, Message
from ..readers.memory.entry import Marked
from ..readers.memory.language import is_english, normal_code, without_region
from ..readers.memory.plurals import Plurals
from ..readers.memory.po_catalogue import PoCatalogue
from ..readers.memory.xliff_catalogue import XliffCatalogue
from .disk.discovery import absolute, find_root
from .drafts import DRAFTING, language_in
from .manual import Manual
from .results import Place, Position, Problem
from .runtime.parsing import CachingParser
from .runtime.progress import Progress
from .settings.config import Memory, load_config
from .settings.inputs import InputError, read_bytes
from .translation.drafted import Drafted
from .translation.drafting import Drafting
from .translation.extension import Translations
from .translation.files import MAX_BYTES, holds_translations, memory_files
from .translation.messages import Paragraph
from .translation.originals import Whence


class Opened(NamedTuple):
    path: Path
    data: bytes
    catalogue: Catalogue


class DraftedCatalogue(NamedTuple):
    opened: Opened
    language: str  # As the catalogue spells it, or else the memories.
    units: list[Drafted]  # One for each message.
    texts: list[tuple[str, ...]]  # Of each message's forms.

    def filled(self, notes: Callable[[Drafted], Sequence[str]]) -> bytes:
        fillings = [Filling(texts, notes(unit)) for unit, texts in zip(self.units, self.texts, strict=True)]
        return self.opened.catalogue.filled(fillings, self.language)


def read_catalogues(paths: Iterable[Path], language: str) -> tuple[list[Opened], list[Problem]]:
    opened, problems = [], []
    for path in map(absolute, paths):
        try:
            data = read_bytes(path, MAX_BYTES)
            is_xliff = path.suffix.lower() in XLIFF
            catalogue = XliffCatalogue(data) if is_xliff else PoCatalogue(data, path.stat().st_mtime)
            own, asked = normal_code(_language_of(catalogue)), normal_code(language)
            if own and not _are_one(own, asked):
                raise ReadError(f'it is a catalogue for "{catalogue.language}", not for "{language}"')
            opened.append(Opened(path, data, catalogue))
            problems += [Problem(path, f"skipped an entry: {why}", Position(at, 1)) for at, why in catalogue.problems]
        except InputError as error:
            problems.append(Problem(path, error.cause))
        except ReadError as error:
            problems.append(Problem(path, str(error)))
    return opened, problems


def manual_for(catalogues: Sequence[Opened], language: str, progress: Progress) -> Manual:
    """The catalogues' finished translations serve too, whether or not the settings name them. Raises InputError."""
    config = load_config(find_root(catalogues[0].path))
    if not config.source:  # A build folder may lie outside its manual.
        config = load_config(find_root(Path.cwd()))
    known = {file.path for file in memory_files(config.root, config.memories)}
    own = [
        Memory(str(path), _language_of(catalogue) or language)
        for path, _, catalogue in catalogues
        if path not in known and holds_translations(path)
    ]
    return Manual(replace(config, memories=(*config.memories, *own)), progress=progress)


def drafted_catalogues(manual: Manual, catalogues: Sequence[Opened], language: str) -> list[DraftedCatalogue]:
    """Raises InputError."""
    code = language_in(manual, language)
    drafting = manual.extension(Translations).drafting(code)
    assert drafting is not None  # The language was found in a memory.
    messages = [message for opened in catalogues for message in opened.catalogue.messages]
    sides = (side for message in messages for side in _sides(message))
    paragraphs = {side: Paragraph(side) for side in sides}
    proses = (sentence.prose for paragraph in paragraphs.values() for sentence in paragraph.sentences)
    parses = CachingParser(manual.cache).parse_many(proses, manual.progress)

    found, done = [], 0
    for opened in catalogues:
        own = _language_of(opened.catalogue) or drafting.originals.code or code
        plurals = Plurals.stated(opened.catalogue.plural_rule) or Plurals.usual(own)
        found.append(DraftedCatalogue(opened, own, [], []))
        for message in opened.catalogue.messages:
            forms = [_drafted(opened.path, message, side, paragraphs, drafting, parses) for side in _sides(message)]
            unit, texts = _plural(forms, message, plurals, drafting) if message.plural else _single(forms[0])
            found[-1].units.append(unit)
            found[-1].texts.append(texts)
            manual.progress(DRAFTING, done := done + 1, len(messages))
    return found


def _sides(message: Message) -> list[Marked]:
    return [side for side in (message.source, message.plural) if side]


def _drafted(
    path: Path,
    message: Message,
    side: Marked,
    paragraphs: Mapping[Marked, Paragraph],
    drafting: Drafting,
    parses: Mapping[Prose, Parse],
) -> Drafted:
    source, draft, matches = paragraphs[side].drafted(drafting, parses, Whence(path, message.context, message.places))
    place = Place(path, Position(message.line, 1), Position(message.line, 1), Span(0, 0))
    return Drafted(place, source, side.text, draft, drafting.homes(draft), matches, is_message=True)


def _single(unit: Drafted) -> tuple[Drafted, tuple[str, ...]]:
    return unit, () if unit.draft.text is None else (unit.draft.text,)


def _plural(
    units: Sequence[Drafted], message: Message, plurals: Plurals, drafting: Drafting
) -> tuple[Drafted, tuple[str, ...]]:
    """The unit is the plural's, with the singular's doubts too."""
    one, many = units
    forms = drafting.originals.plural_forms(many.written, Whence(many.place.path, message.context, message.places))
    if len(forms) == plurals.forms and many.draft.match == SAME:
        return many, forms
    if plurals.one == plurals.many or (one.draft.text is None and many.draft.text is None):
        return many, _single(many)[1] * plurals.forms
    gaps = [*many.draft.gaps, *(gap._replace(span=None) for gap in one.draft.gaps)]
    gaps += [Gap(Trouble.UNTRANSLATED, "", unit.source, None) for unit in units if unit.draft.text is None]
    gaps += [Gap(Trouble.FORM, "", many.source, None)] * (plurals.forms > len(units))  # English has too few to tell.
    singular, plural = (unit.draft.text or OPEN + unit.written + CLOSE for unit in units)
    draft = replace(many.draft, text=plural, gaps=tuple(dict.fromkeys(gaps)))
    unit = many._replace(draft=draft, homes=many.homes | one.homes, matches=many.matches | one.matches)
    return unit, tuple(singular if form == plurals.one else plural for form in range(plurals.forms))


def _language_of(catalogue: Catalogue) -> str:
    """Templates leave "en" in the header of many a file."""
    code = normal_code(catalogue.language)
    return catalogue.language if code and not is_english(code) else ""


def _are_one(own: str, asked: str) -> bool:
    """Simplified Chinese is not traditional, though only a region tells them apart."""
    return own == asked or (primary(own) != "zh" and without_region(own) == without_region(asked))
