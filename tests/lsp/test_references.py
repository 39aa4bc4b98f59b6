import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_all_inflections_and_spellings(editor, manual):
    texts = {path.as_uri(): path.read_text() for path in manual.rglob("*.md")}
    uri = editor.open(manual / "guide/usage.md")
    document, position = editor.at(uri, "toolbar")
    params = types.ReferenceParams(types.ReferenceContext(include_declaration=True), document, position)
    places = await editor.text_document_references_async(params)
    assert sorted(editor.covered(texts[place.uri], place.range) for place in places) == [
        "tool bar",
        *["toolbar"] * 5,
        "toolbars",
    ]
