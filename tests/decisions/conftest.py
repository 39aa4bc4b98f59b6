"""A small manual in which "with the brass key" has two readings, and "toolbar" one spelling."""

import json
import os
import sys
from io import StringIO
from pathlib import Path
from typing import NamedTuple

import pytest

from concordant.cli import main
from concordant.manual.actions.choices import choices
from concordant.manual.decisions.extension import Decisions
from concordant.manual.manual import Manual
from concordant.manual.settings.config import Config

USAGE = """\
The cabinet with the brass key is in the hall. Only the cabinet with the brass key has a lamp.
The cabinet with the brass key holds the tapes. A cabinet with a brass key costs more.

With the brass key, you can open every lid. With the brass key, open the top drawer.
With a brass key, an operator can open the tray. The lid opens with the brass key.

The toolbar is at the top of the window. You can hide the toolbar. Each toolbar has five buttons.
Drag the toolbar to the side. The toolbar shows the current page. Reset the toolbar after an upgrade.
The toolbar keeps its position. Move the toolbar to the left. The toolbar has a menu. Click the toolbar.
The toolbar is grey. Add a button to the toolbar. The toolbar can float. Resize the toolbar.
Every window has a toolbar. The toolbar saves time. Dock the toolbar. The toolbar is always visible.
Close the toolbar. The toolbar has no title. Remove a button from the toolbar. The toolbar is narrow.

Type your username. The username is not secret. Each username has an owner. Change the username.
The username appears in the log. Choose a short username.

Back up the disk. Back up the key. Back up the catalog every week. The backup is small. Keep each backup.
"""


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def sentences(self):
        return [finding["sentence"] for finding in json.loads(self.out)["findings"]]


class Team:
    """Writes pages and answers findings, as the server would."""

    def __init__(self, root, manual):
        self.root, self.manual = root, manual
        self.decisions = manual.extension(Decisions)

    def write(self, *paragraphs, name="draft.md"):
        (self.root / name).write_bytes("\n\n".join(paragraphs).encode() + b"\n")
        self.manual.refresh([self.root / name])

    def findings(self, name="draft.md"):
        return self.manual.check([self.root / name], strict=True).findings

    def flagged(self, name="draft.md"):
        return [finding.sentence for finding in self.findings(name)]

    def answer(self, sentence, title):
        finding = next(finding for finding in self.findings() if finding.sentence == sentence)
        [decision] = [choice.decision for choice in choices(self.manual, finding) if title in choice.title]
        self.decisions.record(decision)
        return decision

    def modifiee(self, word, name="draft.md"):
        tokens = self.manual.index.analysis(self.manual.file(self.root / name).sentences[0]).parse.tokens
        return next(tokens[token.modifiee].text for token in tokens if token.text == word)


@pytest.fixture
def root(tmp_path, monkeypatch):
    root = Path(os.path.realpath(tmp_path)) / "manual"
    root.mkdir()
    (root / "usage.md").write_bytes(USAGE.encode())
    monkeypatch.chdir(root)
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    return root


@pytest.fixture
def team(root):
    with Manual(Config(root)) as manual:
        yield Team(root, manual)


@pytest.fixture
def run(root, monkeypatch, capsys):
    """Runs a command in this process. `keys` is its standard input."""

    def run(*arguments, keys=""):
        monkeypatch.setattr(sys, "argv", ["concordant", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", StringIO(keys) if isinstance(keys, str) else keys)
        status = main()
        out, err = capsys.readouterr()
        return Run(status, out.replace("\r\n", "\n"), err)

    return run
