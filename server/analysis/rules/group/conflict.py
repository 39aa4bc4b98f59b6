"""conflicting-statement: two places say the same of the same thing, with another value.

A claim's key is what it is about: the sentence without its value, or the subject of a default or a limit.
"""

import re
from collections.abc import Iterator
from itertools import product

from ...english.inflection import base_form
from ...english.messages import quoted, times
from ...english.numbers import NUMBER_WORDS
from ...english.units import UNITS
from ...english.words import FUNCTION_WORDS, word_set
from ...findings import Finding, Severity
from ...groups import Group, Key, Mention
from ...page import Occurrence
from ...text import TITLES, Edit, Kind, Span
from ...whole_manual import LazyParse, Placed, WholeManual
from .rivals import camps, departures, evidence, replacement
from .scopes import are_parallel, is_history

RULE = "conflicting-statement"
FEWEST_WORDS = 2  # With fewer words that mean something, only its section says what a sentence is about.
MOST_PLACES = 12  # What is said more often is a formula, which each place fills in for itself.

_NUMBER = rf"(?<![\w.#/-])(?:v?\d+(?:[.,]\d+)*|(?i:{'|'.join(NUMBER_WORDS[2:])})\b)"
_VALUE = re.compile(
    rf"({_NUMBER})(?![\d/]|[.-]\d)|\b(enabled|disabled|on|off|true|false)(?= by default)"
    r"|(?<=\bis )(required|optional)(?=\.)"
    r"|\b(?:is|are|can|must|should|does|do)( not|not|n't)?(?= (?:be )?[a-z]+ed\b| supports?\b)"
)
_DEFAULT = [
    re.compile(pattern.replace("VALUE", r"""["']?(?P<value>[\w./:-]*\w(?: ?[A-Za-z%]+)?)["']?(?=[.,;)]?$|[,;)] )"""))
    for pattern in (
        r"^(?:The|Its) default (?P<subject>[\w -]+?) (?:is|is set to) VALUE",
        r"^The default (?:value )?(?:for|of) (?P<subject>[\w. -]+?) is VALUE",
        r"^(?P<subject>[\w. -]+?) defaults to VALUE",
        r"^By default,? (?P<subject>[\w. -]+?) is (?:set to )?VALUE",
        r"^(?P<subject>[\w. -]+?) is (?:set to )?(?P<value>[\w./:-]*\w(?: ?[A-Za-z%]+)?) by default\.",
        r"^(?P<subject>[\w. -]+?)(?:[:,]| [-–])? ?\(?[Dd]efault(?: value)?: VALUE",
        r"^(?P<subject>[\w.-]+)(?::| [-–]) [^:]*\b[Dd]efault(?::| is|s to) VALUE",
    )
]
# The setting is named by the item that the sentence stands in or under.
_BARE_DEFAULT = re.compile(
    r"""(?i)(?:the )?default(?: value)?(?: ?[:=]| is|s to) ["']?(?P<value>[\w./:-]*\w(?: ?[a-z%]+)?)["']?\.?$"""
)
_SETTING = re.compile(r"-*(?!(?i:options?|values?|parameters?|settings?|arguments?)\b)(\w[\w.-]*)(?:$|:| [-–—(])")
_COUNT = re.compile(rf"^There are (?:currently |only )?({_NUMBER}) ([a-z]+(?: [a-z]+){{0,3}}?)(?= in the |[,:.]|$)")
_LIMIT = re.compile(
    rf"\b(?:up to|at most|(?:a )?maximum of|no more than) ({_NUMBER}) ((?:[a-z-]+ ){{0,2}}?[a-z]+s)\b"
    r"(?! (?:of|per|for|in|on|with)\b)"
)
_STATES = re.compile(
    r"\b(?:is|are|has|have|can|must|supports?|requires?|needs?|uses?|takes?|holds?|accepts?|allows?|weighs?|lasts?"
    r"|runs?|listens?|up to|at (?:least|most)|maximum|minimum|default|limit\w*|every|within|after)\b"
)
_SUPPOSES = re.compile(
    r"(?i)\b(?:example|e\.g|for instance|if|suppose|assum\w+|this|these|that|it|they|here|now"
    r"|above|below|following|we|our"
    r"|then|also|otherwise|step|figure|table|will)\b"
)
_CAPACITY = re.compile(
    r"(?:support|connect|add|attach|hold|take|accept|allow|handle|use|create|pair)(?:s|ed)?|most|maximum|more"
)
_WORD = re.compile(r"[\w\0]+(?:[./-]\w+)*")
_IDLE = word_set("the a an currently only please note value")
_MEASURES = word_set(
    "character digit day week month year time line item entry value level"
)  # Many things have so many.


def _subject(text: str) -> list[str]:
    words = (word for word in _WORD.findall(text.lower()) if word not in _IDLE)
    return [base_form(word, "NOUN") or word for word in words]


def _content(words: list[str]) -> int:
    return sum(
        word not in FUNCTION_WORDS and word not in UNITS and word.strip("\0") not in ("", "default") for word in words
    )


def _value(text: str) -> str:
    text = text.lower().replace(" ", "").removeprefix("v")
    text = str(NUMBER_WORDS.index(text)) if text in NUMBER_WORDS else text
    return re.sub(r"(?<=\d),(?=\d{3})|\.0+$", "", text)


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    text = occurrence.prose.text
    if occurrence.kind in (*TITLES, Kind.CAPTION) or not (_STATES.search(text) or "efault" in text):
        return
    if not (claims := [*_claims(occurrence)]) or _SUPPOSES.search(text) or is_history(occurrence):
        return
    yield from claims


