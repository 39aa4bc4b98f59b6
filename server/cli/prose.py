"""`concordant prose`"""

import sys
from typing import Annotated

import typer

from . import console
from .options import Listing, Paths
from .status import FAILED


def prose(
    paths: Paths = None,
    format: Annotated[Listing, typer.Option("--format", help="How to print the sentences.")] = Listing.TEXT,
) -> None:
    """Print the sentences as they are read, without parsing them. Use it to see what counts as prose.

    Each PATH is a file or a folder. The default is this folder.
    """
    from ..reports import json
    from ..reports.plain import counted, harmless, relative
    from .manuals import open_manuals, tell, tell_notes

    with open_manuals(paths) as opened:
        read = {manual: manual.read(asked) for manual, asked in opened.manuals.items()}
    files = [file for own in read.values() for file in own]
    tell_notes(note for manual, own in read.items() for note in manual.pages.notes_in(own))
    is_failure = tell(problem for file in files for problem in file.problems)
    if format is Listing.JSON:
        console.write_bytes(json.sentences(files))
    else:
        for file in files:
            name = relative(file.path)
            lines = (
                "{}:{}:{}: {}: {}".format(name, *file.place(sentence.span).start, sentence.kind, sentence.prose.text)
                for sentence in file.sentences
            )
            console.write("".join(harmless(line, sys.stdout.encoding) + "\n" for line in lines))
    if foreign := sum(file.foreign for file in files):
        console.note(f"note: skipped {counted(foreign, 'passage')} not in English")
    raise typer.Exit(FAILED if is_failure or opened.errors else 0)
