"""Code actions in the form that the client declared. One that knows no action literals gets commands."""

from typing import Any

from lsprotocol import types
from lsprotocol.converters import get_converter
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from ..core import Server
from .commands import REQUEST_FAILED

APPLY_EDIT = "concordant.applyEdit"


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
