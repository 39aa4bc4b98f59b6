import random
import subprocess
import sys
from itertools import permutations, product

import networkx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from concordant.analysis.parser import serial
from concordant.analysis.parser.decoding import best_tree, marginals
from concordant.analysis.parser.neural import NeuralParser
from concordant.analysis.parser.parse import MAX_TOKENS, ROOT, UNFORCED, Forced
from concordant.analysis.parser.version import MODEL
from concordant.analysis.syntax.breaks import is_broken
from concordant.analysis.syntax.trees import ancestors
from concordant.analysis.text import Prose, Span


def test_plain_sentence(parser):
    tokens = parser.parse(Prose("The controller opened both valves.")).tokens
    assert [(t.lemma, t.pos, t.modifiee, t.relation) for t in tokens] == [
        ("the", "DET", 1, "det"),
        ("controller", "NOUN", 2, "nsubj"),
        ("open", "VERB", ROOT, "root"),
        ("both", "DET", 4, "det"),
        ("valve", "NOUN", 2, "obj"),
        (".", "PUNCT", 2, "punct"),
    ]


def test_tokens_follow_the_treebank(parser):
    tokens = parser.parse(Prose("Don't re-run the long-term job with id 8 (v1.2.3).")).tokens
    assert [token.text for token in tokens] == [
        "Do",
        "n't",
        "re-run",
        "the",
        "long",
        "-",
        "term",
        "job",
        "with",
        "id",
        "8",
        "(",
        "v1.2.3",
        ")",
        ".",
    ]


def test_a_name_is_one_token(parser):
    tokens = parser.parse(Prose("Run pump --start now, please.", (Span(4, 16),))).tokens
    assert [(t.text, t.start) for t in tokens if t.is_name] == [("pump --start", 4)]
    assert tokens[2].text == "now"


def passives():
    """Sixty sentences of the shape "The filter can be removed later.", as lists of words."""
    nouns, verbs = ("file", "filter", "report", "password"), ("removed", "changed", "checked", "replaced", "stored")
    ends = zip(("can", "must", "should"), ("later.", "by the operator.", "before the next update."), strict=True)
    return [["The", noun, modal, "be", verb, end] for noun, verb, (modal, end) in product(nouns, verbs, ends)]


def test_nearly_all_plain_sentences_get_their_subject_and_no_break(parser):
    parses = [parser.parse(Prose(" ".join(words))) for words in passives()]
    right = [parse.tokens[1].modifiee == 4 and parse.tokens[4].modifiee == ROOT for parse in parses]
    assert sum(right) >= 57 and sum(map(is_broken, parses)) <= 3


def test_most_missing_words_are_a_break_with_their_remedy(parser):
    parses = [parser.parse(Prose(" ".join(words[:3] + words[4:]))) for words in passives()]
    likeliest = [max(parse.breaks, key=lambda each: each.probability) for parse in parses if parse.breaks]
    assert sum(each[:2] == (3, "missing") and each.remedies[0][0] == "be" for each in likeliest) >= 45


@pytest.mark.parametrize(("modifiee", "relation"), [(0, "obl"), (2, "nmod")])
def test_a_forced_arc_holds_and_gets_its_relation(parser, modifiee, relation):
    token = parser.parse(Prose("Open the box with the key."), Forced(arcs=((5, modifiee),))).tokens[5]
    assert (token.modifiee, token.relation, token.arc_candidates) == (modifiee, relation, ())


def test_a_forced_part_of_speech_parses_the_sentence_again(parser):
    as_verb, as_noun = (parser.parse(Prose("Record changes"), Forced(pos=((0, pos),))) for pos in ("VERB", "NOUN"))
    assert [token.relation for token in as_verb.tokens] == ["root", "obj"]
    assert [token.relation for token in as_noun.tokens] == ["compound", "root"]


def test_a_parse_does_not_depend_on_other_sentences():
    chance = random.Random(0)
    words = "the pump stops when a very old X9 tank is full , open with reconfigured keys ."
    texts = (" ".join(chance.choices(words.split(), k=chance.randint(0, 9))) for _ in range(300))
    job = [
        (Prose(text), Forced(arcs=((1, 0),)) if text.count(" ") == 4 and "k" in text else UNFORCED) for text in texts
    ]
    assert NeuralParser().parse_many(job) == [NeuralParser().parse(*sentence) for sentence in job]


def test_a_sentence_past_the_limit_is_refused(parser):
    with pytest.raises(ValueError, match="words and punctuation marks, and the limit is 500"):
        parser.parse(Prose("word " * (MAX_TOKENS + 1)))


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.text(st.characters(codec="utf-8") | st.sampled_from(" -.a"), min_size=1, max_size=60))
def test_any_text_gives_one_tree_at_exact_offsets_that_survives_storage(parser, text):
    parse = parser.parse(Prose(text))
    assert all(text[token.start : token.end] == token.text for token in parse.tokens)
    assert sum(token.modifiee == ROOT for token in parse.tokens) == bool(parse.tokens)
    assert serial.loads(serial.dumps(parse)) == parse


@pytest.mark.parametrize("seed", range(20))
def test_decoding_gives_probabilities_and_a_tree_with_the_forced_arc(built, seed):
    size = random.Random(seed).randint(3, 9)
    probabilities = marginals(np.random.default_rng(seed).normal(0, 4, (1, size, size)), [{1: 2}])[0]
    assert np.allclose(probabilities[1:].sum(1), 1) and np.isclose(probabilities[:, 0].sum(), 1)
    heads = best_tree(probabilities, {1: 2})
    tokens = built(" ".join(f"w/X/{head - 1}/dep" for head in heads))[1].tokens
    assert heads[0] == 2 and heads.count(0) == 1
    assert all(index not in ancestors(tokens, index) for index in range(len(tokens)))


@pytest.mark.parametrize("seed", range(40))
def test_the_tree_is_the_best_one_with_one_root(seed):
    size = random.Random(seed).randint(2, 12)
    gains = np.random.default_rng(seed).random((size, size))
    gains[0] = 0
    np.fill_diagonal(gains, 0)
    graph = networkx.DiGraph()
    for word, head in permutations(range(size), 2):
        if word:
            graph.add_edge(head, word, weight=gains[word, head] + (100 if head else 0))
    expected = {word: head for head, word in networkx.maximum_spanning_arborescence(graph).edges}
    assert dict(enumerate(best_tree(gains, {}), 1)) == expected


def test_spacy_finds_the_component_and_needs_no_torch():
    program = (
        "import spacy; nlp = spacy.blank('en'); nlp.add_pipe('concordant_parser');"
        "print([(t.lemma_, t.dep_, t.head.i) for t in nlp('The pumps are running')])"
    )
    done = subprocess.run(
        [sys.executable, "-c", f"import sys; sys.modules['torch'] = None; {program}"], capture_output=True, text=True
    )
    assert done.stdout.strip() == "[('the', 'det', 1), ('pump', 'nsubj', 3), ('be', 'aux', 3), ('run', 'ROOT', 3)]"


def test_the_model_is_at_most_30_mb():
    assert sum(len(part.read_bytes()) for part in MODEL.iterdir()) <= 30_000_000
