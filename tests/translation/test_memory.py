from pathlib import PurePath

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from concordant.analysis.text import Prose
from concordant.analysis.translation.aligning.pairs import Passages, joined, split
from concordant.readers import ReadError
from concordant.readers.memory.language import normal_code
from concordant.readers.memory.reader import read_memory

DOOR = [("de", "Open the door.", "Öffnen Sie die Tür.")]
XLIFF1 = """<?xml version="1.0" encoding="UTF-8"?>
<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file original="a" source-language="en-US" target-language="de-DE"><body>{}</body></file></xliff>"""
XLIFF2 = """<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="de">
<file id="f">{}</file></xliff>"""
TMX = '<?xml version="1.0"?><!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx version="1.4"><header/><body>{}</body></tmx>'
SIDES = "<source>Open the door.</source><target>Öffnen Sie die Tür.</target>"


def tu(**texts):
    return "<tu>" + "".join(f'<tuv xml:lang="{code}"><seg>{text}</seg></tuv>' for code, text in texts.items()) + "</tu>"


def entries(data, name="memory.po", language=None):
    return read_memory(data.encode() if isinstance(data, str) else data, PurePath(name), language).entries


def texts(*arguments):
    return [(each.language, joined(each.source)[0].text, joined(each.target)[0].text) for each in entries(*arguments)]


def names(prose):
    return [prose.at(name) for name in prose.names]


def test_po_skips_what_is_not_a_finished_translation(po):
    others = """
#, fuzzy
msgid "Close the lid."
msgstr "Deckel zu."

msgid "Wait a moment."
msgstr ""

msgid "Left in English."
msgstr "Left in English."

#. type: delimited block -
msgid "echo hello"
msgstr "echo hallo"

#~ msgid "An old sentence."
#~ msgstr "Ein alter Satz."
"""
    assert texts(po({"Open the door.": "Öffnen Sie die Tür."}) + others) == DOOR


