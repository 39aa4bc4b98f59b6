"""Notebooks. Each Markdown cell is an open document of its own, so every other feature works there as it is."""

from dataclasses import dataclass, field

from lsprotocol import types

from ..core import Server
from ..state.document import Cell, OpenDocument

_MARKDOWN = "markdown"


@dataclass(slots=True)
class _Notebook:
    uri: str
    cells: list[str]  # Their URIs, in order.
    blank: OpenDocument | None = None  # Stands in for the saved file, whose sentences would otherwise count too.
    opened: dict[str, OpenDocument] = field(default_factory=dict)


def register(server: Server) -> None:
    notebooks: dict[str, _Notebook] = {}

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenNotebookDocumentParams) -> None:
        uri = params.notebook_document.uri
        if old := notebooks.get(uri):
            _close(server, old)
        notebook = notebooks[uri] = _Notebook(uri, [cell.document for cell in params.notebook_document.cells])
        if server.path_of(uri) and server.document(uri) is None:
            notebook.blank = _open_text(server, types.TextDocumentItem(uri, "json", 0, ""))
        _open_cells(server, notebook, list(params.cell_text_documents))

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeNotebookDocumentParams) -> None:
        notebook, cells = notebooks.get(params.notebook_document.uri), params.change.cells
        if notebook is None or cells is None:
            return
        if structure := cells.structure:
            first, added = structure.array.start, [cell.document for cell in structure.array.cells or ()]
            notebook.cells[first : first + structure.array.delete_count] = added
            for closed in structure.did_close or ():
                _close_text(server, notebook.opened.pop(closed.uri, None))
            _open_cells(server, notebook, list(structure.did_open or ()))
        for content in cells.text_content or ():
            _tell(
                server,
                types.TEXT_DOCUMENT_DID_CHANGE,
                types.DidChangeTextDocumentParams(content.document, content.changes),
            )

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_SAVE)
    def saved(params: types.DidSaveNotebookDocumentParams) -> None:
        uri = params.notebook_document.uri
        for each in (uri, *(notebooks[uri].opened if uri in notebooks else ())):
            _tell(
                server,
                types.TEXT_DOCUMENT_DID_SAVE,
                types.DidSaveTextDocumentParams(types.TextDocumentIdentifier(each)),
            )

    @server.feature(types.NOTEBOOK_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseNotebookDocumentParams) -> None:
        if notebook := notebooks.pop(params.notebook_document.uri, None):
            _close(server, notebook)


def _open_cells(server: Server, notebook: _Notebook, items: list[types.TextDocumentItem]) -> None:
    """A cell goes by its number among the Markdown cells, so those after a new one move too."""
    for item in items:
        if item.language_id == _MARKDOWN and (document := _open_text(server, item)):
            notebook.opened[item.uri] = document
    documents = filter(None, map(notebook.opened.get, notebook.cells))
    for number, document in enumerate(documents, 1):
        cell = Cell(notebook.uri, number)
        if document.cell != cell:
            document.cell, document.placed = cell, False
    server.publisher.wake()


def _close(server: Server, notebook: _Notebook) -> None:
    for document in (*notebook.opened.values(), notebook.blank):
        _close_text(server, document)


def _open_text(server: Server, item: types.TextDocumentItem) -> OpenDocument | None:
    _tell(server, types.TEXT_DOCUMENT_DID_OPEN, types.DidOpenTextDocumentParams(item))
    return server.document(item.uri)


def _close_text(server: Server, document: OpenDocument | None) -> None:
    if document and not document.closed:  # The writer may have opened the file's JSON in its place.
        params = types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(document.uri))
        _tell(server, types.TEXT_DOCUMENT_DID_CLOSE, params)


def _tell(server: Server, method: str, params: object) -> None:
    """As if the client had sent it."""
    server.protocol.fm.features[method](params)
