import pytest

from concordant.readers import read

OPEN, CLOSE = "Open the valve.", "Close the valve."


@pytest.mark.parametrize(
    "skipped",
    [
        "```sh\nRun the pump now.\n```",
        "~~~\nRun the pump.\n\nRun it again.\n~~~",
        "````md\n```sh\nRun the pump.\n```\n````",
        "    Run the pump now.",
        "<!-- Run the pump.\n\nRun it again. -->",
        "<pre>\nRun the pump.\n\nRun it again.\n</pre>",
        "<script>\nalert('Run the pump.')\n</script>",
        "$$\nflow = rate\n$$",
        "\\begin{align}\nflow = rate\n\\end{align}",
        '[guide]: https://example.com "Run the pump"',
        "[guide]: {{ site.url }}/guide",
        "[//]: # (Run the pump.)",
        "*[PSI]: Pounds per square inch",
        '--8<-- "pump notes.md"',
        "--8<--\npump\nvalve\n--8<--",
        "[TOC]",
        '{{< figure src="a.png"\n  link="Run the pump." >}}',
        "{{< highlight go >}}\nRun the pump.\n\nRun it again.\n{{< /highlight >}}",
        "{% comment %}\nRun the pump.\n{% endcomment %}",
        '{% include note.html text="Run the pump." %}',
        "{# Run the pump. #}",
        "{: .note .wide }",
        "```{code-block} sh\nRun the pump.\n```",
        ":::{toctree}\npump guide\n:::",
        "::: pumps.core\n    options:\n      show source: false",
        "(pump-guide)=",
        "% Run the pump.",
        "import Pump from './pump'\nexport const text = {\n\n  a: 'Run the pump.'\n}",
        "{/* Run the pump.\n\nRun it again. */}",
        '<p translate="no">Run the pump.</p>',
        "![Run the pump](run-the-pump.png){ width=50% }",
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_not_prose(markdown, skipped, line_end):
    assert markdown(f"{OPEN}\n\n{skipped}\n\n{CLOSE}\n".replace("\n", line_end)) == [OPEN, CLOSE]


@pytest.mark.parametrize(
    "wrapper",
    [
        "---\nauthor: Run the pump.\n---\n@",
        '+++\nauthor = "Run the pump."\n+++\n@',
        "> [!NOTE]\n> @",
        "- [x] @",
        "[^1]: @",
        "!!! note\n    @",
        '???+ tip inline ""\n\n\t@',
        "/// note\n    open: true\n\n@\n///",
        ":::warning\n@\n:::",
        "```{note}\n:class: wide\n@\n```",
        "```{note} @\n```",
        "````{figure} pump.png\n---\nwidth: wide one\n---\n@\n````",
        '{{% notice kind="wide one" %}}\n@\n{{% /notice %}}',
        "{{< tabs >}}\n  {{< tab >}}\n\n      @\n  {{< /tab >}}\n{{< /tabs >}}",
        "{% if wide %}\n@\n{% endif %}",
        '<div class="wide one">\n    <p>\n        @\n    </p>\n</div>',
        "<Tabs>\n  <Tab a={{b: '}'}}\n\n    c>\n\n      @\n\n  </Tab>\n</Tabs>",
        "<Tip>@</Tip>",
        "<Steps list={['Run the pump.', (<p>@</p>)]} />",
        "@\n{: .note }",
    ],
)
def test_prose_inside(markdown, mdx, wrapper):
    source = wrapper.replace("@", OPEN) + f"\n\n{CLOSE}"
    assert markdown(source) == mdx(source) == [OPEN, CLOSE]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Read *the* [pump **guide**](a.md 'Its title') now.", "Read the pump guide now."),
        ("Read [the guide][elsewhere] and [notes] now.\n\n[notes]: a.md", "Read the guide and notes now."),
        ('Read [the guide]({{< ref "a b" >}}){ .button } now.', "Read the guide now."),
        ("Read {ref}`the guide <pump>` and {doc}`pump` now.", "Read the guide and ‹[name]› now."),
        ("Read [](pump.md) now[^1].", "Read ‹[name]› now."),
        (
            "Click ![Stop](a.png) or <img src=a.png> or :material-stop: now.",
            "Click ‹[image]› or ‹[image]› or ‹[image]› now.",
        ),
        ('Click <i class="fa fa-stop"></i> now.', "Click ‹[image]› now."),
        ("Start {{ site.product }} or {{< param name >}} now.", "Start ‹[variable]› or ‹[variable]› now."),
        ("Click {% if a %}Save{% else %}OK{% endif %} now.", "Click ‹Save/OK› now."),
        ("Press ++ctrl+c++ or <kbd>Ctrl</kbd>+<kbd>C</kbd>.", "Press ‹ctrl+c› or ‹Ctrl+C›."),
        (r"Let $a^2$ equal \(b^2\) here \(for now\).", "Let ‹a^2› equal ‹b^2› here (for now)."),
        (
            "Enter <your name> or <address> at <https://example.com>.",
            "Enter ‹<your name>› or ‹<address>› at ‹https://example.com›.",
        ),
        ("Save &amp; close ==the== ~~old~~ 5 \\* 3 grid.", "Save & close the old 5 * 3 grid."),
        ("Click the\n<StopIcon />\nbutton.", "Click the ‹[image]› button."),
        ("Let &sigma;~x~ and m^2^ vary.", "Let σ‹x› and ‹m2› vary."),
    ],
)
def test_inline_markup(markdown, source, expected):
    assert markdown(source) == [expected]


