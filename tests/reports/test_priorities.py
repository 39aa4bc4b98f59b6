from dataclasses import replace

from concordant.reports.priorities import changes, twins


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


def test_twins_are_ranked_by_the_words_that_they_save():
    groups = {"Open the lid.": ["Please open the lid."], "Shut the lid.": ["Please shut the lid.", "Shut lid now."]}
    assert [(group.unified, group.saved_words) for group in twins(groups.items())] == [
        ("Shut the lid.", 7),
        ("Open the lid.", 4),
    ]
