"""Word forms."""

import re
from functools import lru_cache

from .dictionary import dictionary

_VOWEL_SOUND = re.compile(
    r"(?!uni[^dmn]|us[aeu]|ut[^t]|ub|ur[ai]|eu|one\b|once)[aeiou]|hour|honest|hono|heir|8|11\b|18\b"
)


@lru_cache(maxsize=10_000)
def inflect(lemma: str, tag: str) -> str:
    if tag in ("NN", "NNP", "VB", "VBP") or not tag.startswith(("NN", "VB")):
        return lemma
    return str(next(iter(dictionary().getInflection(lemma, "NNS" if tag == "NNPS" else tag)), lemma))


@lru_cache(maxsize=10_000)
def base_form(word: str, pos: str) -> str | None:
    """The lemma of a word that the dictionary has in that part of speech."""
    lemmas = dictionary().getAllLemmas(word, pos).get(pos)
    return str(lemmas[0]) if lemmas else None


@lru_cache(maxsize=10_000)
def plural(noun: str) -> str:
    """The regular plural, which needs no library."""
    if re.search(r"[^aeiou]y$", noun):
        return noun[:-1] + "ies"
    return noun + ("es" if noun.endswith(("s", "x", "z", "ch", "sh")) else "s")


def indefinite_article(word: str) -> str:
    if len(word) > 1 and word[:2].isupper():
        return "an" if word[0] in "AEFHILMNORSX" else "a"
    return "an" if _VOWEL_SOUND.match(word.lower()) else "a"


def cased_like(text: str, model: str) -> str:
    if len(model) > 1 and model.isupper():
        return text.upper()
    if " " in model and model.istitle():
        return text.title()
    return text[:1].upper() + text[1:] if model[:1].isupper() else text
