"""Opens the manuals that a command's paths belong to, and tells of what could not be read."""

import atexit
import gc
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from ..manual.disk.targets import find_targets
from ..manual.manual import Manual
from ..manual.results import Problem
from ..manual.runtime.garbage import rare_collection
from ..reports.plain import relative
from . import console
from .status import FAILED


@dataclass(frozen=True, slots=True)
class Opened:
    manuals: dict[Manual, tuple[Path, ...]]  # Each with the files that were asked for.
    errors: tuple[Problem, ...]  # Already told.
    notes: tuple[Problem, ...]  # The same.


@contextmanager
def open_manuals(paths: Iterable[Path] | None) -> Iterator[Opened]:
    """Ends the command if the paths give nothing but errors."""
    with console.failing():
        targets = find_targets(paths or [Path()])
    tell_notes(targets.notes)
    tell(targets.errors)
    if targets.errors and not targets.manuals:
        raise SystemExit(FAILED)
    atexit.register(gc.freeze)  # Or Python would walk the whole manual once more on its way out.
    with console.progress() as progress, ExitStack() as stack, rare_collection():
        manuals = {}
        for target in targets.manuals:
            manual = stack.enter_context(Manual(target.config, extra=target.files, progress=progress))
            manuals[manual] = manual.pages.with_included(target.files)
        yield Opened(manuals, tuple(targets.errors), tuple(targets.notes))


@contextmanager
def one_manual(path: Path | None) -> Iterator[Manual]:
    """The manual that a path belongs to, for commands that are about a whole manual."""
    with open_manuals([path] if path else None) as opened:
        manuals = list(opened.manuals)
        if not manuals:
            raise console.Failure(f"{relative(path or Path())}: belongs to no manual")
        others = ", ".join(relative(manual.root) for manual in manuals[1:])
        if others and not manuals[1].root.is_relative_to(manuals[0].root):
            raise console.Failure(f"there are several manuals here. Name one: {relative(manuals[0].root)}, {others}")
        if others:
            console.note(f"note: these are manuals of their own, and are left out: {others}")
        yield manuals[0]


def tell(problems: Iterable[Problem]) -> bool:
    """Prints each problem. Returns whether a whole file was lost, which makes the status 2."""
    is_failure = False
    for problem in dict.fromkeys(problems):
        if problem.position is None:
            console.error(f"{relative(problem.path)}: {problem.message}")
            is_failure = True
        else:
            line, column = problem.position
            console.warn(f"{relative(problem.path)}:{line}:{column}: {problem.message}")
    return is_failure


def tell_notes(notes: Iterable[Problem]) -> None:
    for note in notes:
        console.note(f"note: {relative(note.path)}{f':{note.position.line}' if note.position else ''}: {note.message}")


def tell_all(manual: Manual) -> bool:
    """As `tell`, for everything in a manual that could not be read."""
    return tell([*manual.problems(), *(problem for file in manual.read() for problem in file.problems)])
