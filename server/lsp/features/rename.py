"""Rename: gives the term at the cursor another name, in the whole manual."""

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from ...analysis.english.inflection import base_form
from ...analysis.english.messages import quoted
from ...analysis.text import Span
from ...manual.actions.renaming import is_verb_at, rename
from ...reports.plain import counted
from ..answering.asking import at_spot
from ..answering.spot import Spot
from ..core import Server
from ..wire.edits import workspace_edit
from .commands import REQUEST_FAILED

LONGEST = 200  # Characters of a new name.


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
    async def prepare(params: types.PrepareRenameParams) -> types.PrepareRenamePlaceholder | None:
        return await at_spot(server, params.text_document.uri, params.position, _placeholder, whole=True)

    @server.feature(types.TEXT_DOCUMENT_RENAME)
    async def rename_term(params: types.RenameParams) -> types.WorkspaceEdit | None:
        new = " ".join(params.new_name.split())
        if not any(map(str.isalnum, new)) or not new.isprintable() or len(new) > LONGEST:
            raise JsonRpcException(f"The new name must be words, of {LONGEST} characters at most.", REQUEST_FAILED)
        for document in list(server.documents.values()):
            await server.manuals.sync(document)
        uri = params.text_document.uri
        edit, left = await at_spot(server, uri, params.position, lambda at: _edit(at, new), whole=True) or (None, 0)
        if left:
            message = f"{counted(left, 'place')} kept the old name, because the markup or a link could have broken."
            server.window_show_message(types.ShowMessageParams(types.MessageType.Warning, message))
        return edit


def _term(spot: Spot) -> tuple[Span, str] | None:
    """Its place in the sentence, and its dictionary form."""
    manual, prose = spot.manual, spot.sentence.prose
    with manual.lock:
        if spot.index is None or prose not in manual.discourse:
            return None
        span = manual.discourse.term_at(prose, spot.parse.tokens[spot.index].start)
        term = manual.discourse.term(prose.at(span)) if span else None
    return (span, term.text) if span and term else None


def _placeholder(spot: Spot) -> types.PrepareRenamePlaceholder | None:
    if (found := _term(spot)) is None:
        return None
    place = spot.server.positions.range(spot.file.lines, spot.sentence.source_span(found[0]))
    return types.PrepareRenamePlaceholder(place, found[1])


def _edit(spot: Spot, new: str) -> tuple[types.WorkspaceEdit, int] | None:
    if (found := _term(spot)) is None:
        return None
    (span, old), prose = found, spot.sentence.prose
    is_verb = is_verb_at(spot.manual, prose, span)
    if prose.at(span).lower() != old.lower() and prose.at(span).endswith("s"):
        # Some editors offer "disks" as it stands, and the writer then types "drives".
        front, space, last = new.rpartition(" ")
        new = front + space + (base_form(last, "VERB" if is_verb else "NOUN") or last if last.endswith("s") else last)
    change, left = rename(spot.manual, [old], new, are_verbs=is_verb)
    edit = workspace_edit(spot.server, change.carried.edits)
    if len(edit.document_changes or edit.changes or ()) != len(change.carried.edits):
        raise JsonRpcException(f"A page with {quoted(old)} has just changed. Try again.", REQUEST_FAILED)
    return edit, left
