import random

from rapidfuzz.distance import Levenshtein

from concordant.analysis.matching import MatchIndex


def near(texts, text, least=50, limit=None):
    index = MatchIndex(texts)
    return [(match.percent, index.texts[match.number]) for match in index.near(text, least, limit)]


def test_match_is_the_share_of_words_that_stay():
    texts = ["Close the rear door.", "Open the rear door.", "Replace the toner."]
    assert near(texts, "Close the left door.") == [(75, "Close the rear door."), (50, "Open the rear door.")]


def test_only_the_same_text_is_a_full_match():
    texts = ["close the door", "Close the door.", "Close the door!"]
    assert near(texts, "Close the door.", limit=2) == [(100, "Close the door."), (99, "Close the door!")]
    assert near(texts, "Close the door?", least=100) == []


def test_text_without_words_matches_nothing():
    assert near(["...", "Close it."], "...") == []
    assert near([], "Close it.") == []


def test_search_finds_what_comparing_with_every_text_finds():
    chance = random.Random(1)
    words = [f"w{number}" for number in range(9)]
    texts = sorted({" ".join(chance.choices(words, k=chance.randint(1, 9))) for _ in range(400)})
    for _ in range(60):
        asked, least = chance.choices([*words, "new"], k=chance.randint(1, 9)), chance.choice((50, 60, 75, 85))
        expected = set()
        for text in texts:
            longest = max(len(asked), len(text.split()))
            percent = 100 * (longest - Levenshtein.distance(asked, text.split())) // longest
            if percent >= least:
                expected.add((percent, text))
        found = near(texts, " ".join(asked), least)
        assert set(found) == expected
        assert near(texts[::-1], " ".join(asked), least, limit=3) == found[:3]
