"""What it takes to put a place or an edit in the client's terms. The session supplies it."""

from pathlib import Path
from typing import Any, Protocol

from lsprotocol import types

from ...analysis.text import Span
from ...manual.files import File
from .positions import Positions


class Buffer(Protocol):
    version: int
    text: str


class Editor(Protocol):
    positions: Positions
    hover_shows_diagnostics: bool

    def supports(self, capability: str) -> Any: ...

    def document_at(self, path: Path) -> Buffer | None: ...

    def uri_of(self, path: Path) -> str: ...

    def location(self, file: File, span: Span) -> types.Location: ...