@pytest.mark.parametrize(
    ("place", "source", "target"),
    [
        ("a.md:1", "Run `make` on [the host](h.md).", "Starten Sie `make` auf [dem Host](h.md)."),
        ("../a.rst:1", "Run ``make`` on `the host <h>`_.", "Starten Sie ``make`` auf `dem Host <h>`_."),
        ("\u2068a b.adoc\u2069:1", "Run `make` on #the host#.", "Starten Sie `make` auf #dem Host#."),
        ("a.adoc:1", "Run `make` on _the host_.", "Starten Sie `make` auf _dem Host_."),
        (
            "a.xml:1(para)",
            "Run <command>make</command> on the host.",
            "Starten Sie <command>make</command> auf dem Host.",
        ),
        ("a.c:1", "Run <code>make</code> on the host.", "Starten Sie <code>make</code> auf dem Host."),
    ],
)
def test_po_markup_is_that_of_the_document(po, place, source, target):
    [entry] = entries(po({}) + f'\n#: {place}\nmsgid "{source}"\nmsgstr "{target}"\n')
    assert (entry.source[0].text, entry.target[0].text) == ("Run make on the host.", "Starten Sie make auf dem Host.")
    assert names(entry.source[0]) == names(entry.target[0]) == ["make"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_saved_another_way_with_the_declaration_unchanged(po, encoding, line_end):
    for text, name in (
        (po({"Open the door.": "Öffnen Sie die Tür."}), "a.po"),
        (XLIFF1.format(f"<trans-unit id='1'>{SIDES}</trans-unit>"), "a.xlf"),
    ):
        assert texts(text.replace("\n", line_end).encode(encoding), name) == DOOR


def test_po_in_the_code_page_that_it_declares(po):
    data = po({"Open it.": "開きます。"}, "ja").replace("UTF-8", "EUC-JP").encode("euc_jp")
    assert texts(data) == [("ja", "Open it.", "開きます。")]


def test_one_broken_entry_costs_only_itself(po):
    text = po({"Open the door.": "Öffnen Sie die Tür."}) + '\nmsgid ""\nClose the lid.\nmsgstr "Deckel zu."\n'
    read = read_memory(text.encode(), PurePath("a.po"))
    assert len(read.entries) == 1
    assert read.problems == [(10, "cannot make out 'Close the lid.'")]


def test_xliff_1_states():
    other = '<trans-unit id="2" {}><source>Close it.</source><target {}>Zu.</target></trans-unit>'
    body = f'<group><trans-unit id="1">{SIDES}<alt-trans><target>Auf.</target></alt-trans></trans-unit></group>'
    body += other.format("", 'state="needs-review-translation"') + other.format('approved="no"', "")
    body += other.format('translate="no"', "") + '<trans-unit id="3"><source>Wait.</source></trans-unit>'
    assert texts(XLIFF1.format(body), "a.xlf") == DOOR


@pytest.mark.parametrize(
    ("unit", "target", "counts"),
    [
        ("", 'state="translated" state-qualifier="rejected-grammar"', False),
        ('approved="yes"', 'state-qualifier="rejected-inaccurate"', False),
        ("", 'state-qualifier="mt-suggestion"', False),
        ("", 'state="translated" state-qualifier="fuzzy-match"', True),
        ("", 'state-qualifier="exact-match"', True),
    ],
)
def test_xliff_1_qualifiers(unit, target, counts):
    body = f'<trans-unit id="1" {unit}>{SIDES.replace("<target", f"<target {target}")}</trans-unit>'
    assert texts(XLIFF1.format(body), "a.xlf") == (DOOR if counts else [])


@pytest.mark.parametrize(("name", "language"), [("a.tmx", None), ("de.tmx", None), ("a.tmx", "de")])
def test_tmx_source_is_its_srclang_and_another_english_is_no_translation(name, language):
    unit = tu(**{"en-GB": "Open the hatch.", "de": "Öffnen Sie die Tür.", "EN-US": "Open the door."})
    memory = TMX.format(unit)
    assert texts(memory.replace("<header", '<header srclang="en-US"'), name, language) == DOOR
    overruled = memory.replace("<header", '<header srclang="en-GB"').replace("<tu>", '<tu srclang="en-us">')
    assert texts(overruled, name, language) == DOOR
    anything = memory.replace("<header", '<header srclang="*all*"')
    assert texts(anything, name, language) == [("de", "Open the hatch.", "Öffnen Sie die Tür.")]


def test_empty_segment_is_no_translation():
    segments = '<mrk mtype="seg" mid="1">{}</mrk> <mrk mtype="seg" mid="2">{}</mrk>'.format
    body = f"<source>Open the door. Wait.</source><seg-source>{segments('Open the door.', 'Wait.')}</seg-source>"
    body += f"<target>{segments('Öffnen Sie die Tür.', '')}</target>"
    assert texts(XLIFF1.format(f"<trans-unit>{body}</trans-unit>"), "a.xlf") == DOOR


@pytest.mark.parametrize(("language", "count", "expected"), [("de", 2, "AB"), ("ru", 3, "AC"), ("ar", 6, "BF")])
def test_plural_goes_with_its_form(po, language, count, expected):
    forms = "".join(f'msgstr[{number}] "Form {"ABCDEF"[number]}"\n' for number in range(count))
    found = texts(po({}, language) + f'\nmsgid "One file"\nmsgid_plural "Many files"\n{forms}')
    assert [each[1:] for each in found] == [("One file", f"Form {expected[0]}"), ("Many files", f"Form {expected[1]}")]


def test_xliff_2_states():
    body = f'<unit id="1"><segment state="final">{SIDES}</segment>'
    body += '<segment state="initial"><source>Close it.</source><target>Zu.</target></segment></unit>'
    assert texts(XLIFF2.format(body), "a.xliff") == DOOR


@pytest.mark.parametrize(
    ("document", "inline"),
    [
        (
            XLIFF1.format("<trans-unit><source>{0}</source><target>{1}</target></trans-unit>"),
            '<g ctype="x-code">a &lt; b</g>',
        ),
        (
            XLIFF1.format("<trans-unit><source>{0}</source><target>{1}</target></trans-unit>"),
            '<x equiv-text="a &lt; b"/>',
        ),
        (
            XLIFF2.format(
                '<unit><originalData><data id="d">&lt;code></data></originalData>'
                "<segment><source>{0}</source><target>{1}</target></segment></unit>"
            ),
            '<pc dataRefStart="d">a &lt; b</pc>',
        ),
        (TMX.format(tu(en="{0}", de="{1}")), "<bpt>&lt;codeph></bpt>a &lt; b<ept>&lt;/codeph></ept>"),
    ],
)
def test_inline_code_is_a_name(document, inline):
    [entry] = entries(document.format(f"Type {inline} here.", f"Geben Sie {inline} ein."), "a.xml")
    assert entry.source[0].text == "Type a < b here."
    assert names(entry.source[0]) == names(entry.target[0]) == ["a < b"]


def test_tmx_holds_many_languages_in_any_order():
    memory = TMX.format(tu(de="Öffnen Sie die Tür.", en="Open the door.", ja="ドアを開けます。"))
    assert texts(memory, "a.tmx") == [*DOOR, ("ja", "Open the door.", "ドアを開けます。")]
    assert texts(memory, "a.tmx", "de_DE") == DOOR
    with pytest.raises(ReadError, match='no translation into "fr", only into de, ja'):
        texts(memory, "a.tmx", "fr")


def test_memory_into_english_is_turned_round(po):
    assert texts(po({"ドアを開けます。": "Open the door."}, "en")) == [("ja", "Open the door.", "ドアを開けます。")]


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [("de.po", None, "de"), ("guide.fr.po", None, "fr"), ("pt_BR/LC_MESSAGES/x/a.po", None, "pt-BR")]
    + [("po/guide.po", None, "und"), ("po/guide.po", "nl", "nl")],
)
def test_language_of_a_file_that_names_none(po, name, given, expected):
    assert texts(po({"Open the door.": "Öffnen Sie die Tür."}, ""), name, given)[0][0] == expected


