import pytest

from concordant.analysis.rules.broken_parse.clauses import hides_verb


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("The filter can removed without tools.", "The filter can be removed without tools."),
        ("The calendar allows you skip a day.", "The calendar allows you to skip a day."),
        ("You can limit the number the valves in a zone.", "You can limit the number of the valves in a zone."),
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
    verdict = manual.verdict("The calendar allows you skip a day.")
    (finding,) = verdict.findings
    assert (finding.rule, verdict.status, len(finding.evidence)) == ("completed-parse", "completed", 2)
    assert finding.message.endswith('The manual says "allows you to" twice.')
    assert len(verdict.completion.pieces) == 2


def test_a_run_on_is_split(manual):
    text = "The valve closes after ten minutes the controller then starts the next zone."
    assert manual.fixes(text, strict=True) == [
        "The valve closes after ten minutes. The controller then starts the next zone."
    ]


def test_a_comma_splice_is_for_the_strict_level(manual):
    text = "The setup of the pump is easy, the whole job takes ten minutes."
    assert manual.findings(text) == []
    assert manual.fixes(text, strict=True)[0] == "The setup of the pump is easy. The whole job takes ten minutes."


@pytest.mark.parametrize(
    "text",
    [
        "# The filter can removed",
        "- Valves connected to the spare port",
        "| The sensor used for this zone. |\n|---|",
        "It is clear that that valve leaks.",
        'The display shows "the filter can removed" in red.',
        "Connect a USB cable and an LED.",
        "Wait for an hour, and then start a one-time job.",
    ],
)
def test_fragments_quotations_and_good_sentences_are_quiet(manual, text):
    assert manual.findings(text) == []


@pytest.mark.parametrize(("as_verb", "hides"), [(0.3, True), (0.03, False)])
def test_a_plural_that_may_be_the_verb_is_no_sign_of_a_missing_one(built, as_verb, hides):
    doubt = {"tag": "NNS", "pos_candidates": (("NOUN", 1 - as_verb), ("VERB", as_verb))}
    _, parse = built("Each/DET/2/det pump/NOUN/2/compound feeds/NOUN/-1/root two/NUM/2/appos", feeds=doubt)
    assert hides_verb(parse.tokens, 2) is hides
