"""unexplained-abbreviation: the manual never says what an abbreviation stands for, or says it in two ways.

A group holds an abbreviation's uses, its expansions, and the phrases in capitals that happen to have its initials.
"""

import re
from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from ...english.abbreviations import SPARE_WORDS, expansion_key, initials, is_familiar, is_uncommon_word, spells
from ...english.messages import quoted, times
from ...english.units import UNITS
from ...english.words import FUNCTION_WORDS
from ...findings import Finding, Fix, Severity, Variant
from ...groups import Group, Key, Mention
from ...page import Occurrence
from ...text import TITLES, Edit, Kind, Span, edited
from ...whole_manual import LazyParse, Placed, WholeManual
from .rivals import Camp, camps, evidence, replacement, votes
from .scopes import is_history, is_legal

RULE = "unexplained-abbreviation"
SHORTEST = 3  # Two letters are as often a pin, a state or a language.
HABIT = 3  # Two letters, or a word in capitals, count once so many sentences have them.
SENTENCE = 2  # With fewer words in small letters, the text is a part or a value.
STRING = 3  # With more abbreviations together, the text lists formats or values, which are known by those names.
TOGETHER = 40  # Characters on either side.
SLIPS = 2  # A slip is made no more often.
LEAD = 4  # What it is a slip for, or another spelling of, is so many times as common.
IN_NAMES = 4  # So many times more often in a longer name than alone, it is a maker or a product.

_SHORT = re.compile(
    r"(?<![\w.$%#@-])([A-Z]{2,5}|[A-Z]2[A-Z]{1,2}|[A-Z]{2,3}[a-z][A-Z])s?(?![\w+]|\.\w|-[A-Z\d](?![a-z]))"
)
_DOTTED = re.compile(r"(?<![^ (])((?:[a-z]\.){2,3})(?![^ ,)])")
_CLASS = re.compile(r" (?:algorithm|protocol|format|standard|codec|technique)\b")
_CAPITALS = re.compile(r"[A-Z][a-z]+(?:[ -](?:(?:of|to|and|for|over|on|in)[ -])?[A-Z][a-z]+){2,}")
_INTRODUCED = re.compile(
    r"[\"']?(?:(?: [a-z]+)? ?\((?:i\.e\.,? |or |short for )?|:? [-–—=] |: "
    r"|,? (?:which )?(?:stands? for|is short for|means|is an? (?:abbreviation|acronym) (?:for|of)) "
    r"|, (?:or )?| is )(?:an? |the )?[\"']?"
)
_FOLLOWS = re.compile(
    r"[\"']?(?: ?\((?:or |aka |an? |the )?| [-–—] "
    r"|,? (?:or|also known as|known as|called|abbreviated(?: as| to)?) (?:an? |the )?)[\"']?$"
)
_COLUMN = re.compile(r"(?i)\b(?:term|abbrev|acronym)")
_GLOSSED = re.compile(
    r" (?:is|are) (?:an?|the) | (?:stands? for|means|refers to) "
    r"| \((?!(?:not|see|if|when|and|but|only) )(?:[\w-]+ )+[a-z][\w-]+[ ,)]"
)
_PHRASE = re.compile(r"[\w'’/& -]*")
_WORD = re.compile(r"[^\W_]+")
_NAME_BEFORE = re.compile(r"[\w,] [A-Z]\w*[®™]? $|\d ?$|(?i:press|pressing|hit) (?:the )?$")
_NAME_AFTER = re.compile(r" \d| [A-Z](?!/)|-[A-Z][a-z]")
_MAKER_BEFORE = re.compile(r"(?:(?:made|manufactured|sold) by|(?:manufacturer|vendor|company),?) $")
_MAKER_AFTER = re.compile(r"[®™]|,? (?:web ?site|brand|Inc|Ltd|GmbH|Corp|Corporation)\b")


class Use(StrEnum):
    RUNNING = "running"
    APART = "apart"  # In a heading, a table's cell, or a string of abbreviations.
    IN_NAME = "in a name"  # "HTC Vive"
    MAKER = "maker"  # "the ACME website"
    NAMED = "named"  # As code or a label.
    GLOSSED = "glossed"  # Explained, though not letter by letter.
    EXPANDED = "expanded"  # The mention is the expansion.
    PHRASE = "phrase"  # The mention has the initials, and may be the expansion.


