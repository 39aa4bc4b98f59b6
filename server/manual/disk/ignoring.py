"""What git ignores: what its patterns match, unless it is tracked. A nested repository starts afresh."""

import os
import unicodedata
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..settings.inputs import InputError, read_text
from ..settings.patterns import MAX_PATTERN, Patterns
from .git import ask_git, work_tree

MAX_IGNORE_BYTES = 1 << 20


class _Repository:
    """Git is asked only once a pattern makes its answer matter."""

    def __init__(self, top: Path | None) -> None:
        self.top = top
        self.failure = ""

    @cached_property
    def ignores_case(self) -> bool:
        with suppress(InputError):
            if self.top:
                return ask_git(self.top, "config", "--type=bool", "--default=false", "core.ignorecase") == "true\n"
        return False

    def tracks(self, path: Path) -> bool:
        """Of a folder: whether it tracks anything inside."""
        return self.top is not None and self._key(path.relative_to(self.top).as_posix()) in self._tracked

    @cached_property
    def _tracked(self) -> set[str]:
        tracked: set[str] = set()
        try:
            names = ask_git(self.top, "ls-files", "-z", "--cached") if self.top else ""
        except InputError as error:
            names, self.failure = "", error.cause
        for name in self._key(names).split("\0"):
            while name and name not in tracked:
                tracked.add(name)
                name = name.rpartition("/")[0]
        return tracked

    def _key(self, name: str) -> str:
        name = unicodedata.normalize("NFC", name)  # macOS lists names decomposed, and git keeps them composed.
        return name.lower() if self.ignores_case else name


class _Rules(NamedTuple):
    """Those in force inside one folder."""

    repository: _Repository
    patterns: tuple[tuple[Path, Patterns], ...] = ()  # Each with its folder, outermost first.
    only_tracked: bool = False  # The folder is ignored, and entered for the sake of its tracked files.

    def match(self, path: Path, is_folder: bool) -> bool:
        if self.only_tracked:
            return True
        for folder, patterns in reversed(self.patterns):
            if (is_ignored := patterns.match(path.parts[len(folder.parts) :], is_folder)) is not None:
                return is_ignored
        return False


class Ignores:
    """For the paths under a manual's root. It keeps what it reads: make a new one when that changes."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._top = work_tree(root) or root
        self._rules: dict[Path, _Rules] = {}

    def cover(self, path: Path, *, is_folder: bool) -> bool:
        rules = self._inside(path.parent)
        return rules.match(path, is_folder) and not rules.repository.tracks(path)

    def failures(self) -> list[tuple[Path, str]]:
        """The work trees in which ignored files had to be taken as untracked, and why."""
        repositories = {rules.repository for rules in list(self._rules.values())}
        return [(each.top, each.failure) for each in repositories if each.top and each.failure]

    def _inside(self, folder: Path) -> _Rules:
        if folder not in self._rules:
            rules = self._inherited(folder)
            if lines := _lines_in(folder):
                own = folder, Patterns(lines, ignore_case=rules.repository.ignores_case)
                rules = rules._replace(patterns=(*rules.patterns, own))
            self._rules[folder] = rules
        return self._rules[folder]

    def _inherited(self, folder: Path) -> _Rules:
        if os.path.exists(folder / ".git"):
            return _Rules(_Repository(folder))
        if folder in (self._top, folder.parent):
            return _Rules(_Repository(None))
        outer = self._inside(folder.parent)
        if not outer.match(folder, is_folder=True):
            return outer
        if self._root.is_relative_to(folder):  # A root that is itself ignored was asked for by name.
            return _Rules(outer.repository)
        return outer._replace(only_tracked=outer.repository.tracks(folder))


def _lines_in(folder: Path) -> list[str]:
    lines = []
    for file in (folder / ".git" / "info" / "exclude", folder / ".gitignore"):
        with suppress(InputError):
            lines += read_text(file, MAX_IGNORE_BYTES).split("\n")
    lines = [line if line.endswith("\\ ") else line.rstrip(" ") for line in lines if len(line) <= MAX_PATTERN]
    return [line for line in lines if line and not line.startswith("#")]
