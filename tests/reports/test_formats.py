import csv
import io
import json
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len

from concordant.analysis.findings import Evidence
from concordant.manual.actions.fixing import FixedFile
from concordant.manual.results import FileResult, Position, Problem, Result
from concordant.reports import csv as our_csv
from concordant.reports import diff, github, sarif, terms, text
from concordant.reports import json as our_json
from concordant.reports.plain import difference, harmless

AWKWARD = '=SUM(A1);@x <script> \x1b]0;title\x07 \x9b2J \u202e \udc80 {0} [a](1) 100%0A\u2028::error::x "tool bar"'
CONTROLS = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u202e]")


def as_text(result, source, **options):
    return "".join(piece for piece, _ in text.render(result, {result.files[0].path: source}, **options))


def test_no_format_lets_a_control_through(found, result):
    finding = found(AWKWARD, name="\x1b[2J\n.md")
    row = terms.Row(AWKWARD, 1, ((AWKWARD, 1),), Evidence(finding.prose), {"de": ((AWKWARD, 2),)})
    outputs = [
        render(result(finding)) for render in (our_json.findings, sarif.render, github.render, our_csv.questions)
    ]
    outputs += [render([row]) for render in (terms.as_csv, terms.as_json, terms.as_tbx)]
    outputs += [diff.render([FixedFile(finding.path, "text", AWKWARD, "", 1)])]
    outputs += [as_text(result(finding), AWKWARD).encode(), "".join(p for p, _ in terms.as_text([row])).encode()]
    for output in outputs:
        assert "SUM(A1)" in output.decode()
        assert not CONTROLS.search(output.decode())
    assert json.loads(outputs[0])["findings"][0]["sentence"] == AWKWARD
    assert ElementTree.fromstring(terms.as_tbx([row])).findtext(".//term") == harmless(AWKWARD)


@pytest.mark.parametrize("delimiter", ",;")
def test_no_cell_is_a_formula_in_any_locale(found, result, delimiter):
    data = our_csv.questions(result(found(AWKWARD, name="-a.md"), found("+tool bar; =1")))
    assert data.startswith(b"\xef\xbb\xbffile,") and data.endswith(b"\r\n")
    rows = list(csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=delimiter))
    assert len(rows) == 3
    assert not [cell for row in rows for cell in row if cell.lstrip().startswith(tuple("=+-@"))]


def test_a_question_row(found, result):
    (row,) = csv.DictReader(
        io.StringIO(our_csv.questions(result(found('Open "the" tool bar, é.'))).decode("utf-8-sig"))
    )
    assert (row["file"], row["line"], row["column"], row["words"], row["answer"]) == ("a.md", "1", "12", "tool bar", "")
    assert (row["sentence"], row["suggestions"]) == ('Open "the" tool bar, é.', 'Open "the" toolbar, é.')


@pytest.mark.parametrize("before", ["", "\t", "配線 ", "e\u0301 ", "word " * 400, "配" * 400, "\x1b" * 400])
@pytest.mark.parametrize("after", ["", " and so on" * 400], ids=len)
def test_the_underline_stays_under_the_words(found, result, before, after):
    line = f"{before}tool bar{after}"
    source, underline = as_text(result(found(line)), line, width=80).splitlines()[1:3]
    assert cell_len(source) < 80
    assert underline[5:] == " " * (cell_len(source[: source.index("tool bar")]) - 5) + "^" * 8


def test_a_finding_over_two_lines(found, result):
    finding = replace(found("Open the tool bar.", line=9), end=Position(10, 6))
    assert as_text(result(finding), "\r\n" * 8 + "Open the tool\r\n  bar.").splitlines()[1:5] == [
        "  9 | Open the tool",
        "    |          ^^^^",
        " 10 |   bar.",
        "    |   ^^^",
    ]


def test_github(found, result, monkeypatch, tmp_path):
    assert github.render(result(found("100% tool bar", name="a,b:c.md"))).decode() == (
        "::warning file=a%2Cb%3Ac.md,line=1,endLine=1,col=6,endColumn=14,title=inconsistent-term::"
        "a,b:c.md:1: Look at: 100%25 tool bar%0AFix: 100%25 toolbar%0AEvidence (a,b:c.md:1): 100%25 toolbar\n"
    )
    monkeypatch.setenv("GITHUB_WORKSPACE", str(tmp_path.parent))
    assert f"file={tmp_path.name}/a.md," in github.render(result(found("tool bar"))).decode()


def test_github_names_the_place_of_a_problem(found):
    path = found("tool bar").path
    problems = Problem(path, "is not text"), Problem(path, "too long", Position(3, 1))
    assert github.render(Result((FileResult(path, problems=problems),))).decode().splitlines() == [
        "::error file=a.md::a.md: is not text",
        "::warning file=a.md,line=3::a.md:3: too long",
    ]


def test_sarif_links_only_to_evidence(found, result):
    def message(finding):
        return json.loads(sarif.render(result(finding)))["runs"][0]["results"][0]["message"]["text"]

    finding = found("A [ tool bar", name="[a].md")
    assert message(finding) == r"Look at: A \[ tool bar Evidence: [\[a\].md:1](1)."
    assert message(replace(finding, evidence=())) == "Look at: A [ tool bar"


def test_sarif(found, result):
    log = json.loads(sarif.render(result(found("A {0} [b](1) tool bar", name="my é#.md"))))
    (run,) = log["runs"]
    (entry,) = run["results"]
    region = {"startLine": 1, "startColumn": 14, "endLine": 1, "endColumn": 22}
    artifact = {"uri": "my%20%C3%A9%23.md", "uriBaseId": "SRCROOT"}
    assert (log["version"], run["columnKind"]) == ("2.1.0", "unicodeCodePoints")
    assert run["tool"]["driver"]["rules"][entry["ruleIndex"]]["id"] == entry["ruleId"] == "inconsistent-term"
    assert entry["message"]["text"] == r"Look at: A {{0}} \[b\](1) tool bar Evidence: [my é#.md:1](1)."
    assert entry["relatedLocations"][0]["id"] == 1
    assert entry["locations"] == [{"physicalLocation": {"artifactLocation": artifact, "region": region}}]
    assert entry["relatedLocations"][0]["physicalLocation"]["artifactLocation"] == artifact
    assert entry["fixes"][0]["artifactChanges"][0]["replacements"] == [
        {"deletedRegion": region, "insertedContent": {"text": "toolbar"}}
    ]


def test_sarif_fingerprints_tell_copies_apart_and_ignore_lines(found, result):
    def fingerprints(*lines):
        log = json.loads(sarif.render(result(*(found("Open the tool bar.", line=line) for line in lines))))
        return [entry["partialFingerprints"]["concordant/v1"] for entry in log["runs"][0]["results"]]

    assert fingerprints(1, 2) == fingerprints(7, 30)
    assert len(set(fingerprints(1, 2))) == 2


@settings(derandomize=True, deadline=None, database=None)
@given(st.text("ab .", max_size=8), st.text("ab .", max_size=8))
def test_a_difference_turns_one_sentence_into_the_other(old, new):
    start, old_end, new_end = difference(old, new)
    assert start <= min(old_end, new_end)
    assert old[:start] + new[start:new_end] + old[old_end:] == new
