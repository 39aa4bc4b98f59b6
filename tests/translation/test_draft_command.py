import json

import pytest
from lxml import etree
from translate.storage import factory

from concordant.readers.memory.reader import read_memory

NEW = 'Lock the *tray*.\n\nLock the <drawer> & "door".\n\nOpen the tray.\n\nLock the *tray*.\n\nLock the gate.\n'


@pytest.fixture(autouse=True)
def page(root):
    (root / "new page.md").write_text(NEW.replace("<", "\\<"))


def test_json_and_text(run):
    result = run("draft", "new page.md", "--language", "de_DE", "--format", "json")
    found = json.loads(result.stdout)
    first, unmatched, same, _, unknown = found["sentences"]
    assert (result.returncode, found["version"], found["language"]) == (0, 1, "de")
    assert first | {"entries": [], "terms": []} == {
        "path": "new page.md",
        "start": {"line": 1, "column": 1},
        "end": {"line": 1, "column": 17},
        "source": "Lock the tray.",
        "match": 66,
        "memory": {"source": "Lock the toolbar.", "target": "Sperren Sie die Werkzeugleiste."},
        "draft": "Sperren Sie das *Fach*.",
        "entries": [],
        "gaps": [],
        "terms": [],
    }
    assert first["entries"][0] == first["memory"] | {"path": "po/de.po"}
    assert "das Fach" in first["entries"][1]["target"]
    assert (unmatched["match"], unmatched["memory"], unmatched["draft"]) == (0, None, None)
    assert (same["match"], same["draft"]) == (100, "Öffnen Sie das Fach.")
    assert [gap["kind"] for gap in unknown["gaps"]] == ["unknown"]

    text = run("draft", "new page.md", "--language", "de").stdout
    assert "new page.md:1:1: 66% match\n  Source  Lock the *tray*.\n  Draft   Sperren Sie das *Fach*.\n" in text
    assert text.endswith("Drafted 4 of 5 sentences, 1 with something to check.\n")


@pytest.mark.parametrize(("name", "count"), [("drafts.po", 4), ("drafts.xlf", 5)])
def test_drafts_need_review_and_are_no_translations(root, run, name, count):
    for _ in range(2):  # Drafts may replace drafts.
        assert run("draft", "new page.md", "--language", "de", "-o", name).returncode == 0
    path = root / name
    store = factory.getobject(str(path))
    units = [unit for unit in store.units if not unit.isheader()]
    assert len(units) == count
    assert (units[0].source, units[0].target) == ("Lock the *tray*.", "Sperren Sie das *Fach*.")
    assert (units[1].source, units[1].target or "") == ('Lock the \\<drawer> & "door".', "")
    assert all(unit.isfuzzy() and not unit.istranslated() for unit in units if unit.target)
    assert 'no translation for "gate"' in units[-1].getnotes()
    assert "Lock the toolbar." in str(units[0])
    assert read_memory(path.read_bytes(), path) == ([], [])

    units[0].markfuzzy(False)
    store.savefile(str(path))
    [approved] = read_memory(path.read_bytes(), path).entries
    assert (approved.language, approved.target[0].text) == ("de", "Sperren Sie das Fach.")
    refused = run("draft", "new page.md", "--language", "de", "-o", name)
    assert (refused.returncode, "--force" in refused.stderr) == (2, True)


def test_sentence_of_an_unsplit_paragraph_shows_its_entry(root, run, po):
    (root / "po" / "more.po").write_text(po({"Lock the gate. Then leave.": "Gehen Sie bei verriegeltem Tor."}), "utf-8")
    last = json.loads(run("draft", "new page.md", "--language", "de", "--format", "json").stdout)["sentences"][-1]
    assert (last["match"], last["draft"], last["memory"]["target"]) == (100, None, "Gehen Sie bei verriegeltem Tor.")


def test_broken_memory_is_an_error_and_the_others_still_serve(root, run):
    (root / "po" / "bad.po").write_bytes(b"\x00\x01 nothing")
    result = run("draft", "new page.md", "--language", "de")
    assert (result.returncode, "po/bad.po" in result.stderr, "Sperren Sie" in result.stdout) == (2, True, True)


def test_language_that_the_memories_lack(root, run):
    result = run("draft", "--language", "fr")
    assert (result.returncode, result.stdout) == (2, "")
    assert 'no translation into French ("fr"), only into de' in result.stderr
    (root / "concordant.toml").write_text("")
    assert "has no translation memory" in run("draft", "--language", "de").stderr


def test_xliff_protects_markup_and_is_unfinished_in_weblate_and_whole_in_omegat(root, run, po):
    pair = {"Type `a` in the [box](b.md).": "Geben Sie *nur* im [Feld](b.md) `a` ein."}
    (root / "po" / "more.po").write_text(po(pair), "utf-8")
    (root / "new page.md").write_text("Type `c` in the [box](b.md).\n")
    assert run("draft", "new page.md", "--language", "de", "-o", "drafts.xlf").returncode == 0
    [unit] = etree.parse(root / "drafts.xlf").iter("{*}trans-unit")
    assert [etree.QName(child).localname for child in unit] == ["source", "target", "context-group", "note"]
    source, target = ([(etree.QName(each).localname, each.get("id"), each.text) for each in side] for side in unit[:2])
    assert source == [("ph", "1", "`c`"), ("bpt", "2", "["), ("ept", "2", "](b.md)")]
    assert target == [("bpt", "3", "*"), ("ept", "3", "*"), *source[1:], source[0]]
    assert unit[1].get("state") == "needs-l10n"

    (root / "concordant.toml").write_text('memories = ["drafts.xlf"]\n')
    (root / "drafts.xlf").write_bytes((root / "drafts.xlf").read_bytes().replace(b"needs-l10n", b"translated"))
    assert "Draft   Geben Sie *nur* im [Feld](b.md) `c` ein." in run("draft", "new page.md", "--language", "de").stdout


def test_paragraph_that_was_not_split_is_one_unit(root, run, po):
    (root / "po" / "more.po").write_text(po({"Lock the gate. Then leave.": "Gehen Sie bei „zu“em Tor."}), "utf-8")
    (root / "new page.md").write_text("Open the tray. Lock the gate.\nThen leave.\n")
    found = json.loads(run("draft", "new page.md", "--language", "de", "--format", "json").stdout)["sentences"]
    assert [each["draft"] for each in found] == ["Öffnen Sie das Fach.", "Gehen Sie bei „zu“em Tor."]


def test_another_script_is_another_language(root, run, po):
    (root / "po" / "de.po").write_text(po({"Open the tray.": "Otvorite fioku."}, "sr_RS@latin"), "utf-8")
    assert "no translation into Serbian" in run("draft", "new page.md", "--language", "sr").stderr
    written = run("draft", "new page.md", "--language", "sr@latin", "--format", "po").stdout
    assert "Language: sr_RS@latin" in written and "Otvorite fioku." in written
