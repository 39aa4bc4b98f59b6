import pytest


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("The filter can removed without tools.", "The filter can be removed without tools."),
        ("The calendar allows you skip a day.", "The calendar allows you to skip a day."),
        ("Check the status the pump before you start.", "Check the status of the pump before you start."),
        ("The hose is connect to the pump by a clamp.", "The hose is connected to the pump by a clamp."),
        ("The suggest way is to use the timer.", "The suggested way is to use the timer."),
        ("The pump not start if the tank is empty.", "The pump does not start if the tank is empty."),
        ("The new pump is faster then the old one.", "The new pump is faster than the old one."),
        ("Each pump has it's own fuse.", "Each pump has its own fuse."),
        (
            "The list of valves that are connected to the pump show each serial number.",
            "The list of valves that are connected to the pump shows each serial number.",
        ),
        (
            "You can change name of the zone at any time.",
            "You can change the name of the zone at any time.",
        ),
        (
            "This setting is optional, the default is ten minutes.",
            "This setting is optional. The default is ten minutes.",
        ),
        ("The hose must be replace every year.", "The hose must be replaced every year."),
        ("You can removes the lid with a coin.", "You can remove the lid with a coin."),
        ("The pump is will stop after a minute.", "The pump will stop after a minute."),
        ("This is a tool lets you move the files.", "This is a tool that lets you move the files."),
        ("Close the the valve.", "Close the valve."),
        ("The display shows a error.", "The display shows an error."),
        ("Add an user to the list.", "Add a user to the list."),
    ],
)
def test_a_fault_gives_one_finding_and_its_fix(manual, written, meant):
    (finding,) = manual.findings(written)
    assert finding.rule.endswith("-parse") and finding.fixes[0].sentence == meant


def test_the_manual_completes_a_sentence_and_shows_its_evidence(manual):
    assert manual.rules("The calendar allows you skip a day.") == ["incomplete-parse"]
    manual.uses("The dashboard allows you to rename a zone.", "A guest account allows you to share the charts.")
    analysis = manual.analysis("The calendar allows you skip a day.")
    (finding,) = analysis.findings
    assert (finding.rule, analysis.status, len(finding.evidence)) == ("completed-parse", "completed", 2)
    assert finding.message.endswith('The manual says "allows you to" twice.')
    assert len(analysis.completion.pieces) == 2


def test_a_run_on_is_split(manual):
    text = "The valve closes after ten minutes the controller then starts the next zone."
    assert manual.fixes(text, strict=True) == [
        "The valve closes after ten minutes. The controller then starts the next zone."
    ]


def test_a_fault_that_is_less_sure_is_for_the_strict_level(manual):
    text = "The setup of the pump is easy, the whole job takes ten minutes."
    assert manual.findings(text) == []
    assert manual.fixes(text, strict=True)[0] == "The setup of the pump is easy. The whole job takes ten minutes."


@pytest.mark.parametrize(
    "text",
    [
        "# The filter can removed",
        "- Valves connected to the spare port",
        "| The sensor used for this zone. |\n|---|",
        "For older pumps, the default is disable.",
        "It is clear that that valve leaks.",
        'The display shows "the filter can removed" in red.',
        "Connect a USB cable and an LED.",
        "Wait for an hour, and then start a one-time job.",
    ],
)
def test_fragments_quotations_and_good_sentences_are_quiet(manual, text):
    assert manual.findings(text) == []


def test_evidence_must_have_the_word_that_calls_for_the_repair(manual):
    manual.uses("The pumps are also quiet.", "The valves are also small.")
    (finding,) = manual.findings("The hoses is also long.")
    assert (finding.rule, finding.evidence) == ("incomplete-parse", ())
    manual.uses("The hoses are green.")
    assert manual.findings("The hoses is also long.")[0].message.endswith('The manual says "the hoses are" once.')


def test_the_manual_suspects_a_word_that_the_parser_accepts_and_chooses_the_right_one(manual):
    text = "The message is being held or approval by the owner."
    assert manual.findings(text) == []
    manual.uses(*(f"The {thing} is held for approval." for thing in ("plan", "order", "change")))
    assert manual.fixes(text) == ["The message is being held for approval by the owner."]


@pytest.mark.parametrize("use", ["Type `connect` at the prompt.", "```\npump connect now\n```", "# connect"])
def test_a_keyword_of_the_manual_is_a_name_where_it_stands_as_a_value(manual, use):
    text = "The pump stops if the hose is connect."
    assert manual.rules(text, strict=True) == ["incomplete-parse"]
    manual.uses(use)
    assert manual.findings(text, strict=True) == []
    assert manual.rules("The hose is connect to the pump by a clamp.") == ["incomplete-parse"]


def test_a_noun_that_the_manual_does_not_count_needs_no_article(manual):
    written = "This is pressure drop, but one that the pump can correct."
    manual.uses("The pump stops when it detects a pressure drop.", "This is a pressure drop.")
    assert manual.rules(written) == ["completed-parse"]
    manual.uses(*(f"A {part} causes pressure drop." for part in ("leak", "bend", "loose clamp", "dirty filter")))
    assert manual.findings(written) == []
