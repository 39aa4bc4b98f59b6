"""Keeps the discourse equal to the sentences of a changing set of files."""

import logging
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import msgpack

from ..analysis.english.dialects import Dialect
from ..analysis.glossary import Glossary
from ..analysis.parser import serial
from ..analysis.parser.parse import Forced, Parse
from ..analysis.text import Prose
from ..readers import Document, Sentence
from .files import File
from .places import Places
from .runtime.cache import key
from .runtime.lock import FairLock
from .runtime.parsing import CachingParser, UnparsableError
from .runtime.proofreading import CachingEditor

if TYPE_CHECKING:
    from ..analysis.discourse import Analysis, Discourse
    from ..analysis.store.record import Record
    from ..analysis.store.table import Tally
    from ..analysis.wide_rules import WideRules

    Counted = tuple[list[Record], Tally]

log = logging.getLogger(__name__)

FEW_SENTENCES = 300  # More come or go sooner all at once, by building the store's table again.


def marks_of(document: Document | None) -> set[str]:
    """What a file tells of the manual's keywords."""
    from ..analysis.store.keywords import listing_marks, sentence_marks  # Slow to import, as the rules are.

    marks = set(listing_marks(document.listed.split() if document else ()))
    for sentence in document.sentences if document else ():
        marks.update(sentence_marks(sentence.prose, sentence.kind, sentence.emphasis))
    return marks


def _page_name(root: Path, path: Path) -> str:
    """What rules call a page. A byte of its name that is not text is escaped, so that it can be saved."""
    name = (path.relative_to(root) if path.is_relative_to(root) else path).as_posix()
    return name.encode("utf-8", "backslashreplace").decode()


class Index:
    """Change it only under `writing`. `lock` is held for a sentence at a time, so readers barely wait."""

    def __init__(
        self, root: Path, parser: CachingParser, editor: CachingEditor, forced: Callable[[Prose], Forced]
    ) -> None:
        self.writing, self.lock = FairLock(), FairLock()
        self.places = Places(self.lock)
        self.parser = parser
        self.editor = editor
        self.page_name = cache(partial(_page_name, root))
        self.loaded = False
        self.settled = False  # Loaded, and not in the middle of a change from the disk.
        self.generation = 0  # Goes up with every change that can alter a finding.
        self.refused: dict[Prose, str] = {}  # Sentences that are not in the discourse, and why.
        self._settings: tuple[Glossary, Dialect | None, int | None] = (), None, None
        self._wide: WideRules | None = None
        self._marked: dict[str, bytes] = {}  # For each path, a digest of the text whose marks the discourse has.
        self._forced = forced

    @property
    def wide(self) -> "WideRules":
        """Made at first use: importing the rules would double the time of a check that the cache can answer."""
        if self._wide is None:
            from ..analysis.discourse import Discourse
            from ..analysis.wide_rules import WideRules

            with self.lock:
                self._wide = self._wide or WideRules(Discourse(self.parser, *self._settings, self.editor))
        return self._wide

    @property
    def discourse(self) -> "Discourse":
        return self.wide.discourse

    @property
    def glossary(self) -> Glossary:
        return self._settings[0]

    @property
    def revision(self) -> object:
        """Changes when a dump would."""
        return self.discourse.revision, self.wide.revision

    def set_glossary(self, glossary: Glossary, dialect: Dialect | None, max_words: int | None) -> None:
        with self.lock:
            if (glossary, dialect, max_words) != self._settings:
                self._settings = glossary, dialect, max_words
                if self._wide is not None:
                    self.discourse.set_glossary(*self._settings)

    def sentences(self) -> list[Prose]:
        return [prose for prose in self.places.sentences() if prose not in self.refused]

    def analysis(self, sentence: Sentence, strict: bool = False) -> "Analysis":
        self.editor.proofread(sentence.prose, sentence.kind)
        with self.lock:
            return self.discourse.analyse(sentence.prose, sentence.kind, strict)

    def dump(self) -> list[bytes]:
        with self.lock:
            return [msgpack.encode(self._marked), self.wide.dump(), *self.discourse.dump()]

    def restore(self, parts: Sequence[bytes]) -> None:
        """Starts from a dump. Its sentences stay in the discourse without a place until `put` or `sweep`."""
        with self.lock:
            self.discourse.load(parts[2:])
            self.wide.load(parts[1])
            files, self._marked, self.refused = self.places.files, msgpack.decode(parts[0]), {}
            self.places.clear()
            for path, file in files.items():
                self.put(path, file, {})

    def add_counted(self, batches: Sequence["Counted"]) -> None:
        """Adds many sentences at once. `put` then gives them their places."""
        with self.lock:
            # A buffer may have brought some of them meanwhile. Their batches are left to `put`.
            if new := [each for each in batches if not any(record.prose in self.discourse for record in each[0])]:
                self.discourse.update([record for records, _ in new for record in records], [each for _, each in new])

    def put(self, path: Path, file: File | None, parses: Mapping[Prose, bytes]) -> None:
        """Replaces or removes a file. Only the sentences that differ are touched."""
        from ..analysis.page import Page

        old, name = self.places.files.get(path), self.page_name(path)
        before, after = old.copies if old else {}, file.copies if file else {}
        # Parse first, so that a parser that cannot run at all leaves the index as it was.
        added = {prose: self._parse(prose, parses) for prose in after if prose not in before}
        self._mark(ascii(str(path)), file)
        for prose, parse in added.items():
            self._add(prose, path, parse)
        with self.lock:
            if file:
                self.places.files[path] = file
                counted = [sentence for sentence in file.sentences if sentence.prose not in self.refused]
                self.wide.put(name, Page(name, file.text, counted))
            else:
                self.places.files.pop(path, None)
                self.wide.put(name, None)
        for prose in before:
            if prose not in after:
                self._remove(prose, path)

    def sweep(self) -> None:
        """Removes what a dump had and the files have not."""
        with self.lock:
            for source in self._marked.keys() - {ascii(str(path)) for path in self.places.files}:
                self._mark(source, None)
            gone = [prose for prose in self.discourse.sentences() if prose not in self.places]
            if len(gone) > FEW_SENTENCES:
                self.discourse.update((), (), gone)
            else:
                for prose in gone:
                    self.discourse.remove(prose)

    def rechoose(self, proses: Iterable[Prose]) -> None:
        """Asks the extensions again which parse to count for these sentences."""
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
        if prose in self.places or prose in self.discourse:
            return None
        try:
            return serial.loads(parses[prose]) if prose in parses else self.parser.parse(prose)
        except UnparsableError as error:
            self.refused[prose] = str(error)
            return None

    def _add(self, prose: Prose, path: Path, parse: Parse | None) -> None:
        with self.lock:
            if self.places.add(prose, path):
                try:
                    if parse:
                        self.discourse.add(prose, parse)
                    self.rechoose([prose])
                except Exception as error:
                    log.exception("Failed to count a sentence of %s", path)
                    self.refused[prose] = f"an internal error ({error!r})"

    def _remove(self, prose: Prose, path: Path) -> None:
        with self.lock:
            if self.places.remove(prose, path):
                self.refused.pop(prose, None)
                if prose in self.discourse:
                    self.discourse.remove(prose)
