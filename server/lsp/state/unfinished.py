"""The sentence being typed is unfinished, not ill-formed."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...manual.files import File
from ...manual.results import LocatedFinding
from ...readers import Sentence
from ...readers.lines import LINE_END

BROKEN_PARSE_RULES = frozenset({"completed-parse", "incomplete-parse", "wrong-word", "punctuation"})

_ENDED = re.compile(r"""[.!?:…]["')\]]*$""")
_WORD = re.compile(r"\w")


@dataclass(frozen=True, slots=True)
class Cursor:
    offset: int  # The end of the latest change.
    follower: str = ""  # The older sentence that the new words run into, until they get a full stop of their own.
    shown: frozenset[tuple[str, str]] = frozenset()  # Rules and messages. Typing never takes an underline away.


def after_change(
    cursor: Cursor | None, start: int, old: str, new: str, shown: Iterable[LocatedFinding]
) -> Cursor | None:
    """Where the writer is typing, once `new` has replaced `old`. None after a fix, an undo or any other replacement."""
    tail = _common_ending(old, new)
    removed, added = old[: len(old) - tail], new[: len(new) - tail]
    is_backspace = cursor is not None and cursor.offset == start + len(removed) and removed.startswith(added)
    if not added.startswith(removed) and not is_backspace:
        return None
    said = frozenset((finding.rule, finding.message) for finding in shown)
    return Cursor(start + len(added), cursor.follower if cursor else "", said)


def _common_ending(old: str, new: str) -> int:
    """For clients that send whole lines or whole texts."""
    low, high = 0, min(len(old), len(new))
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if old.endswith(new[len(new) - middle :]) else (low, middle - 1)
    return low


def follow(cursor: Cursor, before: File | None, after: File) -> Cursor:
    """Notices new words in front of an existing sentence. Together they look like one that is ended."""
    sentence = _typed(cursor, after)
    if sentence is None or before is None or sentence.span.end <= cursor.offset:
        return replace(cursor, follower="")
    rest = after.text[cursor.offset : sentence.span.end].strip()
    known = rest == cursor.follower or any(before.text[slice(*old.span)] == rest for old in before.sentences)
    return replace(cursor, follower=rest if known and sentence.span.start < cursor.offset else "")


def unfinished(file: File, cursor: Cursor | None) -> Sentence | None:
    """A caption or a list item has no full stop, so only typing at its end makes it unfinished."""
    if cursor is None or (sentence := _typed(cursor, file)) is None:
        return None
    is_at_end = not _WORD.search(file.text, cursor.offset, sentence.span.end)
    return sentence if cursor.follower or (is_at_end and not _ENDED.search(sentence.prose.text)) else None


def finished(findings: Iterable[LocatedFinding], file: File, cursor: Cursor | None) -> list[LocatedFinding]:
    """The findings, without the new faults of grammar in an unfinished sentence."""
    if cursor is None or (sentence := unfinished(file, cursor)) is None:
        return [*findings]
    return [
        finding
        for finding in findings
        if finding.rule not in BROKEN_PARSE_RULES
        or not finding.span.overlaps(sentence.span)
        or (finding.rule, finding.message) in cursor.shown
    ]


def _typed(cursor: Cursor, file: File) -> Sentence | None:
    """The sentence that the cursor is in, or that it has left by no more than spaces, markup and one line end."""
    if sentence := file.sentence_at(cursor.offset):
        return sentence
    earlier = (sentence for sentence in file.sentences if sentence.span.end <= cursor.offset)
    last = max(earlier, key=lambda sentence: sentence.span.end, default=None)
    gap = file.text[last.span.end : cursor.offset] if last else ""
    return None if _WORD.search(gap) or len(LINE_END.findall(gap)) > 1 else last
