import io
import zipfile

import pytest

from concordant.analysis.text import Span
from concordant.readers import ReadError, decode, read
from concordant.readers.lines import Lines


def test_runs_that_word_split_are_one_word(word, shown):
    marks = '<w:proofErr w:type="spellStart"/><w:bookmarkStart w:id="1" w:name="a"/>'
    split = word.p("Open the to", marks, "ol", word.r("bar", "<w:i/>"), word.r("<w:noBreakHyphen/>"), "menu now.")
    assert shown(split) == ["Open the toolbar-menu now."]


def test_changes_are_read_as_accepted_and_hidden_text_is_not(word, shown):
    hidden = word.r("secret ", "<w:vanish/>"), word.r("other ", style="Secret")
    seen = word.r("red ", '<w:vanish w:val="0"/>', style="Secret")
    moved = f'<w:moveFrom w:id="3">{word.r("Gone.")}</w:moveFrom>'
    assert shown(word.p("Fill the ", word.deleted("old "), word.inserted("new "), *hidden, seen, "tank.", moved)) == [
        "Fill the new red tank."
    ]


def test_a_deleted_paragraph_mark_joins_two_paragraphs(word, shown):
    first = word.p("Fill the ", settings='<w:rPr><w:del w:id="1"/></w:rPr>')
    assert shown(first, word.p("tank."), word.p("Close it.")) == ["Fill the tank.", "Close it."]


def test_names_and_their_types(word):
    runs = [
        *("Run ", word.r("pump ", style="InlineCode"), word.r("start ", style="InlineCode"), "and click "),
        *(word.r("save as", style="UIControl"), " or ", word.r("Sa", "<w:b/>"), word.r("ve", "<w:b/>"), " with "),
        *(word.r("enter", style="Key"), " in ", word.r("acme flo", "<w:noProof/>"), " as "),
        *(word.field(" REF _Ref1 \\h ", "step four"), " says of "),
        *(word.r("ls", '<w:rFonts w:ascii="Consolas"/>'), " and ", "<m:oMath><m:r><m:t>x</m:t></m:r></m:oMath>", "."),
    ]
    (sentence,) = word.sentences(word.file(word.p(*runs)))
    assert [(sentence.prose.at(name.span), name.type) for name in sentence.layout.names] == [
        *[("pump start", "code"), ("save as", "label"), ("Save", "label"), ("enter", "key")],
        *[("acme flo", "variable"), ("step four", "link"), ("ls", "code"), ("[formula]", "code")],
    ]


def test_fields(word, shown):
    simple = f'<w:fldSimple w:instr="DOCPROPERTY Product">{word.r("big pump")}</w:fldSimple>'
    link = word.field('HYPERLINK "https://example.org"', "the long list")
    assert shown(word.p("The ", simple, word.field('XE "pump"'), " is in ", link, " on ", word.field("DATE"), ".")) == [
        "The ‹big pump› is in the long list on ‹[variable]›."
    ]


def test_a_table_of_contents_and_listings_are_left_out(word, shown):
    begin, _, end = word.field("TOC \\o", "MARK").partition(word.r("MARK"))
    typewriter = '<w:rFonts w:ascii="Courier New"/>'
    assert shown(
        *(word.p(begin, "Filling the tank"), word.p("Draining the tank", end), word.p("Wiring it", style="TOC1")),
        *(word.p("print the list", style="CodeBlock"), word.p(word.r("make all of it", typewriter))),
        word.p(word.r("Some people write whole letters in this font.", typewriter)),
    ) == ["Some people write whole letters in this font."]


def test_kinds_and_places(word):
    def row(*texts):
        return f"<w:tr>{''.join(f'<w:tc>{word.p(text)}</w:tc>' for text in texts)}</w:tr>"

    data = word.file(
        *(word.p("The pump", style="Chapter"), word.p("Daily care", style="Heading2")),
        *(word.p("Oil it.", style="ListNumber"), word.p("A clean pump", style="Caption")),
        word.p("Dry it.", style="ListNumber"),
        f"<w:tbl>{row('The part', 'Its use')}{row('The seal', 'It stops air.')}</w:tbl>",
    )
    found = {sentence.prose.text: (sentence.kind, sentence.layout.context) for sentence in word.sentences(data)}
    assert [kind for kind, _ in found.values()][:6] == [
        "heading",
        "heading",
        "list-item",
        "caption",
        "list-item",
        "table-cell",
    ]
    assert [heading.text for heading in found["Dry it."][1].headings] == ["The pump", "Daily care"]
    assert found["Dry it."][1].item == found["Oil it."][1].item._replace(position=1, is_ordered=True)
    assert (found["It stops air."][1].cell[1:], found["It stops air."][1].column_title) == ((1, 1), "Its use")


def test_the_line_is_the_paragraphs_number(word):
    boxed = word.p("Mind the step.", word.box(word.p("The box is hot.")))
    data = word.file(word.p("One is here."), word.p(), boxed, word.p("See ", word.picture("A red valve"), " there."))
    source = decode(data, "word").text
    places = {s.prose.text: Lines(source).position(s.span.start) for s in read(source, "word").sentences}
    assert places == {
        "One is here.": (0, 0),
        "Mind the step.": (2, 0),
        "See [image] there.": (3, 0),
        "A red valve": (3, 13),
        "The box is hot.": (4, 0),
    }
    assert source[slice(*read(source, "word").sentences[1].source_span(Span(9, 13)))] == "step"


def test_a_strict_file_is_read(word):
    parts = word.parts(word.file(word.p("The pump", style="Heading1")))
    for old, new in (("wordprocessingml/2006", "wordprocessingml"), ("officeDocument/2006", "officeDocument")):
        old, new = f"http://schemas.openxmlformats.org/{old}".encode(), f"http://purl.oclc.org/ooxml/{new}".encode()
        parts = {name: blob.replace(old, new) for name, blob in parts.items()}
    assert [(each.kind, each.prose.text) for each in word.sentences(word.packed(parts))] == [("heading", "The pump")]


def claiming(word, name, size):
    """A package whose directory gives that size for a part."""
    stream = io.BytesIO(word.file())
    with zipfile.ZipFile(stream, "a") as archive:
        archive.writestr(name, b"<a/>")
        archive.getinfo(name).file_size = size
    return stream.getvalue()


def test_refusals(word):
    compound, good = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500), word.file(word.p("Fill the tank."))
    entity = '<!DOCTYPE a [<!ENTITY e SYSTEM "secret.txt">]><a>&e;</a>'
    for data, cause in [
        (compound + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
        (compound + "WordDocument".encode("utf-16-le"), "old .doc format"),
        (b"", "is empty"),
        (b"Fill the tank.", "no Word document"),
        (good[: len(good) // 2], "damaged"),
        (word.packed({"a.txt": "a"}), "a part is missing"),
        (word.packed(word.template | {"word/document.xml": "<a><b>"}), "XML is not valid"),
        (word.packed(word.template | {"word/document.xml": "<workbook/>"}), "no Word document"),
        (word.packed(word.template | {"word/document.xml": entity}), "document type"),
        (claiming(word, "word/a.xml", 60_000_000), "limit of 50 MB"),
        (claiming(word, "word/media/a.png", 600_000_000), "limit of 500 MB"),
    ]:
        with pytest.raises(ReadError, match=cause):
            decode(data, "word")
