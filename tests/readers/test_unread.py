"""Prose in places where it is easily passed over, and markup that is easily taken for prose."""

import pytest

from concordant.readers import dumps, loads, read

HOT = "The battery gets hot in the sun."
WORD_GAP = "<span style='font:7.0pt \"Times New Roman\"'>&nbsp;&nbsp; </span>"


@pytest.mark.parametrize(
    ("format", "source", "expected"),
    [
        ("markdown", "```warning\nNever **Cover** it.\n\n- Dry it\n```\nGo on.", "Never ‹Cover› it.|Dry it|Go on."),
        ("markdown", "1. Go.\n\n   ```Tip\n   Dry it.\n   ```\n2. Stop.", "Go.|Dry it.|Stop."),
        ("markdown", "> ~~~ danger\n> Dry it.\n> ~~~", "Dry it."),
        ("markdown", "````note\nRun this:\n```sh\nmake it\n```\nDry it.\n````", "Run this:|Dry it."),
        ("markdown", '```admonish tip title="Wet days"\nDry it.\n```', "Wet days|Dry it."),
        ("markdown", "```ad-note\ntitle: Wet days\ncollapse: open\nDry it.\n```", "Wet days|Dry it."),
        ("markdown", "```warning\nwarning: unused variable\n```\n\n```error\nNo such file\n```", ""),
        ("markdown", "```note\nwear gloves\n```", "wear gloves"),
        ("markdown", "```{eval-rst}\n.. note:: Dry ``it``.\n\n.. automodule:: a\n```\nGo.", "Dry ‹it›.|Go."),
        ("markdown", "```{versionadded} 1.2 It is quiet.\n```", "It is quiet."),
        (
            "markdown",
            ':::image source="a.png"\n    alt-text="It is up.":::\n\nSee <xref:a.B>.',
            "It is up.|See ‹[link]›.",
        ),
        ("markdown", "# Dry it[[dry]]\n\n# Go on &#123;#go&#125;", "Dry it|Go on"),
        ("rst", ".. |a| replace::\n   Keep it\n   dry.\n\nGo. |a| Stop.", "Keep it dry.|Go.|Stop."),
        ("markdown", "```note\nport = 80\nhost = a\n```", ""),
        ("markdown", ':::image source="a.png" alt-text="The float is up." :::\nDry it.', "The float is up.|Dry it."),
        ("markdown", 'Select\n:::image type="icon" source="a.png":::\nto stop.', "Select ‹[image]› to stop."),
        ("markdown", ':::image type="complex" source="a.png":::\n   It is up.\n:::image-end:::', "It is up."),
        ("markdown", ':::no-loc text="Tank. Full"::: shows in red.', "‹Tank. Full› shows in red."),
        ("markdown", ':::code language="c" source="a.c":::\n\nDry it.', "Dry it."),
        ("markdown", ":::row:::\n    :::column:::\n        Dry it.\n    :::column-end:::\n:::row-end:::", "Dry it."),
        ("markdown", '::: zone pivot="mac"\nDry it.\n::: zone-end\n\n    make it', "Dry it."),
        ("markdown", "[!INCLUDE [a](a.md)] stops the pump.", "‹[reused text]› stops the pump."),
        ("markdown", "Start the\n[!include[](a.md)]\nfirst.", "Start the ‹[reused text]› first."),
        ("markdown", "Go. [!INCLUDE [a](a.md)] Dry it.\n\n[!INCLUDE [a](a.md)]", "Go.|Dry it."),
        ("markdown", '- Dry it {% .red %}\n\nGo on. {% width="25%" #a %}', "Dry it|Go on."),
        (
            "markdown",
            "Open <ui-path>File | Save\nall</ui-path> or <path>a b</path>.",
            "Open ‹File | Save all› or ‹a b›.",
        ),
        ("markdown", '<chapter title="Wet days">\n<p>Dry it.</p>\n</chapter>', "Wet days|Dry it."),
        ("mdx", "# Dry it \\{#dry\\}\n\n# Go on [#go]\n\nStop \\{#a}\n---", "Dry it|Go on|Stop"),
        ("markdown", '{ "menu": {"title": "No"},\n "title": "Wet } days" }\nDry it.', "Wet } days|Dry it."),
        (
            "markdown",
            "```{glossary}\npump\nmotor : m\n  It moves\n  water.\n\n  Oil it.\ntank\n    A box.\n```\nGo.",
            "pump|motor|It moves water.|Oil it.|tank|A box.|Go.",
        ),
        ("markdown", "```{note} Keep the lid\n:class: tip\nshut.\n\nDry it.\n```", "Keep the lid shut.|Dry it."),
        ("markdown", ":::{note} Shut it.\n---\nclass: tip\n---\nDry it.\n:::", "Shut it.|Dry it."),
        ("markdown", '```{mermaid}\n%%| label: a\n%%| fig-cap: "The flow"\nA --> B\n```', "The flow"),
        (
            "markdown",
            "```{dot}\n//| fig-cap: |\n//|   The flow\n//|   of water\n//| echo: no\n```",
            "The flow of water",
        ),
        ("markdown", '```{r}\n#| fig-subcap:\n#|   - "The lid"\n#|   - The\n#|     tank\n```', "The lid|The tank"),
        (
            "markdown",
            "```{r}\n#| tbl-cap: [\"A lid, shut\", 'The tank']\n#| fig-cap: !expr a\n```",
            "A lid, shut|The tank",
        ),
        ("markdown", '```{r a, fig.cap=c("The lid", "The tank")}\nplot(a)\n```', "The lid|The tank"),
        ("markdown", '---\nmyst:\n  substitutions:\n    a: "Keep it dry."\n    b: Acme Pump\n---\n', "Keep it dry."),
        ("rst", ".. |a| replace:: Keep **it** dry.\n.. |b| replace:: Acme\n\n|a| Oil |b|.", "Keep it dry.|Oil ‹[b]›."),
        ("rst", ".. |a| replace:: the valve at\n   the top", "the valve at the top"),
        ("asciidoc", ":a: Keep it \\\n  dry.\n:b: Acme Pump\n:keywords: a big red pump", "Keep it dry."),
        ("docbook", '<!DOCTYPE para [<!ENTITY a "Keep it dry."><!ENTITY b "Acme">]><para/>', "Keep it dry."),
        (
            "dita",
            '<map><topicref navtitle="Oil &amp; water"/><topicref translate="no" navtitle="No"/></map>',
            "Oil & water",
        ),
        (
            "html",
            f"<p class=MsoListParagraph><span>o{WORD_GAP}</span>Dry it.<p class=a>b){WORD_GAP}Go on.",
            "Dry it.|Go on.",
        ),
        ("html", "<h1><!--[if !supportLists]-->1.2 <!--[endif]-->Wet days</h1>", "Wet days"),
        ("html", "<p>Dry it.<a><span class=MsoFootnoteReference>[1]</span></a> Go on.", "Dry it.|Go on."),
        ("html", "<p>Dry <span style='DISPLAY: none'>not </span>it.<p style='mso-hide:all'>No.</p>", "Dry it."),
        ("html", "<div style='mso-element:comment-list'><p>No.</div><div style='display:none'>No.</div>", ""),
        ("html", "<div id=more style='display:none'>Dry it.</div>", "Dry it."),
        ("markdown", 'Dry <span style="display:none">not </span>it.', "Dry it."),
    ],
)
def test_constructs(reader, format, source, expected):
    assert "|".join(reader(format)(source)) == expected
    assert "|".join(reader(format)(source.replace("\n", "\r\n"))) == expected


