"""The drafts of a manual's files, for `concordant draft`."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ..analysis.translation.drafting.drafter import Draft, Entry
from ..analysis.translation.languages.language import missing_extra, primary
from ..readers.memory.language import language_name, normal_code
from .manual import Manual
from .results import Place
from .settings.inputs import InputError
from .translation.extension import Translations
from .translation.markup import markup_of, written

DRAFTING = "Drafting"


class Drafted(NamedTuple):
    place: Place
    source: str
    written: str  # The source with its inline markup.
    draft: Draft
    homes: dict[Entry, Path]  # Of the draft's entries.


def language_in(manual: Manual, asked: str) -> str:
    """The manual's code for the language: "pt-BR" serves for "pt" if it is the only one. Raises InputError."""
    place = manual.config.source or manual.root
    if not manual.config.memories:
        raise InputError(place, 'has no translation memory. List some under "memories" in concordant.toml.')
    wanted = normal_code(asked) or asked
    known = sorted({code for codes in manual.extension(Translations).sources().values() for code in codes})
    related = [code for code in known if wanted in (code, primary(code)) or code == primary(wanted)]
    # Simplified Chinese is no draft for traditional.
    related = [wanted] if wanted in related else [] if primary(wanted) == "zh" else related
    if len(related) != 1:
        others = f", only into {', '.join(known)}" if known else ""
        raise InputError(place, f'its memories have no translation into {language_name(wanted)} ("{wanted}"){others}')
    if message := missing_extra(related[0]):
        raise InputError(place, message)
    return related[0]


def drafts(manual: Manual, paths: Iterable[Path], language: str) -> Iterator[Drafted]:
    """Each sentence in the reading that the whole manual gives it, as in the editor."""
    manual.load()
    drafting = manual.extension(Translations).drafting(language)
    if drafting is None:
        return
    sentences = [(file, sentence) for file in manual.read(paths) for sentence in file.sentences]
    for done, (file, sentence) in enumerate(sentences, 1):
        with manual.lock:
            parse = manual.discourse.selected(sentence.prose) if sentence.prose in manual.discourse else None
        markup = markup_of(sentence, file.text)
        draft = drafting.draft(sentence.prose.text, parse, markup)
        homes = {entry: drafting.home(entry) for entry in (draft.entry, *draft.others) if entry}
        yield Drafted(file.place(sentence.span), sentence.prose.text, written(sentence, markup), draft, homes)
        manual.progress(DRAFTING, done, len(sentences))
