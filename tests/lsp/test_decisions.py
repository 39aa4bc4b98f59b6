from ast import literal_eval

import pytest
from attrs import asdict
from pygls.exceptions import JsonRpcException

pytestmark = pytest.mark.asyncio(loop_scope="session")

KEYS = """\
The cabinet with the brass key is in the hall. Only the cabinet with the brass key has a lamp.
The cabinet with the brass key holds the tapes. A cabinet with a brass key costs more.

With the brass key, you can open every lid. With the brass key, open the top drawer.
With a brass key, an operator can open the tray. The lid opens with the brass key.
"""
ATTACHMENT = "ambiguous-attachment"


async def answer(editor, uri, diagnostic, words):
    [action] = [action for action in await editor.actions(uri, diagnostic) if words in action.title]
    # lsprotocol's client side takes an action that has a command for a command, and turns the inner one into text.
    command = literal_eval(action.command) if isinstance(action.command, str) else asdict(action.command)
    await editor.command(command["command"], *command["arguments"])
    return command["command"]


async def test_a_confirmed_reading_shows_in_hover_until_its_line_is_deleted(editor, manual):
    (manual / "keys.md").write_text(KEYS)
    uri = editor.open(manual / "draft.md", "Open the cabinet with the brass key.\n")
    diagnostic = await editor.shows(uri, ATTACHMENT)
    assert sum(action.title.startswith("Confirm: ") for action in await editor.actions(uri, diagnostic)) == 2
    command = await answer(editor, uri, diagnostic, 'Confirm: "with the brass key" describes')
    assert command == "concordant.confirmReading"
    await editor.lacks(uri, ATTACHMENT)
    hover = (await editor.hover(uri, "key")).contents.value
    assert '**Confirmed:** "with the brass key" goes with "cabinet"' in hover
    assert "concordant.decisions#L4" in hover
    (manual / "concordant.decisions").unlink()
    await editor.shows(uri, ATTACHMENT)


async def test_preferring_a_spelling_flags_the_other_in_other_files(editor, manual):
    usage, uri = editor.open(manual / "guide" / "usage.md"), editor.open(manual / "draft.md")
    await answer(editor, uri, await editor.shows(uri), "Prefer this spelling")
    await editor.lacks(uri)
    assert 'prefers "tool bar"' in (await editor.shows(usage)).message


async def test_hover_names_the_learned_rule_and_its_decisions(editor, manual):
    (manual / "steps.md").write_text("".join(f"Step {number} needs the toolbar.\n\n" for number in range(30)))
    text = "Lock the tool bar.\n\nShow the tool bar.\n\nPrint the tool bar.\n\nOpen the tool bar now.\n"
    uri = editor.open(manual / "draft.md", text)
    for left in (4, 3, 2):
        await editor.until(lambda left=left: len(editor.latest(uri) or ()) == left)
        await answer(editor, uri, editor.latest(uri)[0], "This is fine as written")
    await editor.lacks(uri)
    hover = (await editor.hover(uri, "bar now")).contents.value
    assert "Learned from 3 decisions" in hover
    assert all(f"{verb} the **tool bar**" in hover for verb in ("Lock", "Show", "Print"))


async def test_a_teammates_change_is_reloaded_and_its_bad_line_is_told(editor, manual):
    uri = editor.open(manual / "draft.md")
    await editor.shows(uri)
    (manual / "concordant.decisions").write_text(
        "version 1\n=======\nfine | inconsistent-term | Open the [tool bar].\n"
    )
    await editor.lacks(uri)
    await editor.until(lambda: any("concordant.decisions:2" in one.message for one in editor.messages))


async def test_a_newer_file_is_not_written(editor, manual):
    (manual / "concordant.decisions").write_text("version 2\n")
    uri = editor.open(manual / "draft.md")
    with pytest.raises(JsonRpcException, match="Upgrade Concordant"):
        await answer(editor, uri, await editor.shows(uri), "This is fine as written")
    assert (manual / "concordant.decisions").read_text() == "version 2\n"


@pytest.mark.parametrize("line", [None, 7, "nonsense", "prefer | toolbar"])
async def test_bad_arguments_write_nothing(editor, manual, line):
    with pytest.raises(JsonRpcException) as raised:
        await editor.command("concordant.confirmReading", editor.open(manual / "draft.md"), line)
    assert (raised.value.code, (manual / "concordant.decisions").exists()) == (-32602, False)
