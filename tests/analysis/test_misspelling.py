from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from concordant.analysis.english.wordlist import in_dictionary, listed, table
from concordant.analysis.glossary import Entry
from concordant.analysis.rules.sentence import plain_faults
from concordant.analysis.rules.sentence.misspelling import rule as misspelling
from concordant.analysis.rules.sentence.misspelling.apart import _NEVER_APART
from concordant.analysis.rules.sentence.term import rule as term
from concordant.analysis.text import edited

CARTRIDGES = ("Each cartridge has a label.", "Put the cartridge in the drive.", "The robot moves one cartridge.")


def slips(manual, text):
    return [finding for finding in manual.findings(text) if finding.rule == "misspelling"]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("The update is availabe on the host.", "The update is available on the host."),
        ("Paramters are read at night.", "Parameters are read at night."),
        ("# Network Configuraton", "Network Configuration"),
        ("Ask an adminstrater to reset the key.", "Ask an administrator to reset the key."),
        ("Read the name ofthe pool.", "Read the name of the pool."),
        ("The data is transfered at night.", "The data is transferred at night."),
        ("The pump doesnt stop at night.", "The pump doesn't stop at night."),
        ("You can move it with out the robot.", "You can move it without the robot."),
        ("The pump reads the configura- tion at night.", "The pump reads the configuration at night."),
        ("The drive maybe offline during the update.", "The drive may be offline during the update."),
    ],
)
def test_a_slip_is_offered_its_word(manual, written, meant):
    assert [found.fixes[0].sentence for found in slips(manual, written)] == [meant]


def test_the_manual_chooses_the_word_and_is_the_evidence(manual):
    manual.uses(*CARTRIDGES)
    (finding,) = manual.findings("Take the cartrige out.")
    assert finding.message == '"cartrige" seems to be a slip for "cartridge". The manual has "cartridge" 3 times.'
    assert {each.prose.at(each.words[0]) for each in finding.evidence} == {"cartridge"}
    assert not finding.fixes[0].safe


def test_the_neighbours_choose_between_two_words(manual):
    assert manual.fixes("The list is sorted in alphabetical ordre.")[0].endswith("order.")
    assert manual.fixes("You can use the follwing keys.") == ["You can use the following keys."]


def test_a_slip_that_was_copied_is_still_a_slip(manual):
    manual.uses(*(f"Each {thing} has a seperate queue." for thing in ("drive", "pool", "host")))
    assert manual.fixes("Keep a seperate list.") == ["Keep a separate list."]


def test_one_of_the_manuals_own_names_can_be_the_fix(manual):
    manual.uses(*(f"{verb} TapeWorks first." for verb in ("Start", "Stop", "Install", "Update", "Open", "Close")))
    assert manual.fixes("You can restart tapewroks at night.") == ["You can restart TapeWorks at night."]


@pytest.mark.parametrize(
    "text",
    [
        "The host uses sftp to copy the catalog.",
        "The templated report lists each pool.",
        "You can precompile the rules on the host.",
        "The unsharded table is slow.",
        "The firewalld service is running.",
        "You need the xcolor package.",
        "The hostlist is empty.",
        "Viktor Dukhovni wrote the driver.",
        "The driver was written by Ralph Lange.",
        "Type `availabe` in the box.",
        "The colour of the catalogue is grey.",
        "Use it with out of band management.",
        "It takes an hour, or maybe longer.",
    ],
)
def test_jargon_names_and_coinages_are_no_slips(manual, text):
    assert slips(manual, text) == []


@pytest.mark.parametrize("elsewhere", ["Set `max_paramter` first.", "```\nparamter = 1\n```", "## paramter"])
def test_what_the_manual_sets_in_code_is_its_own(manual, elsewhere):
    assert slips(manual, "Both paramters are read at night.")
    manual.uses(elsewhere)
    assert slips(manual, "Both paramters are read at night.") == []


def test_the_glossary_makes_a_word_the_manuals_own(manual):
    manual.discourse.set_glossary((Entry("paramter set"),))
    assert slips(manual, "Each paramter is read at night.") == []


ROWS = table("words").decode().split("\n")[1:-1]


@given(st.sampled_from([0, len(ROWS) - 1]) | st.integers(0, len(ROWS) - 1))
def test_every_listed_word_is_found_and_no_other(number):
    word = ROWS[number].partition("\t")[0]
    assert listed(word).spelled.lower() == word
    assert listed(word + "qzq") is None


PIECES = (
    "the a an with out maybe availabe con- tion read only - based 64 bit xml XML Github colour can not ( ) \" ' . `x`"
)


def test_no_run_of_pieces_breaks_a_rule_about_words(manual):
    manual.uses("Use a read-only key.", "Use a 32-bit host.", "The color is gray.", "You cannot stop it.")
    random = Random(1)
    for _ in range(150):
        pieces = random.choices(PIECES.split(), k=random.randint(1, 5))
        for sentence in manual.uses("".join(piece + random.choice(("", " ", " ", " ")) for piece in pieces)):
            parsed = manual.discourse.parsed(sentence.prose, sentence.kind)
            for raw in (*misspelling.check(parsed), *term.check(parsed), *plain_faults.check(parsed)):
                assert sentence.prose.at(raw.finding.span)
                assert all(edited(sentence.prose, each.edits) != sentence.prose for each in raw.rewrites)


@pytest.mark.parametrize(
    ("meant", "slipped"),
    [
        ("See also: isvalve, isvisible, ispump.", "Check that the valve isvisible from the door."),
        ("- Ann Poage", "Open the next poage of the manual."),
        ("The flow is not known a priori.", "Close the valve priorr to the test."),
    ],
)
def test_its_company_shows_that_a_word_is_meant(manual, meant, slipped):
    manual.uses("The valve is visible from here.", "Open the next page.", "Do this prior to the test.")
    assert slips(manual, meant) == [] and slips(manual, slipped)


def test_two_parts_are_joined_only_into_a_dictionary_word():
    assert [parts for parts in _NEVER_APART if not in_dictionary(parts.replace("+", ""))] == []


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("The list is splitted into pages.", "The list is split into pages."),
        ("Each node can have many childs.", "Each node can have many children."),
    ],
)
def test_a_regular_ending_is_offered_the_irregular_form(manual, written, meant):
    assert [found.fixes[0].sentence for found in slips(manual, written)] == [meant]


def test_the_editor_settles_a_doubtful_word(manual, editor):
    text = editor.gives("The pump stops in certains cases.", {})
    assert not slips(manual, text)
    assert slips(manual, editor.gives(text, {"certains": "other"}))


def test_the_editor_chooses_between_close_words(manual, editor):
    manual.uses(*(f"Note address {number} first." for number in range(30)), "List addresses.", "Sort addresses.")
    for word in ("address", "addresses"):
        [found] = slips(manual, editor.gives("Both addreses are wrong.", {"addreses": f"replace:{word}"}))
        assert found.fixes[0].sentence == f"Both {word} are wrong."


def test_a_long_hyphenation_is_an_option(manual):
    assert slips(manual, "Please dont stop the pump.")
    assert not slips(manual, "Use dont-stop-pump at night.")


@pytest.mark.parametrize("text", ["The sensor measures the analyte in each sample.", "Ptch: the angle of the nose."])
def test_a_term_or_a_short_label_is_no_slip_for_a_common_word(manual, text):
    manual.uses(*(f"{verb} the pitch." for verb in ("Set", "Read", "Change", "Check")), "Analyse the log.")
    assert "misspelling" not in manual.rules(text)
