"""Settling a group once, and what `terms`, `explain` and the report say of its names."""

import json
from unittest.mock import patch

import pytest

from concordant.analysis.english.kinship import stem
from concordant.analysis.rules.registry import RULES
from concordant.analysis.syntax.collocations import Collocation, Lemma
from concordant.manual.actions.groups import open_findings

RATES = "Set the sample rate before you scan. The display shows the sample rate. Check the sample rate daily.\n"
DRAFT = "## Sampling rates\n\nSet the sampling rate first.\n\nSee [this](#sampling-rates), and `sampling rate`.\n"
REVIEW = "review", "draft.md", "rates.md", "--strict"


@pytest.fixture
def draft(root):
    (root / "usage.md").unlink()
    (root / "rates.md").write_bytes(RATES.encode())
    (root / "draft.md").write_bytes(DRAFT.encode())
    return root / "draft.md"


def decided(root):
    return (root / "concordant.decisions").read_text().splitlines()[3:]


def flagged(run):
    return run("check", "--strict", "--select", "inconsistent-name", "--format", "json").sentences


def test_one_name_everywhere(run, draft, root):
    out = run(*REVIEW, keys="eyq").out
    assert "- ## Sampling rates\n  + ## Sample rates" in out
    assert draft.read_text() == DRAFT.replace("ampling", "ample", 3)  # Not in the code.
    assert decided(root) == ["name | sample rate | sampling rate"]
    draft.write_text("Raise the sampling rate. Lower the sampling rate. Keep the sampling rate.\n")
    (root / "rates.md").unlink()
    assert len(flagged(run)) == 3


def test_the_rarer_name_can_be_chosen(run, draft, root):
    run(*REVIEW, keys="2yq")
    assert (root / "rates.md").read_text() == RATES.replace("sample", "sampling")
    assert draft.read_text() == DRAFT


def test_nothing_changes_until_the_preview_is_accepted(run, draft, root):
    run(*REVIEW, keys="esq")
    assert draft.read_text() == DRAFT and not (root / "concordant.decisions").exists()


def test_different_things_are_remembered(run, draft, root):
    assert len(flagged(run)) == 2
    run(*REVIEW, keys="dq")
    assert decided(root) == ["different | inconsistent-name | sample rate | sampling rate"]
    assert flagged(run) == []


def test_joined_names_lend_each_other_evidence(team, root):
    team.write("Connect the ribbon cable. The ribbon bends.")
    flex = Collocation(Lemma("flex", "NOUN"), "DIRECT", Lemma("cable", "NOUN"))
    assert not team.manual.discourse.manual().similar(flex)
    (root / "concordant.decisions").write_text("version 1\nname | ribbon cable | flex cable\n")
    team.manual.refresh()
    assert team.manual.discourse.manual().similar(flex)


def test_the_report_lists_the_groups(run, draft, root):
    run("check", "--strict", "-o", "report.html")
    section = (root / "report.html").read_text("utf-8").partition('<section id="settle"')[2].partition("</section>")[0]
    assert "sample rate" in section and "sampling rate" in section


def test_terms_explain_and_the_findings_agree(run, root):
    verbs = "Open", "Close", "Check", "Restart", "Update", "Test", "Move", "Stop", "Start", "Reset"
    lines = [f"{verb} the Rviz of the Scanbot 4 for this example set." for verb in verbs]
    lines += [f"{verb} the Lumo® 3 as in the example." for verb in verbs]
    lines += ["Then start RViz again.", "The Scanbot 4 battery is full.", "Lift the Scanbot4."]
    (root / "usage.md").write_bytes("\n\n".join(lines).encode())
    terms = {row["term"]: row for row in json.loads(run("terms", "--format", "json").out)["terms"]}
    assert {"Rviz", "Scanbot 4", "Lumo® 3"} <= terms.keys() and "example" not in terms
    assert (terms["Scanbot 4"]["count"], terms["Scanbot 4"]["variants"]) == (12, {"Scanbot4": 1})
    for term, row in terms.items():
        assert run("explain", term.lower()).out.startswith(f'The manual uses "{term}" {row["count"]} times.')
    assert "<term>Rviz</term>" in run("terms", "--format", "tbx").out
    assert (terms["Rviz"]["count"], terms["Rviz"]["variants"]) == (11, {"RViz": 1})
    assert '"Rviz" (10 times)' in run("check").out


def test_an_edit_renews_only_its_own_groups_and_leaves_no_trace(team, draft):
    def names():
        return [
            (each.sentence, each.message) for each in open_findings(team.manual) if each.rule == "inconsistent-name"
        ]

    team.write("Open the config folder. Close the configuration folder.", name="other.md")
    before, rule = names(), RULES["inconsistent-name"].checks[0].module
    with patch.object(rule, "check", wraps=rule.check) as check:
        team.write("Raise the sampling rate.", name="new.md")
        assert sum('"sampling rate" (3 times)' in message for _, message in names()) == 6
    assert {call.args[0].key for call in check.call_args_list} == {stem("sampling"), stem("rate")}
    team.write("", name="new.md")
    assert names() == before
