import pytest

CASES = {
    "names": (
        "<p>Run <cmdname>eject</cmdname> on <filepath>/dev/<varname>n</varname></filepath> now.</p>",
        ["Run ‹eject› on ‹/dev/n› now."],
    ),
    "menu path": (
        "<p>Click <menucascade>\n<uicontrol>File</uicontrol>\n<uicontrol>Save As</uicontrol></menucascade>.</p>",
        ["Click ‹File > Save As›."],
    ),
    "bold label, and emphasis": (
        "<p>Click <b>Eject</b> only <b>after</b> the <i>green</i> light.</p>",
        ["Click ‹Eject› only after the green light."],
    ),
    "quotation": (
        "<p>It is <q>much too warm for it</q> in <q>Safe Mode</q>.</p>",
        ['It is "much too warm for it" in "‹Safe Mode›".'],
    ),
    "link text": ('<p>Read <xref href="a.dita">the guide<desc/></xref> first.</p>', ["Read the guide first."]),
    "empty link": ('<p>See <xref href="a.dita"> </xref> first.</p>', ["See ‹[link]› first."]),
    "keys": (
        '<p>Start <keyword keyref="tool"/> on the <term keyref="unit"/> or <ph keyref="os"/>.</p>',
        ["Start ‹[tool]› on the ‹[unit]› or ‹[os]›."],
    ),
    "conref in a sentence": ('<p>Start <ph conref="a#b/c">stale</ph> now.</p>', ["Start ‹[reused text]› now."]),
    "conref between sentences": ('<p>Stop it. <ph conkeyref="a/b"/> Then wait.</p>', ["Stop it.", "Then wait."]),
    "conref of a block": ('<p conref="a#b/c">Stale text.</p><p>Wait.</p>', ["Wait."]),
    "pushed content": ('<p conref="a#b/c" conaction="pushreplace">Wait here.</p>', ["Wait here."]),
    "icon": ('<p>Click <image href="a.png"><alt>Icon</alt></image> twice.</p>', ["Click ‹[image]› twice."]),
    "picture": ('<p>Look at it. <image href="a.png"/> Then wait.</p>', ["Look at it.", "Then wait."]),
    "footnote": (
        "<p>The drive<fn>It is the top one.</fn> is ready.</p>",
        ["The drive is ready.", "It is the top one."],
    ),
    "blocks in a paragraph": (
        "<p>You need:<ul><li>A key</li><li>A lamp</li></ul>Then start<note>It is hot</note></p>",
        ["You need:", "A key", "A lamp", "Then start", "It is hot"],
    ),
    "sentence across a listing": ("<p>Type<codeblock>ls</codeblock>to list them.</p>", ["Type ‹[code]› to list them."]),
    "sentence into a listing": ("<p>To list them, type <codeblock>ls</codeblock></p>", ["To list them, type ‹[code]›"]),
    "sentence across a list": (
        "<p>Bring <ul><li>a key</li></ul> to the room.</p>",
        ["Bring ‹[list]› to the room.", "a key"],
    ),
    "left out": (
        "<p>The <indexterm>a<indexterm>b</indexterm></indexterm>drive<draft-comment>Why?</draft-comment> runs.</p>",
        ["The drive runs."],
    ),
    "not translated": (
        '<p>Say <ph translate="no">hello there</ph> now.</p><ul translate="no"><li>No.</li>'
        '<li translate="yes">Read this.</li></ul>',
        ["Say ‹hello there› now.", "Read this."],
    ),
    "foreign phrase": ('<p>Choose <ph xml:lang="de">nicht mehr</ph> here.</p>', ["Choose ‹nicht mehr› here."]),
    "alternatives in a sentence": (
        '<p>Open <ph platform="a">the shell</ph> <ph platform="b">the prompt</ph><ph platform="c">it</ph> now.</p>',
        ["Open the shell now."],
    ),
    "alternative titles": (
        '<title><ph audience="a">Installing it</ph><ph audience="b">Installation</ph></title>',
        ["Installing it", "Installation"],
    ),
    "alternative sentences": (
        '<p>Stop. <ph product="a">Wait here.</ph><ph product="b">Go on.</ph> Rest.</p>',
        ["Stop.", "Wait here.", "Go on.", "Rest."],
    ),
    "phrases of one edition": ('<p>A <ph product="a b">big</ph> <ph product="a">red</ph> key.</p>', ["A big red key."]),
    "specialised element": (
        '<p>Use <soft class="+ topic/ph my/soft ">the key</soft> on <gadget>X one</gadget>.</p><box>Wait here.</box>',
        ["Use the key on ‹X one›.", "Wait here."],
    ),
    "comment and instruction": (
        "<p>The <!-- old -->drive<?pi x?> runs<?linebreak?>well.</p>",
        ["The drive runs well."],
    ),
    "character data": ("<p>Keep <![CDATA[this & that]]> here.</p>", ["Keep this & that here."]),
    "unclosed paragraph": ("<p>It runs.<p>It stops.</p>", ["It runs.", "It stops."]),
    "unclosed name": ("<p>Run <codeph>it now. Then wait.</p><p>Stop.</p>", ["Run it now.", "Then wait.", "Stop."]),
    "unclosed listing": ("<p>Wait.</p><codeblock>ls all<p>It stops.</p>", ["Wait.", "It stops."]),
    "unclosed tag": ('<p>See <xref href="a</p><p>It stops.</p>', ["See ‹[name]›", "It stops."]),
    "unclosed comment": ("<p>Wait.</p><!-- note <p>It stops.</p>", ["Wait.", "It stops."]),
    "stray signs": ("<p>Keep A & B < C.</b></p>", ["Keep A & B < C."]),
}


