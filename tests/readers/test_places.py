"""Every markup tells the same of a sentence's place, and of its names and links."""

import pytest

from concordant.readers import dumps, loads, read


def sentences(format, source):
    document = read(source, format)
    assert loads(dumps(document)) == document
    return {sentence.prose.text: sentence for sentence in document.sentences}


def contexts(format, source):
    return {text: sentence.layout.context for text, sentence in sentences(format, source).items()}


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "# Pump\n\n## Wiring\n\n### Fuses\n\nCare\n----\n\nOil it. Dry it.\n\nStore it."),
        ("markdown", "---\ntitle: Pump\n---\n## Wiring\n\n## Care\n\n**Oil**\n\nOil it. Dry it.\n\nStore it."),
        ("html", "<h1>Pump</h1><h2>Wiring</h2><h3>Fuses</h3><h2>Care</h2><p>Oil it. Dry it.<p>Store it."),
        ("rst", "====\nPump\n====\n\nWiring\n======\n\nFuses\n-----\n\nCare\n====\n\nOil it. Dry it.\n\nStore it."),
        ("asciidoc", "= Pump\n\n== Wiring\n\n=== Fuses\n\n== Care\n\nOil it. Dry it.\n\nStore it."),
        ("text", "# Pump\n\n## Wiring\n\n## Care\n\nOil it. Dry it.\n\nStore it."),
        (
            "dita",
            "<topic><title>Pump</title><body><section><title>Wiring</title></section>"
            "<section><title>Care</title><p>Oil it. Dry it.</p><p>Store it.</p></section></body></topic>",
        ),
        (
            "docbook",
            "<chapter><info><title>Pump</title></info><sect1><title>Care</title>"
            "<note><title>Oil</title><para>Oil it. Dry it.</para></note><para>Store it.</para></sect1></chapter>",
        ),
    ],
)
def test_headings_and_passages(format, source):
    found = contexts(format, source)
    assert [(heading.text, heading.level) for heading in found["Store it."].headings] == [("Pump", 1), ("Care", 2)]
    assert found["Oil it."].passage == found["Dry it."].passage != found["Store it."].passage
    assert found["Care"].opens_section and not found["Oil it."].opens_section


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "1. Open it.\n   - Red wire\n   - Blue wire\n2. Shut it.\n\nThen rest.\n\n1. Go home."),
        ("rst", "1. Open it.\n\n   - Red wire\n   - Blue wire\n\n2. Shut it.\n\nThen rest.\n\n1. Go home."),
        ("asciidoc", ". Open it.\n* Red wire\n* Blue wire\n\n. Shut it.\n\nThen rest.\n\n. Go home."),
        ("html", "<ol><li>Open it.<ul><li>Red wire<li>Blue wire</ul><li>Shut it.</ol>Then rest.<ol><li>Go home."),
        ("text", "1. Open it.\n   - Red wire\n   - Blue wire\n2. Shut it.\n\nThen rest.\n\n1. Go home."),
        (
            "dita",
            "<task><steps><step><cmd>Open it.</cmd><info><ul><li>Red wire</li><li>Blue wire</li></ul></info></step>"
            "<step><cmd>Shut it.</cmd></step></steps><p>Then rest.</p><ol><li>Go home.</li></ol></task>",
        ),
    ],
)
def test_lists(format, source):
    items = {text: context.item for text, context in contexts(format, source).items()}
    assert items.pop("Then rest.") is None
    assert [item[1:] for item in items.values()] == [(0, True), (0, False), (1, False), (1, True), (0, True)]
    assert items["Open it."].list == items["Shut it."].list
    assert len({item.list for item in items.values()}) == 3


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "| Part | Use |\n|---|---|\n| Cap | Seals |\n| | Turns |"),
        ("markdown", "Part | Use\n---|---\nCap | Seals\nNut | Turns"),
        ("html", "<table><tr><th>Part<th>Use<tr><td rowspan=2>Cap<td>Seals<tr><td>Turns</table>"),
        ("rst", "==== =====\nPart Use\n==== =====\nCap  Seals\nNut  Turns\n==== ====="),
        ("rst", "+----+-----+\n|Part|Use  |\n+====+=====+\n|Cap |Seals|\n|    +-----+\n|    |Turns|\n+----+-----+"),
        ("rst", ".. list-table::\n\n   * - Part\n     - Use\n   * - Cap\n     - Seals\n   * - Nut\n     - Turns"),
        ("rst", ".. csv-table::\n   :header: Part, Use\n\n   Cap, Seals\n   Nut, Turns"),
        ("asciidoc", "|===\n|Part |Use\n\n.2+|Cap\n|Seals\n\n|Turns\n|==="),
        ("asciidoc", '[cols="1,2"]\n|===\n|Part\n|Use\n|Cap\n|Seals\n|Nut\n|Turns\n|==='),
        (
            "docbook",
            "<table><tgroup><thead><row><entry>Part</entry><entry>Use</entry></row></thead><tbody><row>"
            '<entry morerows="1">Cap</entry><entry>Seals</entry></row><row><entry>Turns</entry></row></tbody>'
            "</tgroup></table>",
        ),
    ],
)
def test_tables(format, source):
    found = contexts(format, source)
    assert [found[text].cell[1:] for text in ("Part", "Cap", "Seals", "Turns")] == [(0, 0), (1, 0), (1, 1), (2, 1)]
    assert found["Turns"].column_title == "Use" and not found["Turns"].items