def test_mdx_expressions_and_indentation(mdx):
    assert mdx('    Start {props.name} with{" "}\n    <Link to="a">the key</Link>.') == [
        "Start ‹[variable]› with the key."
    ]
    assert mdx("<Tip>First tip</Tip>\n<Tip>Second tip</Tip>") == ["First tip", "Second tip"]


def test_kinds(markdown):
    source = """\
# Pumps {#pumps}

Valves
------

- An item

  Its second paragraph

  > Its quotation

Inlet
: The way in

| Left `a|b` | Right \\| side |
|---|---|

<figure><figcaption>A caption</figcaption></figure>

<table><tr><td>

A cell

</td></tr></table>

!!! tip "A title"
    Last words
"""
    assert markdown.kinds(source) == [
        ("heading", "Pumps"),
        ("heading", "Valves"),
        ("list-item", "An item"),
        ("list-item", "Its second paragraph"),
        ("list-item", "Its quotation"),
        ("term", "Inlet"),
        ("definition", "The way in"),
        ("table-cell", "Left ‹a|b›"),
        ("table-cell", "Right | side"),
        ("caption", "A caption"),
        ("table-cell", "A cell"),
        ("heading", "A title"),
        ("paragraph", "Last words"),
    ]


@pytest.mark.parametrize(
    "half_typed",
    [
        "```sh\npump --run",
        "```sh\npump\n\n```py\npump\n```",
        '<div class="a',
        "<Tabs a={",
        "<!-- a",
        "<pre>",
        "<code>",
        "$$\na",
        "{{< a",
        "{% a",
        "|",
        ":::note",
    ],
)
def test_half_typed_markup_keeps_the_other_sentences(markdown, half_typed):
    assert markdown(f"{OPEN}\n\n{half_typed}\n\n{CLOSE}\n") == [OPEN, CLOSE]


def test_unclosed_fence_does_not_pair_with_the_next(markdown):
    assert markdown(f"```sh\npump\n\n{OPEN}\n\n```sh\npump\n```\n\n{CLOSE}") == [OPEN, CLOSE]


def test_positions_are_those_of_the_right_copy():
    source = f"<!-- {OPEN} -->\r\n\r\n> 🎉 Done. Open the\r\n> valve.\r\n\r\n| a | {OPEN} |\r\n"
    spans = [sentence.span for sentence in read(source, "markdown").sentences if sentence.prose.text == OPEN]
    assert [span.start for span in spans] == [source.index("Open the\r"), source.rindex(OPEN)]
    assert [source[start:end] for start, end in spans] == ["Open the\r\n> valve.", OPEN]


@pytest.mark.parametrize(("opener", "closer"), [("<!-- a", "-->"), ("<pre>a", "</pre>")])
def test_unclosed_tag_does_not_pair_with_the_next(markdown, opener, closer):
    assert markdown(f"{opener}\n\n{OPEN}\n\n{opener} {closer}\n\n{CLOSE}") == [OPEN, CLOSE]


def test_indented_list_in_a_component(mdx):
    source = "<Tab>\n\n        - first item\n        - second item\n          1. its step\n        - third item\n</Tab>"
    assert mdx(source) == ["first item", "second item", "its step", "third item"]
