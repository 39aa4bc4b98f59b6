"""Drafts from small memories, through the real parsers."""

import json
import random
import re
from contextlib import closing
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import pytest

from concordant.analysis.translation.drafting.drafter import Drafter
from concordant.analysis.translation.drafting.marking import Markup
from concordant.analysis.translation.drafting.patterns import patterns_of
from concordant.analysis.translation.languages.english import english_tree
from concordant.analysis.translation.terms.collecting import collect
from concordant.manual.runtime.cache import Cache
from concordant.manual.runtime.parsing import CachingParser
from concordant.manual.translation.aligning import align_memory
from concordant.manual.translation.drafting import Drafting
from concordant.manual.translation.markup import in_page
from concordant.manual.translation.originals import Originals
from concordant.readers import read
from concordant.readers.memory.reader import read_memory, read_originals

MEMORIES = {
    "de": {
        "Close the rear door.": "Schließen Sie die hintere Tür.",
        "Open the rear door.": "Öffnen Sie die hintere Tür.",
        "Clean the left door carefully.": "Reinigen Sie die linke Tür vorsichtig.",
        "Open the tray.": "Öffnen Sie das Fach.",
        "Clean the tray.": "Reinigen Sie das Fach.",
        "Remove the cover.": "Entfernen Sie den Deckel.",
        "The cover is hot.": "Der Deckel ist heiß.",
        "Open the rear cover slowly.": "Öffnen Sie den hinteren Deckel langsam.",
        "Wait 5 seconds before you restart the printer.": "Warten Sie 5 Sekunden, bevor Sie den Drucker neu starten.",
        "Run `make all` to build the program.": "Führen Sie `make all` aus, um das Programm zu erstellen.",
        "Click **Save**.": "Klicken Sie auf **Save**.",
        "Check the printer.": "Prüfen Sie den Drucker.",
        "Check the cable.": "Prüfen Sie das Kabel.",
        "Replace the toner when the light blinks.": "Ersetzen Sie den Toner, wenn die Lampe blinkt.",
        "Copy `a.txt` to `b.txt` first.": "Kopieren Sie zuerst `a.txt` nach `b.txt`.",
    },
    "ja": {
        "Delete the file.": "ファイルを削除します。",
        "Open the folder.": "フォルダを開きます。",
        "Select the server.": "サーバーを選択します。",
        "Save the image in a new folder.": "画像を新しいフォルダに保存します。",
        "Print the report on the server.": "サーバーでレポートを印刷します。",
        "Check the log on the server.": "サーバーのログを確認します。",
        "Wait 5 seconds.": "5 秒待ちます。",
        "Delete the old log file now.": "古いログファイルを今すぐ削除します。",
    },
    "zh": {
        "Delete the old file.": "删除旧文件。",
        "Restart the printer.": "重启打印机。",
        "Select the server.": "选择服务器。",
    },
    "fr": {
        "Open the door.": "Ouvrez la porte.",
        "Close the door.": "Fermez la porte.",
        "Open the drawer slowly.": "Ouvrez le tiroir lentement.",
        "Clean the drawer.": "Nettoyez le tiroir.",
    },
}


def sentences(text, format="markdown"):
    return read(text, format, any_language=True).sentences


def parse(prose):
    with closing(Cache()) as store:
        return CachingParser(store).parse(prose)


@cache
def memory(language):
    """Each entry as the reader gives it, and as it is written."""
    rows = [("", f"Language: {language}\n"), *MEMORIES[language].items()]
    quote = partial(json.dumps, ensure_ascii=False)
    data = "".join(f"#: a.md:1\nmsgid {quote(source)}\nmsgstr {quote(target)}\n\n" for source, target in rows).encode()
    path = Path("memory.po")
    return read_memory(data, path).entries, [(path, each) for each in read_originals(data, path, None, language)]


@cache
def aligned_pairs(language):
    with closing(Cache()) as store:
        return align_memory(memory(language)[0], store)[language]


@cache
def drafting(language, glossary=()):
    pairs = aligned_pairs(language)
    return Drafting(patterns_of(pairs), collect(pairs), glossary, Originals(memory(language)[1]))


