"""Completion on partial parses that are written out here, so that no test depends on what the model says."""

import pytest

from concordant.analysis.parser.parse import ROOT, Arc
from concordant.analysis.store.completion import complete
from concordant.analysis.store.evidence import ManualView
from concordant.analysis.store.store import Store

LACKS_ON = "Flow/NOUN/1/nsubj depends=depend/VERB/-1/root the/DET/3/det pressure/NOUN/1/obj"


@pytest.fixture
def completed(built):
    def run(description, cuts, *evidence, reparsed=None, **changes):
        store = Store()
        for sentence in evidence:
            store.add(*built(sentence))

        def reparse(forced):
            parse = built(reparsed)[1]
            assert all(parse.tokens[index].pos == pos for index, pos in forced.pos)
            return parse

        return complete(built(description, **changes)[1], cuts, ManualView(store), reparse)

    return run


def summary(completion):
    return [(change.level, change.modifier, change.relation, change.modifiee) for change in completion.changes]


def test_a_noun_misread_as_a_verb_splits_the_sentence_and_the_manual_mends_it(completed):
    completion = completed(
        "Read/VERB/-1/root the/DET/2/det gauge/NOUN/0/obj from/ADP/5/case the/DET/5/det "
        "pump/NOUN/0/obl end/VERB/0/parataxis",
        [6],
        "Read/VERB/-1/root it/PRON/0/obj from/ADP/3/case end/NOUN/0/obl",
        "Seal/VERB/-1/root pump/NOUN/2/compound end/NOUN/0/obj",
        "Each/DET/1/det end/NOUN/2/nsubj leaks=leak/VERB/-1/root",
        reparsed="Read/VERB/-1/root the/DET/2/det gauge/NOUN/0/obj from/ADP/6/case the/DET/6/det "
        "pump/NOUN/6/compound end/NOUN/0/obl",
    )
    assert (completion.changes[0].level, completion.changes[0].relation, completion.changes[0].count) == (
        "restructured",
        "NOUN",
        3,
    )
    pump, end = completion.parse.tokens[5:]
    assert (pump.modifiee, end.pos, end.modifiee) == (6, "NOUN", 0)
    assert completion.unified and len(completion.pieces) == 2


def test_step_one_moves_a_word_to_the_modifiee_that_the_manual_gives_it(completed):
    completion = completed(
        "Wipe/VERB/-1/root lens/NOUN/0/obj with/ADP/3/case cloth/NOUN/1/nmod",
        [],
        "Wipe/VERB/-1/root with/ADP/2/case cloth/NOUN/0/obl",
        cloth={"arc_candidates": (Arc(1, "nmod", 0.6), Arc(0, "obl", 0.4))},
    )
    assert summary(completion) == [("restructured", 3, "with", 0)]


@pytest.mark.parametrize(
    ("noun", "level"), [("pressure", "identical"), ("pressing", "synonym"), ("season", "part-of-speech")]
)
def test_step_two_joins_at_three_levels_and_the_relation_names_the_missing_word(completed, noun, level):
    completion = completed(
        LACKS_ON, [2], f"It/PRON/1/nsubj depends=depend/VERB/-1/root on/ADP/3/case {noun}/NOUN/1/obl"
    )
    assert summary(completion) == [(level, 3, "on", 1)]
    assert completion.unified and noun in completion.changes[0].evidence[0].prose.text


def test_an_identical_pattern_outranks_commoner_looser_ones(completed):
    loose = [f"depends=depend/VERB/-1/root for/ADP/2/case {noun}/NOUN/0/obl" for noun in ("days", "weeks", "years")]
    completion = completed(LACKS_ON, [2], "depends=depend/VERB/-1/root on/ADP/2/case pressure/NOUN/0/obl", *loose)
    assert summary(completion) == [("identical", 3, "on", 1)]


def test_a_join_never_crosses_another_arc(completed):
    completion = completed(
        "Water/NOUN/1/nsubj fills=fill/VERB/-1/root tank/NOUN/1/obj from/ADP/4/case well/NOUN/1/obl",
        [3],
        "water/NOUN/-1/root from/ADP/2/case well/NOUN/0/nmod",
    )
    assert completion.parse.tokens[4].modifiee != 0


def test_without_evidence_a_noun_phrase_joins_the_verb_phrase_after_it(completed):
    completion = completed("The/DET/1/det tank/NOUN/-1/root drained=drain/VERB/1/acl", [2])
    assert summary(completion) == [("heuristic", 1, "SUBJ", 2)]
    assert not completion.unified


def test_without_evidence_a_piece_joins_the_last_word_before_it(completed):
    completion = completed("Drain/VERB/-1/root tank/NOUN/0/obj in/ADP/3/case winter/NOUN/0/obl", [2])
    assert summary(completion) == [("heuristic", 3, "in", 1)]
    assert sum(token.modifiee == ROOT for token in completion.parse.tokens) == 1
