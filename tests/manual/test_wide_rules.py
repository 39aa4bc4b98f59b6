"""The route of section and group rules, tried with small rules that are written as CONTRIBUTING.md says."""

import random
import re
import sys
from collections import Counter
from types import SimpleNamespace

import pytest

from concordant.analysis.decisions.decision import OwnWord
from concordant.analysis.findings import Finding, Severity
from concordant.analysis.groups import Key
from concordant.analysis.rules import registry
from concordant.analysis.rules.registry import RULES, OnGroup, OnSection, Rule
from concordant.analysis.text import Span
from concordant.manual.decisions.extension import Decisions
from concordant.manual.manual import Manual
from concordant.manual.runtime.states import StateFile
from concordant.manual.settings.config import load_config

asked = []  # What has reached the rules.


def keys(occurrence, parse):
    asked.append(occurrence.prose.text)
    for match in re.finditer(r"(?<=\d)( ?)(volt|amp|poison)s", occurrence.prose.text):
        if match[2] == "poison":
            raise ValueError("poison")
        yield Key(match[2], Span(*match.span()), "spaced" if match[1] else "closed")


def check_group(group, manual):
    asked.append(group.key)
    if OwnWord(group.key) not in manual.decisions(OwnWord):
        usual = Counter(mention.form for mention in group.mentions).most_common(1)[0][0]
        message = f"{len(group.mentions)} uses, {len(manual.store.form('fuse'))} fuses"
        for mention in group.mentions:
            if mention.form != usual:
                finding = Finding("units", Severity.INFORMATION, message, mention.span, forms=(usual, mention.form))
                yield mention.occurrence, finding


def check_section(section, manual):
    asked.append(section.before[-1].prose.text if section.before else "list")
    for item in section.parts:
        if not item[-1].prose.text.endswith("."):
            yield item[-1], Finding("stops", Severity.INFORMATION, "No full stop.", Span(0, 1))


@pytest.fixture
def root(tmp_path, monkeypatch):
    modules = {
        "group.units": SimpleNamespace(keys=keys, check=check_group),
        "section.stops": SimpleNamespace(sections=lambda page: page.lists(), check=check_section),
    }
    for name, module in modules.items():
        monkeypatch.setitem(sys.modules, f"{registry.__package__}.{name}", module)
    monkeypatch.setitem(RULES, "units", Rule("Units", "", (OnGroup("units"),)))
    monkeypatch.setitem(RULES, "stops", Rule("Stops", "", (OnSection("stops"),)))
    (tmp_path / "a.md").write_text("Use 5 volts.\n\nUse 9 volts.\n\nDraw 2 amps.\n\nDo this:\n\n- Stop.\n- Wait\n")
    (tmp_path / "b.md").write_text("Use 3volts.\n\nDraw 1 amps.\n")
    asked.clear()
    return tmp_path.resolve()


def found(manual):
    findings = (each for each in manual.check().findings if each.rule in ("units", "stops"))
    return [(each.path.name, each.start.line, each.message, *each.forms) for each in findings]


def check(root):
    with Manual(load_config(root)) as manual:
        return found(manual)


def test_both_kinds_report_at_their_places(root):
    assert check(root) == [("a.md", 10, "No full stop."), ("b.md", 1, "3 uses, 0 fuses", "spaced", "closed")]


def test_an_edit_in_an_editor_renews_only_what_it_touches(root):
    with Manual(load_config(root)) as manual:
        found(manual)
        asked.clear()
        manual.set_buffer(root / "a.md", "Draw 7 amps.\n\n" + (root / "a.md").read_text(), "markdown")
        assert [place[:2] for place in found(manual)] == [("a.md", 12), ("b.md", 1)]
    assert asked == ["Draw 7 amps.", "amp"]


def test_the_next_run_renews_only_what_an_edit_touched(root):
    check(root)
    asked.clear()
    (root / "a.md").write_text("Draw 7 amps.\n\n" + (root / "a.md").read_text())
    assert [place[:2] for place in check(root)] == [("a.md", 12), ("b.md", 1)]
    assert asked == ["Draw 7 amps.", "amp"]


def test_a_result_follows_the_store_and_the_decisions(root):
    check(root)
    (root / "c.md").write_text("Change the fuse.\n")
    with Manual(load_config(root)) as manual:
        assert found(manual)[1][2] == "3 uses, 1 fuses"
        manual.extension(Decisions).record(OwnWord("volt"))
        assert len(found(manual)) == 1
    (root / "concordant.decisions").unlink()
    (root / "d.md").write_text("Shut the lid.\n")
    assert len(check(root)) == 2


def test_a_rule_that_is_off_does_not_run(root):
    (root / "concordant.toml").write_text('[rules]\nunits = "off"\nstops = "off"\n')
    assert (check(root), asked) == ([], [])


def test_a_failure_costs_one_sentence(root):
    (root / "c.md").write_text("Shut the lid.\n\nAdd 2 poisons.\n")
    with Manual(load_config(root)) as manual:
        assert len(found(manual)) == 2
        assert [(problem.path.name, problem.position.line) for problem in manual.check().problems] == [("c.md", 3)]


@pytest.mark.parametrize("seed", range(3))
def test_any_history_gives_what_a_cold_check_gives(root, seed):
    chance, seen = random.Random(seed), set()
    stock = ["Use 5 volts.", "Use 3volts.", "Draw 2 amps.", "Draw 1amps.", "Change the fuse.", "- Stop.", "- Wait"]
    with Manual(load_config(root), background=True) as live:
        for _ in range(15):
            path = root / f"{chance.choice('abc')}.md"
            path.write_text("\n\n".join(chance.choices(stock, k=chance.randrange(6))))
            if chance.random() < 0.2:
                path.unlink()
            live.refresh([path])
            with pytest.MonkeyPatch.context() as patch, Manual(load_config(root), background=True) as cold:
                patch.setattr(StateFile, "read", lambda self: None)
                patch.setattr(StateFile, "write", lambda self, parts: None)
                expected = found(cold)
            assert check(root) == expected
            assert found(live) == expected
            seen |= {*expected}
    assert len(seen) > 5
