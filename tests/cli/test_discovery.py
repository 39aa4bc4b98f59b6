import os
import random
import shutil
import sys
from pathlib import Path

import pytest

from concordant.manual.actions.changes import Changes
from concordant.manual.disk.discovery import Finder, find_root
from concordant.manual.disk.targets import find_targets
from concordant.manual.manual import Manual
from concordant.manual.settings.config import load_config

needs_links = pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege on Windows")


def listed(root="."):
    """The manual's files, after checking that the watcher's test of a single path agrees with the scan."""
    config = load_config(Path(root))
    found = Finder(config).scan().files
    everything = [Path(folder, name) for folder, _, names in os.walk(config.root) for name in names]
    assert {path: format for path in everything if (format := Finder(config).member(path))} == found
    return [path.relative_to(config.root).as_posix() for path in found]


def test_root(write):
    page = write("repo/docs/guide/a.md")
    guide, docs, repo = page.parents[:3]
    assert (find_root(page), find_root(docs), find_root(page, workspace=docs)) == (guide, docs, docs)
    write("repo/.git/HEAD")
    assert (find_root(page), find_root(guide)) == (repo, guide)
    write("repo/docs/concordant.toml")
    assert (find_root(page), find_root(guide), find_root(page, workspace=repo)) == (docs, docs, docs)


def test_clutter_and_build_output_are_skipped(write):
    kept = ["A.MD", "docs/build/compile.md", "docs/site/survey.md"]
    skipped = ["node_modules/x/a.md", ".venv/a.md", "docs/_build/a.html", "build/a.md", "site/index.html", "env/a.md"]
    for name in [*kept, *skipped, "env/pyvenv.cfg", "requirements-dev.txt", "CMakeLists.txt", "~$a.md", "a.png"]:
        write(name)
    assert listed() == kept
    assert [problem.path.name for problem in find_targets(["."]).notes] == ["build", "site"]
    write("concordant.toml", 'include = ["*.md", "build"]')
    assert "build/a.md" in listed()


def test_include_exclude_and_formats(write):
    for name in ("README.md", "docs/a.md", "docs/b.inc", "docs/old/c.md", "docs/old/keep.md", "docs/api/d.md"):
        write(name)
    settings = "include = './docs'\nexclude = ['docs\\api', 'docs/old/**', '!keep.md']\n[formats]\n'*.inc' = 'rst'"
    root = write("concordant.toml", settings).parent
    assert listed() == ["docs/a.md", "docs/b.inc", "docs/old/keep.md"]
    assert Finder(load_config(root)).member(root / "docs/not-yet.inc") == "rst"


def test_gitignore_is_read_as_git_reads_it(write, git):
    folders = ["", "a/", "a/b/", "b/", "b/a/", "a/b/c/"]
    for folder in folders:
        write(f"{folder}x.md"), write(f"{folder}y.md")
    patterns = ["a", "a/", "/a", "b/", "a/*", "a/**", "**/b", "a/**/x.md", "x.md", "/y.md", "*.md", "*", "*/", "b/x.md"]
    patterns += ["[^x].md", "?.m[a-e]", "**", "/**/c/", "a/**/", "\\x.md  ", "a/*/x.md", "*a" * 40 + "b"]
    chance = random.Random(3)
    for _ in range(40):
        texts = [
            "\r\n".join(chance.choice(["", "", "!"]) + pattern for pattern in chance.sample(patterns, count))
            for count in (3, 2)
        ]
        write(".gitignore", texts[0] + "\r\n[z-a]\r\n!"), write("a/.gitignore", texts[1])
        theirs = git("ls-files", "--others", "--exclude-standard", "*.md").split()
        assert sorted(listed()) == sorted(theirs), texts


@pytest.mark.parametrize("ignore_case", ["true", "false"])
def test_tracked_files_classes_and_case_are_as_git_has_them(write, git, ignore_case):
    names = [folder + name for folder in ("", "Old/", "Old/deep/", "v2/") for name in ("a.md", "B.md", "3.md", "_.md")]
    for name in names:
        write(name)
    git("config", "core.ignorecase", ignore_case)
    patterns = ["old", "Old/", "old/*", "b.md", "A.MD", "*.md", "deep/", "v[[:digit:]]/", "[[:upper:]].md", "[a\\_].md"]
    patterns += ["[![:alpha:]].md", "[[:punct:][:digit:]].md", "[^[:alnum:]].md", "[[:xdigit:]].md", "[[:nothing:]].md"]
    chance = random.Random(5)
    for _ in range(30):
        lines = [chance.choice(["", "", "", "!"]) + pattern for pattern in chance.sample(patterns, 3)]
        write(".gitignore", "\n".join(lines))
        git("read-tree", "--empty"), git("add", "--force", *chance.sample(names, 2))
        theirs = git("ls-files", "--cached", "--others", "--exclude-standard", "*.md").split()
        assert sorted(listed()) == sorted(theirs), lines


def test_a_nested_repository_has_its_own_ignores(write, git):
    write(".gitignore", "*.md\n"), write("inner/.gitignore", "own.md\nkept.md\n")
    for name in ("a.md", "inner/b.md", "inner/own.md", "inner/kept.md"):
        write(name)
    git("init", "inner"), git("-C", "inner", "add", "--force", "kept.md")
    assert listed() == ["inner/b.md", "inner/kept.md"]


