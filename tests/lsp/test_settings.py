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
    assert (await editor.shows(uri)).severity == types.DiagnosticSeverity.Hint
    send(False)
    await editor.lacks(uri)
    await editor.until(lambda: not editor.statuses[-1]["strict"])
    send(None)
    await editor.shows(uri)
    await editor.until(lambda: editor.statuses[-1]["strict"])
