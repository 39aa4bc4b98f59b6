"""A project's own PO and XLIFF files get their drafts, and lose nothing."""

import json

import pytest
from lxml import etree
from translate.storage import pypo

from concordant.readers import ReadError
from concordant.readers.memory.catalogue import Filling
from concordant.readers.memory.po_catalogue import PoCatalogue
from concordant.readers.memory.xliff_catalogue import XliffCatalogue

HEADER = """\
# A title.
msgid ""
msgstr ""
"Project-Id-Version: doors\\n"
"PO-Revision-Date: 2020-01-01 10:00+0000\\n"
"Last-Translator: A\\n"
"Language-Team: B\\n"
"Language: de_DE\\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=UTF-8\\n"
"Content-Transfer-Encoding: 8bit\\n"
"Plural-Forms: nplurals=2; plural=n != 1;\\n"
"""
LEFT_ALONE = """
# The translator's remark.
msgctxt "verb"
msgid "Empty"
msgstr ""
"Lee"
"ren"

msgctxt "state"
msgid "Empty"
msgstr "Leer"

#, fuzzy
#| msgid "Open a tray."
msgid "Open the tray."
msgstr "Mein Entwurf."

msgid "Nothing resembles these words."
msgstr ""

msgid "Delete %d file."
msgid_plural "Delete %d files."
msgstr[0] "%d Datei löschen."
msgstr[1] "%d Dateien löschen."

#~ msgid "Lock the toolbar."
#~ msgstr ""
"""
UNTRANSLATED = """
#. The writer's remark.
#: a.md:3
#, no-wrap
msgid ""
"Clean the tray. Nothing resembles these words. "
"Close all toolbars.\\n"
msgstr ""

#: b.md:1
#, c-format
msgctxt "menu"
msgid "Delete %d file."
msgid_plural "Delete %d files."
msgstr[0] ""
msgstr[1] ""
"""
XLIFF1 = """<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file original="a" source-language="en" datatype="html"><body>{}</body></file></xliff>"""
XLIFF2 = """<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="de">
<file id="f">{}</file></xliff>"""


def inner(element):
    text = etree.tostring(element, encoding="unicode", with_tail=False)
    return text[text.index(">") + 1 : text.rindex("<")]


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_only_untranslated_messages_change(root, run, newline):
    path, kept = root / "own.po", (HEADER + LEFT_ALONE).replace("\n", newline).encode()
    path.write_bytes(kept + UNTRANSLATED.replace("\n", newline).encode())
    result = run("draft", "own.po", "--language", "de", "-o", "own.po")
    assert (result.returncode, result.stderr) == (0, "Drafted 2 of 3 messages, 1 with something to check.\n")
    filled = path.read_bytes()
    assert filled.startswith(kept) and filled.count(b"\n") == filled.count(newline.encode())
    paragraph, plural = pypo.pofile.parsestring(filled).units[-2:]
    assert paragraph.target == (
        "Reinigen Sie das Fach. ⟦Nothing resembles these words.⟧ Schließen Sie alle Werkzeugleisten.\n"
    )
    assert paragraph.getnotes().startswith("The writer's remark.") and "Still to translate" in paragraph.getnotes()
    assert (paragraph.isfuzzy(), paragraph.hastypecomment("no-wrap"), paragraph.getlocations()) == (1, 1, ["a.md:3"])
    assert (plural.getcontext(), plural.target.strings) == ("menu", ["%d Datei löschen.", "%d Dateien löschen."])

    assert run("draft", "own.po", "--language", "de", "--in-place").returncode == 0
    assert path.read_bytes() == filled


def test_template_takes_the_translation_that_was_made_for_its_place(root, run):
    more = '\n#: a.md:1\nmsgid "Top"\nmsgstr "Oben"\n\n#: b.md:1\nmsgctxt "x"\nmsgid "Top"\nmsgstr " Oberseite\u200e"\n'
    (root / "po" / "de.po").write_text(HEADER + LEFT_ALONE + more, "utf-8")
    asked = [("state", "Empty"), ("verb", "Empty"), ("x", "Top")]
    (root / "a.pot").write_text("".join(f'msgctxt "{each}"\nmsgid "{text}"\nmsgstr ""\n' for each, text in asked))
    store = pypo.pofile.parsestring(run("draft", "a.pot", "--language", "de").stdout.encode())
    assert [unit.target for unit in store.units[1:]] == ["Leer", "Leeren", " Oberseite\u200e"]
    assert store.parseheader()["Language"] == "de_DE"
    found = json.loads(run("draft", "a.pot", "--language", "de", "--format", "json").stdout)["sentences"]
    assert [(each["start"]["line"], each["draft"]) for each in found[:2]] == [(2, "Leer"), (5, "Leeren")]


