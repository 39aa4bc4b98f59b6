"""What a translator wrote comes back as it was written, and no draft is worse than its entry in silence."""

import json
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from concordant.analysis.translation.drafting.patterns import patterns_of
from concordant.analysis.translation.terms.collecting import collect
from concordant.manual.runtime.cache import Cache
from concordant.manual.runtime.parsing import CachingParser
from concordant.manual.translation.aligning import align_memory
from concordant.manual.translation.drafting import Drafting
from concordant.manual.translation.markup import as_written, in_page
from concordant.manual.translation.originals import Originals, whole
from concordant.readers import format_for, read
from concordant.readers.memory.passage import read_passage
from concordant.readers.memory.reader import read_memory, read_originals

VALVE = {"Close the [drain valve](a.md) slowly.": "Schließen Sie *langsam* das [Ablassventil](a.md)."}
FRENCH = {
    "Do not open the rear door: wait 5 s.": "N’ouvrez pas la porte «\u00a0arrière\u00a0»\u202f: attendez 5\u00a0s.",
    "Set `a` to “on”.": "Réglez `a` sur «\u00a0on\u00a0».",
}
HEBREW = {"Run `make` on port 80.": "\u200fהריצו את \u2066`make`\u2069 בפורט 80\u200f.\u200f"}
MENUS = {
    "Choose :menuselection:`File --> Save` to keep it.": "残すには\\ :menuselection:`ファイル --> 保存`\\ を選択。",
    "Open **Options > Sound > Output** in the menu.": "メニューで [オプション] > [サウンド] > [出力] を開きます。",
    "Delete the file.": "ファイルを削除します。",
}


def draft(memory, text, language="de", name="a.md", format=None):
    rows = {"": f"Language: {language}\n", **memory}.items()
    quoted = [[json.dumps(side, ensure_ascii=False) for side in row] for row in rows]
    data = "".join(f"#: {name}:1\nmsgid {source}\nmsgstr {target}\n\n" for source, target in quoted).encode()
    path, format = Path("memory.po"), format or format_for(name)
    originals = Originals([(path, each) for each in read_originals(data, path, None, language)])
    [sentence] = read(text, format, any_language=True).sentences
    with closing(Cache()) as cache:
        pairs = align_memory(read_memory(data, path).entries, cache)[language]
        parse = CachingParser(cache).parse(sentence.prose)
    drafting = Drafting(patterns_of(pairs), collect(pairs), (), originals)
    return drafting.draft(in_page([sentence], text, format), [(0, parse)])


@pytest.mark.parametrize(("language", "memory"), [("de", VALVE), ("fr", FRENCH), ("he", HEBREW)])
def test_exact_match_is_the_entry_and_so_is_a_sentence_of_one(language, memory):
    longer = {f"{source} Stop 1234.": f"{target} Stopp 1234." for source, target in memory.items()}
    for source, target in memory.items():
        assert draft(memory, source, language).text == draft(longer, source, language).text == target


@pytest.mark.parametrize(
    ("language", "memory", "old", "new"),
    [
        ("de", VALVE, "a.md", "b.md"),
        ("de", {"See the [guide](en/a.md) for 5 steps.": "5 Schritte stehen in der „[Hilfe](de/a.md)“."}, "5", "7"),
        ("fr", FRENCH, "5", "9"),
        ("fr", FRENCH, "`a`", "`b`"),
        ("he", HEBREW, "make", "ninja"),
        ("he", HEBREW, "80", "81"),
    ],
)
def test_only_what_the_english_changed_changes(language, memory, old, new):
    source, target = next(pair for pair in memory.items() if old in pair[0])
    found = draft(memory, source.replace(old, new), language)
    assert (found.text, found.gaps) == (target.replace(old, new), ())


def test_markup_that_the_english_dropped_goes():
    assert draft(VALVE, "Close the drain valve slowly.").text == "Schließen Sie *langsam* das Ablassventil."


def test_guessed_markup_is_told():
    found = draft(MENUS, "Delete the *file*.", "ja", "a.rst")
    assert (found.text, [gap.trouble for gap in found.gaps]) == ("*ファイル*\\ を削除します。", ["markup"])


def test_memory_in_another_markup_takes_the_pages():
    memory = {"Open the `guide <a.html>`_ for 5 min.": "Öffnen Sie *kurz* die `Hilfe <a.html>`_ für 5 Min & mehr."}
    found = draft(memory, '<p>Open the <a href="b.html">guide</a> for 6 min.</p>', name="a.rst", format="html")
    assert found.text == 'Öffnen Sie kurz die <a href="b.html">Hilfe</a> für 6 Min &amp; mehr.'


def test_label_takes_the_place_of_the_one_in_the_same_markup():
    found = draft({"Click **Save** now.": "Klicken Sie jetzt auf „**Speichern**“."}, "Click **Export** now.")
    assert (found.text, [gap.trouble for gap in found.gaps]) == ("Klicken Sie jetzt auf „**Export**“.", ["name"])


def test_item_of_a_menu_path_is_replaced_where_it_stands():
    found = draft(MENUS, "Choose :menuselection:`File --> Export` to keep it.", "ja", "a.rst")
    assert found.text == "残すには\\ :menuselection:`ファイル --> Export`\\ を選択。"


@pytest.mark.parametrize(
    ("language", "memory", "text"),
    [
        ("ja", MENUS, "Open **Options > Sound** in the menu."),
        ("ja", MENUS, "Choose :menuselection:`File --> Export --> PDF` to keep it."),
        ("de", {"Turn the wheel to the left.": "Das Rad nach links drehen."}, "Turn the wheel to the right."),
    ],
)
def test_change_that_would_cost_other_words_is_left_and_told(language, memory, text):
    found = draft(memory, text, language, "a.rst")
    assert found.text in memory.values() and [gap.trouble for gap in found.gaps] == ["unchanged"]


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("Move the fader from left to right.", "Den Fader von links nach rechts schieben."),
        ("Turn it left to lower and right to raise.", "Zum Senken nach links und zum Heben nach rechts drehen."),
    ],
)
def test_swap_is_made_whole_or_not_at_all(source, target):
    def swapped(text, one, other):
        return text.replace(one, "\0").replace(other, one).replace("\0", other)

    found = draft({source: target}, swapped(source, "left", "right"))
    assert found.text == swapped(target, "links", "rechts") or (found.text == target and found.gaps)


PIECES = (
    *("word ", "Two words. ", "„", "’", "\u00a0", "\u200f", "\u00ad", "e\u0301", "  ", "\n", "\\*", "&amp;", "日本。"),
    *("*", "**", "_", "`", "``", "[", "](a.md)", "[^1]", ":ref:`", " <a>`", "<b>", "</b>", "<br>"),
    *("<!-- c -->", "<a id='x'></a>"),
)  # fmt: skip


@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.lists(st.sampled_from(PIECES), max_size=12), st.sampled_from(["markdown", "rst", "asciidoc", "html", "text"]))
def test_no_character_of_a_passage_is_lost(pieces, format):
    text = "".join(pieces).strip()
    passage = read_passage(text, format)
    for sentence in passage.sentences:
        own = as_written([sentence], passage.source)
        assert own.marked.text == passage.source[slice(*own.extent)]
    assert not passage.sentences or whole(passage).marked.text == text
