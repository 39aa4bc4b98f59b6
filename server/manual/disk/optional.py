"""Formats that a folder check reads only when the settings name them, so that a new reader turns no gate red."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from fnmatch import fnmatchcase
from pathlib import Path

from ...readers import MAX_FILE_BYTES, format_for
from ...readers.sniffing import SNIFFED, format_within
from ..results import Problem
from ..settings.patterns import Patterns

OPTIONAL = {
    "word": "Word",
    "notebook": "Jupyter",
    "latex": "LaTeX",
    "markdoc": "Markdoc",
    "writerside": "Writerside",
    "confluence": "Confluence",
    "openapi": "OpenAPI",
}
GLANCE_BYTES = 8192  # A scan looks no further into each YAML, JSON or XML file, unless "include" names it.
_MOST_LINES = 10


def format_on_disk(path: Path, limit: int = MAX_FILE_BYTES) -> str | None:
    """By the file's name, or by its content where the name does not tell."""
    if path.suffix.lower() in SNIFFED:
        try:
            if path.is_file():
                with open(path, "rb") as file:
                    data = file.read(GLANCE_BYTES if path.suffix.lower() == ".xml" else limit)
                if format := format_within(path.name, data.replace(b"\0", b"").decode("utf-8-sig", "ignore")):
                    return format
        except OSError:
            pass
    return format_for(path.name)


def is_named(parts: tuple[str, ...], include: Iterable[str]) -> bool:
    """Whether a pattern spells out the file's extension. "*.docx" and "api/pump.yaml" do, and "docs/**" does not."""
    extension = parts[-1].rpartition(".")[2]
    for pattern in include:
        _, dot, own = pattern.rpartition("/")[2].rpartition(".")
        is_spelled = dot and any(map(str.isalpha, own)) and fnmatchcase(extension, own)
        if is_spelled and Patterns([pattern]).cover(parts):
            return True
    return False


def optional_notes(files: Mapping[Path, str]) -> list[Problem]:
    """One note for them all, which is said of the first."""
    if not files:
        return []
    counts = Counter(OPTIONAL[format] for format in files.values())
    # Other YAML, JSON and XML files must stay as they are, so those go by their whole name.
    patterns = {
        re.sub(r"[][*?\\]", r"\\\g<0>", path.name) if path.suffix.lower() in SNIFFED else f"*{path.suffix}": format
        for path, format in sorted(files.items())
    }
    lines = [f'{json.dumps(pattern, ensure_ascii=False)} = "{format}"' for pattern, format in patterns.items()]
    what = f"{next(iter(counts))} files are"
    if len(files) > 1:
        listed = ", ".join(f"{count:,} {name}" for name, count in counts.most_common())
        what = f"it is one of {len(files):,} ({listed}) that are"
    advice = (
        f'Name a file on the command line or in "include", or add {", ".join(lines[:_MOST_LINES])}'
        f"{' and the like' if lines[_MOST_LINES:] else ''} under [formats] in concordant.toml."
    )
    return [Problem(min(files), f"was left out: {what} read only on request. {advice}")]
