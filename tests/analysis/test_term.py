import pytest

from concordant.analysis.english.dialects import Dialect
from concordant.analysis.glossary import Entry

pytestmark = pytest.mark.usefixtures("silent_editor")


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
        ("toolbar", 'The label says "open the tool bar" in red.'),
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
    assert manual.findings("Open the sub-menu.") == []


@pytest.mark.parametrize("text", ["-k keyfile", "sign [-k keyfile] zone"])
def test_keywords_and_synopses_are_neither_flagged_nor_counted(manual, text):
    manual.uses(*habit("key file"), text)
    assert manual.findings(text, strict=True) == []
    (finding,) = manual.findings("Pass -k and the keyfile to the command.")
    assert finding.message.endswith('"keyfile" only here.')


def test_the_verb_license_is_right_beside_the_noun_licence(manual):
    manual.uses(*habit("licence"), "We license the pump.", "The valve is licensed.", "Dealers license the timer.")
    assert manual.findings("Dealers may license the pump under the same terms.") == []
    assert manual.fixes("Read the license first.") == ["Read the licence first."]


@pytest.mark.parametrize(
    ("usual", "written", "meant"),
    [
        ("GitHub page", "Open the project on Github.", "Open the project on GitHub."),
        ("XML file", "Save the list as an xml file.", "Save the list as an XML file."),
        ("Debian host", "The pump runs on a debian system.", "The pump runs on a Debian system."),
        ("read-only account", "Create a read only account.", "Create a read-only account."),
        ("built-in fan", "Each drive has a built in counter.", "Each drive has a built-in counter."),
        ("out-of-band link", "The pump has out of band management.", "The pump has out-of-band management."),
        ("end-to-end test", "Run an end-to end check.", "Run an end-to-end check."),
    ],
)
def test_capitals_and_the_hyphens_of_a_modifier_follow_the_manual(manual, usual, written, meant):
    manual.uses(*habit(usual))
    assert (manual.rules(written), manual.fixes(written)) == (["inconsistent-term"], [meant])


@pytest.mark.parametrize(
    ("usual", "text"),
    [
        ("Pump Settings page", "Change the pump settings."),
        ("OpenSSL library", "Run openssl to see the date."),
        ("XML file", "The xml option is off."),
        ("UDP port", "The choices are udp, sctp and icmp."),
        ("built-in fan", "The fan is built in."),
        ("end-to-end test", "Read the list from end to end."),
    ],
)
def test_titles_commands_values_and_other_roles_keep_their_form(manual, usual, text):
    manual.uses(*habit(usual))
    assert "inconsistent-term" not in manual.rules(text)


def test_a_command_that_is_spelled_like_its_product_is_left(manual):
    manual.uses(*habit("OpenStack cloud"))
    assert manual.rules("You can list them with openstack.") == ["inconsistent-term"]
    manual.uses("Install `openstack` first.")
    assert manual.rules("You can list them with openstack.") == []


def test_a_name_in_a_shouted_phrase_keeps_its_capitals(manual):
    manual.uses(*habit("Debian host"), *(f"Copy file {n} to the Debian host." for n in range(10)))
    assert manual.fixes("The pump cannot read DEBIAN packages.") == ["The pump cannot read Debian packages."]
    assert manual.findings("The pump CANNOT READ DEBIAN PACKAGES, as they differ.") == []


def test_the_glossary_settles_capitals(manual):
    manual.uses(*habit("Github page"))
    manual.discourse.set_glossary((Entry("GitHub"),))
    assert manual.fixes("Open the project on Github.") == ["Open the project on GitHub."]
    assert manual.findings("Open the project on GitHub.") == []


def test_an_ending_that_the_manual_always_joins_takes_a_hyphen(manual):
    manual.uses(*(f"Use a {kind}-based lock." for kind in ("file", "time", "key")))
    assert manual.fixes("Use a token based login.") == ["Use a token-based login."]
    assert manual.fixes("This is a vendor- specific option.") == ["This is a vendor-specific option."]
    assert manual.findings("Choose a token based on the date.") == []


def test_can_not_follows_a_manual_that_writes_cannot(manual):
    assert manual.findings("You can not stop it.") == []
    manual.uses(*(f"You cannot {verb} it." for verb in ("move", "open", "close")))
    assert manual.fixes("You can not stop it.") == ["You cannot stop it."]
    assert manual.findings("You can not only stop it, but also start it.") == []


