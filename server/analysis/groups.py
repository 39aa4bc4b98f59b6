"""The groups of one group rule: for each key, the sentences of the manual that have it."""

import logging
from collections.abc import Callable, Sequence
from typing import NamedTuple

from msgspec import msgpack

from .page import Occurrence, Page
from .text import Span

log = logging.getLogger(__name__)


class Key(NamedTuple):
    """What a sentence contributes to a group. For "5GHz" it might be Key("ghz", span, "no space")."""

    key: str
    span: Span
    form: str = ""  # Whatever the rule wants to know of this use, without looking at the sentence again.


class Mention(NamedTuple):
    occurrence: Occurrence
    span: Span
    form: str

    @property
    def text(self) -> str:
        return self.occurrence.prose.at(self.span)


class Group(NamedTuple):
    key: str
    mentions: tuple[Mention, ...]  # In the order of the pages' paths, and then as they are read.


class _Keyed(NamedTuple):
    """One page. Both lists run parallel to its occurrences."""

    digest: int
    fingerprints: list[int]
    keys: list[tuple[Key, ...] | None]  # None where the rule failed.

    def uses(self) -> dict[str, list[tuple[int, Key]]]:
        """For each key, what the page contributes. It does not change when those sentences merely move down."""
        found: dict[str, list[tuple[int, Key]]] = {}
        for fingerprint, keys in zip(self.fingerprints, self.keys, strict=True):
            for key in keys or ():
                found.setdefault(key.key, []).append((fingerprint, key))
        return found


_NO_PAGE = _Keyed(-1, [], [])


class GroupIndex:
    def __init__(self, keys_of: Callable[[Occurrence], tuple[Key, ...]], dumped: bytes | None = None) -> None:
        self._keys_of = keys_of
        self._pages = msgpack.decode(dumped, type=dict[str, _Keyed]) if dumped else {}
        self._holders: dict[str, dict[str, tuple[int, ...]]] = {}  # By key and page, the numbers of the occurrences.
        for name, keyed in self._pages.items():
            self._enter(name, keyed)

    def dump(self) -> bytes:
        return msgpack.encode(self._pages)

    def names(self) -> Sequence[str]:
        return list(self._pages)

    def keys_in_use(self) -> Sequence[str]:
        return sorted(self._holders)

    def take(self, name: str, page: Page | None) -> set[str]:
        """Replaces or removes a page, and gives the keys whose groups changed. Only new sentences go to the rule."""
        old = self._pages.get(name, _NO_PAGE)
        if page and page.digest == old.digest:
            return set()
        new = self._keyed(page, old) if page else _NO_PAGE
        before, after = old.uses(), new.uses()
        for key in before:
            del self._holders[key][name]
            if not self._holders[key]:
                del self._holders[key]
        self._pages.pop(name, None)
        if page:
            self._pages[name] = new
            self._enter(name, new)
        return {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}

    def keys_at(self, page: Page, number: int) -> list[str]:
        keys = self._pages[page.name].keys[number]
        if keys is None:  # Meet the failure again, so that it is reported at this sentence.
            keys = self._keys_of(page.occurrences[number])
        return list(dict.fromkeys(key.key for key in keys))

    def group(self, key: str, page_named: Callable[[str], Page]) -> Group:
        mentions = (
            Mention(page_named(name).occurrences[number], each.span, each.form)
            for name, numbers in sorted(self._holders.get(key, {}).items())
            for number in numbers
            for each in self._pages[name].keys[number] or ()
            if each.key == key
        )
        return Group(key, tuple(mentions))

    def _keyed(self, page: Page, old: _Keyed) -> _Keyed:
        known = dict(zip(old.fingerprints, old.keys, strict=True))
        pairs = zip(page.fingerprints, page.occurrences, strict=True)
        keys = [known[each] if each in known else self._asked(occurrence) for each, occurrence in pairs]
        return _Keyed(page.digest, page.fingerprints, keys)

    def _asked(self, occurrence: Occurrence) -> tuple[Key, ...] | None:
        try:
            return self._keys_of(occurrence)
        except Exception:  # One sentence must not cost the others their findings.
            log.exception("A rule failed on a sentence of %s", occurrence.page)
            return None

    def _enter(self, name: str, keyed: _Keyed) -> None:
        holders: dict[str, dict[int, None]] = {}
        for number, keys in enumerate(keyed.keys):
            for key in keys or ():
                holders.setdefault(key.key, {})[number] = None
        for text, numbers in holders.items():
            self._holders.setdefault(text, {})[name] = tuple(numbers)
