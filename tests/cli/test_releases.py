"""Each folder in tests/releases has a manual, with the settings, decisions and baseline that one release wrote."""

import json
from pathlib import Path

import pytest

from concordant.manual.actions.baseline import _hashed

RELEASES = sorted((Path(__file__).parents[1] / "releases").iterdir())


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_what_a_release_stored_still_holds(release, write, run):
    for path in release.iterdir():
        write(path.name, path.read_bytes())
    found = run("check", "--format", "json")
    assert found.err == "" and {path for path, _ in found.places} == {"draft.md"}
    assert {"inconsistent-term", "completed-parse", "incomplete-parse"} <= {f["rule"] for f in found.json["findings"]}
    assert run("check", "--baseline", "baseline.json").status == 0
    Path("concordant.decisions").unlink()
    assert {path for path, _ in run("check", "--format", "json").places} == {"draft.md", "answered.md"}


@pytest.mark.parametrize(
    ("rule", "words", "status"),
    [
        ("completed-parse", "can removed", 0),
        ("incomplete-parse", "removed", 0),
        ("inconsistent-pos", "removed without tools", 0),
        ("incomplete-parse", "filter", 0),
        ("incomplete-parse", "tools", 1),
    ],
)
def test_an_entry_covers_a_fault_that_is_now_marked_differently(write, run, rule, words, status):
    sentence = "The filter can removed without tools."
    write("draft.md", sentence + "\n")
    entry = {"path": "draft.md", "rule": rule, "words": words, "fingerprint": _hashed(rule, sentence, words)}
    write("known.json", json.dumps({"version": 1, "findings": [entry]}))
    assert run("check", "--baseline", "known.json").status == status
