"""The editor's decoding, on given labels, and the shipped model, by floors over many sentences."""

import json
import random

import pytest

from concordant.analysis.editor.labels import gap_edits, word_edits
from concordant.analysis.editor.neural import MODEL, NeuralEditor
from concordant.analysis.editor.words import words_of
from concordant.analysis.text import Kind, Prose, Span, edited


def corrected(editor, text):
    corrections = editor.proofread(Prose(text), Kind.PARAGRAPH).corrections
    return [[edited(Prose(text), remedy.edits).text for remedy in each.remedies] for each in corrections]


def test_two_ways_to_mend_one_fault_are_one_correction(editor):
    text = editor.gives("It can removed.", {"^removed": ("insert:be", 0.6), "removed": ("form:bare", 0.35)})
    assert corrected(editor, text) == [["It can be removed.", "It can remove."]]


def test_edits_that_belong_together_are_one_fix(editor):
    text = editor.gives("Use a face to back guide.", {"^to": "hyphen", "^back": ("hyphen", 0.9)})
    editor.gives("Use a face-to back guide.", {"^back": "hyphen"})
    assert corrected(editor, text) == [["Use a face-to-back guide."]]


def test_the_second_reading_finds_a_fault_that_another_one_hid(editor):
    text = editor.gives("These pump near the old tank runs well.", {"pump": "form:s"})
    editor.gives("These pumps near the old tank runs well.", {"runs": "form:bare"})
    assert corrected(editor, text) == [
        ["These pumps near the old tank runs well."],
        ["These pump near the old tank run well."],
    ]


def test_an_edit_that_the_second_reading_takes_back_is_not_believed(editor):
    text = editor.gives("Close valve now.", {"^valve": "insert:the"})
    editor.gives("Close the valve now.", {"the": "delete"})
    assert editor.proofread(Prose(text), Kind.PARAGRAPH).corrections[0].probability < 0.1


FAULTS = """
The filter can [|be ]removed without tools.
The calendar allows you [|to ]skip a day.
Check the status [|of ]the pump before you start.
The hose is [connect|connected] to the pump by a clamp.
The [suggest|suggested] way is to use the timer.
The pump [|does ]not start if the tank is empty.
The new pump is faster [then|than] the old one.
Each pump has [it's|its] own fuse.
The list of valves that are connected to the pump [show|shows] each serial number.
You can change [|the ]name of the zone at any time.
You can [removes|remove] the lid with a coin.
The pump [is |]will stop after a minute.
This is a tool [|that ]lets you move the files.
Enter [you|your] password in the box.
If the report [are|is] in a text file, you can import it.
You need to [configuring|configure] a zone with the timer.
The key should not [to |]be stored in the cache.
The flow depends [of|on] the pressure.
There [is|are] two valves in the lower bay.
The timer allows [|you ]to skip a day.
If the tank is empty[|,] the pump stops.
The pump has a [built in|built-in] timer.
Note[,|] that the lid is hot.
The app runs on [windows|Windows] and Linux.
The valve closes after a minute[|,] which saves water.
Make sure that you do not [loose|lose] the key.
The pump stops [automatic|automatically] at night.
""".strip().split("\n")
GOOD = """
If the data are in a text file, you can import them.
If none are present, the pump stops.
If the file were saved as text, the command would fail.
The format requires that each value have a fixed size.
Every handler is passed the current request as its argument.
It is strongly recommended that this option remain set to zero.
If the tank is empty, the pump will be stopped and the error message returned.
It selects a range three columns wide and five rows deep.
The most common are open files.
For those new to timers, each zone is started in turn.
Schedules are the key to making a good garden.
It is clear that that valve leaks.
Connect a USB cable and an LED.
Wait for an hour, and then start a one-time job.
# Replacing filter
- Valves connected to the spare port
""".strip().split("\n")


def versions(line):
    before, rest = line.split("[")
    both, after = rest.split("]")
    return [before + each + after for each in both.split("|")]


def test_the_model_mends_most_plain_faults(manual):
    missed = [line for line in FAULTS if manual.fixes(versions(line)[0], strict=True)[:1] != versions(line)[1:]]
    assert len(missed) <= 0.15 * len(FAULTS), missed


def test_the_model_is_quiet_on_nearly_all_good_english(manual):
    good = [*GOOD, *(versions(line)[1] for line in FAULTS)]
    alarms = [text for text in good if manual.findings(text)]
    assert len(alarms) <= 0.05 * len(good), alarms


def test_an_answer_does_not_depend_on_the_other_sentences_of_its_batch():
    passages = [(Prose(text), Kind.PARAGRAPH) for line in FAULTS[:12] for text in versions(line)]
    assert NeuralEditor().proofread_many(passages) == [NeuralEditor().proofread(*passage) for passage in passages]


def strange_prose(chance, size):
    pool = ("the", "a", "Pumps", "is", "setup", "日本語", "\ud800", "😀", "a" * 300, "’", "<s>", "e.g.", *",.-():;")
    text, names = "", []
    for _ in range(size):
        word = chance.choice(pool)
        text += " " * (bool(text) and chance.random() < 0.7)
        names += [Span(len(text), len(text) + len(word))] * (chance.random() < 0.15)
        text += word
    return Prose(text, tuple(names))


@pytest.mark.parametrize("size", [0, 1, 2, 30, 600])
def test_any_text_can_be_read(size):
    prose = strange_prose(random.Random(size), size)
    for correction in NeuralEditor().proofread(prose, Kind.TABLE_CELL).corrections:
        assert 0 <= correction.probability <= 1 and edited(prose, correction.remedies[0].edits) != prose


@pytest.mark.parametrize("seed", range(30))
def test_every_label_changes_the_text_and_leaves_the_names(seed):
    labels = json.loads((MODEL / "labels.json").read_text("utf-8"))
    prose = strange_prose(random.Random(seed), 1 + seed % 6)
    words = words_of(prose)
    made = [gap_edits(words, index, label) for index in range(len(words) + 1) for label in labels["gaps"][1:]]
    made += [word_edits(words, index, label) for index in range(len(words)) for label in labels["words"][1:]]
    for edits in filter(None, made):
        after = edited(prose, edits)
        assert after.text != prose.text
        assert [after.at(name) for name in after.names] == [prose.at(name) for name in prose.names]
