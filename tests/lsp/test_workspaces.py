import shutil

import pytest

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_each_workspace_folder_is_a_manual(editor, manual):
    second = manual.parent / "second"
    second.mkdir()
    editor.folders(added=[second])
    there, here = editor.open(second / "page.md", "Open the tool bar.\n"), editor.open(manual / "draft.md")
    await editor.shows(here)
    await editor.lacks(there)
    editor.folders(removed=[second])


async def test_configuration_splits_a_manual_and_its_removal_joins_it(editor, manual):
    draft, inner = editor.open(manual / "draft.md"), editor.open(manual / "guide/new.md", "Lock the toolbar.\n")
    await editor.shows(draft)
    (manual / "guide/concordant.toml").write_text("")
    await editor.lacks(draft)
    editor.replace(inner, "toolbar", "tool bar")
    await editor.shows(inner)
    editor.replace(inner, "tool bar", "toolbar")
    (manual / "guide/concordant.toml").unlink()
    await editor.shows(draft)


async def test_lone_file_learns_from_its_folder(editor, manual):
    elsewhere = shutil.copytree(manual, manual.parent / "elsewhere")
    await editor.shows(editor.open(elsewhere / "draft.md"))


async def test_untitled_buffer_joins_the_manual(editor):
    uri = editor.open("untitled:Untitled-1", "Open the tool bar.\n")
    assert (await editor.actions(uri, await editor.shows(uri)))[0].edit.document_changes[0].text_document.uri == uri


async def test_old_revision_is_no_evidence(editor, manual):
    usage = manual / "guide/usage.md"
    old = editor.open(f"git:{usage.as_posix()}?HEAD", usage.read_text())
    usage.unlink()
    await editor.lacks(old)
    await editor.lacks(editor.open(manual / "draft.md"))


async def test_linked_workspace_keeps_the_clients_spelling(editor, manual):
    link = manual.parent / "link"
    try:
        link.symlink_to(manual, target_is_directory=True)
    except OSError:
        pytest.skip("This account cannot make links.")
    editor.folders(added=[link], removed=[manual])
    found = await editor.shows(editor.open(link / "draft.md"))
    assert found.related_information[0].location.uri == (link / "guide/usage.md").as_uri()


async def test_without_a_workspace_and_in_the_home_folder(start, manual, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(manual))
    async with start() as editor:
        text = (manual / "guide/usage.md").read_text() + "\nOpen the tool bar.\n"
        await editor.shows(editor.open("untitled:Untitled-1", text))
        await editor.lacks(editor.open(manual / "draft.md"))  # The home folder is not read.
