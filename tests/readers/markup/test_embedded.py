"""Markdown in notebooks and OpenAPI files."""

import json

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from concordant.readers import ReadError, read
from concordant.readers.embedded.scalars import scalar_runs


def cells(*sources, **options):
    return json.dumps({"cells": [{"source": source, "cell_type": kind} for kind, source in sources]}, **options)


def test_only_markdown_cells_are_read_and_each_by_itself(notebook):
    source = cells(
        ("markdown", ["# The flow\n", "```\n", "never closed"]),
        ("code", ["Not this one."]),
        ("raw", "Nor this one."),
        ("markdown", "<!-- concordant off -->\nNor this."),
        ("markdown", ['The "café" 😀 me', "ter counts $x$\r\n", "as `a\\b` says."]),
        indent=1,
    )
    assert notebook.kinds(source) == [
        "heading: The flow",
        'paragraph: The "café" ‹😀› meter counts ‹x› as ‹a\\b› says.',
    ]
    assert notebook.document(source).sentences[1].layout.context.heading.text == "The flow"


def test_any_two_dollar_signs_hold_a_formula(notebook):
    assert notebook.texts(cells(("markdown", "Set $ (a, b) = \\sqrt{2} $ now."))) == ["Set ‹(a, b) = \\sqrt{2}› now."]


def test_a_fix_is_escaped_and_may_join_two_lines(notebook):
    source = cells(("markdown", ["Open the tool\n", "bar now"]), indent=1)
    assert json.loads(notebook.fix(source, "tool bar", "toolbar"))["cells"][0]["source"] == ["Open the toolbar now"]
    assert notebook.fix(source, "now", 'a "b*c" now.') == source.replace("now", r"a \"b\\*c\" now.")


def test_old_empty_and_broken_notebooks(notebook):
    assert notebook.texts(f'{{"worksheets": [{cells(("markdown", "It stops."))}]}}') == ["It stops."]
    assert notebook.texts("") == notebook.texts('{"cells": [1, {"source": null}]}') == []
    for source, cause in [('{"cells": [\n<<<<<<< HEAD', "not valid JSON at line 2"), ("[]", "no notebook")]:
        with pytest.raises(ReadError, match=cause):
            read(source, "notebook")


API = {
    "openapi": "3.1.0",
    "info": {"title": "Not this", "description": "# The café\n\nIt starts `pumps`.\n", "x-a": {"summary": "Not this"}},
    "paths": {
        "/a": {
            "get": {
                "summary": "List the pumps",
                "parameters": [{"name": "description", "description": "The pump's id: a number"}],
                "responses": {"default": {"description": "It failed.", "examples": {"a/b": {"summary": "Not this"}}}},
            }
        }
    },
    "components": {
        "examples": {"one": {"summary": "A small pump", "value": {"description": "Not this"}}},
        "schemas": {
            "Pump": {
                "example": {"description": "Not this"},
                "examples": [{"description": "Not this"}],
                "properties": {"description": {"description": "What it does", "default": "Not this"}},
            }
        },
    },
}


@pytest.mark.parametrize("style", [None, '"', "'", "|", ">", "json"])
def test_summaries_and_descriptions(openapi, style):
    as_yaml = style != "json"
    source = yaml.dump(API, default_style=style, sort_keys=False, width=30) if as_yaml else json.dumps(API, indent="\t")
    assert openapi.kinds(source) == [
        *("heading: The café", "paragraph: It starts ‹pumps›.", "caption: List the pumps"),
        *("definition: The pump's id: a number", "definition: It failed.", "caption: A small pump"),
        "definition: What it does",
    ]
    fixed = yaml.safe_load(openapi.fix(source, "the pumps", "Ada's pumps").replace("\t", " "))
    assert fixed == json.loads(json.dumps(API).replace("the pumps", "Ada's pumps"))


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.text("ab  \n\t'\"\\:#é😀\xa0\x07", max_size=30), st.sampled_from([None, '"', "'", "|", ">"]), st.booleans())
def test_a_scalars_runs_spell_its_value(text, style, as_is):
    source = yaml.dump([text], default_style=style, width=12, allow_unicode=as_is)
    event = next(each for each in yaml.parse(source) if isinstance(each, yaml.ScalarEvent))
    runs = scalar_runs(source, event.value, event.style or "", event.start_mark.index, event.end_mark.index)
    assert "".join(run.text for run in runs).strip() == text.strip()


def test_no_fix_breaks_a_value_without_quotes(openapi):
    assert openapi.fix("summary: Open the lid now", "lid", "lid:") is None
    assert openapi.fix("summary: The `lid` is open", "The ", "") is None
    assert openapi.fix("{summary: Open the lid now}", "lid", "lid,") is None


def test_switches_and_broken_yaml(openapi):
    source = "a: é😀\n# concordant ignore-next long-sentence\nsummary: &a Fill it\nb: [\nc: }\ndescription: Not this"
    document = openapi.document(source)
    assert [(source[slice(*each.span)], each.silenced) for each in document.sentences] == [
        ("Fill it", ("long-sentence",))
    ]
    assert "not valid YAML" in document.problems[0][1]
