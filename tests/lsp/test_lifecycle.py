import asyncio
import subprocess
import sys

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcRequestCancelled

pytestmark = pytest.mark.asyncio(loop_scope="session")


HELD = """
import threading
from concordant.manual.manual import Manual
Manual.load = lambda self: threading.Event().wait()
"""


async def status_of(editor):
    return await asyncio.wait_for(editor._server.wait(), 60)


async def test_indexing_shows_progress(editor, manual):
    editor.progress_reports.clear()
    await editor.shows(editor.open(manual / "draft.md"))
    [reports] = editor.progress_reports.values()
    await editor.until(lambda: reports[-1].kind == "end")
    assert reports[0].kind == "begin"
    await editor.until(lambda: editor.statuses[-1]["text"] == "1 finding in open files")


async def test_cancellation_and_shutdown_in_the_middle_of_indexing(start, manual):
    async with start(manual, before=HELD) as editor:
        params = types.ExecuteCommandParams("concordant.checkManual")
        waiting = asyncio.create_task(editor.protocol.send_request_async("workspace/executeCommand", params, "slow"))
        await editor.until(lambda: editor.statuses)
        editor.cancel_request(types.CancelParams("slow"))
        with pytest.raises(JsonRpcRequestCancelled):
            await waiting
        await editor.shutdown_session()
        assert await status_of(editor) == 0


async def test_exit_without_shutdown(start):
    async with start() as editor:
        editor.exit(None)
        assert await status_of(editor) == 1


async def test_exits_when_its_input_ends(start, manual):
    async with start(manual) as editor:
        editor.open(manual / "draft.md")
        editor._server.stdin.close()
        assert await status_of(editor) == 1


async def test_exits_when_the_client_dies_with_the_pipe_still_open(start):
    with subprocess.Popen([sys.executable, "-c", "import sys; sys.stdin.read()"], stdin=subprocess.PIPE) as client:
        async with start(process_id=client.pid) as editor:
            await editor.request("concordant/usage", {"textDocument": {"uri": "untitled:1"}, "word": "a"})
            client.kill()
            client.wait()
            assert await status_of(editor) == 1