def test_codes_of_one_language_agree():
    assert [*map(normal_code, ["zh_CN", "ZH-hans", "ja-JP", "de_DE.UTF-8", "pt_br", "German", "?"])] == [
        *("zh", "zh", "ja", "de", "pt-BR", "de", "")
    ]
    assert [*map(normal_code, ["sr@latin", "sr_Latn", "sr-Cyrl", "de_DE@euro"])] == ["sr-Latn", "sr-Latn", "sr", "de"]


@pytest.mark.parametrize(
    ("data", "name", "cause"),
    [
        ("Dear reader,\n\nthis is a letter.", "a.po", "not a valid PO file: line 1"),
        (TMX.format(tu(en="Open.", de="Auf."))[:-9], "a.tmx", "not well-formed XML"),
        ("<html><p>Hello</p></html>", "a.xlf", "root element is <html>"),
        (TMX.format(tu(fr="Ouvrez.", de="Auf.")), "a.tmx", "one side has to be English"),
        (b"\xde\x12\x04\x95\0\0\0\0\1\0\0\0" * 9, "a.po", "not text"),
    ],
)
def test_refusal_names_the_cause(data, name, cause):
    with pytest.raises(ReadError, match=cause):
        entries(data, name)


def test_entity_does_not_read_a_file(tmp_path):
    (tmp_path / "other.txt").write_text("private")
    declared = f'<!DOCTYPE tmx [<!ENTITY e SYSTEM "{(tmp_path / "other.txt").as_uri()}">]>'
    memory = f"{declared}<tmx><body>{tu(en='Open &e; now.', de='Öffnen Sie &e; jetzt.')}</body></tmx>"
    assert texts(memory, "a.tmx") == [("de", "Open &e; now.", "Öffnen Sie &e; jetzt.")]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.data())
def test_damaged_file_is_read_or_refused(data):
    text = data.draw(
        st.sampled_from(
            [
                'msgid ""\nmsgstr "Language: de\\n"\n\n#: a.md:1\nmsgid "One"\nmsgid_plural "Two"\nmsgstr[0] "Eins"\n',
                XLIFF1.format(f"<trans-unit>{SIDES}</trans-unit>"),
                TMX.format(tu(en="A <ph>x</ph> b.", de="C <bpt>y</bpt> d.")),
            ]
        )
    )
    start = data.draw(st.integers(0, len(text)))
    text = (
        text[:start] + data.draw(st.text('"\\\n<>[]#,~ a', max_size=3)) + text[start + data.draw(st.integers(0, 9)) :]
    )
    try:
        assert all(entry.source and entry.target for entry in entries(text))
    except ReadError as error:
        assert str(error)


def sizes(source, target):
    entry = Passages("de", tuple(map(Prose, source)), tuple(map(Prose, target)))
    return [(len(pair.source), len(pair.target)) for pair in split(entry)]


def test_paragraph_is_split_only_where_that_is_safe():
    source = ["Open the door.", "Wait 5 minutes before you remove the old cartridge from the printer."]
    first, second = "Öffnen Sie die Tür.", "Warten Sie 5 Minuten, bevor Sie die alte Patrone aus dem Drucker nehmen."
    assert sizes(source, [first, second]) == [(1, 1), (1, 1)]
    assert sizes(source, ["Öffnen Sie z.", "B.", "die Tür.", second]) == [(1, 1), (1, 1)]
    assert sizes(source, [first + second]) == [(2, 1)]
    assert sizes(source, [second.replace("5", "fünf"), first]) == [(2, 2)]
    assert sizes(source, ["Warten Sie 5 Minuten.", second.replace("5 Minuten", "etwas")]) == [(2, 2)]
