import csv
import io

import pytest

from concordant.analysis.glossary import Entry
from concordant.manual.settings.config import load_config
from concordant.manual.settings.glossaries.gathering import load_glossary

ROWS = [
    ["Preferred term", "Do not use", "Synonyms", "de", "Notes"],
    ["allow list", "whitelist; white list", "", "Zulassungsliste", "New, since 2024"],
    ["résumé", "", "CV, profile", "Übersicht", ""],
]
ENTRIES = (
    Entry("allow list", ("whitelist", "white list"), (), (("de", "Zulassungsliste"),), "New, since 2024"),
    Entry("résumé", (), ("CV", "profile"), (("de", "Übersicht"),)),
)


@pytest.fixture
def load(write):
    def load(content, name="terms.csv", more=""):
        write(name, content)
        glossary, problems = load_glossary(load_config(write("concordant.toml", f"glossary = '{name}'\n{more}").parent))
        return glossary, [message for _, message in problems]

    return load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac-roman"])
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("above", ["", "sep={}\r\n", "Glossary{}\r\n\r\n"])
def test_csv_as_spreadsheets_save_it(load, encoding, delimiter, above):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([*ROWS, [""] * 5])
    assert load((above.format(delimiter) + text.getvalue()).encode(encoding)) == (ENTRIES, [])


def test_japanese_code_page(load):
    glossary, _ = load("term,Japanese\ntoolbar,ツールバー\nfootprint,フットプリント\n".encode("cp932"))
    assert glossary[0].translations == (("ja", "ツールバー"),)


def test_a_term_beside_its_replacement_is_banned(load):
    glossary, problems = load(
        "ID,Term,Status,Use instead\n1,whitelist,Deprecated,allow list\n2,node,,\n3,slave,Banned,"
    )
    assert glossary == (Entry("", ("slave",)), Entry("allow list", ("whitelist",)), Entry("node"))
    assert problems == []


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("concordant.toml", "[[terms]]\nbanned = ['simply']\nnote = 'It may not be.'"),
        ("terms.csv", "Do not use;Note\nsimply;It may not be.\n"),
        (
            "terms.tbx",
            "<martif><termEntry><langSet><tig><term>simply</term><note>It may not be.</note>"
            "<termNote type='administrativeStatus'>deprecatedTerm</termNote></tig></langSet></termEntry></martif>",
        ),
    ],
)
def test_a_word_is_banned_with_a_note_and_no_replacement(write, run, name, content):
    write("concordant.toml", f"glossary = '{name}'")
    write(name, content)
    write("a.md", "Simply open the lid. Run `simply` first.\n")
    [finding] = run("check", "--format", "json", "--select", "inconsistent-term").json["findings"]
    assert (finding["message"], finding["fixes"]) == ('The glossary bans "simply". It may not be.', [])


def test_a_bad_row_is_named_and_the_rest_applies(load):
    glossary, problems = load('preferred,banned\nemail,e-mail,E-Mail\nnode,box\n"host,server\nlog,journal\n')
    assert glossary == (Entry("node", ("box",)),)
    assert [problem[:6] for problem in problems] == ["row 2:", "row 4:"]


def test_damaged_terms_and_rules_of_dashes_are_no_terms(load):
    glossary, (problem,) = load("term\n-----\nrésumé\nlog\0\n".encode() + b"caf\xe9\n")
    assert glossary == (Entry("résumé"), Entry("log"))
    assert problem.startswith("line 5 is not in the encoding of the rest")


def test_sources_are_merged_and_spelled_as_sentences_are(load):
    glossary, _ = load(
        "term,banned\nuser’s\xa0guide,manual", more="[[terms]]\npreferred=\"user's guide\"\nbanned='book'"
    )
    assert glossary == (Entry("user's guide", ("book", "manual")),)


def test_tbx_2008(load):
    status = '<termNote type="administrativeStatus">{}Term-admn-sts</termNote>'.format
    text = f"""<?xml version="1.0" encoding="UTF-16"?><!DOCTYPE martif SYSTEM "TBXcoreStructV02.dtd">
    <martif><text><body><termEntry><langSet xml:lang="en-US">
      <tig><term>safe list</term>{status("admitted")}</tig>
      <ntig><termGrp><term>whitelist</term>{status("deprecated")}</termGrp></ntig>
      <tig><term>allow <hi>list</hi></term>{status("preferred")}</tig></langSet>
      <langSet xml:lang="de"><tig><term>Liste</term></tig><tig><term>Alt</term>{status("superseded")}</tig></langSet>
    </termEntry></body></text></martif>"""
    expected = Entry("allow list", ("whitelist",), ("safe list",), (("de", "Liste"),))
    assert load(text.encode("utf-16"), "terms.tbx") == ((expected,), [])


@pytest.mark.parametrize("names", [("termEntry", "langSet", "tig"), ("entry", "langGroup", "termGroup")])
def test_tbx_min(load, names):
    entry, language, group = names
    statuses = {"box": "notRecommended", "unit": "obsolete", "host": "admitted", "node": "preferred"}
    terms = "".join(f"<{group}><term>{t}</term><termStatus>{s}</termStatus></{group}>" for t, s in statuses.items())
    text = (
        f'<TBX dialect="TBX-Min"><body><{entry}><{language} xml:lang="en">{terms}</{language}></{entry}></body></TBX>'
    )
    assert load(text, "terms.tbx") == ((Entry("node", ("box", "unit"), ("host",)),), [])


def test_tbx_2019(load):
    text = """<tbx xmlns="urn:iso:std:iso:30042:ed-2" xmlns:min="http://www.tbxinfo.net/ns/min"><text><body>
    <conceptEntry id="c1"><langSec xml:lang="en"><termSec><term>box</term>
    <min:administrativeStatus>deprecatedTerm-admn-sts</min:administrativeStatus></termSec>
    <termSec><term>node</term></termSec></langSec></conceptEntry></body></text></tbx>"""
    assert load(text, "terms.xml") == ((Entry("node", ("box",)),), [])


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("terms.csv", "email,e-mail\n", "has no header row"),
        ("terms.xlsx", b"PK\3\4", "Save it as"),
        ("terms.tbx", "<martif><text>", "not well-formed"),
        ("terms.tbx", "<html/>", "is not TBX"),
        ("terms.tbx", '<!DOCTYPE martif [<!ENTITY a SYSTEM "other.txt">]><martif>&a;</martif>', "entities"),
    ],
)
def test_a_bad_file_leaves_the_other_terms(load, name, content, message):
    glossary, (problem,) = load(content, name, "terms = ['node']")
    assert glossary == (Entry("node"),)
    assert message in problem
