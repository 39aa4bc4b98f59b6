"""A real word typed for another, such as "exiting" for "existing". The parser mostly sees no break."""

from functools import lru_cache

from ...english.inflection import base_form
from ...english.near_words import near_spellings
from ...english.wordlist import common_words, commonness
from ...english.words import ARTICLES
from ...sentence import ParsedSentence
from ...store.keywords import may_be_keyword
from ...syntax.trees import NOUNS

RARE = 2  # Other sentences with the word. One that the manual has more often is suspected only for its company.
HABIT = 3


@lru_cache(maxsize=1)
def _common() -> frozenset[str]:
    return frozenset(word for words in common_words().values() for word in words)


@lru_cache(maxsize=20_000)
def _near_words(word: str) -> tuple[str, ...]:
    """Its own plural or past is another form, and no slip."""
    forms = {word + "s", word + "d", word.removesuffix("s"), word[:-1] + "s", word[:-1] + "d"}
    near = near_spellings(word) & _common() if word in _common() and len(word) > 1 else set()
    return tuple(sorted(other for other in near - forms if len(other) > 1))


def company(sentence: ParsedSentence, index: int, word: str) -> tuple[int, int]:
    """About how many other sentences have the word after the one before this place, and before the one after it."""
    words, manual = sentence.words, sentence.manual
    before = manual.phrase((words[index - 1], word)).roughly() if index else 0
    return before, manual.phrase((word, words[index + 1])).roughly() if index + 1 < len(words) else 0


def may_be_slip(sentence: ParsedSentence, index: int) -> bool:
    return _has_odd_apostrophe(sentence, index) or _lacks_ending(sentence, index) or _has_likelier_word(sentence, index)


def _lacks_ending(sentence: ParsedSentence, index: int) -> bool:
    """A word that can only be a verb, between an article and a noun, as in "the specify file"."""
    tokens, word = sentence.tokens, sentence.words[index]
    if not (0 < index < len(tokens) - 1 and sentence.words[index - 1] in ARTICLES and tokens[index + 1].pos == "NOUN"):
        return False
    is_only_verb = base_form(word, "VERB") == word and not (base_form(word, "NOUN") or base_form(word, "ADJ"))
    return is_only_verb and not may_be_keyword(sentence.manual, tokens, index)


def _has_odd_apostrophe(sentence: ParsedSentence, index: int) -> bool:
    """The parser reads "it's own" and "its not" as if they were right, and finds no break."""
    word, following = sentence.words[index], sentence.tokens[index + 1 : index + 3]
    if word == "it" and len(following) == 2 and following[0].text in ("'s", "’s"):
        return following[1].pos in (*NOUNS, "ADJ")
    return word == "its" and bool(following) and following[0].pos not in (*NOUNS, "ADJ", "NUM")


def _has_likelier_word(sentence: ParsedSentence, index: int) -> bool:
    word = sentence.words[index]
    if not (near := _near_words(word)) or not sentence.tokens[index].text.islower():
        return False
    own = company(sentence, index, word)
    if min(own):
        return False
    is_rare = sentence.manual.form(word).roughly() <= RARE
    if max(own) and not is_rare:
        return False
    for other in near:
        fewer, more = sorted(company(sentence, index, other))
        if fewer and more >= HABIT and (is_rare or fewer >= HABIT):
            return True
    return False


def intended_words(sentence: ParsedSentence, index: int) -> list[tuple[str, float]]:
    """Words that are spelled almost like this one, each with its share of the likelihood."""
    odds = {}
    for word in _near_words(sentence.words[index]):
        before, after = company(sentence, index, word)
        if sentence.manual.form(word):
            odds[word] = (before + 0.1) ** 0.5 * (after + 0.1) ** 0.5 * (1 + commonness(word)) * (1 + len(word)) ** 2
    total = sum(odds.values())
    return sorted(((word, value / total) for word, value in odds.items()), key=lambda item: -item[1])
