import pytest

from concordant.analysis.store.keywords import is_keyword, may_be_keyword
from concordant.manual.index import marks_of
from concordant.readers import dumps, loads, read


def keywords_in(manual, text):
    (sentence,) = manual.uses(text)
    tokens, view = manual.parser.parse(sentence.prose).tokens, manual.discourse.manual(sentence.prose)
    return [token.text for index, token in enumerate(tokens) if may_be_keyword(view, tokens, index)]


@pytest.mark.parametrize(
    "elsewhere",
    [
        "Set it to `warn`.",
        "Pass `--level warn` to it.",
        "warn\n: Prints a message.",
        "| Level | Effect |\n|---|---|\n| warn | Prints a message. |",
        "## warn",
        "- warn: prints a message",
        "```\nlevel = warn\n```",
    ],
)
def test_a_word_that_stands_apart_elsewhere_may_be_a_keyword(manual, elsewhere):
    manual.uses(elsewhere)
    assert keywords_in(manual, "The default is warn.") == ["warn"]


@pytest.mark.parametrize(
    "elsewhere",
    ["## Warn", "They warn you.", "```\n# Then warn the owner of it.\n```", "```\nif x is y\n```", "Use `is` here."],
)
def test_titles_comments_and_function_words_make_no_keywords(manual, elsewhere):
    manual.uses(elsewhere)
    assert keywords_in(manual, "The default is warn.") == []


def test_a_function_word_is_a_keyword_only_where_a_name_can_stand(manual):
    manual.uses("Set it to `on`.")
    assert keywords_in(manual, "The default on Mondays is on.") == ["on"]


def test_emphasis_holds_for_its_own_sentence(manual):
    assert keywords_in(manual, "The default is *warn*.") == ["warn"]
    assert keywords_in(manual, "They warn you.") == keywords_in(manual, "*We warn you not to do so.*") == []


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("markdown", "Set *it* so.\n\n    pump lhost\n"),
        ("markdown", "Set **it** so.\n\n```sh\npump lhost\n```\n"),
        ("html", "<p>Set <em>it</em> so.</p><pre class=x><span>pump</span> &lt;lhost&gt;</pre>"),
        ("rst", "Set *it* so::\n\n  pump lhost\n"),
        ("rst", "Set *it* so.\n\n.. code:: sh\n\n   pump lhost\n"),
        ("asciidoc", "Set _it_ so.\n\n----\npump lhost\n----\n"),
        ("xml", "<article><para>Set <emphasis>it</emphasis> so.</para><screen>pump lhost</screen></article>"),
        ("dita", "<topic><body><p>Set <i>it</i> so.</p><codeblock>pump <b>lhost</b></codeblock></body></topic>"),
    ],
)
def test_readers_pass_on_emphasis_and_listings(format, source):
    document = loads(dumps(read(source, format)))
    (sentence,) = document.sentences
    assert ([sentence.prose.at(span) for span in sentence.emphasis], document.listed) == (["it"], "lhost pump")


def test_a_keyword_goes_with_the_last_file_that_has_it(manual):
    marks, discourse = marks_of(read("Use `warn`.", "markdown")), manual.discourse
    discourse.mark("one", marks)
    discourse.mark("two", marks)
    view = discourse.manual()
    assert is_keyword(view, "warn")
    watch = view.store.changes.watch(view.read)
    discourse.mark("one", ())
    assert view.store.changes.is_current(watch)
    discourse.mark("two", ())
    assert not view.store.changes.is_current(watch) and not is_keyword(view, "warn") and not view.store.marks
