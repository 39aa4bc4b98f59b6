"""inconsistent-unit: a number's unit is spaced or spelled otherwise than in the rest of the manual.

A group holds the quantities of one measure, such as all frequencies. Each place gets one finding, whose fix mends both
the spelling and the space.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...english.inflection import plural
from ...english.messages import quoted, times
from ...english.units import MEASURES, UNCOUNTED, UNITS, Unit
from ...findings import Finding, Severity, Variant
from ...groups import Group, Key, Mention
from ...page import Occurrence
from ...text import TITLES, Edit, Kind, Span
from ...whole_manual import LazyParse, Placed, WholeManual
from .rivals import Camp, camps, departures, evidence, replacement, verdict, votes

RULE = "inconsistent-unit"
FEW = 2  # So few quantities make no habit of their own, and follow that of the other measures.
LEAD = 2  # So does a measure in which neither spacing is this many times as common as the other.
HABIT = 3  # The other measures must agree so many times for each exception.

_PARTS = re.compile(r"(\d+(?:[.,]\d+)*)([ -]?)((?:[^\W\d_]|[%°℃℉])+(?:/[sh]\b)?|\")")
_QUANTITY = re.compile(rf"(?:(?<![\w.,#$:%])|(?<=\dx)){_PARTS.pattern}(?![\w=+]|[.'-]\d|\.[a-z]|'s)")
_NUMBERED = re.compile(  # "step 5 a", "Python 3 bytes": the number belongs to the word before it.
    r"(?i:\b(?:step|figure|table|section|chapter|version|port|pin|channel|slot|bit|byte|line|row|rev|revision|model)) $"
)
_AFTER_NAME = re.compile(r"[\w,] [A-Z][\w®™-]* $")
_AFTER_TITLE = re.compile(r"\w [A-Z][a-z]+ $")
_STORAGE = re.compile(r"(?i)\b(?:RAM|memory|disks?|storage|files?|sizes?|space|cards?|heap|cache)\b")
_BITS_OR_BYTES = ("kb", "Kb", "mb", "Mb", "gb", "Gb", "tb", "Tb")
_ELECTRIC = re.compile(r"(?i)current|amp|power|suppl|fuse|breaker|charg|draw|batter|\d ?V|^[\W\d]*A\W*$")
_COMPOUNDS = ("bit", "byte", "pin")  # "16-bit", "16 bit" and "16bit" are one adjective.
_READ_AS_WORDS = re.compile(
    r"m?secs?|mins?|hrs?|mils?|lbs?|deg|(?i:rpm|fps|dpi|ppi|psi|[kmg]bytes?)"
)  # "10s", but "10 min".
_UNSPACED = (
    "share",
    "temperature",
    "angle",
    "inches",
)  # Manuals that space every other unit still write "5%" and "5°C".


class _Quantity(NamedTuple):
    number: str
    joint: str
    spelling: str

    @property
    def unit(self) -> Unit:
        return UNITS[self.spelling]

    @property
    def is_compound(self) -> bool:
        return self.spelling.lower() in _COMPOUNDS and self.number != "1"


class _Departure(NamedTuple):
    own: Camp
    usual: Camp
    habit: str  # What the usual camp does, in a writer's words.
    severity: Severity = Severity.INFORMATION


def _read(mention: Mention) -> _Quantity:
    return _Quantity(*mention.form.split("\t"))


def quantities(occurrence: Occurrence) -> Iterator[re.Match[str]]:
    """Each with its number, the joint and the unit. Those in code and labels are the product's, and are left out."""
    text, names = occurrence.prose
    for match in _QUANTITY.finditer(text):
        if match[3] in UNITS and not any(name.overlaps(Span(*match.span())) for name in names) and _is_measure(match):
            yield match


