import pytest

FORMATS = [
    ("dita", '<!DOCTYPE task PUBLIC "-//OASIS//DTD DITA Task//EN" "task.dtd"><task/>'),
    ("dita", '<faq class="- topic/topic faq/faq "/>'),
    ("dita", '<topic id="a"><title>Drives</title></topic>'),
    ("dita", "<reference><refbody/></reference>"),
    ("dita", '<map><topicref href="a.dita"/></map>'),
    ("docbook", '<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "x.dtd"><book/>'),
    ("docbook", '<topic xmlns="http://docbook.org/ns/docbook" id="a"><title>Drives</title></topic>'),
    ("docbook", "<!-- A fragment. --><sect1><para>Wait.</para></sect1>"),
    ("docbook", '<reference id="a"><title>Commands</title><refentry><para>Wait.</para></refentry></reference>'),
    (None, "<project><description>It builds the drive.</description></project>"),
    (None, "<book><title>A novel</title><price>9</price></book>"),
    (None, '<html xmlns="http://www.w3.org/1999/xhtml"><body><p>Wait.</p></body></html>'),
    (None, '<x:stylesheet xmlns:x="urn:x" xmlns:d="http://docbook.org/ns/docbook"><para>A</para></x:stylesheet>'),
    (None, "<data>" * 500),
    (None, ""),
]


@pytest.mark.parametrize(("format", "source"), FORMATS, ids=range(len(FORMATS)))
def test_told_apart_by_content(xml, format, source):
    document = xml.document(source)
    assert document.format == format
    assert format or not document.sentences


def test_prefixed_docbook(xml):
    source = '<d:para xmlns:d="http://docbook.org/ns/docbook">Run <d:command>ls</d:command> now.</d:para>'
    assert xml.texts(source) == ["Run ‹ls› now."]


def test_entities_of_the_file_read_as_their_text(xml):
    source = """<!DOCTYPE para [ <!-- It's ] here. --> <!ENTITY v "2"> <!ENTITY gap "&#160;">
    <!ENTITY tool "<phrase>Tape Tool</phrase> &v;"> <!ENTITY loop "a &loop;"> ]>
    <para>Start&gap;&tool; with &loop; now.</para>"""
    assert xml.texts(source) == ["Start ‹Tape Tool 2› with ‹a [loop]› now."]


def test_nothing_outside_the_file_is_opened(xml, tmp_path):
    other = tmp_path / "other.ent"
    other.write_text('<!ENTITY word "private">')
    uri = other.as_uri()
    source = f"""<!DOCTYPE para SYSTEM "{uri}" [<!ENTITY % all SYSTEM "{uri}"> %all; <!ENTITY file SYSTEM "{uri}">]>
    <para>Read &file; and &word; and <xi:include href="{uri}" parse="text"/> now.</para>"""
    assert xml.texts(source) == ["Read ‹[file]› and ‹[word]› and ‹[name]› now."]


def test_unclosed_doctype(xml):
    assert xml.texts('<!DOCTYPE sect1 [ <!ENTITY a "b"\n<sect1><para>Wait here.</para></sect1>') == ["Wait here."]
