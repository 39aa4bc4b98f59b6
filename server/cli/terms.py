"""`concordant terms`"""

from enum import StrEnum
from typing import Annotated

import typer

from .options import Force, ManualPath, Output, chosen_format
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
    force: Force = False,
) -> None:
    """List the manual's terms with their counts and variants. CSV and TBX add an example, for translators."""
    from ..reports import terms as report
    from .manuals import one_manual, tell_all
    from .output import deliver, deliver_text, guard

    format = chosen_format(format, output, Format)
    with one_manual(path) as manual:
        guard(output, [manual], force=force)
        rows = report.rows(manual)
        is_failure = tell_all(manual)
    if format is not Format.TEXT:
        render = {Format.JSON: report.as_json, Format.CSV: report.as_csv, Format.TBX: report.as_tbx}[format]
        deliver(render(rows), output)
    else:
        deliver_text(lambda encoding: report.as_text(rows, encoding), output)
    raise typer.Exit(FAILED if is_failure else 0)
