import pytest

from concordant.readers.escaping import Syntax, escape


@pytest.mark.parametrize(
    ("source", "changes", "expected"),
    [
        ("Use *the tool bar* now.", ["[tool bar>toolbar]"], "Use *the toolbar* now."),
        ("> Use the tool\r\n> bar now.", ["[tool bar>toolbar]"], "> Use the toolbar now."),
        ("- Log in\n  at the host.", ["[in at the>in to the]"], "- Log in\n  to the host."),
        ("Open [door](a.md) now.", ["Open [>the ]"], "Open the [door](a.md) now."),
        ("It is _used_ stop it.", ["used[> to]"], "It is _used_ to stop it."),
        ("Open the _door_ now.", ["door[>s]"], "Open the _doors_ now."),
        ("Use `pump` stop it.", ["pump [>to ]"], "Use `pump` to stop it."),
        ("Open the [the door](a.md).", ["[the the>the]"], "Open [the door](a.md)."),
        ("Open the *the* door.", ["the[ the>]"], "Open *the* door."),
        ("*Backup* the log.", ["[Backup the>Back up the]"], "*Back up* the log."),
        ("Save &amp; close door.", ["[& close >& close the ]"], "Save &amp; close the door."),
        ("Stop *it* with the key.", ["[Stop>With the key, stop]", "it[ with the key>]"], "With the key, stop *it*."),
        ("Stop, and **the dock** hums.", ["[,>.]", "[and the>The]"], "Stop. **The dock** hums."),
        ("Stop, and [the dock](a.md) hums.", ["[and the>The]"], "Stop, [The dock](a.md) hums."),
        ("Use a star now.", ["[a star>a*b]"], "Use a\\*b now."),
        ("Stop it with *the* key.", ["it[ with the key>]"], None),
        ("Stop it with `key` now.", ["it[ with key>]"], None),
        ("Use the _tool_ bar now.", ["[tool bar>toolbar]"], None),
        ("Open *the* door.", ["[the >]"], None),
        ("Use the [tool bar].\n\n[tool bar]: a.md", ["[tool bar>toolbar]"], None),
        ("Use [tool bar].\n\n[tool bar]: a.md", ["Use [>the ]"], "Use the [tool bar].\n\n[tool bar]: a.md"),
        ("Open the\nbig - door.", ["[big >]"], "Open the - door."),
    ],
)
def test_markdown(markdown, source, changes, expected):
    assert markdown.edit(source, *changes) == expected


def test_html(html):
    assert html.edit("<p>Use the <i>tool</i> bar.", "[tool bar>toolbar]") == "<p>Use the <i>tool</i>bar."
    assert html.edit("<p>Use the tool <i> bar</i>.", "[tool bar>toolbar]") is None
    assert html.edit("<p>Save and close.", "[and>&]") == "<p>Save &amp; close."


def test_text_that_a_markup_cannot_hold_is_refused():
    assert escape("a_b", Syntax.RST) == "a\\_b"
    assert escape("a_b", Syntax.ASCIIDOC) is None
    assert escape("a\nb", Syntax.TEXT) is None
