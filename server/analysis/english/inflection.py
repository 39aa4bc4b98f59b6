"""Word forms."""

import re
from functools import lru_cache

from .dictionary import listed_form, listed_lemmas

AGREEING = {"is": "are", "has": "have", "does": "do", "was": "were"}
AGREEING |= {many: one for one, many in AGREEING.items()}
_YOU = r"u[bcdfgklmrstv][aeiou]|ukr|uni[^dmn]|unidi|unimo|unanimo|unanimi|unary|e[uw]"  # "user", but "unused".
_VOWEL_SOUND = re.compile(rf"(?!{_YOU}|one(?!r)|once\b)[aeiou]|hour|honest|hono|heir|8|11\b|18\b")
# No short English word starts so, and the first letter is read by its name: "an mpeg file".
_SPELLED_OUT = re.compile(r"(?:[lmnr][^aeiouyhn]|[lnr]n|f[^aeiouyjlr]|x[^aeiy]|[fhlmnrs][^aeiouy]+$)[a-z]{0,2}")
_PREFIX = re.compile(r".*-|(?:auto|de|mis|multi|out|over|pre|re|sub|un|under|up)(?=...)")
_ONE_SHORT_SYLLABLE = re.compile(r"[^aeiou]+[aeiou][bdgklmnprt]")  # Its last letter doubles: "grepped".


@lru_cache(maxsize=10_000)
def inflect(lemma: str, tag: str) -> str:
    if tag in ("NN", "NNP", "VB", "VBP") or not tag.startswith(("NN", "VB")):
        return lemma
    word, tag = lemma.lower(), "NNS" if tag == "NNPS" else tag
    return cased_like(listed_form(word, tag) or _unlisted_form(word, tag), lemma)


def _unlisted_form(word: str, tag: str) -> str:
    if tag in ("NNS", "VBZ"):
        return word[:-2] + "es" if tag == "NNS" and word.endswith("sis") else plural(word)
    if (prefix := _PREFIX.match(word)) and (form := listed_form(word[prefix.end() :], tag)):
        return prefix[0] + form  # "unmapped", "unset"
    if _ONE_SHORT_SYLLABLE.fullmatch(word):
        word += word[-1]
    if tag == "VBG":
        return re.sub(r"(?<=[^eoy])e$", "", word) + "ing"
    return re.sub(r"(?<=[^aeiou])y$", "i", word).removesuffix("e") + "ed"


@lru_cache(maxsize=10_000)
def base_form(word: str, pos: str) -> str | None:
    """The lemma of a word that the dictionary has in that part of speech."""
    lemmas = listed_lemmas(word.lower()).get(pos)
    return cased_like(lemmas[0], word) if lemmas else None


@lru_cache(maxsize=10_000)
def plural(noun: str) -> str:
    """The regular plural, which needs no library."""
    if re.search(r"[^aeiou]y$", noun):
        return noun[:-1] + "ies"
    return noun + ("es" if noun.endswith(("s", "x", "z", "ch", "sh")) else "s")


def indefinite_article(word: str) -> str:
    if len(word) > 1 and word[:2].isupper():
        return "an" if word[0] in "AEFHILMNORSX" else "a"
    return "an" if _VOWEL_SOUND.match(word.lower()) or _SPELLED_OUT.fullmatch(word.lower()) else "a"


def cased_like(text: str, model: str) -> str:
    if len(model) > 1 and model.isupper():
        return text.upper()
    if " " in model and model.istitle():
        return text.title()
    return text[:1].upper() + text[1:] if model[:1].isupper() else text
