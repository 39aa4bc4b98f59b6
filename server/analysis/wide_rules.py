"""Runs the rules that are wider than a sentence: those on sections and on groups.

A result is kept with the store's slots that it read, as a sentence's is. Groups, the decisions and the memories have
slots there too, so one test tells whether any result still holds.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, TypeVar

from msgspec import msgpack

from .analyser import with_fixes
from .decisions.decision import Decision
from .discourse import Discourse
from .findings import Finding
from .glossary import Glossary
from .groups import Group, GroupIndex, Key
from .page import Occurrence, Page, Section
from .rules.registry import Check, OnGroup, OnSection, checks
from .sentence import ParsedSentence, RawFinding
from .store.changes import Watch, rough_slot
from .store.facts import number_of
from .text import Kind, Prose
from .whole_manual import Decided, Placed, WholeManual

_DECISIONS, _TRANSLATED = "\ndecisions\n", "\ntranslated\n"

Summary = TypeVar("Summary")

_Address = tuple[str, Prose, int]  # An occurrence's page, sentence and copy.
_Owner = tuple[str, str]  # A rule's module, and for a section rule the page.
_Row = tuple[str, bytes, list[tuple[_Address, list[Finding]]]]
_Dumped = tuple[str, dict[str, int], dict[str, bytes], list[tuple[_Owner, list[_Row]]]]


class _Kept(NamedTuple):
    watch: Watch
    placed: dict[_Address, list[Finding]]
    is_worth_saving: bool = True


def _group_number(check: Check, key: str) -> int:
    return number_of(f"\n{check.name}\n{key}")


@dataclass(slots=True)
class _Groups:
    index: GroupIndex
    pending: set[str]  # The pages that the index has yet to take in.


@dataclass(slots=True)
class _Sections:
    """One rule's sections of one page."""

    page: Page
    by_number: dict[int, list[tuple[str, Section]]] = field(default_factory=dict)  # Each with a key for its content.


