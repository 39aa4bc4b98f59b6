"""What the translation will cost, for the page and for a spreadsheet."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from ...analysis.translation.cost import Band, Cost, cost_of
from ...manual.manual import Manual
from ...manual.results import LocatedFinding
from ...manual.translation.extension import Translations
from .. import csv

BANDS = {
    Band.TRANSLATED: "Translated",
    Band.REPEATED: "Repeated",
    Band.FROM_95: "95-99%",
    Band.FROM_85: "85-94%",
    Band.FROM_75: "75-84%",
    Band.NEW: "New",
}
COLUMNS = ("language", "band", "sentences", "words", "words_moved_by_fixes", "words_after_fixes")


class Row(NamedTuple):
    band: str
    sentences: int
    words: int
    moved: int  # Into a cheaper band, by the offered fixes.
    after_fixes: int


class Table(NamedTuple):
    code: str  # Empty where there is no memory.
    language: str
    rows: list[Row]
    total: Row


def tables(manuals: Mapping[Manual, Collection[Path]], findings: Iterable[LocatedFinding]) -> list[Table]:
    """One for each language of the memories, or one for any language."""
    files = (file for manual, paths in manuals.items() if paths for file in manual.read(paths))
    copies = Counter(sentence.prose.text for file in files for sentence in file.sentences)
    fixes: dict[str, list[str]] = defaultdict(list)
    for finding in findings:
        fixes[finding.sentence] += [fix.sentence for fix in finding.fixes]
    translated = defaultdict(set)
    for manual in manuals:
        for text, codes in manual.extension(Translations).sources().items():
            for code in codes:
                translated[code].add(text)
    if not translated:
        return [_table("", "Any language", cost_of(copies, (), fixes), (Band.REPEATED, Band.NEW))]
    from ...readers.memory.language import language_name

    return [
        _table(code, language_name(code), cost_of(copies, translated[code], fixes), Band) for code in sorted(translated)
    ]


def as_csv(found: Iterable[Table]) -> bytes:
    return csv.table(COLUMNS, ((table.code, *row) for table in found for row in table.rows))


def _table(code: str, language: str, cost: Cost, bands: Iterable[Band]) -> Table:
    rows = [
        Row(BANDS[band], cost.sentences[band], cost.words[band], cost.leaving[band], cost.after_fixes(band))
        for band in bands
    ]
    words = cost.words.total()
    return Table(code, language, rows, Row("Total", cost.sentences.total(), words, cost.leaving.total(), words))
