"""Path patterns in the syntax of .gitignore, and the .gitignore files that apply to a folder.

Each name is matched by `fnmatch`. The pathspec library is not used: it lets "!folder/" bring back what another line
ignores inside that folder, which git does not, and its time can grow exponentially with a pattern's wildcards.
"""

import os
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path

from .inputs import InputError, read_text

MAX_IGNORE_BYTES = 1 << 20
MAX_PATTERN = 1000  # Characters. No real path comes near, and each wildcard costs time to compile.


class _Pattern:
    def __init__(self, line: str) -> None:
        self.is_negated = line.startswith("!")
        line = line.removeprefix("!").replace("[^", "[!")
        self._folders_only = line.endswith("/")
        line = re.sub(r"\\(.)", lambda found: f"[{found[1]}]" if found[1] in "*?[" else found[1], line.rstrip("/"))
        self._is_anchored = "/" in line
        self._steps = line.removeprefix("/").split("/")
        if self._is_anchored and self._steps[-1] == "**":  # What is inside a folder, but not the folder.
            self._steps.append("*")

    def matches(self, parts: Sequence[str], is_folder: bool) -> bool:
        if (self._folders_only and not is_folder) or not fnmatchcase(parts[-1], self._steps[-1]):
            return False
        if not self._is_anchored:
            return True
        depths = {0}
        for step in self._steps:
            if step == "**":
                depths = set(range(min(depths, default=len(parts)), len(parts)))
            else:
                depths = {depth + 1 for depth in depths if depth < len(parts) and fnmatchcase(parts[depth], step)}
        return len(parts) in depths


class Patterns:
    """The last pattern that matches decides. A path is given as its names from the patterns' own folder."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._patterns = [_Pattern(line) for line in lines][::-1]
        self.has_exceptions = any(pattern.is_negated for pattern in self._patterns)

    def verdict(self, parts: Sequence[str], is_folder: bool) -> bool | None:
        """On this path alone, as git asks at each level. None if no pattern matches."""
        return next((not pattern.is_negated for pattern in self._patterns if pattern.matches(parts, is_folder)), None)

    def cover(self, parts: Sequence[str], is_folder: bool = False) -> bool:
        """Whether they take in this path, by its own name or by that of a folder above it."""
        for pattern in self._patterns:
            if any(pattern.matches(parts[:end], is_folder or end < len(parts)) for end in range(len(parts), 0, -1)):
                return not pattern.is_negated
        return False


Ignores = tuple[tuple[Path, Patterns], ...]  # Each with its folder, outermost first.


def work_tree(folder: Path) -> Path | None:
    """The top of the git work tree that holds this folder."""
    return next((above for above in (folder, *folder.parents) if os.path.exists(above / ".git")), None)


def ignores_in(folder: Path) -> Ignores:
    lines = []
    for file in (folder / ".git" / "info" / "exclude", folder / ".gitignore"):
        with suppress(InputError):
            lines += read_text(file, MAX_IGNORE_BYTES).split("\n")
    lines = [line if line.endswith("\\ ") else line.rstrip(" ") for line in lines if len(line) <= MAX_PATTERN]
    patterns = [line for line in lines if line and not line.startswith("#")]
    return ((folder, Patterns(patterns)),) if patterns else ()


def ignores_above(root: Path) -> Ignores:
    """The rules that a manual inherits from its work tree. A root that is itself ignored was asked for by name."""
    top = work_tree(root) or root
    ignores: Ignores = ()
    for folder in reversed((root, *root.parents)[: len(root.parts) - len(top.parts)]):
        ignores += ignores_in(folder.parent)
        if is_ignored(ignores, folder, is_folder=True):
            return ()
    return ignores


def is_ignored(ignores: Ignores, path: Path, *, is_folder: bool) -> bool:
    for folder, patterns in reversed(ignores):
        if (verdict := patterns.verdict(path.parts[len(folder.parts) :], is_folder)) is not None:
            return verdict
    return False
