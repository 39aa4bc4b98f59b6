"""`concordant terms`"""

from enum import StrEnum
from typing import Annotated

import typer

from . import console
from .options import ManualPath, Output, chosen_format, refuse_document
from .status import FAILED


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    TBX = "tbx"


def terms(
    path: ManualPath = None,
    format: Annotated[Format | None, typer.Option("--format", help="The default is text.")] = None,
    output: Output = None,
) -> None:
    """List the manual's terms with their counts and variants. CSV and TBX add an example, for translators."""
    from ..manual.disk.discovery import absolute
    from ..reports import terms as report
    from .manuals import one_manual, tell_all

    refuse_document(output, "--output")
    format = chosen_format(format, output, Format)
    with one_manual(path) as manual:
        if output and absolute(output) in manual.config.glossary:
            raise console.Failure(f"{output.as_posix()}: is the manual's glossary. Name another file.")
        rows = report.rows(manual)
        is_failure = tell_all(manual)
    if format is not Format.TEXT:
        render = {Format.JSON: report.as_json, Format.CSV: report.as_csv, Format.TBX: report.as_tbx}[format]
        console.deliver(render(rows), output)
    else:
        console.deliver_text(lambda encoding: report.as_text(rows, encoding), output)
    raise typer.Exit(FAILED if is_failure else 0)
