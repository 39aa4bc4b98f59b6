"""Fixes as a unified diff, which `git apply` and `patch -p1` take."""

import difflib
import re
from collections.abc import Iterable

from ..manual.fixing import FixedFile
from .plain import harmless, relative

_LINES = re.compile(r"[^\n]*\n|[^\n]+")  # As git splits them.
_BETWEEN_BLANKS = re.compile(r"[^\t\f\r\n]+")


def render(files: Iterable[FixedFile]) -> bytes:
    output = []
    for file in sorted(files, key=lambda file: file.path):
        name = harmless(relative(file.path))
        name += "\t" if " " in name else ""  # So that `patch` knows where the name ends.
        for line in difflib.unified_diff(_LINES.findall(file.old), _LINES.findall(file.new), f"a/{name}", f"b/{name}"):
            output.append(_BETWEEN_BLANKS.sub(lambda found: harmless(found[0]), line))
            if not line.endswith("\n"):
                output.append("\n\\ No newline at end of file\n")
    return "".join(output).encode()
