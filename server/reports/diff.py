"""Fixes as a unified diff, which `git apply` and `patch -p1` take."""

import codecs
import difflib
import re
from collections.abc import Iterable
from contextlib import suppress

from ..manual.actions.fixing import FixedFile
from .plain import harmless, relative

_LINES = re.compile(r"[^\n]*\n|[^\n]+")  # As git splits them.
_BETWEEN_BLANKS = re.compile(r"[^\t\f\r\n]+")


def render(files: Iterable[FixedFile]) -> bytes:
    output = []
    for file in sorted(files, key=lambda file: file.path):
        name = harmless(relative(file.path))
        name += "\t" if " " in name else ""  # So that `patch` knows where the name ends.
        old, new = (_LINES.findall(_mark(file) + text) for text in (file.old, file.new))
        for line in difflib.unified_diff(old, new, f"a/{name}", f"b/{name}"):
            output.append(_BETWEEN_BLANKS.sub(lambda found: harmless(found[0]), line))
            if not line.endswith("\n"):
                output.append("\n\\ No newline at end of file\n")
    return "".join(output).encode()


def _mark(file: FixedFile) -> str:
    """To git, a byte-order mark is part of the first line."""
    with suppress(OSError), open(file.path, "rb") as saved:
        if saved.read(3) == codecs.BOM_UTF8:
            return "\ufeff"
    return ""
