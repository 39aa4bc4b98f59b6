"""Which word was meant, where the editor knows only that this one is a slip."""

from collections.abc import Sequence
from math import exp

from ..english.inflection import cased_like
from ..english.near_words import near_spellings
from ..english.slips import slip_cost
from ..english.wordlist import commonness, in_dictionary
from ..text import Kind
from .scores import Scorer
from .words import Word

MOST_TRIED = 3  # Each costs a reading of the sentence.
COMMON = 5  # See `commonness`. A rarer word is seldom what a manual meant.


def respellings(words: Sequence[Word], index: int, kind: Kind, score: Scorer) -> list[tuple[str, float]]:
    """Words that are one slip away, each with its share of the likelihood. The shares add up to one at most."""
    word = words[index]
    before, after = (words[place].text.lower() if 0 <= place < len(words) else "" for place in (index - 1, index + 1))

    def usualness(other: str) -> float:
        company = commonness(f"{before} {other}") + commonness(f"{other} {after}")
        return 0.6 * commonness(other) + 0.15 * company - 0.7 * slip_cost(word.text.lower(), other)

    near = (
        other for other in near_spellings(word.text.lower()) if in_dictionary(other) and commonness(other) >= COMMON
    )
    tried = sorted(near, key=lambda other: (-usualness(other), other))[:MOST_TRIED] if word.text.isalpha() else []
    texts = [cased_like(other, word.text) for other in tried]
    readings = score([([*words[:index], word._replace(text=text), *words[index + 1 :]], kind) for text in texts])
    priors, fits = {}, {}
    for other, text, scores in zip(tried, texts, readings, strict=True):
        fits[text] = 1 - max((place.doubt for place in scores.edits if abs(place.position - index) <= 1), default=0.0)
        priors[text] = exp(usualness(other)) * (fits[text] + 0.01) ** 2
    total = sum(priors.values())
    return sorted(((text, fits[text] * prior / total) for text, prior in priors.items()), key=lambda each: -each[1])
