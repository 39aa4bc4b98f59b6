"""A reviewed copy, of files from three programs, as those programs read it."""

import io
import subprocess

import docx
import pytest
from lxml import etree

RULE = ("--select", "inconsistent-term")
DRAFT = """\
# Daily care

Open the *tool bar* and run `tool bar`.[^1] Drain the
[old]{.deletion author="Ada"}[new]{.insertion author="Ada"} [Is it?]{.comment-start id="0" author="Ada"}tank[]{.comment-end id="0"} first.

1. Hide the tool bar.

| The part | Its use |
|---|---|
| The seal | It locks the tool bar. |

[^1]: A tool bar has five buttons.
"""  # noqa: E501


@pytest.fixture
def draft(manual):
    document = docx.Document()
    document.add_heading("Daily care")
    paragraph = document.add_paragraph("Open the to")
    paragraph.add_run("ol bar.")
    document.save(manual / "draft.docx")
    (manual / "draft.md").unlink()
    return manual / "draft.docx"


@pytest.fixture
def pandoc(installed):
    program = installed("pandoc")
    return lambda *arguments: subprocess.run([program, *arguments], check=True, capture_output=True).stdout.decode()


def test_findings_are_placed_by_paragraph(draft, run):
    (finding,) = run("check", "draft.docx", *RULE, "--format", "json").json["findings"]
    assert (finding["start"], finding["end"]) == ({"line": 2, "column": 10}, {"line": 2, "column": 18})
    assert "2 | Open the tool bar.\n" in run("check", "draft.docx", *RULE).out


def test_a_comment_has_the_evidence(draft, run):
    original = draft.read_bytes()
    done = run("check", "draft.docx", *RULE, "-o", "reviewed.docx")
    assert (done.status, done.err) == (1, "Wrote 1 comment and 1 tracked change to reviewed.docx.\n")
    comments = next(p for p in docx.Document("reviewed.docx").part.package.parts if "comments" in p.partname)
    text = "".join(etree.parse(io.BytesIO(comments.blob)).getroot().itertext())
    assert '"toolbar"' in text and "Evidence in usage.md, line " in text
    assert draft.read_bytes() == original


@pytest.mark.parametrize("options", [["--fix"], ["--diff"], ["-o", "draft.docx", "--force"], [".", "-o", "a.docx"]])
def test_the_original_is_never_written(draft, run, options):
    original = draft.read_bytes()
    done = run("check", "draft.docx", *options)
    assert done.status == 2 and draft.read_bytes() == original
    assert ("is the original" if "--force" in options else "concordant check draft.docx -o reviewed.docx") in done.err


def test_fix_mends_the_other_files(draft, write, run):
    page = write("page.md", "Hide the tool bar.\n")
    done = run("check", "draft.docx", "page.md", "--fix", *RULE)
    assert "note: draft.docx: is a Word file" in done.err and page.read_text() == "Hide the toolbar.\n"


def test_a_copy_is_no_page_and_is_replaced_until_someone_works_on_it(draft, write, run):
    write("concordant.toml", 'include = ["*.md", "*.docx"]')
    for _ in range(2):
        assert run("check", "draft.docx", *RULE, "-o", "reviewed.docx").status == 1
    assert run("check", *RULE, "--format", "json").json["summary"]["files"] == 2
    docx.Document("reviewed.docx").save("reviewed.docx")
    assert "--force" in run("check", "draft.docx", "-o", "reviewed.docx").err


def test_a_damaged_file_gives_no_copy_and_hides_no_other_finding(draft, write, run):
    write("bad.docx", draft.read_bytes()[:500])
    done = run("check", "bad.docx", "-o", "reviewed.docx")
    assert done.status == 2 and "bad.docx: the file is damaged" in done.err
    assert not (draft.parent / "reviewed.docx").exists()
    assert run("check", "bad.docx", "draft.docx", *RULE, "--format", "json").places == [("draft.docx", 2)]
    write("old.doc", b"\xd0\xcf\x11\xe0")
    assert "save it as .docx" in run("check", "old.doc").err


def test_pandoc_and_libreoffice(manual, write, run, pandoc, installed, tmp_path):
    def office(name, format, folder):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [installed("lowriter"), profile, "--headless", "--convert-to", format, "--outdir", folder, *name]
        subprocess.run(command, check=True, capture_output=True)

    def text(name, changes):
        return " ".join(
            pandoc(name, f"--track-changes={changes}", "-t", "markdown", "--columns=999").replace("-", "").split()
        )

    pandoc(write("source.txt", DRAFT).name, "-f", "markdown", "-o", "pandoc.docx")
    (manual / "source.txt").unlink()
    office(["pandoc.docx"], "docx:MS Word 2007 XML", "office")
    for original, copy in (("pandoc.docx", "one.docx"), ("office/pandoc.docx", "two.docx")):
        write("concordant.toml", "")
        assert "4 comments and 4 tracked changes" in run("check", original, *RULE, "-o", copy).err
        assert text(copy, "reject") == text(original, "reject")
        assert text(copy, "accept") == text(original, "accept").replace("tool bar", "toolbar").replace(
            "`toolbar`", "`tool bar`"
        )
        everything = text(copy, "all")
        assert everything.count('author="Ada"') == 3 and everything.count('author="Concordant"') == 12
    office(["one.docx", "two.docx"], "fodt", "read")
    for name in ("one", "two"):
        root = etree.parse(f"read/{name}.fodt")
        authors = [note.findtext("{*}creator") for note in root.iter("{*}annotation")]
        assert sorted(authors) == ["Ada", *["Concordant"] * 4]
        assert sum(each.findtext(".//{*}creator") == "Concordant" for each in root.iter("{*}insertion")) == 4
