import json

import docx
import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


class Notebook:
    """Open in the editor, as VS Code tells of it."""

    def __init__(self, editor, path, *texts):
        self.editor, self.uri, self.count = editor, path.as_uri(), 0
        path.write_text(json.dumps({"cells": [{"cell_type": "markdown", "source": text} for text in texts]}))
        cells, items = zip(*map(self._cell, texts), strict=True)
        self.cells = [item.uri for item in items]
        document = types.NotebookDocument(self.uri, "jupyter-notebook", 1, cells)
        editor.notebook_document_did_open(types.DidOpenNotebookDocumentParams(document, items))

    def _cell(self, text):
        self.count += 1
        uri = f"{self.uri.replace('file://', 'vscode-notebook-cell:')}#W{self.count}"
        self.editor.texts[uri], self.editor.versions[uri] = text, 1
        return types.NotebookCell(types.NotebookCellKind.Markup, uri), types.TextDocumentItem(uri, "markdown", 1, text)

    def _change(self, **changes):
        event = types.NotebookDocumentChangeEvent(cells=types.NotebookDocumentCellChanges(**changes))
        identifier = types.VersionedNotebookDocumentIdentifier(2, self.uri)
        self.editor.notebook_document_did_change(types.DidChangeNotebookDocumentParams(identifier, event))

    def write(self, uri, text):
        self.editor.texts[uri] = text
        self.editor.versions[uri] += 1
        identifier = types.VersionedTextDocumentIdentifier(version=self.editor.versions[uri], uri=uri)
        change = types.NotebookDocumentCellContentChanges(
            identifier, [types.TextDocumentContentChangeWholeDocument(text)]
        )
        self._change(text_content=[change])

    def insert_first(self, text):
        cell, item = self._cell(text)
        self._change(
            structure=types.NotebookDocumentCellChangeStructure(types.NotebookCellArrayChange(0, 0, [cell]), [item])
        )
        return item.uri

    def close(self):
        cells = [types.TextDocumentIdentifier(uri) for uri in self.editor.texts if uri.startswith("vscode-notebook")]
        self.editor.notebook_document_did_close(
            types.DidCloseNotebookDocumentParams(types.NotebookDocumentIdentifier(self.uri), cells)
        )
        for cell in cells:
            del self.editor.texts[cell.uri]


async def test_the_server_asks_for_markdown_cells(start):
    async with start(capabilities={"notebookDocument": {"synchronization": {}}}) as editor:
        (selector,) = editor.server.capabilities.notebook_document_sync.notebook_selector
        assert [cell.language for cell in selector.cells] == ["markdown"]


async def test_findings_hovers_and_fixes_in_cells(editor, manual):
    notebook = Notebook(editor, manual / "flow.ipynb", "# The flow", "It is here.\n\nHide the tool bar.\n")
    cell = notebook.cells[1]
    found = await editor.shows(cell)
    assert editor.covered(editor.texts[cell], found.range) == "tool bar"
    assert "usage.md" in (await editor.hover(cell, "tool bar")).contents.value
    first = notebook.insert_first("Drag the tool bar.\n")
    await editor.shows(first)
    (change,) = (await editor.actions(cell, found))[0].edit.document_changes
    assert (change.text_document.uri, change.text_document.version) == (cell, 1)
    notebook.write(cell, editor.applied(editor.texts[cell], change.edits))
    assert editor.texts[cell] == "It is here.\n\nHide the toolbar.\n"
    await editor.lacks(cell)
    notebook.close()
    await editor.lacks(first)


async def test_the_cells_take_the_place_of_the_saved_file(editor, manual):
    (manual / "concordant.toml").write_text('include = ["*.md", "*.ipynb"]')
    usage = (manual / "guide/usage.md").read_text()
    (manual / "guide/usage.md").unlink()
    notebook = Notebook(editor, manual / "usage.ipynb", usage)
    draft = editor.open(manual / "draft.md")
    await editor.shows(draft)
    notebook.write(notebook.cells[0], "Nothing is here.\n")
    await editor.lacks(draft)
    notebook.close()
    await editor.shows(draft)


async def test_an_open_file_is_read_though_a_folder_check_would_skip_it(editor, manual):
    api = "openapi: 3.1.0\ninfo:\n  description: Hide the tool bar.\n"
    other = editor.open(manual / "site.yaml", api.partition("\n")[2], "yaml")
    await editor.shows(editor.open(manual / "api.yaml", api, "yaml"))
    await editor.shows(editor.open(manual / "paper.tex", "Hide the \\emph{tool bar}.\n", "latex"))
    assert not editor.latest(other)


async def test_a_word_file_is_evidence_but_gets_no_edit(editor, manual):
    (manual / "concordant.toml").write_text('include = ["*.md", "*.docx"]')
    (manual / "guide/more.md").write_text("Drag the tool bar.\n")
    document = docx.Document()
    document.add_paragraph("Hide the tool bar.")
    document.save(manual / "old.docx")
    uri = editor.open(manual / "draft.md")
    (found,) = await editor.until(lambda: [one for one in editor.latest(uri) or () if "3 times" in one.message])
    edits = [action.edit for action in await editor.actions(uri, found) if getattr(action, "edit", None)]
    edited = {change.text_document.uri for edit in edits for change in edit.document_changes}
    assert edited == {uri, (manual / "guide/more.md").as_uri()}
