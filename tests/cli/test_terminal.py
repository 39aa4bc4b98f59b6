"""The command as a real process, on pipes, consoles and terminals."""

import os
import signal
import sys
from contextlib import suppress

import pytest

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")


@pytest.fixture
def terminal():
    ours, theirs = os.openpty()
    yield ours, theirs
    for end in (ours, theirs):
        with suppress(OSError):
            os.close(end)


def read_all(terminal):
    ours, theirs = terminal
    os.close(theirs)
    seen = b""
    with suppress(OSError):
        while piece := os.read(ours, 65536):
            seen += piece
    return seen


@posix_only
@pytest.mark.parametrize(("no_color", "is_coloured"), [("", True), ("1", False)])
def test_colour(manual, run, spawn, terminal, no_color, is_coloured):
    assert "\x1b" not in run("check").out
    spawn("check", stdout=terminal[1], env={"TERM": "xterm", "NO_COLOR": no_color})
    seen = read_all(terminal)
    assert b"^^^^^^^^" in seen
    assert (b"\x1b[" in seen) == is_coloured


@pytest.mark.parametrize(("arguments", "status"), [(["check"], 1), (["check", "--format", "json"], 1), (["prose"], 0)])
def test_a_closed_pipe_is_no_error(manual, run, spawn, arguments, status):
    run("check")
    process = spawn(*arguments)
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", status)


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's /dev/full")
def test_a_full_disk_is_one(manual, spawn):
    with open("/dev/full", "wb") as full:
        process = spawn("prose", stdout=full)
    assert (process.stderr.read(), process.wait()) == (b"error: cannot write the results: No space left on device\n", 2)


def test_a_console_that_is_not_utf8(manual, write, run, spawn):
    write("draft.md", "Open the `配線 é` tool bar — now.\n")
    expected = run("check", "--format", "csv").data
    old_console = {"PYTHONIOENCODING": "cp437"}
    lines = spawn("check", env=old_console).communicate()[0].decode("cp437").splitlines()
    assert lines[1].endswith("Open the `\\u914d\\u7dda é` tool bar -- now.")
    assert lines[2].index("^") == lines[1].index("tool bar")
    assert spawn("check", "--format", "csv", env=old_console).communicate()[0] == expected


@posix_only
def test_progress_and_ctrl_c(write, spawn, terminal, tmp_path):
    write("long.txt", "\n\n".join(f"Replace drive {number} before the next backup." for number in range(20_000)))
    settings = {"TERM": "xterm", "CONCORDANT_CACHE_DIR": str(tmp_path / "cache")}
    process = spawn(
        "check",
        stderr=terminal[1],
        env=settings,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background test run ignores it.
    )
    os.close(terminal[1])
    seen = b""
    while b"/20,000" not in seen:
        seen += os.read(terminal[0], 1024)
    os.killpg(process.pid, signal.SIGINT)
    with suppress(OSError):
        while piece := os.read(terminal[0], 1024):
            seen += piece
    assert (process.communicate()[0], process.wait()) == (b"", 130)
    assert b"Parsing  [" in seen
    assert b"Traceback" not in seen
    assert seen.rstrip(b"\n\r").endswith(b" " * 40)
