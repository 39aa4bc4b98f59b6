"""A sentence is not certain in a container that we do not know, or if something was dropped from it."""

import pytest

from concordant.readers import read

DITA = "<topic><body><p>Wait here.</p>{}<p>Then go.</p></body></topic>"


def certainty(format, source):
    page = DITA.format(source) if format == "dita" else f"<p>Wait here.</p>{source}<p>Then go.</p>"
    if format not in ("dita", "html"):
        page = f"Wait here.\n\n{source}\n\nThen go."
    first, middle, *_, last = read(page, format).sentences
    assert first.is_certain and last.is_certain
    return middle.is_certain


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "{{< ours >}}\nFit the seal.\n{{< /ours >}}"),
        ("markdown", "{% ours %}\n- Fit the seal.\n{% endours %}"),
        ("markdown", "Fit {{< ours >}}the{{< /ours >}} seal."),
        ("mdx", "<Ours>\n<Tip>\n\nFit the seal.\n\n</Tip>\n</Ours>"),
        ("mdx", "<Ours>Fit the seal.</Ours>"),
        ("markdown", "::::{ours}\n:::{note}\nFit it\n:::\n::::"),
        ("markdown", ":::ours\nFit the seal.\n:::"),
        ("markdown", "Go to <!-- name --> to vote."),
        ("markdown", "Go to {% assign a = b %} to vote."),
        ("markdown", "Go to {--it--} to vote."),
        ("markdown", "Go to <span></span> to vote."),
        ("html", "<x-ours><p>Fit the seal.</p></x-ours>"),
        ("html", "<p>Go to <?php site() ?> to vote.</p>"),
        ("html", "<p>Go to<span hidden> it</span> to vote.</p>"),
        ("html", '<p>Fit <b MadCap:conditions="A">a</b><b MadCap:conditions="B">b</b> seal.</p>'),
        ("rst", ".. ours::\n\n   Fit the red seal."),
        ("rst", "Fit the\n{% if a %}\nred seal.\n{% endif %}"),
        ("asciidoc", "Go to +++<x/>+++ to vote."),
        ("asciidoc", "Fit the\nifdef::a[red]\nifdef::b[blue]\nseal."),
        ("dita", "<ours>Fit the seal.</ours>"),
        ("dita", "<p>Go to <ph/> to vote.</p>"),
        ("dita", "<p>Go to <?site?> to vote.</p>"),
        ("dita", '<p>Fit <ph product="a">a</ph><ph product="b">the</ph> seal.</p>'),
    ],
)
def test_in_doubt(format, source):
    assert not certainty(format, source)


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "> - Fit *the*  \n>   [red](a.md) `seal`."),
        ("markdown", "{{% note %}}\nFit the seal.\n{{% /note %}}"),
        ("markdown", "::: {.ours}\nFit the seal.\n:::"),
        ("markdown", "<!-- A note. -->\nFit the seal.[^1]"),
        ("mdx", "<Tabs>\n<TabItem>\nFit the seal.\n</TabItem>\n</Tabs>"),
        ("html", '<p>Fit <MadCap:variable name="a" />\r\n  <b>here</b>.</p>'),
        ("rst", ".. note::\n\n   Fit the\n   *red* seal."),
        ("dita", "<note>Fit the\n  <b>red</b> seal.</note>"),
    ],
)
def test_certain(format, source):
    assert certainty(format, source)
