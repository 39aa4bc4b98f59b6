"""References follow an edit to the words that they find their targets by."""

import json
from pathlib import Path

import pytest

from concordant.analysis.text import Edit, Span
from concordant.manual.disk.writing import apply_edits
from concordant.manual.files import File
from concordant.manual.references.carrying import carry, carry_most
from concordant.manual.references.links import Links
from concordant.readers import format_for, read

HEADING = "## Open the «dash board»\n"
TITLE = "Use the «dash board»\n====================\n\n"
SECTION = "== Open the «dash board»\n\n"
TOPIC = '<topic id="b"><chapter title="Open the «dash board»"><p>It is red.</p></chapter></topic>'


def notebook(*lines):
    cell = {"cell_type": "markdown", "source": [line.rstrip() + "\n" for line in lines]}
    return json.dumps({"cells": [cell]}, indent=1, ensure_ascii=False)


def opened(pages, new):
    """«This» marks the words that become `new`."""
    edits = {}
    for name, marked in pages.items():
        pieces = marked.replace("»", "«").split("«")
        text, format = "".join(pieces), format_for(name)
        file = File(Path("/manual", name).absolute(), text, format, document=read(text, format))
        starts = [len("".join(pieces[:n])) for n in range(len(pieces) + 1)]
        edits[file] = [Edit(Span(starts[n], starts[n + 1]), new) for n in range(1, len(pieces), 2)]
    return Links({file.path: file for file in edits}), edits


def carried(pages, new="dashboard"):
    links, edits = opened(pages, new)
    result = carry(links, {file: own for file, own in edits.items() if own})
    return result, result and [apply_edits(file.text, result.edits.get(file, ())) for file in edits]


def respelled(text):
    for joint in " -_":
        text = text.replace(f"dash{joint}board", "dashboard").replace(f"Dash{joint}Board", "Dashboard")
    return text.replace("«", "").replace("»", "")


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "pages",
    [
        *(
            {"guide/b.md": HEADING, "guide/a.md": link.replace("#", "#open-the-dash-board")}
            for link in (
                "[it](b.md#)",
                '[it](./b.html# "Title")',
                "[it](../b/#)",
                "[it](/docs/guide/b#)",
                "[it](<b.md#>)",
                "[it]\n\n[it]: b.md#",
                '<a href="b#">it</a>',
                '[it]({{< relref "b.md#" >}})',
                "[it]({% link guide/b.md %}#)",
                "[it]({{ site.baseurl }}/guide/b.html#)",
                "!!! note\n\n    See [it](b.md#).",
                "```{note}\nSee [it](b.md#).\n```",
            )
        ),
        {"b.md": "Open the «dash board»\n---\n\n[it](#open-the-dash-board)"},
        {"b.md": "# The *«dash board»* `a_b` & more #\n[it](#the-dash-board-a_b--more)"},
        {"b.md": "# The «dash board» & more\n[it](#the-dash-board-more)"},
        {"b.md": "# {{ product }} «dash board»\n[it](#pump-x-dash-board)"},
        {"b.md": HEADING + "See [Open the dash board]."},
        {"b.md": HEADING, "a.md": "[[b#Open the dash board|it]]"},
        {"01-b/index.mdx": HEADING, "a.html": "<a href='b/#open-the-dash-board'>it</a>"},
        {"b.md": "---\nslug: /start\n---\n" + HEADING, "a.md": "[it](/start#open-the-dash-board)"},
        {"b.md": HEADING, "a.md": '--8<-- "b.md"\n\n[it](#open-the-dash-board)'},
        {"b.md": "```{glossary}\n«dash board»\n  A page.\n```", "a.md": "The {term}`dash board`."},
        {"b.md": "[dash board]: a.md\n\nOpen the [«dash board»]."},
        {"b.md": "[dash board]: a.md\n\nThe [«dash board»]: a page."},
        *(
            {"b.rst": TITLE + reference}
            for reference in (
                "`use the dash board`_",
                "`Use the\ndash board`_",
                "`it <Use the dash board_>`_",
                "`it <#use-the-dash-board>`__",
                "it_\n\n.. _it: `Use the dash board`_",
            )
        ),
        {"b.rst": TITLE, "a.rst": ":ref:`Use the dash board`"},
        {"x/b.rst": TITLE, "a.rst": ":ref:`it <x/b:Use the dash board>`"},
        {"b.rst": TITLE, "a.rst": ".. include:: b.rst\n\n`Use the dash board`_"},
        {"b.rst": "Mind the «dash board».", "a.rst": ".. include:: b.rst\n   :start-after: the dash board\n"},
        {"b.rst": "`The «dash board» <http://a.example>`_ and `the dash board`_"},
        {"b.rst": ".. glossary::\n   :sorted:\n\n   «dash board»\n      A page.", "a.rst": ":term:`Dash Board`"},
        {"b.rst": ".. glossary::\n\n   «dash board»\n      A page.", "a.md": "[it](b.html#term-dash-board)"},
        {"b.rst": ".. glossary::\n\n   dash board\n      A page.", "a.rst": ":term:`«dash board»`"},
        {"b.adoc": "= Pump\n\n" + SECTION + "<<_open_the_dash_board,it>>"},
        {"b.adoc": SECTION + "<<Open the dash board>>"},
        {"b.adoc": "[#open]\n" + SECTION + "<<Open the dash board>>"},
        {"b.adoc": ":idprefix: id_\n\n" + SECTION + "<<id_open_the_dash_board>>"},
        {"b.adoc": SECTION, "a.adoc": "xref:ROOT:b.adoc#open-the-dash-board[it]"},
        {"b.adoc": SECTION, "a.adoc": "<<_open_the_dash_board>>"},
        {"b.ipynb": notebook("Text.", HEADING, "[it](#Open-the-dash-board)")},
        {"b.ipynb": notebook(HEADING, '<a href="#open-the-dash-board">it</a>')},
        {"b.topic": TOPIC, "a.md": '<a anchor="open-the-dash-board" href="b.topic">it</a>'},
        {"b.xml": "<glossentry><glossterm>«dash board»</glossterm>", "a.xml": "<glossterm>dash board</glossterm>"},
    ],
    ids=lambda pages: [*pages.values()][-1][-40:],
)
def test_a_reference_follows(pages, end):
    pages = {name: text.replace("\n", end) for name, text in pages.items()}
    result, texts = carried(pages)
    assert texts == [*map(respelled, pages.values())]
    assert (result.titled("Fix"), result.renames) == ("Fix, and update 1 reference", True)


