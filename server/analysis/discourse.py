"""The sentences of one manual, and what the sentence rules say about each."""

from array import array
from collections import OrderedDict
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

from msgspec import msgpack

from .analyser import Analysis, analyse, has_plain_findings
from .editor.neural import NeuralEditor
from .editor.results import Editor
from .english.dialects import Dialect, spelling_of
from .english.inflection import base_form, inflect
from .english.lexicon import is_known
from .english.wordlist import common_words, productive_endings
from .findings import Evidence
from .glossary import Glossary
from .parser.parse import UNFORCED, Forced, Parse, Parser
from .result import SentenceResult
from .sentence import ParsedSentence
from .store.changes import Changes, Watch
from .store.evidence import ManualView, Synonyms
from .store.keywords import Mark
from .store.record import Record
from .store.selection import select
from .store.store import Store
from .store.table import Tally
from .store.term_list import Term, occurrences, term_at, term_of, terms_of
from .store.usage import Usage, usage_of
from .text import Kind, Prose, Span

__all__ = ["Discourse", "Question", "Settings", "Analysis", "load_tables"]

KEPT_ANALYSES = 500  # Whole ones, for hovers. Every sentence keeps its result.

Question = tuple[Prose, Kind, bool]  # The flag is the strict level.
_Dumped = tuple[str, list[tuple[int, Kind, bool, bytes, SentenceResult]]]

_plain_result = cache(SentenceResult)


class Settings(NamedTuple):
    glossary: Glossary = ()
    dialect: Dialect | None = None
    max_words: int | None = None


def _kept(result: SentenceResult) -> SentenceResult:
    return (
        SentenceResult(result.status, result.parse, result.findings)
        if result.findings
        else _plain_result(result.status)
    )


def _house_synonyms(glossary: Glossary) -> Synonyms:
    """The store knows single words, so it links those that differ: "ribbon" with "flex", for two names of one cable."""
    found: dict[str, frozenset[str]] = {}
    for entry in (entry for entry in glossary if entry.preferred):
        terms = [term.lower().split() for term in (entry.preferred, *entry.banned, *entry.synonyms) if term.strip()]
        linked = [{words[-1] for words in terms}]
        for one, other in combinations(terms, 2):
            differing = [{*pair} for pair in zip(one, other, strict=False) if pair[0] != pair[1]]
            linked += differing if len(differing) == 1 and len(one) == len(other) else ()
        for words in linked:
            found |= {word: (found.get(word, frozenset()) | words) - {word} for word in words}
    return found


def load_tables() -> None:
    """Loads the word lists now, so that an editor's first request need not wait for them."""
    is_known("")
    common_words(), productive_endings(), spelling_of("")
    inflect(base_form("goes", "VERB") or "", "VBZ")


