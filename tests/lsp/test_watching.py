import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.asyncio(loop_scope="session")


async def test_edit_delete_create_and_atomic_save(editor, manual):
    usage = manual / "guide/usage.md"
    text = usage.read_text()
    uri = editor.open(manual / "draft.md")
    await editor.shows(uri)
    usage.write_text("Nothing is here.\n")
    await editor.lacks(uri)
    usage.with_suffix(".tmp").write_text(text)
    usage.with_suffix(".tmp").replace(usage)
    await editor.shows(uri)
    usage.unlink()
    await editor.lacks(uri)
    (manual / "a/b").mkdir(parents=True)
    (manual / "a/b/new.md").write_text(text)
    await editor.shows(uri)


async def test_folder_moved_out_and_back_in_is_watched_again(editor, manual):
    uri = editor.open(manual / "draft.md")
    await editor.shows(uri)
    shutil.copytree(manual / "guide", manual.parent / "copy")
    (manual / "guide").rename(manual.parent / "away")
    await editor.lacks(uri)
    (manual.parent / "copy").rename(manual / "back")
    assert "/back/" in (await editor.shows(uri)).related_information[0].location.uri
    (manual / "back/usage.md").write_text("Nothing is here.\n")
    await editor.lacks(uri)


async def test_root_that_goes_and_comes_back(editor, manual):
    uri = editor.open(manual / "draft.md")
    await editor.shows(uri)
    manual.rename(manual.parent / "away")
    await editor.lacks(uri)
    shutil.copytree(manual.parent / "away", manual)
    await editor.shows(uri)
    (manual / "guide/usage.md").unlink()
    await editor.lacks(uri)


async def test_branch_switch_does_not_flicker(editor, manual):
    uri = editor.open(manual / "draft.md")
    await editor.shows(uri)
    text = (manual / "guide/usage.md").read_text()
    seen = len(editor.history(uri))
    shutil.rmtree(manual / "guide")
    for number in range(300):
        (manual / f"page{number:03}.md").write_text("Open the door.\n")
    (manual / "zebra.md").write_text(text)
    await editor.until(lambda: "zebra" in str(editor.latest(uri)))
    await editor.until(lambda: editor.statuses[-1]["files"] == 302)
    assert all(params.diagnostics for params in editor.history(uri)[seen:])


async def test_configuration_and_glossary(editor, manual):
    config, glossary = manual / "concordant.toml", manual.parent / "terms.csv"
    uri = editor.open(manual / "draft.md")
    await editor.shows(uri)
    config.write_text('exclude = ["guide"]\n')
    await editor.lacks(uri)
    glossary.write_text("preferred\ntoolbar\n")
    config.write_text('exclude = ["guide"]\nglossary = "../terms.csv"\n')
    await editor.shows(uri)
    glossary.write_text("preferred\ntool bar\n")
    await editor.lacks(uri)
    config.write_text("strikt = true\n")
    await editor.until(
        lambda: any("concordant.toml" in one.message and "strikt" in one.message for one in editor.messages)
    )
    config.unlink()
    await editor.shows(uri)
    (manual / ".gitignore").write_text("draft.md\n")
    await editor.lacks(uri)


NO_WATCHES = """
import errno
from watchdog.observers.api import BaseObserver
def start(self): raise OSError(errno.ENOSPC, "inotify watch limit reached")
BaseObserver.start = start
"""


async def test_polls_and_says_so_when_watches_run_out(start, manual):
    async with start(manual, before=NO_WATCHES) as editor:
        uri = editor.open(manual / "draft.md")
        await editor.shows(uri)
        [message] = editor.messages
        assert "watch limit reached" in message.message
        (manual / "guide/usage.md").unlink()
        await editor.lacks(uri)


async def test_an_ignored_file_joins_when_git_tracks_it(editor, manual):
    subprocess.run(["git", "init", "-q"], cwd=manual, check=True)
    (manual / ".gitignore").write_text("guide/\n")
    uri = editor.open(manual / "draft.md")
    await editor.lacks(uri)
    subprocess.run(["git", "add", "--force", "guide"], cwd=manual, check=True)
    await editor.shows(uri)


@pytest.mark.skipif(sys.platform != "linux", reason="the queue is inotify's")
async def test_catches_up_after_the_systems_queue_overflows(start, manual):
    room = int(Path("/proc/sys/fs/inotify/max_queued_events").read_text())
    async with start(manual) as editor:
        uri = editor.open(manual / "draft.md")
        await editor.shows(uri)
        editor._server.send_signal(signal.SIGSTOP)
        with open(manual / "a.log", "wb", 0) as one, open(manual / "b.log", "wb", 0) as other:
            for _ in range(room):  # In turns, since the kernel merges an event with an equal one before it.
                one.write(b"."), other.write(b".")
        (manual / "guide/usage.md").unlink()
        editor._server.send_signal(signal.SIGCONT)
        await editor.lacks(uri)


async def test_the_status_tells_of_documents_that_cannot_be_read(editor, manual):
    (manual / "guide/old.docx").touch()
    editor.open(manual / "draft.md")
    await editor.until(lambda: editor.statuses and "old.docx: was left out" in editor.statuses[-1]["message"])


async def test_an_included_file_is_followed_and_checked_when_open(editor, manual):
    text = (manual / "guide/usage.md").read_text()
    (manual / "guide/usage.md").write_text('--8<-- "part.inc"\n')
    uri = editor.open(manual / "draft.md")
    await editor.lacks(uri)
    (manual / "guide/part.inc").write_text(text + "\nOpen the the door.\n")
    await editor.shows(uri)
    part = editor.open(manual / "guide/part.inc", language="plaintext")
    await editor.until(lambda: editor.history(part) and editor.latest(part))


async def test_status_tells_of_english_in_code_until_a_setting_reads_it(editor, manual):
    (manual / "box.md").write_text("```box\nOpen the tool bar in the window.\n```\n")
    uri = editor.open(manual / "box.md")
    note = "box.md:1: this block was skipped as code"
    await editor.until(lambda: editor.statuses and note in editor.statuses[-1]["message"])
    (manual / "concordant.toml").write_text('[blocks]\nbox = "prose"\n')
    await editor.shows(uri)
    await editor.until(lambda: note not in editor.statuses[-1]["message"])
