"""The signs that a string is a name or a coinage, and so meant as it is written."""

import math
import re
from collections.abc import Callable

from ....english.coinage import is_compound, is_derived, is_misjoined, stems
from ....english.dictionary import listed_lemmas
from ....english.lexicon import word_class
from ....english.slips import STRAY, slip_cost
from ....english.wordlist import in_dictionary, is_listed, listed
from ....english.words import ARTICLES, FUNCTION_WORDS
from ....sentence import ParsedSentence
from ....store.keywords import Setting, hyphenation_at, is_emphasised, is_set
from ....syntax.trees import NOUNS, children, is_joined
from ....text import Kind
from ..term.shapes import is_title
from .guesses import Guess

# Each is on the scale of a guess's score: the logarithm of how much likelier the sign is in jargon than in a slip.
# All but the first two are rounded from a logistic regression of authors' slips against published manuals' own words.
EACH_USE, OUTNUMBERS = 3.0, 1.0  # Times the logarithm of its uses; and if the guess has no more of them.
RARE_WORD, DERIVED, INFLECTED, COMPOUND = 2.5, 3.0, 5.0, 3.0
PREFIXED, DAEMON, SUFFIXED = 6.0, 8.0, 1.5  # "xcolor", "firewalld", "printk"
EACH_LETTER_UNDER_FIVE = 2.5
JOINED, STRESSED, ENCLOSED, IN_FRAGMENT, EACH_STRANGER = 3.5, 5.0, 7.0, 1.5, 1.5
CAPITAL_AT_START, CAPITAL_IN_TITLE, CAPITAL = 2.5, 4.5, 6.5
PERSON = 7.0
IN_CHAIN = 8.0  # Set by hand: three words with hyphens are mostly an option.
IN_SERIES, OPENS_UNCAPITALISED = 8.0, 5.0  # "isfloat, isnumeric"; and a command that keeps its case.
MISFIT, CLIPPED = 10.0, 6.0  # Set by hand: "the analyte" is not the verb "analyse", and "Ptch" is a short label.
OWN_USES = 3  # With these, a string is a word that others can be made from.


def _coined(word: str, meant: str, is_word: Callable[[str], bool]) -> float:
    if " " in meant or is_misjoined(word, meant):
        return 0.0
    family = {meant, *(stem for stem, _ in stems(meant))}
    is_inflected = any(stem in family and is_word(stem) for stem, end in stems(word) if end in ("s", "ed", "ing", "er"))
    is_prefixed = word[0] != word[1] and meant in word and any(is_word(word[cut:]) for cut in (1, 2))
    is_suffixed = word[:-1] == meant or (word.endswith("id") and is_word(word[:-2]))
    return (
        RARE_WORD * bool(listed(word))
        + DERIVED * is_derived(word, is_word)
        + INFLECTED * is_inflected
        + COMPOUND * is_compound(word)
        + PREFIXED * is_prefixed
        + SUFFIXED * is_suffixed
    )


def _is_among(words: tuple[str, ...], index: int, strangers: set[str]) -> bool:
    """Whether the item before or after it in a series is unknown too."""
    links = (link for link in (index - 1, index + 1) if 0 < link < len(words) - 1 and words[link] in (",", "and", "or"))
    return any(words[2 * link - index] in strangers for link in links)


