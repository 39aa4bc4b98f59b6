import pytest

CASES = {
    "names": (
        "<para>Run <command>eject <replaceable>N</replaceable></command> as <systemitem>root</systemitem>.</para>",
        ["Run ‹eject N› as ‹root›."],
    ),
    "menus and keys": (
        "<para>Use <menuchoice><guimenu>File</guimenu> <guimenuitem>Quit</guimenuitem></menuchoice> or "
        '<keycombo><keycap function="alt"/><keycap>Q</keycap></keycombo>.</para>',
        ["Use ‹File > Quit› or ‹Alt+Q›."],
    ),
    "emphasis": (
        '<para>Click <emphasis role="bold">Eject</emphasis> <emphasis>only once</emphasis>.</para>',
        ["Click ‹Eject› only once."],
    ),
    "undefined entities": ("<para>Start &tool;'s &cups; now.</para>", ["Start ‹[tool]›'s ‹[cups]› now."]),
    "characters": ("<para>Wait&nbsp;here&mdash;caf&#233; &#x26; more.</para>", ["Wait here—café & more."]),
    "links": (
        '<para>See <xref linkend="a"/>, <ulink url="b">the guide</ulink> and <link xlink:href="c"/>.</para>',
        ["See ‹[link]›, the guide and ‹[link]›."],
    ),
    "glossary term in a sentence": ("<para>A <glossterm>slot</glossterm> is free.</para>", ["A slot is free."]),
    "footnote": (
        "<para>The drive<footnote><para>It is new.</para><para>It is red</para></footnote> runs.</para>",
        ["The drive runs.", "It is new.", "It is red"],
    ),
    "listing in a paragraph": ("<para>Run:<screen>ls all</screen>It ends.</para>", ["Run:", "It ends."]),
    "left out": (
        "<info><author><personname>A B</personname></author><pubdate>May</pubdate></info>"
        "<para>The<indexterm><primary>x</primary></indexterm> drive<remark>Why?</remark> runs.</para>",
        ["The drive runs."],
    ),
    "not translated": ('<para its:translate="no">Keep this.</para><para>Wait.</para>', ["Wait."]),
    "profiled phrases": (
        '<para>Open <phrase os="a;b">the</phrase><phrase os="c">the other</phrase> door.</para>',
        ["Open the door."],
    ),
    "profiled names": (
        '<para>Run <command os="a">dir</command> <command os="b">ls</command> now.</para>',
        ["Run ‹dir› now."],
    ),
    "inline list": (
        '<para>Use <simplelist type="inline"><member>red</member><member>blue</member></simplelist> now.</para>',
        ["Use ‹red, blue› now."],
    ),
    "other namespaces": (
        '<x:meta>Tool data</x:meta><para>Add <xi:include href="a.txt"/> now.</para>',
        ["Add ‹[name]› now."],
    ),
}


@pytest.mark.parametrize(("source", "sentences"), CASES.values(), ids=CASES)
def test_sentences(docbook, source, sentences):
    assert docbook.texts(source) == sentences


def test_kinds(docbook):
    source = """<info><title>Drives</title></info>
    <procedure><step><para>Open it</para></step></procedure>
    <variablelist><varlistentry><term>Slot</term><listitem><para>A place</para></listitem></varlistentry></variablelist>
    <glossentry><glossterm>Bay</glossterm><glossdef><para>A hole</para></glossdef></glossentry>
    <table><info><title>Sizes</title></info><tr><td><para>Big</para></td></tr></table><para>After</para>"""
    assert docbook.kinds(source) == [
        "heading: Drives",
        "list-item: Open it",
        "term: Slot",
        "definition: A place",
        "term: Bay",
        "definition: A hole",
        "caption: Sizes",
        "table-cell: Big",
        "paragraph: After",
    ]
