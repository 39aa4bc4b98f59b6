import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="session")


PULLING = {
    "workspace": {"diagnostics": {"refreshSupport": True}},
    "textDocument": {"diagnostic": {}, "publishDiagnostics": {}},
}


async def test_finding_has_its_version_range_and_evidence(editor, manual):
    uri = editor.open(manual / "draft.md")
    found = await editor.shows(uri)
    assert editor.covered(editor.texts[uri], found.range) == "tool bar"
    assert found.source == "concordant"
    assert found.related_information
    for related in found.related_information:
        assert related.location.uri == (manual / "guide/usage.md").as_uri()
        assert editor.covered((manual / "guide/usage.md").read_text(), related.location.range) == related.message


async def test_unsaved_evidence_in_another_file_counts_until_it_is_closed(editor, manual):
    draft, usage = editor.open(manual / "draft.md"), editor.open(manual / "guide/usage.md")
    await editor.shows(draft)
    editor.change(usage, editor.texts[usage].replace("toolbar", "tool bar"))
    await editor.lacks(draft)
    editor.close(usage)
    await editor.shows(draft)


async def test_closing_clears(editor, manual):
    uri = editor.open(manual / "draft.md")
    await editor.shows(uri)
    editor.close(uri)
    await editor.until(lambda: editor.latest(uri) == [])


async def test_counts_are_not_used_until_they_are_whole(editor, manual):
    """Alone, the open file would make "toolbar" the odd one out."""
    own = "".join(f"{verb} the tool bar.\n\n" for verb in ("Open", "Close", "Show", "Lock", "Dock"))
    others = "".join(f"Step {number} needs the toolbar.\n\n" for number in range(60))
    (manual / "steps.md").write_text(others)
    uri = editor.open(manual / "draft.md", own + "Find the toolbar.\n")
    await editor.shows(uri)
    ranges = [
        one.range for params in editor.history(uri) for one in params.diagnostics if one.code == "inconsistent-term"
    ]
    assert {editor.covered(editor.texts[uri], range) for range in ranges} == {"tool bar"}


async def test_file_past_a_limit_says_so(editor, manual):
    uri = editor.open(manual / "long.md", "This is " + "very " * 600 + "long.\n")
    assert "Not checked" in (await editor.shows(uri, None)).message


async def test_an_open_file_keeps_its_evidence_where_a_hover_shows_it(start, manual):
    (manual / "other").mkdir()
    (manual / "other/usage.md").write_text("Wait.\n")
    async with start(manual, initialization_options={"hoverShowsDiagnostics": True}) as editor:
        uri = editor.open(manual / "draft.md")
        rows = [row.message for row in (await editor.shows(uri)).related_information]
        assert len(rows) == 2 and all("toolbar" in row and row.endswith("(in guide/)") for row in rows)
        assert "usage.md" not in (await editor.hover(uri, "bar")).contents.value


async def test_pull(start, manual):
    async with start(manual, PULLING, initialization_options={"hoverShowsDiagnostics": True}) as editor:
        assert editor.server.capabilities.diagnostic_provider.inter_file_dependencies
        uri = editor.open(manual / "draft.md")

        async def pull(previous=None):
            params = types.DocumentDiagnosticParams(types.TextDocumentIdentifier(uri), previous_result_id=previous)
            return await editor.text_document_diagnostic_async(params)

        first = await pull()
        assert [one.code for one in first.items] == ["inconsistent-term"]
        hover = (await editor.hover(uri, "bar")).contents.value
        assert "usage.md:" in hover and first.items[0].message not in hover
        assert (await pull(first.result_id)).kind == "unchanged"

        refreshes = editor.diagnostic_refresh_count  # One comes when the counts are whole, if the file was read first.
        (manual / "guide/usage.md").unlink()
        await editor.until(lambda: editor.diagnostic_refresh_count > refreshes)
        assert not (await pull(first.result_id)).items

        editor.replace(uri, "the tool", "the the tool")
        assert (await pull()).items
        assert not editor.published


FAULTS = """
from concordant.analysis.discourse import Discourse
from concordant.readers import text
judge = Discourse.analyse
Discourse.analyse = lambda self, prose, *rest: 1 / 0 if "poison" in prose.text else judge(self, prose, *rest)
text.read = lambda *arguments: 1 / 0
"""


async def test_reader_or_rule_that_raises_is_logged_and_the_rest_goes_on(start, manual, capfd):
    (manual / "notes.txt").write_text(f"No reader can read {manual}.")
    async with start(manual, before=FAULTS) as editor:
        uri = editor.open(manual / "draft.md", "Drink the poison.\n\nOpen the tool bar.\n")
        await editor.shows(uri)
        assert (await editor.shows(uri, None)).range.start.line == 0
    log = capfd.readouterr().err
    assert "The reader failed on" in log and "A rule failed on" in log


async def test_edit_to_a_long_file_reaches_its_other_sentences(editor, manual):
    filler = "".join(f"Step {number} needs the key.\n\n" for number in range(150))
    uri = editor.open(
        manual / "guide/usage.md", (manual / "guide/usage.md").read_text() + filler + "Dock the tool bar."
    )
    editor.open(manual / "draft.md", "")
    await editor.shows(uri)
    editor.change(uri, filler + "Dock the tool bar.")
    await editor.lacks(uri)


NEVER_LOADED = "import threading, concordant.manual.manual as m; m.Manual.load = lambda self: threading.Event().wait()"
NEVER_JUDGES = "import concordant.analysis.discourse as d; d.analyse = None"


async def test_findings_that_need_no_counts_do_not_wait_for_the_manual(start, manual):
    async with start(manual, before=NEVER_LOADED) as editor:
        uri = editor.open(manual / "draft.md", "Open the the tool bar.\n\nAdd a item.\n\nDock the tool bar.\n")
        await editor.shows(uri, "incomplete-parse")
        assert [found.range.start.line for found in editor.latest(uri)] == [0, 2]


async def test_the_server_starts_from_the_last_check(start, manual):
    async with start(manual) as editor:
        first = await editor.shows(editor.open(manual / "draft.md"))
        await editor.command("concordant.checkManual")
        await editor.shutdown_session()
    (manual / "new.md").write_text("Nothing changes.")
    async with start(manual, before=NEVER_JUDGES) as editor:
        assert await editor.shows(editor.open(manual / "draft.md")) == first