def draft(text, language="de", format="markdown", glossary=()):
    [sentence] = sentences(text, format)
    return drafting(language, glossary).draft(in_page([sentence], text, format), [(0, parse(sentence.prose))])


@pytest.mark.parametrize(
    ("language", "source", "expected"),
    [
        ("de", "Close the left door.", "Schließen Sie die linke Tür."),
        ("de", "Close the door.", "Schließen Sie die Tür."),
        ("de", "Remove the tray.", "Entfernen Sie das Fach."),
        ("de", "Clean the cover.", "Reinigen Sie den Deckel."),  # The object's article, and not the subject's.
        ("de", "Close the rear cover.", "Schließen Sie den hinteren Deckel."),
        ("de", "Click **Export**.", "Klicken Sie auf **Export**."),
        ("de", "Copy `b.txt` to `a.txt` first.", "Kopieren Sie zuerst `b.txt` nach `a.txt`."),
        (
            "de",
            "Wait 30 seconds before you restart the printer.",
            "Warten Sie 30 Sekunden, bevor Sie den Drucker neu starten.",
        ),
        ("ja", "Delete the image.", "画像を削除します。"),
        ("ja", "Open the file.", "ファイルを開きます。"),
        ("ja", "Open the server.", "サーバーを開きます。"),
        ("ja", "Open the old log file now.", "古いログファイルを今すぐ開きます。"),  # The ending goes with the verb.
        ("ja", "Save the image in an old folder.", "画像を古いフォルダに保存します。"),
        ("ja", "Wait 10 seconds.", "10 秒待ちます。"),
        ("zh", "Restart the server.", "重启服务器。"),
        ("fr", "Close the drawer.", "Fermez le tiroir."),
    ],
)
def test_difference_is_carried_over(language, source, expected):
    found = draft(source, language)
    assert (found.text, found.gaps) == (expected, ())


def test_draft_names_its_entries_and_marks_what_differs():
    found = draft("Close the left door.")
    assert (found.match, found.entry.source) == (75, "Close the rear door.")
    assert [other.source for other in found.others] == ["Clean the left door carefully."]
    sides = ("Close the left door.", *found.entry, found.text)
    spans = (found.in_sentence, found.in_source, found.in_target, found.in_draft)
    assert [side[slice(*span)] for side, [span] in zip(sides, spans, strict=True)] == [
        "left",
        "rear",
        "hintere",
        "linke",
    ]


def test_unknown_word_stays_in_english_and_is_marked():
    found = draft("Close the front door.")
    [gap] = found.gaps
    assert found.text == "Schließen Sie die ⟦front⟧ Tür."
    assert (gap.trouble, gap.new, found.text[slice(*gap.span)]) == ("unknown", "front", "⟦front⟧")


@pytest.mark.parametrize(
    ("source", "trouble"),
    [
        ("Do not close the rear door.", "negation"),
        ("Close the rear tray.", "form"),
        ("Close the rear door gently.", "unchanged"),
        ("Replace the toner until the light blinks.", "unchanged"),
    ],
)
def test_what_is_left_to_do_is_told(source, trouble):
    assert trouble in [gap.trouble for gap in draft(source).gaps]


def test_unknown_word_that_would_need_an_ending_leaves_the_entry_as_it_is():
    found = draft("Save the image in a hidden folder.", "ja")
    [gap] = found.gaps
    assert found.text == found.entry.target
    assert (gap.trouble, gap.old, gap.new, found.text[slice(*gap.span)]) == ("unchanged", "new", "hidden", "新しい")
    assert draft("Select the scanner.", "ja").text == "⟦scanner⟧を選択します。"


def test_glossary_supplies_a_word_and_outranks_the_memory():
    glossary = (("drum", "Trommel"), ("cable", "Leitung"))
    assert "Trommel, wenn" in draft("Replace the drum when the light blinks.", glossary=glossary).text
    assert "Leitung, wenn" in draft("Replace the cable when the light blinks.", glossary=glossary).text


def test_nothing_near_gives_only_the_terms():
    found = draft("No server ever needs a folder of that size.", "ja", glossary=(("size", "サイズ"),))
    assert (found.match, found.entry, found.text) == (0, None, None)
    assert dict(found.terms) == {"server": ("サーバー",), "folder": ("フォルダ",), "size": ("サイズ",)}


