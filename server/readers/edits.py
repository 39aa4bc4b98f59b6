"""Edits to a sentence's text, mapped to edits of its source that leave the markup intact."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate, pairwise
from os.path import commonprefix

from ..analysis.text import Edit, Prose, Span
from .escaping import Syntax, escape, unquoted
from .lines import line_start
from .offsets import Offsets

_TOKEN = re.compile(r"\w+|.", re.DOTALL)
_COMMAND_END = re.compile(r"\\[A-Za-z]+\Z")
_FILLED_IN = re.compile(r"[=|$]|\{\{|(?<![\w`])\{|&\w+;")  # The words may be those of a key or a variable.
_BLOCK_OPENER = re.compile(r"[-+*#>=:.|!/~](?:\W|$)|\w{1,9}[.)](?: |$)")


def source_edits(
    prose: Prose, offsets: Offsets, syntax: Syntax, edits: Iterable[Edit], source: str
) -> tuple[Edit, ...] | None:
    mapper = _Mapper(prose, offsets, syntax, unquoted(source, syntax))
    mapped: list[Edit] = []
    for edit in _joined(edits):
        if not 0 <= edit.span.start <= edit.span.end <= len(prose.text):
            return None
        # An edit that crosses markup or a wrap is cut down to what it really changes.
        whole = mapper.map(edit) if mapper.is_plain(edit.span) else None
        parts = [whole] if whole else [mapper.map_or_slide(part) for part in _changes(prose.text, edit)]
        for part in parts:
            if part is None:
                return None
            mapped.append(part)
    if any(left.span.end > right.span.start for left, right in pairwise(mapped)):
        return None
    return tuple(_joined(mapped))


def label_edits(
    prose: Prose, offsets: Offsets, syntax: Syntax, label: Span, edits: Sequence[Edit], source: str
) -> tuple[Edit, ...] | None:
    """Bold and quoted labels are mapped as any text is. A role or an element is one piece, with its words inside."""
    if all(offsets.is_linear(offsets.run(index)) or not prose.text[index].isalnum() for index in range(*label)):
        others = tuple(name for name in prose.names if not name.overlaps(label))
        return source_edits(Prose(prose.text, others), offsets, syntax, edits, source)
    run = offsets.run(label.start)
    start, end = offsets.starts[run], offsets.ends[run]
    places = [*re.compile(rf"(?<![\w:</-]){re.escape(prose.at(label))}(?![\w:>-])").finditer(source, start, end)]
    if len(places) != 1 or _FILLED_IN.search(source, start, end) or not all(map(_is_plain_words, edits)):
        return None
    shift = places[0].start() - label.start
    return tuple(Edit(Span(edit.span.start + shift, edit.span.end + shift), edit.text) for edit in edits)


def _is_plain_words(edit: Edit) -> bool:
    return all(character.isalnum() or character in " -" for character in edit.text)


def _joined(edits: Iterable[Edit]) -> list[Edit]:
    """In order, with edits that touch made one, so that each can be judged by the characters around it."""
    joined: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: edit.span):
        if joined and joined[-1].span.end == edit.span.start:
            joined[-1] = Edit(Span(joined[-1].span.start, edit.span.end), joined[-1].text + edit.text)
        else:
            joined.append(edit)
    return joined


def _changes(text: str, edit: Edit) -> Iterator[Edit]:
    old, new = _TOKEN.findall(text, *edit.span), _TOKEN.findall(edit.text)
    # In "and **the dock**" to "**The dock**", one word goes and another gets a capital.
    folded = [word.lower() for word in old], [word.lower() for word in new]
    at = list(accumulate(map(len, old), initial=edit.span.start))
    for _, first, last, new_first, new_last in SequenceMatcher(
        None, folded[0], folded[1], autojunk=False
    ).get_opcodes():
        before, after = "".join(old[first:last]), "".join(new[new_first:new_last])
        if before == after:
            continue
        head = len(commonprefix([before, after]))
        tail = len(commonprefix([before[head:][::-1], after[head:][::-1]]))
        yield Edit(Span(at[first] + head, at[last] - tail), after[head : len(after) - tail])


class _Mapper:
    def __init__(self, prose: Prose, offsets: Offsets, syntax: Syntax, source: str) -> None:
        self.text, self.names = prose
        self.offsets, self.syntax, self.source = offsets, syntax, source

    def is_plain(self, span: Span) -> bool:
        if span.start == span.end:
            return True
        run = self.offsets.run(span.start)
        written = self.source[self.offsets.start_of(span.start) : self.offsets.end_of(span.end - 1)]
        return span.end <= self.offsets.at[run + 1] and written == self.text[span.start : span.end]

    def map_or_slide(self, edit: Edit) -> Edit | None:
        """A word can be deleted with the space on either side, and a doubled word in either copy."""
        start, end = edit.span
        mapped = self.map(edit)
        if mapped or edit.text:
            return mapped
        while start > 0 and self.text[start - 1] == self.text[end - 1]:
            start, end = start - 1, end - 1
        while not (mapped := self.map(Edit(Span(start, end), ""))):
            if end == len(self.text) or self.text[start] != self.text[end]:
                break
            start, end = start + 1, end + 1
        return mapped

    def map(self, edit: Edit) -> Edit | None:
        start, end = edit.span
        written = escape(edit.text, self.syntax)
        if written is None or any(name.start < end and start < name.end for name in self.names):
            return None
        if not self._divides(start) or not self._divides(end):
            return None
        span = self._insertion(start, edit.text) if start == end else self._replacement(edit)
        if span is None or (self.syntax.is_lightweight and self._opens_block(span, edit)):
            return None
        if self.syntax is Syntax.LATEX and _COMMAND_END.search(self.source, max(span.start - 80, 0), span.start):
            following = (written + self.source[span.end : span.end + 1])[:1]
            if following.isalpha() or written.startswith(" "):  # It would join the name, or be dropped.
                return None
        return Edit(span, written)

    def _divides(self, index: int) -> bool:
        run = self.offsets.run(index)
        return index in (self.offsets.at[run], len(self.text)) or self.offsets.is_linear(run)

    def _markup_at(self, index: int) -> bool:
        """Whether markup stands between the character at `index` and the one before."""
        return 0 < index < len(self.text) and self.offsets.end_of(index - 1) != self.offsets.start_of(index)

    def _delimited(self, index: int) -> bool:
        """As `_markup_at`, and also for a name's own delimiters and for markup around the whole sentence."""
        if any(index in name for name in self.names):
            return True
        if index == 0:
            start = self.offsets.start_of(0)
            return bool(self.source[max(start - 1, 0) : start].strip())
        if index == len(self.text):
            end = self.offsets.end_of(index - 1)
            return bool(self.source[end : end + 1].strip())
        return self._markup_at(index)

    def _insertion(self, index: int, text: str) -> Span | None:
        left, right = self.text[max(index - 1, 0) : index], self.text[index : index + 1]
        joins_left, joins_right = left.isalnum() and text[:1].isalnum(), right.isalnum() and text[-1:].isalnum()
        if (joins_left or joins_right) and any(index in name for name in self.names):
            return None
        # Letters join their word inside its markup. A word of its own stays outside, next to the space.
        on_left = not right or (bool(left) and not joins_right and (joins_left or not text.startswith((" ", ","))))
        if left == " " and not joins_right:
            on_left = True
        elif right == " " and not joins_left:  # But a space with no source stands after a <br/>, on the next line.
            on_left = bool(left) and self.offsets.start_of(index) == self.offsets.end_of(index)
        if self.syntax.is_lightweight and self._delimited(index):
            touching, before = (text[-1:], left) if on_left else (text[:1], right)
            if before and not _keeps_delimiter(before, touching):
                return None
        offset = self.offsets.end_of(index - 1) if on_left else self.offsets.start_of(index)
        return Span(offset, offset)

    def _replacement(self, edit: Edit) -> Span | None:
        (start, end), offsets = edit.span, self.offsets
        runs = range(offsets.run(start), offsets.run(end - 1) + 1)
        if any(offsets.starts[run] == offsets.ends[run] for run in runs):
            return None
        if any(offsets.ends[run] != offsets.starts[run + 1] for run in runs[:-1]):
            return None
        if not edit.text.strip() and self._delimited(start) and self._delimited(end):
            return None
        after = self.text[:start] + edit.text + self.text[end:]
        new_end = start + len(edit.text)
        span = Span(offsets.start_of(start), offsets.end_of(end - 1))
        for index, old, new, beside in (
            (start, self.text[start], after[start : start + 1], self.source[max(span.start - 1, 0) : span.start]),
            (end, self.text[end - 1], after[max(new_end - 1, 0) : new_end], self.source[span.end : span.end + 1]),
        ):
            if not self._delimited(index):
                continue
            if self.syntax.is_lightweight and new and not _keeps_delimiter(old, new):
                return None
            if old == " " and new != " " and (beside.isspace() or self._hides_space(index)):
                return None
        return span

    def _hides_space(self, index: int) -> bool:
        """Whether a second space, which the text does not show, stands in the markup there."""
        if not self._markup_at(index):
            return False
        markup = self.source[self.offsets.end_of(index - 1) : self.offsets.start_of(index)]
        return bool(re.search(r"(?:^|>)\s|\s$", markup))

    def _opens_block(self, span: Span, edit: Edit) -> bool:
        before = self.source[line_start(self.source, span.start) : span.start]
        if any(map(str.isalpha, before)):
            return False
        return bool(_BLOCK_OPENER.match(edit.text + self.text[edit.span.end :])) and edit.span.end < len(self.text)


def _keeps_delimiter(old: str, new: str) -> bool:
    """Whether a delimiter that stood next to the character `old` still works next to `new`."""
    if old.isalnum():
        return new.isalnum()
    return not new.isalnum()
