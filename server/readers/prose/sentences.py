"""Cuts a passage into sentences."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from ...analysis.english.words import word_set
from ...analysis.text import Span
from .names import Found, mask
from .passage import Passage
from .tokens import EMOJI

_NAME = "\0"
_END = re.compile(r"""(?<![.!?…])(?P<mark>[.!?…]+)(?P<closers>["')\]»]{0,4}) |[。！？]""")
_WORD_BEFORE = re.compile(r"[\w.\0/-]*$")
_WORD_AFTER = re.compile(r"""["'(\[«]{0,3}([\w\0'-]{0,30})""")
_QUOTATION = re.compile(r'[ (]"[^\s"][^"]*(?<! )"(?!\w)')
_LOOK_BACK = 30
_MAX_ENCLOSED = 60  # Further from its bracket or quote, a full stop ends a sentence that can stand alone.

# These always lead to something more.
_LEADING = word_set("e.g i.e eg ie cf vs viz mr mrs ms dr prof approx incl excl esp resp a.k.a aka w.r.t n.b p.s")
# These lead to a number or a label, and most are ordinary words too.
_NUMBERED = word_set(
    "fig figs no nos vol ch chap sec sect eq p pp ver v rev ref tab art para max min ca ex ext app tel"
    " jan feb mar apr jun jul aug sep sept oct nov dec"
)
# These lead to a code such as "AB-12" or "B", unless they are an answer: "Select No."
_CODED = word_set("no nos ref rev ver art cat ser fig figs")
_CODE = re.compile(r"[A-Z][A-Z-]*\d[A-Z\d-]*|[B-HJ-Z]")
_BEFORE_ANSWER = word_set("answer choose click enter is or press say select tap to type")
# These describe the noun after them, as in "the max. RPM", unless they follow a number: "5 min."
_DESCRIBING = word_set("max min avg std nom abs ext int temp ref rel opt")
_LABELLED = word_set("fig figs sect chap eq vol")
# These end a sentence as often as not.
_TRAILING = word_set("inc ltd corp co jr sr st al dept misc govt")
_UNITS = word_set("in ft sq lb lbs oz hr hrs mins secs yr avg std qty pcs req opt temp config info doc")
_CONTINUING = word_set("and or but of is are was were has have than that which with per from to for at")
_INITIALS = re.compile(r"(?:[A-Za-z]\.)+[A-Za-z]|Ph\.D")
_OPENERS = word_set(
    "a an the this that these those it its you your we our they there if when while for in on to by with as at after"
    " before once then however also but so each every all some any use see do don't note make click select set run"
    " please otherwise because since although only most no here what how"
)
# A line that ends in one of these goes on in the next.
_UNFINISHED = word_set("a an the and or of to in for with by from at as is are be that which into than your its via")
_LETTERED = word_set(
    "appendix annex section part table figure step option drive port type class plan phase slot node host site"
    " version series mode group column row point pin channel side vitamin"
)
_ENUMERATOR = re.compile(
    r"(?:(?:Step|Figure|Table|Example|Chapter|Section|Appendix) )?(?:\d+(?:[.-]\d+)*|[A-Za-z]|[ivx]+)"
)
_DECORATION = re.compile(
    rf"(?:(?:\[image\]|{EMOJI}) ?){{1,9}}(?:(?=[A-Z])|(?<! )(?=[a-z]))"
)  # An icon before a sentence is no part of it.
_NAME_THEN_SENTENCE = re.compile(r"\0+ ([A-Z][a-z]*) [a-zA-Z\0]")  # An option, and what it does.
_BULLET = re.compile(r"(?:[-*•·▪◦‣–]|\d{1,2}(?:\.\d{1,2})*[.)]) (?=\S)")


def split_sentences(text: str, found: Found, passage: Passage) -> Iterator[tuple[Span, tuple[Span, ...], str]]:
    """Each sentence's place in `text`, its names, and its text without them."""
    names = found.names
    masked = mask(text, names)
    lines = {0, len(text), *found.stops}
    lines.update(index for index in passage.breaks if _ends_line(masked, index))
    lines.update(index for index in passage.wraps if _starts_own_line(masked, index))
    if (lead := _NAME_THEN_SENTENCE.match(masked)) and lead[1].lower() in _OPENERS:
        lines.add(lead.start(1))
    for line_start, line_end in pairwise(sorted(lines)):
        bullet = _BULLET.match(masked, line_start, line_end)
        for start, end in _sentences(masked, bullet.end() if bullet else line_start, line_end):
            end -= masked.endswith(" ", start, end)
            decoration = _DECORATION.match(text, start, end)
            if decoration and not (masked[start] == masked[decoration.end() - 1] == _NAME == masked[decoration.end()]):
                start = decoration.end()
            inside = names[bisect_left(names, (start,)) : bisect_left(names, (end,))]
            own = tuple(Span(name.start - start, name.end - start) for name in inside)
            yield Span(start, end), own, masked[start:end].replace(_NAME, "")


def _starts_own_line(text: str, index: int) -> bool:
    """After a soft wrap: a bullet that the markup does not know, or a sentence under a line that announces it."""
    if not 1 < index < len(text) or text[index - 1] != " ":
        return False
    return text[index] in "•▪◦‣" or (text[index - 2] == ":" and text[index].isupper())


def _sentences(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    for match in _END.finditer(text, start, end):
        if match.end() == end or _is_enclosed(text, start, match.end(), end):
            continue
        if not match["mark"] or _ends_sentence(text, start, match):
            yield start, match.end()
            start = match.end() + text.startswith(" ", match.end())
    if start < end:
        yield start, end


def _is_enclosed(text: str, start: int, index: int, end: int) -> bool:
    """Whether the index is in a short aside or quotation that opened in mid-sentence."""
    first, last = max(start + 1, index - _MAX_ENCLOSED), min(end, index + _MAX_ENCLOSED)
    if text.rfind("(", first, index) > text.rfind(")", first, index):
        closer = text.find(")", index, last)
        return closer >= 0 and "(" not in text[index:closer]
    quote = text.rfind('"', first, index)
    return quote > 0 and bool(_QUOTATION.match(text, quote - 1, last)) and text.find('"', index, last) >= 0


def _word_before(text: str, index: int) -> str:
    match = _WORD_BEFORE.search(text, max(0, index - _LOOK_BACK), index)
    return match[0] if match else ""


def _word_after(text: str, index: int) -> str:
    match = _WORD_AFTER.match(text, index)
    return match[1] if match else ""


def _ends_line(text: str, index: int) -> bool:
    if not 0 < index < len(text) or text[index - 1] != " ":
        return False
    if _BULLET.match(text, index):
        return True
    if text[index - 2] == "," or _word_before(text, index - 1) in _UNFINISHED:
        return False
    after = _word_after(text, index)
    return text[index - 2] in ".!?:" or not after[:1].islower() or any(map(str.isdigit, after))


def _ends_sentence(text: str, start: int, match: re.Match[str]) -> bool:
    mark, closers = match["mark"], match["closers"]
    before, after = _word_before(text, match.start()), _word_after(text, match.end())
    is_capital, is_name = after[:1].isupper(), after.startswith(_NAME)
    # A product may be spelled with a small first letter, as in "iSCSI".
    is_small = after[:1].islower() and after.islower()
    if not before and text[match.start() - 1 : match.start()] in (" ", "(", "[", '"', "'") and mark != ".":
        return after.lower() in _OPENERS and is_capital  # A mark that is mentioned, not used.
    if mark != ".":
        if mark[-1] in ".…" or closers:
            return is_capital
        return not is_small
    word = before.lower()
    if word in _LEADING and not (word == "ms" and before.islower()) and not closers:
        return False
    if _ENUMERATOR.fullmatch(text, start, match.start()):
        return False
    if closers:
        return not is_small and not (word == "etc" and not is_capital) and text[match.end()] not in "-–—"
    if word in _NUMBERED and (after[:1].isdigit() or (word in _LABELLED and (is_name or len(after) <= 2))):
        return False
    if word in _CODED | _DESCRIBING and _leads_to_label(text, start, match.start() - len(before), before, after):
        return False
    if word == "etc":
        return is_capital and text[match.end()] != "(" or after.lower() in _OPENERS and is_capital
    if word in _TRAILING or _INITIALS.fullmatch(before):
        return is_capital and after.lower() in _OPENERS
    if len(before) == 1 and before.isupper() and is_capital and after.lower() not in _OPENERS:
        return not _is_initial(text, match)
    if is_small:
        # After an ordinary word a full stop ends the sentence even if the next one starts with a command's name.
        is_word = len(before) > 1 or before == _NAME or (before.isdigit() and "1. " not in text[start : start + 300])
        return is_word and word not in _NUMBERED and word not in _UNITS and after not in _CONTINUING
    return True


def _leads_to_label(text: str, start: int, index: int, word: str, after: str) -> bool:
    """The abbreviated word stands at `index`."""
    previous = _word_before(text, index - 1).lower() if index > start else ""
    if word.lower() in _CODED and _CODE.fullmatch(after) and word.istitle() and previous not in _BEFORE_ANSWER:
        return word != "No" or bool(previous)
    if word == "No" and after.startswith(_NAME):
        return previous in ("part", "serial", "order", "item", "model")
    if word.lower() not in _DESCRIBING or after.lower() in _OPENERS:
        return False
    is_acronym = len(after) > 1 and after[:2].isupper() and not after.endswith("s")
    return index == start or (is_acronym and previous != "to" and not previous[-1:].isdigit() and previous != _NAME)


def _is_initial(text: str, match: re.Match[str]) -> bool:
    """As in "Michael R. Sweet" and "by J. Smith", but not "in Appendix A. Drives are"."""
    previous = _word_before(text, max(0, match.start() - 2))
    if previous.lower() in _LETTERED:
        return False
    return previous.istitle() or previous in ("by", "") or text[match.end() + 1 : match.end() + 2] == "."
