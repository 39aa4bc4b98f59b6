import csv
import io

from concordant.analysis.translation.cost import Band, cost_of

TWENTY = " ".join(f"w{number}" for number in range(20))


def with_changes(count):
    return " ".join(["new"] * count + TWENTY.split()[count:])


def rows(result):
    return {(row["language"], row["band"]): row for row in csv.DictReader(io.StringIO(result.stdout.lstrip("\ufeff")))}


def test_each_band_has_its_bounds():
    cost = cost_of({with_changes(count): 1 for count in range(7)} | {TWENTY + ".": 1}, {TWENTY}, {})
    assert [cost.sentences[band] for band in Band] == [1, 0, 2, 2, 2, 1]
    assert cost.words.total() == 160


def test_later_copies_are_repeated_unless_they_are_translated():
    cost = cost_of({"Open the door - now.": 3, "Close it.": 2}, {"Close it."}, {})
    assert +cost.words == {Band.NEW: 4, Band.REPEATED: 8, Band.TRANSLATED: 4}


def test_fix_that_gains_a_match_moves_every_copy():
    fixes = {"Lock the tool bar.": ["Lock it.", "Lock the toolbar."]}
    cost = cost_of({"Lock the tool bar.": 2}, {"Lock the toolbar."}, fixes)
    assert (cost.leaving, cost.after_fixes(Band.TRANSLATED)) == ({Band.NEW: 4, Band.REPEATED: 4}, 8)


def test_fix_that_loses_a_match_moves_nothing():
    assert not cost_of({"Lock the tool bar.": 1}, {"Lock the tool bar."}, {"Lock the tool bar.": ["Lock it."]}).leaving


def test_one_of_the_sentences_that_become_the_same_is_still_translated():
    for fixes in ({"a b": ["c d"]}, {"a b": ["c d"], "c d": ["a b"]}, {"a b": ["e f"], "c d": ["e f"]}):
        cost = cost_of({"a b": 1, "c d": 1}, (), fixes)
        assert (cost.after_fixes(Band.NEW), cost.after_fixes(Band.REPEATED)) == (2, 2), fixes


def test_analysis_of_a_manual(root, run):
    (root / "c.md").write_text("Lock the tool bar.\n\nPut film in the tray.\n\nFeed the cat.\n\nFeed the cat.\n")
    found = rows(run("check", "c.md", "--format", "cost"))
    words = {
        band: (row["words"], row["words_moved_by_fixes"]) for (_, band), row in found.items() if row["words"] != "0"
    }
    assert words == {"Repeated": ("3", "0"), "75-84%": ("5", "0"), "New": ("7", "4")}
    assert found["de", "Translated"]["words_after_fixes"] == "4"

    run("check", "c.md", "-o", "report.html")
    page = (root / "report.html").read_text("utf-8")
    assert ">German</h3>" in page
    assert "would move 4 words into a cheaper band" in page
    assert 'download="cost.csv"' in page


def test_repetitions_count_without_a_memory(root, run):
    (root / "concordant.toml").write_text("")
    (root / "c.md").write_text("Feed the cat.\n\nFeed the cat.\n")
    loaded = "[name for name in sys.modules if 'translation.draft' in name]"
    heavy = f"import atexit; atexit.register(lambda: print({loaded}, file=sys.stderr))"
    result = run("check", "c.md", "--format", "cost", before=heavy)
    assert {key: row["words"] for key, row in rows(result).items()} == {("", "Repeated"): "3", ("", "New"): "3"}
    assert result.stderr.strip() == "[]"
