"""Training sentences as the product reads them: with its opaque names, headings and cells."""

from collections.abc import Iterator
from pathlib import Path

from concordant.analysis.parser.encoding import NAME
from concordant.analysis.text import Edit, Kind, Prose, edited
from concordant.readers import decode, format_for, read


def sentences_of(manual: Path) -> Iterator[tuple[Prose, Kind]]:
    for path in sorted(manual.rglob("*")):
        if path.is_file() and (markup := format_for(path.name)):
            for sentence in read(decode(path.read_bytes(), markup).text, markup).sentences:
                yield sentence.prose, sentence.kind


def read_sentences(manuals: list[Path]) -> list[str]:
    found = (prose for manual in manuals for prose, _ in sentences_of(manual))
    lines = {edited(prose, [Edit(name, NAME) for name in prose.names]).text for prose in found}
    return sorted(line for line in lines if 2 <= len(line.split()) <= 45)