@pytest.mark.parametrize(
    ("format", "source", "variant"),
    [
        ("markdown", '=== "Mac"\n\n    Drag it.\n\n=== "Linux"\n\n    Run it.\n\nThen rest.', "Linux"),
        ("markdown", "::::{tab-set}\n:::{tab-item} Linux\nRun it.\n:::\n::::\n\nThen rest.", "Linux"),
        ("markdown", '{{% tab name="Linux" %}}\nRun it.\n{{% /tab %}}\n\nThen rest.', "Linux"),
        ("markdown", "# [Mac](#tab/mac)\n\nDrag it.\n\n# [Linux](#tab/l)\n\nRun it.\n\n---\n\nThen rest.", "Linux"),
        ("markdown", "{% if mac %}\n\nDrag it.\n\n{% elsif pc %}\n\nRun it.\n\n{% endif %}\n\nThen rest.", "elsif pc"),
        ("mdx", '<Tabs>\n<TabItem value="l" label="Linux">\n\nRun it.\n\n</TabItem>\n</Tabs>\n\nThen rest.', "Linux"),
        ("rst", ".. tabs::\n\n   .. group-tab:: Linux\n\n      Run it.\n\nThen rest.", "Linux"),
        ("asciidoc", "[tabs]\n====\nMac:: Drag it.\nLinux::\n+\nRun it.\n====\n\nThen rest.", "Linux"),
        ("asciidoc", "ifdef::linux[]\nRun it.\nendif::[]\n\nThen rest.", "linux"),
        ("html", '<p MadCap:conditions="OS.Linux">Run it.</p><p>Then rest.</p>', "OS.Linux"),
        ("dita", '<topic><p platform="linux">Run it.</p><p>Then rest.</p></topic>', "platform=linux"),
    ],
)
def test_variants(format, source, variant):
    found = contexts(format, source)
    assert (found["Run it."].variants, found["Then rest."].variants) == ((variant,), ())


@pytest.mark.parametrize(
    ("format", "written", "type", "setting"),
    [
        ("markdown", "`make all`", "code", "code"),
        ("markdown", "`setup.py`", "file", "code"),
        ("markdown", "/etc/hosts", "file", "plain"),
        ("markdown", "**Save As**", "label", "bold"),
        ("markdown", '"Save As"', "label", "quoted"),
        ("markdown", "**File** > **Save**", "label", "bold"),
        ("markdown", "<kbd>Enter</kbd>", "key", "role"),
        ("markdown", "Ctrl+C", "key", "plain"),
        ("markdown", "{guilabel}`Save`", "label", "role"),
        ("markdown", "{{ product }}", "variable", "role"),
        ("markdown", "https://example.com/a", "link", "role"),
        ("rst", ":menuselection:`File --> Save`", "label", "role"),
        ("rst", ":file:`notes`", "file", "role"),
        ("rst", ":ref:`wiring`", "link", "role"),
        ("rst", "|product|", "variable", "role"),
        ("asciidoc", "btn:[Save]", "label", "role"),
        ("asciidoc", "kbd:[F2]", "key", "role"),
        ("html", '<span class="uicontrol">save</span>', "label", "role"),
        ("dita", "<filepath>notes</filepath>", "file", "role"),
        ("docbook", "<guibutton>Save</guibutton>", "label", "role"),
        ("docbook", "<replaceable>host</replaceable>", "variable", "role"),
    ],
)
def test_names(format, written, type, setting):
    sentence = read(f"Stop it. Then use {written} again.", format).sentences[1]
    assert sentence.layout.names == ((*sentence.prose.names, type, setting),)


@pytest.mark.parametrize(
    ("format", "written", "target", "role"),
    [
        ("markdown", '[the wiring](a.md#b "Title")', "a.md#b", ""),
        ("markdown", "[the wiring][w] now.\n\n[w]: a.md\n\n", "a.md", ""),
        ("markdown", "{ref}`the wiring <wires>`", "wires", "ref"),
        ("html", '<a href="a.html#b">the wiring </a>', "a.html#b", ""),
        ("rst", ":doc:`the wiring <../a>`", "../a", "doc"),
        ("rst", "`the wiring`_", "the wiring", "ref"),
        ("rst", "`the wiring <a.html>`_", "a.html", ""),
        ("asciidoc", "<<wires,the wiring>>", "wires", "ref"),
        ("asciidoc", "xref:a.adoc#b[the wiring]", "a.adoc#b", "ref"),
        ("dita", '<xref href="a.dita">the wiring</xref>', "a.dita", ""),
        ("docbook", '<link linkend="wires">the wiring</link>', "wires", "ref"),
    ],
)
def test_links(format, written, target, role):
    sentence = read(f"Stop it. Then see {written} again.", format).sentences[1]
    assert [(sentence.prose.at(link.span), *link[1:]) for link in sentence.layout.links] == [
        ("the wiring", target, role)
    ]


def test_bold_words_that_are_no_name_are_known():
    sentence = read("Stop it. Open the **tone curve** *now*.", "markdown").sentences[1]
    assert [sentence.prose.at(span) for span in sentence.layout.bold] == ["tone curve"]
