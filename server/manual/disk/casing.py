"""Where a file system ignores case, a path can be typed in many ways. A manual knows it by the disk's."""

import os
import unicodedata
from collections.abc import Iterable
from functools import cache
from pathlib import Path


def as_on_disk(paths: Iterable[Path]) -> set[Path]:
    """The absolute paths, with each name as its folder lists it. One that does not exist stays as it is."""

    @cache
    def names_in(folder: Path) -> frozenset[str]:
        try:
            return frozenset(os.listdir(folder))
        except OSError:
            return frozenset()

    def spelled(path: Path) -> Path:
        folder = Path(path.anchor)
        for name in path.parts[1:]:
            if name not in names_in(folder):
                name = min((other for other in names_in(folder) if _folded(other) == _folded(name)), default=name)
            folder /= name
        return folder

    return {spelled(path) if os.path.lexists(path) else path for path in paths}


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