def _placed(sentence: ParsedSentence, index: int, word: str) -> float:
    tokens, manual, text = sentence.tokens, sentence.manual, sentence.tokens[index].text
    before, _, after = (" ", *sentence.words, " ")[index : index + 3]
    strangers = {other for other in sentence.words if other.isalpha() and other != word and not is_listed(other)}
    capital = CAPITAL_AT_START if before in ' :"(–—' else CAPITAL_IN_TITLE if is_title(tokens) else CAPITAL
    return (
        JOINED * (is_joined(tokens, index) or "-" in text)
        + IN_CHAIN * (hyphenation_at(tokens, index).count("-") > 1)
        + STRESSED * (is_emphasised(manual, word) or is_set(manual, word, Setting.EMPHASIS))
        + ENCLOSED * (before in "\"'`<[(" and after in "\"'>])")
        + IN_FRAGMENT * (not tokens[0].text[0].isupper() and tokens[-1].text not in ".:")
        + EACH_STRANGER * sum(manual.form(other).roughly() < OWN_USES for other in strangers)
        + capital * text[0].isupper()
        + IN_SERIES * _is_among(sentence.words, index, strangers)
        + OPENS_UNCAPITALISED * (index == 0 and text.islower())
    )


def _may_be_person(sentence: ParsedSentence, index: int, guess: Guess) -> bool:
    """People spell their names in many ways: "Viktor" before a surname, or "Mathieu" beside the manual's "Matthieu"."""
    names = [token for token in sentence.tokens[max(index - 1, 0) : index + 2] if token.text.istitle()]
    strangers = sum(not in_dictionary(token.lower) for token in names)
    is_near_name = len(names) > 1 and not in_dictionary(guess.words)
    is_credit = sentence.kind != Kind.HEADING and 1 < len(names) == len(sentence.tokens)  # A line with only a name.
    return sentence.tokens[index].text.istitle() and (strangers > 1 or is_near_name or is_credit)


def _misfits(sentence: ParsedSentence, index: int, guess: Guess) -> bool:
    """Whether the string is plainly a noun here, and the guess can only be a verb."""
    token, roles = sentence.tokens[index], listed_lemmas(guess.words)
    is_noun = token.pos in NOUNS and any(each < index for each in children(sentence.tokens, index, "det", "case"))
    return (
        is_noun
        and roles.keys() == {"VERB"}
        and not guess.words.endswith(("ing", "ed"))
        and not word_class(roles["VERB"][0], "NOUN")
    )


def _is_clipped(sentence: ParsedSentence, index: int, word: str, guess: Guess) -> bool:
    """Whether it is a label made by dropping vowels."""
    token = sentence.tokens[index]
    is_bare = word[1:] == re.sub("[aeiou]", "", guess.words[1:])
    return is_bare and token.text.istitle() and token.pos != "VERB" and guess.words not in FUNCTION_WORDS


def doubt(sentence: ParsedSentence, index: int, word: str, guess: Guess) -> float:
    manual = sentence.manual

    def is_word(other: str) -> bool:
        if in_dictionary(other) or (len(other) > 3 and is_listed(other)):
            return True
        return len(manual.form(other)) >= OWN_USES or (len(other) > 2 and is_set(manual, other, Setting.CODE))

    # Between the same two words it was copied, and that says nothing for it.
    places = {record.words[max(at[0] - 1, 0) : at[0] + 2] for record, at in manual.form(word)}
    uses = len(places - {sentence.words[max(index - 1, 0) : index + 2]})
    counted = EACH_USE * math.log(1 + uses) + OUTNUMBERS * (uses >= len(guess.uses))
    if uses and " " not in guess.words and (cost := slip_cost(word, guess.words)) >= STRAY and not guess.uses:
        counted += cost  # A writer repeats a wrong spelling, but a finger seldom strays to the same far key twice.
    short = EACH_LETTER_UNDER_FIVE * max(5 - len(word), 0)
    is_daemon = word.endswith(("d", "ds")) and is_word(word.removesuffix("s")[:-1])
    is_daemon = is_daemon and (sentence.words[index - 1] in ARTICLES or sentence.tokens[index].pos != "VERB")
    return (
        counted
        + short
        + MISFIT * _misfits(sentence, index, guess)
        + CLIPPED * _is_clipped(sentence, index, word, guess)
        + DAEMON * is_daemon
        + PERSON * _may_be_person(sentence, index, guess)
        + _coined(word, guess.words, is_word)
        + _placed(sentence, index, word)
    )
