import os
import stat
import subprocess
import sys

import pytest

from concordant.manual.disk.writing import ChangedError, WriteError, rewrite

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions, links and limits")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encoding_and_line_ends_are_kept(write, encoding):
    old, new = "The café’s tool bar.\r\nTwo\nThree\r", "The café’s toolbar.\r\nTwo\nThree\r"
    path = write("a.md", old.encode(encoding))
    rewrite(path, old, new)
    assert path.read_bytes() == new.encode(encoding)
    assert os.listdir() == ["a.md"]


@posix_only
def test_permissions_and_links_are_kept(write):
    path = write("a.md", "old")
    path.chmod(0o640)
    (link := path.with_name("link.md")).symlink_to(path)
    rewrite(link, "old", "new")
    assert (link.is_symlink(), path.read_text(), stat.S_IMODE(path.stat().st_mode)) == (True, "new", 0o640)


def test_refusals_leave_the_file_alone(write):
    path = write("a.md", "The café is open.".encode("cp1252"))
    with pytest.raises(ChangedError):
        rewrite(path, "The café is shut.", "new")
    with pytest.raises(WriteError, match="cannot hold"):
        rewrite(path, "The café is open.", "配線")
    path.chmod(0o444)
    with pytest.raises(WriteError, match="read-only"):
        rewrite(path, "The café is open.", "new")
    assert path.read_text("cp1252") == "The café is open."


def test_a_save_during_the_write_wins(write, monkeypatch):
    path = write("a.md", "old")
    monkeypatch.setattr(os, "fsync", lambda _: path.write_text("saved"))
    with pytest.raises(ChangedError):
        rewrite(path, "old", "new")
    assert (path.read_text(), os.listdir()) == ("saved", ["a.md"])


@posix_only
@pytest.mark.parametrize(
    "mishap",
    [
        "os.fsync = lambda _: os.kill(os.getpid(), 9)",
        "os.replace = lambda *_: os.kill(os.getpid(), 9)",
        "resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))",
    ],
)
def test_a_kill_or_a_full_disk_loses_nothing(write, mishap):
    path = write("a.md", "old")
    script = "import os, pathlib, resource; from concordant.manual.disk.writing import rewrite; "
    script += f"{mishap}; rewrite(pathlib.Path('a.md'), 'old', 'new' * 9999)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == -9 or "cannot be written" in done.stderr
    assert path.read_text() == "old"
    assert [name for name in os.listdir() if not name.startswith(".")] == ["a.md"]
