"""Lemmas from a word's form and tag."""

from functools import lru_cache

from ..english.dictionary import guessed_lemma, listed_lemmas

_INFLECTED = {"NNS": "NOUN", "VBZ": "VERB", "VBD": "VERB", "VBN": "VERB", "VBG": "VERB"}
_IRREGULAR = {"an": "a", "are": "be", "am": "be", "'re": "be", "'ve": "have", "n't": "not", "ca": "can", "wo": "will"}
_UNCOUNTED = frozenset({"data", "media", "metadata", "series"})


@lru_cache(maxsize=50_000)
def lemma(text: str, tag: str) -> str:
    word = text.lower().replace("’", "'")
    if word == "'s":
        return "be" if tag == "VBZ" else word
    if word in _IRREGULAR:
        return _IRREGULAR[word]
    pos = _INFLECTED.get("NNS" if tag == "NNPS" else tag)
    if pos is None or word in _UNCOUNTED or not word.replace("-", "").isalpha():
        return word
    known = listed_lemmas(word).get(pos)
    if known:
        return known[0]
    if pos == "NOUN" and not word.endswith(("ies", "ses", "xes", "hes")):
        return word.removesuffix("s") or word
    return guessed_lemma(word, pos)
