"""The order of a review: first the questions whose answers settle the most other findings."""

from collections import Counter, deque
from collections.abc import Hashable, Iterable
from pathlib import Path

from ...analysis.decisions.signature import key_of
from ...analysis.decisions.spellings import spelling_key
from ...analysis.learning.dismissing import family
from ..files import File
from ..manual import Manual
from ..results import LocatedFinding
from . import groups


class Queue:
    """An answer changes other findings, so each is checked again when its turn comes."""

    def __init__(self, manual: Manual, paths: Iterable[Path], strict: bool) -> None:
        self._manual, self._strict = manual, strict
        self._all = frozenset(paths)
        self.paths = set(self._all)  # Those still to be asked about.
        self._seen: set[Hashable] = set()  # Asked already, or skipped.
        self._waiting: deque[LocatedFinding] = deque()
        self._groups: dict[Hashable, Hashable] = {}
        self.refill()

    def __len__(self) -> int:
        return len(self._waiting)

    def open_findings(self) -> list[LocatedFinding]:
        findings = self._manual.check(self._all, strict=self._strict).findings
        self._manual.load()  # They may have come from the cache.
        return findings

    def refill(self) -> None:
        findings = list(filter(self._is_due, self.open_findings()))
        same, similar = Counter(map(self._group, findings)), Counter(map(_kind, findings))
        first = {self._group(finding): place for place, finding in reversed([*enumerate(findings)])}
        findings.sort(key=lambda f: (-same[self._group(f)], -similar[_kind(f)], first[self._group(f)]))
        self._waiting = deque(findings)

    def take(self) -> tuple[File, LocatedFinding] | None:
        """The next finding as it stands now, with the file that its offsets are in."""
        for is_last_try in (False, True):
            while self._waiting:
                old = self._waiting.popleft()
                if self._is_due(old) and (current := self.current(old)):
                    self._seen.add(_identity(old))
                    return current
            if not is_last_try:
                self.refill()
        return None

    def current(self, old: LocatedFinding) -> tuple[File, LocatedFinding] | None:
        for file, sentence in self._manual.copies(old.prose) if old.prose in self._manual.discourse else ():
            if file.path == old.path:
                for finding in self._manual.checker.sentence(file, sentence, self._strict)[1]:
                    if _identity(finding) == _identity(old):
                        return file, finding
        return None

    def alike(self, finding: LocatedFinding) -> list[LocatedFinding]:
        """The waiting findings that the same answer is likely to settle."""
        return [other for other in self._waiting if self._group(other) == self._group(finding)]

    def postpone(self, findings: list[LocatedFinding]) -> None:
        later = set(map(id, findings))
        self._waiting = deque(sorted(self._waiting, key=lambda finding: id(finding) in later))

    def drop_settled(self, answered: LocatedFinding) -> int:
        """Takes out the findings of the same kind that the answer has settled, and says how many they were."""
        before = len(self._waiting)
        self._waiting = deque(f for f in self._waiting if _kind(f) != _kind(answered) or self.current(f))
        return before - len(self._waiting)

    def ask_again(self, *findings: LocatedFinding) -> None:
        self._seen -= set(map(_identity, findings))
        self._waiting.extendleft(reversed(findings))

    def allow_copies(self, finding: LocatedFinding) -> None:
        """Call it after a fix. That mends one copy of the sentence, so the others must still be asked about."""
        self._seen.discard(_identity(finding))

    def _is_due(self, finding: LocatedFinding) -> bool:
        return finding.path in self.paths and _identity(finding) not in self._seen

    def _group(self, finding: LocatedFinding) -> Hashable:
        """A spelling or a fix holds for a whole variant, and a reading is evidence for the same words elsewhere."""
        if (group := self._groups.get(_identity(finding))) is None:
            if rivals := groups.key_of(finding):
                group = rivals
            elif finding.variant and finding.rule == "inconsistent-term":
                group = spelling_key(finding.variant.used)
            elif finding.variant:
                group = finding.variant
            elif finding.readings:
                tokens = self._manual.parser.parse(finding.prose).tokens
                places = {place for each in finding.readings for place in (each.modifier, each.modifiee)}
                group = _kind(finding), frozenset(tokens[place].lemma for place in places if place is not None)
            else:
                group = _kind(finding), key_of(finding.sentence), finding.prose.at(finding.words)
            self._groups[_identity(finding)] = group
        return group


def _kind(finding: LocatedFinding) -> Hashable:
    """Findings with an equal value may be settled by one learned rule."""
    return family(finding.rule), finding.pattern


def _identity(finding: LocatedFinding) -> Hashable:
    return finding.path, finding.prose, family(finding.rule), finding.words
