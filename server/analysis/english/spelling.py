"""The other ways to spell a word: closed, hyphenated or open, and British or American."""

import re
from functools import lru_cache

from .lexicon import is_known, synonyms

PREFIXES = frozenset(
    {"e", "re", "co", "de", "un", "non", "pre", "sub", "anti", "semi", "post", "multi", "inter", "auto"}
)
PARTICLES = frozenset({"up", "down", "in", "out", "on", "off", "over", "back", "through", "around"})
_BRITISH_AMERICAN = (
    (r"(?<=..[iy])s(?=(e|ation|er|able|ed|ing)$)", "z"),
    (r"(?<=..)our(?=(|ite|able|al|ed|ing|hood|ful)$)", "or"),
    (r"(?<=..[tb])re$", "er"),
    (r"(?<=..l)ogue$", "og"),
    (r"(?<=..en)ce$", "se"),
    (r"(?<=..)mme$", "m"),
    (r"^grey", "gray"),
    (r"^artefact", "artifact"),
    (r"(?<=dg)ement$", "ment"),
)
_AMERICAN_BRITISH = (
    (r"(?<=..[iy])z(?=(e|ation|er|able|ed|ing)$)", "s"),
    (r"(?<=..)or(?=(|ite|able|al|ed|ing|hood|ful)$)", "our"),
    (r"(?<=..[tb])er$", "re"),
    (r"(?<=..l)og$", "ogue"),
    (r"(?<=..en)se$", "ce"),
    (r"(?<=gra)m$", "mme"),
    (r"^gray", "grey"),
    (r"^artifact", "artefact"),
    (r"(?<=dg)ment$", "ement"),
)
_MAY_VARY = re.compile("|".join(pattern for pattern, _ in _BRITISH_AMERICAN + _AMERICAN_BRITISH))
_DOUBLED_L = re.compile(r"(\w*[aeiou]\w+[ae]l)(l?)(ed|ing)")
# British English itself gives these two spellings two meanings or parts of speech.
_DISTINCT = frozenset({"meter", "metre", "program", "programme", "dialog", "dialogue"})


@lru_cache(maxsize=50_000)
def splits(word: str) -> tuple[tuple[str, str], ...]:
    """Each way to cut a closed word into two words, or a prefix and a word."""
    if not word.isalpha():
        return ()
    return tuple(
        (word[:cut], word[cut:])
        for cut in range(1, min(len(word) - 1, 16))
        if (word[:cut] in PREFIXES or word[:cut] in PARTICLES or (cut > 2 and is_known(word[:cut])))
        and (word[cut:] in PARTICLES or (len(word) - cut > 2 and _is_word(word[cut:])))
    )


def _is_word(word: str) -> bool:
    return is_known(word) or any(word.endswith(end) and len(word) > len(end) + 3 for end in ("ed", "ing"))


@lru_cache(maxsize=50_000)
def other_dialect(lemma: str) -> tuple[str, bool] | None:
    """The lemma's other spelling, and whether that one is the American. WordNet must call the two one word."""
    if not _MAY_VARY.search(lemma):
        return None
    for patterns, american in ((_BRITISH_AMERICAN, True), (_AMERICAN_BRITISH, False)):
        for pattern, letters in patterns:
            other = re.sub(pattern, letters, lemma)
            if other == lemma or lemma in _DISTINCT:
                continue
            listed = any(other in synonyms(lemma, pos) for pos in ("NOUN", "VERB", "ADJ"))
            is_coinage = letters in "sz" and len(lemma) > 8 and not (is_known(lemma) and is_known(other))
            if listed or is_coinage:
                return other, american
    return None


def other_doubling(word: str, lemma: str) -> str | None:
    """ "labelled" for "labeled", and the reverse."""
    match = _DOUBLED_L.fullmatch(word.replace("lled", "l-ed").replace("lling", "l-ing").replace("-", ""))
    if not match or match[1] != lemma:
        return None
    return lemma + ("" if word.startswith(lemma + "l") else "l") + match[3]


def squashed(text: str) -> str:
    """What the closed, hyphenated and open spellings have in common."""
    return text.lower().replace(" ", "").replace("-", "")
