import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from concordant.analysis.parser.tokenizer import tokenize
from concordant.analysis.text import Prose, Span


def tokens(text, names=()):
    return [text[start:end] for start, end in tokenize(Prose(text, names))]


@pytest.mark.parametrize(
    "split",
    [
        "It |does|n't |(|and |can|not|) |run|.",
        "The |pump|’s |read|-|only |non-zero |id|, |e.g. |5|GB|.",
        "See |https://example.com/a-b/c|, |or |v2.1|.",
        "Use |and|/|or |“|quotes|”|—|twice|...",
        "Ask |J. |Okoro |about |the |API|.",
        "Pay |$|5 |for |50|% |✓",
    ],
)
def test_words_and_marks(split):
    assert tokens(split.replace("|", "")) == split.replace(" ", "").split("|")


def test_a_name_stays_whole():
    assert tokens("Run (a.b, c-d) now.", (Span(5, 13),)) == ["Run", "(", "a.b, c-d", ")", "now", "."]


@settings(derandomize=True, max_examples=300)
@given(st.text("aAs n't’.-/(5%é@:\u00a0✓$", max_size=20))
def test_every_character_but_a_space_is_in_one_token(text):
    assert all(tokens(text)) and "".join(tokens(text)) == "".join(text.split())
