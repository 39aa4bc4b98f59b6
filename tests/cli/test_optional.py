"""Formats that a folder check reads only on request."""

import json

import pytest

FAULT = "Open the tool bar."
FILES = {
    "a.tex": FAULT,
    "a.mdoc": FAULT,
    "a.topic": f"<topic><p>{FAULT}</p></topic>",
    "a.ipynb": json.dumps({"cells": [{"cell_type": "markdown", "source": FAULT}]}),
    "api.yaml": f"openapi: 3.1.0\ninfo:\n  description: {FAULT}\n",
    "api.json": json.dumps({"swagger": "2.0", "info": {"description": FAULT}}),
    "wiki.xml": f"<p>{FAULT}</p><ac:structured-macro ac:name='toc'/>",
}
OTHERS = {"site.yaml": f"description: {FAULT}", "package.json": json.dumps({"description": FAULT, "openapi": "3.0.0"})}


@pytest.fixture
def flagged(manual, write, run):
    (manual / "draft.md").unlink()
    for name, text in (FILES | OTHERS).items():
        write(name, text)
    return lambda *paths: {
        path for path, _ in run("check", *paths, "--select", "inconsistent-term", "--format", "json").places
    }


@pytest.mark.parametrize("settings", ["", 'include = ["**"]', 'include = ["*.*"]'])
def test_a_folder_check_stays_green_and_its_note_is_good_advice(flagged, write, run, settings):
    write("concordant.toml", settings)
    done = run("check", "--select", "inconsistent-term")
    assert done.status == 0 and "it is one of 7 (2 OpenAPI, " in done.err
    advice = done.err.partition(" or add ")[2].partition(" under [formats]")[0]
    write("concordant.toml", f"{settings}\n[formats]\n" + advice.replace(", ", "\n"))
    assert flagged() == set(FILES)


def test_include_names_a_format_by_its_extension(flagged, write):
    write("concordant.toml", 'include = ["*.md", "*.tex", "*.yaml", "api.json", "package.json"]')
    assert flagged() == {"a.tex", "api.yaml", "api.json"}


def test_a_named_file_is_read_unless_it_is_excluded(flagged, write, run):
    write("concordant.toml", 'include = ["*.md"]\nexclude = ["a.mdoc"]')
    assert flagged(*FILES, *OTHERS) == set(FILES) - {"a.mdoc"}
    write("concordant.toml", "")
    assert "is not of a format that Concordant knows" in run("check", "site.yaml").err


def test_fixes_change_nothing_else(flagged, manual, run):
    run("check", *FILES, "--select", "inconsistent-term", "--fix")
    assert {name: (manual / name).read_text() for name in FILES} == {
        name: text.replace("tool bar", "toolbar") for name, text in FILES.items()
    }


def test_latex_brings_in_what_it_inputs(flagged, write):
    write("book/main.tex", "\\input{parts/one}\n% \\input{parts/old}\n")
    write("book/parts/one.tex", "\\include{parts/two.inc}\n\\input main\n")
    write("book/parts/two.inc", "Open the \\emph{tool bar}.")
    write("book/parts/old.tex", FAULT)
    write("concordant.toml", "")
    assert flagged("book/main.tex") == {"book/parts/two.inc"}
