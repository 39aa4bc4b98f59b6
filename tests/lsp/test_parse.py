import pytest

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


async def test_phrases_are_the_whole_sentence_in_whole_words(editor, manual):
    text = "Connect the printer to the Wi-Fi network."
    parse = await editor.ask("concordant/parse", editor.open(manual / "new.md", text), "Connect")
    assert " ".join(phrase["text"] for phrase in parse["phrases"]) == text
    assert [(each["text"], each["role"]) for each in parse["phrases"][:2]] == [
        ("Connect", "main part"),
        ("the printer", 'object of "Connect"'),
    ]
    assert "Wi-Fi" in [token["text"] for token in parse["tokens"]]
    assert (parse["status"], parse["alternatives"]) == ("complete", [])


async def test_a_fault_is_named_and_no_unrelated_join_explains_it(editor, manual):
    uri = editor.open(manual / "new.md", "Hide a icon before you print.\n\nHide each icon.\n")
    parse = await editor.ask("concordant/parse", uri, "Hide")
    [finding] = parse["findings"]
    assert finding["message"] == '"icon" takes "an".' and parse["summary"] == "This sentence has 1 finding."
    assert finding["rewrites"] == ["Hide an icon before you print."]
    assert [example["sentence"] for example in finding["examples"]] == ["Drag an icon to the toolbar."]
    assert parse["joins"] == []


async def test_outside_a_sentence(editor, manual):
    assert await editor.ask("concordant/parse", editor.open(manual / "draft.md"), "#") is None
