"""The opaque names of a passage: what its markup says, labels in bold or quotes, and technical tokens in plain text."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...analysis.text import Kind, Span
from ..language import foreign_labels
from .passage import Passage
from .tokens import technical_tokens

_MAX_LABEL_WORDS = 8  # Check boxes have long labels; a longer phrase is a statement.
_MAX_LABEL_CHARS = 100
# Capitalised because they start the sentence or are stressed, not because a button says so.
_STRESSED = re.compile(
    r"(?:do not|don't|do|does not|never|always|not|only|all|any|must|must not|cannot|before|after|if|both|either|each"
    r"|every|and|or|you|this|these|will|will not|should|should not|is|is not|are|may|can|please|make sure|be sure)",
    re.IGNORECASE,
)
_CLAUSE_START = re.compile(
    r"(?:do not|don't|never|always|if|you|this|these|it|we|please|make sure|be sure|the|a|an) ", re.I
)
_QUOTED = re.compile(
    rf"""(?<![\w"'])(?:"([^\s"][^"]{{0,{_MAX_LABEL_CHARS}}})"|'(\w[^']{{0,{_MAX_LABEL_CHARS}}})')(?!\w)"""
)
_MENTION = re.compile(r'[Tt]he "\w[\w-]{0,60}" [a-z]')  # A word that is mentioned, not used: the "delete" option.
_ARROW = re.compile(r" ?(?:-{0,2}>>?|=>|[→⇒➔➜▸▶►›»]|(?<= )\\(?= )) ?")
_MENU_ITEM = r"[A-Z][\w&/-]{0,30}(?: (?:[A-Z][\w&/-]{0,30}|& [A-Z]\w{0,30})){0,3}(?:\.\.\.|…)?"
_ITEM_BEFORE = re.compile(rf"(?<![\w-]){_MENU_ITEM}$")
_ITEM_AFTER = re.compile(_MENU_ITEM)
_INSTRUCTION = re.compile(
    r"(?:Click|Select|Choose|Open|Use|See|Press|Tap|Under|In|From|Visit|Run|Check|Then|Go [Tt]o) "
)


@dataclass(slots=True)
class Found:
    names: list[Span] = field(default_factory=list)  # In order, and apart.
    stops: list[int] = field(default_factory=list)  # Where a sentence starts for certain.
    starts: dict[int, int] = field(default_factory=dict)  # Where a label's delimiters start and end in the source.
    ends: dict[int, int] = field(default_factory=dict)
    lead_end: int = 0  # The text up to here is a title in bold, of this kind.
    lead_kind: Kind = Kind.TERM


def find_names(text: str, passage: Passage) -> Found:
    found = Found()
    names = _merged([*passage.names, *_marked_labels(text, passage, found)])
    masked = mask(text, names)
    more = [*technical_tokens(masked), *_quoted_labels(text, masked), *foreign_labels(masked)]
    if more:
        names = _merged(names + more)
    found.names = _whole_words(text, _merged(names + list(_menu_paths(text, names))))
    return found


def mask(text: str, names: list[Span], filler: str = "\0") -> str:
    """The text with each name's characters replaced."""
    pieces, done = [], 0
    for start, end in names:
        pieces += [text[done:start], filler * (end - start)]
        done = end
    return "".join(pieces) + text[done:]


def _trimmed(text: str, span: Span) -> Span:
    start, end = span.start, min(span.end, len(text))
    start += text.startswith(" ", start)
    return Span(start, max(start, end - text.endswith(" ", start, end)))


def _marked_labels(text: str, passage: Passage, found: Found) -> Iterator[Span]:
    for marked in passage.marked:
        start, end = span = _trimmed(text, marked.text)
        if start == end:
            continue
        label = span if marked.is_label else _bold_label(text, span, passage, found)
        if label:
            found.starts[start] = marked.source.start
            if label.end == end:
                found.ends[end] = marked.source.end
            yield label


def _bold_label(text: str, span: Span, passage: Passage, found: Found) -> Span | None:
    start, end = span
    if end - start > _MAX_LABEL_CHARS:
        return None
    words = text[start:end]
    if start == 0 and end == len(text) and passage.kind is Kind.PARAGRAPH and words[-1] not in ".!?":
        found.lead_end, found.lead_kind = end, Kind.HEADING
        return None
    if start == 0 and end == len(text) and passage.kind is Kind.HEADING:
        return None
    colon = end if words[-1] == ":" else end + 1 if text.startswith(":", end) else 0
    starts_line = start == 0 or _is_wrap(passage, start)
    is_title = _is_wrap(passage, end + 1) and text[end + 1 : end + 2].isupper()
    if start and starts_line and colon and (passage.marked[0].text.start == 0 or text[start - 2] in ".:"):
        found.stops.append(start)  # One of several lines that each start with a name and a colon.
    if start == 0 and (is_title or (colon and text.startswith(" ", colon) and not text[colon + 1].islower())):
        found.lead_end = colon or end
        found.stops.append(found.lead_end + 1)
    opens_sentence = start == 0 or text.endswith((". ", "! ", "? "), 0, start)
    if not opens_sentence and text[end + 1 : end + 2].islower() and words[-1] in ".!?" and _is_label(words):
        return span  # The mark is part of the name, for the sentence goes on.
    if opens_sentence and words[-1] in ".!?" and not words.endswith("..."):
        return None
    if opens_sentence and _CLAUSE_START.match(words):
        return None
    label = _without_punctuation(text, span)
    words = text[label.start : label.end]
    if (
        _STRESSED.fullmatch(words)
        and (opens_sentence or words.isupper())
        or (words.isupper() and _CLAUSE_START.match(words))
    ):
        return None
    return label if _is_label(words) else None


def _is_wrap(passage: Passage, index: int) -> bool:
    return bisect_left(passage.wraps, index) < bisect_right(passage.wraps, index)


def _without_punctuation(text: str, span: Span) -> Span:
    words = text[span.start : span.end]
    return span if words.endswith("...") else Span(span.start, span.start + len(words.rstrip(".,:;!? ")))


def _is_label(words: str) -> bool:
    first = next(filter(str.isalpha, words), "")
    return first.isupper() and words.count(" ") < _MAX_LABEL_WORDS and ". " not in words


def _quoted_labels(text: str, masked: str) -> Iterator[Span]:
    """The quotes stay outside the name."""
    if '"' not in masked and "'" not in masked:
        return
    for match in _QUOTED.finditer(masked):
        span = _without_punctuation(masked, Span(*match.span(1 if match[1] else 2)))
        words = text[span.start : span.end]
        if _is_label(words) or _MENTION.match(text, max(match.start() - len("the "), 0)):
            yield span


def _menu_paths(text: str, names: list[Span]) -> Iterator[Span]:
    """Names or capitalised words with arrows between them, and keys with a plus between them."""
    starts = {name.start: name.end for name in names}
    ends = {name.end: name.start for name in names}
    for end, start in ends.items():
        for joint in ("+", " + "):
            if text.startswith(joint, end) and end + len(joint) in starts:
                yield Span(start, starts[end + len(joint)])
    for arrow in _ARROW.finditer(text):
        inside = bisect_right(names, (arrow.start(), len(text))) - 1
        if inside >= 0 and names[inside].end > arrow.start():
            continue
        left, right = arrow.span()
        quoted = text.startswith('"', right) and text.endswith('"', 0, left)
        first, last = ends.get(left - quoted), starts.get(right + quoted)
        if first is None and (item := _ITEM_BEFORE.search(text, max(0, left - _MAX_LABEL_CHARS), left)):
            verb = _INSTRUCTION.match(item[0])
            first = item.start() + (verb.end() if verb else 0)
        if last is None and (item := _ITEM_AFTER.match(text, right)):
            last = item.end()
        if first is not None and last is not None:
            yield Span(first, last)


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for span in sorted(spans):
        if merged and span.start <= merged[-1].end:
            merged[-1] = Span(merged[-1].start, max(merged[-1].end, span.end))
        elif span.start < span.end:
            merged.append(span)
    return merged


def _whole_words(text: str, names: list[Span]) -> list[Span]:
    """A name takes in the letters that touch it, as in "`Pod`s", which would otherwise be stray words."""
    grown, done = [], 0
    for start, end in names:
        if end <= done:
            continue
        if text[start] != "[":  # A placeholder, such as an icon, may touch a word that is not part of it.
            while start > done and text[start - 1].isalnum() and text[start - 1].isascii():
                start -= 1
        if text[end - 1] != "]":
            while end < len(text) and text[end].isalnum() and text[end].isascii():
                end += 1
        grown.append(Span(start, end))
        done = end
    return _merged(grown + names)
