import random

import pytest

from concordant.analysis.decisions.decision import Confirmation, Dismissal, Topic
from concordant.analysis.decisions.signature import Signature
from concordant.analysis.learning import proposing
from concordant.analysis.learning.cases import FAR, NEAR, NOUN, VERB, Case
from concordant.analysis.learning.decision_list import DecisionList, Example
from concordant.analysis.learning.describing import describe_rule
from concordant.analysis.learning.dismissing import learn_quieting
from concordant.analysis.learning.proposing import Proposer

OPENS = [f"Open {word} cabinet with the brass key." for word in ("the", "each", "this", "every")]


def signature(number):
    return Signature.parse(f"Sentence [{number}].")


def examples(topic, answer, count, **features):
    """Each has a word of its own, unless one is given."""
    return [
        Example({"word": f"{answer}{number}", **features}, answer, Confirmation(topic, signature(number)))
        for number in range(count)
    ]


def propose(topic, taught, **features):
    return Proposer(topic, taught).propose(Case(topic, features, {}), features["unlearned"])


def test_the_strongest_rule_decides_whatever_the_order_of_the_examples():
    taught = examples(Topic.ATTACHMENT, NEAR, 3, link="with") + examples(Topic.ATTACHMENT, FAR, 6, near="door")
    for seed in range(5):
        random.Random(seed).shuffle(taught)
        learned = DecisionList(taught, {("link",): 3, ("near",): 3}, 0.8)
        assert learned.match({"link": "with", "near": "door"}).answer == FAR
        assert learned.match({"link": "with", "near": "lid"}).answer == NEAR
        assert learned.match({"link": "on"}) is None


def test_a_divided_team_teaches_nothing():
    shared = {"word": "log", "unlearned": VERB}
    taught = examples(Topic.PART_OF_SPEECH, NOUN, 4, **shared) + examples(Topic.PART_OF_SPEECH, VERB, 2, **shared)
    assert propose(Topic.PART_OF_SPEECH, taught, **shared) is None


def test_overruled_examples_carry_over_to_other_words_of_the_class():
    shared = {"word class": "noun.artifact", "unlearned": VERB}
    proposal = propose(Topic.PART_OF_SPEECH, examples(Topic.PART_OF_SPEECH, NOUN, 3, **shared), word="tape", **shared)
    assert (proposal.rule.answer, proposal.settles) == (NOUN, False)
    assert describe_rule(proposal.rule).startswith('A word is a noun when it is a noun of the kind "artifact" and')


def test_easy_confirmations_do_not_overrule_a_hard_case():
    taught = examples(Topic.PART_OF_SPEECH, NOUN, 20, before="DET", unlearned=NOUN)
    assert propose(Topic.PART_OF_SPEECH, taught, before="DET", unlearned=VERB) is None


@pytest.mark.parametrize("allowed", [True, False])
def test_a_rule_overrules_only_where_that_is_allowed(monkeypatch, allowed):
    monkeypatch.setattr(proposing, "MAY_OVERRULE", {Topic.ATTACHMENT} if allowed else set())
    shared = {"link": "with", "word": "key", "unlearned": FAR}
    proposal = propose(Topic.ATTACHMENT, examples(Topic.ATTACHMENT, NEAR, 3, **shared), **shared)
    assert (proposal.rule.answer, proposal.leads, proposal.settles) == (NEAR, allowed, allowed)


@pytest.mark.parametrize(("count", "quiet"), [(1, False), (7, False), (8, True)])
def test_a_pattern_of_house_style_takes_many_dismissals(count, quiet):
    def features(words, pattern="using"):
        return {"rule": "ambiguous-attachment", "pattern": pattern, "style": pattern, "words": words}

    dismissed = [(Dismissal("ambiguous-attachment", signature(n)), features(str(n))) for n in range(count)]
    assert bool(learn_quieting(dismissed).match(features("new"))) == quiet
    assert learn_quieting(dismissed).match(features("new", "with")) is None


def test_no_number_of_dismissals_quiets_slips_in_other_words(team):
    words = ["the", "a", "to", "of", "in", "for", "with", "on", "from"]
    slips = ["Open the the lid.", "Add a a tape.", *(f"Read the note {word} {word} the box." for word in words[2:])]
    team.write(*slips)
    assert team.flagged() == slips
    for sentence in slips[:-1]:
        team.answer(sentence, "fine as written")
    assert team.flagged() == slips[-1:]


def test_three_answers_spare_the_writer_the_fourth_question(team):
    team.write(*OPENS)
    for done, sentence in enumerate(OPENS[:3]):
        assert team.flagged() == OPENS[done:]
        team.answer(sentence, "how to open")
    assert team.flagged() == []
    [rule] = team.decisions.outcomes.rules()
    assert describe_rule(rule) == 'A phrase goes with the earlier word when it has "with" and its main word is "key"'
    team.write(*OPENS[1:])
    assert team.flagged() == OPENS[3:]
