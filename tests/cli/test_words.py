"""Misspellings, dialect and safe fixes, as a writer meets them on the command line."""

import pytest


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


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("page.html", '<p>Set it to <span class="value"></span> to turn it off.</p>'),
        ("page.html", "<p>Set it to <?php the_value() ?> to turn it off.</p>"),
        ("page.md", "Set it to <!-- the value --> to turn it off.\n"),
        ("page.xml", "<article><para>Set it to <remark>what?</remark> to turn it off.</para></article>"),
    ],
)
def test_a_fix_that_spans_something_dropped_is_not_applied(write, run, name, text):
    page = write(name, text)
    run("check", "--fix")
    assert page.read_text() == text


def test_a_fix_across_a_line_wrap_is_applied(write, run):
    page = write("page.md", "Open the\nthe valve.\n")
    run("check", "--fix")
    assert page.read_text().split() == ["Open", "the", "valve."]
