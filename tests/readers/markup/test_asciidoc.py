import pytest

CASES = {
    "header": (
        "= Guide\nA Writer <a@example.org>\nv1, May\n:toc:\n:long: one \\\n two\n\nWait.",
        ["Guide", "one two", "Wait."],
    ),
    "front matter": ("---\nlayout: The guide\n---\n\nWait.", ["Wait."]),
    "underlined title": ("Drives\n------\n\nWait.\n\n----\ncode here\n----", ["Drives", "Wait."]),
    "attributes": ("Start {tool}{nbsp}now in {cpp}.", ["Start ‹[tool]› now in C++."]),
    "code": ("Run `ls *.txt`, ``x``s, `+a`b+` and +{y}+ now.", ["Run ‹ls *.txt›, ‹xs›, ‹a`b› and ‹{y}› now."]),
    "formatting": ("It is _very_ **h**ot, [.red]#truly# *_so_*.", ["It is very hot, truly so."]),
    "bold label": ("Click *Save As* now.", ["Click ‹Save As› now."]),
    "plain marks": ("Take 2 * 3 * 4 or 5 + 6 + 7.", ["Take 2 * 3 * 4 or 5 + 6 + 7."]),
    "escape": (r"It is \*not* bold.", ["It is *not* bold."]),
    "quotes": ('It is "`warm`" in Jo`\'s room.', ['It is "warm" in Jo\'s room.']),
    "characters": ("Wait&#160;here &amp; there (C) now.", ["Wait here & there © now."]),
    "interface macros": (
        "Use menu:My Files[Save > All], btn:[Go on] or kbd:[Ctrl+\\]].",
        ["Use ‹My Files > Save > All›, ‹Go on› or ‹Ctrl+]›."],
    ),
    "links": (
        'See https://example.org/a_b_[the site^], link:a.pdf["this, too",window=_blank] and {url}/x[the page].',
        ["See the site, this, too and the page."],
    ),
    "bare address": ("See https://example.org/_a_/b.", ["See ‹https://example.org/_a_/b›."]),
    "references": ("See <<a>>, <<b,the\nsteps>> and xref:c.adoc[].", ["See ‹[link]›, the steps and ‹[link]›."]),
    "images": ("image::a.png[Alt]\n\nimage:b.png[] Click image:my c.png[C] now.", ["Click ‹[image]› now."]),
    "unknown macro and formula": ("See issue:12[] for stem:[a_1 * b].", ["See ‹[issue]› for ‹[formula]›."]),
    "footnote": ("The drive.footnote:[See link:a[the list].] It runs.", ["The drive.", "See the list.", "It runs."]),
    "index terms and anchors": ("[[a]]The ((drive))(((b, c))) runs.indexterm:[d]", ["The drive runs."]),
    "hard break": ("First line +\nSecond line", ["First line", "Second line"]),
    "hard breaks": ("[%hardbreaks]\nFirst line\nSecond line", ["First line", "Second line"]),
    "admonitions": ("TIP: Wait.\n\n[NOTE]\n====\nStop.\n\n****\nRest.\n****\n====", ["Wait.", "Stop.", "Rest."]),
    "verbatim": (
        "----\na b\n\nc d\n----\n....\ne\n....\n++++\nf\n++++\n////\ng\n////\n```sh\nh\n```\n\n i j\n\n"
        "[source]\nk l\n\n[stem]\n--\nm\n--\nWait.",
        ["Wait."],
    ),
    "include": ("Wait\ninclude::other.adoc[]\nStop", ["Wait", "Stop"]),
    "comment in a sentence": ("The drive\n// Which?\nruns.", ["The drive runs."]),
    "conditional in a sentence": ("The drive\nifdef::a[]\nalways\nendif::[]\nruns.", ["The drive always runs."]),
    "alternatives in a sentence": (
        "Open\nifdef::a[]\nthe shell\nendif::[]\nifndef::a[]\nthe\nprompt\nendif::[]\nnow.",
        ["Open the shell now."],
    ),
    "alternatives on one line": ("Open\nifdef::a[the shell]\nifdef::b[the prompt]\nnow.", ["Open the shell now."]),
    "alternative passages": ("ifdef::a[]\nOld way\nendif::[]\nifdef::b[]\nNew way\nendif::[]", ["Old way", "New way"]),
    "lists": ("Take:\n* [x] a key\n** a\n  lamp\n. Go\n<1> Here", ["Take:", "a key", "a lamp", "Go", "Here"]),
    "wrap that looks like a list": ("It holds up to\n10. Then it stops.", ["It holds up to 10.", "Then it stops."]),
    "colons in code": ("Call `a:: b` now.", ["Call ‹a:: b› now."]),
    "quotation": ("> It is\n> hot.\n> -- A Writer", ["It is hot."]),
    "table": (
        "|===\n|One 2+^|Two \\| more\n\n.2+s|It is\nlong.\n\nAgain\n|===",
        ["One", "Two | more", "It is long.", "Again"],
    ),
    "column styles": ('[cols="m,2a"]\n|===\n|ls all|Run:\n\n----\nx y\n----\n|rm all|Stop\n|===', ["Run:", "Stop"]),
    "row span": ('[cols="m,1"]\n|===\n.2+|ls all|One\n|Two\n|rm all|Three\n|===', ["One", "Two", "Three"]),
    "nested table": ("|===\na|Out\n\n!===\n!In !Side\n!===\n|===", ["Out", "In", "Side"]),
    "separated values": (',===\nOne,"Two, and\nmore",Three\n,===', ["One", "Two, and more", "Three"]),
    "unclosed listing": ("Wait.\n\n----\ncode here\n\nIt stops.", ["Wait.", "It stops."]),
    "unclosed listing above another": (
        "----\na b\n\nIt stops.\n\n[source]\n----\nc d\n----\nRest.",
        ["It stops.", "Rest."],
    ),
    "unclosed table": (
        "|===\n|One |Two\n\n|Three\n\n== Next\n\nIt stops.",
        ["One", "Two", "Three", "Next", "It stops."],
    ),
    "unclosed block": ("====\nWait.\n\nIt stops.", ["Wait.", "It stops."]),
}


