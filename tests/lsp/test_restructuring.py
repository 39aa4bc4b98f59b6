import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")

PAGE = """\
Make sure the *lid* is closed.

Ensure the vent is open. The timer is set using the dial.

<!-- concordant ignore-next missing-cue -->
Make sure the hose is dry.

The pump fills the `main` tank at night, and the valve opens at the first light of day.

Please close the door before you leave.
"""
CUED = "Make sure that the fan is off.\n\n" + "Close the door before you leave.\n\n" * 2


async def opened(editor, manual):
    (manual / "cued.md").write_text(CUED)
    (manual / "page.md").write_text(PAGE)
    uri = editor.open(manual / "page.md")
    await editor.until(lambda: editor.latest(uri) is not None)
    return uri


async def actions(editor, uri, words, *only):
    document, position = editor.at(uri, words)
    context = types.CodeActionContext([], only=list(only) or None)
    params = types.CodeActionParams(document, types.Range(position, position), context)
    return list(await editor.text_document_code_action_async(params))


def result(editor, action):
    [change] = action.edit.document_changes
    return editor.applied(PAGE, change.edits)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("sure the *lid*", "sure that the *lid*"),
        ("night, and the", "night. The"),
        ("Please close", "Close"),
    ],
)
async def test_a_sentence_with_no_underline_has_refactorings(editor, manual, old, new):
    uri = await opened(editor, manual)
    assert editor.latest(uri) == []
    [action] = await actions(editor, uri, old)
    assert action.kind == types.CodeActionKind.RefactorRewrite
    assert result(editor, action) == PAGE.replace(old, new)
    assert [each for each in await actions(editor, uri, old, "refactor") if not each.disabled] == [action]
    assert await actions(editor, uri, old, "quickfix") == await actions(editor, uri, old, "refactor.extract") == []


@pytest.mark.parametrize(
    ("text", "rewritten"),
    [
        ("Make sure the cable is connected.", "Make sure that the cable is connected."),
        ("When cleaning the filter, the pump must be off.", "When you clean the filter, the pump must be off."),
        (
            "The pump fills the tank at night, and **the valve** opens at the first light.",
            "The pump fills the tank at night. **The valve** opens at the first light.",
        ),
    ],
)
async def test_a_rewrite_needs_no_example_in_the_manual(editor, manual, text, rewritten):
    uri = editor.open(manual / "new.md", text)
    action, _ = await actions(editor, uri, text, "refactor")
    assert editor.applied(text, action.edit.document_changes[0].edits) == rewritten


async def test_a_rewrite_that_cannot_be_made_says_why(editor, manual):
    uri = editor.open(manual / "new.md", "Close the door.\n")
    cue, split = await actions(editor, uri, "door", "refactor")
    assert cue.disabled and "two whole sentences" in split.disabled.reason and split.disabled.reason in split.title
    assert await actions(editor, uri, "door") == []


async def test_two_rows_never_have_one_title(editor, manual):
    uri = editor.open(manual / "new.md", "Make sure the lid is closed, and make sure the vent is open.\n")
    titles = [action.title for action in await actions(editor, uri, "lid", "refactor")]
    assert len({title for title in titles if title.startswith('Write "sure that"')}) == 2


async def test_at_the_strict_level_a_rewrite_is_listed_once(editor, manual):
    (manual / "concordant.toml").write_text("strict = true\n")
    uri = await opened(editor, manual)
    listed = await editor.actions(uri, await editor.shows(uri, "missing-cue"))
    assert [action.kind for action in listed if action.title == 'Write "sure that"'] == [types.CodeActionKind.QuickFix]
    assert 'Never ask for "that" before a clause' in [action.title for action in listed]
    await editor.command("concordant.switchOffCue", uri, "off | missing-cue | that-clause")
    await editor.until(lambda: not any('"that"' in one.message for one in editor.latest(uri)))
    assert [action.kind for action in await actions(editor, uri, "Make", "source")] == ["source.addCues.by-using"]


async def test_a_source_action_adds_all_of_one_kind_after_a_preview(start, manual):
    capabilities = {"documentChanges": True, "changeAnnotationSupport": {"groupsOnLabel": True}}
    literals = {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["source"]}}}}
    async with start(manual, {"workspace": {"workspaceEdit": capabilities}, "textDocument": literals}) as editor:
        uri = await opened(editor, manual)
        that, by = await actions(editor, uri, "Make", "source")
        assert await actions(editor, uri, "Make", "source.addCues.by-using") == [by]
    assert that.title == 'Add "that" before a clause in this file (2 places)'
    assert result(editor, that) == PAGE.replace("sure the", "sure that the", 2)
    [(name, annotation)] = that.edit.change_annotations.items()
    assert annotation.needs_confirmation
    assert {edit.annotation_id for edit in that.edit.document_changes[0].edits} == {name}


async def test_hover_says_what_the_phrase_modifies_with_the_evidence(editor, manual):
    uri = await opened(editor, manual)
    shown = (await editor.hover(uri, "closed")).contents.value
    assert "is a clause that completes" in shown and "the fan is off" in shown
    assert "says how to set the timer" in (await editor.hover(uri, "using")).contents.value
    assert "says how to" not in (await editor.hover(uri, "timer")).contents.value


async def test_a_source_action_mends_all_faults_of_one_kind_after_a_preview(start, manual):
    text = "The lid can removed by hand.\n\nThe valve must closed at night.\n\nClose the the door.\n"
    (manual / "page.md").write_text(text)
    capabilities = {"documentChanges": True, "changeAnnotationSupport": {"groupsOnLabel": True}}
    literals = {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["source"]}}}}
    async with start(manual, {"workspace": {"workspaceEdit": capabilities}, "textDocument": literals}) as editor:
        uri = editor.open(manual / "page.md")
        missing, doubled = await actions(editor, uri, "lid", "source.mend")
    assert missing.title == "Mend in this file: missing word (2 places)"
    assert doubled.title == "Mend in this file: doubled word (1 place)"
    mended = text.replace("can r", "can be r").replace("must c", "must be c")
    assert editor.applied(text, missing.edit.document_changes[0].edits) == mended
    assert all(each.needs_confirmation for each in missing.edit.change_annotations.values())
