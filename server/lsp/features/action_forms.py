"""Code actions in the form that the client declared. One that knows no action literals gets commands."""

from typing import Any

from lsprotocol import types
from lsprotocol.converters import get_converter
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from ...analysis.english.messages import quoted
from ..core import Server
from ..wire.excerpts import shortened
from .commands import REQUEST_FAILED

APPLY_EDIT = "concordant.applyEdit"
PLACE_WIDTH = 36


def register(server: Server) -> None:
    @server.command(APPLY_EDIT)
    async def apply_edit(written: Any) -> None:
        try:
            edit = get_converter().structure(written, types.WorkspaceEdit)
        except Exception:
            raise JsonRpcInvalidParams("The argument must be a workspace edit.") from None
        if not server.supports("workspace.apply_edit"):
            raise JsonRpcException("The editor does not take edits from the server.", REQUEST_FAILED)
        answer = await server.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(edit))
        if not answer.applied:
            raise JsonRpcException(answer.failure_reason or "The editor did not apply the edit.", REQUEST_FAILED)


def told_apart(actions: list[types.CodeAction]) -> list[types.CodeAction]:
    """No two rows of a menu have one title. Each action's `data` is the words that it is about, and is used up here."""
    by_title: dict[str, list[types.CodeAction]] = {}
    for action in actions:
        twins = by_title.setdefault(action.title, [])
        if all((twin.edit, twin.command) != (action.edit, action.command) for twin in twins):
            twins.append(action)
    for title, twins in by_title.items():
        places = [quoted(shortened(str(twin.data or ""), PLACE_WIDTH)) for twin in twins]
        for number, (twin, place) in enumerate(zip(twins, places, strict=True), 1):
            if len(twins) > 1:
                twin.title = f"{title}: {place}" if places.count(place) == 1 else f"{title} ({number} of {len(twins)})"
            twin.data = None
    kept = {id(twin) for twins in by_title.values() for twin in twins}
    return [action for action in actions if id(action) in kept]


def as_declared(server: Server, actions: list[types.CodeAction]) -> list[types.CodeAction | types.Command]:
    if not server.supports("text_document.code_action.code_action_literal_support"):
        return [command for action in actions if (command := _command(server, action))]
    if not server.supports("text_document.code_action.is_preferred_support"):
        for action in actions:
            action.is_preferred = None
    return [*actions]


def _command(server: Server, action: types.CodeAction) -> types.Command | None:
    if action.edit is None:
        return action.command
    if not server.supports("workspace.apply_edit"):
        return None
    return types.Command(action.title, APPLY_EDIT, arguments=[action.edit])
