import os
from types import SimpleNamespace
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest


def as_vscode_spells(path):
    return f"file:///{path.drive[0].lower()}%3A{path.as_uri()[len('file:///C:') :]}"


def as_python_spells(path):
    return path.as_uri()


@pytest.mark.parametrize(
    ("folder", "page"), [(as_vscode_spells, as_python_spells), (as_python_spells, as_vscode_spells)]
)
async def test_a_sitting_in_which_the_folder_and_the_page_spell_the_drive_differently(start, manual, folder, page):
    async with start(SimpleNamespace(as_uri=lambda: folder(manual))) as editor:
        uri = editor.open(page(manual / "draft.md"), "# Café\r\n\r\nOpen the tool bar.\r\n")
        await editor.shows(uri)
        await editor.until(lambda: editor.statuses and editor.statuses[-1]["files"] == 2)

        editor.replace(uri, "Open", "Show")
        diagnostic = await editor.shows(uri)
        assert "usage.md" in (await editor.hover(uri, "tool bar")).contents.value

        [change] = (await editor.actions(uri, diagnostic))[0].edit.document_changes
        assert change.text_document.uri == uri
        fixed = editor.applied(editor.texts[uri], change.edits)
        assert fixed == "# Café\r\n\r\nShow the toolbar.\r\n"
        editor.change(uri, fixed)
        await editor.lacks(uri)

        usage = manual / "guide" / "usage.md"
        await editor.until(lambda: editor.statuses[-1]["sentences"] == 8)
        usage.write_bytes(usage.read_bytes() + b"\nReset the toolbar.\n")
        await editor.until(lambda: editor.statuses[-1]["sentences"] == 9)

        report = await editor.command("concordant.writeReport", uri)
        assert os.path.isfile(url2pathname(urlsplit(report["uri"]).path))
