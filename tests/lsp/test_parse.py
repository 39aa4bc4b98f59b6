import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_sentence_that_holds_together(editor, manual):
    uri = editor.open(manual / "guide/usage.md")
    parse = await editor.ask("concordant/parse", uri, "shows")
    words = [token["text"] for token in parse["tokens"]]
    assert words == ["The", "toolbar", "shows", "the", "icons", "."]
    assert words[parse["root"]] == "shows"
    arcs = {(words[arc["modifier"]], words[arc["modifiee"]], arc["label"]) for arc in parse["arcs"]}
    assert {("toolbar", "shows", "subject"), ("icons", "shows", "object")} <= arcs
    assert '"icons" goes with "shows" (object).' in parse["description"]
    assert parse["pieces"] == parse["joins"] == []


async def test_broken_sentence_has_pieces_and_joins_here_and_on_hover(editor, manual):
    uri = editor.open(manual / "new.md", "Hide the the toolbar before you print.\n")
    parse = await editor.ask("concordant/parse", uri, "Hide")
    assert parse["status"] in ("completed", "incomplete")
    assert len(parse["pieces"]) > 1 and parse["joins"]
    for piece in parse["pieces"]:
        first, last = (parse["tokens"][piece[end]]["span"] for end in ("first", "last"))
        assert parse["sentence"][first[0] : last[1]] == piece["text"]
    [found] = await editor.until(lambda: editor.latest(uri))
    hover = await editor.text_document_hover_async(
        types.HoverParams(types.TextDocumentIdentifier(uri), found.range.start)
    )
    assert "It reads in pieces" in hover.contents.value


async def test_outside_a_sentence(editor, manual):
    assert await editor.ask("concordant/parse", editor.open(manual / "draft.md"), "#") is None