def _is_measure(match: re.Match[str]) -> bool:
    text, (number, joint, spelling) = match.string, match.groups()
    before, after = text[max(match.start() - 30, 0) : match.start()], text[match.end() :]
    if _NUMBERED.search(before) or re.match(r"0\d", number) or re.search(r"[A-Za-z]-$", before):
        return False
    if spelling.lower().removesuffix("s") in _COMPOUNDS and joint == " " and _AFTER_NAME.search(before):
        return False
    if len(spelling) == 1 and spelling.isalpha() and not joint and len(number) > 2 and _AFTER_TITLE.search(before):
        return False  # A model: "Nexus 1000v".
    if spelling in _BITS_OR_BYTES:
        return bool(_STORAGE.search(text))
    if spelling == '"':  # It may close a quotation.
        return not joint and not re.search(r'(?<!\d)"', text)
    if spelling.lower().startswith("deg") and spelling[-1].islower():
        return not re.match(r" (?:[CF]\b|[Cc]elsius|[Ff]ahrenheit|[Kk]elvin|[Cc]entigrade|of freedom)", after)
    if spelling in ("A", "Ah"):  # "4Ah" may be a hexadecimal number.
        return bool(_ELECTRIC.search(text))
    if spelling == "s" and not joint:  # "the 1990s", "0s and 1s", "100s of files"
        return not re.fullmatch(r"(?:19|20)\d0", number) and not re.search(
            r"\b[01]s (?:and|or) [01]s|\b10+s of\b", text
        )
    if spelling in ("min", "us", "w", "v", "h", "second") and joint:  # "1 min, 5 max", "80 w/ case", "2 v 3"
        return not re.match(r"/| \d", after) and not (spelling == "min" and "max" in text)
    return True


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    for match in quantities(occurrence):
        yield Key(UNITS[match[3]].measure, Span(*match.span()), "\t".join(match.groups()))


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    spacings = [*_spacings(group, manual)]
    joint = next((_read(each.usual[0]).joint for each in spacings if _is_symbol(each.usual[0])), None)
    told: set[Mention] = set()  # "30s" that is to be "30 seconds" needs no second finding for its space.
    for found, pattern in ((_spellings(group.mentions), "spelling"), (spacings, "space")):
        for departure in found:
            if own := [mention for mention in departure.own if mention not in told]:
                told.update(own)
                yield from _findings(departure, own, pattern, joint)


def _is_symbol(mention: Mention) -> bool:
    quantity = _read(mention)
    return not quantity.unit.word and quantity.joint != "-" and not _READ_AS_WORDS.fullmatch(quantity.spelling)


def _is_running(mention: Mention) -> bool:
    """Tables, headings and brackets take symbols, whatever the sentences do. "a 5-second delay" takes the word."""
    before = mention.occurrence.prose.text[: mention.span.start]
    is_sentence = mention.occurrence.kind not in (*TITLES, Kind.TABLE_CELL) and before.count(" ") > 1
    quantity, after = _read(mention), mention.occurrence.prose.text[mention.span.end :]
    is_adjective = quantity.joint == "-" or (not quantity.unit.word and re.search(r"\b[Aa]n? $", before))
    is_in_size = re.search(r"\d ?[x×] ?$", before) or re.match(r" ?[x×] ?\d", after)
    return is_sentence and before.count("(") == before.count(")") and not (is_adjective or is_in_size)


def _spellings(mentions: Sequence[Mention]) -> Iterator[_Departure]:
    for same in camps(mentions, lambda mention: _read(mention).unit.symbol):
        symbol = _read(same[0]).unit.symbol
        short = camps((each for each in same if not _read(each).unit.word), lambda mention: _read(mention).spelling)
        # "Mhz" is wrong however common it is. "kB" and "KB" are both in good use.
        spellings = [_read(camp[0]).spelling for camp in short]
        if symbol in spellings and spellings[0].lower() == symbol.lower() and spellings[0] != "KB":
            short.insert(0, short.pop(spellings.index(symbol)))
        elif symbol in spellings[1:2] and votes(short[0]) == votes(short[1]):
            short[:2] = short[1], short[0]
        if not short:
            continue
        habit = f"writes this unit as {quoted(_read(short[0][0]).spelling)}"
        words = [each for each in same if _read(each).unit.word and _is_running(each)]
        symbols = [each for camp in short for each in camp if _is_running(each)]
        # A word and its symbol are both right, so only the strict level asks for one of them.
        if symbols and votes(words) > votes(symbols):
            yield _Departure(symbols, words, "spells this unit out in sentences", Severity.HINT)
        elif words and symbols:
            yield _Departure(words, short[0], habit, Severity.HINT)
        if others := [mention for camp in short[1:] for mention in camp]:
            yield _Departure(others, short[0], habit)


def _by_spacing(mentions: Iterable[Mention]) -> list[Camp]:
    return camps(mentions, lambda mention: _read(mention).joint)


