"""`concordant check draft.docx -o reviewed.docx`"""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path

from ..manual.disk.reading import fetch
from ..manual.disk.writing import review_advice
from ..manual.manual import Manual
from ..manual.results import Result
from ..readers import ReadError
from ..reports.plain import counted, relative
from . import console
from .output import deliver

Manuals = Mapping[Manual, tuple[Path, ...]]


def check_request(manuals: Manuals, output: Path | None) -> None:
    """Ends the command unless it names one Word file, and another file for the copy."""
    originals = list(_word_files(manuals))
    if len(originals) != 1 or sum(map(len, manuals.values())) != 1 or output is None:
        raise console.Failure(
            "a reviewed copy is of one Word file, as in: concordant check draft.docx -o reviewed.docx"
        )
    if os.path.exists(output) and os.path.samefile(output, originals[0]):
        raise console.Failure(f"{output.as_posix()}: is the original, which is never written. Name another file.")


def refuse_fixes(manuals: Manuals) -> None:
    """For --fix and --diff. Beside files that can be fixed, a note is enough."""
    originals = list(_word_files(manuals))
    messages = [f"{relative(path)}: {review_advice(relative(path))}" for path in originals]
    if originals and len(originals) == sum(map(len, manuals.values())):
        raise console.Failure(messages[0])
    for message in messages:
        console.note(f"note: {message}")


def write_copy(manual: Manual, original: Path, result: Result, output: Path | None) -> None:
    from ..reports.word import render

    (file,) = manual.read([original])
    if file.document is None:  # Its error has been told.
        return
    source = fetch(original, file.format)
    if source.digest != file.digest:
        raise console.Failure(f"{relative(original)}: has changed since it was read. Run the command again.")
    try:
        copy, tracked = render(source.data, result.findings, manual.root)
    except ReadError as error:
        raise console.Failure(f"{relative(original)}: {error}") from None
    deliver(copy, output)
    if output and str(output) != "-":
        made = f"{counted(len(result.findings), 'comment')} and {counted(tracked, 'tracked change')}"
        console.note(f"Wrote {made} to {output.as_posix()}.")
    if not result.summary.sentences:
        console.warn("there is no English prose in this file")


def _word_files(manuals: Manuals) -> Iterator[Path]:
    for manual, paths in manuals.items():
        manual.pages.listing()
        sources = manual.pages.disk.sources
        yield from (path for path in paths if path in sources and sources[path].format == "word")