class WideRules:
    """Work is done only for the rules and the sentences that are asked about. Not thread-safe."""

    def __init__(self, discourse: Discourse) -> None:
        self.discourse = discourse
        self.decisions: Sequence[Decision] = ()
        self.translated: Collection[str] = ()
        self.translated_by: dict[object, dict[str | None, list[str]]] = {}
        self.revision = 0  # Goes up when a dump would gain something.
        self._changes = discourse.changes
        self._digests = {_DECISIONS: number_of(""), _TRANSLATED: number_of("")}
        self._pages: dict[str, Page] = {}
        self._groups: dict[OnGroup, _Groups] = {}
        self._sections: dict[tuple[OnSection, str], _Sections] = {}
        self._kept: dict[_Owner, dict[str, _Kept]] = {}  # By the key of the group or section.
        self._dumped_indexes: dict[str, bytes] = {}  # Of the rules that have not run since `load`.

    def put(self, name: str, page: Page | None) -> None:
        """Replaces or removes a page. Its sentences must be in the discourse."""
        if page:
            self._pages[name] = page
        else:
            self._pages.pop(name, None)
            for check in checks(OnSection, strict=True):
                self._sections.pop((check, name), None)
                self._kept.pop((check.name, name), None)
        for groups in self._groups.values():
            groups.pending.add(name)

    def set_inputs(self, decisions: Sequence[Decision], translated: Collection[str]) -> None:
        """Quick if they are the same objects as before."""
        if decisions is not self.decisions:
            self.decisions = decisions
            self._compare(_DECISIONS, map(repr, decisions))
        if translated is not self.translated:
            self.translated, self.translated_by = translated, {}
            self._compare(_TRANSLATED, translated)

    def catch_up(self, check: OnGroup) -> bool:
        """Collects the keys of one more page, if one is waiting. A caller that shares a lock lets it go in between."""
        groups = self._groups.get(check) or self._start(check)
        if not groups.pending:
            return False
        name = groups.pending.pop()
        for key in groups.index.take(name, self._pages.get(name)):
            self._changes.stamp(_group_number(check, key))
            self._kept.get((check.name, ""), {}).pop(key, None)
        return True

    def findings(self, rules: Iterable[OnSection | OnGroup], name: str, prose: Prose, copy: int) -> list[Finding]:
        """What these rules say of one copy of a sentence on a page."""
        page = self._pages.get(name)
        found: list[Finding] = []
        for check in rules:
            if page is None or (number := page.number(prose, copy)) is None:
                break
            if isinstance(check, OnGroup):
                results = self._of_groups(check, page, number)
            else:
                results = self._of_sections(check, page, number)
            found += (finding for kept in results for finding in kept.placed.get((name, prose, copy), ()))
        return list(dict.fromkeys(found))  # Two sections may hold the sentence, and say the same.

    def group(self, check: OnGroup, key: str) -> Group:
        return self._groups[check].index.group(key, self._pages.__getitem__)

    def each_group(self, check: OnGroup, summary: Callable[[Group, WholeManual], Summary]) -> list[Summary]:
        """For a list of all that a rule has met, in the order of the keys. Nothing is kept."""
        while self.catch_up(check):
            pass
        manual = _NotedManual(self, check)
        return [summary(self.group(check, key), manual) for key in self._groups[check].index.keys_in_use()]

    def dump(self) -> bytes:
        """The groups' keys, and each result that still holds."""
        indexes = self._dumped_indexes | {check.name: groups.index.dump() for check, groups in self._groups.items()}
        rows = [
            (owner, [row for key, each in kept.items() if (row := self._row(key, each))])
            for owner, kept in self._kept.items()
            if not owner[1] or owner[1] in self._pages
        ]
        return msgpack.encode((repr(self.discourse.settings), self._digests, indexes, rows))

    def load(self, dumped: bytes) -> None:
        """Call it straight after the discourse's own `load`. Pages stay, and are compared with the dump's."""
        settings, self._digests, self._dumped_indexes, rows = msgpack.decode(dumped, type=_Dumped)
        self._groups, self._sections = {}, {}
        self.decisions, self.translated = [], []  # New objects, so that `set_inputs` compares their digests.
        self._kept = {
            owner: {key: _Kept(self._changes.watch(slots), dict(placed)) for key, slots, placed in kept}
            for owner, kept in (rows if settings == repr(self.discourse.settings) else ())
        }

    def _row(self, key: str, kept: _Kept) -> _Row | None:
        is_saved = kept.is_worth_saving and self._changes.is_current(kept.watch)
        return (key, kept.watch.slots.tobytes(), list(kept.placed.items())) if is_saved else None

    def _compare(self, slot: str, lines: Iterable[str]) -> None:
        digest = number_of("\n".join(sorted(lines)))
        if digest != self._digests[slot]:
            self._digests[slot] = digest
            self._changes.stamp(number_of(slot))

    def _start(self, check: OnGroup) -> _Groups:
        def keys_of(occurrence: Occurrence) -> tuple[Key, ...]:
            return tuple(check.module.keys(occurrence, partial(self.discourse.first_parse, occurrence.prose)))

        index = GroupIndex(keys_of, self._dumped_indexes.pop(check.name, None))
        self._groups[check] = _Groups(index, {*index.names(), *self._pages})
        return self._groups[check]

    def _of_groups(self, check: OnGroup, page: Page, number: int) -> list[_Kept]:
        while self.catch_up(check):
            pass
        kept, keys = self._kept.setdefault((check.name, ""), {}), self._groups[check].index.keys_at(page, number)
        for key in keys:
            if key not in kept or not self._changes.is_current(kept[key].watch):
                group = self.group(check, key)
                kept[key] = self._run(check, group, (mention.occurrence for mention in group.mentions))
                if len(group.mentions) == 1 and not kept[key].placed:  # Most groups. Loading them would take longer.
                    kept[key] = kept[key]._replace(is_worth_saving=False)
        return [kept[key] for key in keys]

    def _of_sections(self, check: OnSection, page: Page, number: int) -> list[_Kept]:
        sections = self._sections.get((check, page.name))
        if sections is None or sections.page is not page:
            sections = self._sections[check, page.name] = self._divided(check, page)
        kept, around = self._kept[check.name, page.name], sections.by_number.get(number, ())
        for key, section in around:
            if key not in kept or not self._changes.is_current(kept[key].watch):
                kept[key] = self._run(check, section, section.occurrences())
        return [kept[key] for key, _ in around]

    def _divided(self, check: OnSection, page: Page) -> _Sections:
        """Also forgets the results of sections that the page no longer has."""
        sections, keys = _Sections(page), set()
        for section in check.module.sections(page):
            numbers = [page.number(each.prose, each.copy) or 0 for each in section.occurrences()]
            shape = [len(section.before), *map(len, section.parts)], [page.fingerprints[each] for each in numbers]
            keys.add(key := str(number_of(repr(shape))))
            for number in numbers:
                sections.by_number.setdefault(number, []).append((key, section))
        owner = check.name, page.name
        self._kept[owner] = {key: kept for key, kept in self._kept.get(owner, {}).items() if key in keys}
        return sections

    def _run(self, check: Check, given: Group | Section, own: Iterable[Occurrence]) -> _Kept:
        manual = _NotedManual(self, check)
        found: list[Placed] = list(check.module.check(given, manual))
        if found and not {*own}.issuperset(occurrence for occurrence, _ in found):
            raise ValueError(f"{check.name} flagged a sentence that it was not given")
        placed: dict[_Address, list[Finding]] = {}
        for occurrence, finding in found:
            placed.setdefault((occurrence.page, occurrence.prose, occurrence.copy), []).append(finding)
        self.revision += 1
        return _Kept(self._changes.watch(manual.store.read), placed)


