import pytest
from docutils import nodes
from docutils.core import publish_doctree

GRID = """\
+--------+-------------+
| Slot   | It holds a  |
|        | tape.       |
+========+======+======+
| It is  | Left | Down |
| very   +------+------+
| tall.  | - One item  |
|        | - Two       |
+--------+-------------+
"""
SIMPLE = """\
=====  ==========
Both of these
-----------------
Slot   Use
=====  ==========
Top    It holds a
       tape.

Low    It is free and wide.
=====  ==========
"""
# Docutils reads these too, and must find the same text.
STANDARD = {
    "titles": ("======\n Guide\n======\n\nUse\n---\n\nWait.\n\n-----\n\nStop.", ["Guide", "Use", "Wait.", "Stop."]),
    "inline": ("Run ``a *b*`` *only* on `x y`, then **Save As**.", ["Run ‹a *b*› only on ‹x y›, then ‹Save As›."]),
    "plain marks": ('Take 2 * 3, "*" or (*) and a | b.', ['Take 2 * 3, "*" or (*) and a | b.']),
    "escapes": (r"It is \*not\* **h**\ ot.", ["It is *not* hot."]),
    "links": (
        "See `the\nsite <https://example.org/a_>`_, `the list`_ and this_.\n\n.. _the list: a\n.. _this: b",
        ["See the site, the list and this."],
    ),
    "lists": ("- A key\n\n  * A\n    lamp\n\n#. Go\n#. Stop\n\n(a) Rest", ["A key", "A lamp", "Go", "Stop", "Rest"]),
    "initial, not a list": ("A. Smith wrote\nthe guide.", ["A. Smith wrote the guide."]),
    "literal blocks": (
        "Run::\n\n  a b\n\n  c d\n\nOr ::\n\n> e f\n\n::\n\n  g\n\n>>> h\ni\n\n- Then::\n\n    j k\n\n  Wait.",
        ["Run:", "Or", "Then:", "Wait."],
    ),
    "comments": (".. A note\n   to self.\n\n..\n\n   It is quoted.", ["It is quoted."]),
    "admonitions": (
        ".. note:: It is\n   hot.\n\n   Wait.\n\n.. admonition:: Take care\n   :class: x\n\n   Stop.",
        ["It is hot.", "Wait.", "Take care", "Stop."],
    ),
    "line block": ("| First line\n| Second line", ["First line", "Second line"]),
    "options": ("Use:\n\n-a, --all   Lists all.\n--to=FILE\n    Saves it.", ["Use:", "Lists all.", "Saves it."]),
    "tabs": ("-\tIt is\n\thot.\n\n\tWait.", ["It is hot.", "Wait."]),
    "grid table": (GRID, ["Slot", "It holds a tape.", "It is very tall.", "Left", "Down", "One item", "Two"]),
    "wide characters": (
        "+------------------+-----+\n| It is the 日 key | Two |\n+------------------+-----+",
        ["It is the ‹日› key", "Two"],
    ),
    "simple table": (
        SIMPLE,
        ["Both of these", "Slot", "Use", "Top", "It holds a tape.", "Low", "It is free and wide."],
    ),
    "list table": (
        ".. list-table:: Sizes\n   :widths: 1 2\n\n   * - Big\n     - It is\n       wide.",
        ["Sizes", "Big", "It is wide."],
    ),
    "separated values": (
        '.. csv-table::\n   :header: "Slot", Use\n\n   Top, "One, and\n   more"',
        ["Slot", "Use", "Top", "One, and more"],
    ),
}
CASES = STANDARD | {
    "metadata": (":orphan:\n:author: A Writer\n\nWait.", ["Wait."]),
    "reference roles": (
        "See :ref:`a-b`, :doc:`the guide <c>`, a :term:`slot` and :py:func:`~a.b.run`.",
        ["See ‹[link]›, the guide, a slot and ‹run›."],
    ),
    "interface roles": (
        "Use :menuselection:`File --> &Quit`, :guilabel:`Go on` or :samp:`a <b>`.",
        ["Use ‹File > Quit›, ‹Go on› or ‹a <b>›."],
    ),
    "bare address": ("See https://example.org/a_/{b c} now.", ["See ‹https://example.org/a_/{b c}› now."]),
    "unknown roles": ("See :bug:`12`, `x`:odd: and :math:`a b`.", ["See ‹12›, ‹x› and ‹[formula]›."]),
    "markup in link text": ("See `*the guide* <a.html>`_ now.", ["See the guide now."]),
    "substitutions": (
        "Click |go| in |tool|_ |--| now.\n\n.. |go| image:: a.png\n   :alt: Go\n.. |--| unicode:: U+2014",
        ["Click ‹[image]› in ‹[tool]› — now."],
    ),
    "footnotes": ("It runs [#a]_, as in [RFC]_.\n\n.. [#a] It is\n   new.", ["It runs, as in ‹[RFC]›.", "It is new."]),
    "opaque directives": (
        ".. toctree::\n   :caption: Parts\n\n   a b\n\n.. include:: c.rst\n.. raw:: html\n\n   It is raw.\n\n"
        ".. todo:: Write this part.",
        ["Parts"],
    ),
    "versions": (".. versionadded:: 2.1 It is\n   new.\n.. deprecated:: 3\n   Stop.", ["It is new.", "Stop."]),
    "unknown directives": (
        ".. py:function:: run(a, b)\n   :async:\n\n   It runs the job.\n\n   :param a: The job.\n   :type a: int\n\n"
        ".. chart:: pie\n\n   a = 1;\n   b c d\n\n.. hazard:: It is very hot.",
        ["It runs the job.", "The job.", "It is very hot."],
    ),
    "forgotten blank line": (
        ".. only:: html\n   It is on the site.\n\nTake:\n- A key",
        ["It is on the site.", "Take:", "A key"],
    ),
    "careless wraps": (
        "- It holds the\n    tape.\n- It is\nfree.\n\nThe robot takes each tape out of its slot\n  and loads it.",
        ["It holds the tape.", "It is free.", "The robot takes each tape out of its slot and loads it."],
    ),
    "careless wrap before markup": (
        "- Run the tool\n    ``load`` now.\n\nIt takes its value from the variable\n  ``HOME`` at once.",
        ["Run the tool ‹load› now.", "It takes its value from the variable ‹HOME› at once."],
    ),
    "attribution": ("Wait.\n\n  It is hot.\n\n  -- A Writer", ["Wait.", "It is hot."]),
    "unclosed grid table": ("+-----+-----+\n| One | Two\n\nIt stops.", ["One", "Two", "It stops."]),
    "border pushed by typing": (
        "+-------+-----+\n| It is very | Two |\n| hot.  |     |\n+-------+-----+",
        ["It is very hot.", "Two"],
    ),
    "unclosed simple table": (
        "===  ===\nOne  Two\n\nIt stops here.\n\n" + SIMPLE[:18],
        ["One", "Two", "It stops here."],
    ),
    "unclosed literal": ("Run ``ls now.\n\nIt stops.", ["Run ‹``ls› now.", "It stops."]),
}


