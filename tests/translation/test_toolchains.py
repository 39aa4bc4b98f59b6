"""Drafts go back into the files of real tools: Sphinx, sphinx-intl, po4a and msgfmt."""

import re
import subprocess
import sys

import pytest

MEMORY = {
    "Doors": "Türen",
    "Close the *rear* door.": "Schließen Sie die *hintere* Tür.",
    "Open the rear door.": "Öffnen Sie die hintere Tür.",
    "Clean the left door.": "Reinigen Sie die linke Tür.",
    "Wait 5 seconds.": "Warten Sie „kurz“ 5\u00a0Sekunden.",
}
DRAFTED = "Schließen Sie die {} Tür. Warten Sie „kurz“ 30\u00a0Sekunden."
INDEX = """\
.. _doors:

Doors
=====

Close the *left* door. Wait
30 seconds.

See :ref:`doors` for the steps. Nothing is like ``this`` one.

Read the `new guide <https://b.invalid>`_ first.

Use the :doc:`index` page for more help today.

Run this::

   make
"""


@pytest.fixture
def tool(root):
    def tool(*command):
        done = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stderr

    return tool


@pytest.fixture
def approve(root, tool, installed):
    """As a translator who changes nothing. Gettext must have nothing to say before or after."""

    def approve(name):
        for options in ((), ("--clear-fuzzy",)):
            tool(installed("msgattrib"), *options, name, "-o", name if options else "copy.po")
            assert tool(installed("msgfmt"), "-c", "-o", "checked.mo", name) == ""

    return approve


def test_sphinx_builds_the_translation_with_no_warning(root, run, po, tool, approve):
    more = {
        "See :ref:`doors` for the steps.": "Die Schritte stehen unter :ref:`doors`.",
        "Read the `new guide <https://a.invalid>`_ first.": "Lesen Sie zuerst die `neue Anleitung <https://a.invalid>`_.",
        "Use the page for more help today.": "Heute gibt es dort weitere Hilfe.",
    }
    (root / "po" / "de.po").write_text(po(MEMORY | more), "utf-8")
    (root / "conf.py").write_text('project = "Doors"\nlocale_dirs = ["locale"]\ngettext_compact = False\n')
    (root / "index.rst").write_text(INDEX)
    tool(sys.executable, "-m", "sphinx", "-q", "-b", "gettext", ".", "_build/gettext")
    tool(sys.executable, "-m", "sphinx_intl", "update", "-p", "_build/gettext", "-l", "de")
    catalogue = "locale/de/LC_MESSAGES/index.po"

    result = run("draft", catalogue, "--language", "de", "--in-place")
    assert (result.returncode, result.stdout) == (0, ""), result.stderr
    tool(sys.executable, "-m", "sphinx_intl", "update", "-p", "_build/gettext", "-l", "de")
    approve(catalogue)
    assert tool(sys.executable, "-m", "sphinx", "-qnW", "-b", "html", "-D", "language=de", ".", "_build/de") == ""
    page = (root / "_build" / "de" / "index.html").read_text("utf-8")
    assert DRAFTED.format("<em>linke</em>") in page
    assert re.search(r'stehen unter <a [^>]*href="#doors".*Türen.*</a>\. ⟦Nothing is like <code.*one\.⟧', page)
    assert 'href="https://b.invalid">neue Anleitung</a>' in page


@pytest.mark.parametrize(
    ("name", "options", "text", "expected"),
    [
        ("doors.md", ("text", "-o", "markdown"), "# Doors\n\n- {}\n\n```\nmake\n```\n", "# Türen"),
        ("doors.adoc", ("asciidoc",), "== Doors\n\n{}\n\n----\nmake\n----\n", "== Türen"),
    ],
)
def test_po4a_merges_the_drafts(root, run, po, tool, approve, installed, name, options, text, expected):
    (root / "po" / "de.po").write_text(po(MEMORY), "utf-8")
    (root / name).write_text(text.format("Close the *left* door. Wait 30 seconds."))
    document = ("-f", *options, "-M", "utf-8", "-m", name)
    tool(installed("po4a-updatepo"), *document, "-p", "doors.pot")
    assert run("draft", "doors.pot", "--language", "de", "-o", "doors.de.po").returncode == 0
    approve("doors.de.po")
    tool(installed("po4a-translate"), *document, "-p", "doors.de.po", "-k", "0", "-l", "translated")
    translated = re.sub(r"\n *(?=\w)", " ", (root / "translated").read_text("utf-8"))
    assert expected in translated and DRAFTED.format("*linke*") in translated


def test_gettext_reads_the_drafts_of_a_page(root, run, approve):
    (root / "new page.md").write_text(
        'Lock the “tray” \\* now.\n\nOpen the tray.\n\nA back\\\\slash and a "quote".\n', "utf-8"
    )
    assert run("draft", "new page.md", "--language", "de", "-o", "drafts.po").returncode == 0
    written = (root / "drafts.po").read_text("utf-8")
    assert "#: \u2068new page.md\u2069:1\n" in written and 'msgid "Lock the “tray” \\\\* now."' in written
    approve("drafts.po")
