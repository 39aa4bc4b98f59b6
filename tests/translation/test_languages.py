"""Whole memories through the real parsers, word splitters and dictionaries."""

import sys

import pytest

from concordant.analysis.glossary import Entry
from concordant.analysis.text import Prose, Span
from concordant.analysis.translation.languages.choosing import language_for
from concordant.analysis.translation.terms.collecting import collect


def words(language, *sentences):
    tree = next(
        iter(language_for(language).trees([Prose(text) if isinstance(text, str) else text for text in sentences]))
    )
    return [tree.text[slice(*node.span)] for node in tree.nodes]


def renderings(vocabulary, key):
    return {rendering.text: rendering.uses for rendering in vocabulary.terms[key].renderings}


def test_japanese_tree_has_particles_on_its_links():
    [tree] = language_for("ja").trees([Prose("画像を新しいフォルダに保存します。")])
    arcs = {(node.lemma, node.link, tree.nodes[node.modifiee].lemma) for node in tree.nodes if node.modifiee >= 0}
    assert arcs == {("画像", "を", "保存"), ("新しい", "", "フォルダ"), ("フォルダ", "に", "保存")}


@pytest.mark.skipif(sys.platform == "win32", reason="jamdict-data cannot be installed there")
def test_japanese_words_and_phrases(aligned, links, japanese):
    pairs = aligned(japanese, "ja")
    assert links(pairs[2]) == {"Save": "保存", "image": "画像", "new": "新しい", "folder": "フォルダ"}
    assert links(pairs[3]) == {"Restart": "再起動", "printer": "プリンター"}
    vocabulary = collect(pairs)
    assert renderings(vocabulary, "newfolder") == {"新しいフォルダ": 1}
    assert vocabulary.phrases["restart printer"].renderings[0].text == "プリンターを再起動"


def test_japanese_long_vowel_is_an_inconsistency(aligned):
    verbs = {"Restart": "再起動", "Select": "選択", "Add": "追加", "Move": "移動"}
    spellings = ["サーバ", "サーバ", "サーバー", "サーバー"]
    pairs = {
        f"{verb} the server.": f"{noun}を{verbs[verb]}します。" for verb, noun in zip(verbs, spellings, strict=True)
    }
    server = collect(aligned(pairs, "ja")).terms["server"]
    assert {server.renderings[index].text for index in server.competing} == {"サーバ", "サーバー"}


@pytest.mark.parametrize("language", ["ja", "zh"])
def test_wrapped_line_and_name(language):
    text = {"ja": "ls -l で画 像を表示", "zh": "ls -l 是图 像的目录"}[language]
    assert words(language, Prose(text, (Span(0, 5),)))[:2] == ["ls -l", text[7:10]]


def test_chinese_words():
    assert words("zh", "研究生命的起源") == ["研究", "生命", "起源"]  # Not the longer 研究生, which leaves a rare 命.
    assert words("zh", "从菜单中选择") == ["菜单", "选择"]


def test_chinese_has_links_and_no_trees(aligned, links):
    [simplified] = aligned({"Delete the password file.": "删除密码文件。"}, "zh")
    [traditional] = aligned({"Delete the password.": "刪除密碼。"}, "zh-TW")
    assert links(simplified) == {"Delete": "删除", "password": "密码", "file": "文件"}
    assert links(traditional) == {"Delete": "刪除", "password": "密碼"}
    assert not simplified.phrases


def test_german_compound_is_cut_only_into_words_of_the_memory():
    assert words("de", "Die Papierfächer", "Das Papier", "Die Fächer") == ["Papier", "fächer"]
    assert words("de", "Die Papierfächer", "Das Papier") == ["Papierfächer"]


def test_counts_alone_find_terms_and_their_rivals(aligned, german):
    vocabulary = collect(aligned(german, "de"))
    assert renderings(vocabulary, "toolbar") == {"Werkzeugleiste": 6}
    assert renderings(vocabulary, "tray") == {"Fach": 4, "Schublade": 4}
    assert [key for key, term in vocabulary.terms.items() if term.competing] == ["tray"]


def test_two_senses_do_not_compete(aligned):
    pairs = {
        "Press the key.": "Drücken Sie die Taste.",
        "Hold the key.": "Halten Sie die Taste.",
        "Release the key.": "Lösen Sie die Taste.",
        "Tap the key.": "Tippen Sie auf die Taste.",
        "Generate the key.": "Erzeugen Sie den Schlüssel.",
        "Revoke the key.": "Widerrufen Sie den Schlüssel.",
        "Export the key.": "Exportieren Sie den Schlüssel.",
        "Encrypt the key.": "Chiffrieren Sie den Schlüssel.",
    }
    key = collect(aligned(pairs, "de")).terms["key"]
    assert len(key.renderings) == 2
    assert not key.competing


def test_words_that_always_come_together_are_not_guessed(aligned, links):
    pairs = {f"Clean the lens {n}.": f"Reinigen Sie die Linse {n}." for n in range(1, 6)}
    assert links(aligned(pairs, "de")[0]) == {"1": "1"}


def test_glossary_and_identical_tokens_need_no_counts(aligned, links):
    glossary = (Entry("status bar", translations=(("fr", "barre d'état"), ("de_DE", "Statusleiste"))),)
    [french] = aligned(
        {"The status bar shows the DHCP lease.": "La barre d'état affiche le bail DHCP."}, "fr", glossary=glossary
    )
    [german] = aligned({"Hide the status bars.": "Verbergen Sie die Statusleisten."}, "de", glossary=glossary)
    assert links(french) == {"status bar": "barre d'état", "DHCP": "DHCP"}
    assert links(german) == {"status bars": "Statusleisten"}


def test_order_of_the_pairs_does_not_matter(aligned, german):
    assert collect(aligned(german, "de")) == collect(aligned(dict(reversed(german.items())), "de"))


@pytest.mark.skipif(sys.platform == "win32", reason="jamdict-data cannot be installed there")
@pytest.mark.parametrize(("word", "spelling"), [("看板", "kanban"), ("中将", "chujo"), ("札幌", "sapporo")])
def test_japanese_word_may_be_spelled_out(word, spelling):
    assert spelling in language_for("ja").glosses(word)


def test_copied_command_is_no_translation(aligned, german):
    german |= {f"Run {verb} tray --all.": f"Führen Sie {verb} tray --all aus." for verb in ("show", "eject")}
    tray = collect(aligned(german, "de")).terms["tray"]
    assert [tray.renderings[index].text for index in tray.competing] == ["Fach", "Schublade"]