@pytest.mark.parametrize(
    "other",
    [
        "[it](https://a.example/b.md#open-the-dash-board)",
        "[it](c.md#open-the-dash-board)",
        "## Open the dash board\n[it](#open-the-dash-board)",
        "`[it](b.md#open-the-dash-board)`",
        "```\n[it](b.md#open-the-dash-board)\n```",
        "Type:\n\n    [it](b.md#open-the-dash-board)",
    ],
)
def test_what_leads_elsewhere_is_left(other):
    result, texts = carried({"b.md": HEADING, "a.md": other, "c.md": "## Open the dash board"})
    assert (texts[1], result.references, result.renames) == (other, 0, True)


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("b.md", "## The «dash board» {#the-dash-board}\n[it](#the-dash-board)"),
        ("b.md", '<a name="the-dash-board"></a>\n## The «dash board»\n[it](#the-dash-board)'),
        ("b.md", "Open the [«dash board»](a.md#dash-board)."),
        ("b.adoc", "[[open]]\n" + SECTION + "<<open>>"),
        ("b.html", "<h2 id='dash-board'>The «dash board»</h2><a href='#dash-board'>it</a>"),
    ],
)
def test_an_anchor_that_is_spelled_out_is_not_renamed(name, page):
    assert carried({name: page})[0].renames is False


def test_repeated_headings_are_numbered_anew():
    page = "# «Dash board»\n# Dash board\n# Dashboard\n(#dash-board) (#dash-board-1) (#dashboard)".replace("(", "[a](")
    assert carried({"b.md": page}, "Dashboard")[1][0].endswith("[a](#dashboard) [a](#dash-board) [a](#dashboard-1)")


def test_a_name_of_one_word_gets_quotes_for_two():
    assert carried({"b.rst": "=====\n«Login»\n=====\n\nSee Login_."}, "Log in")[1] == [
        "======\nLog in\n======\n\nSee `Log in`_."
    ]


@pytest.mark.parametrize(
    "rest",
    [
        "Use the dashboard\n=================\n\n`Use the dash board`_",
        "+-----------------------+\n| `Use the dash board`_ |\n+-----------------------+",
    ],
)
def test_a_fix_that_no_reference_can_follow_is_left_out(rest):
    links, edits = opened({"b.rst": f"{TITLE}{rest}\n\nClose the «dash board»."}, "dashboard")
    [(file, (title, sentence))] = edits.items()
    assert carry(links, {file: [title]}) is None
    result, count = carry_most(links, [(file, [title]), (file, [sentence])])
    assert (result.edits, count) == ({file: [sentence]}, 1)