@pytest.mark.parametrize(("source", "sentences"), CASES.values(), ids=CASES)
def test_sentences(asciidoc, source, sentences):
    assert asciidoc.texts(source) == sentences


def test_kinds(asciidoc):
    source = (
        "== Drives ==\n\n. Open it\n+\n----\nx\n----\n+\nMore\n\n[[a]]\nAfter\n\n"
        "Slot:: A place\nBay::\n\n  A hole\n+\n--\n"
        "Deep\n--\n\n.Sizes\n|===\n|Big a|Small\n|===\n\nEnd"
    )
    assert asciidoc.kinds(source) == [
        "heading: Drives",
        "list-item: Open it",
        "list-item: More",
        "paragraph: After",
        "term: Slot",
        "definition: A place",
        "term: Bay",
        "definition: A hole",
        "definition: Deep",
        "caption: Sizes",
        "table-cell: Big",
        "table-cell: Small",
        "paragraph: End",
    ]


def test_edits_keep_markup_and_wraps(asciidoc):
    assert asciidoc.fix("* Use _the tool\n  bar_ now.", "tool bar", "toolbar") == "* Use _the toolbar_ now."
    assert asciidoc.fix("See <<a,the setup\nsteps>>.", "setup", "set-up") == "See <<a,the set-up\nsteps>>."


def test_no_edit_that_would_harm_markup(asciidoc):
    assert asciidoc.fix("Use the tool\n// Why?\nbar now.", "tool bar", "toolbar") is None
    assert asciidoc.fix("The tool bar\n------------", "tool bar", "toolbar") is None
    assert asciidoc.fix(",===\nIf so stop,Two\n,===", "so", "so,") is None


def test_switches(asciidoc):
    source = "One.\n\n// concordant off\nTwo.\n\n////\nconcordant on\n////\n----\n// concordant off\n----\nThree."
    assert asciidoc.texts(source) == ["One.", "Three."]


@pytest.mark.parametrize(
    ("source", "switched"),
    [
        ("Stop.\r\n\r\nNOTE: Wait.", "Stop.\r\n\r\n// SWITCH\r\nNOTE: Wait."),
        (". Stop.\n\n. Wait.", ". Stop.\n// SWITCH\n\n. Wait."),
        ("== Wait", "// SWITCH\n== Wait"),
        ("|===\n|Stop\n|Wait\n|===", "|===\n|Stop\n// SWITCH\n|Wait\n|==="),
        ("|===\n|Stop |Wait\n|===", None),
        ("Stop:: Wait.", None),
    ],
)
def test_inserted_switch(asciidoc, source, switched):
    assert asciidoc.ignore(source, "Wait") == switched
