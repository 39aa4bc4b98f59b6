import pytest

from concordant.manual.actions.choices import choices
from concordant.manual.decisions.extension import Decisions
from concordant.manual.manual import Manual
from concordant.manual.offers import near_duplicates
from concordant.manual.settings.config import ConfigError, load_config

USUAL, OTHER = "Stop the pump before you remove the filter.", "Before you remove the filter, stop the pump."


@pytest.fixture
def root(tmp_path):
    return tmp_path.resolve()


def write(root, *paragraphs, name="page.md"):
    (root / name).write_text("\n\n".join(paragraphs) + "\n", "utf-8")


def offered(manual, strict=True):
    findings = manual.check(strict=strict).findings
    return [(finding.rule, finding.sentence, *(fix.sentence for fix in finding.fixes)) for finding in findings]


def check(root, strict=True):
    with Manual(load_config(root)) as manual:
        return offered(manual, strict)


def test_the_commoner_wording_is_offered_and_follows_the_edits(root):
    write(root, USUAL, USUAL, OTHER)
    with Manual(load_config(root)) as manual:
        assert offered(manual, strict=False) == []
        assert offered(manual) == [("inconsistent-wording", OTHER, USUAL)]
        write(root, OTHER, OTHER, name="more.md")
        manual.refresh()
        assert offered(manual) == [("inconsistent-wording", USUAL, OTHER)] * 2
        write(root, "Close the lid.")
        manual.refresh()
        assert offered(manual) == []


def test_of_two_equally_common_wordings_one_is_flagged(root):
    write(root, "Please stop the pump before removing the filter.", USUAL)
    assert [finding[2] for finding in check(root)] == [USUAL]


def test_a_translated_wording_outranks_a_commoner_one(root):
    write(root, OTHER, OTHER)
    write(root, 'memories = [{ path = "de.po", language = "de" }]', name="concordant.toml")
    write(root, f'msgid "{USUAL}"\nmsgstr "Stoppen Sie die Pumpe, bevor Sie den Filter entfernen."', name="de.po")
    assert check(root) == [("inconsistent-wording", OTHER, USUAL)] * 2


def test_a_difference_that_another_rule_names_is_reported_once(root):
    bare, full = "Make sure the lid is closed.", "Make sure that the lid is closed."
    write(root, bare, bare, full)
    assert check(root) == [("missing-cue", bare, full)] * 2
    with Manual(load_config(root)) as manual:
        assert near_duplicates(manual, manual.paths()) == {full: [bare]}


def test_a_switch_takes_a_sentence_out_of_its_group(root):
    write(root, USUAL, USUAL, f"<!-- concordant ignore-next inconsistent-wording -->\n{OTHER}")
    with Manual(load_config(root)) as manual:
        assert near_duplicates(manual, manual.paths()) == {}


def test_the_limit_comes_from_the_settings(root):
    write(root, "The controller opens the **valve** of the zone, and the dashboard shows a drop of water.")
    assert check(root) == []
    write(root, "max-words = 12", name="concordant.toml")
    assert check(root, strict=False) == []
    [(rule, _, rewritten)] = check(root)
    assert rule == "long-sentence"
    assert rewritten == "The controller opens the valve of the zone. The dashboard shows a drop of water."


@pytest.mark.parametrize("value", ["0", "true", '"25"', "2.5"])
def test_a_limit_must_be_a_count(root, value):
    write(root, f"max-words = {value}", name="concordant.toml")
    with pytest.raises(ConfigError, match="max-words"):
        load_config(root)


def test_one_decision_switches_off_one_kind_of_cue(root):
    cued = "Make sure that the hose is dry.", "Update the valves by using the dashboard."
    write(root, *cued, "Make sure the lid is closed.", "Ensure the vent is open.", "The timer is set using the dial.")
    with Manual(load_config(root)) as manual:
        first, *others = manual.check(strict=True).findings
        assert len(others) == 2
        [decision] = [choice.decision for choice in choices(manual, first) if choice.title.startswith("Never")]
        manual.extension(Decisions).record(decision)
    assert "off | missing-cue | that-clause" in (root / "concordant.decisions").read_text("utf-8")
    assert [finding[1] for finding in check(root)] == ["The timer is set using the dial."]
