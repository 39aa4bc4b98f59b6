"""`concordant check` and `concordant.check`, with the real model."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import concordant
from concordant.readers import MAX_FILE_BYTES


def test_text_reads_like_a_compiler(manual, run):
    done = run("check")
    lines = done.out.splitlines()
    assert (done.status, done.err) == (1, "")
    assert lines[0].startswith("draft.md:3:10: information[inconsistent-term]: Term written in two ways. The manual")
    assert lines[1:3] == [" 3 | Open the tool bar.", "   |          ^^^^^^^^"]
    assert lines[3].startswith("   = evidence: usage.md:")
    assert "     > Open the toolbar." in lines
    assert "1 finding (" in done.out


def test_json_keeps_the_contract(manual, write, run, monkeypatch):
    (manual / "draft.md").unlink()
    write("concordant.toml")
    monkeypatch.chdir(write("guide/draft.md", "\ufeffOpen the `😀` tool bar.\r\n").parent)
    report = run("check", "draft.md", "--format", "json").json
    (finding,) = report["findings"]
    start, end = {"line": 1, "column": 14}, {"line": 1, "column": 22}
    assert (report["version"], report["summary"]["files"], report["summary"]["sentences"]) == (1, 1, 1)
    assert sum(report["summary"][key] for key in ("complete", "multiple", "completed", "incomplete")) == 1
    assert (finding["rule"], finding["path"], finding["start"], finding["end"]) == (
        "inconsistent-term", "draft.md", start, end
    )  # fmt: skip
    assert (finding["sentence"], finding["fixes"][0]["sentence"]) == ("Open the 😀 tool bar.", "Open the 😀 toolbar.")
    assert finding["fixes"][0]["edits"][0].keys() == {"start", "end", "text"}
    assert finding["evidence"][0].keys() == {"path", "start", "end", "sentence"}
    assert finding["evidence"][0]["path"] == "../usage.md"


def test_a_clean_file(manual, run):
    done = run("check", "usage.md")
    assert (done.status, done.out) == (0, "No findings in 9 sentences of 1 file.\n")


@pytest.mark.parametrize(
    ("arguments", "status", "count"),
    [
        (["--select", "inconsistent-term,inconsistent-pos"], 1, 1),
        (["--select", "inconsistent-pos", "--select", "completed-parse"], 0, 0),
        (["--ignore", "inconsistent-term"], 0, 0),
        (["--fail-on", "warning"], 0, 1),
        (["--fail-on", "information"], 1, 1),
        (["--fail-on", "never"], 0, 1),
    ],
)
def test_filters(manual, write, run, arguments, status, count):
    write("concordant.toml", "[rules]\ninconsistent-term = 'information'")
    done = run("check", "--format", "json", *arguments)
    assert (done.status, len(done.places)) == (status, count)


def test_strict_comes_from_the_settings_unless_a_flag_says_otherwise(manual, write, run):
    write("concordant.toml", "[rules]\ninconsistent-term = 'hint'")
    assert [run("check", "draft.md", *flag).status for flag in ([], ["--strict"])] == [0, 1]
    write("concordant.toml", "strict = true\n[rules]\ninconsistent-term = 'hint'")
    assert [run("check", "draft.md", *flag).status for flag in ([], ["--no-strict"])] == [1, 0]


def test_a_glossary_outranks_the_counts(manual, write, run):
    write("terms.csv", "Preferred;Banned\r\ntool bar;\r\n".encode("utf-8-sig"))
    write("concordant.toml", "glossary = 'terms.csv'")
    assert {path for path, _ in run("check", "--format", "json").places} == {"usage.md"}


def test_a_nested_manual_has_its_own_usage(manual, write, run):
    write("plugin/concordant.toml")
    write("plugin/a.md", "Close the tool bar.")
    done = run("check", "--format", "json")
    assert (done.places, done.json["summary"]["files"]) == ([("draft.md", 3)], 3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.md"], "error: missing.md: no such file or folder"),
        (["empty"], "error: empty: has no documents"),
        (["empty/a.odt"], "cannot read OpenDocument documents"),
        (["empty/a.png"], "is not of a format that Concordant knows"),
        (["wrong"], 'error: wrong/concordant.toml: unknown key "strikt". Did you mean "strict"?'),
        (["usage.md", "--select", "inconsistent-terms"], 'Did you mean "inconsistent-term"?'),
        (["usage.md", "--baseline", "none.json"], "error: none.json: no such file"),
        (["usage.md", "--changed-since", "main"], "is not in a git work tree"),
        (["--output", "draft.md", "usage.md"], "would overwrite it"),
        (["--write-baseline", "draft.md", "usage.md"], "would overwrite it"),
        (["usage.md", "--output", "empty"], "empty: cannot be written"),
        (["--format", "xml"], "--format"),
    ],
)
def test_what_it_cannot_do(manual, write, run, arguments, message):
    write("empty/a.odt"), write("empty/a.png")
    write("wrong/concordant.toml", "strikt = true")
    done = run("check", *arguments)
    assert (done.status, done.out) == (2, "")
    assert message in done.err
    assert "Traceback" not in done.err


def test_the_rest_is_checked_beside_what_cannot_be(manual, write, run):
    write("image.md", b"\x89PNG\0\0\0\rIHDR\0\0\1\0" * 9)
    os.truncate(write("dump.txt"), MAX_FILE_BYTES + 1)
    done = run("check", ".", "missing.md", "--format", "json")
    assert (done.status, done.places) == (2, [("draft.md", 3)])
    for name in ("dump.txt", "image.md", "missing.md"):
        assert f"error: {name}: " in done.err
        assert name in [problem["path"] for problem in done.json["problems"]]


def test_files_without_prose_pass_with_a_warning(write, run):
    write("a.md", "```\ncode\n```\n")
    done = run("check")
    assert (done.status, done.err.strip()) == (0, "warning: there is no English prose in these files")


def test_a_report_inside_the_manual_is_no_part_of_it(manual, run):
    before = run("check", "--format", "json").json
    assert [run("check", "-o", "out/report.html").status for _ in range(2)] == [1, 1]
    assert Path("out/report.html").read_text("utf-8").startswith("<!DOCTYPE html>")
    assert run("check", "--format", "json").json == before


def test_a_fault_of_our_own_is_not_taken_for_findings(manual, run, monkeypatch):
    monkeypatch.setattr("concordant.manual.manual.Manual.check", lambda *_, **__: 1 / 0)
    done = run("check")
    assert done.status == 2
    assert "ZeroDivisionError" in done.err


def test_python_interface(manual, write):
    (finding,) = concordant.check("draft.md")
    assert isinstance(finding, concordant.Finding)
    assert (finding.path, finding.start.line, finding.rule) == (manual / "draft.md", 3, "inconsistent-term")
    assert (finding.sentence, finding.fixes[0].sentence) == ("Open the tool bar.", "Open the toolbar.")
    with pytest.raises(concordant.CheckError, match="missing.md: no such file"):
        concordant.check(["draft.md", "missing.md"])
    write("image.md", b"\0\0\0\1" * 9 + b"\0\1\2")
    with pytest.warns(concordant.CheckWarning, match="image.md"):
        assert concordant.check([manual]) == [finding]


@pytest.mark.parametrize("arguments", [["--help"], ["--version"], ["check", "--help"]])
def test_help_imports_nothing_heavy(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "concordant", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "concordant" in done.stdout
    assert not imported & {"numpy", "spacy", "networkx", "pygls", "rich.console", "concordant.manual"}


def test_the_version_is_the_packages(run):
    from importlib.metadata import version

    assert run("--version").out == f"concordant {version('concordant')}\n"


def test_among_many_findings_only_warnings_are_shown_in_full(manual, run, write):
    write("concordant.toml", '[rules]\nincomplete-parse = "information"\ncompleted-parse = "information"\n')
    write("many.md", "".join(f"Close the the {thing}.\n\n" for thing in ("door", "lid", "valve", "tap", "box", "bag")))
    write("slip.md", "The window is availabe now.\n")
    out = run("check", "many.md", "slip.md").out
    assert out.count("^\n") == 1 and out.count("    = fix: Close the ") == 6
    assert out.index("warning[misspelling]") > out.rindex("information[") and "--full shows" in out
    assert run("check", "many.md", "slip.md", "--full").out.count("^\n") == 7


def test_one_decision_switches_off_one_kind_of_house_style(run, write):
    write("page.md", "If the tank is empty the pump stops.\n\nNote, that the lid is hot.\n")
    options = "check", "--strict", "--select", "punctuation", "--format", "json"
    assert run(*options).places == [("page.md", 1), ("page.md", 3)]
    write("concordant.decisions", "version 1\noff | punctuation | opening-comma\n")
    assert run(*options).places == [("page.md", 3)]


@pytest.mark.parametrize(
    ("rule", "written", "marked"),
    [
        ("punctuation", "Note, that the lid is hot.", "[Note, that] the lid is hot."),
        ("misspelling", "The window is availabe now.", "The window is [availabe] now."),
    ],
)
def test_a_finding_of_a_rule_with_a_one_word_code_can_be_dismissed(run, write, rule, written, marked):
    write("page.md", written + "\n")
    assert run("check", "--strict").status == 1
    write("concordant.decisions", f"version 1\nfine | {rule} | {marked}\n")
    assert run("check", "--strict").status == 0
