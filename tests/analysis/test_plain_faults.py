import pytest

from concordant.analysis.english.sounds import article_for


@pytest.mark.parametrize(
    ("article", "words"),
    [
        ("an", "hour API HTTP XML SMTP LDAP iSCSI IPv6 8-bit 11 80 add_user OSError UPDATE unused"),
        ("a", "user URL UUID CPU SELECT host hostname BPF 1 110000 get_user UserError European"),
        (None, "SQL SQLite AAAA LUN FAQ SAS str msg historic $HOME --all 1100 udev"),
    ],
)
def test_the_article_follows_the_way_a_word_is_said(article, words):
    assert {word: article_for(word) for word in words.split()} == dict.fromkeys(words.split(), article)


@pytest.mark.parametrize(
    ("written", "meant", "safe"),
    [
        ("The pump shows a error.", "The pump shows an error.", True),
        ("An user can stop the pump.", "A user can stop the pump.", True),
        ("Send a HTTP request to the pump.", "Send an HTTP request to the pump.", False),
        ("The call returns an `PumpError` object.", "The call returns a PumpError object.", False),
        ("Open the the valve.", "Open the valve.", True),
        ("Connect the hose the the valve.", "Connect the hose to the valve.", False),
    ],
)
def test_a_plain_fault_is_mended(manual, written, meant, safe):
    (finding,) = manual.findings(written)
    assert [(fix.sentence, fix.safe) for fix in finding.fixes] == [(meant, safe)]


@pytest.mark.parametrize(
    "text",
    ["Write a SQL query.", "Write an SQL query.", 'Use an "undo" brush.', "Compare a and b.", "Set a `$env` key."],
)
def test_what_can_be_said_either_way_is_left(manual, text):
    assert [finding for finding in manual.findings(text) if finding.pattern == "a-an"] == []


def test_a_team_may_say_an_abbreviation_its_own_way(manual):
    assert manual.fixes("Mount a FS on the host.") == ["Mount an FS on the host."]
    manual.uses(*(f"{verb} a FS first." for verb in ("Create", "Check", "Remove")))
    assert manual.findings("Mount a FS on the host.") == []


def test_the_names_of_two_operators_are_no_doubled_word(manual):
    assert [found.pattern for found in manual.findings("Join tests with the operators and and or.")] != ["doubled"]
    assert [found.pattern for found in manual.findings("Open the valve and and start the pump.")] == ["doubled"]


@pytest.mark.parametrize("written", ["a another", "an another", "a other"])
def test_another_takes_no_article(manual, written):
    assert manual.fixes(f"Use {written} cable for this.") == ["Use another cable for this."]


@pytest.mark.parametrize(
    "text", ["It shows a information.", "Delete a old files.", "Open the a editor.", "Remove the option the the list."]
)
def test_a_fix_that_leaves_its_place_wrong_is_not_safe(manual, text):
    assert not any(fix.safe for finding in manual.findings(text) for fix in finding.fixes)


@pytest.mark.parametrize(
    "text",
    [
        "It touches the path at at least one point.",
        "Name the host that you connect to to fetch the log.",
        "host all all 0.0.0.0/0 md5.",
    ],
)
def test_a_preposition_or_a_value_may_follow_itself(manual, text):
    assert "doubled" not in [finding.pattern for finding in manual.findings(text)]
