import pytest


@pytest.fixture
def manual(manual):
    manual.uses("Back up the disk.", "Back up the key.", "The backup is small.", "Keep each backup.")
    return manual.select("inconsistent-pos")


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Backup the log.", "Back up the log."),
        ("You must backup your charts every week.", "You must back up your charts every week."),
        ("To keep the log, backup it first.", "To keep the log, back it up first."),
        ("Backup to the second disk.", "Back up to the second disk."),
        ("You can back-up the log.", "You can back up the log."),
        ("Keep a back up of the log.", "Keep a backup of the log."),
    ],
)
def test_noun_and_verb_spellings_are_kept_apart(manual, written, meant):
    assert (manual.rules(written), manual.fixes(written)) == (["inconsistent-pos"], [meant])


@pytest.mark.parametrize(
    "text",
    [
        "In the menu, click Save and Backup The Log.",
        'The menu says "you must backup the log" in red.',
        "Backup to the second disk",
        "Backup in progress",
        "We give you backup disks.",
        "Go back to backup after the test.",
        "This is a backup of the log.",
        "Name the backup and record the date.",
    ],
)
def test_nouns_labels_and_two_way_words_are_quiet(manual, text):
    assert manual.findings(text, strict=True) == []


def test_a_noun_used_once_as_a_verb_is_for_the_strict_level(manual):
    manual.uses("Clean the gasket.", "Replace the gasket.", "Each lid has a gasket.", "Keep the gasket dry.")
    assert "inconsistent-pos" not in manual.rules("You must gasket each lid.")
    assert manual.rules("You must gasket each lid.", strict=True) == ["inconsistent-pos"]


def test_the_object_of_get_is_no_participle(manual):
    manual.uses("Send the feedback.", "The feedback is short.", "Read your feedback.", "Each feedback is kept.")
    assert manual.rules("You must feedback the result.") == ["inconsistent-pos"]
    assert manual.findings("We test the pump, get feedback and talk about it.", strict=True) == []


@pytest.mark.parametrize(
    "text", ["Enter the address to use should backup be required.", "Should backup always run at night?"]
)
def test_a_subject_after_its_modal_is_no_verb(manual, text):
    assert "inconsistent-pos" not in manual.rules(text)


def test_after_is_the_word_may_be_a_value_or_a_bare_verb(manual):
    manual.uses("Back up the disk.", "Back up the key.", "The backup is small.", "Keep each backup.")
    assert manual.fixes("The disk is backup.") == ["The disk is backed up."]
    assert "inconsistent-pos" not in manual.rules("The default mode is backup.")
    assert manual.fixes("The thing to do is backup the log.") == ["The thing to do is back up the log."]


def test_general_english_vouches_for_a_common_phrasal_verb(manual):
    (finding,) = manual.findings("You can rollback the change.")
    assert [(fix.sentence, fix.safe) for fix in finding.fixes] == [("You can roll back the change.", False)]


def test_a_coined_verb_is_the_manuals_own_once_it_recurs(manual):
    manual.uses(*(f"The flushback of the {part} is slow." for part in ("pump", "hose", "filter", "valve")))
    assert manual.rules("You must flushback the tank.") == ["inconsistent-pos"]
    manual.uses("You can flushback the pump.", "You should flushback the hose.")
    assert manual.findings("You must flushback the tank.") == []


def test_a_common_phrasal_verb_stays_two_words_however_often_it_is_closed(manual):
    manual.uses("You can rollback the pump.", "You should rollback the timer.")
    assert manual.fixes("You must rollback the change.") == ["You must roll back the change."]
