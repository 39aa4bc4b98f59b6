"""What Hugo, MyST, Pandoc, Quarto, R Markdown, CriticMarkup and Jinja add to their markups."""

import pytest

from concordant.readers import format_for

OPEN, CLOSE = "Open the valve.", "Close the valve."
LINE_ENDS = pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])


@LINE_ENDS
@pytest.mark.parametrize(
    "code",
    [
        "{{< text bash >}}\nRun the pump.\n{{< /text >}}",
        "{{< text plain >}}\nThe pump is on.\n{{< /text >}}",
        "{{< ours bash >}}\nRun the pump.\n{{< /ours >}}",
        "{{< ours syntax=yaml >}}\nRun the pump.\n{{< /ours >}}",
        "{{< tabpane >}}\n{{< tab >}}\nRun the pump.\n{{< /tab >}}\n{{< /tabpane >}}",
        "---\nnocite: run the pump\n---",
        "{{< code-toggle file=site >}}\nRun the pump.\n{{< /code-toggle >}}",
        '{{< tab name="One" codelang="go" >}}\nRun the pump.\n{{< /tab >}}',
        "{{< card code=true >}}\nRun the pump.\n{{< /card >}}",
        '{{< tab header="One" >}}\nflow rate = 3;\n{{< /tab >}}',
        "{{< ours >}}\n$ pump start now\n\nThe pump is on.\n{{< /ours >}}",
        "{{% ours %}}\npump start now\n{{% /ours %}}",
        "{% ours %}\nflow: high\nrate: low\n{% endours %}",
        "<Terminal>\nRun the pump.\n</Terminal>",
        '<Ours language="python">\nRun the pump.\n</Ours>',
        ":::{terminal}\n:input: pump\n\nThe pump is on.\n:::",
        ":::{code-tab} sh\nRun the pump.\n:::",
        ":::{uml}\nRun the pump.\n:::",
        ":::{ours}\n:flag:\n$ pump start now\n:::",
        "::: mermaid\nRun the pump.\n:::",
        "```{r pump, echo=FALSE}\n# Run the pump.\n```",
        "```{python}\n#| label: run the pump\nrun()\n```",
        "```{=html}\nRun the pump.\n```",
        "``` {.sh}\nRun the pump.\n```",
        "\\newpage",
        "{--Run the pump.\n\nRun it again.--}",
        "{>>Run the pump.<<}",
    ],
)
def test_code_is_not_prose(markdown, code, line_end):
    assert markdown(f"{OPEN}\n\n{code}\n\n{CLOSE}\n".replace("\n", line_end)) == [OPEN, CLOSE]


@LINE_ENDS
@pytest.mark.parametrize(
    "wrapper",
    [
        "{{< ours >}}\n@\n{{< /ours >}}",
        '{{< tab "bash" >}}\n@\n{{< /tab >}}',
        '{{< tab lang="go" >}}\n@\n```\nrun\n```\n{{< /tab >}}',
        "{{< code-toggle >}}\n\n@\n\n{{< code-toggle >}}\nrun\n{{< /code-toggle >}}",
        "<CodeStep>\n@\n```\nrun\n```\n</CodeStep>",
        "{% callout %}\n@\n{% /callout %}",
        ":::{ours} an argument\n@\n:::",
        '::: {.callout-note collapse="true"}\n@\n:::',
        ":::: {#fig-a}\n::: {layout-ncol=2}\n@\n:::\n::::",
        "::: callout-tip\n@\n:::",
        "```{block, type='note'}\n@\n```",
        "(ref:valve) @",
        ":param valve: @",
        "{{< tabpane text=true >}}\n{{< tab >}}\n@\n{{< /tab >}}\n{{< /tabpane >}}",
        "(@) @",
        "| @",
        "{++@++}",
        "{~~Shut it.~>@~~}",
        "> [!NOTE] @",
    ],
)
def test_prose_inside(markdown, wrapper, line_end):
    source = wrapper.replace("(@)", "(%)").replace("@", OPEN).replace("(%)", "(@)") + f"\n\n{CLOSE}"
    assert markdown(source.replace("\n", line_end)) == [OPEN, CLOSE]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Fit it^[A *new* seal is [best](a.md).] here.", ["Fit it here.", "A new seal is best."]),
        ("Fit it.^[It is red.\nIt is round.] Wait.", ["Fit it.", "It is red.", "It is round.", "Wait."]),
        ("It matches ^[a-z] only.", ["It matches ^[a-z] only."]),
        ("It leaks [see @lee99, p. 3; -@kim].", ["It leaks."]),
        ("It leaks {cite:p}`lee99`.", ["It leaks."]),
        ("See [@fig-a], @tbl-b and \\@ref(fig:c).", ["See ‹[link]›, ‹@tbl-b› and ‹[link]›."]),
        ("Fit [the seal]{.smallcaps} with `r n`{=html} turns.", ["Fit the seal with ‹r n› turns."]),
        ("Wait 5\\ minutes.", ["Wait 5 minutes."]),
        ("# Seals {-}", ["Seals"]),
        ("Fit {--a--}{++the++} {~~old~>new~~} {==seal==}{>>Why?<<} here.", ["Fit the new seal here."]),
        ("Press {{< kbd >}}Tab{{< /kbd >}} or run {{< code >}}a b{{< /code >}}.", ["Press ‹Tab› or run ‹[code]›."]),
        ("Write {{</* seal */>}} here.", ["Write ‹[variable]› here."]),
        ("a.  One seal\nb.  Two seals", ["One seal", "Two seals"]),
        ("> [!NOTE] The seal is\n> red.", ["The seal is red."]),
        ("> [!NOTE] Seals\n> leak.", ["Seals leak."]),
    ],
)
def test_inside_a_paragraph(markdown, source, expected):
    assert markdown(source) == expected


