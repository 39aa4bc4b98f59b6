"""What holds for every file, however it is cut, edited or saved."""

import re
import unicodedata
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from concordant.analysis.text import Edit, Span, edited
from concordant.readers import ReadError, decode, ignore_edit, read

SAMPLES = {
    "dita": """<?xml version="1.0"?>
<task id="a"><title>Loading a tape</title><taskbody><context><p>The café's robot
  takes <keyword keyref="unit"/> out<fn>It is slow.</fn> of <q>the slot</q> &amp; waits.</p></context>
<!-- A note. --><steps><step><cmd>Click <uicontrol>Load</uicontrol> and <b>then</b> read
  <xref href="b">the long list</xref>.</cmd><info>Type <codeblock><![CDATA[a < b]]></codeblock> to stop.</info></step>
</steps></taskbody></task>
""",
    "docbook": """<!DOCTYPE chapter [<!ENTITY tool "Tape Tool">]>
<chapter><title>Loading a tape</title><para>The café's robot starts &tool; and <phrase os="a">one
  arm</phrase><phrase os="b">both arms</phrase> at once.<indexterm><primary>arm</primary></indexterm></para>
<itemizedlist><listitem><para>Run <command>load</command> <emphasis>only once</emphasis>, as in
  <xref linkend="b"/>.</para></listitem></itemizedlist></chapter>
""",
    "asciidoc": """== Loading a tape
:unit: drive

The café's robot takes {unit} out.footnote:[It is slow.] It _then
waits_ for `load` and <<b,the long list>>.

. Click btn:[Load] and *then* read
  https://example.org[the site].
+
----
a < b
----

Free slot:: It holds no tape.

[cols="1,1a"]
|===
|Top slot |It holds the
first tape.
|===
""",
    "rst": """Loading a tape
==============

The café's robot takes |unit| out [1]_. It *then
waits* for ``load`` and :ref:`the long list <b>`.

#. Click :guilabel:`Load` and **then** read
   `the site <https://example.org>`_ like this::

      a < b

.. note:: It is very
   slow.

Free slot
   It holds no tape.

+-----+--------------+
| Top | It holds the |
|     | first tape.  |
+-----+--------------+

===  ===========
Low  It is free.
===  ===========
""",
    "latex": r"""\section{Loading a tape}\label{a}
The café's robot takes \unit{} out.\footnote{It is slow.} It \emph{then
  waits} for \verb|load| and $x$ in ``the long list''. % A note.
\begin{enumerate}\item Click \textbf{Load} and then read \href{b}{the site} like
\begin{verbatim}
a < b
\end{verbatim}
\end{enumerate}
\begin{tabular}{ll} Top slot & It holds the first tape. \\ \end{tabular}
""",
    "notebook": r"""{"cells": [{"cell_type": "markdown", "source": ["# Loading a tape\n", "\n",
  "The café's robot takes \"the old\" tape out. It *then\n",
  "waits* for `load` and [the long list](b)."]}, {"cell_type": "code", "source": "a < b"},
 {"source": "1. Click **Load** and\n   then read it", "cell_type": "markdown"}]}
""",
    "openapi": """info:
  summary: Loading a tape # A note.
  description: >
    The café's robot takes it out. It *then
    waits* for `load`.
tags:
  - description: 'It holds the
      first tape''s label.'
  - description: "Click **Load** and\\tthen \\"read it\\" again"
  - description: |
      - It is very
        slow.
""",
    "markdoc": """# Loading a tape {% #a %}

{% callout type="note" %}
The café's robot takes {% $unit %} out. It *then
waits* for `load` and [the long list](b).
{% /callout %}
""",
    "writerside": """<topic title="Loading a tape"><p>The café's robot takes %unit% out<br/>of the slot.</p>
<procedure title="Start it"><step>Click <control>Load</control> and <emphasis>then
  read</emphasis> <a href="b">the long list</a>.</step></procedure></topic>
""",
    "confluence": """<h1>Loading a tape</h1><p>The café's robot takes <ac:emoticon ac:name="a"/> out &amp; waits.</p>
<ac:task-list><ac:task><ac:task-id>1</ac:task-id><ac:task-body>Click <strong>Load</strong> and <em>then
  read</em> <a href="b">the long list</a>.</ac:task-body></ac:task></ac:task-list>
""",
}
PIECES = [
    *"<>&;\"'`*_|+#[]{}():=-.\\/^~!, \t\r\n\0é日\u0301\u00a0",
    *("\n\n", "\n   ", "</p>", "<p>", "<para>", "<!--", "]]>", "<q>", "&#0;", "&#xD800;", "\n----\n", "\n|===\n"),
    *("\n+\n", "\nifdef::a[]\n", "\nendif::[]\n", "footnote:[", "::", "\n.. ", "\n+--+\n", "\n== ==\n", "`_", " a|"),
    *("\\begin{itemize}", "\\end{", "\\item[", "%", "$", "\\verb", "\\input ", "\\def", "\\n", "\\u00e9", "\n  - "),
]
formats = pytest.mark.parametrize("format", SAMPLES)
quick = settings(max_examples=80, derandomize=True, deadline=None, database=None)


