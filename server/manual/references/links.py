"""Which target each reference of the manual leads to, with today's titles or with changed ones."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import product
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ...readers.references.parts import VARIABLE, By, Marker, Reference, Target
from ...readers.references.slugs import Slugger
from ..files import File
from .addresses import Addresses, nearness


class Found(NamedTuple):
    file: File
    target: Target

    @property
    def title(self) -> str:
        return title_of(self.file, self.file.text[slice(*self.target.span)])


class Lead(NamedTuple):
    """Where a reference leads."""

    found: Found
    among: tuple[Found, ...] = ()  # For an anchor: all the targets of its document, which settle its number.
    slugger: Slugger | None = None


class _Document(NamedTuple):
    """A page with those that it includes."""

    files: tuple[File, ...]
    targets: tuple[Found, ...]


Titles = Mapping[Found, str]  # Those that differ from today's.


def title_of(file: File, words: str) -> str:
    return _title(file.scan.title, words)


@lru_cache(1 << 15)
def _title(read: Callable[[str], str], words: str) -> str:
    return " ".join(read(words).split())


@lru_cache(1 << 15)
def skeleton(name: str) -> str:
    """What a title shares with every anchor that is made from it."""
    return re.sub(r"[^a-z]", "", name.lower())


def anchors(targets: Iterable[Found], slugger: Slugger, titles: Titles, key: str) -> dict[Found, str]:
    """Those with this skeleton, or with a variable. A repeated one gets a number."""
    seen: Counter[str] = Counter()
    named = {}
    for found in targets:
        if By.ANCHOR in found.target.by and (By.TERM in found.target.by) == slugger.is_for_terms:
            slug = slug_of(slugger, titles.get(found) or found.title)
            if skeleton(slug) == key or VARIABLE in slug:
                number = seen[slug] - 1 + slugger.first_number
                named[found] = f"{slug}{slugger.joint}{number}" if seen[slug] else slug
                seen[slug] += 1
    return named


@lru_cache(1 << 15)
def slug_of(slugger: Slugger, title: str) -> str:
    return slugger.slug(title)


def matching(anchor: str, written: str, flags: re.RegexFlag = re.IGNORECASE) -> re.Match[str] | None:
    """Its groups are what the variables stand for."""
    return re.fullmatch("(.*)".join(map(re.escape, anchor.split(VARIABLE))), written, flags)


class Links:
    """For one state of the files. Its indexes are made at first use, so a fix outside any target costs little."""

    def __init__(self, files: Mapping[Path, File]) -> None:
        self.files = dict(files)
        self._addresses = Addresses(self.files.values())
        self._documents: dict[File, _Document] = {}

    def candidates(self, found: Found, title: str) -> Iterator[tuple[File, Reference]]:
        """The references that may lead to the target, or would if it had this title."""
        names = {title, *(slug_of(slugger, title) for slugger in self._sluggers(found.file))}
        keys = set(map(skeleton, names))
        if VARIABLE in title:
            keys |= {key for key in self._by_skeleton for name in list(keys) if matching(name, key)}
        for key in sorted(keys):
            yield from self._by_skeleton.get(key, ())

    def lead(self, file: File, reference: Reference, written: str, titles: Titles) -> Lead | None:
        """None if it leads nowhere, or to an anchor that is spelled out."""
        page = self._addresses.file(reference.page, file) if reference.page else file
        if page is None:
            return None
        if reference.by in (By.LABEL, By.TERM):
            everywhere = (*self._by_title.get(skeleton(written), ()), *titles)
            named = _named(self._document(page).targets if reference.page else everywhere, reference, written, titles)
            best = max(named, key=lambda found: (not found.target.is_heading, nearness(found.file, file)), default=None)
            return best and Lead(best)
        for document in self._scopes(page, is_named=bool(reference.page)):
            if reference.by is By.NAME:
                if named := _named(document.targets, reference, written, titles):
                    best = min(named, key=lambda found: found.target.is_heading)
                    rivals = [found for found in named if found.target.is_heading == best.target.is_heading]
                    # To docutils, a name that two titles have leads to neither.
                    return None if file.format == "rst" and len(rivals) > 1 else Lead(best)
            elif any(unquote(written) in each.scan.ids for each in document.files):
                return None
            elif lead := self._anchored(document, unquote(written), titles):
                return lead
        return None

    def markers(self, file: File) -> list[tuple[File, Marker]]:
        """Of the includes that take a part of this file."""
        return self._markers.get(file, [])

    def _anchored(self, document: _Document, written: str, titles: Titles) -> Lead | None:
        sluggers = dict.fromkeys(slugger for file in document.files for slugger in file.scan.sluggers)
        for flags, slugger in product((re.NOFLAG, re.IGNORECASE), sluggers):
            named = anchors(document.targets, slugger, titles, skeleton(written))
            for found in sorted(named, key=lambda found: VARIABLE in named[found]):
                if matching(named[found], written, flags) and skeleton(named[found].replace(VARIABLE, "")):
                    return Lead(found, document.targets, slugger)
        return None

    def _sluggers(self, file: File) -> set[Slugger]:
        return {slugger for page in (file, *self._tops(file)) for slugger in page.scan.sluggers}

    def _scopes(self, page: File, is_named: bool) -> Iterator[_Document]:
        """Where to look, in order. A chapter's references are resolved in its book."""
        books = [self._document(top) for top in self._tops(page) if top is not page]
        yield from (self._document(page), *books) if is_named else (*books, self._document(page))
        if page.format == "asciidoc" and not is_named and not books:  # Its book may be put together outside the manual.
            others = (file for file in self.files.values() if file.format == page.format and file is not page)
            yield from map(self._document, sorted(others, key=lambda file: (-nearness(file, page), file.path)))

    def _tops(self, page: File) -> list[File]:
        above, waiting = {page: None}, [page]
        while waiting:
            new = [file for file in self._includers.get(waiting.pop(), ()) if file not in above]
            above |= dict.fromkeys(new)
            waiting += new
        return [file for file in above if file not in self._includers]

    def _document(self, top: File) -> _Document:
        if top not in self._documents:
            files, targets = {top: None}, []
            waiting: list[File | Found] = [top]
            while waiting:
                if isinstance(part := waiting.pop(), Found):
                    targets.append(part)
                    continue
                inside: list[tuple[int, File | Found]] = [(t.span.start, Found(part, t)) for t in part.scan.targets]
                for offset, address in part.scan.includes:
                    if (file := self._addresses.file(address, part)) and file not in files:
                        files[file] = None
                        inside.append((offset, file))
                waiting += [each for _, each in sorted(inside, key=lambda pair: pair[0], reverse=True)]
            self._documents[top] = _Document(tuple(files), tuple(targets))
        return self._documents[top]

    @cached_property
    def _in_order(self) -> list[File]:
        return [self.files[path] for path in sorted(self.files)]

    @cached_property
    def _includers(self) -> dict[File, list[File]]:
        includers: dict[File, list[File]] = {}
        for file in self._in_order:
            for include in file.scan.includes:
                if included := self._addresses.file(include.page, file):
                    includers.setdefault(included, []).append(file)
        return includers

    @cached_property
    def _by_skeleton(self) -> dict[str, list[tuple[File, Reference]]]:
        index: dict[str, list[tuple[File, Reference]]] = {}
        for file in self._in_order:
            for reference in file.scan.references:
                index.setdefault(skeleton(unquote(file.text[slice(*reference.span)])), []).append((file, reference))
        return index

    @cached_property
    def _by_title(self) -> dict[str, list[Found]]:
        index: dict[str, list[Found]] = {}
        for found in (Found(file, target) for file in self._in_order for target in file.scan.targets):
            index.setdefault(skeleton(found.title), []).append(found)
        return index

    @cached_property
    def _markers(self) -> dict[File, list[tuple[File, Marker]]]:
        index: dict[File, list[tuple[File, Marker]]] = {}
        for file in self._in_order:
            for marker in file.markers:
                if included := self._addresses.file(marker.page, file):
                    index.setdefault(included, []).append((file, marker))
        return index


def _named(targets: Iterable[Found], reference: Reference, written: str, titles: Titles) -> list[Found]:
    def is_named(found: Found) -> bool:
        title, name = titles.get(found) or found.title, title_of(found.file, written)
        return title == name if found.file.format == "asciidoc" else title.casefold() == name.casefold()

    return [found for found in dict.fromkeys(targets) if reference.by in found.target.by and is_named(found)]
