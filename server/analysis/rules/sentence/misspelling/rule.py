"""Whether a string that no word list has is a slip, or one of the manual's own words."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from ....english.coinage import stems
from ....english.dialects import spelling_of
from ....english.messages import quoted, times
from ....english.wordlist import in_dictionary, is_listed
from ....english.words import word_set
from ....findings import Finding, Severity, Variant
from ....sentence import ParsedSentence, RawFinding
from ....store.keywords import Setting, is_set
from ....syntax.rewrite import Rewrite, substitute
from ....syntax.trees import Tokens, is_joined, touches
from ..term.house_terms import has_word
from ..term.shapes import is_in_call, is_syntax
from . import apart
from .doubts import doubt
from .guesses import Guess, guesses

RULE = "misspelling"
ENOUGH = 8.0  # Under this, real manuals have more jargon than slips.
DOUBTFUL = 4.0  # From here, the editor has a say.
EDITOR, USUAL_FAULT = 1.5, 0.2  # The weight of its opinion, and the probability that it gives to jargon too.
EACH_LETTER, MOST_LETTERS = 0.9, 11  # The longer a string, the less likely it is close to a word by chance.
CLOSE_RIVAL = 2.0  # A second fix is offered only within this score of the first.
RIVALS = 3
# Word lists have no phrases, and these occur only in Latin ones.
_LATIN = word_set("priori posteriori facto jure fide vitro vivo infinitum cetera alia nauseam operandi")
_PLAIN = re.compile(r"([A-Z]?[a-z]{2,30})|[A-Za-z][a-z]*-([A-Z]?[a-z]{5,30})")  # "non-existant" is one token.


def _is_own(sentence: ParsedSentence, word: str) -> bool:
    """The manual sets it in code somewhere, or the glossary has it. Either may be inflected here."""
    bases = (stem for stem, ending in stems(word) if ending in ("s", "ed", "ing") and not in_dictionary(stem))
    return any(
        is_set(sentence.manual, each, Setting.PART) or has_word(sentence.glossary, each) for each in (word, *bases)
    )


def _is_running_text(tokens: Tokens, index: int) -> bool:
    if is_syntax(tokens, index, index) or is_in_call(tokens, index):
        return False
    if not is_joined(tokens, index):
        return True
    opens = not touches(tokens, index - 1) or tokens[index - 1].text in '("'
    opens = opens or (tokens[index - 1].text in "-/" and touches(tokens, index - 2))
    return opens and (not touches(tokens, index) or tokens[index + 1].text in (*"-/.,;:)", "'s"))


def suspects(sentence: ParsedSentence) -> Iterator[tuple[int, str]]:
    for index, token in enumerate(sentence.tokens):
        if token.is_name or is_listed(sentence.words[index]) or not (plain := _PLAIN.fullmatch(token.text)):
            continue
        word = (plain[1] or plain[2]).lower()
        if len(word) < 3 or is_listed(word) or word in _LATIN or spelling_of(word) or _is_own(sentence, word):
            continue
        if _is_running_text(sentence.tokens, index):
            yield index, word


def certainty(sentence: ParsedSentence, index: int, word: str, guess: Guess) -> float:
    score = guess.score + EACH_LETTER * min(len(word), MOST_LETTERS) - doubt(sentence, index, word, guess)
    if not DOUBTFUL <= score < ENOUGH:
        return score
    span = sentence.tokens[index].span
    fault = max((each.probability for each in sentence.proofreading.doubts if each.span.overlaps(span)), default=0)
    return score + EDITOR * math.log(max(fault / USUAL_FAULT, 1))


def _spelled(guess: Guess) -> str:
    """With the capitals that one of the manual's own names has."""
    if in_dictionary(guess.words) or " " in guess.words:
        return guess.words
    texts = [record.parse.tokens[places[0]].text for record, places in guess.uses]
    return max(sorted(set(texts)), key=texts.count)


def _rewrite(sentence: ParsedSentence, index: int, word: str, guess: Guess) -> Rewrite:
    prefix = sentence.words[index].removesuffix(word)
    edits = substitute(sentence.prose, sentence.tokens, index, index, prefix + _spelled(guess))
    return Rewrite(f"Write {quoted(edits[-1].text)}", edits)


def _as_read(sentence: ParsedSentence, index: int, found: list[Guess]) -> list[Guess]:
    """Among close rivals the editor has a say, which tells "address" from "addresses"."""
    remedies = (remedy for correction in sentence.proofreading.corrections for remedy in correction.remedies)
    said = {
        each.edits[0].text.lower(): each.probability for each in remedies if each.place == sentence.tokens[index].span
    }
    rivals = (each for each in found[:RIVALS] if each.score >= found[0].score - 2 * CLOSE_RIVAL)
    weighed = (replace(each, score=each.score + 2 * EDITOR * said.get(each.words, 0)) for each in rivals)
    return sorted(weighed, key=lambda guess: -guess.score)


def _raw_finding(sentence: ParsedSentence, index: int, word: str, found: list[Guess]) -> RawFinding:
    best, token = found[0], sentence.tokens[index]
    rewrites = tuple(
        _rewrite(sentence, index, word, each) for each in found[:2] if each.score >= best.score - CLOSE_RIVAL
    )
    message = f"{quoted(token.text)} seems to be a slip for {quoted(rewrites[0].edits[-1].text)}."
    if best.uses:
        message += f" The manual has {quoted(_spelled(best))} {times(len(best.uses))}."
    variant = Variant(word, _spelled(best))
    finding = Finding(
        RULE, Severity.WARNING, message, token.span, best.uses.examples(), variant=variant, pattern="slip"
    )
    return RawFinding(finding, rewrites)


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    unknown = dict(suspects(sentence))
    yield from apart.check(sentence, unknown)
    for index, word in unknown.items():
        found = guesses(sentence, index, word)
        if found and certainty(sentence, index, word, found[0]) >= ENOUGH:
            yield _raw_finding(sentence, index, word, _as_read(sentence, index, found))
