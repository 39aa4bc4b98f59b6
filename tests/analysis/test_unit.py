import pytest

from concordant.analysis.findings import Severity


def said(manual, *sentences):
    return manual.across("inconsistent-unit", "\n\n".join(sentences))


def changes(manual, *sentences):
    return {text: finding.variant.preferred for text, finding in said(manual, *sentences)}


def thrice(quantity):
    return [f"The {part} is rated at {quantity} of power." for part in ("hub", "relay", "probe")]


@pytest.mark.parametrize(
    ("usual", "used", "wanted"),
    [
        ("5 GHz", "5GHz", "5 GHz"),
        ("5GHz", "50 Hz", "50Hz"),
        ("3.3V", "3.3v", "3.3V"),
        ("10 s", "30 sec", "30 s"),
        ("10 sec", "30s", "30 sec"),
        ("10 seconds", "1s", "1 second"),
        ("10 mm", "6 millimetres", "6 mm"),
        ("90°", "45 degrees", "45°"),
        ("3 inches", '5"', "5 inches"),
        ("32-bit", "16 bit", "16-bit"),
        ("30 bytes", "60bytes", "60 bytes"),
        ("1.5 kg", "2,5 mm", "2.5 mm"),
        ("20,000 ms", "10000 ms", "10,000 ms"),
        ("1024×768", "640x480", "640×480"),
        ("5 kg", "12V", "12 V"),
    ],
)
def test_the_manuals_way_is_offered(manual, usual, used, wanted):
    assert changes(manual, *thrice(usual), f"The new lamp is rated at {used} of power.") == {used: wanted}


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ("5 GHz", "Set the band to `5GHz` now."),
        ("5 GHz", "It is a 5-GHz band."),
        ("5 s", "It was made in the 1990s."),
        ("5 s", "It sends 0s and 1s."),
        ("5V", "Use the Nexus 1000v switch."),
        ("90°", "It can stand 40 degrees Celsius."),
        ("3 inches", 'Then you can type "width 5" there.'),
        ("5 A", "Read part 3A first."),
        ("5 GB", "The link runs at 10 Gb."),
        ("5 kg", "It is 50% full at 20°C."),
        ("5kg", "Wait 10 min at 300 DPI."),
        ("1.5 kg", "It weighs 1,500 kg."),
        ("40-pin", "Connect the GPIO 4 pin."),
        ("10 seconds", "| Delay |\n|---|\n| 5 s |"),
    ],
)
def test_what_is_no_departure(manual, usual, other):
    assert said(manual, *thrice(usual), other) == []


def test_all_places_are_one_group_with_the_form_to_keep_first(manual):
    found = said(manual, *thrice("5 GHz"), "Use 5GHz here.", "Use 6GHz there.")
    assert [finding.forms for _, finding in found] == [("5 GHz", "5GHz")] * 2
    assert found[0][1].message.endswith('a space before this unit (3 times), as in "5 GHz". Here it has "5GHz".')
    assert [(fix.sentence, fix.safe) for fix in found[0][1].fixes] == [("Use 5 GHz here.", False)]


def test_with_no_majority_both_are_asked_about(manual):
    found = said(manual, "Use 5 GHz here.", "Use 6GHz there.")
    assert [finding.variant.preferred for _, finding in found] == ["5GHz", "6 GHz"]
    assert all(finding.message.startswith("Should this be") for _, finding in found)
    assert found[0][1].forms == found[1][1].forms


def test_copies_of_a_sentence_vote_once(manual):
    assert changes(manual, *["Use 5GHz here."] * 5, *thrice("5 GHz")) == {"5GHz": "5 GHz"}


def test_wrong_capitals_do_not_win_by_numbers(manual):
    assert changes(manual, *thrice("900 Mhz"), "Use 433 MHz.") == {"900 Mhz": "900 MHz"}


@pytest.mark.parametrize(
    ("usual", "used", "wanted"),
    [
        ("RFC 2119", "RFC3339", "RFC 3339"),
        ("DIN 41612", "DIN41612", "DIN 41612"),
        ("3x zoom", "2X zoom", "2x"),
        ("1 to 99", "1-99", "1 to 99"),
        ("9 June 2020", "March 5, 2021", "5 March 2021"),
        ("June 9, 2020", "5 March 2021", "March 5, 2021"),
        ("5 seconds", "five seconds", "5 seconds"),
        ("8 kHz", "8,000 Hz", "8 kHz"),
        ("64 kbit/s", "some kbps", "kbit/s"),
        ("8bit", "16 bit", "8 bit"),
    ],
)
def test_a_matter_of_convention_is_a_hint(manual, usual, used, wanted):
    found = said(manual, *thrice(usual), f"The new lamp is rated at {used} of power.")
    assert {(finding.variant.preferred, finding.severity) for _, finding in found} == {(wanted, Severity.HINT)}


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ("1-99", "It runs from 1 to 99."),
        pytest.param("1-99", f"It runs 1-{'9' * 5000} times.", id="more digits than a number holds"),
        ("8 kHz", "Use 8,000 Hz (8 kHz) here."),
        ("5 seconds", "Wait for two seconds."),
        ("RFC 2119", "Set it to `RFC3339` now."),
        ("USB 2", "Use the USB2 port."),
        ("5 kg", "The code 4Ah ends the message."),
    ],
)
def test_what_breaks_no_convention(manual, usual, other):
    assert said(manual, *thrice(usual), other) == []


def test_an_outvoted_hyphen_is_offered_as_a_hint(manual):
    found = said(manual, *thrice("16 bit"), "Use 16 bit sound.", "Use 32-bit sound.")
    assert [(finding.variant.preferred, finding.severity) for _, finding in found] == [("16-bit", Severity.HINT)] * 4


def test_a_size_in_another_unit_has_no_fix(manual):
    ((text, finding),) = said(manual, *thrice("2 MiB"), "It takes 2 MB.")
    assert (text, finding.fixes) == ("2 MB", ())


def test_one_repeated_value_follows_the_other_measures(manual):
    assert changes(manual, *thrice("5 GHz"), "Use 2 GHz.", *thrice("40dB")) == {"40dB": "40 dB"}


def test_two_measures_that_tie_keep_their_own_ways(manual):
    assert said(manual, *thrice("5 GHz"), *thrice("40dB")) == []
