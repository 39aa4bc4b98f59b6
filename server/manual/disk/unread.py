"""Documents that no reader knows, and English in blocks of code. They are left out, but never silently."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..results import Problem, SkippedBlock

_MOST_NAMES = 5
_NAMES = {
    "old Word": ".doc",
    "macro-enabled Word": ".docm",
    "OpenDocument": ".odt .fodt",
    "RTF": ".rtf",
    "Pages": ".pages",
    "PDF": ".pdf",
    "EPUB": ".epub",
    "compiled help": ".chm",
    "FrameMaker": ".fm .mif",
    "InDesign": ".indd .idml .icml",
    "Sweave": ".rnw",
    "Texinfo": ".texi .texinfo",
    "Typst": ".typ",
    "Org": ".org",
    "Textile": ".textile",
    "wiki": ".wiki .mediawiki .creole",
    "POD": ".pod",
    "RDoc": ".rdoc",
    "qdoc": ".qdoc",
    "Mallard": ".page",
    "SGML": ".sgml .sgm",
}
_FORMATS = {extension: name for name, extensions in _NAMES.items() for extension in extensions.split()}


def unread_format(name: str) -> str | None:
    """What to call the format of a file of this name, if it is a document that cannot be read."""
    return _FORMATS.get(name[name.rfind(".") :].lower())


def unread_note(paths: Sequence[Path]) -> str:
    """One message for them all, to be shown after the first one's path."""
    counts = Counter(unread_format(path.name) for path in paths)
    if len(paths) == 1:
        name = next(iter(counts)) or ""
        advice = ". Open it in Word, and save it as .docx" if name.endswith("Word") else ""
        return f"was left out: Concordant cannot read {name} documents{advice}"
    listed = ", ".join(f"{count:,} {name}" for name, count in counts.most_common())
    return f"was left out, one of {len(paths):,} documents in formats that Concordant cannot read ({listed})"


def skipped_notes(blocks: Iterable[SkippedBlock]) -> list[Problem]:
    """One note for them all, which is said of the first block of the commonest name."""
    ordered = sorted(blocks, key=lambda block: (block.path, block.position))
    counts = Counter(block.name for block in ordered)
    if not counts:
        return []
    name = counts.most_common(1)[0][0]
    first = next(block for block in ordered if block.name == name)
    message = "this block was skipped as code, but reads as English"
    if len(ordered) > 1:
        listed = ", ".join(f'{count:,} "{name}"' for name, count in counts.most_common(_MOST_NAMES))
        message += f", one of {len(ordered):,} ({listed}{', …' if len(counts) > _MOST_NAMES else ''})"
    key = name if re.fullmatch(r"[a-z0-9_-]+", name) else json.dumps(name)
    advice = f'To check such blocks, add {key} = "prose" under [blocks] in concordant.toml. "code" ends this note.'
    return [Problem(first.path, f"{message}. {advice}", first.position)]
