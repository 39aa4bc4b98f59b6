"""What a manual's memories teach, kept up to date: on demand for a command, in the background for a server."""

import logging
import os
import threading
from contextlib import closing
from typing import TYPE_CHECKING

from ...analysis.decisions.decision import Link
from ...analysis.findings import Finding
from ...analysis.glossary import Glossary
from ...analysis.text import Prose
from ...analysis.translation.findings import inconsistency, with_match_notes
from ...analysis.translation.terms.vocabulary import Vocabulary
from ...readers import Sentence
from ...readers.memory.language import language_name
from ..decisions.extension import Decisions
from ..extensions import Host
from ..files import File
from ..results import Problem
from ..runtime.pool import Pool
from .files import MemoryFile, memory_files
from .jobs import Abandoned, Inputs, Lessons, Matches, Task, find_matches
from .uses import FirstUses

if TYPE_CHECKING:
    from .drafting import Drafting

log = logging.getLogger(__name__)


class TranslationMemory:
    def __init__(self, manual: Host, decisions: Decisions) -> None:
        self._decisions = decisions
        self._manual = manual
        self._uses = FirstUses(manual.index)
        self._files: tuple[MemoryFile, ...] = ()
        self._inputs: Inputs | None = None
        self._matches: Matches | None = None
        self._vocabularies: dict[str, Vocabulary] | None = None
        self._draftings: dict[str, Drafting] = {}
        self._running: tuple[Task, Pool, threading.Thread] | None = None

    def reload(self) -> None:
        self._files, self._inputs = tuple(memory_files(self._manual.root, self._manual.config.memories)), None
        if not self._manual.background:  # A server shows the old answers until it has new ones.
            self._matches = self._vocabularies = None

    def follow(self, glossary: Glossary) -> None:
        """Starts again if anything that alignment reads has changed."""
        manual = self._manual
        links = tuple(each for each in self._decisions.contents.decisions if isinstance(each, Link))
        inputs = Inputs(self._files, tuple(entry for entry in glossary if entry.translations), links)
        if inputs == self._inputs or (
            manual.background and not manual.index.loaded
        ):  # The manual's own parsing goes first.
            return
        self._inputs = inputs
        if manual.background:
            self.stop()
            task, pool = Task(inputs, os.getpid()), Pool(background=True)
            thread = threading.Thread(target=self._work, args=(task, pool), name="alignment", daemon=True)
            self._running = task, pool, thread
            thread.start()
        else:
            self._vocabularies = None

    def stop(self) -> None:
        if self._running:
            task, pool, _ = self._running
            task.is_abandoned = True
            pool.close()

    def matches(self) -> Matches:
        if self._matches is None and not self._manual.background:
            self._matches = find_matches(self._files, self._manual.cache)
        return self._matches or Matches({}, [], "")

    def vocabularies(self, wait: bool) -> dict[str, Vocabulary]:
        manual, awaited = self._manual, None
        if not manual.background and self._vocabularies is None and self._inputs:
            self._vocabularies = self._lessons(self._inputs).vocabularies()
        while wait and self._running is not awaited and (awaited := self._running):
            awaited[2].join()
        return self._vocabularies or {}

    def draftings(self) -> dict[str, "Drafting"]:
        """By language: what a server's background work has found so far."""
        return self._draftings

    def drafting(self, code: str) -> "Drafting | None":
        """For a command, which needs one language."""
        return self._lessons(self._inputs).drafting(code) if self._inputs else None

    def _lessons(self, inputs: Inputs) -> Lessons:
        return Lessons(inputs, self.matches().digest, self._manual.cache, self._manual.progress)

    def noted(self, prose: Prose, findings: tuple[Finding, ...]) -> tuple[Finding, ...]:
        """Their fixes say which translations they gain or lose."""
        known = self.matches().languages
        return tuple(
            with_match_notes(finding, prose, lambda text: [*map(language_name, known.get(text, ()))])
            for finding in findings
        )

    def inconsistencies(self, file: File, sentence: Sentence) -> tuple[Finding, ...]:
        """One for each inconsistently translated term that the manual first uses here."""
        vocabularies = self.vocabularies(wait=False)
        return tuple(
            inconsistency(
                sentence.prose,
                span,
                {language_name(code): each.terms[key] for code, each in vocabularies.items() if key in each.terms},
            )
            for key, span in self._uses.in_sentence(vocabularies, file, sentence)
        )

    def first_uses(self) -> list[tuple[File, Sentence]]:
        return self._uses.sentences(self.vocabularies(wait=False))

    def _work(self, task: Task, pool: Pool) -> None:
        with closing(pool):
            try:
                self._take(task, pool, None)
                self._take(task, pool, self.matches().digest)
            except Abandoned:
                return
            except Exception as error:
                log.exception("Failed to align the translation memories")
                problem = Problem(task.inputs.files[0].path, f"was not aligned: an internal error ({error!r})")
                self._matches = self.matches()._replace(problems=[*self.matches().problems, problem])
                self._manual.changed()

    def _take(self, task: Task, pool: Pool, digest: str | None) -> None:
        [(_, answer)] = pool.map(task, [digest], worth=1)
        with self._manual.index.lock:
            if task.is_abandoned:
                raise Abandoned
            if isinstance(answer, Matches):
                self._matches = answer
            else:
                self._vocabularies, self._draftings = answer
        self._manual.changed()
