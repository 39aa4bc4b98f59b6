"""Each folder in tests/releases has a manual, with the settings, decisions and baseline that one release wrote."""

import json
from pathlib import Path

import pytest
import typer.main

import concordant
from concordant.cli.app import COMMANDS, _app
from concordant.lsp.server import create_server
from concordant.manual.actions.baseline import _hashed
from concordant.manual.decisions.file import DecisionsFile
from concordant.manual.decisions.syntax import write_line
from concordant.manual.settings import config

RELEASES = sorted((Path(__file__).parents[1] / "releases").iterdir())


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def recorded(request, write):
    """Copies a release's files, and gives the entries of its baseline."""
    for path in request.param.iterdir():
        write(path.name, path.read_bytes())
    return json.loads(Path("baseline.json").read_bytes())["findings"]


def test_a_releases_baseline_still_covers_its_faults(recorded, run):
    """A later model may find other faults in these pages, so only the recorded ones are looked for."""
    found = run("check", "--format", "json")
    fingerprints = {finding["fingerprint"] for finding in found.json["findings"]}
    exact = {entry["fingerprint"] for entry in recorded if not entry["rule"].endswith("-parse")}
    assert found.err == "" and exact and exact <= fingerprints
    for finding in run("check", "--baseline", "baseline.json", "--format", "json").json["findings"]:
        start, end = finding["start"], finding["end"]
        line = Path(finding["path"]).read_text("utf-8").splitlines()[start["line"] - 1]
        for entry in (each for each in recorded if each["path"] == finding["path"] and each["words"] in line):
            at = line.index(entry["words"]) + 1
            is_same_place = at < end["column"] and start["column"] < at + len(entry["words"])
            assert not is_same_place or (entry["rule"] != finding["rule"] and not entry["rule"].endswith("-parse"))


def test_a_releases_decisions_open_whole_and_still_apply(recorded, run):
    stored = Path("concordant.decisions").read_bytes()
    contents = DecisionsFile(Path.cwd()).read()
    assert contents.problems == ()
    assert [*map(write_line, contents.decisions)] == stored.decode().splitlines()[3:]
    assert run("check", "answered.md", "--format", "json").places == []
    assert Path("concordant.decisions").read_bytes() == stored
    Path("concordant.decisions").unlink()
    assert len(run("check", "answered.md", "--format", "json").places) >= 2


def offered():
    """Every name that a program may rely on, as it is today."""

    def options(words, command):
        yield words
        yield from (f"{words} {name}" for option in command.params for name in option.opts if name.startswith("-"))
        for name, inner in getattr(command, "commands", {}).items():
            yield from options(f"{words} {name}", inner)

    handlers = create_server().protocol.fm
    return {
        "command line": sorted(
            each for name in COMMANDS for each in options(name, typer.main.get_command(_app(name)).commands[name])
        ),
        "python": sorted(concordant.__all__),
        "rules": sorted(config.RULES),
        "settings": sorted(config.KEYS),
        "protocol": sorted({*handlers.commands, *handlers.features}),
    }


def test_the_names_that_a_release_offered_are_still_there():
    today, then = offered(), json.loads((RELEASES[0].parent / "0.1.0-293c813" / "names.json").read_bytes())
    assert {kind: {*names} - {*today[kind]} for kind, names in then.items()} == {kind: set() for kind in today}


@pytest.mark.parametrize(
    ("rule", "words", "status"),
    [
        ("completed-parse", "the the", 0),
        ("incomplete-parse", "the valve", 0),
        ("inconsistent-pos", "the valve at night", 0),
        ("incomplete-parse", "Close", 0),
        ("incomplete-parse", "night", 1),
    ],
)
def test_an_entry_covers_a_fault_that_is_now_marked_differently(write, run, rule, words, status):
    sentence = "Close the the valve at night."
    write("draft.md", sentence + "\n")
    entry = {"path": "draft.md", "rule": rule, "words": words, "fingerprint": _hashed(rule, sentence, words)}
    write("known.json", json.dumps({"version": 1, "findings": [entry]}))
    assert run("check", "--baseline", "known.json").status == status
