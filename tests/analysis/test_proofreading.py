"""What the rules make of the editor's labels. The labels are given, so these tests outlive a model."""

import pytest

from concordant.analysis.glossary import Entry
from concordant.analysis.rules.registry import title_of
from concordant.analysis.rules.sentence.proofreading.weighing import LIKELY

PARSE, MARK, WORD = "incomplete-parse", "punctuation", "wrong-word"
UNSURE = LIKELY + 0.05


@pytest.mark.parametrize(
    ("written", "labels", "rule", "title", "meant"),
    [
        ("The lid can removed.", {"^removed": "insert:be"}, PARSE, "Missing word", "The lid can be removed."),
        ("Add extra hose.", {"^extra": "insert:a"}, PARSE, "Missing article", "Add an extra hose."),
        ("Pump is quiet.", {"^Pump": "insert:the"}, PARSE, "Missing article", "The pump is quiet."),
        ("It is will stop.", {"is": "delete"}, PARSE, "Extra word", "It will stop."),
        ("The hoses is long.", {"is": "replace:are"}, PARSE, "Wrong form of a word", "The hoses are long."),
        ("It was replace.", {"replace": "form:participle"}, PARSE, "Wrong form of a word", "It was replaced."),
        ("It is faster then that.", {"then": "replace:than"}, PARSE, "Wrong word", "It is faster than that."),
        ("It can now also stop.", {"can": "swap"}, PARSE, "Words in the wrong order", "It now can also stop."),
        ("It is off, the lid opens.", {",": "replace:."}, PARSE, "Comma splice", "It is off. The lid opens."),
        (
            "It is off the lid opens.",
            {"^the": "insert:."},
            PARSE,
            "Two sentences run together",
            "It is off. The lid opens.",
        ),
        ("It consists from parts.", {"from": "replace:of"}, WORD, "Wrong preposition", "It consists of parts."),
        ("Do not loose the key.", {"loose": "replace:lose"}, WORD, "Wrong word", "Do not lose the key."),
        ("Note, that it leaks.", {",": "delete"}, MARK, "Comma", "Note that it leaks."),
        ("Read the pumps label.", {"pumps": "form:possessive"}, MARK, "Apostrophe", "Read the pump's label."),
        ("Open it ( slowly).", {"^slowly": "join"}, MARK, "Spacing", "Open it (slowly)."),
        ("It runs on linux now.", {"linux": "case:capital"}, MARK, "Capitals", "It runs on Linux now."),
        ("Close the lid (slowly", {"^": "insert:)"}, MARK, "Punctuation", "Close the lid (slowly)"),
    ],
)
def test_each_fault_has_its_code_its_name_and_a_fix_that_is_never_safe(
    manual, editor, written, labels, rule, title, meant
):
    (finding,) = manual.findings(editor.gives(written, labels))
    assert (finding.rule, title_of(finding.rule, finding.pattern)) == (rule, title)
    assert [(fix.sentence, fix.safe) for fix in finding.fixes] == [(meant, False)]


@pytest.mark.parametrize(
    ("probability", "must", "default", "strict"),
    [
        (0.99, True, ["warning"], ["warning"]),
        (0.99, False, ["information"], ["information"]),
        (UNSURE, True, [], ["hint"]),
        (0.16, True, [], []),
    ],
)
def test_severity_follows_how_sure_the_editor_is_and_how_plain_the_fault(
    manual, editor, probability, must, default, strict
):
    text = editor.gives("Note, that it leaks.", {",": "delete"}, probability, must)
    assert [finding.severity for finding in manual.findings(text)] == default
    assert [finding.severity for finding in manual.findings(text, strict=True)] == strict


def test_the_manual_completes_a_sentence_and_shows_its_evidence(manual, editor):
    text = editor.gives("The calendar allows you skip a day.", {"^skip": "insert:to"})
    assert manual.rules(text) == [PARSE]
    manual.uses("The dashboard allows you to rename a zone.", "A guest account allows you to share the charts.")
    analysis = manual.analysis(text)
    (finding,) = analysis.findings
    assert (finding.rule, analysis.status, len(finding.evidence)) == ("completed-parse", "completed", 2)
    assert finding.message.endswith('The manual says "allows you to" twice.')
    assert len(analysis.completion.pieces) == 2


def test_evidence_has_the_word_that_calls_for_the_repair(manual, editor):
    text = editor.gives("The hoses is also long.", {"is": "replace:are"})
    manual.uses("The pumps are also quiet.", "The valves are also small.")
    assert manual.findings(text)[0].evidence == ()
    manual.uses("The hoses are green.")
    assert manual.findings(text)[0].message.endswith('The manual says "the hoses are" once.')


def test_evidence_for_an_article_has_its_noun(manual, editor):
    text = editor.gives("The pump stops at certain pressure.", {"^certain": "insert:a"})
    manual.uses("The valve opens at a certain time.")
    assert manual.findings(text)[0].evidence == ()
    manual.uses("The valve opens at a certain pressure.")
    assert len(manual.findings(text)[0].evidence) == 1