@pytest.mark.parametrize(("source", "sentences"), CASES.values(), ids=CASES)
def test_sentences(dita, source, sentences):
    assert dita.texts(source) == sentences


def test_kinds(dita):
    source = """<section><title>Drives</title><p>Intro</p></section>
    <steps><step><cmd>Open it</cmd><info><p>More</p></info></step></steps>
    <dl><dlentry><dt>Slot</dt><dd><p>A place</p></dd></dlentry></dl>
    <table><title>Sizes</title><tgroup><tbody><row><entry><p>Big</p></entry><entry>Small</entry></row></tbody></tgroup>
    </table><note>After</note>"""
    assert dita.kinds(source) == [
        "heading: Drives",
        "paragraph: Intro",
        "list-item: Open it",
        "list-item: More",
        "term: Slot",
        "definition: A place",
        "caption: Sizes",
        "table-cell: Big",
        "table-cell: Small",
        "paragraph: After",
    ]


def test_map_gives_its_titles_and_not_its_keywords(xml):
    source = """<map><title>Guide</title><topicref href="a.dita"><topicmeta><navtitle>Start here</navtitle></topicmeta>
    </topicref><keydef keys="k"><topicmeta><keywords><keyword>Tool</keyword></keywords></topicmeta></keydef></map>"""
    assert xml.texts(source) == ["Guide", "Start here"]


def test_declared_language_is_skipped_and_counted(dita):
    document = dita.document('<p xml:lang="de-DE">Laufwerk</p><p>It is the drive.</p>')
    assert ([sentence.prose.text for sentence in document.sentences], document.foreign) == (["It is the drive."], 1)


def test_edits_keep_markup_entities_and_wraps(dita):
    assert dita.fix("<p>Use <i>the tool\n  bar</i> &amp; go.</p>", "tool bar", "toolbar") == (
        "<p>Use <i>the toolbar</i> &amp; go.</p>"
    )
    assert dita.fix("<p>Cut and paste.</p>", "and", "&") == "<p>Cut &amp; paste.</p>"


def test_no_edit_that_would_harm_markup(dita):
    assert dita.fix("<p>It is <q>much too warm for it</q> now.</p>", '"much', "much") is None
    assert dita.fix("<p><![CDATA[Cut and paste.]]></p>", "and", "&") is None
    assert dita.fix("<p>Run <codeph>back up</codeph> now.</p>", "back up", "backup") is None


def test_switches(dita):
    source = "<p>One.</p><!-- concordant off --><p>Two.</p><!-- concordant on --><p>Three.</p>"
    assert dita.texts(source) == ["One.", "Three."]
    assert dita.ignore("<p>Stop. <codeph>ls</codeph> runs.</p>", "runs") == (
        "<p>Stop. <!-- SWITCH --><codeph>ls</codeph> runs.</p>"
    )
    assert dita.ignore("<p><q>Warm</q> is fine.</p>", "fine") == "<p><!-- SWITCH --><q>Warm</q> is fine.</p>"


def test_switch_in_a_listing_is_an_example(dita):
    assert dita.texts("<codeblock><![CDATA[<!-- concordant off -->]]></codeblock><p>Wait.</p>") == ["Wait."]
