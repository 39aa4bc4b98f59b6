import pytest

from concordant.analysis.glossary import Entry


def habit(term):
    return [f"The {term} is new.", f"Check the {term}.", f"Each zone has one {term}.", f"Do not change the {term}."]


@pytest.mark.parametrize(
    ("usual", "written", "meant"),
    [
        ("toolbar", "The tool bar is hidden.", "The toolbar is hidden."),
        ("toolbar", "Tool bars can be moved.", "Toolbars can be moved."),
        ("toolbar", "Move the tool-bar.", "Move the toolbar."),
        ("file name", "Type two filenames.", "Type two file names."),
        ("email", "Send an e-mail to the owner.", "Send an email to the owner."),
        ("color", "Choose two colours.", "Choose two colors."),
        ("organisation", "Name your organization.", "Name your organisation."),
        ("long-term plan", "Make a long term schedule.", "Make a long-term schedule."),
    ],
)
def test_a_variant_takes_the_manuals_spelling(manual, usual, written, meant):
    manual.uses(*habit(usual))
    assert (manual.rules(written), manual.fixes(written)) == (["inconsistent-term"], [meant])


@pytest.mark.parametrize(
    ("usual", "text"),
    [
        ("long-term plan", "This saves water in the long term."),
        ("toolbar", "Edit `tool bar` in the file."),
        ("toolbar", "Install the Acme Tool Bar from the store."),
        ("checkbox", "Check box 4 for damage."),
    ],
)
def test_other_roles_and_names_are_no_variants(manual, usual, text):
    manual.uses(*habit(usual))
    assert "inconsistent-term" not in manual.rules(text)


def test_a_part_is_no_variant_of_apart(manual):
    manual.uses(*(f"Keep the {things} apart." for things in ("hoses", "cables", "valves", "pots")))
    assert manual.findings("The lid is a part of the case.", strict=True) == []


def test_the_glossary_outranks_the_counts(manual):
    manual.uses(*habit("toolbar"))
    manual.discourse.set_glossary(
        (Entry("tool bar"), Entry("allowlist", banned=("whitelist",), synonyms=("pass list",)))
    )
    assert manual.findings("The tool bar is hidden.") == manual.findings("Edit the pass list.") == []
    assert manual.fixes("The toolbars are hidden.") == ["The tool bars are hidden."]
    assert manual.fixes("Keep a whitelist of guests.") == ["Keep an allowlist of guests."]


def test_terms_and_their_occurrences_gather_spellings_and_inflections(manual):
    manual.uses(*habit("toolbar"), "Both tool bars are hidden.")
    (term,) = (term for term in manual.discourse.terms() if term.text == "toolbar")
    assert (term.count, term.variants) == (5, (("tool bar", 1),))
    found = [each.prose.at(each.words[0]) for each in manual.discourse.occurrences("toolbars")]
    assert sorted(found) == ["tool bars", *["toolbar"] * 4]


ZONES = ("Set the time zone.", "The time zone is shown.", "Choose a time zone.", "Each time zone has a name.")


@pytest.mark.parametrize(
    "text", ["Call SHIFT_CLOCK(STRING timezone) first.", "Acme supports NTP, PTP and Global Timezone Sync (GTS)."]
)
def test_an_argument_and_a_name_among_names_keep_their_spelling(manual, text):
    manual.uses(*ZONES)
    assert manual.rules("Check the clock (and the timezone) first.") == ["inconsistent-term"]
    assert "inconsistent-term" not in manual.rules(text, strict=True)


def test_a_hyphen_between_words_is_no_safe_fix(manual):
    manual.uses(*ZONES, *(f"Use a single-column {thing}." for thing in ("key", "table", "layout", "index")))
    texts = ("Write a single column definition.", "Reset the timezone.")
    assert [fix.safe for text in texts for found in manual.findings(text) for fix in found.fixes] == [False, True]


def test_the_list_of_terms_keeps_the_capital_of_a_name(manual):
    manual.uses(*(f"{verb} the valve in Hydra." for verb in ("Open", "Close", "Test", "Name", "Find")), "Valves leak.")
    assert {term.text for term in manual.discourse.terms()} == {"valve", "Hydra"}


def test_a_prefix_is_never_made_a_word_of_its_own(manual):
    manual.uses(*habit("sub menu"))
    assert manual.findings("Open the submenu.") == []


@pytest.mark.parametrize(
    "text", ["# key-files", "# keyfile", "# keyfile open(path)", "-k keyfile", "sign [-k keyfile] zone"]
)
def test_keywords_and_synopses_are_neither_flagged_nor_counted(manual, text):
    manual.uses(*habit("key file"), text)
    assert manual.findings(text, strict=True) == []
    (finding,) = manual.findings("Pass -k and the keyfile to the command.")
    assert finding.message.endswith('"keyfile" only here.')


def test_the_verb_license_is_right_beside_the_noun_licence(manual):
    manual.uses(*habit("licence"), "We license the pump.", "The valve is licensed.", "Dealers license the timer.")
    assert manual.findings("The library is licensed under the same terms.") == []
    assert manual.fixes("Read the license first.") == ["Read the licence first."]