def test_a_noun_that_the_manual_does_not_count_needs_no_article(manual, editor):
    text = editor.gives("This is pressure drop, but one that the pump can correct.", {"^pressure": "insert:a"}, 0.9)
    assert manual.rules(text) == [PARSE]
    manual.uses(*(f"A {part} causes pressure drop." for part in ("leak", "bend", "loose clamp", "dirty filter")))
    assert manual.findings(text) == []


def test_a_word_that_the_manual_uses_is_no_slip(manual, editor):
    text = editor.gives("Put on your goggles now.", {"goggles": "replace:toggles"})
    assert manual.rules(text) == [WORD]
    manual.uses("Clean the goggles.", "The goggles fog up.", "Buy new goggles.")
    assert manual.findings(text) == []


@pytest.mark.parametrize("use", ["Type `connect` at the prompt.", "```\npump connect now\n```", "# connect"])
def test_a_keyword_of_the_manual_is_a_name_where_it_stands_as_a_value(manual, editor, use):
    text = editor.gives("The pump stops if the hose is connect.", {"connect": "form:participle"})
    assert manual.rules(text) == [PARSE]
    manual.uses(use)
    assert manual.findings(text, strict=True) == []


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ('The display shows "the lid can removed" in red.', {"^removed": "insert:be"}),
        ("Click `Setting` to open it.", {"Setting": "form:s"}),
        ("Click the Setting button.", {"Setting": "form:s"}),
    ],
)
def test_quotations_names_and_labels_are_left_alone(manual, editor, text, labels):
    assert manual.findings(editor.gives(text, labels), strict=True) == []


def test_the_glossary_outranks_the_editor(manual, editor):
    text = editor.gives("The files go to dropbox each night.", {"dropbox": "case:capital"})
    assert manual.rules(text) == [MARK]
    manual.discourse.set_glossary((Entry("dropbox"),))
    assert manual.findings(text, strict=True) == []


THINGS = ("pump", "valve", "hose", "timer", "filter")
STYLES = [
    ("opening-comma", "If the tank is dry{} the {} stops.", "^the"),
    ("serial-comma", "Check the seals, the clamps{} and the {}.", "^and"),
    ("abbreviation-comma", "Check each part, e.g.{} the {}.", "^the"),
]


@pytest.mark.parametrize(("kind", "frame", "place"), STYLES)
def test_a_comma_of_house_style_follows_the_manual(manual, editor, kind, frame, place):
    text = editor.gives(frame.format("", "fan").replace("the tank", "a tank"), {place: "insert:,"})
    assert manual.findings(text) == []
    assert [(each.pattern, each.severity) for each in manual.findings(text, strict=True)] == [(kind, "hint")]

    manual.uses(*(frame.format(",", thing) for thing in THINGS))
    (finding,) = manual.findings(text)
    assert (finding.pattern, finding.severity, len(finding.evidence)) == (kind, "information", 3)
    assert "5 times, and goes without only here" in finding.message

    manual.uses(*(frame.format("", f"old {thing}") for thing in THINGS))
    assert manual.findings(text) == []
    assert manual.rules(text, strict=True) == [MARK]


def test_a_hyphen_in_a_modifier_follows_the_manual(manual, editor):
    text = editor.gives("Use a cold water hose.", {"^water": "hyphen"})
    assert manual.select(MARK).findings(text) == []
    assert manual.fixes(text, strict=True) == ["Use a cold-water hose."]
    manual.uses(*(f"Use a long-term {thing}." for thing in THINGS))
    assert [finding.pattern for finding in manual.findings(text)] == ["modifier-hyphen"]


def test_a_comma_and_a_fault_in_the_next_word_are_two_findings(manual, editor):
    text = editor.gives("It stops at once which take time.", {"^which": "insert:,", "take": "form:s"})
    editor.gives("It stops at once, which take time.", {"take": "form:s"})
    editor.gives("It stops at once which takes time.", {"^which": "insert:,"})
    assert manual.rules(text) == [MARK, PARSE]


def test_a_sentence_with_no_verb_is_quiet_in_a_manual_that_describes_things_so(manual, editor):
    text = editor.gives("The red button used to start the pump.", {"^used": "insert:is"})
    manual.uses("The key is used to lock the lid.", "This menu is used to name a zone.")
    assert manual.rules(text) == ["completed-parse"]
    manual.uses("The port used by the pump.", "The name used in the log.", "The colour used for a dry zone.")
    assert manual.findings(text) == []


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("The set of (dis)allowed zones is small.", {")": "delete"}),
        ("The mark ? shows a dry zone.", {"?": "delete"}),
    ],
)
def test_notation_is_no_punctuation(manual, editor, text, labels):
    assert manual.findings(editor.gives(text, labels), strict=True) == []


def test_a_splice_at_however_gets_both_its_marks_in_one_fix(manual, editor):
    text = editor.gives("It is off, however the lid opens.", {"^the": "insert:,", ",": ("replace:;", 0.9)})
    editor.gives("It is off, however, the lid opens.", {",": "replace:;"})
    assert manual.fixes(text)[0] == "It is off; however, the lid opens."


def test_a_name_gets_its_own_capitals(manual, editor):
    assert manual.fixes(editor.gives("It runs on linux now.", {"linux": "case:upper"})) == ["It runs on Linux now."]
