import pytest

THINGS = ("chart", "log", "report", "schedule", "history")


@pytest.fixture
def manual(manual):
    return manual.select("inconsistent-relation")


def test_click_on_against_click(manual):
    manual.uses(*(f"Click the {thing}." for thing in THINGS))
    assert manual.fixes("Click on the bell.", strict=True) == ["Click the bell."]
    assert manual.findings("A click on the bell silences it.", strict=True) == []


def test_a_manual_that_says_click_on_keeps_it(manual):
    manual.uses(*(f"Click on the {thing}." for thing in THINGS))
    assert manual.fixes("Click the bell.", strict=True) == ["Click on the bell."]
    assert manual.findings("Click the right mouse button.", strict=True) == []


def test_in_the_tab_against_on_the_tab(manual):
    manual.uses(*(f"On the first tab, select a {thing}." for thing in THINGS))
    assert manual.fixes("In the last tab, select a zone.", strict=True) == ["On the last tab, select a zone."]


def test_only_interchangeable_prepositions_compete(manual):
    manual.uses(*(f"Save the {thing} to a file." for thing in THINGS))
    assert manual.fixes("Save the alarms into a folder.", strict=True) == ["Save the alarms to a folder."]
    assert manual.findings("Save the alarms from the display.", strict=True) == []


def test_the_means_is_not_a_variant_of_the_goal(manual):
    manual.uses(*(f"Connect the {thing} to the controller." for thing in ("pump", "valve", "hose", "sensor", "fan")))
    assert manual.findings("Connect the gauge with a short cable.", strict=True) == []
    assert manual.fixes("Connect the gauge with the controller.", strict=True) == [
        "Connect the gauge to the controller."
    ]


def test_an_even_split_is_reported_once_under_strict(manual):
    sentences = manual.uses(*(f"Click {on}the {thing}." for thing in THINGS for on in ("", "on ")))
    found = {
        strict: [f for s in sentences for f in manual.discourse.analyse(s.prose, s.kind, strict).findings]
        for strict in (False, True)
    }
    assert (found[False], [finding.severity for finding in found[True]]) == ([], ["hint"])


def test_good_english_is_for_the_strict_level(manual):
    manual.uses(*(f"Click the {thing}." for thing in THINGS), *(f"On the first tab, pick a {t}." for t in THINGS))
    assert manual.findings("Click on the bell.") == manual.findings("In the last tab, select a zone.") == []


def test_a_preposition_that_the_editor_would_correct_is_flagged_by_default(manual, editor):
    manual.uses(*(f"The {thing} is shown in the dialog." for thing in THINGS))
    text = editor.gives("The name is shown on the dialog.", {})
    assert manual.findings(text) == []
    (finding,) = manual.findings(editor.gives(text, {"on": "replace:in"}))
    assert (finding.rule, finding.fixes[0].sentence) == ("inconsistent-relation", "The name is shown in the dialog.")


def test_only_a_definite_part_of_the_screen_is_a_place(manual):
    manual.uses(*(f"The {thing} is shown on the page." for thing in ("name", "date", "zone", "level", "time", "plan")))
    assert manual.rules("The speed is shown in the page.", strict=True) == ["inconsistent-relation"]
    assert manual.findings("The speed is shown in pages per minute.", strict=True) == []


def test_a_keyword_is_not_the_verb_that_it_spells(manual):
    manual.uses(*(f"Insert the {thing} into the slot." for thing in ("card", "key", "disk", "plug", "tape", "tray")))
    assert manual.rules("Insert the pin in the slot.", strict=True) == ["inconsistent-relation"]
    assert manual.findings("INSERT the pin in the slot.", strict=True) == []


def test_the_manner_is_not_a_variant_of_the_goal(manual):
    manual.uses(*(f"Insert the {thing} into the slot." for thing in ("card", "key", "disk", "plug", "tape", "tray")))
    assert manual.findings("Insert the pins in small batches.", strict=True) == []
