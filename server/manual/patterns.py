"""Path patterns in the syntax of .gitignore, and the .gitignore files that apply to a folder."""

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from pathspec import GitIgnoreSpec

from .inputs import InputError, read_text

MAX_WILDCARDS = 8  # Matching time grows with a name's length to this power; real patterns have up to four.
MAX_IGNORE_BYTES = 1 << 20

Ignores = tuple[tuple[Path, GitIgnoreSpec], ...]  # Each with its folder, outermost first.


def compile_patterns(patterns: Iterable[str]) -> GitIgnoreSpec:
    """Raises ValueError for a pattern that is not valid."""
    patterns = list(patterns)
    if any(len(re.findall(r"\*+", pattern)) > MAX_WILDCARDS for pattern in patterns):
        raise ValueError("too many wildcards")
    try:
        return GitIgnoreSpec.from_lines(patterns)
    except re.error as error:
        raise ValueError(str(error)) from None


def work_tree(folder: Path) -> Path | None:
    """The top of the git work tree that holds this folder."""
    return next((above for above in (folder, *folder.parents) if os.path.exists(above / ".git")), None)


def ignores_in(folder: Path) -> Ignores:
    valid = []
    for file in (folder / ".git" / "info" / "exclude", folder / ".gitignore"):
        with suppress(InputError):
            for line in read_text(file, MAX_IGNORE_BYTES).split("\n"):
                with suppress(ValueError):  # Git passes over a bad line too.
                    compile_patterns([line])
                    valid.append(line)
    return ((folder, compile_patterns(valid)),) if valid else ()


def ignores_above(root: Path) -> Ignores:
    """The rules that a manual inherits from its work tree. A root that is itself ignored was asked for by name."""
    top = work_tree(root)
    if top is None:
        return ()
    ignores: Ignores = ()
    for folder in reversed(root.parents):
        if folder.is_relative_to(top):
            ignores += ignores_in(folder)
    return () if is_ignored(ignores, root, is_folder=True) else ignores


def is_ignored(ignores: Ignores, path: Path, *, is_folder: bool) -> bool:
    for folder, spec in reversed(ignores):
        verdict = spec.check_file(path.relative_to(folder).as_posix() + ("/" if is_folder else "")).include
        if verdict is not None:
            return verdict
    return False