def test_half_a_match_is_a_draft_only_if_it_is_whole():
    assert draft("Click **Export**.").match == 50
    assert draft("Click twice.").text is None


def test_readings_lead_to_different_drafts():
    text = "Delete the old log file on the server now."
    sentence = in_page(sentences(text), text)
    found = parse(sentence.prose)
    words = [token.text for token in found.tokens]

    def attached(head):
        tokens = [
            token._replace(modifiee=words.index(head)) if token.text == "server" else token for token in found.tokens
        ]
        return drafting("ja").draft(sentence, [(0, replace(found, tokens=tuple(tokens)))]).text

    assert attached("file") == "サーバーの古いログファイルを今すぐ削除します。"
    assert attached("Delete") == "古いログファイルを今すぐサーバーで削除します。"


@pytest.mark.parametrize(
    ("format", "source", "expected"),
    [
        ("markdown", "Close the *left* [door](a_(b).md).", "Schließen Sie die *linke* [Tür](a_(b).md)."),
        ("markdown", "[Close](a.md) the left\ndoor.", "[Schließen](a.md) Sie die linke Tür."),
        ("markdown", "Run `a && b` to build the program.", "Führen Sie `a && b` aus, um das Programm zu erstellen."),
        ("rst", "Run ``ninja`` to build the *program*.", "Führen Sie ``ninja`` aus, um das *Programm* zu erstellen."),
        ("rst", "Close the `left door <https://a.invalid>`_.", "Schließen Sie die `linke Tür <https://a.invalid>`_."),
        ("asciidoc", "Close the _left_ xref:a.adoc[door].", "Schließen Sie die _linke_ xref:a.adoc[Tür]."),
        (
            "html",
            '<p>Close the <a href="a.html"><em>left</em> door</a>.</p>',
            'Schließen Sie die <a href="a.html"><em>linke</em> Tür</a>.',
        ),
        ("markdown", "Close the left door[^1].[^a]", "Schließen Sie die linke Tür[^1].[^a]"),
        ("docbook", "<para>Check the &product;.</para>", "Prüfen Sie den &product;."),
        ("docbook", "<para>Close the <quote>left</quote> door.</para>", "Schließen Sie die <quote>left</quote> Tür."),
        ("html", "<p>Click <b>Cut &amp; Paste</b>.</p>", None),
    ],
)
def test_markup_carries_over(format, source, expected):
    [sentence] = sentences(source, format)
    as_written = re.sub("</?(?:p|para)>", "", source).replace("\n", " ")
    assert in_page([sentence], source).marked.text == as_written
    assert draft(source, format=format).text == expected


@pytest.mark.parametrize("language", MEMORIES)
def test_translated_sentence_gets_its_translation(language):
    for source, target in MEMORIES[language].items():
        found = draft(source, language)
        assert (found.match, found.text, found.gaps) == (100, target, ())


def test_order_of_the_memory_decides_nothing():
    pairs = aligned_pairs("de")
    assert patterns_of(pairs[::-1]) == patterns_of(pairs)


def test_empty_memory_gives_no_draft():
    assert Drafter(patterns_of([]), collect([])).draft(english_tree("Close it.", []), Markup()).text is None


@pytest.mark.parametrize("language", ["de", "ja"])
def test_no_word_is_invented_and_no_number_is_lost(language):
    chance = random.Random(2)
    memory = MEMORIES[language]
    words = [word.strip(".").lower() for source in memory for word in source.split() if word[0].isalpha()]
    known = " ".join(memory.values()).casefold()
    for _ in range(60):
        own = chance.choice([source for source in memory if "`" not in source]).rstrip(".").split()
        at = chance.randrange(len(own) + 1)
        own[at : at + chance.randint(0, 2)] = chance.choices([*words, "77", "zork", "(", ","], k=chance.randint(0, 2))
        text = " ".join(own) + "."
        if len(sentences(text)) != 1 or (found := draft(text, language)).text is None:
            continue
        for start, end in found.in_draft:
            piece = found.text[start:end].strip("⟦⟧*").casefold()
            assert piece in known or piece in text.casefold(), (text, found.text)
        if "77" in text:
            assert "77" in found.text or any("77" in gap.new for gap in found.gaps), (text, found.text)