AMERICAN = ("The color is gray.", "Customize the behavior.", "Organize the pools.", "The center is labeled.")


def test_the_dialect_is_decided_over_all_words(manual):
    manual.uses(*AMERICAN, "The synchronisation is slow.", "Start the synchronisation.")
    assert manual.findings("The synchronization takes a minute.") == []
    assert manual.findings("Lustre is a file system.") == []
    assert manual.fixes("Stop the synchronisation.") == ["Stop the synchronization."]


def test_a_british_manual_may_write_ize(manual):
    manual.uses("The colour is grey.", "Customize the behaviour.", "Organize the pools.", "Authorize the centre.")
    assert manual.findings("Synchronize your favourite pool.") == []
    assert manual.fixes("Open your favorite pool.") == ["Open your favourite pool."]


def test_a_setting_outranks_the_manuals_dialect(manual):
    manual.uses(*AMERICAN)
    manual.discourse.set_glossary((), Dialect.BRITISH)
    assert manual.findings("Open your favourite pool.") == []
    assert manual.fixes("Open your favorite pool.") == ["Open your favourite pool."]


def test_keywords_and_plain_english_do_not_overwrite_each_other(manual):
    manual.uses(*habit("tapepool"), *habit("property file"))
    texts = ("Draw a tape pool.", "The default is a propertyfile.")
    assert [manual.rules(text) for text in texts] == [["inconsistent-term"]] * 2
    manual.uses("Choose `tapepool` or `propertyfile`.")
    assert [manual.rules(text) for text in texts] == [[], []]


def test_a_majority_against_the_dictionary_is_reported_once(manual):
    sentences = manual.uses(*habit("web site"), "Open the website.")
    found = [
        each for sentence in sentences for each in manual.discourse.analyse(sentence.prose, sentence.kind).findings
    ]
    assert [(each.variant.used, each.variant.preferred, each.fixes[0].safe) for each in found] == [
        ("web site", "website", False)
    ]


def test_re_keeps_its_hyphen_where_the_closed_word_means_something_else(manual):
    manual.uses(*(f"You can recover the {thing}." for thing in ("key", "pool", "list", "file")))
    assert manual.findings("You can re-cover the tank.") == []


@pytest.mark.parametrize(
    ("elsewhere", "text", "safe"),
    [
        (habit("toolbar"), "Move the tool bar.", True),
        (habit("toolbar"), "Move the *tool-bar*.", False),
        ([*habit("toolbar"), "Set `bar` first."], "Move the tool bar.", False),
        (habit("toolbar"), "Move the strip called 'tool-bar' first.", False),
        (habit("tapepool"), "Open the tape pool.", False),
        (["Check out the branch.", "You can check out a tag."], "You can checkout the branch.", True),
        (["Check out the branch.", "You can check out a tag."], "The branch is checkout.", False),
    ],
)
def test_a_safe_fix_keeps_inflection_touches_no_keyword_and_ends_in_the_dictionary(manual, elsewhere, text, safe):
    manual.uses(*elsewhere)
    assert [fix.safe for found in manual.findings(text) for fix in found.fixes] == [safe]


def test_a_number_and_its_unit_take_a_hyphen_before_one_thing(manual):
    manual.uses("Use a 32-bit host.", "Use a 16-bit key.", "Use a two-text layout.", "Use a four-text layout.")
    assert manual.fixes("Use a 64 bit counter.") == ["Use a 64-bit counter."]
    assert manual.findings("Fill in the three text fields.") == []


def test_without_a_habit_general_english_asks_only_for_the_surest_hyphens(manual):
    assert manual.fixes("Use a self signed certificate.") == ["Use a self-signed certificate."]
    assert manual.findings("Use a half width key.") == []
    assert manual.fixes("Use a half width key.", strict=True) == ["Use a half-width key."]


def test_an_adverb_loses_its_hyphen_if_the_manual_has_none(manual):
    manual.uses(*habit("fully qualified name"))
    assert manual.fixes("Type a fully-qualified path.") == ["Type a fully qualified path."]


