"""Edits that a client cannot apply to a text other than the one they were made for."""

from collections.abc import Mapping, Sequence

from lsprotocol import types

from ...analysis.text import Edit
from ...manual.disk.reading import fetch
from ...manual.files import File
from ...manual.references.carrying import Carried
from .editor import Editor


def workspace_edit(server: Editor, edits: Mapping[File, Sequence[Edit]]) -> types.WorkspaceEdit:
    """In a thread. Open documents carry their versions. A file that has changed since it was read is left out."""
    changes = []
    for file, made in edits.items():
        if file.format == "word":  # Its text is a transcript, and the file is a package.
            continue
        document = server.document_at(file.path)
        version = document.version if document else None  # Before the text: sync.py sets it after.
        if document.text == file.text if document else fetch(file.path, file.format).digest == file.digest:
            identifier = types.OptionalVersionedTextDocumentIdentifier(uri=server.uri_of(file.path), version=version)
            texts = [types.TextEdit(server.positions.range(file.lines, edit.span), edit.text) for edit in made]
            changes.append((identifier, texts))
    # Resource operations exist only within versioned changes. Neovim declares the first and not the second.
    if any(server.supports(f"workspace.workspace_edit.{name}") for name in ("document_changes", "resource_operations")):
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(*change) for change in changes])
    return types.WorkspaceEdit(changes={identifier.uri: texts for identifier, texts in changes})


def whole_edit(server: Editor, carried: Carried) -> types.WorkspaceEdit | None:
    """None if a file has changed and references are involved: half a renaming would break them."""
    edit = workspace_edit(server, carried.edits)
    is_whole = len(edit.document_changes or edit.changes or ()) == len(carried.edits)
    return edit if carried.edits and (is_whole or not carried.renames) else None


def previewed(server: Editor, edit: types.WorkspaceEdit, label: str) -> types.WorkspaceEdit:
    """The editor shows the changes and asks before it applies them, if it can."""
    if not edit.document_changes or not server.supports("workspace.workspace_edit.change_annotation_support"):
        return edit
    changes = [
        types.TextDocumentEdit(
            change.text_document,
            [
                types.AnnotatedTextEdit(annotation_id=label, range=each.range, new_text=each.new_text)
                for each in change.edits
                if isinstance(each, types.TextEdit)
            ],
        )
        for change in edit.document_changes
        if isinstance(change, types.TextDocumentEdit)
    ]
    annotation = types.ChangeAnnotation(label, needs_confirmation=True)
    return types.WorkspaceEdit(document_changes=changes, change_annotations={label: annotation})
