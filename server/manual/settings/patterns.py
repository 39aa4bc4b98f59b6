"""Path patterns in the syntax of .gitignore.

Each name is matched by `fnmatch`. The pathspec library is not used: it lets "!folder/" bring back what another line
ignores inside that folder, which git does not, and its time can grow exponentially with a pattern's wildcards.
"""

import re
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase

MAX_PATTERN = 1000  # Characters. No real path comes near, and each wildcard costs time to compile.

_SPECIAL = re.compile(r"\\(.)|\[([!^]?+)(\]?+(?:\[:[a-z]++:\]|\\.|[^\]])*+)\]")  # An escape, or a set of characters.
_IN_SET = re.compile(r"\[:([a-z]+):\]|\\(.)")
# POSIX classes as ranges. None starts with "!" or holds a "/" or "]" of its own, which would be read as syntax.
_CLASSES = {
    "alnum": "a-zA-Z0-9",
    "alpha": "a-zA-Z",
    "blank": " \t",
    "cntrl": "\x01-\x1f\x7f",
    "digit": "0-9",
    "graph": '"-~!',
    "lower": "a-z",
    "print": " -~",
    "punct": '"-.:-@[-`{-~!',
    "space": " \t\n\r",
    "upper": "A-Z",
    "xdigit": "a-fA-F0-9",
}


def _for_fnmatch(special: re.Match[str]) -> str:
    if special[1]:
        return f"[{special[1]}]" if special[1] in "*?[" else special[1]
    members = _IN_SET.sub(lambda found: found[2] or _CLASSES.get(found[1], "\0"), special[3])
    return f"[{'!' if special[2] else ''}{members}]"


class _Pattern:
    def __init__(self, line: str, ignore_case: bool) -> None:
        self.is_negated = line.startswith("!")
        line = line.removeprefix("!")
        self._folders_only = line.endswith("/")
        line = _SPECIAL.sub(_for_fnmatch, line.rstrip("/"))
        line = line.lower() if ignore_case else line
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

    def __init__(self, lines: Iterable[str], ignore_case: bool = False) -> None:
        self._ignores_case = ignore_case
        self._patterns = [_Pattern(line, ignore_case) for line in lines][::-1]
        self.has_exceptions = any(pattern.is_negated for pattern in self._patterns)

    def match(self, parts: Sequence[str], is_folder: bool) -> bool | None:
        """On this path alone, as git asks at each level. None if no pattern matches."""
        parts = self._cased(parts)
        return next((not pattern.is_negated for pattern in self._patterns if pattern.matches(parts, is_folder)), None)

    def cover(self, parts: Sequence[str], is_folder: bool = False) -> bool:
        """Whether they take in this path, by its own name or by that of a folder above it."""
        parts = self._cased(parts)
        for pattern in self._patterns:
            if any(pattern.matches(parts[:end], is_folder or end < len(parts)) for end in range(len(parts), 0, -1)):
                return not pattern.is_negated
        return False

    def _cased(self, parts: Sequence[str]) -> Sequence[str]:
        return [part.lower() for part in parts] if self._ignores_case else parts
