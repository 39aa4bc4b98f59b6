"""Arguments that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, TypeVar

import typer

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
Force = Annotated[
    bool, typer.Option("--force", help="Replace the output file even if the manual reads it, or someone has edited it.")
]


class Listing(StrEnum):
    TEXT = "text"
    JSON = "json"


def chosen_format(asked: Choice | None, output: Path | None, formats: type[Choice]) -> Choice:
    if asked is not None:
        return asked
    extension = output.suffix[1:].lower() if output else ""
    return next((choice for choice in formats if choice == extension), formats("text"))
