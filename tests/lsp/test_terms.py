import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

pytestmark = pytest.mark.asyncio(loop_scope="session")

RATES = "Set the sample rate before you scan. The display shows the sample rate. Check the sample rate daily.\n"
FORMS = ["sample rate", "sampling rate"]


async def renamed(editor, uri, words, new, texts):
    document, position = editor.at(uri, words)
    edit = await editor.text_document_rename_async(types.RenameParams(document, position, new))
    return [editor.applied(texts[change.text_document.uri], change.edits) for change in edit.document_changes]


async def test_rename_changes_every_form_in_every_page(editor, manual):
    texts = {path.as_uri(): path.read_text() for path in manual.rglob("*.md")}
    uri = editor.open(manual / "guide/usage.md")
    offered = await editor.text_document_prepare_rename_async(types.PrepareRenameParams(*editor.at(uri, "toolbars")))
    assert (offered.placeholder, editor.covered(texts[uri], offered.range)) == ("toolbar", "toolbars")
    wanted = texts[uri].replace("toolbars", "icon boxes").replace("toolbar", "icon box")
    for new in ("icon box", "icon boxes"):
        assert set(await renamed(editor, uri, "toolbars", new, texts)) == {wanted, "# Draft\n\nOpen the icon box.\n"}


async def test_rename_follows_links_and_spares_code_and_verbs(editor, manual):
    text = "# The dock\n\nBuy a dock. You can dock the robot. Type `dock`. See [this](#the-dock).\n"
    uri = editor.open(manual / "draft.md", text)
    assert await renamed(editor, uri, "dock. You", "outlet", {uri: text}) == [
        "# The outlet\n\nBuy an outlet. You can dock the robot. Type `dock`. See [this](#the-outlet).\n"
    ]
    with pytest.raises(JsonRpcException, match="must be words"):
        await renamed(editor, uri, "dock. You", " ", {uri: text})


async def test_groups_are_listed_at_any_level_and_can_be_told_apart(editor, manual):
    uri = editor.open(manual / "draft.md", f"{RATES}\nSet the sampling rate for each scan.\n")
    [group] = (await editor.request("concordant/terms", {"textDocument": {"uri": uri}}))["groups"]
    forms = [(form["text"], form["count"], len(form["examples"])) for form in group["forms"]]
    assert (group["places"], forms) == (1, [("sample rate", 3, 3), ("sampling rate", 1, 1)])
    with pytest.raises(JsonRpcException, match="one of the forms"):
        await editor.command("concordant.useEverywhere", uri, group["rule"], FORMS, "bit rate")
    await editor.command("concordant.tellApart", uri, group["rule"], FORMS)
    assert (await editor.request("concordant/terms", {"textDocument": {"uri": uri}}))["groups"] == []
