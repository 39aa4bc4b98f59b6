import pytest

from concordant.analysis.findings import CUES
from concordant.analysis.parser.parse import Arc
from concordant.analysis.rules.sentence.cues.rule import KINDS

WITH_CUES = (
    "Make sure that the hose is dry.",
    "Open the vent that you want to clean.",
    "Update the valves by using the dashboard.",
    "Drain each tank that holds rainwater.",
    "A valve that is blocked by sand stays open.",
    "When you clean the lid, use a soft cloth.",
    "The timer allows you to pause a zone.",
)


def cues(manual, text):
    return [finding for finding in manual.findings(text, strict=True) if finding.rule == "missing-cue"]


def test_each_kind_has_a_name_for_writers():
    assert KINDS.keys() == CUES.keys()


@pytest.mark.parametrize(
    ("kind", "text", "rewritten"),
    [
        ("that-clause", "Make sure the lid is closed.", "Make sure that the lid is closed."),
        ("that-clause", "Open the lid so you can see the filter.", "Open the lid so that you can see the filter."),
        ("that-relative", "Select the zone you want to water.", "Select the zone that you want to water."),
        ("by-using", "Rename the zone using the dashboard.", "Rename the zone by using the dashboard."),
        ("by-using", "The timer is set using the dial.", "The timer is set by using the dial."),
        ("that-verb", "Delete any folder containing old logs.", "Delete any folder that contains old logs."),
        ("that-verb", "All zones belonging to a guest are locked.", "All zones that belong to a guest are locked."),
        (
            "that-is",
            "The valves opened by the timer close at noon.",
            "The valves that are opened by the timer close at noon.",
        ),
        (
            "opening-subject",
            "When cleaning the filter, the pump must be off.",
            "When you clean the filter, the pump must be off.",
        ),
        (
            "opening-subject",
            "However, when cleaning the filter, the pump must be off.",
            "However, when you clean the filter, the pump must be off.",
        ),
        ("allows-you", "The calendar permits to skip a day.", "The calendar permits you to skip a day."),
    ],
)
@pytest.mark.usefixtures("silent_editor")
def test_a_cue_is_added_at_the_strict_level(manual, kind, text, rewritten):
    manual.uses(*WITH_CUES)
    assert "missing-cue" not in manual.rules(text)
    (finding,) = cues(manual, text)
    assert (finding.pattern, [fix.sentence for fix in finding.fixes]) == (kind, [rewritten])
    assert finding.evidence and not finding.fixes[0].safe
    assert cues(manual, rewritten) == []


def test_the_message_names_the_reading_and_the_evidence_has_the_cue(manual):
    manual.uses(*WITH_CUES)
    (finding,) = cues(manual, "Rename the zone using the dashboard.")
    assert finding.message == (
        '"using the dashboard" says how to rename the zone, but without "by" it could describe "zone". '
        'The manual writes "by using" once.'
    )
    (evidence,) = finding.evidence
    assert [evidence.prose.at(word) for word in evidence.words] == ["by", "using"]


@pytest.mark.parametrize(
    "text",
    [
        "The pump is using the second tank.",
        "Stop using the old hoses.",
        "This page describes using the timer with a rain gauge.",
        "This lesson introduces using the timer.",
        "A full tank can prevent you using the pump.",
        "You must migrate from classic valves using old adapters.",
        "The guests are told an hour later — using the timer.",
        "Make sure of the date.",
        "See what the sensor reports.",
        "The vents close each time you open the lid.",
        "The lid is clear, so you can see the filter.",
        "The files written by the timer are small.",
        "The folder named logs holds the history.",
        "The zone created earlier in this chapter needs a valve.",
        "The `pumps` containing sand are slow.",
        "When cleaning the filter, wear gloves.",
        "When cleaning the filter, you need gloves.",
        "Guests are allowed to skip a day.",
        'The display says "Make sure the lid is closed".',
        "# Make sure the lid is closed",
    ],
)
def test_what_needs_no_cue_or_has_no_sure_one_is_quiet(manual, text):
    manual.uses(*WITH_CUES)
    assert cues(manual, text) == []


def test_using_gets_no_by_where_the_manual_has_the_noun_use_things(manual):
    text = "Restart the pumps using the spare battery."
    manual.uses(*WITH_CUES)
    assert [finding.pattern for finding in cues(manual, text)] == ["by-using"]
    manual.uses("Old pumps use more power.")
    assert cues(manual, text) == []


def test_the_manual_settles_a_means_that_the_parser_only_leans_to(manual):
    text = "Label the tapes using the printer."
    leaning = Arc(0, "advcl", 0.55), Arc(2, "acl", 0.45)
    manual.reads(text, using={"modifiee": 0, "relation": "advcl", "arc_candidates": leaning})
    manual.uses(*WITH_CUES)
    assert cues(manual, text) == []
    manual.uses("Make a sign by using the printer.", "You can copy the chart by using the printer.")
    assert manual.fixes(text, strict=True) == ["Label the tapes by using the printer."]


def test_an_opening_phrase_is_left_to_the_product_if_the_manual_has_it_do_that(manual):
    text = "After reading the sensor, the value is stored in the log."
    manual.uses(*WITH_CUES, "Read the manual first.")
    assert len(cues(manual, text)) == 1
    manual.uses("The controller reads each sensor.", "The dashboard reads the log.")
    assert cues(manual, text) == []


def test_a_cue_that_the_manual_never_writes_is_reported_once(manual):
    sentences = manual.uses(*(f"Make sure the {thing} is closed." for thing in ("lid", "vent", "valve", "main door")))

    def reported():
        return [each for one in sentences for each in manual.discourse.analyse(one.prose, one.kind, True).findings]

    (finding,) = reported()
    assert finding.message.endswith("only this place is reported.")
    manual.uses("Make sure that the hose is dry.")
    assert len(reported()) == len(sentences)


@pytest.mark.parametrize(
    ("text", "rewritten"),
    [
        ("Delete any folder containing logs or holding maps.", "Delete any folder that contains logs or holds maps."),
        ("Delete any folder containing old logs or stored on tape.", None),
        ("Put the marker where you think the outro starts.", None),
        ("Pick the valve that you believe the timer opens.", None),
        ("If this is your first time connecting to the robot, enter the password.", None),
    ],
)
def test_a_cue_never_breaks_the_sentence(manual, text, rewritten):
    manual.uses(*WITH_CUES)
    assert [fix.sentence for found in cues(manual, text) for fix in found.fixes] == ([rewritten] if rewritten else [])