class Entry(NamedTuple):
    """A row of the list of abbreviations."""

    short: str
    uses: int
    expansions: tuple[str, ...]  # The commonest first.
    is_explained: bool
    first: Mention


def keys(occurrence: Occurrence, parse: LazyParse) -> Iterator[Key]:
    text = occurrence.prose.text
    for match in _SHORT.finditer(text):
        short, span = match[1], Span(*match.span())
        if short in UNITS:
            continue
        yield Key(short, span, _use(occurrence, match))
        if expansion := _expansion(match):
            yield Key(short, expansion, Use.EXPANDED)
    for match in _DOTTED.finditer(text):
        yield Key(match[0], Span(*match.span()), _use(occurrence, match))
    for match in _CAPITALS.finditer(text):
        opener, _, rest = match[0].partition(" ")
        phrase = rest if opener.lower() in FUNCTION_WORDS else match[0]
        for short in sorted(initials(phrase)):
            if len(short) >= SHORTEST:
                yield Key(short, Span(match.end() - len(phrase), match.end()), Use.PHRASE)


def _use(occurrence: Occurrence, match: re.Match[str]) -> Use:
    (text, names), span = occurrence.prose, Span(*match.span())
    before, after = text[max(span.start - 40, 0) : span.start], text[span.end :]
    is_subject = before.lower() in ("", "a ", "an ", "the ")
    is_entry = (occurrence.kind is Kind.TERM or _COLUMN.search(occurrence.column_title)) and text.rstrip(":") == match[
        0
    ]
    is_bracketed = before.endswith("(") and after.startswith(")") and _has_words_for(match[1], before)
    is_linked = any(link.span == span and (link.role == "term" or "gloss" in link.target) for link in occurrence.links)
    gloss = _GLOSSED.match(after)
    if (
        is_entry
        or is_bracketed
        or is_linked
        or (gloss and (is_subject or "(" in gloss[0] and _has_words_for(match[1], after[:60])))
    ):
        return Use.GLOSSED
    if any(name.overlaps(span) for name in names):
        return Use.NAMED
    if _MAKER_BEFORE.search(before) or _MAKER_AFTER.match(after):
        return Use.MAKER
    around = _SHORT.findall(text, max(span.start - TOGETHER, 0), span.end + TOGETHER)
    if occurrence.kind in TITLES or len(around) > STRING:
        return Use.APART
    if _NAME_BEFORE.search(before) or _NAME_AFTER.match(after):
        return Use.IN_NAME
    is_running = sum(word.islower() for word in text.split()) >= SENTENCE or re.match(r" [a-z]{4}", after)
    return Use.RUNNING if is_running else Use.APART


def _has_words_for(short: str, text: str) -> bool:
    """Loosely, for "Coordinated Universal Time (UTC)"."""
    starts = {word[0] for word in _WORD.findall(text.upper()) if word != short}
    return 2 * len(starts & {*short}) > len({*short})


def _expansion(match: re.Match[str]) -> Span | None:
    """The words right before "(PCB)", or right after "PCB (" or "PCB stands for", that spell it out."""
    text, short = match.string, match[1]
    most, reach = len(short) + SPARE_WORDS, max(match.start() - 120, 0)
    spans = []
    if joint := _FOLLOWS.search(text, reach, match.start()):
        starts = [word.start() for word in _WORD.finditer(text, reach, joint.start())][-most:]
        if "(" not in joint[0] or text.startswith((")", ",", ";", '"', " for short"), match.end()):
            spans += [(Span(start, joint.start()), "(" in joint[0]) for start in reversed(starts)]
    if joint := _INTRODUCED.match(text, match.end()):
        ends = [word.end() for word in _WORD.finditer(text, joint.end(), joint.end() + 120)][:most]
        is_stated = "(" in joint[0] or "for" in joint[0]
        whole = [end for end in ends if is_stated or not re.match(r"[ -]\w", text[end:]) or text[joint.end()].isupper()]
        spans += [(Span(joint.end(), end), is_stated) for end in reversed(whole)]
    fitting = [span for span, _ in spans if _PHRASE.fullmatch(words := text[slice(*span)]) and spells(short, words)]
    exact = [span for span in fitting if short in initials(text[slice(*span)])]
    stated = [span for span, is_stated in spans if is_stated and span in fitting and _is_whole(text, span)]
    return next(iter(exact + stated), None)


