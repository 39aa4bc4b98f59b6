"""`concordant draft`"""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from . import console
from .options import Force, Output, Paths, chosen_format
from .status import FAILED

if TYPE_CHECKING:
    from ..manual.translation.drafted import Drafted


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    XLIFF = "xliff"
    PO = "po"


_BILINGUAL = {".po": Format.PO, ".pot": Format.PO, ".xlf": Format.XLIFF, ".xliff": Format.XLIFF}


def draft(
    language: Annotated[str, typer.Option("--language", metavar="CODE", help='The language to draft, such as "de".')],
    paths: Paths = None,
    format: Annotated[
        Format | None, typer.Option("--format", help="The default is text for pages, and a catalogue's own.")
    ] = None,
    output: Output = None,
    in_place: Annotated[bool, typer.Option("--in-place", help="Write the drafts into the catalogues.")] = False,
    force: Force = False,
) -> None:
    """Draft a translation of each sentence from the nearest one in the manual's translation memories.

    Each PATH is a page or a folder. The default is this folder.

    A PATH may instead be your own catalogue: .pot, .po or .xlf. Its untranslated messages are drafted.

    The status is 0, or 2 if something could not be read.
    """
    from ..manual.settings.config import LANGUAGE

    if not LANGUAGE.fullmatch(language):
        raise console.Failure(f'--language needs a code such as "ja" or "pt-BR", not "{language}"')
    catalogues = [path for path in paths or () if path.suffix.lower() in _BILINGUAL and not path.is_dir()]
    if catalogues and catalogues != paths:
        raise console.Failure("name either pages or catalogues (.pot, .po, .xlf), not both")
    if in_place and (not catalogues or output or format):
        raise console.Failure("--in-place needs .po or .xlf files, and goes without --output and --format")
    if output and format is None:
        format = _BILINGUAL.get(output.suffix.lower(), Format.JSON if output.suffix.lower() == ".json" else None)
    if catalogues:
        is_failure = _draft_catalogues(list(dict.fromkeys(catalogues)), language, format, output, in_place, force)
    else:
        is_failure = _draft_pages(paths, language, chosen_format(format, output, Format), output, force)
    raise typer.Exit(FAILED if is_failure else 0)


def _draft_pages(paths: Paths, language: str, format: Format, output: Path | None, force: bool) -> bool:
    """Returns whether something could not be read."""
    from ..manual.drafts import drafts, language_in
    from ..reports.translation.drafts import summary
    from .manuals import open_manuals, tell
    from .output import deliver, guard

    with open_manuals(paths) as opened, console.failing():
        guard(output, opened.manuals, force=force)
        is_failure = tell(problem for manual in opened.manuals for problem in manual.problems())
        codes = {manual: language_in(manual, language) for manual in opened.manuals}
        found = [drafts(manual, asked, codes[manual]) for manual, asked in opened.manuals.items()]
        files = [file for manual, asked in opened.manuals.items() for file in manual.read(asked)]
    is_failure |= tell(problem for file in files for problem in file.problems) or bool(opened.errors)

    code, sentences = found[0].language if found else language, [unit for each in found for unit in each.units]
    if format in (Format.TEXT, Format.JSON):
        _report(sentences, "sentence", code, format, output)
    else:
        from ..reports.translation.bilingual import as_po, as_xliff

        deliver((as_po if format is Format.PO else as_xliff)(code, sentences), output)
    if output and str(output) != "-":
        console.note(summary(sentences, "sentence"))
    return is_failure


def _draft_catalogues(
    paths: list[Path], language: str, format: Format | None, output: Path | None, in_place: bool, force: bool
) -> bool:
    """Returns whether something could not be read. A broken catalogue does not keep the others from their drafts."""
    from ..manual.catalogues import drafted_catalogues, manual_for, read_catalogues
    from ..manual.disk.writing import write_atomically
    from ..reports.plain import relative
    from ..reports.translation.drafts import summary
    from ..reports.translation.notes import for_translator
    from .manuals import tell
    from .output import deliver, guard

    is_report = format in (Format.TEXT, Format.JSON)
    in_place = in_place or (not is_report and len(paths) == 1 and _is_own_file(paths[0], output))
    if not is_report:
        _refuse_unwritable(paths, format, in_place)
    catalogues, problems = read_catalogues(paths, language)
    is_failure = tell(problems)
    if not catalogues:
        return True
    with console.progress() as progress, console.failing(), manual_for(catalogues, language, progress) as manual:
        guard(None if in_place else output, [manual], force=force, inputs=paths)
        is_failure |= tell(problem for problem in manual.problems() if problem not in problems)
        found = drafted_catalogues(manual, catalogues, language)

    messages = [unit for each in found for unit in each.units]
    if format is Format.TEXT or format is Format.JSON:
        _report(messages, "message", found[0].language, format, output)
    for each in () if is_report else found:
        data = each.filled(lambda unit: for_translator(unit, relative))
        if not in_place and output and str(output) != "-":
            deliver(data, output)
        elif not in_place:
            console.write_bytes(data)
        elif any(unit.draft.entry for unit in each.units):
            with console.failing():  # With no seal: the file is the project's, and never one to throw away.
                write_atomically(each.opened.path, data, expected=each.opened.data)
    if not is_report or (output and str(output) != "-"):
        console.note(summary(messages, "message"))
    return is_failure


def _is_own_file(path: Path, output: Path | None) -> bool:
    """Filling a catalogue loses nothing, so `-o` may name it. A template has to stay one."""
    return bool(output and output.exists() and path.exists() and path.samefile(output) and not _is_template(path))


def _is_template(path: Path) -> bool:
    return path.suffix.lower() == ".pot"


def _refuse_unwritable(paths: list[Path], format: Format | None, in_place: bool) -> None:
    if len(paths) > 1 and not in_place:
        raise console.Failure("several catalogues do not fit one output. Name one, or add --in-place.")
    for path in paths:
        if in_place and _is_template(path):
            raise console.Failure(f"{path.as_posix()}: is a template. Name a .po file for its drafts with --output.")
        if format not in (None, own := _BILINGUAL[path.suffix.lower()]):
            raise console.Failure(f"{path.as_posix()}: is filled in its own format, {own}, and not as {format}")


def _report(units: Sequence["Drafted"], noun: str, language: str, format: Format, output: Path | None) -> None:
    from ..reports.translation.drafts import as_json, as_text
    from .output import deliver, deliver_text

    if format is Format.TEXT:
        deliver_text(lambda encoding: as_text(units, noun, encoding), output)
    else:
        deliver(as_json(language, units), output)
