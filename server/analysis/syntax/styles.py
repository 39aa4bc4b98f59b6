"""The places in a sentence where a comma or a hyphen is a matter of house style, and which way it went."""

from collections.abc import Iterator
from typing import NamedTuple

from ..english.wordlist import hyphenations
from ..parser.parse import ROOT
from .trees import NOUNS, Tokens, touches

_OPENERS = {"advcl": "clause", "obl": "phrase", "advmod": "adverb"}
_ABBREVIATIONS = ("e.g.", "i.e.")


class Style(NamedTuple):
    kind: str  # See `findings.STYLES`.
    cues: tuple[str, ...]  # Ever wider classes of such places: "by default", "by", and any opening phrase.
    is_marked: bool  # It has the comma or the hyphen.
    before: int  # The token before the mark, or before where it would stand.


def _branch(tokens: Tokens, index: int) -> int:
    """The modifier of the root that the token lies under, or ROOT for the root itself."""
    for _ in tokens:
        modifiee = tokens[index].modifiee
        if modifiee == ROOT:
            break
        if tokens[modifiee].modifiee == ROOT:
            return index
        index = modifiee
    return ROOT


def _opening(tokens: Tokens) -> Iterator[Style]:
    head = _branch(tokens, 0)
    opener = _OPENERS.get(tokens[head].relation.partition(":")[0]) if head != ROOT else None
    if not opener or not tokens[0].text.istitle():
        return
    after = next((i for i in range(head + 1, len(tokens)) if _branch(tokens, i) != head), len(tokens))
    last = after - 1 - (tokens[after - 1].text == ",")
    if last + 3 < len(tokens) and (tokens[last + 1].text == "," or tokens[last + 1].pos != "PUNCT"):
        two = [f"{tokens[0].lower} {tokens[1].lower}"] if last > 0 and not tokens[1].is_name else []
        yield Style("opening-comma", (*two, f"{opener} {tokens[0].lower}", opener), tokens[last + 1].text == ",", last)


def _serial(tokens: Tokens, index: int) -> Iterator[Style]:
    """The token is the "and" or "or" before a list's last item."""
    item = tokens[index].modifiee
    if item <= index or tokens[item].relation != "conj":
        return
    first = tokens[item].modifiee
    others = [i for i in range(first + 1, index) if tokens[i].modifiee == first and tokens[i].relation == "conj"]
    if others and any(token.text == "," for token in tokens[first : others[-1]]):
        is_marked = tokens[index - 1].text == ","
        yield Style("serial-comma", ("",), is_marked, index - 1 - is_marked)


def _modifier(tokens: Tokens, index: int) -> Iterator[Style]:
    """Two words that technical prose often hyphenates, before a noun: "high-level view"."""
    is_marked = tokens[index + 1].text == "-" and touches(tokens, index)
    second = index + 1 + is_marked
    if second + 1 < len(tokens) and tokens[second + 1].pos in NOUNS and tokens[second + 1].text[0].isalpha():
        pair = f"{tokens[index].lower}-{tokens[second].lower}"
        if pair in hyphenations():
            yield Style("modifier-hyphen", (pair, tokens[second].lower, ""), is_marked, index)


def styles(tokens: Tokens) -> Iterator[Style]:
    if tokens:
        yield from _opening(tokens)
    for index, token in enumerate(tokens[:-1]):
        if token.relation == "cc" and index:
            yield from _serial(tokens, index)
        elif token.lower in _ABBREVIATIONS:
            yield Style("abbreviation-comma", ("",), tokens[index + 1].text == ",", index)
        elif not token.is_name:
            yield from _modifier(tokens, index)
