"""MadCap Flare's topics, and other HTML with elements of its own."""

import pytest

from concordant.readers import format_for


def cap(source):
    return source.replace("<:", "<MadCap:").replace("</:", "</MadCap:").replace(" if=", " MadCap:conditions=")


def when(condition, text):
    return f'<:conditionalText if="{condition}">{text}</:conditionalText>'


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('<p>Go to <:variable name="Set.Site" /> to vote.', ["Go to ‹[Site]› to vote."]),
        ('<p><:variable name="Set.Site"></:variable> Admin is fast.', ["‹[Site]› Admin is fast."]),
        ("<title>About [%=Set.Site%]</title>", ["About ‹[variable]›"]),
        ('<p>Hold <:snippetText src="a.flsnp" /> down.', ["Hold ‹[reused text]› down."]),
        ('<p>Stop it. <:snippetText src="a.flsnp" /> Then wait.', ["Stop it.", "Then wait."]),
        ('<li>Stop it<:snippetBlock src="a.flsnp" />Then wait', ["Stop it", "Then wait"]),
        ('<p>See <:xref href="a.htm">"Old title" on page 1</:xref> first.', ["See ‹[link]› first."]),
        ('<h1><:keyword term="a" />Hoses<:concept term="b" /></h1>', ["Hoses"]),
        (
            '<p>Use <:glossaryTerm>a seal</:glossaryTerm> <:annotation MadCap:comment="Why?">now</:annotation>.',
            ["Use a seal now."],
        ),
        ("<p>Solve <:equation>$a b$</:equation> for it.", ["Solve ‹[formula]› for it."]),
        (
            "<p>Fit <:popup><:popupHead>a seal</:popupHead><:popupBody>It is red.</:popupBody></:popup> here.",
            ["Fit a seal here.", "It is red."],
        ),
        (
            "<p>Fit <:expanding><:expandingHead>it</:expandingHead>"
            "<:expandingBody>The seal.</:expandingBody></:expanding> here.",
            ["Fit it here.", "The seal."],
        ),
        (
            "<p>Fit it<:footnote><p>One way</p><p>Or two</p></:footnote> here.</p>",
            ["Fit it here.", "One way", "Or two"],
        ),
        ("<p>Fit it<:footnote>Half typed</p><p>Go on.</p>", ["Fit it", "Half typed", "Go on."]),
        (
            "<:dropDown><:dropDownHead><:dropDownHotspot>More</:dropDownHotspot></:dropDownHead>"
            "<:dropDownBody>Fit it</:dropDownBody></:dropDown>",
            ["More", "Fit it"],
        ),
        (
            "<:codeSnippet><:codeSnippetCopyButton /><:codeSnippetCaption>A script</:codeSnippetCaption>"
            "<:codeSnippetBody>Run the the pump.</:codeSnippetBody></:codeSnippet>",
            ["A script"],
        ),
        (f"<p>Use {when('M.A', 'one')} {when('M.B', 'two')}{when('M.C,M.D', 'six')} here.", ["Use one here."]),
        (f"<p>Use {when('M.A', 'one')} {when('M.A,M.B', 'seal')} here.", ["Use one seal here."]),
        (f"<p>Use {when('M.A', 'one')} or {when('M.B', 'two')}.", ["Use one or two."]),
        ('<p>Use <span if="M.A">one</span><span if="M.B">two</span>.', ["Use one."]),
        (f"<p>Wait. {when('M.A', 'Use one.')}{when('M.B', 'Use two.')}", ["Wait.", "Use one.", "Use two."]),
        (f"<h1>{when('M.A', 'One seal')}{when('M.B', 'Two seals')}</h1>", ["One seal", "Two seals"]),
        (f"<p>{when('M.A', 'Alpha')}{when('M.B', 'Beta')} is fast.</p>", ["Alpha is fast."]),
        (
            '<head><:changeData><:RemoveChange MadCap:id="1" /><:AddChange MadCap:id="2" /></:changeData></head>'
            '<p>Use <:change MadCap:changes="1">one</:change><:change MadCap:changes="2">two</:change>.',
            ["Use two."],
        ),
        ("<p>Go to <site-name/> to vote, or <x:y></x:y>.", ["Go to ‹[name]› to vote, or ‹[name]›."]),
        ("<p>Stop it.<o:p></o:p><x:y/></p>", ["Stop it."]),
        ("<p>Run <inline-code>a b</inline-code> now.</p><code-sample>Run it.</code-sample>", ["Run ‹a b› now."]),
        ('<x:y xml:space="preserve">Run it.</x:y><p class="CodeBlock">Run it.</p>', []),
        ("<p>Click {% if a %}Save{% else %}OK{% endif %} now.", ["Click Save now."]),
    ],
)
def test_elements(html, source, expected):
    assert html(cap(source)) == expected


def test_a_snippet_is_read_where_it_is_written():
    assert format_for("Safety.flsnp") == "html"
