"""Every offered fix is applied to seeded manuals, and the real toolchains say where each link then leads."""

import io
import random
import re
import subprocess
from pathlib import Path

import pytest
from docutils import nodes
from docutils.core import publish_doctree
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin

SETTINGS = (
    """terms = [{ preferred = "dashboard" }, { preferred = "log file" }, { preferred = "I/O", banned = ["IO"] }]"""
)
STARTS = ["Open the", "The", "1. The", "Check the *old*", "Why use the"]
NOUNS = ["dash board", "dashboard", "dash-board", "logfile", "log file", "IO port", "the dash board", "pump"]
ENDS = ["", "", "", " & the lid", " (v2.1)", " and the logfile", "?"]
PAGES = "ab"


def markdown_sections(texts):
    """For each section in order, the names that lead to it; and for each link in order, the name that it has."""
    sections, links = [], []
    for page, text in texts.items():
        tokens = MarkdownIt().use(anchors_plugin, max_level=6).parse(text)
        sections += [[f"{page}.md#{token.attrs['id']}"] for token in tokens if token.type == "heading_open"]
        hrefs = (child.attrs["href"] for token in tokens for child in token.children or () if "href" in child.attrs)
        links += [f"{page}.md{href}" if href.startswith("#") else href for href in hrefs]
    return sections, links


def rst_sections(texts):
    book = "".join(f".. include:: {page}.rst\n\n" for page in texts)
    settings = {"warning_stream": io.StringIO(), "doctitle_xform": False}
    tree = publish_doctree(book, settings_overrides=settings)
    assert "underline" not in settings["warning_stream"].getvalue()
    links = tree.findall(lambda node: isinstance(node, nodes.reference | nodes.problematic))
    names = [None if isinstance(link, nodes.problematic) else link.get("refid") for link in links]
    return [section["ids"] for section in tree.findall(nodes.section)], names


def asciidoc_sections(texts):
    page = subprocess.run(
        ["asciidoctor", "-e", "-o", "-", "book.adoc"], capture_output=True, check=True
    ).stdout.decode()
    return [[name] for name in re.findall(r'<h\d id="(.*?)"', page)], re.findall(r'<a href="#(.*?)"', page)


TOOLCHAINS = {"md": markdown_sections, "rst": rst_sections, "adoc": asciidoc_sections}


def destinations(markup):
    sections, links = TOOLCHAINS[markup]({page: Path(f"{page}.{markup}").read_text() for page in PAGES})
    return [next((number for number, names in enumerate(sections) if link in names), None) for link in links]


def write_manual(write, markup, chance):
    titles = [f"{chance.choice(STARTS)} {chance.choice(NOUNS)}{chance.choice(ENDS)}" for _ in range(4)]
    titles += [titles[0], titles[1].replace("dash board", "dashboard").replace("logfile", "log file")]
    chance.shuffle(titles)
    form = {"md": "## {}\n\n", "rst": "{}\n{}\n\n", "adoc": "== {}\n\n"}[markup]
    texts = {
        page: "".join(form.format(title, "=" * len(title)) for title in titles[n::2]) for n, page in enumerate(PAGES)
    }
    write("concordant.toml", SETTINGS)
    write(f"book.{markup}", "".join(INCLUDES[markup].format(page) for page in PAGES))
    for page, text in texts.items():
        write(f"{page}.{markup}", text)
    anchors = [names[0] for names in TOOLCHAINS[markup](texts)[0]]
    for page in PAGES:
        for title, anchor in chance.sample([*zip(titles[::2] + titles[1::2], anchors, strict=True)], 5):
            words = title.replace("*", "")
            links = {
                "md": [f"[this]({anchor})", f"[this]({anchor.removeprefix(f'{page}.md')})"],
                "rst": [f"`{words}`_", f"`{words.lower()}`_", f"`this <{words}_>`__"],
                "adoc": [f"<<{anchor}>>", f"xref:{anchor}[this]", f"<<{title},this>>"],
            }
            texts[page] += f"Read {chance.choice(links[markup])} first.\n\n"
        write(f"{page}.{markup}", texts[page])


INCLUDES = {"md": "", "rst": ".. include:: {}.rst\n\n", "adoc": "include::{}.adoc[]\n\n"}


def apply(finding, fix):
    edits = [edit | {"path": finding["path"]} for edit in fix["edits"]] + fix.get("other_edits", [])
    for edit in sorted(edits, key=lambda edit: (edit["start"]["line"], edit["start"]["column"]), reverse=True):
        lines = Path(edit["path"]).read_text().splitlines(keepends=True)
        start, end = (len("".join(lines[: edit[at]["line"] - 1])) + edit[at]["column"] - 1 for at in ("start", "end"))
        Path(edit["path"]).write_text("".join(lines)[:start] + edit["text"] + "".join(lines)[end:])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("markup", TOOLCHAINS)
def test_no_fix_breaks_a_reference(write, run, installed, monkeypatch, markup, seed):
    if markup == "adoc":
        installed("asciidoctor")
    write_manual(write, markup, random.Random(seed))
    saved = {path: path.read_text() for path in Path().glob(f"*.{markup}")}
    before = destinations(markup)

    def verify():
        after = destinations(markup)
        assert [new for old, new in zip(before, after, strict=True) if old is not None] == whole
        for path, text in saved.items():
            path.write_text(text)

    whole = [each for each in before if each is not None]
    fixes = [(each, fix) for each in run("check", "--format", "json").json["findings"] for fix in each["fixes"]]
    assert whole and any("reference" in fix["title"] for _, fix in fixes)
    for finding, fix in fixes:
        apply(finding, fix)
        verify()
    run("check", "--fix")
    verify()
    monkeypatch.setattr("sys.stdin", io.StringIO("e1" * 30))
    assert "Fixed" in run("review").out
    verify()
