"""What an XML format's elements mean to a reader."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TypeVar

from ...analysis.text import Kind
from .tree import Element

T = TypeVar("T")


class Role(Enum):
    BLOCK = auto()  # Its text stands apart from the text around it.
    LIST = auto()  # A block that a sentence may run across.
    DISPLAY = auto()  # A block that is not prose, such as a listing.
    HIDDEN = auto()  # Leaves no trace in the sentence around it.
    NOTE = auto()  # A footnote: read on its own, while the sentence around it goes on.
    PHRASE = auto()
    LINK = auto()
    BOLD = auto()
    ITALIC = auto()
    QUOTE = auto()
    NAME = auto()
    PATH = auto()  # One name made of steps: a menu path.
    CHORD = auto()  # One name made of keys.
    IMAGE = auto()
    BREAK = auto()


@dataclass(frozen=True, slots=True)
class Vocabulary:
    format: str
    roles: Mapping[str, Role]
    kinds: Mapping[str, Kind]  # Blocks that give their kind to the paragraphs inside them.
    captioned: frozenset[str]  # Blocks whose title is a caption.
    conditions: frozenset[str]  # Attributes that keep an element out of some editions.
    alias: Callable[[Element], str] | None = None  # What an element goes by, where its name alone does not tell.
    titled: Mapping[str, Kind] = field(default_factory=dict)  # Blocks whose title is an attribute.
    trims_phrases: bool = False  # White space before an end tag does not show.
    variable: re.Pattern[str] | None = None  # In text. Its group is the name.


def table(*rows: tuple[T, str]) -> dict[str, T]:
    return {name: value for value, names in rows for name in names.split()}
