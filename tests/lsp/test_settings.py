import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_strict_follows_the_setting_and_else_the_configuration(editor, manual):
    def send(strict):
        editor.workspace_did_change_configuration(
            types.DidChangeConfigurationParams({"concordant": {"strict": strict}})
        )

    (manual / "concordant.toml").write_text('strict = true\n[rules]\ninconsistent-term = "hint"\n')
    uri = editor.open(manual / "draft.md")
    assert (await editor.shows(uri)).severity == types.DiagnosticSeverity.Information  # Editors list no hints.
    send(False)
    await editor.lacks(uri)
    await editor.until(lambda: not editor.statuses[-1]["strict"])
    send(None)
    await editor.shows(uri)
    await editor.until(lambda: editor.statuses[-1]["strict"])


async def test_the_status_and_the_level_belong_to_the_manual_that_the_writer_is_in(editor, manual, tmp_path):
    async def says(text):
        await editor.until(lambda: editor.statuses[-1]["text"] == text)
        return editor.statuses[-1]

    first = len(editor.statuses)
    draft = editor.open(manual / "draft.md")
    await says("1 finding in open files")
    (tmp_path / "other").mkdir()
    other = editor.open(tmp_path / "other/page.md", "Open the door.\n")
    assert "1 sentence in 1 file of other" in (await says("0 findings in open files (other)"))["message"]
    await editor.command("concordant.setStrict", other, True)
    await editor.until(lambda: editor.statuses[-1]["strict"])
    editor.protocol.notify("concordant/focus", {"textDocument": {"uri": draft}})
    assert not (await says("1 finding in open files (manual)"))["strict"]
    assert not [status for status in editor.statuses[first:] if "0 sentences" in status["message"]]
