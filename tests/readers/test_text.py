def test_wraps_bullets_and_titles(text):
    source = """\
PUMP NOTES

Valves
======

The largest flow that the pump allows is
10. Keep it lower when the water is
cold.

  * The first item goes on
    in a second line
  * The second item
  1. A step
  2. Another step
"""
    assert text.kinds(source) == [
        ("heading", "PUMP NOTES"),
        ("heading", "Valves"),
        ("paragraph", "The largest flow that the pump allows is 10."),
        ("paragraph", "Keep it lower when the water is cold."),
        ("list-item", "The first item goes on in a second line"),
        ("list-item", "The second item"),
        ("list-item", "A step"),
        ("list-item", "Another step"),
    ]


def test_listings_are_left_out(text):
    source = "Run this:\n\n    make the pump\n\n$ pump run now\n\nThen run `pump stop` again."
    assert text(source) == ["Run this:", "Then run ‹pump stop› again."]


def test_columns_stay_apart(text):
    assert text("Red light      The pump is hot.\nGreen light    It is ready.") == [
        "Red light",
        "The pump is hot.",
        "Green light",
        "It is ready.",
    ]


def test_placeholders_and_terminal_colours(text):
    assert text("Open http://host/{data type} as \x1b[32m<your name>\x1b[0m.") == [
        "Open ‹http://host/{data type}› as ‹<your name>›."
    ]
