from dataclasses import replace

from concordant.reports.priorities import Twins, changes, twins


def test_changes_are_ranked_by_the_findings_they_remove(found):
    copied = replace(found("Close the the door of the rack.", "the the", "the"), variant=None, fixes=())
    findings = [
        *(copied, copied),
        *(found("Open the tool bar."), found("Tool bar", "Tool bar", "Toolbar"), found("A tool bar.", name="b.md")),
        found("Send an e-mail.", "e-mail", "email"),
    ]
    assert [(change.title, len(change.findings), change.files) for change in changes(findings)] == [
        ('Change "tool bar" to "toolbar"', 3, 2),
        ('Reword each copy of "Close the the door of the…"', 2, 1),
    ]


def test_twins_differ_only_by_flagged_variants(found):
    both, one, neither = "E-mail the tool bar.", "E-mail the toolbar.", "Email the toolbar."
    findings = [found(both), found(both, "E-mail", "Email"), found(one, "E-mail", "Email"), found("Hide the tool bar.")]
    (group,) = twins(findings, [both, one, one, neither, neither, "Hide the tool bar.", "Hide a toolbar."])
    assert group == Twins(neither, (neither, both, one))
    assert group.saved_words == 7


def test_one_twin_is_translated_even_if_none_is_right(found):
    findings = [found("Open the tool bar."), found("Open the tool-bar.", "tool-bar")]
    (group,) = twins(findings, [finding.sentence for finding in findings])
    assert (group.unified, group.saved_words) == ("Open the toolbar.", 3)