def test_the_capital_that_opens_a_sentence_is_no_variant(manual):
    manual.uses(*(f"You can {verb} the miniPLC at night." for verb in ("start", "stop", "reset", "move")))
    assert manual.findings("MiniPLC settings are kept for a year.") == []
    assert manual.fixes("Open the lid of the MiniPLC first.") == ["Open the lid of the miniPLC first."]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("This is a low level call.", "This is a low-level call."),
        ("Avoid this time consuming step.", "Avoid this time-consuming step."),
        ("The guide has some in depth examples.", "The guide has some in-depth examples."),
        ("Read the pump specific notes first.", "Read the pump-specific notes first."),
        ("Read the string related notes first.", "Read the string-related notes first."),
        ("The pump has a short 30 second delay.", "The pump has a short 30-second delay."),
        ("The pump returns a non zero status.", "The pump returns a non-zero status."),
        ("Choose a pre defined schedule.", "Choose a predefined schedule."),
        ("Each kit is self explaining.", "Each kit is self-explaining."),
        ("The work-flow has three steps.", "The workflow has three steps."),
        ("Type the pass-word again.", "Type the password again."),
        ("The reset has no side-effects.", "The reset has no side effects."),
        ("The panel is written in Javascript.", "The panel is written in JavaScript."),
        ("THe pump stops at night.", "The pump stops at night."),
    ],
)
def test_general_english_speaks_where_the_manual_has_no_habit(manual, written, meant):
    (finding,) = manual.findings(written)
    assert [(fix.sentence, fix.safe) for fix in finding.fixes] == [(meant, False)]


@pytest.mark.parametrize("term", ["low level call", "pump specific note", "work-flow", "Javascript panel"])
def test_the_manuals_own_way_stands_against_general_english(manual, term):
    manual.uses(*habit(term))
    assert manual.findings(f"Remove the {term}.") == []


@pytest.mark.parametrize(
    "text",
    [
        "The router runs IOS by default.",
        "Save the list as an html page.",
        "We use the pub sub model.",
        "Set side-effect to zero.",
        "The two masks are ORed at night.",
    ],
)
def test_general_english_leaves_what_may_be_a_name(manual, text):
    assert "inconsistent-term" not in manual.rules(text)


def test_a_prefix_that_is_a_keyword_stays_apart(manual):
    assert manual.rules("Start the multi command first.") == ["inconsistent-term"]
    manual.uses("Run `multi` at night.")
    assert manual.rules("Start the multi command first.") == []


@pytest.mark.parametrize(
    ("elsewhere", "written", "meant"),
    [
        ("Print the HTML page.", "Save the list as an html page.", "Save the list as an HTML page."),
        ("The filter is reusable.", "The seal is re-usable.", "The seal is reusable."),
        ("The old valve is error-prone.", "The timer is error prone.", "The timer is error-prone."),
    ],
)
def test_one_use_is_enough_where_general_english_agrees(manual, elsewhere, written, meant):
    assert manual.findings(written) == []
    manual.uses(elsewhere)
    assert [(fix.sentence, fix.safe) for found in manual.findings(written) for fix in found.fixes] == [(meant, False)]


def test_an_adverb_is_parted_from_any_participle_as_the_manual_does(manual):
    assert manual.findings("Open the newly-created pool.") == []
    manual.uses("Test the newly installed pump.", "Label the newly added valve.")
    assert manual.fixes("Open the newly-created pool.") == ["Open the newly created pool."]


def test_a_word_before_option_or_field_is_a_keyword(manual):
    manual.uses(*habit("pump name"))
    assert manual.rules("Type the pumpname again.") == ["inconsistent-term"]
    assert manual.rules("Fill in the pumpname field.") == []


def test_a_first_name_is_no_abbreviation(manual):
    manual.uses(*(f"Set the NAT rule for zone {number}." for number in range(10)))
    assert manual.rules("The router uses Nat by default.") == ["inconsistent-term"]
    assert manual.rules("The router was built by Nat Okoro.") == []


def test_words_of_a_listing_side_by_side_are_a_command(manual):
    manual.uses(*(f"Restart the NTP service on node {number}." for number in range(10)))
    assert manual.rules("Then show ntp prints the state.") == ["inconsistent-term"]
    manual.uses("```\nshow ntp\n```")
    assert manual.rules("Then show ntp prints the state.") == []
    assert manual.rules("Ask the ntp server.") == ["inconsistent-term"]


def test_a_second_habit_is_not_outvoted_by_a_small_lead(manual):
    manual.uses(*(f"Restart the backend on node {number}." for number in range(22)))
    manual.uses(*(f"Stop the back end on node {number}." for number in range(8)))
    assert manual.rules("Check the back end.") == ["inconsistent-term"]
    manual.uses("Test the back end.", "Move the back end.")
    assert manual.rules("Check the back end.") == []


