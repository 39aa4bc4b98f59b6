"""What LSP 3.17 asks of a server, where pygls or the usual clients would let it pass."""

import json
import re
import subprocess
import sys

import pytest
from lsprotocol import types

on_the_loop = pytest.mark.asyncio(loop_scope="session")

LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}
PULLING = {
    "workspace": {"diagnostics": {"refreshSupport": True}},
    "textDocument": {"diagnostic": {}, "publishDiagnostics": {}},
}


def test_requests_out_of_turn_get_their_errors():
    start = {"processId": None, "rootUri": None, "capabilities": {}}
    place = {"textDocument": {"uri": "untitled:1"}, "position": {"line": 0, "character": 0}}
    opened = {"textDocument": {"uri": "untitled:1", "languageId": "markdown", "version": 1, "text": "Go."}}
    messages = [
        {"id": "early", "method": "textDocument/hover", "params": place},
        {"id": "early shutdown", "method": "shutdown"},
        {"method": "textDocument/didOpen", "params": opened},
        {"id": "start", "method": "initialize", "params": start},
        {"id": "again", "method": "initialize", "params": start},
        {"id": "malformed", "method": "textDocument/hover", "params": {}},
        {"id": "stop", "method": "shutdown"},
        {"id": "late", "method": "textDocument/hover", "params": place},
        {"method": "exit"},
    ]
    bodies = (json.dumps({"jsonrpc": "2.0", **message}) for message in messages)
    sent = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies).encode()
    done = subprocess.run([sys.executable, "-m", "concordant", "serve"], input=sent, capture_output=True, timeout=60)
    answers = map(json.loads, re.split(rb"Content-Length:.*?\r\n\r\n", done.stdout, flags=re.DOTALL)[1:])
    assert {answer["id"]: answer.get("error", {}).get("code") for answer in answers} == {
        "early": -32002,
        "early shutdown": -32002,
        "start": None,
        "again": -32600,
        "malformed": -32602,
        "stop": None,
        "late": -32600,
    }
    assert done.returncode == 0


@on_the_loop
async def test_nothing_undeclared_is_sent(start, manual, editor):
    uri = editor.open(manual / "draft.md")
    assert (await editor.actions(uri, await editor.shows(uri)))[0].is_preferred
    async with start(manual, {"textDocument": {"codeAction": LITERALS, "publishDiagnostics": {}}}) as modest:
        found = await modest.shows(modest.open(manual / "draft.md"))
        action = (await modest.actions(uri, found))[0]
        assert action.edit.changes and action.is_preferred is None
        assert found.related_information is action.diagnostics[0].related_information is None


@on_the_loop
async def test_a_client_without_action_literals_gets_commands(start, manual):
    async with start(manual, {"workspace": {"applyEdit": True}, "textDocument": {"publishDiagnostics": {}}}) as editor:
        asked = []

        @editor.feature(types.WORKSPACE_APPLY_EDIT)
        def apply(params):
            asked.append(params.edit)
            return types.ApplyWorkspaceEditResult(True)

        uri = editor.open(manual / "draft.md")
        commands = await editor.actions(uri, await editor.shows(uri))
        assert {type(command) for command in commands} == {types.Command}
        await editor.command(commands[0].command, *commands[0].arguments)
        assert editor.applied(editor.texts[uri], asked[0].changes[uri]) == "# Draft\n\nOpen the toolbar.\n"


DEAF = "from concordant.manual.disk.watcher import Watcher; Watcher.start = lambda *_: None"


@on_the_loop
async def test_the_clients_file_events_are_asked_for_and_stand_in_for_the_systems(start, manual):
    watching = {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}
    async with start(manual, {**watching, "textDocument": {"publishDiagnostics": {}}}, before=DEAF) as editor:
        asked = []
        editor.feature(types.CLIENT_REGISTER_CAPABILITY)(lambda params: asked.extend(params.registrations))
        uri = editor.open(manual / "draft.md")
        await editor.shows(uri)
        [registration] = asked
        assert registration.method == types.WORKSPACE_DID_CHANGE_WATCHED_FILES
        assert registration.register_options == {"watchers": [{"globPattern": "**/*"}]}
        (usage := manual / "guide/usage.md").unlink()
        change = types.FileEvent(usage.as_uri(), types.FileChangeType.Deleted)
        editor.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([change]))
        await editor.lacks(uri)


@on_the_loop
async def test_a_page_without_a_tab_keeps_its_findings_until_the_client_pulls(start, manual):
    async with start(manual, PULLING) as editor:
        uri = (manual / "draft.md").as_uri()
        await editor.command("concordant.checkManual")
        await editor.shows(uri)
        editor.open(manual / "draft.md")
        editor.replace(uri, "Open", "Now open")
        await editor.shows(uri)
        assert all(params.diagnostics for params in editor.history(uri))
        params = types.DocumentDiagnosticParams(types.TextDocumentIdentifier(uri))
        assert (await editor.text_document_diagnostic_async(params)).items
        assert not editor.history(uri)[-1].diagnostics
