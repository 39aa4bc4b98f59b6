"""Where a sentence stands in its page, and what its names are, in the same terms for every markup.

None of this is part of `Prose`, so a sentence that moves or is set differently is still parsed and counted once.
Spans count in the sentence's text. Passages, lists and tables are numbered within one file.
"""

from enum import StrEnum
from typing import NamedTuple

from .text import Span


class NameType(StrEnum):
    CODE = "code"
    LABEL = "label"  # Of the interface: a button, a screen or a menu path.
    KEY = "key"
    FILE = "file"
    LINK = "link"  # An address, or a reference whose text the build fills in.
    VARIABLE = "variable"
    IMAGE = "image"


class Setting(StrEnum):
    """How the writer set a name apart."""

    PLAIN = "plain"  # Not at all: it was known by its shape, as in File > Save.
    BOLD = "bold"
    QUOTED = "quoted"
    CODE = "code"
    ROLE = "role"  # By markup that says what it is, such as :guilabel:, <uicontrol> or <kbd>.


class Name(NamedTuple):
    span: Span
    type: NameType
    setting: Setting


class Link(NamedTuple):
    span: Span  # Of its text. That is prose, and no name, unless the build fills it in.
    target: str  # As written: "setup.md#wiring", or the label, id or key that the markup finds it by.
    role: str = ""  # Empty for an address. Otherwise "ref" (a label, id or title), "doc" (a page), "term" or "key".


class Heading(NamedTuple):
    text: str
    level: int  # From 1. Only the order of levels means the same in every markup.
    passage: int


class Item(NamedTuple):
    list: int
    position: int  # From 0.
    is_ordered: bool


class Cell(NamedTuple):
    table: int
    row: int  # From 0, which is mostly the header.
    column: int


class Context(NamedTuple):
    """What the sentences of one passage share: a paragraph, a heading, or the text of an item or a cell."""

    passage: int = 0
    headings: tuple[Heading, ...] = ()  # Outermost first. A section's heading ends with itself.
    items: tuple[Item, ...] = ()  # Outermost first. A term and its definition are one item.
    cell: Cell | None = None
    column_title: str = ""  # The text of the first row in the cell's column.
    variants: tuple[str, ...] = ()  # The labels of the tabs, and the conditions, that it lies in.
    lead: str = ""  # In a list, the text that it hangs from: its item's first passage, or what the list comes under.

    @property
    def heading(self) -> Heading | None:
        return self.headings[-1] if self.headings else None

    @property
    def item(self) -> Item | None:
        return self.items[-1] if self.items else None

    @property
    def opens_section(self) -> bool:
        """The title of a note or a tab, and a line in bold, are of the kind "heading" too, but open none."""
        return bool(self.headings) and self.headings[-1].passage == self.passage


class Layout(NamedTuple):
    context: Context = Context()
    names: tuple[Name, ...] = ()  # One for each of `Prose.names`.
    links: tuple[Link, ...] = ()
    bold: tuple[Span, ...] = ()  # Whether or not it became a name: a label in small letters does not.