def test_a_paragraph_of_a_word_list_is_an_item():
    source = f"<p style='mso-list:l0 level1'>1.{WORD_GAP}Dry it.</p><p style='mso-list:l0 level1'>2.{WORD_GAP}Go.</p>"
    found = [(each.kind, each.layout.context.item[1:], each.is_certain) for each in read(source, "html").sentences]
    assert found == [("list-item", (0, True), True), ("list-item", (1, True), True)]


@pytest.mark.parametrize(
    ("format", "source", "name"),
    [
        ("markdown", f"Go.\n\n```Box\n{HOT}\n```\n\nStop.", "box"),
        ("markdown", f"Go.\n\n```\n{HOT}\n```\n\n```\nmake it\n```\n\nStop.", "plain"),
        ("markdown", f"Go.\n\n    {HOT}\n\nStop.", "plain"),
        ("markdown", f"Go.\n\n```{{aside-box}}\n:class: a\n{HOT}\n```\n\nStop.", "aside-box"),
        ("markdown", f"Go.\n\n{{{{< code-note >}}}}\n{HOT}\n{{{{< /code-note >}}}}\n\nStop.", "code-note"),
        ("markdown", f"Go.\n\n<pre>{HOT}</pre>\n\nStop.", "plain"),
        ("html", f"<p>Go.</p><pre class=box><code>{HOT}</code></pre><p>Stop.</p>", "box"),
        ("rst", f"Go.\n\n::\n\n   {HOT}\n\nStop.", "plain"),
        ("rst", f"Go.\n\n.. code-block:: text\n\n   {HOT}\n\nStop.", "text"),
        ("rst", f"Go.\n\n.. parsed-literal::\n\n   {HOT}\n\nStop.", "parsed-literal"),
        ("asciidoc", f"Go.\n\n[source,text]\n----\n{HOT}\n----\n\nStop.", "text"),
        ("asciidoc", f"Go.\n\n {HOT}\n\nStop.", "plain"),
        ("dita", f"<topic><p>Go.</p><lines>{HOT}</lines><p>Stop.</p></topic>", "lines"),
    ],
)
def test_code_that_reads_as_english_is_noted_until_a_setting_says_what_it_is(format, source, name):
    def seen(*blocks):
        document = read(source, format, blocks=blocks)
        assert loads(dumps(document)) == document and "battery" not in document.listed
        return [sentence.prose.text for sentence in document.sentences], [name for _, name in document.skipped]

    assert seen() == (["Go.", "Stop."], [name])
    assert seen((name, "prose")) == (["Go.", HOT, "Stop."], [])
    assert seen((name, "code")) == (["Go.", "Stop."], [])


