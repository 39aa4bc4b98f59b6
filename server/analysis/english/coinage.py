"""The regular ways to make a new word from known ones."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from .dictionary import listed_form, listed_lemmas
from .wordlist import commonness, in_dictionary

_PREFIXES = """anti auto co de hyper inter intra macro meta micro mini mis mono multi non over poly post pre pseudo re
    semi sub super un under"""
_SUFFIXES = "s es ed ing er or able ability ness less ly ize ise ization isation ify ful ish like wise ation ee ees"
_INFLECTIONS = ("ed", "ing", "s", "ly")
_FORMS = {"ed": (("VERB", "VBN"), ("VERB", "VBD")), "s": (("NOUN", "NNS"),)}
COMMON_PART = 9  # Nearly any string can be cut into rarer words.


def stems(word: str) -> Iterator[tuple[str, str]]:
    """What the word may be made from, with its suffix."""
    for suffix in _SUFFIXES.split():
        stem = word.removesuffix(suffix)
        if stem == word or len(stem) < 3 or (suffix == "es" and not stem.endswith(("s", "x", "z", "h", "o", "i"))):
            continue
        if suffix == "s" and stem.endswith(("s", "x", "sh", "ch", "ed")):
            continue
        if not (stem.endswith("e") and suffix[0] in "ei"):
            yield stem, suffix
        if suffix[0] in "aeiouy" and stem[-1] not in "aeio":
            yield stem + "e", suffix
            if stem[-1] == stem[-2]:
                yield stem[:-1], suffix
        if stem[-1] == "i":
            yield stem[:-1] + "y", suffix


def is_derived(word: str, is_word: Callable[[str], bool], steps: int = 2) -> bool:
    """ "templated", "precompile", "unsharded"."""
    bases = [stem for stem, _ in stems(word)]
    bases += [
        word[len(prefix) :] for prefix in _PREFIXES.split() if word.startswith(prefix) and word[len(prefix) + 2 :]
    ]
    return any(is_word(base) or (steps > 1 and is_derived(base, is_word, steps - 1)) for base in bases)


@lru_cache(maxsize=5000)
def irregular_forms(word: str) -> set[str]:
    """What the dictionary has in place of a regular ending: "thrown" and "threw" for "throwed"."""
    forms = {
        listed_form(stem, tag)
        for stem, ending in stems(word)
        for pos, tag in _FORMS.get(ending, ())
        if in_dictionary(stem) and stem in listed_lemmas(stem).get(pos, ()) and commonness(stem) >= COMMON_PART
    }
    return {form for form in forms if form and in_dictionary(form) and (form != word[:-1] or word[-1] != "s")} - {word}


def is_misjoined(word: str, right: str) -> bool:
    """Whether the dictionary joins the same ending to the same stem in another way: "transfered", "dont"."""
    if word == right.replace("'", "") or right in irregular_forms(word):
        return True
    for ending in _INFLECTIONS:
        if word.endswith(ending) and right.endswith(ending):
            short, long = sorted((word.removesuffix(ending), right.removesuffix(ending)), key=len)
            if short and long in (short + short[-1], short + "e", short + "al", short[:-1] + "ie", short[:-1] + "i"):
                return True
    return False


def is_compound(word: str) -> bool:
    """ "filemode", "hostlist"."""
    return any(min(commonness(word[:cut]), commonness(word[cut:])) >= COMMON_PART for cut in range(3, len(word) - 2))
