from html.parser import HTMLParser

import pytest

from concordant.readers import html
from concordant.readers.document import Syntax
from concordant.readers.prose.builder import Builder


def test_unclosed_tags_and_kinds(html):
    source = """<!DOCTYPE html><TITLE>Pumps</TITLE><P>First text<p>Second text
        <ul><li>An item<li><p>Its paragraph</ul><dl><dt>Inlet<dd>The way in</dl>
        <table><caption>A caption<tr><td>Left cell<td>Right cell</table>Last words"""
    assert html.kinds(source) == [
        ("heading", "Pumps"),
        ("paragraph", "First text"),
        ("paragraph", "Second text"),
        ("list-item", "An item"),
        ("list-item", "Its paragraph"),
        ("term", "Inlet"),
        ("definition", "The way in"),
        ("caption", "A caption"),
        ("table-cell", "Left cell"),
        ("table-cell", "Right cell"),
        ("paragraph", "Last words"),
    ]


@pytest.mark.parametrize(
    "skipped",
    [
        "<script>if (a<b) alert('<p>Run it.')</script>",
        "<style>p { content: 'Run it.' }</style>",
        "<pre>Run <b>it</b>.</pre>",
        "<!-- <p>Run it. -->",
        "<nav><p>Run it.</nav>",
        "<div hidden>Run it.</div>",
        '<div translate="no"><p>Run it.</div>',
        "<svg><title>Run it.</title><text>Run it.</text></svg>",
        "<?php run('<p>it'); ?>",
        # Half-typed:
        '<a href="run',
        "<div",
        "<!-- run it",
        "<pre>run it",
        "<script>run(it)",
        "<![run",
    ],
)
def test_not_prose(html, skipped):
    source = f'<p>Open the valve.</p>\n{skipped}\n\n<p class="last">Close the valve.</p>'
    assert html(source) == ["Open the valve.", "Close the valve."]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Use 10&nbsp;A &amp; R&D &#8220;fuses&#x201d; if a<b or c < d.", ['Use 10 A & R&D "fuses" if a<b or c < d.']),
        ("Start &product; or {{ name }} now.", ["Start ‹product› or ‹[variable]› now."]),
        ("Click <b>Save</b>, <code>a. B</code> or <img title='Run it'>.", ["Click ‹Save›, ‹a. B› or ‹[image]›."]),
        ('Open <span class="guilabel">all pumps</span> now.', ["Open ‹all pumps› now."]),
        ('It is on.<sup><a href="#n">1</a></sup> It runs.', ["It is on.", "It runs."]),
        ('<h2><span class="badge">New</span>Pumps<a class="headerlink">Link</a></h2>', ["‹New› Pumps"]),
        ("Acme Pumps<br>Main Street", ["Acme Pumps", "Main Street"]),
        ("<font>Run it. " * 300, ["Run it."] * 300),
    ],
)
def test_inline_markup(html, source, expected):
    assert html(source) == expected


def test_a_raised_link_is_a_footnote_mark(html):
    source = '<p>Use pumps<a href="#n1"><sup>1</sup></a> first.<a href="#n2"><sup>2</sup></a> Then add 3 m<sup>3</sup>.'
    assert html(source) == ["Use pumps first.", "Then add 3 m3."]


def test_no_name_can_clash_with_one_that_a_later_python_gives_its_parser():
    parser = html._Parser(Builder("", Syntax.XML))
    added = set(dir(parser)) - set(dir(HTMLParser()))
    assert {name for name in added if not name.startswith("_Parser__")} == {"read"}
