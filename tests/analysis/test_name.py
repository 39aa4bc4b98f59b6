import pytest

from concordant.analysis.decisions.decision import Distinction, SameName
from concordant.analysis.glossary import Entry
from concordant.analysis.syntax.renaming import renamed
from concordant.analysis.text import Prose, Span, edited

RULE = "inconsistent-name"
USUAL = "Set the {0} before you scan. The display shows the {0}. Check the {0} every day."
RARE = "Set the {0} for each scan."


def flagged(manual, usual, *others, **options):
    return manual.across(RULE, USUAL.format(usual), *map(RARE.format, others), **options)


@pytest.mark.parametrize(
    "usual, rare",
    [
        ("sample rate", "sampling rate"),
        ("configuration folder", "config folder"),
        ("waveform overview", "overview waveform"),
        ("output folder", "output directory"),
    ],
)
def test_the_rarer_name_is_flagged(manual, usual, rare):
    [(text, finding)] = flagged(manual, usual, rare)
    assert (text, finding.forms) == (rare, (usual, rare))
    assert [fix.sentence for fix in finding.fixes] == [RARE.format(usual)]
    assert f'"{usual}" (3 times)' in finding.message and not finding.fixes[0].safe


@pytest.mark.parametrize(
    "one, other", [("left side", "right side"), ("lossless format", "lossy format"), ("input level", "output level")]
)
def test_opposites_are_different_things(manual, one, other):
    assert flagged(manual, one, other) == []


def test_names_that_the_manual_sets_side_by_side_are_different_things(manual):
    both = "## Status page\n\nOpen the status page and the status window.\n\n## Status window"
    assert manual.across(RULE, USUAL.format("status page"), both) == []


def test_linked_names_are_one_group(manual):
    found = flagged(manual, "configuration folder", "config folder", "configuration directory")
    assert {finding.forms for _, finding in found} == {
        ("configuration folder", "configuration directory", "config folder")
    }
    assert len(found) == 2


def test_without_a_majority_both_are_asked_about(manual):
    found = manual.across(RULE, "Set the sample rate first.", "Set the sampling rate last.")
    assert [finding.fixes[0].sentence for _, finding in found] == [
        "Set the sampling rate first.",
        "Set the sample rate last.",
    ]


def test_names_that_were_told_apart_stay(manual):
    apart = Distinction(RULE, ("sampling rate", "Sample rate"))
    assert flagged(manual, "sample rate", "sampling rate", decisions=[apart]) == []


def test_a_chosen_name_outranks_the_counts_and_needs_no_likeness(manual):
    found = flagged(manual, "rear tray", decisions=[SameName("cargo bay", "rear tray")])
    assert [finding.forms for _, finding in found] == [("cargo bay", "rear tray")] * 3


def test_the_glossarys_name_is_kept(manual):
    manual.discourse.set_glossary((Entry("sampling rate"),))
    assert [text for text, _ in flagged(manual, "sample rate", "sampling rate")] == ["sample rate"] * 3


@pytest.mark.parametrize(
    "text, tag, new, wanted",
    [
        ("Use a [flex cable] here.", "NN", "input lead", "Use an input lead here."),
        ("An [image box] is open.", "NN", "USB tray", "A USB tray is open."),
        ("[Flex cables] bend.", "NNS", "ribbon assembly", "Ribbon assemblies bend."),
        ("[Flex cables] bend.", "NNS", "eSATA lead", "eSATA leads bend."),
        ("Replacing the [Flex Cable]", "NN", "point of sale", "Replacing the Point of Sale"),
        ("Check both [flex cables].", "NNS", "point of sale", "Check both points of sale."),
        ("Check both [flex cables].", "NNS", "status LED", "Check both status LEDs."),
        ("NEVER PULL THE [FLEX CABLE]", "NN", "lead", "NEVER PULL THE LEAD"),
        ("Plug the type A [flex cable] in.", "NN", "input lead", "Plug the type A input lead in."),
        ("It [reboots] twice.", "VBZ", "start up", "It starts up twice."),
    ],
)
def test_a_new_name_fits_its_place(text, tag, new, wanted):
    prose, span = Prose(text.replace("[", "").replace("]", "")), Span(text.index("["), text.index("]") - 1)
    assert edited(prose, renamed(prose, span, tag, prose.at(span).lower(), new)).text == wanted
