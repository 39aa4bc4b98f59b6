"""`concordant align`"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from . import console
from .options import Force, Output, chosen_format
from .status import FAILED


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    HTML = "html"


def align(
    memories: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[MEMORY]...",
            readable=False,
            help="PO, XLIFF or TMX files, or folders of them. The default is the memories in this manual's settings.",
        ),
    ] = None,
    format: Annotated[Format | None, typer.Option("--format", help="html draws the trees. [default: text]")] = None,
    output: Output = None,
    force: Force = False,
    language: Annotated[
        str | None,
        typer.Option("--language", metavar="CODE", help="The language of a file that names none, or one of several."),
    ] = None,
) -> None:
    """Show which words and phrases correspond in a translation memory."""
    from ..manual.settings.config import LANGUAGE
    from ..manual.translation.request import align_files
    from ..reports.alignment import text as alignment
    from .manuals import tell
    from .output import deliver, deliver_text, guard

    if language is not None and not LANGUAGE.fullmatch(language):
        raise console.Failure(f'--language needs a code such as "ja" or "pt-BR", not "{language}"')
    guard(output, (), force=force, inputs=memories or ())
    with console.failing(), console.progress() as progress:
        result = align_files(memories or [], language, progress)
    is_failure = tell(result.problems)
    if is_failure and not result.pairs:
        raise typer.Exit(FAILED)

    format = chosen_format(format, output, Format)
    if format is Format.JSON:
        deliver(alignment.as_json(result), output)
    elif format is Format.HTML:
        from ..reports.alignment.page import render

        deliver(render(result), output)
    else:
        deliver_text(lambda encoding: alignment.as_text(result, encoding), output)
    raise typer.Exit(FAILED if is_failure else 0)
