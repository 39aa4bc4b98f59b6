import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from concordant.analysis.decisions.decision import Dismissal, Link, Preference
from concordant.analysis.decisions.signature import Signature, key_of
from concordant.analysis.text import Span
from concordant.manual.decisions.syntax import read_line, write_line

quick = settings(derandomize=True, max_examples=200, deadline=None, database=None)


@st.composite
def signatures(draw):
    text = "A" + draw(st.text("ab é語[]{}|\\#<=.", max_size=12)) + "z"
    start = draw(st.integers(0, len(text) - 1))
    return Signature(text, (Span(start, draw(st.integers(start + 1, len(text)))),))


@quick
@given(signatures(), signatures())
def test_any_sentence_survives_its_line(one, other):
    for decision in (Dismissal("inconsistent-term", one), Link("ja", False, one, other)):
        assert read_line(write_line(decision)) == decision


@quick
@given(st.sampled_from(["", "fine | a-b | ", "attachment | ", "link | de | right | "]), st.text("a []{}|\\\0"))
def test_a_bad_line_raises_nothing_but_value_error(start, rest):
    try:
        decision = read_line(start + rest)
    except ValueError as error:
        assert str(error)
    else:
        assert read_line(write_line(decision)).subject == decision.subject


@pytest.mark.parametrize(
    "copy", ['Click "Save" on the tool bar', "click Save  on the Tool Bar:", "Click Save, on the tool\nbar."]
)
def test_the_phrase_is_found_in_another_markup(copy):
    signature = Signature.parse("Click Save on the [tool bar].")
    [(start, end)] = signature.locate(copy)
    assert (key_of(copy), key_of(copy[start:end])) == (signature.key, "tool bar")


@pytest.mark.parametrize("other", ["Click the toolbar.", "Click the tool-bar.", "Click a tool bar.", "Click tool bar."])
def test_other_words_have_another_key(other):
    assert key_of(other) != key_of("Click the tool bar.")


def test_japanese_can_be_wrapped_inside_a_word():
    signature, wrapped = Signature.parse("[ドア]を開きます。"), "ド アを開き ます。"
    assert (key_of(wrapped), signature.locate(wrapped)) == (signature.key, (Span(0, 3),))


@pytest.mark.parametrize(
    "spellings", [("toolbar", "tool bar", "tool-bar"), ("colour", "color"), ("labelled", "labeled")]
)
def test_the_spellings_of_a_term_answer_one_question(spellings):
    assert len({Preference(spelling).subject for spelling in spellings}) == 1


def test_different_words_do_not():
    assert Preference("filled").subject != Preference("filed").subject
