"""`concordant draft`"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from . import console
from .options import Output, Paths, chosen_format, refuse_document
from .status import FAILED


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    XLIFF = "xliff"
    PO = "po"


def draft(
    language: Annotated[str, typer.Option("--language", metavar="CODE", help='The language to draft, such as "de".')],
    paths: Paths = None,
    format: Annotated[Format | None, typer.Option("--format", help="The default is text.")] = None,
    output: Output = None,
) -> None:
    """Draft a translation of each sentence from the nearest one in the manual's translation memories.

    Each PATH is a file or a folder. The default is this folder.

    The status is 0, or 2 if something could not be read.
    """
    from ..manual.drafts import drafts, language_in
    from ..manual.settings.config import LANGUAGE
    from ..readers.memory.language import normal_code
    from ..reports.translation import drafts as report
    from .manuals import open_manuals, tell

    if not LANGUAGE.fullmatch(language):
        raise console.Failure(f'--language needs a code such as "ja" or "pt-BR", not "{language}"')
    refuse_document(output, "--output")
    _refuse_translations(output)
    if format is None and output and output.suffix.lower() == ".xlf":
        format = Format.XLIFF
    format = chosen_format(format, output, Format)

    with open_manuals(paths) as opened, console.failing():
        is_failure = tell(problem for manual in opened.manuals for problem in manual.problems())
        codes = {manual: language_in(manual, language) for manual in opened.manuals}
        sentences = [each for manual, asked in opened.manuals.items() for each in drafts(manual, asked, codes[manual])]
        files = [file for manual, asked in opened.manuals.items() for file in manual.read(asked)]
    is_failure |= tell(problem for file in files for problem in file.problems) or bool(opened.errors)

    code = normal_code(language) or language
    if format is Format.TEXT:
        console.deliver_text(lambda encoding: report.as_text(sentences, encoding), output)
    elif format is Format.JSON:
        console.deliver(report.as_json(code, sentences), output)
    else:
        from ..reports.translation.bilingual import as_po, as_xliff

        console.deliver((as_po if format is Format.PO else as_xliff)(code, sentences), output)
    if output and str(output) != "-":
        console.note(report.summary(sentences))
    raise typer.Exit(FAILED if is_failure else 0)


def _refuse_translations(output: Path | None) -> None:
    """Earlier drafts may be replaced, but not a memory, nor drafts that a translator has begun to approve."""
    from ..manual.translation.files import EXTENSIONS, holds_translations

    if output and output.suffix.lower() in EXTENSIONS and holds_translations(output):
        raise console.Failure(
            f"{output.as_posix()}: may hold translations, and --output would overwrite them. Name another file."
        )
