"""The slow work on the sentences that are about to be checked. It holds the lock only for moments."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from ..analysis.rules.registry import OnGroup
from ..analysis.text import Kind, Prose
from ..readers import Sentence
from .files import File
from .index import Index
from .runtime.failure import Failure, attempt
from .runtime.pool import Pool, cores
from .runtime.progress import CHECKING, PROOFREADING, Progress, silent

if TYPE_CHECKING:
    from ..analysis.discourse import Question

TYPED_AT_ONCE = 3  # More were pasted, and are parsed sooner as a batch.


class Preparer:
    """None of its methods may be called under the index's lock."""

    def __init__(self, index: Index) -> None:
        self._index = index

    def prepare(
        self, sentences: Iterable[Sentence], strict: bool, progress: Progress = silent, pool: Pool | None = None
    ) -> None:
        """Gets the sentence rules' results made. Every check of a file starts here, and a large one brings a pool."""
        asked = dict.fromkeys((sentence.prose, sentence.kind, strict) for sentence in sentences)
        questions = [question for question in asked if self._is_open(question)]
        unread = self._index.editor.unread((prose, kind) for prose, kind, _ in questions)
        for done, _ in enumerate(self._index.editor.prepare(unread, pool), 1):
            progress(PROOFREADING, done, len(unread))
        answers = self._answer_in_pool(questions, pool) if pool else map(self._answer, questions)
        for done, _ in enumerate(answers, 1):
            progress(CHECKING, done, len(questions))

    def collect_keys(self, check: OnGroup, tick: Callable[[], None] = lambda: None) -> None:
        """Brings a group rule's groups up to date, a page at a time."""
        is_behind = True
        while is_behind:
            tick()
            with self._index.lock:
                is_behind = self._index.wide.catch_up(check)

    def rehearse(self, file: File, strict: bool, is_wanted: Callable[[], bool]) -> None:
        """Has the models read the sentences being typed, before the index takes them in."""
        index = self._index

        def analyse(sentence: Sentence) -> None:
            index.editor.proofread(sentence.prose, sentence.kind)
            with index.lock:
                if is_wanted() and index.settled:
                    index.discourse.rehearse(sentence.prose, sentence.kind, strict)

        new = [sentence for sentence in file.sentences if sentence.prose not in index.places]
        for sentence in new if len(new) <= TYPED_AT_ONCE else ():
            if is_wanted() and not isinstance(attempt(index.parser.parse, sentence.prose), Failure):
                attempt(analyse, sentence)

    def with_plain_findings(self, file: File) -> set[Prose]:
        """Its sentences that may have findings that need no counts."""
        found = set()
        for sentence in file.sentences:
            with self._index.lock:
                if attempt(self._index.discourse.has_plain_findings, sentence.prose, sentence.kind) is True:
                    found.add(sentence.prose)
        return found

    def ready(self, file: File, known: Container[tuple[Prose, Kind]]) -> set[Prose]:
        """Its sentences whose result is known, or can be made without waiting for the editor."""
        passages = ((sentence.prose, sentence.kind) for sentence in file.sentences)
        unread = self._index.editor.unread(passage for passage in passages if passage not in known)
        return file.copies.keys() - {prose for prose, _ in unread}

    def _is_open(self, question: "Question") -> bool:
        with self._index.lock:
            return question[0] in self._index.discourse and not self._index.discourse.kept_result(question)

    def _answer(self, question: "Question") -> None:
        with self._index.lock:
            attempt(self._index.discourse.result, question)

    def _answer_in_pool(self, questions: Sequence["Question"], pool: Pool) -> Iterator[None]:
        from .runtime import workers  # Slow to import, as the rules are.

        lock, discourse = self._index.lock, self._index.discourse
        copy, copies = None, workers.copies_for(len(questions), len(discourse.sentences()))
        pool.shrink(copies)  # Those that parsed hold a model each.
        if copies and cores() > 1:
            with lock, suppress(UnicodeEncodeError):  # Half a surrogate pair, from an editor.
                copy, version = (discourse.settings, discourse.dump(results=False)), discourse.version
        if copy is None:
            yield from map(self._answer, questions)
            return
        for question, answer in workers.analysed(questions, copy, self._answer, pool, copies):
            if answer:
                with lock:
                    discourse.adopt(question, answer, version)
            yield
