"""What a place in the manual speaks of: today's product, an earlier one, or one of several."""

import re

from ...english.wordlist import is_listed
from ...english.words import FUNCTION_WORDS, word_set
from ...page import Occurrence
from ...text import Kind

SHALLOW = 2  # Levels of headings.

_HISTORY = re.compile(
    r"(?i)change[ _-]?logs?|\bchanges\b|release[ _-]?(?:notes?|history)|\breleases/"
    r"|rel[ _-]?notes|what['’]?s[ _-]?new|\bnews\b"
)
_WORD = re.compile(r"[^\W_]+")
_EDITIONS = word_set("lite pro plus mini max classic legacy beta enterprise model version windows linux macos")
# What a page or a section may be, whatever it is about.
_TOPIC = re.compile(
    r"""\w+ing|install(?:ation)?|set|setup|config(?:ure|uration)?|settings|options|reference|overview|intro(?:duction)?
    |guide|tutorial|faqs?|readme|index|docs?|quick|(?:quick)?start(?:ed)?|spec(?:ification)?s?|limit(?:ation)?s|features
    |requirements|usage|use|maintenance|operation|basics|details|summary|notes|defaults|technical|data|administration""",
    re.VERBOSE,
)
_LEGAL = re.compile(r"(?i)\blicen[cs]e\b|legal|gfdl|privacy|copyright")


def is_history(occurrence: Occurrence) -> bool:
    """Release notes tell how things were, and nobody rewrites them."""
    return any(map(_HISTORY.search, (occurrence.page, *occurrence.headings[:1])))


def is_legal(occurrence: Occurrence) -> bool:
    """A licence has to stay as it is."""
    return any(map(_LEGAL.search, (occurrence.page, *occurrence.headings[:1])))


def is_of_other_edition(one: Occurrence, other: Occurrence) -> bool:
    return one.variants != other.variants or any(map(_is_edition, _trail(one) ^ _trail(other)))


def are_parallel(one: Occurrence, other: Occurrence) -> bool:
    """Whether two places seem to describe different products, versions or settings in the same words."""
    if is_of_other_edition(one, other):
        return True
    if (one.page, one.headings) == (other.page, other.headings):
        # Items and cells are cases side by side. A reference repeats a deep heading for each of its entries.
        return len(one.headings) > SHALLOW or not one.kind is other.kind is Kind.PARAGRAPH
    # Pages that follow one template have the same headings.
    if one.page != other.page and one.headings and one.headings[-1:] == other.headings[-1:]:
        return True
    titles = [each.headings or (" ".join(sorted(_trail(each))),) for each in (one, other)]
    first, second = next(
        (map(_subjects, pair) for pair in zip(*titles, strict=False) if pair[0] != pair[1]), (set(), set())
    )
    if one.page == other.page:
        return bool(first and second)
    own, others = first - second, second - first
    return bool(own and others and (first & second or not (all(map(is_listed, own)) or all(map(is_listed, others)))))


def _subjects(heading: str) -> set[str]:
    """ "Installing the hub" and "Hub reference" are about one thing, and "Red hub" and "Blue hub" about two."""
    words = _WORD.findall(re.sub(r"(?<= )A$", "one", heading).lower())  # That of "Model A" is no article.
    return {word for word in words if word not in FUNCTION_WORDS and not _TOPIC.fullmatch(word)}


def _trail(occurrence: Occurrence) -> set[str]:
    path = re.sub(r"(?<![^/])\d+(?:[-_]|(?=\.[a-z]+$))|\.\w+$", "", occurrence.page)  # Its place in the order.
    headings = (re.sub(r"^(?:Step |Chapter )?\d+(?:\.\d+)*[.:)]? ", "", heading) for heading in occurrence.headings)
    return {word for word in _WORD.findall(" ".join([path, *headings]).lower()) if not _TOPIC.fullmatch(word)}


def _is_edition(word: str) -> bool:
    """A version, a model or a platform."""
    return word in _EDITIONS or any(map(str.isdigit, word))
