"""Titles, descriptions and the descriptions of images, which stand in keys and attributes."""

import pytest

from concordant.readers import read

TITLE, DESCRIPTION = ("heading", "New seals"), ("caption", "Fit a seal in an hour.")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "---\ntitle: New seals # Not this\nslug: not this\ndescription: Fit a seal\n  in an hour.\n---"),
        ("mdx", "---\ntitle: 'New seals'\ndescription: >-\n  Fit a seal\n  in an hour.\nmenu:\n  title: Not this\n---"),
        ("markdown", '---\ntitle: "New seals"\nsummary:\n  "Fit a seal in an hour."\nintro:\n  - not this\n---'),
        ("markdown", '+++\ntitle = "New seals"\ndescription = """\nFit a seal in an hour."""\n[a]\ntitle = "Not"\n+++'),
        ("markdown", ';;;\n{\n  "title": "New seals",\n  "description": "Fit a seal in an hour."\n}\n;;;'),
        ("html", "---\ntitle: New seals\ndescription: Fit a seal in an hour.\n---"),
        ("rst", ":title: New seals\n:orphan:\n\n.. meta::\n   :description: Fit a seal\n      in an hour."),
        ("asciidoc", ":navtitle: New seals\n:description: Fit a seal \\\nin an hour.\n:other: Not this"),
    ],
)
def test_front_matter(reader, format, source, line_end):
    assert reader(format).kinds(f"{source}\n".replace("\n", line_end)) == [TITLE, DESCRIPTION]


def test_markup_in_a_value(markdown):
    source = """---\ntitle: 'It''s `a b` &amp; {{ site }}'\nsummary: "A \\"dry\\" *run* [here](a.md)"\n---"""
    assert markdown(source) == ["It's ‹a b› & ‹[variable]›", 'A "dry" run here']


IMAGES = [
    ("markdown", "![@](a.png)"),
    ("markdown", "[![@](a.png 'Not this')](b.md)"),
    ("markdown", '![](a.png){fig-alt="@"}'),
    ("markdown", '{{< figure src="a.png" alt="@" >}}'),
    ("markdown", "```{image} a.png\n:alt: @\n```"),
    ("markdown", '```{figure} a.png\n---\nalt: "@"\n---\n```'),
    ("markdown", '```{r a, fig.cap="@"}\nplot()\n```'),
    ("markdown", '```{python}\n#| label: a\n#| fig-cap: "@"\nplot()\n```'),
    ("mdx", '<Image src={pick({alt: "Not this"})} alt="@" />'),
    ("html", "<img src=a.png ALT='@'>"),
    ("rst", ".. image:: a.png\n   :alt: @"),
    ("rst", ".. |a| image:: a.png\n   :alt: @"),
    ("asciidoc", "image::a.png[@,200]"),
    ("asciidoc", 'image:a.png[width=200,alt="@"]'),
    ("dita", '<topic><body><image href="a.png" placement="break"><alt>@</alt></image></body></topic>'),
    ("dita", '<topic><body><p><image href="a.png" alt="@"/></p></body></topic>'),
    ("docbook", "<para><inlinemediaobject><textobject><phrase>@</phrase></textobject></inlinemediaobject></para>"),
    ("docbook", "<mediaobject><alt>@</alt></mediaobject>"),
]


@pytest.mark.parametrize(("format", "image"), IMAGES)
def test_an_images_description_is_a_caption_that_takes_only_plain_edits(reader, format, image):
    source, read = image.replace("@", "The tool bar"), reader(format)
    assert read.kinds(source) == [("caption", "The tool bar")]
    assert read.edit(source, "[tool bar>toolbar]") == image.replace("@", "The toolbar")
    assert [read.edit(source, f"tool[>{mark}]") for mark in "\"',:"] == [None] * 4
    assert read.ignore(source, 0) is None


def test_a_label_is_no_description(markdown):
    assert markdown("![logo](a.png)\n\n![tool bar](img/Tool_bar.png)\n\n![the tool bar]\n\n[the tool bar]: a.png") == []


def test_the_sentence_around_an_image_goes_on_and_keeps_its_switch(markdown):
    assert markdown("Click ![The red key](a.png) twice.") == ["Click ‹[image]› twice.", "The red key"]
    sentences = read(
        "<!-- concordant ignore-next -->\n![The red key](a.png) It stops.\n\nIt runs.", "markdown"
    ).sentences
    assert [bool(sentence.silenced) for sentence in sentences] == [True, True, False]
