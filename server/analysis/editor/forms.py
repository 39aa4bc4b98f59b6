"""The forms that a label can ask of a word. Every word here is in lower case."""

from functools import lru_cache

from ..english.dictionary import guessed_lemma
from ..english.inflection import base_form, inflect
from ..english.wordlist import commonness, in_dictionary

# "bare" and "s" serve nouns and verbs alike: the model need not tell "a run" from "to run" to ask for "runs".
FORMS = ("bare", "s", "participle", "gerund", "past", "adverb", "adjective", "possessive", "unpossessive")
_VERB_TAGS = {"participle": "VBN", "gerund": "VBG", "past": "VBD"}
_ADVERB_ENDINGS = (("ic", "ically"), ("y", "ily"), ("le", "ly"), ("ll", "lly"), ("", "ly"))


def _bare(word: str) -> str:
    lemmas = (base_form(word, pos) for pos in (("NOUN", "VERB") if word.endswith("s") else ("VERB", "NOUN")))
    return next((lemma for lemma in lemmas if lemma and lemma != word), None) or guessed_lemma(word, "VERB")


def _with_s(word: str) -> str:
    verb = base_form(word, "VERB")
    if verb and (verb != word or not base_form(word, "NOUN")):
        return inflect(verb, "VBZ")
    plural = inflect(word, "NNS")
    return inflect(word, "VBZ") if plural == word and verb else plural


@lru_cache(maxsize=10_000)
def in_form(word: str, form: str) -> str | None:
    """None where the word has no such form, or has it already."""
    if form == "unpossessive":
        made: str | None = word[:-2] + "s" if word.endswith(("'s", "’s")) else None
    elif not word.isalpha():
        made = None
    elif form == "possessive":
        made = (_bare(word) if word.endswith("s") else word) + "'s"
    elif form in ("adverb", "adjective"):
        endings = (pair if form == "adverb" else pair[::-1] for pair in _ADVERB_ENDINGS)
        made = next(filter(in_dictionary, (word.removesuffix(a) + b for a, b in endings if word.endswith(a))), None)
    elif form in _VERB_TAGS:
        made = inflect(base_form(word, "VERB") or guessed_lemma(word, "VERB"), _VERB_TAGS[form])
    else:
        made = _bare(word) if form == "bare" else _with_s(word)
    return None if made == word else made


def split_point(word: str, joint: str) -> int | None:
    """Where a word that was run together comes apart, as "setup" does after "set"."""

    def likelihood(cut: int) -> tuple[int, int]:
        first, second = word[:cut], word[cut:]
        return commonness(first + joint + second), min(commonness(first), commonness(second))

    def is_word(part: str) -> bool:
        return part == "a" or (len(part) > 1 and in_dictionary(part))

    cuts = (cut for cut in range(1, len(word) - 1) if is_word(word[:cut]) and is_word(word[cut:]))
    return max(cuts, key=likelihood, default=None)