def test_without_git_it_says_that_tracked_files_may_be_left_out(write, git, monkeypatch):
    write("a.md"), write("b.md")
    monkeypatch.setenv("PATH", "")
    assert not find_targets(["."]).notes
    write(".gitignore", "b.md")
    [note] = find_targets(["."]).notes
    assert "even if it is tracked: git is needed" in note.message


def test_documents_that_cannot_be_read_are_told_of_once(write, run):
    for name in ("a.md", "b.pdf", "c/d.PDF", "c/e.typ", "f.png", "~$b.doc", "node_modules/g.pdf"):
        write(name, "Open the valve.")
    done = run("prose")
    expected = "note: b.pdf: was left out, one of 3 documents in formats that Concordant cannot read (2 PDF, 1 Typst)"
    assert (done.status, done.err.strip()) == (0, expected)
    done = run("prose", "c/e.typ")
    assert done.status == 2 and "cannot read Typst documents" in done.err
    write("concordant.toml", "exclude = ['*.pdf', '*.PDF']\n[formats]\n'*.typ' = 'text'")
    assert run("prose").err == ""


def test_a_file_past_the_size_limit_names_the_documented_limit(write, run):
    os.truncate(write("a.md"), 10_000_001)
    assert "limit of 10 MB" in run("prose").err


@needs_links
def test_settings_behind_a_dangling_link_are_an_error(write, run):
    (write("a.md", "Open the valve.").parent / "concordant.toml").symlink_to("gone.toml")
    done = run("prose")
    assert done.status == 2 and "concordant.toml: is a link to a file that does not exist" in done.err


def test_a_path_in_another_case_is_known_by_the_disks(write, git, monkeypatch):
    page = write("Docs/Page.md")
    git("commit", "--allow-empty", "-m", "Start")
    if not os.path.exists("DOCS"):  # Stands in for a file system that ignores case.
        monkeypatch.setattr(os.path, "lexists", lambda path: os.path.exists(path) or "docs" in str(path).lower()[-12:])
    for typed in ("DOCS", "docs/page.MD"):
        [target] = find_targets([typed]).manuals
        assert {*target.files} == {page} and page in Changes(target.config.root, "HEAD")


def test_a_manual_inherits_ignores_unless_it_is_ignored_itself(write, git):
    write(".gitignore", "*.gen.md\nscratch/")
    for name in ("docs/a.md", "docs/a.gen.md", "scratch/deep/b.md"):
        write(name)
    assert (listed("docs"), listed("scratch"), listed("scratch/deep")) == (["a.md"], ["deep/b.md"], ["b.md"])


@needs_links
def test_links_neither_loop_nor_lead_out(write):
    outside = write("outside/secret.md")
    docs = write("repo/docs/a.md").parent
    write("repo/.git/HEAD")
    links = {"loop": docs, "self.md": docs / "self.md", "copy.md": docs / "a.md", "gone.md": docs / "nothing.md"}
    links |= {"secret.md": outside, "far": outside.parent, "readme.md": write("repo/README.md")}
    for name, target in links.items():
        (docs / name).symlink_to(target)
    os.mkfifo(docs / "pipe.md")
    listing = Finder(load_config(docs)).scan()
    assert [path.name for path in listing.files] == ["a.md", "readme.md"]
    assert [path.name for path, _ in listing.notes] == ["far", "gone.md", "secret.md"]
    assert not find_targets([docs / "secret.md"]).manuals


def test_a_nested_manual_is_another_manual(write):
    outer, inner = write("a.md"), write("plugin/b.md")
    write("plugin/concordant.toml", "strict = true")
    assert listed() == ["a.md"]
    targets = find_targets([".", "a.md", "plugin/b.md"]).manuals
    assert [(target.config.strict, target.files) for target in targets] == [(False, (outer,)), (True, (inner,))]


def test_a_named_file_is_taken_unless_the_settings_exclude_it(write):
    write("concordant.toml", "exclude = ['old']")
    built, old, image = write("build/a.md"), write("old/b.md"), write("c.png")
    targets = find_targets([built, old, image])
    assert (targets.manuals[0].files, targets.errors) == ((built,), [])
    assert [problem.path for problem in targets.notes] == [old, image]
    assert [problem.path for problem in find_targets([image]).errors] == [image]
    assert '"exclude" in concordant.toml' in find_targets(["old"]).errors[0].message


def test_what_vanishes_during_a_scan_is_no_fault(manual, write, monkeypatch):
    gone, folder, scandir = write("gone.md", "Dry it."), write("branch/a.md", "Dry it.").parent, os.scandir

    def during_a_checkout(path):
        if path == folder:
            monkeypatch.setattr(os, "scandir", scandir)
            shutil.rmtree(folder)
            gone.unlink()
        return scandir(path)

    monkeypatch.setattr(os, "scandir", during_a_checkout)
    with Manual(load_config(manual)) as opened:
        assert [file.path.name for file in opened.read()] == ["draft.md", "usage.md"]
        assert opened.problems() == []
