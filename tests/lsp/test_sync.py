import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
async def test_incremental_edits_in_each_encoding(start, manual, encoding):
    async with start(manual, {"general": {"positionEncodings": [encoding]}}) as editor:
        assert editor.encoding == encoding
        uri = editor.open(manual / "draft.md", "# One\u2028line\x0cstill\r\n\r\nFor `é😀` files, open the menu.\r\n")
        editor.replace(uri, "menu", "tool bar")
        editor.replace(uri, "files", "`😀` items")
        assert editor.covered(editor.texts[uri], (await editor.shows(uri)).range) == "tool bar"


async def test_two_spellings_of_a_uri_are_one_file(editor, manual):
    draft = editor.open(manual / "draft.md")
    await editor.shows(draft)
    editor.open((manual / "guide/usage.md").as_uri().replace("usage", "%75sage"), "Nothing is here.\n")
    await editor.lacks(draft)


async def test_change_to_a_document_that_is_not_open_is_harmless(editor, manual):
    identifier = types.VersionedTextDocumentIdentifier(version=2, uri=(manual / "none.md").as_uri())
    editor.text_document_did_change(
        types.DidChangeTextDocumentParams(identifier, [types.TextDocumentContentChangeWholeDocument("Text.")])
    )
    await editor.shows(editor.open(manual / "draft.md"))


async def test_closing_and_opening_at_once_keeps_the_new_text(editor, manual):
    draft, usage = editor.open(manual / "draft.md"), editor.open(manual / "guide/usage.md")
    await editor.shows(draft)
    editor.close(usage)
    editor.open(usage, "Nothing is here.\n")
    await editor.lacks(usage)
    await editor.lacks(draft)
