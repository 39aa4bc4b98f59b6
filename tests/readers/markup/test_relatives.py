"""Writerside, Confluence and Markdoc."""

import pytest


def test_writerside(writerside):
    source = """<show-structure depth="2"/><var name="a" value="Not this"/>
    <chapter title="Daily care"><procedure title="Oil the pump">
      <step>Click <control>save as</control> in %product%<if instance="a"> at once</if>.</step>
      <step><p>Press <shortcut key="$Copy"/> and see <a href="b.topic"/>.</p><code-block>not this</code-block></step>
    </procedure><include from="a.topic" element-id="b"/>
    <deflist><def title="The seal"><p>It stops air.</p><img src="a.png" alt="A worn seal"/></def></deflist></chapter>"""
    assert writerside.kinds(source) == [
        *("heading: The pump", "heading: Daily care", "heading: Oil the pump"),
        "list-item: Click ‹save as› in ‹[product]› at once.",
        "list-item: Press ‹[name]› and see ‹[link]›.",
        *("term: The seal", "definition: It stops air.", "caption: A worn seal"),
    ]
    click, press = writerside.document(source).sentences[3:5]
    assert [name.type for name in click.layout.names] == ["label", "variable"]
    assert [heading.text for heading in press.layout.context.headings] == ["The pump", "Daily care"]
    assert press.layout.context.item[1:] == (1, True)


def test_writerside_trims_the_text_of_a_link(writerside):
    assert writerside.texts('<p>Read <a href="b">\n  the list\n</a>.</p>')[1:] == ["Read the list."]


@pytest.mark.parametrize("format", ["confluence", "html"])
def test_confluence(confluence, format):
    source = """<h2>Daily care</h2><ac:structured-macro ac:name="info">
    <ac:parameter ac:name="icon">not this</ac:parameter><ac:parameter ac:name="title">Before you start</ac:parameter>
    <ac:rich-text-body><p>Ask <ac:link><ri:user ri:account-id="1"/></ac:link> for&nbsp;<ac:link><ri:page
    ri:content-title="Not this"/><ac:plain-text-link-body><![CDATA[the list]]></ac:plain-text-link-body></ac:link>.<br/>
    It is <ac:structured-macro ac:name="status"><ac:parameter ac:name="colour">Red</ac:parameter><ac:parameter
    ac:name="title">Late</ac:parameter></ac:structured-macro> now.</p></ac:rich-text-body></ac:structured-macro>
    <ac:structured-macro ac:name="code"><ac:plain-text-body><![CDATA[not <p>this]]></ac:plain-text-body>
    </ac:structured-macro><p><ac:placeholder>Not this</ac:placeholder></p><ac:task-list><ac:task>
    <ac:task-status>not this</ac:task-status><ac:task-body>Close the drain.</ac:task-body></ac:task></ac:task-list>"""
    markup = type(confluence)(format)
    assert markup.kinds(source) == [
        *("heading: Daily care", "heading: Before you start", "paragraph: Ask ‹[link]› for the list."),
        *("paragraph: It is ‹Late› now.", "list-item: Close the drain."),
    ]
    context = markup.document(source).sentences[-1].layout.context
    assert (context.heading.text, context.item.position) == ("Daily care", 0)


def test_markdoc(markdoc):
    source = """# The pump {% #pump %}

{% callout type="note" %}
    An indented line is prose for {% $user.name %} and {% upper($a) %} too.
{% /callout %}

{% if $a %}
It starts.
{% else /%}
It stops.
{% /if %}

{% table %}
* The part
* Its use
---
* The seal {% colspan=2 %}
{% /table %}

{% comment %}
Not this.
{% /comment %}
"""
    assert markdoc.texts(source) == [
        *("The pump", "An indented line is prose for ‹[variable]› and ‹[variable]› too.", "It starts.", "It stops."),
        *("The part", "Its use", "The seal"),
    ]
