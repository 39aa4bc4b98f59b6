"""A unit with its draft, as every output takes it: a sentence of a page, or a message of a catalogue."""

from pathlib import Path
from typing import NamedTuple

from ...analysis.translation.drafting.drafter import Draft, Entry
from ...analysis.translation.drafting.marking import Code
from ..results import Place


class Drafted(NamedTuple):
    place: Place
    source: str
    written: str  # The source with its inline markup.
    draft: Draft
    homes: dict[Entry, Path]  # Of the draft's entries.
    matches: dict[Entry, int]  # Of the entries that it starts from. A paragraph has one for each sentence.
    codes: tuple[Code, ...] = ()  # The markup in `written`.
    is_message: bool = False
