"""A document that is open in the editor. Only the protocol's loop changes it."""

import asyncio
import threading
from dataclasses import dataclass, field
from pathlib import Path

from ...manual.files import File
from ...readers import Blocks
from .live import LiveManual
from .unfinished import Cursor


@dataclass(frozen=True, slots=True)
class Home:
    """Where a document belongs."""

    live: LiveManual
    path: Path  # Made up, for a document that has none.
    format: str
    blocks: Blocks  # When this setting changes, the document is read again.


@dataclass(frozen=True, slots=True)
class Cell:
    notebook: str  # Its URI.
    number: int  # Among the Markdown cells, from 1.


@dataclass(eq=False)
class OpenDocument:
    uri: str  # As the client spells it.
    path: Path | None
    language: str
    version: int
    text: str
    cell: Cell | None = None
    cursor: Cursor | None = None  # Where the writer is typing.
    debounce: asyncio.TimerHandle | None = None
    home: Home | None = None  # None if it is part of no manual.
    placed: bool = False  # Whether `home` is up to date.
    file: File | None = None  # What the manual has of it, which can be behind `text`.
    closed: bool = False
    placing: asyncio.Lock = field(default_factory=asyncio.Lock)
    syncing: asyncio.Lock = field(default_factory=asyncio.Lock)
    reading: threading.Lock = field(default_factory=threading.Lock)
