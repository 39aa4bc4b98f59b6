"""Included files are read, and whatever is left out is said to be."""

import pytest

TWICE = "Keep the the filter clean.\n"
BOX = "```box\nThe battery gets hot in the sun.\n```\n"


def read(run, *paths):
    return [(each["path"], each["text"]) for each in run("prose", *paths, "--format", "json").json["sentences"]]


@pytest.mark.parametrize(
    ("page", "include", "fragment", "text"),
    [
        ("a.rst", ".. include:: warn.inc", "warn.inc", ".. warning:: Dry it."),
        ("source/b/a.rst", ".. include:: /parts/warn.txt", "source/parts/warn.txt", ".. warning:: Dry it."),
        ("a.rst", ".. include:: warn.txt\n   :parser: myst_parser.sphinx_", "warn.txt", "> [!TIP]\n> Dry it."),
        ("m/pages/a.adoc", "include::partial$warn.inc[]", "m/partials/warn.inc", "NOTE: Dry it."),
        ("a.adoc", "include::{snippets}/warn[]", "snippets/warn", "NOTE: Dry it."),
        ("a.md", "```{include} b/warn.txt\n```", "b/warn.txt", ":::{note}\nDry it.\n:::"),
        ("docs/a.md", '--8<-- "docs/.snippets/warn.md"', "docs/.snippets/warn.md", "Dry it."),
        ("b/a.md", "[!INCLUDE [w](~/w%20x.inc)]", "w x.inc", "> [!TIP]\n> Dry it."),
    ],
)
def test_an_included_file_is_read_once_in_the_markup_of_its_page(write, run, page, include, fragment, text):
    write("concordant.toml")
    write(page, f"{include}\n\n{include}\n".encode("utf-16"))
    write(fragment, text)
    assert read(run) == read(run, page) == read(run, fragment) == [(fragment, "Dry it.")]


def test_findings_and_fixes_are_in_the_included_file_despite_a_cycle(write, run):
    write("a.rst", ".. include:: b/one.inc\n")
    write("b/one.inc", ".. include:: two.inc\n.. include:: ../a.rst\n")
    two = write("b/two.inc", f".. include:: one.inc\n.. include:: two.inc\n\n.. note:: {TWICE}")
    assert run("check", "--format", "json").places == [("b/two.inc", 4)]
    run("check", "--fix")
    assert two.read_text().endswith(".. note:: Keep the filter clean.\n")


def test_an_include_never_leads_out_of_the_manual(write, run):
    outside = write("../outside.inc", TWICE)
    write(
        "a.rst", f".. include:: ../outside.inc\n.. include:: {outside.as_posix()}\n.. include:: gone.inc\n\nDry it.\n"
    )
    done = run("check", "--format", "json")
    assert (done.status, done.places) == (0, [])
    assert 'note: a.rst:1: includes "../outside.inc", which is outside the manual, and was not read' in done.err
    assert [note["start"]["line"] for note in done.json["notes"]] == [1, 2]


def test_nor_does_it_through_a_link(write, run):
    page = write("a.rst", ".. include:: b.inc\n")
    try:
        page.with_name("b.inc").symlink_to(write("../outside.inc", TWICE))
    except OSError:
        pytest.skip("links need a privilege here")
    assert read(run) == []


def test_exclude_holds_for_included_files_and_programs_are_not_prose(write, run):
    write("concordant.toml", 'include = "*.rst"\nexclude = "b.inc"')
    write("a.rst", "".join(f".. include:: {name}\n" for name in ("b.inc", "c.inc", "d.py", ".env")))
    for name in ("b.inc", "c.inc", "d.py", ".env"):
        write(name, "Dry it.")
    assert read(run) == [("c.inc", "Dry it.")]


def test_english_in_code_is_told_once_with_the_setting_that_reads_it(write, run):
    write("a.md", f"Go on.\n\n{BOX}")
    write("b.md", BOX)
    for _ in ("cold", "from the cache"):
        done = run("check")
        assert done.status == 0 and done.err.count("reads as English") == 1
        assert 'a.md:3: this block was skipped as code, but reads as English, one of 2 (2 "box")' in done.err
        assert 'add box = "prose" under [blocks]' in done.err
    write("concordant.toml", '[blocks]\nbox = "prose"')
    assert ("b.md", "The battery gets hot in the sun.") in read(run) and "English" not in run("check").err
    write("concordant.toml", '[blocks]\nbox = "text"')
    assert '"blocks.box" cannot be "text"' in run("check").err


@pytest.mark.parametrize("format", ["html", "json", "sarif"])
def test_a_report_says_what_was_not_checked(write, run, format):
    write("a.md", f"Go on.\n\n{BOX}")
    write("old.fm")
    write("build/b.md", TWICE)
    report = run("check", "--format", format).out
    assert all(words in report for words in ("reads as English", "cannot read FrameMaker", "skipped as build output"))
