from pathlib import Path

import pytest
from pygls.exceptions import JsonRpcInvalidParams

from concordant.lsp.wire.uris import file_name

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_check_manual_publishes_unopened_files_and_keeps_them_current(editor, manual):
    draft = (manual / "draft.md").as_uri()
    result = await editor.command("concordant.checkManual")
    assert (result["files"], result["sentences"], result["findings"]) == (2, 8, 1)
    assert [one.code for one in editor.latest(draft)] == ["inconsistent-term"]
    assert editor.statuses[-1]["text"] == "1 finding in the whole manual"
    (manual / "draft.md").rename(manual / "final.md")
    await editor.shows((manual / "final.md").as_uri())
    assert editor.latest(draft) == []


async def test_after_check_manual_an_unopened_page_gains_a_finding(editor, manual):
    (manual / "other.md").write_text("Paint the door frame.\n")
    await editor.command("concordant.checkManual")
    editor.open(manual / "draft.md", "".join(f"Fit the doorframe in bay {number}.\n\n" for number in range(9)))
    assert "doorframe" in (await editor.shows((manual / "other.md").as_uri())).message


async def test_report_has_unsaved_text_and_is_outside_the_manual(editor, manual):
    uri = editor.open(manual / "draft.md", "Unlock the tool bar.\n")
    path = Path(file_name((await editor.command("concordant.writeReport", uri))["uri"]))
    assert "Unlock the" in path.read_text("utf-8")
    assert not path.is_relative_to(manual)


async def test_a_report_names_its_manual_so_that_it_can_be_written_again(editor, manual, tmp_path):
    first = await editor.command("concordant.writeReport", editor.open(manual / "draft.md"))
    (tmp_path / "other").mkdir()
    await editor.lacks(editor.open(tmp_path / "other/page.md", "Open the door.\n"))
    assert first["root"] == manual.as_uri()
    assert await editor.command("concordant.writeReport", first["root"]) == first


async def test_bad_commands(editor, manual):
    await editor.shows(editor.open(manual / "draft.md"))
    for command in (["concordant.nothing"], ["concordant.checkManual", 3], ["concordant.checkManual", "a", "b"]):
        with pytest.raises(JsonRpcInvalidParams):
            await editor.command(*command)
