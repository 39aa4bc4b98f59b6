"""What a writer may have meant by a string, likeliest first.

The model is Kernighan, Church and Gale's noisy channel: how common a word is in this place, less the cost of the slip.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_lowercase

from ....english.coinage import irregular_forms, is_misjoined
from ....english.slips import DOUBLING, EACH_FURTHER, OMISSION, near_common_words, slip_cost
from ....english.spelling import PARTICLES
from ....english.wordlist import EVERY_WORD, RAREST_PAIR, commonness, in_dictionary
from ....english.words import FUNCTION_WORDS
from ....sentence import ParsedSentence
from ....store.evidence import Uses
from ....store.facts import form_key

# One use in the manual is as good as this commonness: that of a word used once in 100,000.
ONE_USE = 9.2
OWN_WORD_USES, OWN_WORD_LETTERS = 5, 7  # For a word that no list has to be offered. Short names come in families.
SHORTLIST = 6
HOPELESS = 1.0  # A word this rare and this far could not be reported, so its slip is not worked out.
MISJOINED = 2.0  # Added for the word that has the same stem and ending.
MOST_FIT, SEEN_HERE, UNSEEN = 3.0, 2.5, -0.7  # What one neighbour adds.


@dataclass(frozen=True, slots=True)
class Guess:
    words: str  # In lower case. Two, where a space is missing.
    score: float
    uses: Uses


def _prior(general: int, uses: int) -> float:
    return math.log(math.exp(general) / 2 + uses * math.exp(ONE_USE))


def _pair_fit(sentence: ParsedSentence, first: str, second: str) -> float:
    """How much likelier the two words are together than apart."""
    if not (first.isalpha() and second.isalpha()):
        return 0.0
    expected = commonness(first) + commonness(second) - EVERY_WORD
    seen = commonness(f"{first} {second}")
    fit = seen - expected if seen else min(UNSEEN, RAREST_PAIR - 1 - expected)
    if sentence.manual.phrase((first, second)):
        fit = max(fit, 0) / 2 + (1 if {first, second} & FUNCTION_WORDS else SEEN_HERE)
    return max(-MOST_FIT, min(fit, MOST_FIT))


def _fit(sentence: ParsedSentence, index: int, meant: str) -> float:
    before, _, after = ("", *sentence.words, "")[index : index + 3]
    words = meant.split()
    return _pair_fit(sentence, before, words[0]) + _pair_fit(sentence, words[-1], after)


def _own_words(sentence: ParsedSentence, typed: str) -> Iterator[str]:
    """The manual's own words, one slip away. The store is searched by key, so that it can tell when one comes."""
    if len(typed) < OWN_WORD_LETTERS:
        return
    cuts = [(typed[:cut], typed[cut:]) for cut in range(1, len(typed) - 1)]
    others = {front + letter + back for front, back in cuts for letter in ascii_lowercase}
    others |= {front + back[1:] for front, back in cuts} | {
        front + back[1] + back[0] + back[2:] for front, back in cuts
    }
    others |= {front + vowel + back[1:] for front, back in cuts if back[0] in "aeiou" for vowel in "aeiou"}
    if sentence.manual.has_any([form_key(other) for other in others - {typed}]):
        yield from (other for other in others - {typed} if len(sentence.manual.form(other)) >= OWN_WORD_USES)


def _run_together(typed: str) -> Iterator[tuple[str, str]]:
    """Two nouns may be a name or a term, but nobody coins "usingthe"."""
    for cut in range(1, len(typed)):
        first, second = typed[:cut], typed[cut:]
        is_phrasal = not PARTICLES.isdisjoint((first, second)) and second not in ("to", "the")  # "failover", "uptime"
        are_words = all(in_dictionary(word) and (len(word) > 1 or word == "a") for word in (first, second))
        if {first, second} & FUNCTION_WORDS and are_words and not is_phrasal:
            yield first, second


def guesses(sentence: ParsedSentence, index: int, typed: str) -> list[Guess]:
    manual, found = sentence.manual, []
    irregular = irregular_forms(typed)
    near = dict.fromkeys(_own_words(sentence, typed), 1) | near_common_words(typed) | dict.fromkeys(irregular, 1)
    for word, edits in near.items():
        uses = manual.form(word)
        prior = _prior(commonness(word), len(uses))
        if prior - EACH_FURTHER * (edits - 1) >= HOPELESS:
            cost = DOUBLING if word in irregular else slip_cost(typed, word)
            found.append(Guess(word, prior - cost + MISJOINED * is_misjoined(typed, word), uses))
    for first, second in _run_together(typed):
        uses, general = manual.phrase((first, second)), commonness(f"{first} {second}")
        if uses or general:
            found.append(Guess(f"{first} {second}", _prior(general, len(uses)) - OMISSION, uses))
    found.sort(key=lambda guess: (-guess.score, guess.words))
    found = [Guess(each.words, each.score + _fit(sentence, index, each.words), each.uses) for each in found[:SHORTLIST]]
    return sorted(found, key=lambda guess: (-guess.score, guess.words))
