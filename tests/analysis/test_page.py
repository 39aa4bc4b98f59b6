from concordant.analysis.page import Page
from concordant.readers import read

SOURCE = """# Pump

There are two modes:

- Fast. It is loud.
  - Very fast.
- Slow.

## Start

Open the lid. Press the key. It beeps.

## Stop

It stops.

| Part | Use |
|---|---|
| Lid | Covers |
"""


def page_of(source):
    return Page("pump.md", source, read(source, "markdown").sentences)


def shown(sections):
    def text(occurrences):
        return " ".join(each.prose.text for each in occurrences)

    return [(text(section.before), [text(part) for part in section.parts]) for section in sections]


def test_lists():
    assert shown(page_of(SOURCE).lists()) == [
        ("There are two modes:", ["Fast. It is loud.", "Slow."]),
        ("Fast. It is loud.", ["Very fast."]),
    ]


def test_columns():
    assert [parts for _, parts in shown(page_of(SOURCE).columns())] == [["Part", "Lid"], ["Use", "Covers"]]


def test_headings_run_under_their_parent():
    assert shown(page_of(SOURCE).heading_runs()) == [("", ["Pump"]), ("Pump", ["Start", "Stop"])]


def test_the_sentences_before_one_end_at_its_heading():
    sections = page_of(SOURCE).after_others(2, lambda each: each.prose.text in ("It beeps.", "It stops."))
    assert shown(sections) == [("Open the lid. Press the key.", ["It beeps."]), ("Stop", ["It stops."])]


def test_an_occurrence_is_the_same_after_text_is_added_above_it():
    assert page_of("- One.\n\nTwo.\n\n" + SOURCE).occurrences[2:] == page_of(SOURCE).occurrences