def _spacings(group: Group, manual: WholeManual) -> Iterator[_Departure]:
    compounds = [mention for mention in group.mentions if _read(mention).is_compound]
    joined = [mention for mention in compounds if _read(mention).joint == "-"]
    apart = [mention for mention in compounds if _read(mention).joint != "-"]
    if apart and joined:  # The hyphen is never wrong, so it is never flagged.
        severity = Severity.INFORMATION if HABIT * votes(joined) >= votes(apart) else Severity.HINT
        yield _Departure(apart, joined, "joins this word to its number with a hyphen", severity)
    words = [each for each in group.mentions if not _is_symbol(each) and _read(each).joint != "-"]
    for same in camps(words, lambda mention: _read(mention).unit.symbol):
        yield from _by_space(_by_spacing(same), "this unit")
    symbols = [*filter(_is_symbol, group.mentions)]
    ranked, which = _by_spacing(symbols), "this unit"
    has_habit = votes(symbols) > FEW and votes(ranked[0]) >= LEAD * sum(map(votes, ranked[1:]))
    # One value, repeated, is no habit. A voltage may be the name of a pin or a rail, as "5V" is.
    has_habit = has_habit and (group.key == "voltage" or len({mention.form for mention in symbols}) > 1)
    if symbols and not has_habit and group.key not in _UNSPACED:
        others = (manual.group(measure).mentions for measure in MEASURES if measure not in (*_UNSPACED, group.key))
        wider = _by_spacing(mention for mentions in others for mention in mentions if _is_symbol(mention))
        if wider and votes(wider[0]) >= HABIT * max(sum(map(votes, wider[1:])), 1):
            spacing = _read(wider[0][0]).joint
            alike = [mention for mention in symbols if _read(mention).joint == spacing]
            unlike = [camp for camp in ranked if camp != alike]
            if all(votes(camp) < votes(alike + wider[0]) for camp in unlike):
                ranked, which = [alike + wider[0], *unlike], "a unit"
    yield from _by_space(ranked, which)


def _by_space(ranked: Sequence[Camp], which: str) -> Iterator[_Departure]:
    for own, usual in departures(ranked):
        model = _read(usual[0])
        if model.joint or not model.unit.word:
            yield _Departure(own, usual, f"puts {'a' if model.joint else 'no'} space before {which}")
        elif votes(usual) > votes(own):  # "5seconds" is no model, however common.
            yield _Departure(usual, own, f"puts a space before {which}", Severity.HINT)


def _respelled(own: _Quantity, model: Mention, usual_joint: str | None) -> _Quantity:
    wanted = _read(model)
    if word := wanted.unit.word:
        is_one = own.number == "1" or word.endswith(UNCOUNTED)
        return own._replace(joint=own.joint or " ", spelling=word if is_one else plural(word))
    joint = usual_joint if usual_joint is not None and _is_symbol(model) else wanted.joint
    return own._replace(joint=own.joint if "-" in (own.joint, joint) else joint, spelling=wanted.spelling)


def _example(camp: Camp, like: _Quantity, is_nearest: bool = True) -> Mention:
    """For "5GHz" the nearest is "5 GHz", or else another in GHz. Otherwise it is the commonest frequency."""
    counts = Counter(mention.form for mention in camp)

    def distance(mention: Mention) -> tuple[bool, tuple[bool, ...], int, str]:
        own = _read(mention)
        unlike = (own.spelling != like.spelling, own.number != like.number) if is_nearest else ()
        return own.unit.measure != like.unit.measure, unlike, -counts[mention.form], mention.form

    return min(camp, key=distance)


def _commonest(camp: Camp) -> Mention:
    return camps(camp, lambda mention: mention.form)[0][0]


def _findings(departure: _Departure, own: Camp, pattern: str, usual_joint: str | None) -> Iterator[Placed]:
    usual = departure.usual
    rivals = [_commonest(camp) for camp in camps(own, lambda mention: "".join(_read(mention)[1:]))]
    models = [_example(usual, _read(rival)) for rival in rivals]
    forms = tuple(
        dict.fromkeys(mention.text for mention in (*models, _example(usual, _read(rivals[0]), False), *rivals))
    )
    own_votes, usual_votes, examples = votes(departure.own), votes(usual), evidence(usual)
    if own_votes == usual_votes and pattern == "space":  # Both sides are asked about, and are one group.
        both = camps(
            [*departure.own, *usual], lambda mention: _read(mention).joint.ljust(1, "~") + _read(mention).spelling
        )
        forms = tuple(_commonest(camp).text for camp in both)
    habit = f"The manual {departure.habit} ({times(usual_votes)}), as in {quoted(models[0].text)}."
    for mention in own:
        used = _read(mention)
        wanted = (
            used._replace(joint=_read(models[0]).joint)
            if pattern == "space"
            else _respelled(used, models[0], usual_joint)
        )
        variant = Variant(mention.text, "".join(wanted))
        message = verdict(variant, own_votes, usual_votes, habit)
        fixes = (replacement(mention.occurrence.prose, Edit(mention.span, variant.preferred)),)
        finding = Finding(
            RULE, departure.severity, message, mention.span, examples, fixes, (), variant, pattern, forms=forms
        )
        yield mention.occurrence, finding
