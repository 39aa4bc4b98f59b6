"""No output destroys work, and a script can write to one path again and again."""

import csv
import io
import json
import os
import shutil
import zipfile
from pathlib import Path

import pytest

from concordant.reports.seal import is_intact, sealed

MEMORY = 'msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "Open the toolbar."\nmsgstr "Öffnen Sie die Leiste."\n'
CHECK = ("check", "--select", "inconsistent-term")
DRAFT = ("draft", "--language", "de")
OUTPUTS = [
    *((CHECK, name) for name in ("r.txt", "r.md", "r.json", "r.sarif", "r.html", "r.csv")),
    ((*CHECK, "--format", "cost"), "cost.csv"),
    *((("terms",), name) for name in ("t.txt", "t.csv", "t.tbx")),
    *((DRAFT, name) for name in ("d.txt", "d.json", "d.po", "d.xlf")),
    (("align",), "a.txt"),
]


@pytest.fixture
def settled(manual, write):
    write("concordant.toml", "memories = ['de.po']\nglossary = 'words.csv'")
    write("concordant.decisions", "version 1\nword | tapectl\n")
    write("words.csv", "preferred\nEthernet\n")
    write("de.po", MEMORY)
    write("install.txt", "This page is part of the manual.\n")


@pytest.fixture
def elsewhere(monkeypatch):
    """As on a machine that does not remember what it wrote."""
    return lambda: monkeypatch.setattr("concordant.cli.output.key", lambda *parts: os.urandom(16))


def refuses(run, command, name, option="-o"):
    before = Path(name).read_bytes()
    done = run(*command, option, name)
    return (done.status, "--force" in done.err, Path(name).read_bytes()) == (2, True, before)


@pytest.mark.parametrize("command", [CHECK, ("terms",), DRAFT, ("align",)])
def test_nothing_that_the_manual_reads_is_replaced(settled, run, command):
    link = Path("link.json")
    (link.hardlink_to if os.name == "nt" else link.symlink_to)("install.txt")  # Windows lets few users make symlinks.
    names = ["concordant.toml", "concordant.decisions", "words.csv", "de.po", "install.txt", "usage.md", "link.json"]
    assert [name for name in names if not refuses(run, command, name)] == []
    assert run(*command, "-o", "install.txt", "--force").status < 2
    assert "This page is part" not in Path("install.txt").read_text("utf-8").split("\n")[0]


def test_an_included_file_is_a_page_too(write, run):
    write("index.rst", "Pump\n====\n\n.. include:: warn.inc\n")
    assert refuses(run, CHECK, write("warn.inc", "Keep the filter clean.\n"))


def test_a_baseline_is_replaced_only_by_a_baseline(settled, run):
    assert [run(*CHECK, "--write-baseline", "known.json").status for _ in range(2)] == [0, 0]
    assert refuses(run, CHECK, "known.json")
    assert refuses(run, CHECK, "de.po", "--write-baseline")
    assert run(*CHECK, "--write-baseline", "new.json", "-o", "new.json").status == 2


@pytest.mark.parametrize(("command", "name"), OUTPUTS)
def test_an_output_is_replaced_until_someone_adds_to_it(settled, write, run, elsewhere, command, name):
    run(*command, "-o", name)
    first = Path(name).read_bytes()
    assert run(*command, "-o", name).status < 2
    assert Path(name).read_bytes() == first  # A report is no evidence.
    write(name, first + b"MY NOTE\n")
    assert refuses(run, command, name)
    elsewhere()
    write(name, first.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert run(*command, "-o", name).status < 2


@pytest.mark.parametrize("name", ["d.po", "d.xlf"])
def test_an_edited_draft_is_known_on_any_machine(settled, write, run, name):
    run(*DRAFT, "-o", name)
    copy = write(f"out/{name}", Path(name).read_bytes().replace(b"Leiste", b"Werkzeugleiste"))
    assert refuses(run, DRAFT, copy)


@pytest.mark.parametrize(("delimiter", "encoding"), [(",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")])
@pytest.mark.parametrize("command", [CHECK, ("terms",)])
def test_a_filled_sheet_is_known_however_it_was_saved(manual, write, run, command, delimiter, encoding):
    rows = list(csv.reader(io.StringIO(run(*command, "--format", "csv").data.decode("utf-8-sig"))))
    rows = [rows[0], [*rows[1][:-1], "Ja"]] if command == CHECK else [[*rows[0], "de"], [*rows[1], "Leiste"]]
    csv.writer(sheet := io.StringIO(), delimiter=delimiter).writerows(rows)
    assert refuses(run, command, write("sheet.csv", sheet.getvalue().encode(encoding)))


def test_findings_may_be_reformatted_or_moved(manual, write, run):
    run(*CHECK, "-o", "r.json")
    write("r.json", json.dumps(json.loads(Path("r.json").read_bytes()), indent=2))
    run(*CHECK, "-o", "r.csv")
    shutil.copy("r.csv", "old.csv")
    assert [run(*CHECK, "-o", name).status for name in ("r.json", "old.csv")] == [1, 1]


def test_a_sealed_package_still_opens():
    with zipfile.ZipFile(package := io.BytesIO(), "w") as archive:
        archive.writestr("a.xml", "<a/>")
    data = sealed(package.getvalue())
    assert zipfile.ZipFile(io.BytesIO(data)).read("a.xml") == b"<a/>"
    assert [is_intact(each) for each in (data, data.replace(b"<a/>", b"<b/>"), package.getvalue())] == [
        True,
        False,
        None,
    ]
