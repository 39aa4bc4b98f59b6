"""One distinct sentence of the manual."""

from functools import lru_cache
from sys import intern

from ..parser import serial
from ..parser.parse import UNFORCED, Forced, Parse
from ..syntax.trees import plain_words
from ..text import Prose

EXAMPLE_LENGTH = 55  # Long enough to show the usage, short enough to take in at a glance.
UNPACKED_PARSES = 8000  # Only so many are kept: a parse as objects takes ten times the memory of its bytes.

_unpacked = lru_cache(UNPACKED_PARSES)(serial.loads)


class Record:
    __slots__ = ("_parse", "_words", "copies", "forced", "prose", "rank", "row")

    def __init__(self, prose: Prose, parse: Parse | bytes, forced: Forced = UNFORCED) -> None:
        self.prose = prose
        self.forced = forced  # What decisions have fixed in the parse.
        self.copies = 1
        self.row = -1  # Its place in the table, once it is there.
        self.rank = not prose.text.endswith("."), abs(len(prose.text) - EXAMPLE_LENGTH), prose  # Lowest is shown first.
        self._parse = parse
        self._words: tuple[str, ...] | None = None

    @property
    def parse(self) -> Parse:
        return _unpacked(self._parse) if isinstance(self._parse, bytes) else self._parse

    @property
    def packed_parse(self) -> bytes:
        return self._parse if isinstance(self._parse, bytes) else serial.dumps(self._parse)

    @property
    def words(self) -> tuple[str, ...]:
        if self._words is None:
            self._words = tuple(map(intern, plain_words(self.parse.tokens)))
        return self._words
