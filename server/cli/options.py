"""Arguments that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from .console import Failure

Choice = TypeVar("Choice", bound=StrEnum)

# `readable=False` leaves an unreadable path to our own message, so that the other paths are still checked.
Paths = Annotated[list[Path] | None, typer.Argument(metavar="PATH", readable=False, hidden=True)]
ManualPath = Annotated[
    Path | None,
    typer.Argument(metavar="PATH", readable=False, help="The manual, or a file of it. The default is this folder."),
]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", metavar="FILE", readable=False, help="Write to FILE. Its extension sets the format."
    ),
]


class Listing(StrEnum):
    TEXT = "text"
    JSON = "json"


def chosen_format(asked: Choice | None, output: Path | None, formats: type[Choice]) -> Choice:
    if asked is not None:
        return asked
    extension = output.suffix[1:].lower() if output else ""
    return next((choice for choice in formats if choice == extension), formats("text"))


def refuse_document(output: Path | None, option: str) -> None:
    """`--output a.md b.md` is an easy slip, which must not cost the writer a.md."""
    from ..manual.disk.discovery import is_report
    from ..readers import format_for

    if output is None or format_for(output.name) in (None, "text") or not output.is_file():
        return
    if output.stat().st_size and not is_report(output):
        raise Failure(f"{output.as_posix()}: is a document, and {option} would overwrite it. Name another file.")
