import csv
import json

LIST_IMPORTS = "import atexit; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
WITHOUT_GINZA = "sys.modules['ginza'] = None"


def links_of(result, sentence):
    [pair] = (pair for pair in json.loads(result.stdout)["pairs"] if pair["source"] == sentence)
    return {
        (pair["source"][slice(*word["source"])], pair["target"][slice(*word["target"])], word["class"], word["origin"])
        for word in pair["words"]
    }


def test_align_json_goes_on_after_a_broken_file(run, root):
    (root / "bad.po").write_text("not a memory")
    result = run("align", "bad.po", "po/de.po", "--format", "json")
    assert result.returncode == 2
    assert result.stderr.startswith("error: bad.po: it is not a valid PO file: line 1")
    assert links_of(result, "Lock the toolbar.") == {("toolbar", "Werkzeugleiste", "WA", "counts")}


def test_page_draws_both_trees_and_keeps_text_as_text(run, root, po, japanese):
    japanese["Type `<script>` in the file."] = "ファイルに `<script>` と入力します。"
    (root / "ja.po").write_text(po(japanese, "ja"), "utf-8")
    assert run("align", "ja.po", "-o", "trees.html").returncode == 0
    page = (root / "trees.html").read_text("utf-8")
    assert page.count("<article>") == 5
    assert "<title>&lt;script&gt; = &lt;script&gt; (WA, identical)</title>" in page
    assert "<script" not in page
    assert ">を</text>" in page and ">in</text>" in page


def test_output_never_replaces_a_memory(run, root):
    before = (root / "po" / "de.po").read_bytes()
    assert run("align", "-o", "po/de.po").returncode == 2
    assert (root / "po" / "de.po").read_bytes() == before


def test_missing_extra_names_the_install_command(run, root, po, japanese):
    (root / "po" / "ja.po").write_text(po(japanese, "ja"), "utf-8")
    aligned, checked = run("align", before=WITHOUT_GINZA), run("check", before=WITHOUT_GINZA)
    assert 'pip install "concordant[ja]"' in aligned.stderr
    assert "tray: Fach (4), Schublade (4)" in aligned.stdout
    assert 'pip install "concordant[ja]"' in checked.stderr
    assert (aligned.returncode, checked.returncode) == (2, 0)


def test_corrected_link_outlasts_new_markup(run, root, po, german):
    # "No, other words translate it", then the first word; "Yes" for the next link; quit.
    result = run("review", "--links", keys="toolbar\n31\n1q")
    assert "Klicken Sie auf die [Werkzeugleiste]." in result.stdout
    german["Click the *toolbar*"] = german.pop("Click the toolbar.")
    (root / "po" / "de.po").write_text(po(german), "utf-8")
    result = run("align", "--format", "json")
    assert links_of(result, "Click the toolbar") == {("toolbar", "Klicken", "WA", "decision")}
    assert links_of(result, "Hide the toolbar before you print.") == {("toolbar", "Werkzeugleiste", "WA", "decision")}


def test_term_export_and_report(run, root):
    rows = csv.DictReader(run("terms", "--format", "csv").stdout.lstrip("\ufeff").splitlines())
    assert "Fach (4); Schublade (4)" in [row["de"] for row in rows]
    assert "has competing translations" in run("check", "--format", "html").stdout


def test_manual_without_a_memory_imports_none_of_this(run, root):
    (root / "concordant.toml").write_text("")
    modules = run("check", "--strict", before=LIST_IMPORTS).stderr.split()
    ours = [name for name in modules if name.startswith(("concordant.", "translate", "ginza", "rjieba"))]
    assert [name for name in ours if "translat" in name or "memory" in name] == [
        "concordant.manual.translation",
        "concordant.manual.translation.extension",
    ]


def test_default_check_does_not_align(run):
    assert "concordant.manual.translation.aligning" not in run("check", before=LIST_IMPORTS).stderr.split()