def check(source, format):
    try:
        sentences = read(source, format).sentences
    except ReadError as error:
        assert format == "notebook" and "JSON" in str(error)  # Jupyter cannot open it either.
        return
    assert all(first.span.start <= second.span.start for first, second in pairwise(sentences))
    for sentence in sentences:
        text, names = sentence.prose
        assert 0 <= sentence.span.start < sentence.span.end <= len(source)
        assert text == " ".join(text.split())
        for word in re.finditer("[A-Za-z]+", text):
            span = Span(*word.span())
            if not any(name.overlaps(span) for name in names):
                start, end = sentence.source_span(span)
                assert sentence.span.start <= start < end <= sentence.span.end
                # Markup may stand inside a word, and an accent may be written apart.
                letters = iter(source[start:end])
                assert all(letter in letters for letter in word[0])
        ignore_edit(source, format, sentence, "inconsistent-term")


@formats
def test_each_word_is_at_its_place(format):
    source = SAMPLES[format]
    sentences = read(source, format).sentences
    assert len(sentences) >= 3
    for sentence in sentences:
        for word in re.finditer(r"\w+", sentence.prose.text):
            span = Span(*word.span())
            if not any(name.overlaps(span) for name in sentence.prose.names):
                assert source[slice(*sentence.source_span(span))] == word[0]


@formats
def test_every_truncation_reads(format):
    for end in range(len(SAMPLES[format])):
        check(SAMPLES[format][:end], format)


@formats
@quick
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(PIECES)), max_size=8))
def test_any_edit_reads(format, changes):
    source = SAMPLES[format]
    for place, length, piece in changes:
        start = int(place * len(source))
        source = source[:start] + piece + source[start + length :]
    check(source, format)


@formats
def test_an_offered_edit_changes_that_prose_and_no_other(format):
    source = SAMPLES[format]
    sentences = read(source, format).sentences
    offered = 0
    for sentence in sentences:
        for gap in re.finditer(r"(?<=[a-z]{2}) (?=[a-z]{2})", sentence.prose.text):
            for text in ("", "-", " new ", ", "):
                edit = Edit(Span(*gap.span()), text)
                changed, edits = source, sentence.source_edits([edit], source)
                for (start, end), written in ((each.span, each.text) for each in reversed(edits or ())):
                    changed = changed[:start] + written + changed[end:]
                if edits:
                    offered += 1
                    wanted = [edited(each.prose, [edit] if each is sentence else []).text for each in sentences]
                    assert [each.prose.text for each in read(changed, format).sentences] == wanted
    assert offered > 20


SAVED = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "code page": lambda text: text.encode("cp1252"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "curly quotes": lambda text: text.replace("é's", "é’s").encode(),
    "no-break space": lambda text: text.replace("s robot", "s\u00a0robot").replace("a tape", "a\u00a0tape").encode(),
    "soft hyphen": lambda text: text.replace("robot", "ro\u00adbot").replace("Loading", "Load\u00ading").encode(),
    "trailing space": lambda text: text.replace("\n", " \t\n").encode(),
}


@formats
@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_reads_the_same_however_saved(format, save):
    def sentences(source):
        return [(sentence.prose, sentence.kind) for sentence in read(source, format).sentences]

    assert sentences(decode(save(SAMPLES[format]), format).text) == sentences(SAMPLES[format])