def test_all_spellings_of_a_name_have_one_winner(manual):
    manual.uses(*habit("Wi-Fi link"), *habit("Wi-Fi card"), *habit("Wi-Fi key"), *habit("WiFi mast"))
    for written in ("Wifi", "WiFi", "wifi", "wi-fi", "Wi-fi"):
        assert manual.fixes(f"Join the {written} network.") == ["Join the Wi-Fi network."]
    assert manual.findings("Join the Wi-Fi network.") == []


def test_a_slip_in_a_name_goes_to_its_open_winner(manual):
    manual.uses(*habit("Red Hat host"), *habit("Red Hat key"), *habit("RedHat disk"))
    assert manual.fixes("Ask for a Redhat image.") == ["Ask for a Red Hat image."]


@pytest.mark.parametrize(
    ("usual", "text", "fixes"),
    [
        ("backup", "## Back-up SD Card Contents", ["Back up SD Card Contents", "Backup SD Card Contents"]),
        ("right hand", "Multiply by the righthand matrix.", ["Multiply by the right-hand matrix."]),
    ],
)
def test_the_nouns_spelling_is_not_forced_on_a_verb_or_a_modifier(manual, usual, text, fixes):
    manual.uses(*habit(usual), f"Keep a {usual}.", f"Use the {usual}.")
    assert [(fix.sentence, fix.safe) for found in manual.findings(text) for fix in found.fixes] == [
        (fix, False) for fix in fixes
    ]


@pytest.mark.parametrize(
    "text",
    [
        "The x-axis shows the time.",
        "The filter waits for a small time period.",
        "The board has a 128x64 user display.",
        "The server sends a 404 user page.",
    ],
)
def test_general_english_asks_for_nothing_that_it_is_unsure_of(manual, text):
    assert "inconsistent-term" not in manual.rules(text, strict=True)


@pytest.mark.parametrize(
    ("entry", "written", "meant"),
    [
        (Entry("UI board", ("PCBA",)), "Remove the UI PCBA first.", "Remove the UI board first."),
        (Entry("power supply unit", ("PSU",)), "Check both PSU units.", "Check both power supply units."),
        (Entry("Ethernet"), "Connect the ethernet cable.", "Connect the Ethernet cable."),
        (Entry("Bluetooth"), "Pair the pad over bluetooth.", "Pair the pad over Bluetooth."),
        (Entry("Raspberry Pi"), "Restart the raspberry pi.", "Restart the Raspberry Pi."),
        (Entry("Internet", ("internet",)), "Connect to the internet.", "Connect to the Internet."),
        (Entry("Internet"), "Connect to the internet.", "Connect to the Internet."),
        (Entry("circuit board", ("PCBA",)), "Remove the PCBA.", "Remove the circuit board."),
        (Entry("Windows"), "Close both windows.", None),
    ],
)
def test_a_glossary_term_fits_its_place(manual, entry, written, meant):
    manual.discourse.set_glossary((entry,))
    assert manual.fixes(written) == ([meant] if meant else [])


def test_a_glossary_that_capitalises_every_entry_asks_only_for_names(manual):
    manual.discourse.set_glossary(tuple(map(Entry, ("Toolbar", "Control Panel", "Pump", "Ethernet"))))
    assert manual.fixes("Open the toolbar on the control panel by ethernet.") == [
        "Open the toolbar on the control panel by Ethernet."
    ]


@pytest.mark.parametrize(
    ("banned", "text"),
    [
        ("click here", "Click here for help."),
        ("e.g.", "Use a tool, e.g. a key."),
        ("and/or", "Use a key and/or a pin."),
    ],
)
def test_any_words_can_be_banned(manual, banned, text):
    manual.discourse.set_glossary((Entry("", (banned,)),))
    assert f'The glossary bans "{banned}".' in [finding.message for finding in manual.findings(text)]


def test_closing_up_re_may_change_the_meaning_so_it_is_not_safe(manual):
    manual.uses(*(f"You can reset the {thing}." for thing in ("pump", "timer", "clock", "valve", "alarm")))
    (finding,) = manual.findings("You may have to re-set the level.")
    assert [(fix.sentence, fix.safe) for fix in finding.fixes] == [("You may have to reset the level.", False)]
