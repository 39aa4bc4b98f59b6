"""The phrases that may name a thing: a noun, the words that classify it, and a model's number."""

import re
from collections.abc import Iterator

from ..english.words import word_set
from .trees import NOUNS, Tokens, touches

TRADE_MARKS = "®™©"
_CLASSIFYING = ("compound", "amod", "flat", "nummod", "nmod", "appos", "dep")
# They say which one is meant here, and are no part of its name.
_PASSING = word_set(
    """new old other same different following above below previous next last first second third current own many more
    most few several various multiple single such certain specific particular corresponding respective appropriate
    desired given existing available possible whole entire correct wrong good best better latest relevant related
    required necessary provided selected specified included actual separate individual typical similar suitable proper
    further additional large small little only valid invalid"""
)
_MODEL_NUMBER = re.compile(r"\d{1,4}(?:\.[\dx]+)*[A-Za-z]?")
_PLAIN = re.compile(rf"[^\W_][\w{TRADE_MARKS}.+]*(?:[-/][\w.+]+)*")


def _is_noun(tokens: Tokens, index: int) -> bool:
    token = tokens[index]
    is_marked = touches(tokens, index) and tokens[index + 1].text in TRADE_MARKS
    return (token.pos in NOUNS or is_marked) and not token.is_name and bool(_PLAIN.fullmatch(token.text))


def _is_tail(tokens: Tokens, index: int) -> bool:
    """The sign and the number of "Create® 3". In "give the user 3 disks" the number is no part of a name."""
    token, before = tokens[index], tokens[index - 1]
    if token.text in TRADE_MARKS:
        return touches(tokens, index - 1)
    counts_next = token.relation == "nummod" and token.modifiee > index and tokens[token.modifiee].tag == "NNS"
    is_named = before.pos == "PROPN" or before.text in TRADE_MARKS or not before.text[1:].islower()
    return not token.is_name and bool(_MODEL_NUMBER.fullmatch(token.text)) and (is_named or not counts_next)


def _describes(tokens: Tokens, index: int, last: int) -> bool:
    token = tokens[index]
    if token.is_name or token.lower in _PASSING or token.tag in ("JJR", "JJS") or not _PLAIN.fullmatch(token.text):
        return False
    is_inside = index < token.modifiee <= last and token.relation.partition(":")[0] in _CLASSIFYING
    return is_inside and token.pos in (*NOUNS, "ADJ", "VERB")


def _runs_on(tokens: Tokens, start: int, following: int) -> bool:
    """Two nouns that the parser has not joined as a compound: "Create® 3 plate", "Raspberry Pi"."""
    noun, after = tokens[start], tokens[following]
    if not _is_noun(tokens, start) or noun.tag == "NNS":
        return False
    is_proper = noun.pos == "PROPN" or tokens[start + 1].text in TRADE_MARKS
    is_twin = (noun.modifiee, noun.relation) == (after.modifiee, after.relation)
    return is_twin or (is_proper and (start + 1 < following or after.modifiee == start))


def noun_phrases(tokens: Tokens) -> Iterator[range]:
    """Last first. The tokens are `whole_words`."""
    last = len(tokens) - 1
    while last >= 0:
        first = last
        while first and _is_tail(tokens, first):
            first -= 1
        if not _is_noun(tokens, first):
            last -= 1
            continue
        while first:
            start = first - 1
            while start and _is_tail(tokens, start):
                start -= 1
            if not _runs_on(tokens, start, first) and not _describes(tokens, start, last):
                break
            first = start
        # "file(s)" and "read/write access" are more than their parts.
        before, after = first - 1, last + 1
        is_cut = (touches(tokens, before) and tokens[before].text not in "([\"'“‘—") or (
            touches(tokens, last) and tokens[after].text not in (*".,;:!?)]\"'”’—", "'s", "’s")
        )
        if not is_cut:
            yield range(first, last + 1)
        last = first - 1
