import pytest
from pygls.exceptions import JsonRpcInvalidParams

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_by_position_and_by_word(editor, manual):
    uri = editor.open(manual / "guide/usage.md")
    await editor.lacks(uri)
    usage = await editor.ask("concordant/usage", uri, "toolbars")
    assert usage == await editor.request("concordant/usage", {"textDocument": {"uri": uri}, "word": "toolbar"})
    assert usage["summary"] == 'The manual uses "toolbar" 7 times.'
    sections = {section["kind"]: section["rows"] for section in usage["sections"]}
    assert [(row["label"], row["count"]) for row in sections["partsOfSpeech"]] == [("noun", 6)]
    [example] = next(row for row in sections["modifiees"] if row["label"] == "hide")["examples"]
    assert {example["sentence"][start:end] for start, end in example["words"]} == {"Hide", "toolbar"}
    assert (example["label"], example["location"]["uri"]) == ("guide/usage.md:3", uri)
    assert await editor.ask("concordant/usage", uri, "the") is None
    term = await editor.request("concordant/usage", {"textDocument": {"uri": uri}, "word": "tool bar"})
    assert term["count"] == 7  # In both spellings.


async def test_a_row_can_list_all_that_it_counts(editor, manual):
    uri = editor.open(manual / "new.md", "".join(f"Oil the hinge of door {number}.\n\n" for number in range(27)))
    await editor.lacks(uri)
    for more, listed in (({}, 20), ({"examples": 200}, 27)):
        usage = await editor.request("concordant/usage", {"textDocument": {"uri": uri}, "word": "hinge", **more})
        row = usage["sections"][0]["rows"][0]
        assert (row["count"], len(row["examples"])) == (27, listed)


async def test_bad_parameters(editor, manual):
    uri = editor.open(manual / "draft.md")
    for params in ({}, {"textDocument": {"uri": uri}}, {"textDocument": {"uri": uri}, "position": {"line": -1}}):
        with pytest.raises(JsonRpcInvalidParams):
            await editor.request("concordant/usage", params)
