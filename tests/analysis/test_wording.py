import pytest

from concordant.analysis.rules.group.wording import is_rewording, reworded, wording_key
from concordant.analysis.text import Prose, edited
from concordant.readers import read

USUAL = "Stop the pump before you remove the filter."


def prose(text):
    return read(text + "\n", "markdown").sentences[0].prose


def says_the_same(one, other):
    one, other = prose(one), prose(other).text
    return wording_key(one.text) == wording_key(other) and is_rewording(one, other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Before you remove the filter, stop the pump.", USUAL),
        ("Please stop the pump before removing the filter.", USUAL),
        ("Stop pump before you remove the filter.", USUAL),
        ("Wait before stopping the pump.", "Wait before you stop the pump."),
        ("Wait before adding the salt.", "Wait before you add the salt."),
        ("Don't press the key in order to stop it.", "Do not press the key to stop it."),
        ("You cannot hide the tool bar.", "You can't hide the toolbar."),
        ("Pick the zone which is shown.", "Pick the zone shown."),
        ("See `zones.md` for details.", "For details, see `zones.md`."),
    ],
)
def test_the_same_in_other_words(one, other):
    assert says_the_same(one, other) and says_the_same(other, one)
    assert edited(prose(one), reworded(prose(one), prose(other).text)) == prose(other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Stop the pump after you remove the filter.", USUAL),
        ("Do not stop the pump before you remove the filter.", USUAL),
        ("Stop the pumps before you remove the filter.", USUAL),
        ("Stop the fan before you remove the filter.", USUAL),
        ("Stop a pump before you remove the filter.", USUAL),
        ("Remove the filter before you stop the pump.", USUAL),
        ("Stop the pump, before you remove the filter:", USUAL),
        ("You must stop the pump.", "You may stop the pump."),
        ("Wait for 1.5 minutes.", "Wait for 15 minutes."),
        ("Set the offset to -5 first.", "Set the offset to 5 first."),
        ("Connect port A to the pump.", "Connect the port to the pump."),
        ("Pass the option `-f` to it.", "Pass option `-F` to it."),
        ("Run `dry-run` on the zone.", "Run `dryrun` on the zone."),
        ("Drain the tanks, which are full.", "Drain the tanks that are full."),
        ("Stop that pump at once.", "Stop the pump at once."),
    ],
)
def test_a_different_sentence(one, other):
    assert not says_the_same(one, other) and not says_the_same(other, one)


def test_a_sentence_keeps_its_own_last_mark():
    mine = Prose("Before you remove the filter, stop the pump:")
    assert edited(mine, reworded(mine, USUAL)).text == USUAL[:-1] + ":"


def test_names_do_not_change_places():
    assert reworded(prose("In `a.md`, set `x` first."), "Set x first in a.md.") is None


def test_the_finding_lists_the_wording_to_keep_first(manual):
    usual, other = "Stop the pump before you remove the filter.", "Before you remove the filter, stop the pump."
    [(flagged, finding)] = manual.across("inconsistent-wording", usual, usual, other)
    assert (flagged, finding.forms) == (other, (usual, other))
