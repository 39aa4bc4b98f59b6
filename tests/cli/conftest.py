"""A small manual, and two ways to run the command on it: in this process, and as a user's shell would."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from concordant.cli import main

USAGE = """\
# The editor

The toolbar is at the top of the window. You can hide the toolbar. Open the toolbar.

Each toolbar has five buttons. Drag the toolbar to the side. The toolbar shows the current page.

Reset the toolbar after an upgrade. The toolbar keeps its position.
"""


class Run(NamedTuple):
    status: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode().replace("\r\n", "\n")

    @property
    def json(self):
        return json.loads(self.data)

    @property
    def places(self):
        return [(finding["path"], finding["start"]["line"]) for finding in self.json["findings"]]


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a file into an empty working directory."""
    folder = Path(os.path.realpath(tmp_path)) / "manual"
    folder.mkdir()
    monkeypatch.chdir(folder)
    for name in ("NO_COLOR", "FORCE_COLOR", "GITHUB_WORKSPACE", "COLUMNS"):
        monkeypatch.delenv(name, raising=False)

    def write(name, content=""):
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def manual(write):
    """A manual that says "toolbar", and one page that does not."""
    write("usage.md", USAGE)
    return write("draft.md", "# Draft\n\nOpen the tool bar.\n").parent


@pytest.fixture
def run(write, monkeypatch, capsysbinary):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["concordant", *map(str, arguments)])
        status = main()
        out, err = capsysbinary.readouterr()
        return Run(status, out, err.decode())

    return run


@pytest.fixture
def spawn(write):
    started = []

    def spawn(*arguments, env=(), **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        command = [sys.executable, "-m", "concordant", *arguments]
        started.append(subprocess.Popen(command, env={**os.environ, **dict(env)}, **options))
        return started[-1]

    yield spawn
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def git(write, installed):
    installed("git")

    def git(*arguments):
        settings = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
        settings += ["-c", "core.autocrlf=false", "-c", f"core.excludesFile={os.devnull}"]
        return subprocess.run(["git", *settings, *arguments], check=True, capture_output=True).stdout.decode()

    git("init", "-b", "main")
    return git