def doctree(source):
    """Raises on any warning."""
    return publish_doctree(source, settings_overrides={"halt_level": 2, "file_insertion_enabled": False})


@pytest.mark.parametrize(("source", "sentences"), CASES.values(), ids=CASES)
def test_sentences(rst, source, sentences):
    assert rst.texts(source) == sentences


@pytest.mark.parametrize("source", [source for source, _ in STANDARD.values()], ids=STANDARD)
def test_agrees_with_docutils(rst, source):
    prose = (nodes.paragraph, nodes.title, nodes.subtitle, nodes.line)
    found = doctree(source).findall(lambda node: isinstance(node, prose))
    theirs = [" ".join(node.astext().split()) for node in found if not isinstance(node.parent, nodes.system_message)]
    assert [sentence.prose.text for sentence in rst.document(source).sentences] == theirs


def test_kinds(rst):
    source = (
        "Drives\n======\n\n#. Open it\n\n   .. note:: More\n\nSlot : noun\n   a place\n\n"
        ".. figure:: a.png\n\n   Front\n\n"
        "   Legend\n\n.. list-table::\n\n   * - Big\n\n       - Item\n\n"
        ".. glossary::\n\n   Bay\n   Dock\n      A hole\n\nEnd"
    )
    assert rst.kinds(source) == [
        "heading: Drives",
        "list-item: Open it",
        "list-item: More",
        "term: Slot",
        "definition: a place",
        "caption: Front",
        "paragraph: Legend",
        "table-cell: Big",
        "list-item: Item",
        "term: Bay",
        "term: Dock",
        "definition: A hole",
        "paragraph: End",
    ]


@pytest.mark.parametrize(
    ("source", "old", "new", "fixed"),
    [
        ("- Use *the tool\n  bar* now.", "tool bar", "toolbar", "- Use *the toolbar* now."),
        ("The tool bar\n============", "tool bar", "toolbar", "The toolbar\n============"),
        ("The toolbar\n===========", "toolbar", "tool bar", None),
        (SIMPLE, "free", "not taken", SIMPLE.replace("free", "not taken")),
        (SIMPLE, "Low", "Lowest", None),
        ("See `the setup`_ now.", "setup", "set-up", None),
        ("See :term:`setup` now.", "setup", "set-up", None),
        ("See :term:`setup` now.", "now", "first", "See :term:`setup` first."),
        (GRID, "holds", "has", None),
        ("Use the setup::\n\n  a", "setup", "set-up", "Use the set-up::\n\n  a"),
        ("See :ref:`the setup <a>`.", "setup", "set-up", "See :ref:`the set-up <a>`."),
    ],
)
def test_edits(rst, source, old, new, fixed):
    assert rst.fix(source, old, new) == fixed


def test_switches(rst):
    source = "One.\n\n.. concordant off\n\nTwo.\n\n.. concordant on\n\n::\n\n  .. concordant off\n\nThree."
    assert rst.texts(source) == ["One.", "Three."]


@pytest.mark.parametrize(
    ("source", "switched"),
    [
        ("Stop.\r\n\r\nWait.", "Stop.\r\n\r\n.. SWITCH\r\n\r\nWait."),
        ("1. Stop.\n2. Wait\n   here.", "1. Stop.\n2. .. SWITCH\n\n   Wait\n   here."),
        ("====\nWait\n====", ".. SWITCH\n\n====\nWait\n===="),
        (".. note:: Wait\n   here.", ".. SWITCH\n\n.. note:: Wait\n   here."),
        (".. note::\n\n   Wait.", ".. note::\n\n   .. SWITCH\n\n   Wait."),
        (".. note::\n   Wait.", ".. SWITCH\n\n.. note::\n   Wait."),
        (".. figure:: a.png\n\n   Wait.", ".. SWITCH\n\n.. figure:: a.png\n\n   Wait."),
        ("Slot\n   Wait.", "Slot\n   .. SWITCH\n\n   Wait."),
        ("+------+\n| Wait |\n+------+", None),
    ],
)
def test_inserted_switch(rst, source, switched):
    assert rst.ignore(source, "Wait") == switched
    assert not switched or list(doctree(switched).findall(nodes.comment))
