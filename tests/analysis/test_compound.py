import pytest

from concordant.analysis.store.terms import stacks

STACK = "Check the water tank pressure sensor cable."


@pytest.fixture
def manual(manual):
    return manual.select("ambiguous-compound")


def test_a_long_stack_is_unstacked_with_the_manuals_preposition(manual):
    manual.uses("Replace the cable of the sensor.")
    assert manual.rules(STACK, strict=True) == ["ambiguous-compound"]
    assert manual.fixes(STACK, strict=True) == ["Check the cable of the water tank pressure sensor."]


def test_only_six_nouns_are_flagged_by_default(manual):
    assert manual.rules(STACK) == []
    assert manual.rules(STACK.replace("water", "greenhouse water")) == ["ambiguous-compound"]


def test_without_a_preposition_from_the_manual_there_is_no_fix(manual):
    assert (manual.rules(STACK, strict=True), manual.fixes(STACK, strict=True)) == (["ambiguous-compound"], [])


def test_the_manuals_terms_count_as_one_unit(manual):
    manual.uses("The water tank is full.", "Drain the water tank.")
    manual.uses("The pressure sensor is new.", "Clean the pressure sensor.")
    assert manual.findings(STACK, strict=True) == []


def test_a_stack_that_the_parser_cuts_is_whole_under_its_determiner(built):
    cut = (
        "Check/VERB/-1/root the/DET/{}/det pump/NOUN/3/compound motor/NOUN/0/obj cover/NOUN/5/compound bolts/NOUN/0/obj"
    )
    assert list(stacks(built(cut.format(5))[1].tokens)) == [range(2, 6)]
    assert list(stacks(built(cut.format(3))[1].tokens)) == [range(2, 4), range(4, 6)]
