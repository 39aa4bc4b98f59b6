"""The rules that need more than the discourse: the settings' limit, and how often each wording is copied."""

from collections.abc import Callable, Collection
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..analysis.english.messages import quoted, times
from ..analysis.findings import Evidence, Finding, Fix, Severity
from ..analysis.result import SentenceResult
from ..analysis.rules.group import wording
from ..analysis.text import Kind, Prose, Span, edited
from ..readers import Sentence
from .extensions import Extension, Host
from .files import File

if TYPE_CHECKING:
    from ..analysis.sentence import ParsedSentence

_LABELS = (Kind.HEADING, Kind.TERM)
_Groups = dict[int, list[Prose]]  # By the hash of a wording's key. A sentence is listed once for each of its files.


class Restructurings(Extension):
    """Its indexes are made at first use, so the default level pays nothing for them."""

    def __init__(self, manual: Host, translated: Callable[[], Collection[str]]) -> None:
        super().__init__(manual)
        self._translated = translated
        self._generation = -1
        self._files: dict[Path, File] = {}
        self._groups: _Groups = {}
        self._memory: tuple[Collection[str], dict[str | None, list[str]]] = ((), {})

    def review(self, file: File, sentence: Sentence, result: SentenceResult, strict: bool) -> SentenceResult:
        if not strict or sentence.kind in _LABELS:
            return result
        from ..analysis.refactorings import is_long, too_long

        limit = self.manual.config.max_words
        added = too_long(self._parsed(sentence), limit, result.findings) if is_long(sentence.prose, limit) else []
        if other := self.rewording(sentence):
            fixes = {fix.sentence for finding in result.findings for fix in finding.fixes}
            if fixes.isdisjoint(fix.sentence for fix in other.fixes):  # Or another rule has named the difference.
                added.append(other)
        return replace(result, findings=(*result.findings, *added)) if added else result

    def offers(self, sentence: Sentence) -> list[Finding]:
        """Every rewrite of these rules for a sentence of the discourse, whatever its length and the level."""
        from ..analysis.refactorings import cues, splits

        self.catch_up()
        with self.manual.index.lock:
            if sentence.prose not in self.manual.index.discourse:
                return []
            parsed, raised = self._parsed(sentence), self.manual.index.analysis(sentence, False).findings
            other = None if sentence.kind in _LABELS else self.rewording(sentence)
            return [*cues(parsed, raised), *splits(parsed, raised), *([other] if other else [])]

    def needed_cues(self, sentence: Sentence) -> list[Finding]:
        """Also those that the strict level reports only once."""
        from ..analysis.refactorings import cues

        with self.manual.index.lock:
            if sentence.kind in _LABELS or sentence.prose not in self.manual.index.discourse:
                return []
            return cues(self._parsed(sentence), self.manual.index.analysis(sentence, False).findings, only_needed=True)

    def rewording(self, sentence: Sentence) -> Finding | None:
        """Use it under the manual's lock."""
        prose = sentence.prose
        if (better := self.better_wording(prose)) is None:
            return None
        count = self.manual.index.count(better)
        if better.text in self._translated():
            message = f"A sentence that is already translated has other words for this: {quoted(better.text)}"
        else:
            message = f"The manual has other words for this ({times(count)}): {quoted(better.text)}"
        edits = wording.reworded(prose, better.text)
        fixes = (Fix("Use the same wording", edits, edited(prose, edits).text),) if edits else ()
        evidence = (Evidence(better),) if count else ()
        return Finding(wording.RULE, Severity.HINT, message, Span(0, len(prose.text)), evidence, fixes)

    def better_wording(self, prose: Prose) -> Prose | None:
        """The translated wording, or else the commonest of those with the fewest findings. Under the manual's lock."""
        key, translated = wording.wording_key(prose.text), self._translated()
        if key is None or prose.text in translated:
            return None
        self.catch_up()
        mine = {other for other in self._groups.get(hash(key), ()) if other in self.manual.index.discourse}
        known = {other.text: other for other in sorted(mine) if wording.wording_key(other.text) == key}
        rivals = [known.get(text, Prose(text)) for text in {*known, *self._in_memory(translated).get(key, ())}]
        rivals = [rival for rival in rivals if wording.is_rewording(prose, rival.text)]
        if not rivals:
            return None
        best = max([prose, *rivals], key=lambda each: (each.text in translated, *self._standing(each), each))
        return None if best is prose else best

    def near_duplicates(self, paths: Collection[Path]) -> dict[str, list[str]]:
        """For each better wording, the sentences in these files that could have it, whatever the level."""
        self.manual.load()
        groups: dict[str, list[str]] = {}
        with self.manual.index.lock:
            self.catch_up()
            in_memory = {*map(hash, self._in_memory(self._translated()))}
            shared = (group for key, group in self._groups.items() if len({*group}) > 1 or key in in_memory)
            for prose in sorted({prose for group in shared for prose in group if prose in self.manual.index.discourse}):
                copies = (copy for copy in self.manual.index.copies(prose) if copy[0].path in paths)
                if (better := self.better_wording(prose)) and any(self._is_open(*copy) for copy in copies):
                    groups.setdefault(better.text, []).append(prose.text)
        return groups

    def _is_open(self, file: File, sentence: Sentence) -> bool:
        """Whether this rule or another asks for the better wording, after the switches and the decisions."""
        rewording = self.rewording(sentence)
        wanted = {fix.sentence for fix in rewording.fixes} if rewording else set()
        return any(
            finding.rule == wording.RULE or not wanted.isdisjoint(fix.sentence for fix in finding.fixes)
            for finding in self.manual.checker.sentence(file, sentence, strict=True)[1]
        )

    def catch_up(self) -> None:
        """Takes in the files that have changed, and holds the lock for one at a time."""
        index, generation = self.manual.index, self.manual.generation
        if generation == self._generation:
            return
        with index.lock:
            paths = {*self._files, *index.files}
        for path in paths:
            with index.lock:
                if (file := index.files.get(path)) is not self._files.get(path):
                    self._regroup(path, file)
        self._generation = generation

    def _regroup(self, path: Path, file: File | None) -> None:
        before, after = _running_text(self._files.pop(path, None)), _running_text(file)
        if file:
            self._files[path] = file
        for prose in before ^ after:
            if key := wording.wording_key(prose.text):
                group = self._groups.setdefault(hash(key), [])
                (group.append if prose in after else group.remove)(prose)
                if not group:
                    del self._groups[hash(key)]

    def _in_memory(self, translated: Collection[str]) -> dict[str | None, list[str]]:
        if translated is not self._memory[0]:
            self._memory = translated, {}
            for text in translated:
                self._memory[1].setdefault(wording.wording_key(text), []).append(text)
        return self._memory[1]

    def _standing(self, prose: Prose) -> tuple[int, ...]:
        index = self.manual.index
        faults = len(index.discourse.result((prose, Kind.PARAGRAPH, True)).findings) if prose in index.discourse else 0
        return -faults, index.count(prose), *wording.plainness(prose.text)

    def _parsed(self, sentence: Sentence) -> "ParsedSentence":
        return self.manual.index.discourse.parsed(sentence.prose, sentence.kind)


def _running_text(file: File | None) -> set[Prose]:
    return {sentence.prose for sentence in file.sentences if sentence.kind not in _LABELS} if file else set()
