"""Keeps the discourse equal to the sentences of a changing set of files, and knows where each sentence is."""

import logging
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ..analysis.english.dialects import Dialect
from ..analysis.findings import Evidence
from ..analysis.glossary import Glossary
from ..analysis.parser.parse import Parse
from ..analysis.text import Prose
from ..readers import Document, Sentence
from .files import File
from .locating import locate_evidence
from .results import LocatedEvidence
from .runtime.lock import FairLock
from .runtime.parsing import CachingParser, UnparsableError
from .runtime.rereading import CachingReader, UnreadError

if TYPE_CHECKING:
    from ..analysis.discourse import Discourse, Verdict

log = logging.getLogger(__name__)


def marks_of(document: Document | None) -> set[Hashable]:
    """What a file tells of the manual's keywords."""
    from ..analysis.store.keywords import listing_marks, sentence_marks  # Slow to import, as the rules are.

    marks = set(listing_marks(document.listed.split() if document else ()))
    for sentence in document.sentences if document else ():
        marks.update(sentence_marks(sentence.prose, sentence.kind, sentence.emphasis))
    return marks


class Index:
    """One thread at a time may change it. The lock is held for a sentence at a time, so readers barely wait."""

    def __init__(
        self,
        parser: CachingParser,
        second_reader: CachingReader,
        choose: Callable[[Prose, Parse], Parse],
        lock: FairLock,
    ) -> None:
        self.glossary: Glossary = ()
        self._dialect: Dialect | None = None
        self._discourse: Discourse | None = None
        self.files: dict[Path, File] = {}
        self.refused: dict[Prose, str] = {}  # Sentences that are not in the discourse, and why.
        self._homes: dict[Prose, list[Path]] = {}
        self.parser = parser
        self.second_reader = second_reader
        self._choose = choose
        self.lock = lock

    @property
    def discourse(self) -> "Discourse":
        """Made at first use: importing the rules would double the time of a check that the cache can answer."""
        if self._discourse is None:
            from ..analysis.discourse import Discourse

            with self.lock:
                if self._discourse is None:
                    self._discourse = Discourse(self.parser, self.glossary, self._dialect, self.second_reader)
        return self._discourse

    def set_glossary(self, glossary: Glossary, dialect: Dialect | None) -> None:
        with self.lock:
            if (glossary, dialect) != (self.glossary, self._dialect):
                self.glossary, self._dialect = glossary, dialect
                if self._discourse is not None:
                    self._discourse.set_glossary(glossary, dialect)

    def __contains__(self, prose: Prose) -> bool:
        return prose in self._homes

    def sentences(self) -> list[Prose]:
        with self.lock:
            return [prose for prose in self._homes if prose not in self.refused]

    def copies(self, prose: Prose) -> list[tuple[File, Sentence]]:
        with self.lock:
            files = [self.files[path] for path in sorted(self._homes.get(prose, ())) if path in self.files]
        return [(file, sentence) for file in files for sentence in file.copies.get(prose, ())]

    def count(self, prose: Prose) -> int:
        """How many copies there are."""
        with self.lock:
            files = (self.files[path] for path in self._homes.get(prose, ()) if path in self.files)
            return sum(len(file.copies.get(prose, ())) for file in files)

    def locate(self, evidence: Evidence) -> LocatedEvidence | None:
        """Its first copy."""
        return next((locate_evidence(*copy, evidence) for copy in self.copies(evidence.prose)), None)

    def verdict(self, sentence: Sentence, strict: bool) -> "Verdict":
        with self.lock:
            return self.discourse.judge(sentence.prose, sentence.kind, strict)

    def rehearse(self, judge: Callable[[], object]) -> None:
        """Calls `judge` under the lock until it has all that it needs from the second reader, who reads outside it."""
        with suppress(Exception):  # Judging meets the same fault, and reports it.
            while True:
                try:
                    with self.lock, self.second_reader.without_waiting():
                        judge()
                        return
                except UnreadError as unread:
                    self.second_reader.read(unread.words)

    def put(self, path: Path, file: File | None, parses: Mapping[Prose, Parse]) -> None:
        """Replaces or removes a file. Only the sentences that differ are touched."""
        old = self.files.get(path)
        before, after = old.copies if old else {}, file.copies if file else {}
        # Parse first, so that a parser that cannot run at all leaves the index as it was.
        added = {prose: parses.get(prose) or self._parse(prose) for prose in after if prose not in before}
        had, has = (marks_of(each.document if each else None) for each in (old, file))
        if had != has:
            with self.lock:
                self.discourse.mark(has - had, had - has)
        for prose, parse in added.items():
            self._add(prose, path, parse)
        with self.lock:
            if file:
                self.files[path] = file
            else:
                self.files.pop(path, None)
        for prose in before:
            if prose not in after:
                self._remove(prose, path)

    def rechoose(self, proses: Iterable[Prose]) -> None:
        for prose in proses:
            with self.lock:
                if prose in self.discourse:
                    self.discourse.replace_parse(prose, self._choose(prose, self.parser.parse(prose)))

    def _parse(self, prose: Prose) -> Parse | None:
        try:
            return None if prose in self else self.parser.parse(prose)
        except UnparsableError as error:
            self.refused[prose] = str(error)
            return None

    def _add(self, prose: Prose, path: Path, parse: Parse | None) -> None:
        with self.lock:
            homes = self._homes.setdefault(prose, [])
            homes.append(path)
            if parse and len(homes) == 1:
                try:
                    self.discourse.add(prose, self._choose(prose, parse))
                except Exception as error:
                    log.exception("Failed to count a sentence of %s", path)
                    self.refused[prose] = f"an internal error ({error!r})"

    def _remove(self, prose: Prose, path: Path) -> None:
        with self.lock:
            homes = self._homes[prose]
            homes.remove(path)
            if not homes:
                del self._homes[prose]
                if self.refused.pop(prose, None) is None:
                    self.discourse.remove(prose)
