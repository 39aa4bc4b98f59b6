"""Lemmas from a word's form and tag."""

from functools import lru_cache

from ..english.dictionary import dictionary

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
    known = dictionary().getAllLemmas(word, pos).get(pos)
    if known:
        return str(known[0])
    if pos == "NOUN" and not word.endswith(("ies", "ses", "xes", "hes")):
        return word.removesuffix("s") or word
    return str(next(iter(dictionary().getLemma(word, pos)), "") or word)
