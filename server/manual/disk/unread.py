"""Documents in formats that no reader knows. They are left out, but never silently."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

_NAMES = {
    "Word": ".doc .docx .docm",
    "OpenDocument": ".odt .fodt",
    "RTF": ".rtf",
    "Pages": ".pages",
    "PDF": ".pdf",
    "EPUB": ".epub",
    "compiled help": ".chm",
    "FrameMaker": ".fm .mif",
    "InDesign": ".indd .idml .icml",
    "LaTeX": ".tex .ltx .rnw",
    "Texinfo": ".texi .texinfo",
    "Typst": ".typ",
    "Jupyter": ".ipynb",
    "Org": ".org",
    "Textile": ".textile",
    "wiki": ".wiki .mediawiki .creole",
    "POD": ".pod",
    "RDoc": ".rdoc",
    "qdoc": ".qdoc",
    "Markdoc": ".mdoc",
    "Mallard": ".page",
    "Writerside": ".topic",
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
        return f"was left out: Concordant cannot read {next(iter(counts))} documents"
    listed = ", ".join(f"{count:,} {name}" for name, count in counts.most_common())
    return f"was left out, one of {len(paths):,} documents in formats that Concordant cannot read ({listed})"
