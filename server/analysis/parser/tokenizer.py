"""Splits a sentence as the treebank does, and keeps technical tokens whole.

The method is spaCy's, whose import would take longer than a whole check after an edit: marks come off both ends of
each run of characters, and the rest is cut at inner marks.
"""

import re
import unicodedata
from bisect import bisect_right
from functools import lru_cache
from itertools import pairwise

from ..text import Prose, Span
from .encoding import NAME

_QUOTES = "'\"”“`‘´’‚,„»«「」『』（）〔〕【】《》〈〉⟦⟧"
_PUNCTUATION = "…:;!?¿¡()[]{}<>_#*&。？！，、；：～·"
_MARKS = _QUOTES + _PUNCTUATION + "—–"
_LONGEST_END = 12  # Of a mark or unit, with what must stand before it.

_OPENING = re.compile(r"\.\.+|[§%=]|\+(?!\d)|(?:US|[AC])\$")
_UNITS = r"[kdcm]?m[²³]?|[µn]m|[kmµ]?g|[kmgt]b|[KMGT]B?|ha|yd|in|ft|t|lb|oz|m/s|km/?h|mph|h?Pa|mbar|[%+$£€¥]"
_CLOSING = re.compile(rf"(?:['’][sS]|(?<=[0-9])(?:{_UNITS})|(?<=°[FfCcKk])\.)$")
# The treebank splits at hyphens, except after these.
_BOUND_PREFIXES = ("e", "re", "co", "de", "un", "non", "pre", "sub", "mis", "anti", "semi", "post", "multi", "inter")
_NOT_BOUND = "".join(rf"(?<!\b(?i:{prefix})-)" for prefix in _BOUND_PREFIXES)
_INNER = re.compile(
    rf"""\.\.+|…|—|–|--+|-(?<=\w-){_NOT_BOUND}(?=[^\W\d_])|[,;/](?<=[^\W\d_].)(?=[^\W\d_])|[()\[\]"“”]"""
)
_HOST = r"(?:[^\W_][\w-]{0,63}+\.)+[a-z]{2,63}|\d{1,3}(?:\.\d{1,3}){3}"
_ADDRESS = re.compile(rf"(?:[\w+.-]{{2,}}+://)?(?:[^@]++@)?(?:{_HOST})(?::\d{{2,5}})?(?:[/?#].*)?")
_CONTRACTION = re.compile(
    r"([a-z]+?)(n['’]t|['’](?:[dms]|ll|[rv]e))(['’]ve)?|(can)(not)|(['’](?:s|ll|re))", re.IGNORECASE
)
_TITLES = "Co|Corp|Inc|Ltd|Dr|Jr|Mrs?|Ms|Prof|Rev|St|Jan|Feb|Mar|Apr|Ju[ln]|Aug|Sept?|Oct|Nov|Dec"
_ABBREVIATION = re.compile(rf"(?:[eE]\.[gG]|[iI]\.[eE]|vs|[ap]\.m|Ph\.D|co|{_TITLES})\.")


def _is_mark(character: str) -> bool:
    return character in _MARKS or unicodedata.category(character) == "So"


def _opening(text: str, start: int, end: int) -> int:
    """The length of the mark that the run starts with."""
    if _is_mark(text[start]) or unicodedata.category(text[start]) == "Sc":
        return 1
    return len(found[0]) if (found := _OPENING.match(text, start, end)) else 0


def _closing(text: str, start: int, end: int) -> int:
    tail = text[max(start, end - _LONGEST_END) : end]
    if tail.endswith(".."):
        return end - start - len(text[start:end].rstrip("."))
    if found := _CLOSING.search(tail):
        return len(found[0])
    if tail[-1] != ".":
        return int(_is_mark(tail[-1]))
    # After a single capital, the stop makes an initial.
    before, two = tail[-2:-1], tail[-3:-1]
    is_uncased = before.isalpha() and not before.isupper()
    is_capitals = len(two) == 2 and two.isalpha() and two.isupper()
    return int(bool(before) and (is_uncased or is_capitals or before in f"0123456789%²-+|{_QUOTES}{_PUNCTUATION}"))


def _fixed_cuts(text: str, start: int, end: int) -> list[int] | None:
    """For a contraction or an abbreviation."""
    if end - start > 2 * _LONGEST_END:
        return None
    if found := _CONTRACTION.fullmatch(text, start, end):
        return [found.start(part) for part, words in enumerate(found.groups(), 1) if words]
    return [start] if _ABBREVIATION.fullmatch(text, start, end) else None


@lru_cache(maxsize=50_000)
def _cut(run: str) -> tuple[tuple[int, int], ...]:
    start, end = 0, len(run)
    cuts = {start, end}
    while start < end and not _fixed_cuts(run, start, end):
        opening = _opening(run, start, end)
        if opening and _fixed_cuts(run, start + opening, end):
            closing = 0
        else:
            closing = _closing(run, start + opening, end) if start + opening < end else 0
            opening *= not (closing and _fixed_cuts(run, start, end - closing))
        if not opening and not closing:
            break
        start, end = start + opening, end - closing
        cuts |= {start, end}
    core = run[start:end]
    if fixed := _fixed_cuts(run, start, end):
        cuts.update(fixed)
    elif "." not in core or not _ADDRESS.fullmatch(core):
        cuts.update(start + edge for found in _INNER.finditer(core) if found.start() for edge in found.span())
    return tuple(pairwise(sorted(cuts)))


def tokenize(prose: Prose) -> list[Span]:
    """Each name is masked by one plain word, so that it stays whole and its neighbours split as usual."""
    masked, done = "", 0
    ends, shifts = [0], [0]  # From each masked offset on, how far the text is ahead of the mask.
    for name in prose.names:
        masked += prose.text[done : name.start] + NAME
        done = name.end
        ends.append(len(masked))
        shifts.append(done - len(masked))
    runs = ((found.start(), found[0]) for found in re.finditer(r"\S+", masked + prose.text[done:]))
    spans = [Span(at + start, at + end) for at, run in runs for start, end in _cut(run)]
    if not prose.names:
        return spans
    return [Span(*(edge + shifts[bisect_right(ends, edge) - 1] for edge in span)) for span in spans]
