"""What a manual with a memory tells its writer."""

import threading

from concordant.analysis.findings import Finding, Fix, Severity
from concordant.analysis.text import Prose, Span
from concordant.analysis.translation.findings import with_match_notes
from concordant.manual.manual import Manual
from concordant.manual.settings.config import load_config
from concordant.manual.translation.extension import RULE, Translations


def check(root, rule=RULE, strict=True):
    with Manual(load_config(root)) as manual:
        return [finding for finding in manual.check(strict=strict).findings if finding.rule == rule]


def configure(root, text):
    (root / "concordant.toml").write_text(f'memories = ["po/*.po"]\n{text}\n', "utf-8")


def test_raised_once_at_the_first_use_and_only_under_strict(root):
    [finding] = check(root)
    assert (
        finding.message == '"tray" has competing translations. German uses "Fach" (4 times) and "Schublade" (4 times).'
    )
    assert (finding.path.name, finding.start, finding.severity) == ("a.md", (1, 10), Severity.HINT)
    assert [evidence.sentence for evidence in finding.evidence] == ["Open the tray.", "Never force the tray."]
    assert check(root, strict=False) == []


def test_finding_follows_the_manual_and_the_memory(root, po, german):
    assert check(root)
    (root / "a.md").write_text("Open the door.\n")
    assert [(finding.path.name, finding.sentence) for finding in check(root)] == [("b.md", "Never force the tray.")]
    (root / "po" / "de.po").write_text(po({s: t.replace("Schublade", "Fach") for s, t in german.items()}), "utf-8")
    assert check(root) == []


def test_rule_can_be_turned_off(root):
    configure(root, f'rules = {{ {RULE} = "off" }}')
    assert check(root) == []


def test_departure_from_the_glossary(root):
    configure(root, 'terms = [{ preferred = "toolbar", translations = { de = "Symbolleiste" } }]')
    assert check(root)[1].message.endswith(
        'German uses "Werkzeugleiste" (6 times), where the glossary has "Symbolleiste".'
    )


def test_fix_says_what_it_does_to_a_match(root, po, german):
    (root / "c.md").write_text("Lock the tool bar.\n\nDrag an icon to the the toolbar.\n")
    (root / "po" / "de.po").write_text(po(german | {"Drag an icon to the the toolbar.": "Ziehen Sie es."}), "utf-8")
    with Manual(load_config(root)) as manual:
        gains, loses = (finding.fixes[0].title for finding in manual.check([root / "c.md"]).findings)
    assert gains.endswith(" (matches a sentence already translated into German)")
    assert loses.endswith(" (loses the existing translation into German)")


def test_fix_that_gains_a_match_comes_first():
    fixes = tuple(Fix(title, (), title) for title in "abc")
    finding = Finding("completed-parse", Severity.WARNING, "", Span(0, 1), fixes=fixes)
    known = {"x": ["German"], "b": ["German"], "c": ["Chinese", "French"]}
    assert [fix.title for fix in with_match_notes(finding, Prose("x"), lambda text: known.get(text, [])).fixes] == [
        "c (matches a sentence already translated into Chinese and French; loses the existing translation into German)",
        "a (loses the existing translation into German)",
        "b",
    ]


def test_broken_and_missing_memories_are_named_and_the_rest_is_used(root):
    (root / "concordant.toml").write_text('memories = ["po", "gone.tmx", "old/*.xlf"]\n')
    (root / "po" / "bad.tmx").write_text("<tmx><body>")
    with Manual(load_config(root)) as manual:
        result = manual.check(strict=True)
    assert {problem.path.name: problem.message.split(":")[0] for problem in result.problems} == {
        "bad.tmx": "it is not well-formed XML",
        "gone.tmx": "no such file",
        "*.xlf": "no translation memory is there (.po, .xlf, .xliff, .tmx)",
    }
    assert RULE in [finding.rule for finding in result.findings]


def test_background_gives_the_same_findings(root):
    with Manual(load_config(root), background=True) as manual:
        manual.load()
        assert manual.extension(Translations).findings() == check(root) != []


def test_closing_ends_the_background_work(root):
    with Manual(load_config(root), background=True) as manual:
        manual.load()
        [thread] = (thread for thread in threading.enumerate() if thread.name == "alignment")
    thread.join(60)
    assert not thread.is_alive()
