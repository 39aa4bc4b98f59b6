import pytest

from concordant.readers import read

TERM, POS = "inconsistent-term", "inconsistent-pos"
SWITCH = f"<!-- concordant ignore-next {TERM} -->"


def silenced(source, format="markdown", rule=TERM):
    return [sentence.prose.text for sentence in read(source, format).sentences if sentence.silences(rule)]


@pytest.mark.parametrize(
    ("format", "comment"),
    [
        ("markdown", "<!-- @ -->"),
        ("markdown", "[//]: # (@)"),
        ("markdown", "{# @ #}"),
        ("markdown", "% @"),
        ("mdx", "{/* @ */}"),
        ("html", "<p><!-- @ -->"),
        ("text", "# @"),
    ],
)
def test_off_and_on(reader, format, comment):
    off, on = comment.replace("@", "concordant off"), comment.replace("@", "concordant on")
    assert reader(format)(f"One runs.\n\n{off}\n\nTwo runs.\n\n{on}\n\nThree runs.") == ["One runs.", "Three runs."]


def test_rule_codes():
    source = f"<!-- concordant off {TERM}, {POS} -- old text -->\nOne.\n\n<!-- concordant on {POS} -->\nTwo."
    assert silenced(source) == ["One.", "Two."]
    assert silenced(source, rule=POS) == ["One."]
    assert silenced(source, rule="completed-parse") == []


def test_ignore_next_covers_a_block_or_a_sentence():
    assert silenced(f"{SWITCH}\nOne. Two.\n\nThree.") == ["One.", "Two."]
    assert silenced(f"One. {SWITCH} Two. Three.") == ["Two."]


def test_switch_in_code_is_an_example():
    assert silenced(f"`{SWITCH}` works.\n\n```\n{SWITCH}\n```\n\nOne.") == []


def test_unknown_rule_is_reported():
    [(offset, message)] = read("One.\n\n<!-- concordant off inconsistent-trem -->", "markdown").problems
    assert offset == 6
    assert f'the nearest is "{TERM}"' in message


@pytest.mark.parametrize(
    ("source", "number", "expected"),
    [
        ("*One* runs.", 0, "@\n*One* runs."),
        ("> - One runs.\r\n", 0, "> - @\r\n>   One runs.\r\n"),
        ("## One runs", 0, "@\n## One runs"),
        ("One runs. Two runs.", 1, "One runs. @Two runs."),
        ("One runs.\nTwo runs.", 1, "One runs. @\nTwo runs."),
        ("| One | Two |\n|-|-|", 1, "| One | @Two |\n|-|-|"),
    ],
)
def test_inserted_switch_changes_nothing_else(markdown, source, number, expected):
    after = markdown.ignore(source, number)
    assert after == expected.replace("@", SWITCH)
    assert markdown.kinds(after) == markdown.kinds(source)
    assert silenced(after) == [markdown(source)[number]]


def test_inserted_switch_is_in_the_format(mdx, html, text):
    assert mdx.ignore("One runs.", 0) == f"{{/* concordant ignore-next {TERM} */}}\nOne runs."
    assert html.ignore("<p>One runs.", 0) == f"<p>{SWITCH}One runs."
    assert text.ignore("One runs.", 0) is None
