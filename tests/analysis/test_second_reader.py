import random

import pytest

from concordant.analysis.parser.encoding import Word
from concordant.analysis.second_reader.reader import NeuralReader


def read(text):
    return NeuralReader().read(tuple(Word(word, word == ".") for word in text.split()))


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("The filter can removed without tools .", (3, "missing", "be")),
        ("Enter you password in the box .", (1, "slip", "your")),
        ("The pump not start if the tank is empty .", (2, "missing", "does")),
        ("Each of these valves open at night .", (4, "form", "third")),
    ],
)
def test_it_names_the_place_and_the_remedy(text, fault):
    likeliest = max(read(text), key=lambda each: each.probability)
    assert (likeliest.index, likeliest.kind, likeliest.remedies[0][0]) == fault


def test_it_does_not_doubt_a_plain_sentence():
    assert all(each.probability < 0.2 for each in read("You can remove the filter without tools ."))


@pytest.mark.parametrize("seed", range(4))
def test_any_words_can_be_read(seed):
    chance = random.Random(seed)
    pool = ("the", "Xyz", "日本語", "\ud800", "😀", "a" * 300, "’", "<s>", "pneumonoultramicroscopic")
    words = tuple(Word(chance.choice(pool), chance.random() < 0.3) for _ in range((0, 1, 30, 500)[seed]))
    assert all(0 <= each.index < len(words) and 0 < each.probability <= 1.001 for each in NeuralReader().read(words))
