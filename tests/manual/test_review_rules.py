"""The rules on the whole manual, from the files to the mended source and the report."""

import re

import pytest

from concordant.analysis.rules.group import unit
from concordant.manual.manual import Manual
from concordant.manual.settings.config import load_config
from concordant.reports.html import render


@pytest.fixture
def opened(tmp_path):
    def opened(name, text):
        (tmp_path / name).write_text(text, "utf-8")
        (tmp_path / "concordant.toml").touch()
        return Manual(load_config(tmp_path))

    return opened


@pytest.mark.parametrize(
    ("name", "frame", "whole"),
    [
        ("a.md", "To {}, click **{}**.\n\n", "{}"),
        ("a.md", "To {}, click the `{}` button.\n\n", "{}"),
        ("a.rst", "To {}, click :guilabel:`{}`.\n\n", "{}"),
        ("a.rst", "To {}, choose :menuselection:`File --> {}`.\n\n", "{}"),
        ("a.adoc", "To {}, click btn:[{}].\n\n", "{}"),
        ("a.html", "<p>To {}, click <b>{}</b>.</p>", "{}"),
        ("a.dita", "<p>To {}, click <uicontrol>{}</uicontrol>.</p>", '<topic id="a"><body>{}</body></topic>'),
    ],
)
@pytest.mark.parametrize(("usual", "used"), [("OK", "Ok"), ("Apply Changes", "Apply changes")])
def test_a_labels_fix_keeps_its_markup(opened, name, frame, whole, usual, used):
    def page(last):
        return whole.format(frame.format("start", usual) + frame.format("finish", usual) + frame.format("stop", last))

    with opened(name, text := page(used)) as manual:
        (finding,) = (each for each in manual.check().findings if each.rule == "inconsistent-label")
    for edit in reversed(finding.fixes[0].edits):
        text = text[: edit.span.start] + edit.text + text[edit.span.end :]
    assert text == page(usual)


def test_the_report_lists_the_abbreviations(opened):
    text = "Plug the USB cable into the hub.\n\nLift the PCBA out of its tray.\n\nThe real-time clock (RTC) ticks.\n"
    with opened("a.md", text) as manual:
        page = render(manual.check(), {manual: manual.paths()}).decode()
    table = page.partition('<section id="abbreviations"')[2].partition("<tbody>")[2].partition("</tbody>")[0]
    assert " ".join(re.sub("<.*?>", " ", table).split()) == "PCBA Never explained 1 a.md:3 RTC real-time clock 1 a.md:5"


def test_an_edit_renews_only_the_groups_that_it_touches(opened, tmp_path, monkeypatch):
    text = "Use 5 GHz.\n\nUse 6 GHz.\n\nUse 7 GHz.\n\nAdd 1 kg.\n\nAdd 2 kg.\n\nAdd 3 kg.\n"
    asked, check = [], unit.check
    monkeypatch.setattr(unit, "check", lambda group, manual: asked.append(group.key) or check(group, manual))
    with opened("a.md", text) as manual:
        manual.check()
        asked.clear()
        manual.set_buffer(tmp_path.resolve() / "a.md", "Use 2GHz.\n\n" + text, "markdown")
        assert [each.forms for each in manual.check().findings if each.rule == unit.RULE] == [("5 GHz", "2GHz")]
    assert asked == ["frequency"]
