"""`concordant draft`"""

from enum import StrEnum
from typing import Annotated

import typer

from . import console
from .options import Force, Output, Paths, chosen_format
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
    force: Force = False,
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
    from .output import deliver, deliver_text, guard

    if not LANGUAGE.fullmatch(language):
        raise console.Failure(f'--language needs a code such as "ja" or "pt-BR", not "{language}"')
    if format is None and output and output.suffix.lower() == ".xlf":
        format = Format.XLIFF
    format = chosen_format(format, output, Format)

    with open_manuals(paths) as opened, console.failing():
        guard(output, opened.manuals, force=force)
        is_failure = tell(problem for manual in opened.manuals for problem in manual.problems())
        codes = {manual: language_in(manual, language) for manual in opened.manuals}
        sentences = [each for manual, asked in opened.manuals.items() for each in drafts(manual, asked, codes[manual])]
        files = [file for manual, asked in opened.manuals.items() for file in manual.read(asked)]
    is_failure |= tell(problem for file in files for problem in file.problems) or bool(opened.errors)

    code = normal_code(language) or language
    if format is Format.TEXT:
        deliver_text(lambda encoding: report.as_text(sentences, encoding), output)
    elif format is Format.JSON:
        deliver(report.as_json(code, sentences), output)
    else:
        from ..reports.translation.bilingual import as_po, as_xliff

        deliver((as_po if format is Format.PO else as_xliff)(code, sentences), output)
    if output and str(output) != "-":
        console.note(report.summary(sentences))
    raise typer.Exit(FAILED if is_failure else 0)