def _claims(occurrence: Occurrence) -> Iterator[Key]:
    text = occurrence.prose.text
    if (match := _BARE_DEFAULT.match(text)) and (setting := _SETTING.match(occurrence.lead)):
        if (subject := _subject(setting[1])) and _is_one_value(match["value"]):
            yield Key("default\t" + " ".join(subject), Span(*match.span("value")), _quantity(match["value"]))
        return
    if "efault" in text and (match := next(filter(None, (pattern.match(text) for pattern in _DEFAULT)), None)):
        subject = _subject(match["subject"])
        # "The port" in a table is that table's own.
        if len(subject) > (occurrence.kind is Kind.TABLE_CELL) and _is_one_value(match["value"]):
            yield Key("default\t" + " ".join(subject), Span(*match.span("value")), _quantity(match["value"]))
        return
    if re.match(r"The default (?:value )?is", text):  # Of what, only the text before it says.
        return
    if (match := _COUNT.match(text)) and _content(subject := _subject(match[2])) >= FEWEST_WORDS:
        yield Key("count\t" + " ".join(subject), Span(*match.span(1)), _value(match[1]))
        return
    limit = _LIMIT.search(text)
    if limit and (counted := _subject(limit[2]))[-1] not in _MEASURES and limit[2].split()[0] not in UNITS:
        yield Key("limit\t" + " ".join(counted), Span(*limit.span(1)), _value(limit[1]))
    else:
        limit = None
    for match in _VALUE.finditer(text) if occurrence.kind is not Kind.TABLE_CELL else ():
        start, end = match.span()
        if match[1] and (_is_in_name(text, start) or (limit and limit.start(1) == start)):
            continue
        words = _subject(f"{text[:start]} \0 {text[end:]}")
        if _content(words) >= FEWEST_WORDS:
            is_verb = not (match[1] or match[2] or match[3])
            yield Key(" ".join(words), Span(start, end), ("no" if match[4] else "yes") if is_verb else _value(match[0]))


def _is_one_value(text: str) -> bool:
    return " " not in text or text.split()[-1] in UNITS


def _quantity(text: str) -> str:
    """ "30 s" is "30 seconds"."""
    match = re.fullmatch(r"([\d.,]+) ?(\D+)", text)
    return _value(match[1]) + UNITS[match[2]].symbol if match and match[2] in UNITS else _value(text)


def _is_in_name(text: str, start: int) -> bool:
    """ "Port 2 is red" and "Port 3 is red" speak of two things. After the verb, the number is what is said."""
    return not _STATES.search(text, 0, start) or bool(re.search(r"[®™] $", text[:start]))


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    """Three values are a setting that differs from place to place."""
    ranked = camps(group.mentions, lambda mention: mention.form)
    if len(ranked) != 2 or len(group.mentions) > MOST_PLACES or _are_other_units(ranked[0][0].form, ranked[1][0].form):
        return
    if any(are_parallel(one.occurrence, other.occurrence) for one, other in product(*ranked)):
        return
    if group.key.startswith("limit") and not all(_has_one_owner(*pair) for pair in product(*ranked)):
        return
    if not all(_is_one_setting(one.occurrence, other.occurrence) for one, other in product(*ranked)):
        return
    forms = tuple(_claim(camp[0]) for camp in ranked)
    for own, other in departures(ranked):
        theirs = other[0]
        where = (
            f"Another place says {quoted(theirs.text)}"
            if len(other) == 1
            else f"The manual says {quoted(theirs.text)} {times(len(other))}"
        )
        for mention in own:
            message = (
                f"This says {quoted(mention.text)}. {where}: {quoted(theirs.occurrence.prose.text)} Which is right?"
            )
            fixes = (replacement(mention.occurrence.prose, Edit(mention.span, theirs.text)),)
            finding = Finding(
                RULE, Severity.HINT, message, mention.span, evidence(other), fixes, pattern="value", forms=forms
            )
            yield mention.occurrence, finding


def _is_one_setting(one: Occurrence, other: Occurrence) -> bool:
    """Two items with one name are two settings if they describe them in other words."""
    if not all(_BARE_DEFAULT.match(each.prose.text) for each in (one, other)):
        return True
    mine, theirs = ({*_subject(each.lead)[1:]} - FUNCTION_WORDS for each in (one, other))
    return 2 * len(mine & theirs) > min(len(mine), len(theirs)) or not (mine and theirs)


def _has_one_owner(one: Mention, other: Mention) -> bool:
    """ "The hub supports up to" and "You can connect up to" may be one limit. "The relay supports up to" is another."""
    mine, theirs = (
        {word for word in _subject(each.occurrence.prose.text[: each.span.start]) if not _CAPACITY.fullmatch(word)}
        - FUNCTION_WORDS
        for each in (one, other)
    )
    return mine <= theirs or theirs <= mine


def _are_other_units(one: str, other: str) -> bool:
    """ "60 s" may well be "1 min"."""
    return one[:1].isdigit() and other[:1].isdigit() and one.lstrip("0123456789.") != other.lstrip("0123456789.")


def _claim(mention: Mention) -> str:
    """The value with a few words on either side."""
    text, (start, end) = mention.occurrence.prose.text, mention.span
    before, after = re.findall(r"\S*\s*", text[:start])[-4:], re.findall(r"\s*\S*", text[end:])[:3]
    return "".join([*before, mention.text, *after]).rstrip(".,:; ")