@pytest.mark.parametrize(
    "source",
    [
        f"```md\n{HOT}\n```",
        f"```sh\n# {HOT}\nmake all\n```",
        "```\nReading the list of packages in the cache...\nDone in a second.\n```",
        f"<!-- concordant off -->\n\n```\n{HOT}\n```",
    ],
)
def test_samples_and_output_are_not_noted(source):
    assert not read(source, "markdown").skipped


def test_a_setting_can_make_code_of_a_note():
    assert not read(f"```note\n{HOT}\n```", "markdown", blocks=(("note", "code"),)).sentences


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("rst", ".. note::\n\n   .. include:: a.inc\n\n.. include:: b.inc\n   :literal:\n\n.. include:: <isonum.txt>"),
        ("rst", "::\n\n   .. include:: b.inc\n\n..\n   .. include:: b.inc\n\n.. include:: a.inc\n   :start-line: 2"),
        ("asciidoc", "Go.\ninclude::a.inc[tag=b]\n\n----\ninclude::b.inc[]\n----\n\n// include::b.inc[]"),
        ("asciidoc", "|===\n|Go.\ninclude::a.inc[]\n|===\n\n[source]\ninclude::b.inc[]"),
        ("markdown", "```{include} a.inc\n```\n\n```{literalinclude} b.inc\n```\n\n:::{include} b\n:literal:\n:::"),
        ("markdown", '!!! note\n\n    --8<-- "a.inc:2:5"\n\n```py\n--8<-- "b.inc"\n```\n\n;--8<-- "b.inc"'),
        ("markdown", "--8<--\na.inc\n; b.inc\n--8<--"),
        ("markdown", '[!INCLUDE [a](a.inc "A")]\n\nType `[!INCLUDE [b](b.inc)]`.'),
        ("markdown", "The [!INCLUDE[a](a.inc)] pump stops."),
        ("markdown", '{% include a.inc x="y" %}\n\n<!-- {% include b.inc %} -->'),
        ("markdown", '{{< include "a.inc" >}}\n\n{{< readfile file="b.inc" code="true" >}}'),
        ("markdown", "{{#include a.inc:part}}"),
        ("markdown", "{!a.inc!}"),
        ("markdown", "<!--@include: a.inc{3,}-->"),
    ],
)
def test_includes_outside_code_and_comments(format, source):
    assert [include.target for include in read(source, format).includes] == ["a.inc"]