def _is_whole(text: str, span: Span) -> bool:
    return not text.endswith("-", 0, span.start) and not re.match(r"-| [A-Z]", text[span.end :])


def _of(mentions: Sequence[Mention], *uses: Use) -> list[Mention]:
    return [mention for mention in mentions if mention.form in uses]


def _written(group: Group) -> list[Mention]:
    return [mention for mention in group.mentions if mention.form not in (Use.EXPANDED, Use.PHRASE)]


def _expansions(group: Group) -> list[Camp]:
    """A phrase that is all but a stated expansion is one too: "Real-Time Kinetic" beside "Real-Time Kinematic"."""
    stated = _of(group.mentions, Use.EXPANDED)
    outlines = {_outline(mention.text) for mention in stated}
    near = [each for each in _of(group.mentions, Use.PHRASE) if _outline(each.text) in outlines]
    places = {(each.occurrence, each.span): each for each in (*near, *stated)}
    return camps(
        (each for each in group.mentions if places.get(each[:2]) is each), lambda mention: expansion_key(mention.text)
    )


def _outline(phrase: str) -> tuple[str, ...]:
    return tuple(word[:2] for word in _WORD.findall(phrase.lower()))


def _commonest(mentions: Camp) -> str:
    return camps(mentions, lambda mention: mention.text)[0][0].text


def entry(group: Group, manual: WholeManual) -> Entry | None:
    """None if the letters need no explanation, or seem to be no abbreviation."""
    uses = _written(group)
    running = [
        each for each in _of(uses, Use.RUNNING) if not (is_history(each.occurrence) or is_legal(each.occurrence))
    ]
    if expansions := _expansions(group):
        return Entry(group.key, len(uses), tuple(map(_commonest, expansions)), True, (running or uses)[0])
    if not running or not _is_abbreviation(group.key, running, manual) or _is_other_word(group.key, uses, manual):
        return None
    sections = {(mention.occurrence.page, mention.occurrence.headings) for mention in uses}
    phrases = _of(group.mentions, Use.PHRASE)
    beside = [each for each in phrases if any(_leads_to(each.occurrence, *section) for section in sections)]
    is_listed = any(group.key in (term.preferred, *term.synonyms) for term in manual.glossary)
    is_explained = bool(beside or _of(uses, Use.GLOSSED)) or is_listed
    first = min(running[0], *_plain_before(uses, running[0]), key=uses.index)
    return Entry(group.key, len(uses), (_commonest(beside),) if beside else (), is_explained, first)


def _leads_to(phrase: Occurrence, page: str, headings: tuple[str, ...]) -> bool:
    """Whether it stands in that section, or in one that holds it."""
    return phrase.page == page and headings[: len(phrase.headings)] == phrase.headings


def _is_abbreviation(short: str, running: Sequence[Mention], manual: WholeManual) -> bool:
    """One that readers may not know. A word is one if the manual keeps to capitals for it."""
    if not is_familiar(short):
        return len(short) >= SHORTEST or votes(running) >= HABIT
    is_classed = any(_CLASS.match(each.occurrence.prose.text, each.span.end) for each in running)
    if not (is_classed or votes(running) >= HABIT) or not is_uncommon_word(short):
        return False
    as_word = manual.store.form(short.lower()).where(lambda use, _: short not in use.prose.text)
    return LEAD * as_word.roughly() <= votes(running)


def _is_other_word(short: str, uses: Sequence[Mention], manual: WholeManual) -> bool:
    """A label without its markup, a product, a plural in capitals, or "RVIZ" in a manual that writes "Rviz"."""
    running = votes(_of(uses, Use.RUNNING))
    if votes(_of(uses, Use.NAMED)) > running or votes(_of(uses, Use.IN_NAME)) > IN_NAMES * running:
        return True
    hyphenated = (f"{short[:at]}-{short[at:]}".lower() for at in range(1, len(short)))  # "OAKD" for "OAK-D"
    if _of(uses, Use.MAKER) or any(manual.store.form(each).roughly() > votes(uses) for each in hyphenated):
        return True
    if short.endswith("S") and votes(_of(manual.group(short[:-1]).mentions, Use.RUNNING)) > running:
        return True
    return manual.store.form(short.lower()).roughly() > LEAD * votes(uses)


