"""Each good sentence stands beside a faulty one of nearly the same shape."""

import pytest

PAIRS = [
    ("If the data are in a text file, you can import them.", "If the report are in a text file, you can import it."),
    ("If none are present, the pump stops.", "If the key are present, the pump stops."),
    ("For testing, CAs commonly offer a second address.", "For testing, vendors commonly offers a second address."),
    ("If the file were saved as text, the command would fail.", "Yesterday the file were saved as text."),
    ("The format requires that each value have a fixed size.", "The format shows that each value have a fixed size."),
    ("Every handler is passed the current request as its argument.", "Every handler is connected the current request."),
    ("Version 1.8 and later save the log as text.", "The second version save the log as text."),
    (
        "It is strongly recommended that this option remain set to zero.",
        "It is clear that this option remain set to zero.",
    ),
    ("There are three steps to configuring a zone with the timer.", "You need to configuring a zone with the timer."),
    (
        "If the tank is empty, the pump will be immediately stopped and the error message returned.",
        "If the tank is empty, the error message returned by the pump.",
    ),
    (
        "It identifies a range three columns wide and five rows deep on each of the sheets.",
        "It identifies a range three columns on each of the sheets.",
    ),
]


@pytest.mark.parametrize(("good", "faulty"), PAIRS)
def test_good_english_is_quiet_and_its_faulty_twin_is_not(manual, good, faulty):
    manual.uses(
        "This page is used to configure the pump.",
        "This page is used to contain the leak.",
        "The request is passed to the server.",
        "The pump is connected to the valve.",
        "The error message is returned by the pump.",
        "Select a range of three rows.",
        "The valves need to be opened first.",
        "The module has to be loaded first.",
    )
    assert manual.findings(good, strict=True) == []
    assert [rule[-6:] for rule in manual.rules(faulty)] == ["-parse"]


def test_a_second_object_is_a_missing_preposition_where_the_manual_joins_the_same_words(manual):
    manual.uses("Each request is passed to the server.", "The name is passed to the server.")
    assert manual.fixes("The password is passed the server.") == ["The password is passed to the server."]


def test_a_sentence_with_no_verb_is_quiet_in_a_manual_that_describes_things_so(manual):
    text = "The red button used to start the pump."
    manual.uses("The key is used to lock the lid.", "This menu is used to name a zone.", "A coin is used to turn it.")
    assert manual.rules(text) == ["completed-parse"]
    manual.uses("The port used by the pump.", "The name used in the log.", "The colour used for a dry zone.")
    assert manual.findings(text, strict=True) == []


@pytest.mark.parametrize(
    ("text", "is_fault"),
    [
        ("The key should not to be stored in the cache.", True),
        ("The pump will can stop after a minute.", True),
        ("The from account pays the amount to the to account.", False),
        ("The most common are open files.", False),
        ("For those new to timers, each zone is started in turn.", False),
        ("You can name the pump that a zone fails over to by adding a rule.", False),
    ],
)
def test_a_stray_word_is_told_from_an_unusual_pair(manual, text, is_fault):
    assert bool(manual.findings(text)) is is_fault


@pytest.mark.parametrize(
    "text",
    [
        "Schedules are the key to making a good garden.",
        "The pump will be halted and the error message returned.",
        "It selects a range three columns wide and five rows deep.",
        "The default is warn.",
    ],
)
def test_good_english_of_an_unusual_shape_is_quiet(manual, text):
    assert manual.findings(text, strict=True) == []