class _NotedManual:
    """A `WholeManual` for one run of one rule."""

    def __init__(self, rules: WideRules, check: Check) -> None:
        self.store = rules.discourse.manual()
        self._rules = rules
        self._check = check

    @property
    def glossary(self) -> Glossary:
        self.store.read.add(0)  # A change to the settings stamps every slot, so any one will do.
        return self._rules.discourse.settings.glossary

    def decisions(self, kind: type[Decided]) -> Sequence[Decided]:
        self.store.read.add(rough_slot(number_of(_DECISIONS)))
        return [decision for decision in self._rules.decisions if isinstance(decision, kind)]

    def translated(self) -> Collection[str]:
        self.store.read.add(rough_slot(number_of(_TRANSLATED)))
        return self._rules.translated

    def translated_by(self, key_of: Callable[[str], str | None]) -> Mapping[str | None, Sequence[str]]:
        texts = self.translated()
        if key_of not in self._rules.translated_by:
            by_key: dict[str | None, list[str]] = {}
            for text in sorted(texts):
                by_key.setdefault(key_of(text), []).append(text)
            self._rules.translated_by[key_of] = by_key
        return self._rules.translated_by[key_of]

    def group(self, key: str) -> Group:
        if not isinstance(self._check, OnGroup):
            raise TypeError("only a group rule has groups")
        self.store.read.add(rough_slot(_group_number(self._check, key)))
        return self._rules.group(self._check, key)

    def sentence(self, occurrence: Occurrence) -> ParsedSentence:
        return self._rules.discourse.parsed(occurrence.prose, occurrence.kind, self.store.read)

    def findings(self, prose: Prose, kind: Kind) -> tuple[Finding, ...]:
        return self._rules.discourse.result((prose, kind, True), self.store.read).findings

    def with_fixes(self, occurrence: Occurrence, raw: RawFinding) -> Finding:
        return with_fixes(self.sentence(occurrence), raw, self.findings(occurrence.prose, occurrence.kind))