def _plain_before(uses: Sequence[Mention], running: Mention) -> list[Mention]:
    """A short sentence is a first use too. A heading or a cell is no place for an explanation."""
    plain = (each for each in _of(uses, Use.APART) if each.occurrence.kind is Kind.PARAGRAPH)
    return [running, *(each for each in plain if each.occurrence.page == running.occurrence.page)]


def check(group: Group, manual: WholeManual) -> Iterator[Placed]:
    # One that holds another abbreviation, such as "Inbound NAT", is the full one half spelled out.
    expansions = [camp for camp in _expansions(group) if not _SHORT.search(camp[0].text)]
    if len(expansions) > 1:
        yield from _two_expansions(group.key, expansions)
    elif meant := _meant(group, manual):
        yield from _swapped(group, meant)
    elif (found := entry(group, manual)) and not found.is_explained:
        yield found.first.occurrence, _unexplained(found, _of(group.mentions, Use.PHRASE))


def _meant(group: Group, manual: WholeManual) -> Camp:
    """The uses of a much commoner abbreviation, of which this one has two letters swapped."""
    short, uses = group.key, _written(group)
    if any(short in initials(mention.text) for mention in _of(group.mentions, Use.EXPANDED, Use.PHRASE)):
        return []
    if len(short) < SHORTEST or not 0 < votes(uses) <= SLIPS or _of(uses, Use.NAMED) or is_familiar(short):
        return []
    swaps = sorted({short[:at] + short[at + 1] + short[at] + short[at + 2 :] for at in range(len(short) - 1)} - {short})
    common = max((_written(manual.group(swap)) for swap in swaps), key=votes, default=[])
    pages = {mention.occurrence.page for mention in common}
    is_beside = all(mention.occurrence.page in pages for mention in uses)
    is_contrasted = any(mention.occurrence == other.occurrence for mention in uses for other in common)
    return common if is_beside and not is_contrasted and votes(common) > LEAD * votes(uses) else []


def _swapped(group: Group, meant: Camp) -> Iterator[Placed]:
    short, usual = group.key, meant[0].text.removesuffix("s")
    message = f"Is {quoted(short)} a slip for {quoted(usual)}, which the manual uses {times(votes(meant))}?"
    for occurrence, span, _ in _written(group):
        fixes = (replacement(occurrence.prose, Edit(Span(span.start, span.start + len(short)), usual)),)
        variant = Variant(short, usual)
        finding = Finding(
            RULE, Severity.HINT, message, span, evidence(meant), fixes, (), variant, "slip", forms=(usual, short)
        )
        yield occurrence, finding


def _unexplained(found: Entry, phrases: Camp) -> Finding:
    short, (occurrence, span, _) = found.short, found.first
    message = f"{quoted(short)} is never explained. The manual uses it {times(found.uses)}."
    fixes: tuple[Fix, ...] = ()
    if phrases:
        phrase = _commonest(phrases)
        message += f" Does it stand for {quoted(phrase)}?"
        before = occurrence.prose.text[: span.start].lower()
        if found.first.text == short and not re.search(r"(?:\(|\ban? )$", before):
            edit = Edit(span, f"{phrase} ({short})")
            fixes = (Fix(f"Spell it out as {quoted(phrase)}", (edit,), edited(occurrence.prose, (edit,)).text),)
    return Finding(RULE, Severity.HINT, message, span, evidence(phrases), fixes, pattern="unexplained", forms=(short,))


def _two_expansions(short: str, ranked: Sequence[Camp]) -> Iterator[Placed]:
    """Each of the rarer ones is told once."""
    usual, *others = texts = [*map(_commonest, ranked)]
    for camp, other in zip(ranked[1:], others, strict=True):
        occurrence, span, _ = camp[0]
        message = (
            f"{quoted(short)} stands for {quoted(other)} here, and for {quoted(usual)} elsewhere "
            f"({times(votes(ranked[0]))}).{' Which is right?' if votes(camp) == votes(ranked[0]) else ''}"
        )
        fixes = (replacement(occurrence.prose, Edit(span, usual)),)
        variant = Variant(camp[0].text, usual)
        finding = Finding(
            RULE, Severity.HINT, message, span, evidence(ranked[0]), fixes, (), variant, "two", forms=tuple(texts)
        )
        yield occurrence, finding
