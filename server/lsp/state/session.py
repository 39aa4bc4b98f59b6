"""What the editor has open, and its names for files."""

from pathlib import Path

from lsprotocol import types

from ...analysis.text import Span
from ...manual.disk.discovery import absolute
from ...manual.files import File
from ..wire.connection import Connection
from ..wire.uris import file_name, file_uri
from .document import OpenDocument
from .live import LiveManual


class Session(Connection):
    def __init__(self) -> None:
        super().__init__()
        self.documents: dict[Path | str, OpenDocument] = {}  # The one that the writer was last in comes last.
        self.folders: dict[Path, Path] = {}  # The workspace's, each with the client's spelling of it.

    def path_of(self, uri: str) -> Path | None:
        name = file_name(uri)
        return absolute(name) if name else None

    def key_of(self, uri: str) -> Path | str:
        known = (key for key, document in reversed(self.documents.items()) if document.uri == uri)
        return next(known, None) or self.path_of(uri) or uri

    def document(self, uri: str) -> OpenDocument | None:
        return self.documents.get(self.key_of(uri))

    def attend(self, uri: str) -> OpenDocument | None:
        """The writer is in this document now."""
        key = self.key_of(uri)
        if document := self.documents.get(key):
            self.documents = {other: doc for other, doc in self.documents.items() if other != key} | {key: document}
        return document

    def document_at(self, path: Path) -> OpenDocument | None:
        """Any thread may call this, and the next two."""
        untitled = (document for document in list(self.documents.values()) if document.path is None)
        return self.documents.get(path) or next((doc for doc in untitled if doc.home and doc.home.path == path), None)

    def uri_of(self, path: Path) -> str:
        """In the client's own spelling, so that it does not open a second copy through a link to a folder."""
        if document := self.document_at(path):
            return document.uri
        for folder, spelling in list(self.folders.items()):
            if folder != spelling and path.is_relative_to(folder):
                return file_uri(str(spelling / path.relative_to(folder)))
        return file_uri(str(path))

    def location(self, file: File, span: Span) -> types.Location:
        return types.Location(self.uri_of(file.path), self.positions.range(file.lines, span))

    def latest_manual(self) -> LiveManual | None:
        return next((document.home.live for document in reversed(self.documents.values()) if document.home), None)
