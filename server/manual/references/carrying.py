"""Adds to any edits those that keep the manual's references leading where they did."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import pairwise
from typing import TypeVar
from urllib.parse import quote, unquote

from ...analysis.text import Edit, Span
from ...readers.references.parts import VARIABLE, By, Reference, Target
from ..disk.writing import apply_edits
from ..files import File
from .links import Found, Lead, Links, Titles, anchors, matching, skeleton, slug_of, title_of

Edits = Mapping[File, Sequence[Edit]]
Part = TypeVar("Part", Target, Reference)

_NESTED = 4  # References to the same words: a role may name a term, a label or a page's heading.
_SIMPLE_NAME = re.compile(r"[^\W_]+(?:[-_.+][^\W_]+)*")


@dataclass(frozen=True, slots=True)
class Carried:
    edits: dict[File, list[Edit]]  # Those that were given, and those that they need.
    references: int = 0  # How many places were added.
    renames: bool = False  # Something is now found by another name, so another site's link to it may break.

    def titled(self, title: str) -> str:
        if not self.references:
            return title
        return f"{title}, and update {self.references:,} reference{'' if self.references == 1 else 's'}"


class _Broken(Exception):
    """A reference cannot follow."""


def carry(links: Links, edits: Edits) -> Carried | None:
    """None if a reference would break whatever is done. The edits of a file must not overlap."""
    if any(links.files.get(file.path) is not file for file in edits):  # The writer has typed on.
        links = Links(links.files | {file.path: file for file in edits})
    try:
        return _Carrier(links, edits).carried()
    except _Broken:
        return None


def carry_most(links: Links, fixes: Iterable[tuple[File, Sequence[Edit]]]) -> tuple[Carried, int]:
    """As one change, without the fixes that no reference could follow. Also how many of them it makes."""

    def together(chosen: list[tuple[File, Sequence[Edit]]]) -> Carried | None:
        edits: dict[File, list[Edit]] = {}
        for file, own in chosen:
            edits.setdefault(file, []).extend(own)
        return carry(links, edits)

    chosen = list(fixes)
    if (carried := together(chosen)) is None:
        alone = [(fix, each.renames) for fix in chosen if (each := together([fix]))]
        chosen = [fix for fix, renames in alone if not renames]
        for fix in (fix for fix, renames in alone if renames):
            chosen += [fix] if together([*chosen, fix]) else []
        carried = together(chosen)
    return (carried, len(chosen)) if carried else (Carried({}), 0)


class _Carrier:
    def __init__(self, links: Links, edits: Edits) -> None:
        self._links = links
        self._edits = {file: list(own) for file, own in edits.items()}
        self._added = 0

    def carried(self) -> Carried:
        self._move_to_targets()
        titles = self._titles()
        self._follow(titles)
        self._follow_markers()
        if self._added and self._titles() != titles:  # A reference in a heading would rename that heading too.
            raise _Broken
        self._fit_underlines(titles)
        for own in self._edits.values():
            own.sort(key=lambda edit: edit.span)
            if any(left.span.end > right.span.start for left, right in pairwise(own)):
                raise _Broken
        renames = bool(self._added) or any(_is_renamed(found, title) for found, title in titles.items())
        return Carried({file: own for file, own in self._edits.items() if own}, self._added, renames)

    def _titles(self) -> dict[Found, str]:
        titles = {}
        for file, edits in self._edits.items():
            for target in _near(file.scan.targets, edits):
                if inside := _inside(edits, target.span):
                    title = title_of(file, _edited(file, target.span, inside))
                    if title != (found := Found(file, target)).title:
                        titles[found] = title
        return titles

    def _move_to_targets(self) -> None:
        """An edit to the words of `:term:`dash board`` becomes one to the glossary's entry, which the rest follow."""
        for file, edits in list(self._edits.items()):
            for reference in _near(file.scan.references, edits):
                if reference.by is By.ANCHOR or not (inside := _inside(edits, reference.span)):
                    continue
                old, new = file.text[slice(*reference.span)], _edited(file, reference.span, inside)
                lead = self._links.lead(file, reference, old, {})
                if lead is None or self._links.lead(file, reference, new, {}) == lead:
                    continue
                # A word that is put before a reference must not become part of its target's name.
                if any(
                    edit.span.start == edit.span.end in reference.span and not edit.text.isalnum() for edit in inside
                ):
                    raise _Broken
                edits[:] = [edit for edit in edits if edit not in inside]
                self._added -= 1  # It is put back with the others, and was asked for.
                home, target = lead.found
                if not _inside(self._edits.get(home, ()), target.span):
                    self._add(home, target.span, _reworded(home.text[slice(*target.span)], old, new))

    def _follow(self, titles: Titles) -> None:
        asked = {
            pair: None
            for found, title in titles.items()
            for name in (found.title, title)
            for pair in self._links.candidates(found, name)
        }
        done: set[tuple[File, Span]] = set()
        for file, reference in asked:
            old = file.text[slice(*reference.span)]
            before = self._links.lead(file, reference, old, {})
            if before is None or (file, reference.span) in done:
                continue
            new = _name(before, old, titles)
            after = self._links.lead(file, reference, new, titles)
            if after is None or after.found != before.found:
                raise _Broken
            if new != old:
                done.add((file, reference.span))
                is_quoted = reference.is_bare and not _SIMPLE_NAME.fullmatch(new)
                self._add(file, reference.span, f"`{new}`" if is_quoted else new)

    def _follow_markers(self) -> None:
        for file, edits in list(self._edits.items()):
            for includer, marker in self._links.markers(file):
                words = includer.text[slice(*marker.span)]
                start = file.text.find(words)
                span = Span(start, start + len(words))
                if start >= 0 and any(edit.span.overlaps(span) for edit in edits):
                    self._add(includer, marker.span, _edited(file, span, _inside(edits, span)))

    def _fit_underlines(self, titles: Titles) -> None:
        for file, target in titles:
            edits = self._edits[file]
            growth = len(_edited(file, target.span, _inside(edits, target.span))) - (
                target.span.end - target.span.start
            )
            # AsciiDoc's underline must not be longer than its title either.
            if growth > target.room or file.format == "asciidoc":
                for end in target.line_ends:
                    length = growth - target.room
                    edits.append(Edit(Span(end + min(length, 0), end), file.text[end - 1] * length))

    def _add(self, file: File, span: Span, text: str) -> None:
        if span.start in file.scan.rigid and len(text) != span.end - span.start:
            raise _Broken
        self._edits.setdefault(file, []).append(Edit(span, text))
        self._added += 1


