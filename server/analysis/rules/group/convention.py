"""inconsistent-unit, where either way is good English: "RFC 2119" and "RFC3339", "1 to 99" and "1-99".

A key is a kind and what is compared within it. A mention's form is its way of writing that.
"""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...english.messages import quoted, times
from ...english.numbers import NUMBER_WORDS, value_of
from ...english.units import UNITS
from ...english.words import word_set
from ...findings import Finding, Severity, Variant
from ...groups import Group, Key, Mention
from ...page import Occurrence
from ...text import TITLES, Edit, Kind, Span
from ...whole_manual import LazyParse, Placed, WholeManual
from .rivals import Camp, camps, departures, evidence, replacement, verdict, votes
from .scopes import is_history, is_legal
from .unit import RULE, quantities

_SERIES = word_set("RFC ISO IEC IEEE PEP")  # Any two of their numbers are written alike.
_DESIGNATION = re.compile(r"(?<![\w./-])([A-Z]{2,5})( ?)(\d+(?:\.\d+)*)(?![\w/%]|[.-]\w)")
_FACTOR = re.compile(r"(?<![\w./-])\d+(?:\.\d)?([xX×])(?= (?:faster|slower|[a-z]+er than|zoom|speed|magnif|enlarge))")
_RANGE = re.compile(
    r"(?<![\w.,:/+–-])(?<![-+*=] )(\d{1,9})( to | ?[-–] ?)([1-9]\d{1,8})(?![\w/]|[.,:]\d| ?[-–+*=] ?\d)"
)
_MONTH = (
    "(?:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|Sep(?:t|tember)?|Oct(?:ober)?"
    "|(?:Nov|Dec)(?:ember)?)"
)
_DAY = r"\d\d?(?:st|nd|rd|th)?"
_DATE = re.compile(rf"\b(?:({_DAY} {_MONTH})|{_MONTH} {_DAY}),? (?:19|20)\d\d\b(?! \d\d:)")
_DURATION = re.compile(
    rf"(?<![\w.,-])(?<!\d )(?<!\bto )(?<!\bor )([2-9]|1[0-2]|{'|'.join(NUMBER_WORDS[2:])})"
    r" ((?:second|minute|hour|day|week|month|year)s)\b"
)
_RATE = re.compile(r"(?<![\w/])([kKMG])(?:bps|bit/s)\b")
_HERTZ = {"Hz": 1, "kHz": 10**3, "MHz": 10**6, "GHz": 10**9}
_HABITS = {
    "designation": "spaces this name and its number in another way",
    "factor": "writes factors with another sign",
    "range": "writes this range in another way",
    "date": "writes dates in another order",
    "duration": "writes this number in another way",
    "rate": "writes this unit in another way",
    "frequency": "gives this frequency in another unit",
    "prefix": "gives sizes in another unit",
}


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    taken = [*occurrence.prose.names, *(link.span for link in occurrence.links)]
    for key, match, way in _ways(occurrence):
        span = Span(*match.span())
        if not (any(map(span.overlaps, taken)) or is_history(occurrence) or is_legal(occurrence)):
            yield Key(key, span, way)


def _ways(occurrence: Occurrence) -> Iterator[tuple[str, re.Match[str], str]]:
    text = occurrence.prose.text
    for match in _RATE.finditer(text):
        yield f"rate {match[1].upper()}", match, match[0][1:]
    is_sentence = occurrence.kind not in (*TITLES, Kind.TABLE_CELL)
    for match in _DURATION.finditer(text) if occurrence.kind not in TITLES else ():
        yield f"duration {value_of(match[1])} {match[2]}", match, match[1]
    if not re.search(r"\d", text):
        return
    for match in _DESIGNATION.finditer(text):
        if match[1] in _SERIES:
            yield f"designation {match[1]}", match, match[2]
        elif len(match[3]) > 1:  # "USB 2" may be a version, and "USB2" a port.
            yield f"designation {match[1]} {match[3]}", match, match[2]
    for match in _FACTOR.finditer(text):
        yield "factor", match, match[1]
    for match in _RANGE.finditer(text) if is_sentence else ():
        # After "from", only "to" will do.
        if int(match[1]) < int(match[3]) and not (match[2] == " to " and text.endswith("from ", 0, match.start())):
            yield f"range {match[1]} {match[3]}", match, match[2]
    for match in _DATE.finditer(text):
        yield "date", match, "day first" if match[1] else "month first"
    for match in quantities(occurrence):
        symbol = UNITS[match[3]].symbol
        if symbol in _HERTZ and re.fullmatch(r"\d+(?:,\d{3})*(?:\.\d+)?", match[1]):
            hertz = Decimal(match[1].replace(",", "")) * _HERTZ[symbol]
            yield f"frequency {hertz.normalize()}", match, symbol
        elif re.fullmatch("[kKMGT]i?B", symbol):
            yield f"prefix {symbol[0].upper()} {match[1]}", match, symbol


def _rewritten(kind: str, mention: Mention, model: Mention) -> str:
    if kind == "designation":
        return _DESIGNATION.sub(rf"\1{model.form}\3", mention.text)
    if kind == "date":
        first, second, year = mention.text.replace(",", "").split()
        return f"{second} {first}{',' * (model.form == 'month first')} {year}"
    return model.text if kind in ("frequency", "prefix") else mention.text.replace(mention.form, model.form, 1)


def _is_told_elsewhere(kind: str, ranked: list[Camp]) -> bool:
    """A rate that always follows a number is the business of the rule on quantities."""
    numbered = (
        any(re.search(r"\d ?$", each.occurrence.prose.text[: each.span.start]) for each in camp) for camp in ranked
    )
    return kind == "rate" and all(numbered)


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    kind = group.key.partition(" ")[0]
    ranked = camps(group.mentions, lambda mention: mention.form)
    is_converted = sum(map(votes, ranked)) > votes(group.mentions)  # "48 kHz (48,000 Hz)"
    if _is_told_elsewhere(kind, ranked) or (is_converted and kind in ("frequency", "prefix", "designation")):
        return
    models = [min(camp, key=lambda mention: mention.text) for camp in ranked]
    forms = tuple(model.text for model in models)
    for own, usual in departures(ranked):
        model, own_votes, count, examples = models[ranked.index(usual)], votes(own), votes(usual), evidence(usual)
        habit = f"The manual {_HABITS[kind]} ({times(count)}), as in {quoted(model.text)}."
        for mention in own:
            variant = Variant(mention.text, _rewritten(kind, mention, model))
            message = verdict(variant, own_votes, count, habit)
            fix = replacement(mention.occurrence.prose, Edit(mention.span, variant.preferred))
            fixes = () if kind == "prefix" else (fix,)  # 4 MB is less than 4 MiB.
            finding = Finding(
                RULE, Severity.HINT, message, mention.span, examples, fixes, (), variant, kind, forms=forms
            )
            yield mention.occurrence, finding
