"""The drafts of a manual's files, for `concordant draft`."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ..analysis.translation.languages.language import missing_extra, primary
from ..readers.memory.language import language_name, normal_code, without_region
from .manual import Manual
from .settings.inputs import InputError
from .translation.drafted import Drafted
from .translation.extension import Translations
from .translation.markup import in_page
from .translation.messages import parsed
from .translation.originals import Whence

DRAFTING = "Drafting"


class Drafts(NamedTuple):
    language: str  # As the memories spell it.
    units: list[Drafted]


def language_in(manual: Manual, asked: str) -> str:
    """The manual's code for the language: "pt-BR" serves for "pt" if it is the only one. Raises InputError."""
    place = manual.config.source or manual.root
    if not manual.config.memories:
        raise InputError(place, 'has no translation memory. List some under "memories" in concordant.toml.')
    wanted = normal_code(asked) or asked
    known = sorted({code for codes in manual.extension(Translations).sources().values() for code in codes})
    related = [code for code in known if wanted in (code, without_region(code)) or code == without_region(wanted)]
    # Simplified Chinese is no draft for traditional.
    related = [wanted] if wanted in related else [] if primary(wanted) == "zh" else related
    if len(related) != 1:
        others = f", only into {', '.join(known)}" if known else ""
        raise InputError(place, f'its memories have no translation into {language_name(wanted)} ("{wanted}"){others}')
    if message := missing_extra(related[0]):
        raise InputError(place, message)
    return related[0]


def drafts(manual: Manual, paths: Iterable[Path], language: str) -> Drafts:
    """Each sentence in the reading that the whole manual gives it, as in the editor."""
    manual.load()
    drafting = manual.extension(Translations).drafting(language)
    if drafting is None:
        return Drafts(language, [])
    rows = [(file, row) for file in manual.read(paths) for row in drafting.units(file.sentences, file.text)]
    units = []
    for file, row in rows:
        with manual.lock:
            parses = {
                each.prose: manual.discourse.selected(each.prose) for each in row if each.prose in manual.discourse
            }
        own = in_page(row, file.text, file.document.format if file.document else None)
        place = file.place(row[0].span._replace(end=row[-1].span.end))
        whence = Whence(file.path, places=(f"{file.path.name}:{place.start.line}",))
        draft, written = drafting.draft(own, parsed(row, parses), whence), own.marked
        matches = {draft.entry: draft.match} if draft.entry else {}
        units.append(Drafted(place, own.prose.text, written.text, draft, drafting.homes(draft), matches, written.codes))
        manual.progress(DRAFTING, len(units), len(rows))
    return Drafts(drafting.originals.code or language, units)
