import pytest
from pygls.exceptions import JsonRpcInvalidParams

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_findings_are_those_of_the_latest_text(editor, manual):
    uri = editor.open(manual / "draft.md")
    [found] = await editor.request("concordant/findings", {"textDocument": {"uri": uri}})
    assert found["code"] == "inconsistent-term"
    editor.replace(uri, "tool bar", "toolbar")
    assert await editor.request("concordant/findings", {"textDocument": {"uri": uri}}) == []


async def test_a_sentence_is_found_again_after_an_edit(editor, manual):
    uri = editor.open(manual / "draft.md")
    place = {"textDocument": {"uri": uri}, "position": {"line": 2, "character": 0}, "sentence": "Open the tool bar."}
    editor.replace(uri, "# Draft", "# Draft\n\nWait.")
    found = await editor.request("concordant/locate", place | {"words": [9, 17]})
    assert found == {"start": {"line": 4, "character": 9}, "end": {"line": 4, "character": 17}}
    with pytest.raises(JsonRpcInvalidParams):
        await editor.request("concordant/locate", place | {"words": [9, 99]})
    editor.replace(uri, "Open", "Close")
    assert await editor.request("concordant/locate", place) is None
