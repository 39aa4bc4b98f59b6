import pytest

from concordant.analysis.refactorings import splits
from concordant.analysis.rules.sentence.long_sentence import length
from concordant.analysis.text import Prose, Span

FIRST = "The controller reads the sensor of each zone"


@pytest.fixture
def parsed(manual):
    def parse(text):
        (sentence,) = manual.uses(text)
        return manual.discourse.parsed(sentence.prose, sentence.kind)

    return parse


@pytest.mark.parametrize(
    ("text", "rewritten"),
    [
        (", and the dashboard shows the values in a chart.", ". The dashboard shows the values in a chart."),
        (", but the dashboard shows only the last value.", ". However, the dashboard shows only the last value."),
        (", so the dashboard always has a recent value.", ". Therefore, the dashboard always has a recent value."),
        ("; the dashboard shows the values in a chart.", ". The dashboard shows the values in a chart."),
        ("; however the dashboard shows only one value.", ". However, the dashboard shows only one value."),
        (", which means that the chart is always current.", ". This means that the chart is always current."),
    ],
)
def test_a_clean_split(parsed, text, rewritten):
    (finding,) = splits(parsed(FIRST + text), ())
    assert [fix.sentence for fix in finding.fixes] == [FIRST + rewritten]


def test_which_becomes_its_noun(parsed):
    (finding,) = splits(parsed("Each zone of the greenhouse has a sensor, which is connected to the controller."), ())
    assert finding.fixes[0].sentence.endswith("has a sensor. This sensor is connected to the controller.")


@pytest.mark.parametrize(
    ("text", "change"),
    [
        (
            "Although the pump is very quiet, the valve makes a loud noise at night.",
            "The pump is very quiet. However, the valve makes",
        ),
        (
            "If the soil is dry then open the valve, if the soil is wet then close the valve.",
            "open the valve. If the soil is wet",
        ),
        (
            "The controller has a socket for the pump, and another socket for the main valve.",
            "for the pump. The controller also has another socket",
        ),
        (
            "The greenhouse controller includes a small timer that opens the valve of each zone.",
            "a small timer. This timer opens",
        ),
        (
            "The greenhouse controller includes a small timer that opens the valve, and a lamp for the night.",
            "the valve. The greenhouse controller also includes a lamp",
        ),
    ],
)
def test_a_split_that_rewords(parsed, text, change):
    (finding,) = splits(parsed(text), ())
    (fix,) = finding.fixes
    assert change in fix.sentence


@pytest.mark.parametrize(
    "text",
    [
        "While the pump is running at night, the valve makes a loud noise in the hall.",
        "For this job you need a small timer that opens the valve of each zone.",
        "The controller must have a small timer that opens the valve of each zone.",
        "The controller has no socket for the pump, and no socket for the main valve.",
        "Use this mode only if the soil of the zone is sandy, and you check the sensor every day.",
        "If the soil is dry, the controller opens the valve, and the dashboard shows a drop of water.",
        "Make sure that the valve of the zone is open, and the hose of the zone is dry.",
        "The controller reads the sensor of each zone, and writes the values to the log file.",
        "The controller reads the sensor of each zone; for example, the one beside the north door.",
        "The lid of the controller is made of glass, so you can see the state of the filter.",
        "The controller opens the valve (the pump starts at once, and the light turns green) at noon.",
    ],
)
def test_no_split_that_changes_the_meaning_or_leaves_a_fragment(parsed, text):
    assert splits(parsed(text), ()) == []


def test_a_name_is_one_word():
    text = "Run make clean all now."
    assert (length(Prose(text)), length(Prose(text, (Span(4, 18),)))) == (5, 3)


def test_without_a_split_only_a_set_limit_or_a_great_length_counts(manual):
    long, longer = (f"{FIRST}{' and of the sensor beside the door' * count}." for count in (4, 6))
    assert "long-sentence" not in manual.rules(long, strict=True)
    assert "long-sentence" in manual.rules(longer, strict=True)
    manual.discourse.set_glossary((), max_words=25)
    assert "long-sentence" in manual.rules(long, strict=True)
    assert "long-sentence" not in manual.rules(long)


def test_a_list_of_values_may_be_long(manual):
    values = ", ".join(f"mode{number}" for number in range(50))
    assert "long-sentence" not in manual.rules(f"The valid values are {values}.", strict=True)
