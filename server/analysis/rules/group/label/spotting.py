"""Finds the labels of the interface in a sentence."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ....english.words import FUNCTION_WORDS, word_set
from ....layout import NameType, Setting
from ....page import Occurrence
from ....text import TITLES, Span

LONGEST = 8  # Words. More are a message.

# What a label is the name of. Words in one row may be said of one thing.
_CONTROLS = {
    word: row[0]
    for row in map(
        str.split,
        (
            "button pushbutton icon",
            "screen page tab dialog window pane panel section view wizard",
            "menu submenu",
            "option field setting checkbox check box dropdown drop-down toggle switch slider",
            "port connector socket jack terminal",
        ),
    )
    for word in row
}
_NOUN = re.compile(rf"""["'”’]? (?:USB(?:-C)? )?((?i:{"|".join(sorted(_CONTROLS, key=len, reverse=True))}))s?\b(?!-)""")
_OWN_NOUN = re.compile(r" (button|tab|dialog|window|menu|screen)$")
# These follow many names that are on no screen: "the Apache license page", "the Docker section".
_VAGUE = word_set("page section view option setting switch box check port connector socket jack terminal field")
_ACTION = re.compile(
    r"(?i)\b(?:click|select|choos|press|tap|hit|open|check|uncheck|tick|enabl|disabl|expand|under|go to|navigate to)"
    r"(?:e|es|s|ed|ing)?(?: on)? (?:the )?[\"'“‘]?$"
)
_CAPITALISED = re.compile(r"(?<![\w/.-])[A-Z][\w-]*(?: (?:(?:to|of|as|&) )?[A-Z\d][\w-]*)*")
ARROW = re.compile(r"""["']?( ?(?:-{0,2}>>?|=>|[→⇒➔➜▸▶►›»‣]|(?<= )\\(?= )) ?)["']?""")
_WORDS = re.compile(r"[^\W\d_](?:[\w&'’ :()/-]*[\w)])?")


class Label(NamedTuple):
    span: Span
    setting: Setting
    control: str  # The word after it, such as "button". Empty if there is none.
    is_certain: bool  # Its markup or its sentence says that it is on a screen.
    steps: tuple[Span, ...] = ()  # Of a menu path.


def kind_of(control: str) -> str:
    return _CONTROLS.get(control, "")


def labels(occurrence: Occurrence) -> Iterator[Label]:
    if occurrence.kind in TITLES:  # A title has the capitals of titles.
        return
    text = occurrence.prose.text
    taken = [name.span for name in occurrence.names]
    taken += [link.span for link in occurrence.links if not _names_control(text, link.span)]
    for span, type, setting in occurrence.names:
        control, is_used = _surroundings(text, span)
        if type is NameType.LABEL and (steps := _steps(text, span)):
            yield Label(span, setting, control, True, steps)
        elif (type is NameType.LABEL or _is_printed(text[span.start : span.end], control)) and (
            own := _words(text, span)
        ):
            if not control and (noun := _OWN_NOUN.search(text, *own)):  # "**Key list window**"
                own, control = Span(own.start, noun.start()), noun[1]
            is_certain = (type, setting) == (NameType.LABEL, Setting.ROLE) or bool(control) or is_used
            if is_certain or span.start:  # Bold words that open an item are its title.
                yield Label(own, setting, control, is_certain)
    for span in occurrence.emphasis:  # In italics, or in bold with a small first letter.
        if not any(map(span.overlaps, taken)) and (own := _words(text, span)):
            control, is_used = _surroundings(text, span)
            if control and (is_used or control not in _VAGUE):
                taken.append(span)
                yield Label(own, Setting.PLAIN, control, True)
    for match in _CAPITALISED.finditer(text):
        start, first = match.start(), match[0].partition(" ")[0]
        if first.lower() in FUNCTION_WORDS or _ACTION.fullmatch(first + " "):
            start += len(first) + 1
        elif not text[:start].strip("\"'(") or text.endswith(": ", 0, start):  # Any first word has a capital.
            continue
        span = Span(start, match.end())
        if start < span.end and text[start].isupper() and not any(map(span.overlaps, taken)):
            control, is_used = _surroundings(text, span)
            is_certain = bool(control) and (is_used or control not in _VAGUE)
            if (is_certain or " " in text[start : span.end]) and _words(text, span):
                yield Label(span, Setting.PLAIN, control, is_certain or is_used)


def _names_control(text: str, link: Span) -> bool:
    """Most links give a title, but "the [Key List] window" gives a label."""
    return bool(_OWN_NOUN.search(text, *link)) or _surroundings(text, link)[0] not in ("", *_VAGUE)


def _is_printed(code: str, control: str) -> bool:
    """Some writers set labels as code."""
    return code.strip("\"'")[:1].isupper() and (bool(control) or (" " in code and not any(map(str.islower, code))))


def _surroundings(text: str, span: Span) -> tuple[str, bool]:
    """The control's word, and whether the reader is told to click or choose it."""
    noun = _NOUN.match(text, span.end)
    return noun[1].lower() if noun else "", bool(_ACTION.search(text, max(span.start - 30, 0), span.start))


def _words(text: str, span: Span) -> Span | None:
    """Without quotes, a last colon or dots, which writers may leave out. None for what is not made of words."""
    own = text[span.start : span.end]
    start, words = span.end - len(own.lstrip("\"'")), own.strip("\"'").rstrip(".…: ")
    is_label = _WORDS.fullmatch(words) and "_" not in words and words.count(" ") < LONGEST
    return Span(start, start + len(words)) if is_label else None


def _steps(text: str, span: Span) -> tuple[Span, ...]:
    arrows = [*ARROW.finditer(text, span.start, span.end)]
    first = span.start + len("The ") * text.startswith("The ", span.start)
    starts, ends = [first, *(each.end() for each in arrows)], [*(each.start() for each in arrows), span.end]
    steps = [_words(text, Span(*each)) for each in zip(starts, ends, strict=True)]
    names = {text[slice(*step)] for step in steps if step}
    # States that come round again are no menus: "Idle -> Busy -> Idle".
    return tuple(filter(None, steps)) if arrows and len(names) == len(steps) else ()
