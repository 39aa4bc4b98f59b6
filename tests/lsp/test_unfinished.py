import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


BROKEN = "Restart the the server"


def broken(editor, uri):
    return [one for one in editor.latest(uri) or () if one.code.endswith("-parse")]


async def typed(editor, uri, old, new):
    editor.replace(uri, old, new)
    first = await editor.until(lambda: [one for one in editor.history(uri) if one.version == editor.versions[uri]])
    return [one for one in first[0].diagnostics if one.code.endswith("-parse")]


@pytest.fixture
def uri(manual):
    return (manual / "new.md").as_uri()


async def test_flagged_only_once_it_is_ended(editor, uri):
    editor.open(uri, "Open the door.\n\n")
    assert not await typed(editor, uri, "", BROKEN)
    assert not await typed(editor, uri, "", " \n")
    assert await typed(editor, uri, "server ", "server.")


async def test_flagged_after_an_edit_elsewhere(editor, uri):
    editor.open(uri, "Open the door.\n\n")
    assert not await typed(editor, uri, "", BROKEN)
    assert await typed(editor, uri, "door", "lid")


async def test_flagged_after_an_edit_in_another_file(editor, manual, uri):
    editor.open(uri, "")
    draft = editor.open(manual / "draft.md")
    assert not await typed(editor, uri, "", BROKEN)
    editor.replace(draft, "Draft", "Plan")
    await editor.until(lambda: broken(editor, uri))


async def test_typing_in_front_of_another_sentence(editor, uri):
    editor.open(uri, "Open the door. Close the lid.\n")
    await editor.lacks(uri)
    assert not await typed(editor, uri, "Close", "Restart the the Close")
    assert not await typed(editor, uri, "Close", "server Close")
    assert await typed(editor, uri, "server ", "server. ")


async def test_fault_made_inside_an_ended_sentence_is_flagged_at_once(editor, uri):
    editor.open(uri, "Restart the server.\n")
    await editor.lacks(uri)
    assert await typed(editor, uri, "the", "the the")


async def test_a_fix_and_its_undoing_are_not_typing(editor, uri):
    editor.open(uri, "- Restart the the server with a a key\n")
    await editor.until(lambda: len(broken(editor, uri)) == 2)
    assert len(await typed(editor, uri, "the the", "the")) == 1
    assert len(await typed(editor, uri, "the", "the the")) == 2


async def test_typing_takes_no_underline_away(editor, uri):
    editor.open(uri, f"- {BROKEN}\n")
    await editor.until(lambda: broken(editor, uri))
    assert await typed(editor, uri, "server", "servers")


@pytest.mark.parametrize("ending", ["pause", "save"])
async def test_typing_ends(editor, uri, ending):
    editor.open(uri, "- ")
    assert not await typed(editor, uri, "", BROKEN)
    if ending == "save":
        editor.text_document_did_save(types.DidSaveTextDocumentParams(types.TextDocumentIdentifier(uri)))
    await editor.until(lambda: broken(editor, uri))