def test_xliff_keeps_its_elements_and_its_translated_segments(root, run):
    units = """
<trans-unit id="a"><source>Lock the <g id="7" ctype="italic">tray</g>.<x id="8" ctype="lb"/></source>
<note>Mind it.</note></trans-unit>
<trans-unit id="b"><source>Open the tray. Clean the tray.</source>
<seg-source><mrk mtype="seg" mid="1">Open the tray.</mrk> <mrk mtype="seg" mid="2">Clean the tray.</mrk></seg-source>
<target><mrk mtype="seg" mid="1">Fach auf!</mrk> <mrk mtype="seg" mid="2"/></target></trans-unit>
<trans-unit id="c"><source>Open the tray.</source><target state="needs-l10n">Mein Entwurf.</target></trans-unit>
<trans-unit id="d" translate="no"><source>Open the tray.</source></trans-unit>"""
    (root / "a.xlf").write_text(XLIFF1.format(units), "utf-8")
    filled = etree.fromstring(run("draft", "a.xlf", "--language", "de").stdout.encode())
    assert [*map(inner, filled.iter("{*}target"))] == [
        'Sperren Sie das <g id="7" ctype="italic">Fach</g>.<x id="8" ctype="lb"/>',
        '<mrk mtype="seg" mid="1">Fach auf!</mrk> <mrk mtype="seg" mid="2">Reinigen Sie das Fach.</mrk>',
        "Mein Entwurf.",
    ]
    assert {target.get("state") for target in filled.iter("{*}target")} == {"needs-l10n"}
    theirs, ours, _ = filled.iter("{*}note")
    assert (theirs.text, ours.text.splitlines()[0], filled[0].get("target-language")) == ("Mind it.", "Mind it.", "de")


@pytest.mark.parametrize(
    ("document", "source"),
    [
        (XLIFF1, 'Type <bpt id="1">&lt;b></bpt>a &lt; b<ept id="1">&lt;/b></ept> in <ph id="2">{0}</ph>.'),
        (XLIFF1, '<bx id="1" rid="r"/>Type<ex id="2" rid="r"/> <x id="3"/> and <it id="4" pos="open">&lt;i></it>go.'),
        (XLIFF1, 'Type <g id="1"><g id="2" ctype="x-code">a</g> <mrk mtype="term">b</mrk></g> <bx id="3"/>here.'),
        (XLIFF2, 'Type <pc id="1">a</pc>, <sc id="2"/>b<ec startRef="2"/> and <ph id="3"/>.'),
    ],
)
def test_inline_elements_come_back_as_they_were(document, source):
    unit = '<trans-unit id="1">{}</trans-unit>' if document is XLIFF1 else '<unit id="1"><segment>{}</segment></unit>'
    catalogue = XliffCatalogue(document.format(unit.format(f"<source>{source}</source>")).encode())
    [message] = catalogue.messages
    filled = etree.fromstring(catalogue.filled([Filling((message.source.text,), ["A note."])], "de"))
    assert inner(filled.find(".//{*}target")) == inner(filled.find(".//{*}source"))
    assert filled.findtext(".//{*}note") == "A note."


def test_catalogue_in_a_code_page_becomes_one_that_holds_any_draft():
    data = (HEADER.replace("UTF-8", "ISO-8859-1") + LEFT_ALONE).encode("latin-1")
    filled = PoCatalogue(data, 0).filled([Filling(("⟦x⟧",), [])], "de").decode()
    assert all(part in filled for part in ("charset=UTF-8", "Datei löschen", 'msgstr "⟦x⟧"'))


def test_broken_entry_is_told_and_kept_and_the_others_are_filled():
    broken = HEADER + '\nmsgid ""\nNo quotes.\nmsgstr ""\n'
    catalogue = PoCatalogue(f'{broken}\nmsgid "a"\nmsgstr ""\n'.encode(), 0)
    assert catalogue.problems == [(15, "cannot make out 'No quotes.'")]
    assert catalogue.filled([Filling(("b",), [])], "de").decode() == f'{broken}\n#, fuzzy\nmsgid "a"\nmsgstr "b"\n'


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('msgid "a"\nmsgstr "b\n', "line 2: cannot make out"),
        ('msgid "a"\n\nmsgid "b"\nmsgstr ""\n', "line 1: the entry is incomplete"),
        ("", "it has no message"),
    ],
)
def test_broken_catalogue_is_refused(text, cause):
    with pytest.raises(ReadError, match=cause):
        PoCatalogue(text.encode(), 0)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["own.po", "--language", "fr"], 'own.po: it is a catalogue for "de_DE", not for "fr"'),
        (["own.po", "a.md", "--language", "de"], "either pages or catalogues"),
        (["own.po", "a.pot", "--language", "de"], "add --in-place"),
        (["a.pot", "--language", "de", "--in-place"], "a.pot: is a template"),
        (["a.pot", "--language", "de", "-o", "own.po"], "add --force"),
        (["own.po", "--language", "de", "-o", "own.xlf"], "in its own format"),
        (["gone.po", "--language", "de"], "gone.po: "),
    ],
)
def test_refusal_names_the_cause_and_changes_nothing(root, run, arguments, cause):
    for name in ("own.po", "a.pot"):
        (root / name).write_text(HEADER + LEFT_ALONE + UNTRANSLATED, "utf-8")
    result = run("draft", *arguments)
    assert (result.returncode, result.stdout, cause in result.stderr) == (2, "", True), result.stderr
    assert (root / "own.po").read_text("utf-8") == HEADER + LEFT_ALONE + UNTRANSLATED