@pytest.mark.parametrize(
    "callout",
    [
        "> [!TIP] New seals\n> @",
        "> [!tip]- New seals\n> @",
        "> 📘 New seals\n> @",
        '::: {.callout-tip title="New seals"}\n@\n:::',
        ':::note{title="New seals"}\n@\n:::',
        '{{% alert title="New seals" color="red" %}}\n@\n{{% /alert %}}',
        '<Admonition title="New seals">\n@\n</Admonition>',
    ],
)
def test_a_callouts_title_is_a_heading(markdown, callout):
    assert markdown.kinds(callout.replace("@", OPEN)) == [("heading", "New seals"), ("paragraph", OPEN)]


@LINE_ENDS
@pytest.mark.parametrize(
    "table",
    [
        '```{csv-table}\n:header: "Part", "Use"\n\nSeal, "It stops leaks,\nand drips."\n```',
        ":::{csv-table}\n---\ndelim: ;\n---\nPart;Use\nSeal;It stops leaks, and drips.\n:::",
        "+------+-----------------+\n| Part | Use             |\n+:=====+================:+\n"
        "| Seal | It stops leaks, |\n|      | and drips.      |\n+------+-----------------+",
        "Part   Use\n-----  ----\nSeal   It stops leaks, and drips.",
        "----------------------\nPart   Use\n-----  ---------------\nSeal   It stops leaks,\n       and drips.\n\n"
        "----------------------",
    ],
)
def test_tables(markdown, table, line_end):
    source = f"{table}\n\n{CLOSE}".replace("\n", line_end)
    cells = [("table-cell", text) for text in ("Part", "Use", "Seal", "It stops leaks, and drips.")]
    assert markdown.kinds(source) == [*cells, ("paragraph", CLOSE)]
    assert markdown.edit(source, "[Part>Piece]") is None


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("{% if a %}\nOne runs.\n{% else %}\nTwo run.\n{% endif %}", ["One runs.", "Two run."]),
        ("{%- for a in b -%}\nSeals\n=====\n{% endfor %}", ["Seals"]),
        ("Fit the\n{% if a %}\nred\n{% else %}\nblue\n{% endif %}\nseal.", ["Fit the red seal."]),
        (
            "- One seal\n{% if a %}\n- Two seals\n{% else %}\n- Six seals\n{% endif %}",
            ["One seal", "Two seals", "Six seals"],
        ),
        ("Fit the {% if a %}red{% else %}blue{% endif %} seal.", ["Fit the red seal."]),
        ("{# Not this.\n\nNor this. #}\n{% set a =\n  b %}\nFit it{# or not #}.", ["Fit it."]),
        ("Start {{ site name }} with the {% block %} tag.", ["Start ‹[variable]› with the ‹[variable]› tag."]),
        (
            "Write ``{% if a %}`` here::\n\n   {% if a %}\n   run it\n\nThen wait.",
            ["Write ‹{% if a %}› here:", "Then wait."],
        ),
        ("{# concordant off #}\nNot this.", []),
    ],
)
def test_jinja_in_restructuredtext(reader, source, expected):
    assert reader("rst")(source) == expected


@pytest.mark.parametrize(
    "expected",
    [
        ["Read the min. PSI on the dial."],
        ["Max. Speed"],
        ["Quote serial No. XK-7 and Rev. B in the order."],
        ["Wait 5 min.", "RPM drops."],
        ["Set it to the max.", "Press the key."],
        ["Set it to max.", "CPU use rises."],
        ["Select No.", "S3 is then off."],
        ["No.", "S3 is not needed."],
    ],
)
def test_abbreviations_before_capitals(markdown, expected):
    assert markdown(" ".join(expected)) == expected


def test_quarto_and_r_markdown_are_markdown():
    assert {format_for(name) for name in ("a.qmd", "a.Rmd", "a.Rmarkdown")} == {"markdown"}