class Discourse:
    """Results depend only on the set of sentences, never on their order or history. Not thread-safe."""

    def __init__(
        self,
        parser: Parser,
        glossary: Glossary = (),
        dialect: Dialect | None = None,
        max_words: int | None = None,
        editor: Editor | None = None,
    ) -> None:
        self._parser = parser
        self._editor = editor or NeuralEditor()
        self._store = Store()
        self._analyses: OrderedDict[Question, tuple[Watch, Analysis]] = OrderedDict()
        self._results: dict[Question, tuple[Watch, SentenceResult]] = {}
        self._made = 0
        self.set_glossary(glossary, dialect, max_words)

    def __contains__(self, prose: Prose) -> bool:
        return prose in self._store.records

    def sentences(self) -> Collection[Prose]:
        return self._store.records.keys()

    @property
    def version(self) -> int:
        """Goes up with every change."""
        return self._store.changes.version

    @property
    def revision(self) -> object:
        """Changes when a dump would."""
        return self.version, self._made

    @property
    def changes(self) -> Changes:
        return self._store.changes

    def add(self, prose: Prose, parse: Parse) -> None:
        self._store.add(prose, parse)

    def remove(self, prose: Prose) -> None:
        self._store.remove(prose)
        if prose not in self:
            self._forget(prose)

    def update(self, added: Sequence[Record], tallies: Sequence[Tally], removed: Collection[Prose] = ()) -> None:
        """Many sentences at once: see `Store.update`."""
        self._store.update(added, tallies, removed)
        for prose in removed:
            self._forget(prose)

    def _forget(self, prose: Prose) -> None:
        for question in ((prose, kind, strict) for kind in Kind for strict in (False, True)):
            self._analyses.pop(question, None)
            self._results.pop(question, None)

    def mark(self, source: str, marks: Iterable[Mark]) -> None:
        """Replaces what a file tells of the manual's keywords."""
        self._store.mark(source, marks)

    def forced(self, prose: Prose) -> Forced:
        return self._store.records[prose].forced

    def replace_parse(self, prose: Prose, parse: Parse) -> None:
        copies, self._store.records[prose].copies = self._store.records[prose].copies, 1
        self._store.remove(prose)
        self._store.add(prose, parse)
        self._store.records[prose].copies = copies

    def set_glossary(self, glossary: Glossary, dialect: Dialect | None = None, max_words: int | None = None) -> None:
        """What the team has settled about words and sentences."""
        self.settings, self._synonyms = Settings(glossary, dialect, max_words), _house_synonyms(glossary)
        self._store.changes.stamp_all()

    def dump(self, *, results: bool = True) -> list[bytes]:
        """The store, and each result that still holds with the evidence that it read."""
        parts, records = self._store.dump(), self._store.records
        rows = [
            (records[prose].row, kind, strict, watch.slots.tobytes(), result)
            for (prose, kind, strict), (watch, result) in (self._results.items() if results else ())
            if self._store.changes.is_current(watch)
        ]
        return [msgpack.encode((repr(self.settings), rows)), *parts]

    def load(self, parts: Sequence[bytes]) -> None:
        """Replaces the sentences with a dump's. Its results are taken only if it had the same settings."""
        settings, rows = msgpack.decode(parts[0], type=_Dumped)
        records, watch = self._store.load(parts[1:]), self._store.changes.watch
        self._results = {
            (records[row].prose, kind, strict): (watch(slots), _kept(result))
            for row, kind, strict, slots, result in (rows if settings == repr(self.settings) else ())
        }

    def manual(self, excluding: Prose | None = None) -> ManualView:
        """The store as that sentence sees it."""
        return ManualView(self._store, excluding, self._synonyms)

    def first_parse(self, prose: Prose) -> Parse:
        """The parser's own, which depends neither on the manual nor on decisions."""
        record = self._store.records[prose]
        return record.parse if record.forced == UNFORCED else self._parser.parse(prose)

    def selected(self, prose: Prose) -> Parse:
        return select(self._store.records[prose].parse, self.manual(prose))

    def _sentence(self, prose: Prose, kind: Kind, parse: Parse, manual: ManualView, strict: bool) -> ParsedSentence:
        glossary, dialect, max_words = self.settings
        return ParsedSentence(
            prose, kind, parse, manual, self._parser, glossary, strict, self._editor, dialect, max_words
        )

    def parsed(self, prose: Prose, kind: Kind, read: set[int] | None = None) -> ParsedSentence:
        """The sentence as a rule is given it. The slots that it reads, now or later, are added to `read`."""
        manual = self.manual(prose)
        if read is not None:
            read |= manual.read
            manual.read = read
        return self._sentence(prose, kind, select(self._store.records[prose].parse, manual), manual, True)

    def analyse(self, prose: Prose, kind: Kind, strict: bool = False) -> Analysis:
        question = prose, kind, strict
        if (kept := self._analyses.get(question)) and self._store.changes.is_current(kept[0]):
            self._analyses.move_to_end(question)
            return kept[1]
        manual = self.manual(prose)
        parse = select(self._store.records[prose].parse, manual)
        analysis = analyse(self._sentence(prose, kind, parse, manual, strict))
        watch = self._store.changes.watch(manual.read)
        self._analyses[question], self._results[question] = (watch, analysis), (watch, _kept(analysis))
        self._made += 1
        if len(self._analyses) > KEPT_ANALYSES:
            self._analyses.popitem(last=False)
        return analysis

    def kept_result(self, question: Question) -> SentenceResult | None:
        """None unless the sentence has been analysed since its evidence last changed."""
        kept = self._results.get(question)
        return kept[1] if kept and self._store.changes.is_current(kept[0]) else None

    def result(self, question: Question, read: set[int] | None = None) -> SentenceResult:
        """The slots that it depends on are added to `read`."""
        if self.kept_result(question) is None:
            analysis = self.analyse(*question)
            self._results[question] = self._analyses[question][0], _kept(analysis)
        watch, result = self._results[question]
        if read is not None:
            read.update(watch.slots)
        return result

    def dump_result(self, question: Question) -> bytes:
        """In a worker process: a result with the slots that it read, for `adopt` in the main process."""
        return msgpack.encode((self.result(question), self._results.pop(question)[0].slots.tobytes()))

    def adopt(self, question: Question, dumped: bytes, version: int) -> None:
        """Keeps a worker's result. `version` is that of the store that the worker was given."""
        result, slots = msgpack.decode(dumped, type=tuple[SentenceResult, bytes])
        if question[0] in self:
            self._results[question] = Watch(version, array("I", slots)), _kept(result)
            self._made += 1

    def rehearse(self, prose: Prose, kind: Kind, strict: bool) -> None:
        """Analyses a sentence that is still being typed, only to fill the models' caches. The result is dropped."""
        manual = self.manual(prose)
        parse = select(self._parser.parse(prose), manual)
        analyse(self._sentence(prose, kind, parse, manual, strict))

    def has_plain_findings(self, prose: Prose, kind: Kind) -> bool:
        return has_plain_findings(self.parsed(prose, kind))

    def usage(self, word: str, *, excluding: Prose | None = None, rows: int = 20, examples: int = 5) -> Usage:
        return usage_of(word, self.manual(excluding), rows, examples)

    def term_at(self, prose: Prose, offset: int) -> Span | None:
        return term_at(self._store.records[prose].parse, offset, self.manual(prose))

    def occurrences(self, text: str) -> list[Evidence]:
        return occurrences(text, self.manual())

    def term(self, text: str) -> Term | None:
        return term_of(text, self.manual())

    def terms(self) -> list[Term]:
        return terms_of(self.manual())
