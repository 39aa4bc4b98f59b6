import pytest

from concordant.analysis.parser.parse import Forced

BY_MEANS = ("With the brass key, you can open the shed.", "Open each vent with the brass key.")
BY_PROPERTY = ("The cabinet with the brass key is outside.", "Only the cabinet with the brass key is dry.")


@pytest.fixture
def manual(manual):
    return manual.select("ambiguous-attachment", "inconsistent-attachment")


def test_a_phrase_that_the_manual_uses_both_ways_gets_both_readings(manual):
    manual.uses(*BY_MEANS, *BY_PROPERTY)
    (finding,) = manual.findings("Open the cabinet with the brass key.")
    assert finding.rule == "ambiguous-attachment"
    assert finding.message.startswith('Does "with the brass key" describe the cabinet, or say how to open it?')
    assert [fix.sentence for fix in finding.fixes] == [
        "Open the cabinet that has the brass key.",
        "With the brass key, open the cabinet.",
    ]


def test_a_reading_that_the_manual_confirms_is_quiet(manual):
    manual.uses(*BY_MEANS)
    assert manual.findings("Open the cabinet with the brass key.", strict=True) == []


def test_a_confirmed_reading_is_quiet(manual, parser):
    *_, sentence = manual.uses(*BY_MEANS, *BY_PROPERTY, "Open the cabinet with the brass key.")
    manual.discourse.replace_parse(sentence.prose, parser.parse(sentence.prose, Forced(arcs=((6, 0),))))
    assert manual.discourse.analyse(sentence.prose, sentence.kind).findings == ()


def test_using_where_the_manual_attaches_it_to_the_noun(manual):
    assert manual.findings("Replace the pumps using the old adapter.") == []
    manual.uses("Pumps that use the old adapter are slow.", "Pumps that use the new adapter are quiet.")
    assert manual.rules("Replace the pumps using the old adapter.") == ["inconsistent-attachment"]
    assert manual.fixes("Replace the pumps using the old adapter.") == [
        "Replace the pumps that use the old adapter.",
        "Replace the pumps by using the old adapter.",
    ]


def test_and_beside_or_unless_the_manual_has_the_pair(manual):
    text = "Each zone needs power and rainwater or groundwater."
    assert manual.findings(text) == []
    assert manual.fixes(text, strict=True) == [
        "Each zone needs power and either rainwater or groundwater.",
        "Each zone needs power and rainwater, or groundwater.",
    ]
    manual.uses("Fill the tank with rainwater or groundwater.")
    assert manual.findings(text, strict=True) == []


@pytest.mark.parametrize(
    "text",
    [
        "Open a cabinet with the brass key.",
        "Replace a pump using the old adapter.",
        "Build the pumps using the old adapter.",
        "Replace the pumps running the old program.",
    ],
)
def test_a_phrase_with_one_meaning_is_quiet_whatever_the_manual_has(manual, text):
    manual.uses(*BY_MEANS, *BY_PROPERTY, "Pumps that use the old adapter are slow.", "Pumps that use an adapter hum.")
    manual.uses("Pumps that run the old program are slow.", "Pumps that run a program hum.", "Test it by running it.")
    assert [rule for rule in manual.rules(text, strict=True) if rule.endswith("attachment")] == []


def test_using_one_thing_with_another_is_quiet(manual):
    manual.uses(*BY_PROPERTY, "With the brass key, you can use the shed.", "Use each vent with the brass key.")
    assert manual.findings("Use the cabinet with the brass key.", strict=True) == []


def test_after_a_bare_plural_the_strict_level_offers_the_manuals_reading(manual):
    manual.select("inconsistent-attachment", "missing-cue")
    manual.uses("Pumps that use the old adapter are slow.", "Pumps that use the new adapter are quiet.")
    assert manual.rules("Replace pumps using the old adapter.") == []
    assert manual.fixes("Replace pumps using the old adapter.", strict=True) == [
        "Replace pumps that use the old adapter."
    ]
