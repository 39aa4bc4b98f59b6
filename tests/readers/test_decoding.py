import codecs

import pytest

from concordant.readers import ReadError, decode, dumps, format_for, loads, read
from concordant.readers.lines import Lines

TEXT = "The café’s pump – a “quiet” one – runs at 20 °C.\r\n"


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-32", "utf-16-le", "utf-16-be")),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.encode("cp1252"),
        TEXT.encode("mac-roman"),
    ],
)
def test_same_text_however_saved(data):
    decoded = decode(data)
    assert decoded.text == TEXT
    assert decoded.encode(decoded.text) == data


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("term,Japanese\nvalve,バルブ\npump,ポンプ\n", "cp932"),
        ("The label says バルブを開きます on the side.", "euc_jp"),
        ("Откройте клапан перед запуском насоса и дождитесь сигнала на панели.", "cp1251"),
        ("Don’t.", "cp1252"),
        ("Größe und Länge", "cp850"),
    ],
)
def test_code_pages(text, encoding):
    decoded = decode(text.encode(encoding))
    assert (decoded.text, decoded.guessed) == (text, True)


def test_declared_charset():
    page = '<meta charset="iso-8859-2"><p>Made in Łódź.'
    assert decode(page.encode("iso-8859-2"), "html").text == page
    assert decode(page.encode(), "html").text == page
    assert decode(b'<meta charset="rot13">caf\xe9', "html").text.endswith("café")


def test_stray_byte_in_utf8_is_kept():
    data = "The café’s pump ".encode() + b"\x96 it runs."
    decoded = decode(data)
    assert decoded.encode(decoded.text) == data
    assert read(decoded.text, "text").sentences[0].prose.text == "The café's pump – it runs."


def test_refusals_name_the_cause():
    with pytest.raises(ReadError, match="not text"):
        decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0\0")
    with pytest.raises(ReadError, match='cp1252, has no "→"'):
        decode("café".encode("cp1252")).encode("a → b")


def test_format_by_extension():
    names = ("a.MD", "a.b.Htm", "a.mdx", "a.png", "md")
    assert [format_for(name) for name in names] == ["markdown", "html", "mdx", None, None]


def test_lines():
    lines = Lines("a\r\nbc\rd\n")
    assert [lines.position(offset) for offset in (0, 4, 6, 8)] == [(0, 0), (1, 1), (2, 0), (3, 0)]
    assert [lines.offset(*position) for position in ((0, 9), (1, 1), (9, 0))] == [1, 4, 8]


def test_stored_document():
    document = read("<!-- concordant off inconsistent-term x -->\n# Use `a` &amp; b\n", "markdown")
    assert loads(dumps(document)) == document
    with pytest.raises(ValueError, match="damaged"):
        loads(dumps(document)[:-3])


@pytest.mark.parametrize("start", [b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n", b"%PDF-1.4\n", b"PK\3\4", b"\xff\xd8\xff\xe0"])
def test_a_binary_format_is_not_text_though_it_starts_like_text(start):
    with pytest.raises(ReadError, match="not text"):
        decode(start + b"1 0 obj << /Title (Open the valve.) >> endobj\n" * 200, "markdown")
