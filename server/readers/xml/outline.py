"""The sections, lists, tables and editions of a DITA or DocBook tree."""

from collections.abc import Iterator
from contextlib import contextmanager

from ...analysis.english.words import word_set
from ..prose.outline import Frame, List, Outline, Table, span_of
from .dita import TOPICS
from .docbook import DIVISIONS
from .roles import Roles
from .tree import Element
from .vocabulary import Role

_SECTIONS = TOPICS | word_set(DIVISIONS)
_LEVELS = {f"h{level}": level for level in range(1, 7)}
_ORDERED = word_set("ol steps substeps orderedlist procedure calloutlist")
_LISTS = _ORDERED | word_set("steps-unordered choices parml stepalternatives glosslist")
_ITEMS = word_set("li sli step substep choice dlentry plentry listitem member callout varlistentry glossentry")
_TABLES = word_set("table informaltable tgroup entrytbl simpletable choicetable properties")
_ROWS = word_set("row tr sthead strow chhead chrow prophead property")
_CELLS = word_set(
    """entry td th stentry choption chdesc choptionhd chdeschd proptype propvalue propdesc proptypehd propvaluehd
    propdeschd"""
)


class Places:
    def __init__(self, outline: Outline, roles: Roles) -> None:
        self._outline, self._roles = outline, roles
        self._series: list[List | Table | None] = [None]  # What the blocks in each open block belong to.

    def level(self, element: Element, ancestors: list[Element]) -> int:
        """Of a section's title, and 0 for anything else."""
        if element.name in _LEVELS:
            return _LEVELS[element.name]
        if self._roles.name(element) != "title":
            return 0
        owners = [name for name in map(self._roles.name, ancestors) if not name.endswith("info")]
        return sum(name in _SECTIONS for name in owners) if owners[-1] in _SECTIONS else 0

    def depth(self, element: Element, ancestors: list[Element]) -> int:
        """Of a section, and 0 for anything else."""
        names = list(map(self._roles.name, (*ancestors, element)))
        return sum(name in _SECTIONS for name in names) if names[-1] in _SECTIONS else 0

    @contextmanager
    def inside(self, element: Element, role: Role) -> Iterator[None]:
        name, series, attributes = self._roles.name(element), self._series[-1], element.attributes
        frame: Frame | None = None
        if name in _TABLES:
            series = self._outline.new_table()
        elif role is Role.LIST or name in _LISTS:
            series = self._outline.new_list(name in _ORDERED)
        elif isinstance(series, List) and name in _ITEMS:
            frame, series = series.next_item(), None
        elif isinstance(series, Table) and name in _ROWS:
            series.next_row()
        elif isinstance(series, Table) and name in _CELLS:
            rows = (
                span_of(attributes["morerows"]) + 1 if "morerows" in attributes else span_of(attributes.get("rowspan"))
            )
            frame = series.next_cell(span_of(attributes.get("colspan")), rows)
        self._series.append(series)
        with self._outline.inside(frame), self._outline.inside(self._roles.condition(element)):
            yield
        self._series.pop()
