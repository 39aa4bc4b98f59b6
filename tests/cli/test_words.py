"""Misspellings, dialect and safe fixes, as a writer meets them on the command line."""


def test_one_variant_is_one_entry_in_the_terminal(manual, write, run):
    write("other.md", "Close the tool bar.\n\nThe update is availabe now.\n")
    out = run("check").out
    assert (out.count("[inconsistent-term]"), out.count("[misspelling]")) == (1, 1)
    assert "= also in 1 other place:\n     > other.md:1:11\n" in out and "3 findings" in out
    assert run("check", "--format", "json").places == [("draft.md", 3), ("other.md", 1), ("other.md", 3)]


def test_a_setting_names_the_dialect(write, run):
    write("page.md", "Choose a color.\n")
    assert run("check").status == 0
    write("concordant.toml", 'dialect = "British"\n')
    (finding,) = run("check", "--format", "json").json["findings"]
    assert finding["fixes"][0]["sentence"] == "Choose a colour."
    write("concordant.toml", 'dialect = "en-GB"\n')
    assert 'Did you mean "british"?' in run("check").err


def test_a_listing_in_another_file_makes_a_word_the_manuals_own(write, run):
    write("page.md", "Each paramter is read at night.\n")
    assert run("check").status == 1
    write("reference.html", "<pre>set paramter 1</pre>")
    assert run("check").status == 0


def test_fix_leaves_misspellings_to_the_writer(write, run):
    page = write("page.md", "The update is availabe now.\n")
    assert run("check", "--fix").status == 1
    assert page.read_text() == "The update is availabe now.\n"


def test_a_fix_across_a_line_wrap_is_applied(write, run):
    page = write("page.md", "Open the\nthe valve.\n")
    run("check", "--fix")
    assert page.read_text().split() == ["Open", "the", "valve."]