def _near(parts: Sequence[Part], edits: Iterable[Edit]) -> list[Part]:
    """Those that an edit may touch, so that a long page is not searched for each of its fixes."""

    def place(offset: int) -> int:
        return bisect_right(parts, offset, key=lambda part: part.span.start)

    indexes = {n for edit in edits for n in range(max(0, place(edit.span.start) - _NESTED), place(edit.span.end))}
    return [parts[index] for index in sorted(indexes)]


def _inside(edits: Iterable[Edit], span: Span) -> list[Edit]:
    """With the insertions at either end."""
    return [edit for edit in edits if edit.span.overlaps(span) or edit.span.start == edit.span.end in span]


def _edited(file: File, span: Span, edits: Sequence[Edit]) -> str:
    if any(edit.span.start < span.start or span.end < edit.span.end for edit in edits):
        raise _Broken
    moved = (Edit(Span(edit.span.start - span.start, edit.span.end - span.start), edit.text) for edit in edits)
    return apply_edits(file.text[slice(*span)], moved)


def _is_renamed(found: Found, title: str) -> bool:
    """Whether the name by which other sites know it changes. Capitals make no difference to most."""
    scan, by = found.file.scan, found.target.by
    if By.ANCHOR not in by or not found.target.is_heading:
        return not found.target.is_heading and title.casefold() != found.title.casefold()
    sluggers = [slugger for slugger in scan.sluggers if not slugger.is_for_terms]
    old = [slug_of(slugger, found.title) for slugger in sluggers]
    return old[0] not in scan.ids and old != [slug_of(slugger, title) for slugger in sluggers]


def _name(lead: Lead, written: str, titles: Titles) -> str:
    """What the reference has to say once the titles have changed."""
    found, among, slugger = lead
    title = titles.get(found, found.title)
    if slugger is None:
        ignores_case = found.file.format != "asciidoc" and title.casefold() == found.title.casefold()
        return written if title == found.title or ignores_case else _reworded(written, found.title, title)
    old = anchors(among, slugger, {}, skeleton(slug_of(slugger, found.title)))[found]
    new = anchors(among, slugger, titles, skeleton(slug_of(slugger, title)))[found]
    if new == old:
        return written
    values = matching(old, unquote(written))
    for value in values.groups() if values else ():
        new = new.replace(VARIABLE, value, 1)
    return quote(new) if "%" in written else new


def _reworded(written: str, old: str, new: str) -> str:
    """`written` has the words of `old`, and keeps its own capitals, markup and line breaks where they stay."""
    words, before, after = list(re.finditer(r"\S+", written)), old.split(), new.split()
    if len(words) != len(before):
        raise _Broken
    for first, last, text in reversed(list(_changes(before, after))):
        start = words[first].start() if first < len(words) else len(written)
        if first == last:
            written = written[:start] + (f"{text} " if first < len(words) else f" {text}") + written[start:]
            continue
        end, was = words[last - 1].end(), " ".join(before[first:last])
        own = re.search(r"\s+".join(map(re.escape, before[first:last])), written[start:end], re.IGNORECASE)
        if own is None:
            raise _Broken
        head, tail = written[: start + own.start()], written[start + own.end() :]
        joined = head + _cased(text, " ".join(own[0].split()), was) + tail
        written = joined if text else head.rstrip() + tail if head.strip() else tail.lstrip()
    return written


def _changes(before: list[str], after: list[str]) -> Iterator[tuple[int, int, str]]:
    for tag, first, last, new_first, new_last in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if tag != "equal":
            yield first, last, " ".join(after[new_first:new_last])


def _cased(text: str, own: str, model: str) -> str:
    """`own` is `model` in other capitals, and the result stands to `text` likewise."""
    if own == model:
        return text
    if own.islower():
        return text.lower()
    return (
        " ".join(word[:1].upper() + word[1:] for word in text.split()) if own.istitle() else text[:1].upper() + text[1:]
    )
