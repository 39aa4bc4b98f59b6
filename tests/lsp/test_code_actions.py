import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


def titled(actions, start):
    return next(action for action in actions if action.title.startswith(start))


async def test_rewrite_is_versioned_and_clears_the_finding(editor, manual):
    uri = editor.open(manual / "draft.md")
    action = (await editor.actions(uri, await editor.shows(uri)))[0]
    [change] = action.edit.document_changes
    assert (change.text_document.uri, change.text_document.version) == (uri, editor.versions[uri])
    editor.change(uri, editor.applied(editor.texts[uri], change.edits))
    assert editor.texts[uri] == "# Draft\n\nOpen the toolbar.\n"
    await editor.lacks(uri)


async def test_old_diagnostic_never_gives_an_edit_at_its_old_range(editor, manual):
    uri = editor.open(manual / "draft.md")
    old = await editor.shows(uri)
    editor.replace(uri, "Open", "Now open")
    [change] = (await editor.actions(uri, old))[0].edit.document_changes
    assert change.text_document.version == editor.versions[uri]
    assert editor.applied(editor.texts[uri], change.edits) == "# Draft\n\nNow open the toolbar.\n"
    editor.replace(uri, "Now", "Nothing is wrong in this line.\n\nNow")
    assert await editor.actions(uri, old) == []


async def test_use_the_form_everywhere(editor, manual):
    (manual / "steps.md").write_text("".join(f"Step {number} needs the toolbar.\n\n" for number in range(20)))
    other = manual / "other.md"
    other.write_text("Lock both *tool bars*.\n\n<!-- concordant ignore-next -->\nKeep the tool bar.\n")
    (manual / "unknown.md").write_text("{{< ours >}}\nDock the tool bar.\n{{< /ours >}}\n")
    uri = editor.open(manual / "draft.md")
    action = titled(await editor.actions(uri, await editor.shows(uri)), "Use the manual's form")
    first, second = action.edit.document_changes
    assert editor.applied(editor.texts[uri], first.edits) == "# Draft\n\nOpen the toolbar.\n"
    assert second.text_document.uri == other.as_uri()
    assert editor.applied(other.read_text(), second.edits) == other.read_text().replace("tool bars", "toolbars")


async def test_ignore_here(editor, manual):
    uri = editor.open(manual / "draft.md")
    [change] = titled(await editor.actions(uri, await editor.shows(uri)), "Ignore").edit.document_changes
    editor.change(uri, editor.applied(editor.texts[uri], change.edits))
    assert "concordant ignore-next inconsistent-term" in editor.texts[uri]
    await editor.lacks(uri)


async def test_other_kinds_of_action_get_nothing(editor, manual):
    uri = editor.open(manual / "draft.md")
    found = await editor.shows(uri)
    context = types.CodeActionContext([found], only=[types.CodeActionKind.SourceFixAll])
    params = types.CodeActionParams(types.TextDocumentIdentifier(uri), found.range, context)
    assert not await editor.text_document_code_action_async(params)


async def test_a_finding_has_its_fix_as_soon_as_it_shows(editor, manual):
    """Also while the same file's closing is still being handled."""
    for _ in range(15):
        uri = editor.open(manual / "draft.md")
        assert (await editor.actions(uri, await editor.shows(uri)))[0].title == 'Write "toolbar"'
        editor.close(uri)


async def test_references_follow_a_heading_in_one_edit(editor, manual):
    (manual / "draft.md").write_text("# Open the tool bar\n", newline="\n")
    (other := manual / "other.md").write_text("Read [this](draft.md#open-the-tool-bar) first.\n")
    uri = editor.open(manual / "draft.md")
    action = (await editor.actions(uri, await editor.shows(uri)))[0]
    assert (action.title, action.is_preferred) == ('Write "toolbar", and update 1 reference', None)
    heading, link = action.edit.document_changes
    assert editor.applied(editor.texts[uri], heading.edits) == "# Open the toolbar\n"
    assert editor.applied(other.read_text(), link.edits) == "Read [this](draft.md#open-the-toolbar) first.\n"
