"""Keeps the discourse equal to the sentences of a changing set of files, and knows where each sentence is."""

import logging
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import msgpack

from ..analysis.english.dialects import Dialect
from ..analysis.findings import Evidence
from ..analysis.glossary import Glossary
from ..analysis.parser import serial
from ..analysis.parser.parse import Forced, Parse
from ..analysis.result import SentenceResult
from ..analysis.text import Kind, Prose
from ..readers import Document, Sentence
from .files import File
from .locating import locate_evidence
from .results import LocatedEvidence
from .runtime.cache import key
from .runtime.lock import FairLock
from .runtime.parsing import CachingParser, UnparsableError
from .runtime.pool import Pool
from .runtime.progress import COUNTING, Progress
from .runtime.rereading import CachingReader, UnreadError

if TYPE_CHECKING:
    from ..analysis.discourse import Analysis, Discourse, Question

log = logging.getLogger(__name__)

FEW_SENTENCES = 300  # More come or go sooner all at once, by building the store's table again.


def marks_of(document: Document | None) -> set[str]:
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
        forced: Callable[[Prose], Forced],
        lock: FairLock,
    ) -> None:
        self.glossary: Glossary = ()
        self._dialect: Dialect | None = None
        self._discourse: Discourse | None = None
        self.files: dict[Path, File] = {}
        self.refused: dict[Prose, str] = {}  # Sentences that are not in the discourse, and why.
        self._homes: dict[Prose, list[Path]] = {}
        self._marked: dict[str, bytes] = {}  # For each path, a digest of the text whose marks the discourse has.
        self.parser = parser
        self.second_reader = second_reader
        self._forced = forced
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

    def analysis(self, sentence: Sentence, strict: bool) -> "Analysis":
        with self.lock:
            return self.discourse.analyse(sentence.prose, sentence.kind, strict)

    def result(self, sentence: Sentence, strict: bool) -> SentenceResult:
        with self.lock:
            return self.discourse.result((sentence.prose, sentence.kind, strict))

    def with_plain_findings(self, file: File) -> set[Prose]:
        """Its sentences that may have findings that need no counts."""
        found = set()
        for sentence in file.sentences:
            with self.lock, suppress(Exception):  # Judging meets the same fault, and reports it.
                if self.discourse.has_plain_findings(sentence.prose, sentence.kind):
                    found.add(sentence.prose)
        return found

    def ruled_at_once(self, file: File, strict: bool, known: Container[tuple[Prose, Kind]]) -> set[Prose]:
        """Its sentences whose result is known, or can be made without waiting for the second reader."""
        found = set()
        for sentence in file.sentences:
            if (sentence.prose, sentence.kind) in known:
                found.add(sentence.prose)
                continue
            # Judging meets any other fault later, and reports it.
            with self.lock, self.second_reader.without_waiting(), suppress(Exception):
                self.result(sentence, strict)
                found.add(sentence.prose)
        return found

    def prepare(self, question: "Question") -> None:
        """Gets the result made, without holding the lock while the second reader reads."""
        self.rehearse(partial(self.discourse.result, question))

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

    def dump(self) -> list[bytes]:
        with self.lock:
            return [msgpack.encode(self._marked), *self.discourse.dump()]

    def restore(self, parts: Sequence[bytes]) -> None:
        """Starts from a dump. Its sentences stay in the discourse without a home until `put` or `sweep`."""
        with self.lock:
            self.discourse.load(parts[1:])
            files, self.files, self._homes, self.refused = self.files, {}, {}, {}
            self._marked = msgpack.decode(parts[0])
            for path, file in files.items():
                self.put(path, file, {})

    def count_many(self, parses: Mapping[Prose, bytes], pool: Pool, progress: Progress) -> Callable[[], None]:
        """Does the slow part of adding many sentences. The answer adds them, and `put` then gives them their homes."""
        if len(parses) <= FEW_SENTENCES:
            return lambda: None
        from .runtime.workers import counted

        batches, done = [], 0
        for batch in counted(parses, pool):
            batches.append(batch)
            progress(COUNTING, done := done + len(batch[0]), len(parses))

        def add() -> None:
            with self.lock:
                # A buffer may have brought some of them meanwhile. Their batches are left to `put`.
                new = [batch for batch in batches if not any(record.prose in self.discourse for record in batch[0])]
                batches.clear()
                self.discourse.update([record for records, _ in new for record in records], [each for _, each in new])

        return add

    def put(self, path: Path, file: File | None, parses: Mapping[Prose, bytes]) -> None:
        """Replaces or removes a file. Only the sentences that differ are touched."""
        old = self.files.get(path)
        before, after = old.copies if old else {}, file.copies if file else {}
        # Parse first, so that a parser that cannot run at all leaves the index as it was.
        added = {prose: self._parse(prose, parses) for prose in after if prose not in before}
        self._mark(ascii(str(path)), file)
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

    def sweep(self) -> None:
        """Removes what a dump had and the files have not."""
        with self.lock:
            for source in self._marked.keys() - {ascii(str(path)) for path in self.files}:
                self._mark(source, None)
            gone = [prose for prose in self.discourse.sentences() if prose not in self._homes]
            if len(gone) > FEW_SENTENCES:
                self.discourse.update((), (), gone)
            else:
                for prose in gone:
                    self.discourse.remove(prose)

    def rechoose(self, proses: Iterable[Prose]) -> None:
        for prose in proses:
            with self.lock:
                if prose in self.discourse and (forced := self._forced(prose)) != self.discourse.forced(prose):
                    self.discourse.replace_parse(prose, self.parser.parse(prose, forced))

    def _mark(self, source: str, file: File | None) -> None:
        digest = key(file.format, file.text) if file else None
        if digest != self._marked.get(source):
            marks = marks_of(file.document if file else None)
            with self.lock:
                self.discourse.mark(source, marks)
                if digest:
                    self._marked[source] = digest
                else:
                    del self._marked[source]

    def _parse(self, prose: Prose, parses: Mapping[Prose, bytes]) -> Parse | None:
        """None if it needs none, or can have none."""
        if prose in self or prose in self.discourse:
            return None
        try:
            return serial.loads(parses[prose]) if prose in parses else self.parser.parse(prose)
        except UnparsableError as error:
            self.refused[prose] = str(error)
            return None

    def _add(self, prose: Prose, path: Path, parse: Parse | None) -> None:
        with self.lock:
            homes = self._homes.setdefault(prose, [])
            homes.append(path)
            if len(homes) == 1:
                try:
                    if parse:
                        self.discourse.add(prose, parse)
                    self.rechoose([prose])
                except Exception as error:
                    log.exception("Failed to count a sentence of %s", path)
                    self.refused[prose] = f"an internal error ({error!r})"

    def _remove(self, prose: Prose, path: Path) -> None:
        with self.lock:
            homes = self._homes[prose]
            homes.remove(path)
            if not homes:
                del self._homes[prose]
                self.refused.pop(prose, None)
                if prose in self.discourse:
                    self.discourse.remove(prose)
