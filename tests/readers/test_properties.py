"""Invariants of the Markdown, MDX, HTML and text readers, on files made of random pieces of markup."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

from concordant.analysis.text import Edit, Span, edited
from concordant.readers import dumps, ignore_edit, loads, read

PIECES = [
    *("Open", "the", "valve", "Pump", "runs", "e.g.", "a_b", "1.", "é", "e\u0301", "\u00ad", "\u00a0", "🎉", "’", "\0"),
    *" \n\t.,:!?*_`[](){}<>|#$&\\\"'-=~+%/",
    *(
        " ",
        " ",
        ". ",
        "\n\n",
        "\r\n",
        "\r",
        "    ",
        "  \n",
        "**",
        "```",
        "\n- ",
        "\n> ",
        "\n: ",
        "\n# ",
        "\n---\n",
        "|-|",
    ),
    *("](a)", "![", "[^1]", "[^1]: ", "&amp;", "&#10;", "&x;", "!!! note", '=== "A"', ":::", "{note}", "{ref}`a <b>`"),
    *("<p>", "</p>", "<b>", "</b>", "<br>", "<li>", "<td>", "<pre>", "<code>", "</code>", "<img>", "<svg>", "<sup>"),
    *("<A>", "</A>", "<A b={", "/>", "<!--", "-->", "{/*", "*/}", "{{", "}}", "{{<", ">}}", "{% if a %}", "{% else %}"),
    *("{% endif %}", "$$", "import {", "<!-- concordant ignore-next -->", "--8<--", "<script>", "<![", "<?"),
    *(
        "^[a b",
        "[@a]",
        "{--",
        "--}",
        "{++",
        "++}",
        "{~~",
        "~>",
        "![a b](c)",
        '<img alt="a b',
        "\n+---+--+\n",
        "\n--- --\n",
    ),
    *("{{< a >}}", "{{< /a >}}", ":::{csv-table}\n", "\n:alt: a ", "```{r}\n#| fig-cap: ", "[!TIP] ", "保存", "<x:y/>"),
    *("<MadCap:footnote>", "</MadCap:footnote>", '<b MadCap:conditions="a">', '<b MadCap:conditions="b">'),
]
FORMATS = st.sampled_from(["markdown", "mdx", "html", "text"])
BODIES = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)
SOURCES = st.tuples(st.sampled_from(["", "", "", "---\ntitle: "]), BODIES).map("".join)
QUICK = settings(max_examples=400, derandomize=True, deadline=None, database=None)


def check(source, format):
    document = read(source, format)
    assert loads(dumps(document)) == document
    for sentence in document.sentences:
        text, names = sentence.prose
        assert text == " ".join(text.split())
        assert 0 <= sentence.span.start < sentence.span.end <= len(source)
        bounds = [0, *(bound for name in names for bound in name), len(text)]
        assert bounds == sorted(bounds)
        for word in re.finditer("[A-Za-z]+", text):
            if any(name.overlaps(Span(*word.span())) for name in names):
                continue
            start, end = sentence.source_span(Span(*word.span()))
            assert sentence.span.start <= start < end <= sentence.span.end
            assert (source[start], source[end - 1]) == (word[0][0], word[0][-1])
            assert end - start > len(word[0]) or source[start:end] == word[0]
            assert sentence.prose_offset(start) == word.start()
            sentence.source_edits([Edit(Span(word.start(), len(text)), "word")], source)
        ignore_edit(source, format, sentence, "inconsistent-term")


@QUICK
@given(SOURCES, FORMATS)
def test_every_word_is_where_its_range_says(source, format):
    check(source, format)


@settings(QUICK, max_examples=60)
@given(SOURCES, FORMATS)
def test_truncating_never_raises(source, format):
    for end in range(len(source)):
        read(source[:end], format)


@QUICK
@given(SOURCES, FORMATS, st.sampled_from(["\r\n", "\r"]))
def test_line_ends_do_not_matter(source, format, line_end):
    source = source.replace("\r", "")
    expected = [sentence.prose for sentence in read(source, format).sentences]
    assert [sentence.prose for sentence in read(source.replace("\n", line_end), format).sentences] == expected


WORDS = st.sampled_from(
    ["pump", "*red valve*", "_old_", "[the hose](a.md)", "`key`", "**very hot**", "<i>big</i>", "&amp;"]
)
GAPS = st.sampled_from([" ", "  ", "\n> ", "\r\n>   ", "&nbsp;"])


@QUICK
@given(st.lists(st.tuples(GAPS, WORDS), min_size=1, max_size=6), st.data())
def test_an_offered_edit_reads_back_as_the_edited_sentence(reader, parts, data):
    source = "> Open" + "".join(gap + word for gap, word in parts) + " now."
    [sentence] = read(source, "markdown").sentences
    words = [word.span() for word in re.finditer(r"(?<= )\S+(?= )", sentence.prose.text)]
    start, end = data.draw(st.sampled_from(words))
    choices = [
        (start, end, "new"),
        (start, start, "new "),
        (end, end, " new"),
        (start - 1, end, ""),
        (start - 1, start, "-"),
    ]
    start, end, text = data.draw(st.sampled_from(choices))
    edit = Edit(Span(start, end), text)
    mapped = sentence.source_edits([edit], source)
    assert mapped or "new " not in text
    if mapped:
        [after] = read(reader.applied(source, mapped), "markdown").sentences
        assert after.prose.text == edited(sentence.prose, [edit]).text
