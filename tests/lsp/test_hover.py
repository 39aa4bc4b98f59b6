import re

import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_word_that_is_not_flagged(editor, manual):
    uri = editor.open(manual / "guide/usage.md")
    await editor.lacks(uri)
    hover = await editor.hover(uri, "toolbar")
    text = hover.contents.value
    assert editor.covered(editor.texts[uri], hover.range) == "toolbar"
    assert text.startswith("**toolbar** is a noun here. Elsewhere in the manual: noun 5 times.")
    assert 'Here: object of "Click". Elsewhere: ' in text and 'object of "hide" (once)' in text
    cited = re.findall(r"^- .*\*\*toolbars?\*\*.* — \[usage.md:(\d+)\]\((.+)#L(\d+),1\)$", text, re.MULTILINE)
    assert 3 <= len(cited) <= 5
    assert all(target == uri and shown == line != "1" for shown, target, line in cited)
    assert len(text.splitlines()) <= 10


async def test_a_word_with_a_hyphen_is_one_word(editor, manual):
    (manual / "radio.md").write_text("Join the Wi-Fi network.\n\nThe Wi-Fi network is slow.\n")
    uri = editor.open(manual / "radio.md")
    await editor.lacks(uri)
    hover = await editor.hover(uri, "Fi")
    assert editor.covered(editor.texts[uri], hover.range) == "Wi-Fi"
    assert hover.contents.value.replace("\\", "").startswith("**Wi-Fi** is a ")
    assert (await editor.ask("concordant/usage", uri, "Wi"))["summary"] == 'The manual uses "Wi-Fi" twice.'


async def test_finding_leads_with_its_reason(editor, manual):
    uri = editor.open(manual / "draft.md")
    found = await editor.shows(uri)
    text = (await editor.hover(uri, "bar")).contents.value.replace("\\", "")
    assert text.startswith(f"**Term written in two ways.** {found.message}")


async def test_a_finding_cites_its_own_evidence_or_none(editor, manual):
    uri = editor.open(manual / "new.md", "Oil a axle.\n\nOil the axle weekly.\n\nThe axle is hot.\n")
    await editor.shows(uri, "incomplete-parse")
    text = (await editor.hover(uri, "axle")).contents.value
    assert "no other sentence that shows" in text and "new.md" not in text


async def test_files_of_one_name_are_told_apart(editor, manual):
    (manual / "usage.md").write_text("Lock the toolbar.\n")
    uri = editor.open(manual / "new.md", "Lock each toolbar.\n")
    await editor.lacks(uri)
    text = (await editor.hover(uri, "toolbar")).contents.value
    assert "[guide/usage.md:" in text and "[manual/usage.md:1]" in text


async def test_names_keep_their_capitals_and_a_command_is_not_called_a_noun(editor, manual):
    uri = editor.open(manual / "new.md", "# Power on the robot\n\nStart the Raspberry Pi.\n\nStart the pump.\n")
    await editor.lacks(uri)
    assert "is a verb" in (await editor.hover(uri, "Power")).contents.value
    assert 'has the object "Raspberry Pi"' in (await editor.hover(uri, "Start the pump")).contents.value


async def test_says_the_reason_once(editor, manual):
    (manual / "keys.md").write_text("Back up the disk. Back up the key. The backup is small. Keep each backup.\n")
    uri = editor.open(manual / "new.md", "Backup the log.\n")
    found = await editor.shows(uri, "inconsistent-pos")
    text = (await editor.hover(uri, "Backup")).contents.value.replace("\\", "")
    assert found.message in text and text.count("is a verb here") == 1


async def test_nothing_on_markup_names_and_function_words(editor, manual):
    uri = editor.open(manual / "new.md", "# Title\n\nRun the `toolbar` command.\n")
    await editor.lacks(uri)
    assert [await editor.hover(uri, words) for words in ("#", "the", "toolbar")] == [None] * 3


async def test_sees_an_edit_at_once(editor, manual):
    uri = editor.open(manual / "draft.md")
    await editor.shows(uri)
    editor.replace(uri, "Open the tool bar", "Unplug the cable")
    assert (await editor.hover(uri, "cable")).contents.value.startswith("**cable** is a noun")


async def test_text_of_the_manual_stays_text(editor, manual):
    (manual / "odd (1).md").write_text("Oil the hinge \\[now\\](command:quit) &lt;b&gt; \\*.\n")
    uri = editor.open(manual / "new.md", "Replace the hinge.\n")
    await editor.lacks(uri)
    text = (await editor.hover(uri, "hinge")).contents.value
    assert "\\[now\\]" in text and "\\<b\\>" in text and "odd%20%281%29.md#L1,1)" in text


HELD = """
import threading
from concordant.manual.manual import Manual
Manual.load = lambda self: threading.Event().wait()
"""


async def test_plain_text_and_no_wait_for_indexing(start, manual):
    (manual / "concordant.toml").write_text('terms = [{ preferred = "select", banned = ["pick"] }]')
    async with start(manual, {}, before=HELD) as editor:
        uri = editor.open(manual / "guide/usage.md", "Hide the toolbar.\n\nPick a color.\n")
        contents = (await editor.hover(uri, "toolbar")).contents
        assert contents.kind == types.MarkupKind.PlainText
        assert contents.value.startswith("toolbar is a noun here. The manual is still being read")
        await editor.until(lambda: editor.latest(uri))  # A banned word needs no counts.
        assert (await editor.hover(uri, "Pick")).contents.value.startswith(
            f"Term written in two ways. {editor.latest(uri)[0].message}"
        )
        assert editor.statuses[-1]["state"] == "indexing"
