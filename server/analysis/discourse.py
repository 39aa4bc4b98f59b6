"""The engine's front door: the sentences of one manual, and what it says about each."""

from array import array
from collections import OrderedDict
from collections.abc import Collection, Iterable, Sequence
from functools import cache

from msgspec import msgpack

from .english.dialects import Dialect, spelling_of
from .english.inflection import base_form, inflect
from .english.lexicon import is_known
from .english.wordlist import common_words, productive_endings
from .findings import Evidence
from .glossary import Glossary
from .judgement import Verdict, has_plain_findings, judge
from .parser.parse import Forced, Parse, Parser
from .ruling import Ruling
from .second_reader.reader import NeuralReader, SecondReader
from .sentence import ParsedSentence
from .store.evidence import ManualView, Synonyms
from .store.keywords import Mark
from .store.record import Record
from .store.selection import select
from .store.store import Store
from .store.table import Tally
from .store.terms import Term, occurrences, term_at, terms_of
from .store.usage import Usage, usage_of
from .store.watching import Watch
from .text import Kind, Prose, Span

__all__ = ["Discourse", "Question", "Settings", "Verdict", "load_tables"]

KEPT_VERDICTS = 500  # Whole ones, for hovers. Every sentence keeps its ruling.

Question = tuple[Prose, Kind, bool]  # The flag is the strict level.
Settings = tuple[Glossary, Dialect | None]
_Dumped = tuple[str, list[tuple[int, Kind, bool, bytes, Ruling]]]

_plain_ruling = cache(Ruling)


def _kept(ruling: Ruling) -> Ruling:
    return Ruling(ruling.status, ruling.parse, ruling.findings) if ruling.findings else _plain_ruling(ruling.status)


def _house_synonyms(glossary: Glossary) -> Synonyms:
    """A term's last word is its head, and so the word that the store knows it by."""
    found: dict[str, frozenset[str]] = {}
    for entry in glossary:
        heads = {term.lower().split()[-1] for term in (entry.preferred, *entry.banned, *entry.synonyms) if term.strip()}
        found |= {head: (found.get(head, frozenset()) | heads) - {head} for head in heads}
    return found


def load_tables() -> None:
    """For a caller that cannot have its first verdict wait for them."""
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
        second_reader: SecondReader | None = None,
    ) -> None:
        self._parser = parser
        self._second_reader = second_reader or NeuralReader()
        self._store = Store()
        self._verdicts: OrderedDict[Question, tuple[Watch, Verdict]] = OrderedDict()
        self._rulings: dict[Question, tuple[Watch, Ruling]] = {}
        self._made = 0
        self.set_glossary(glossary, dialect)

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
    def settings(self) -> Settings:
        return self._glossary, self._dialect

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
            self._verdicts.pop(question, None)
            self._rulings.pop(question, None)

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

    def set_glossary(self, glossary: Glossary, dialect: Dialect | None = None) -> None:
        """What the team has settled about words."""
        self._glossary, self._synonyms, self._dialect = glossary, _house_synonyms(glossary), dialect
        self._store.changes.stamp_all()

    def dump(self, *, rulings: bool = True) -> list[bytes]:
        """The store, and each ruling that still holds with the evidence that it read."""
        parts, records = self._store.dump(), self._store.records
        rows = [
            (records[prose].row, kind, strict, watch.slots.tobytes(), ruling)
            for (prose, kind, strict), (watch, ruling) in (self._rulings.items() if rulings else ())
            if self._store.changes.is_current(watch)
        ]
        return [msgpack.encode((repr(self.settings), rows)), *parts]

    def load(self, parts: Sequence[bytes]) -> None:
        """Replaces the sentences with a dump's. Its rulings are taken only if it had the same settings."""
        settings, rows = msgpack.decode(parts[0], type=_Dumped)
        records, watch = self._store.load(parts[1:]), self._store.changes.watch
        self._rulings = {
            (records[row].prose, kind, strict): (watch(slots), _kept(ruling))
            for row, kind, strict, slots, ruling in (rows if settings == repr(self.settings) else ())
        }

    def manual(self, excluding: Prose | None = None) -> ManualView:
        """The store as that sentence sees it."""
        return ManualView(self._store, excluding, self._synonyms)

    def selected(self, prose: Prose) -> Parse:
        return select(self._store.records[prose].parse, self.manual(prose))

    def _sentence(self, prose: Prose, kind: Kind, parse: Parse, manual: ManualView, strict: bool) -> ParsedSentence:
        return ParsedSentence(
            prose, kind, parse, manual, self._parser, self._glossary, strict, self._second_reader, self._dialect
        )

    def parsed(self, prose: Prose, kind: Kind) -> ParsedSentence:
        """The sentence as a rule is given it."""
        return self._sentence(prose, kind, self.selected(prose), self.manual(prose), True)

    def judge(self, prose: Prose, kind: Kind, strict: bool = False) -> Verdict:
        question = prose, kind, strict
        if (kept := self._verdicts.get(question)) and self._store.changes.is_current(kept[0]):
            self._verdicts.move_to_end(question)
            return kept[1]
        manual = self.manual(prose)
        parse = select(self._store.records[prose].parse, manual)
        verdict = judge(self._sentence(prose, kind, parse, manual, strict))
        watch = self._store.changes.watch(manual.read)
        self._verdicts[question], self._rulings[question] = (watch, verdict), (watch, _kept(verdict))
        self._made += 1
        if len(self._verdicts) > KEPT_VERDICTS:
            self._verdicts.popitem(last=False)
        return verdict

    def kept_ruling(self, question: Question) -> Ruling | None:
        """None unless the sentence has been judged since its evidence last changed."""
        kept = self._rulings.get(question)
        return kept[1] if kept and self._store.changes.is_current(kept[0]) else None

    def ruling(self, question: Question) -> Ruling:
        return self.kept_ruling(question) or _kept(self.judge(*question))

    def dump_ruling(self, question: Question) -> bytes:
        """For a copy of a discourse to give to its original, which keeps it."""
        return msgpack.encode((self.ruling(question), self._rulings.pop(question)[0].slots.tobytes()))

    def adopt(self, question: Question, dumped: bytes, version: int) -> None:
        """From a copy that was made at that version."""
        ruling, slots = msgpack.decode(dumped, type=tuple[Ruling, bytes])
        if question[0] in self:
            self._rulings[question] = Watch(version, array("I", slots)), _kept(ruling)
            self._made += 1

    def rehearse(self, prose: Prose, kind: Kind, strict: bool) -> None:
        """Judges a sentence that is not in the manual yet, so that the models have what the real verdict will need."""
        manual = self.manual(prose)
        parse = select(self._parser.parse(prose), manual)
        judge(self._sentence(prose, kind, parse, manual, strict))

    def has_plain_findings(self, prose: Prose, kind: Kind) -> bool:
        return has_plain_findings(self.parsed(prose, kind))

    def usage(self, word: str, *, excluding: Prose | None = None, rows: int = 20, examples: int = 5) -> Usage:
        return usage_of(word, self.manual(excluding), rows, examples)

    def term_at(self, prose: Prose, offset: int) -> Span | None:
        return term_at(self._store.records[prose].parse, offset, self.manual(prose))

    def occurrences(self, text: str) -> list[Evidence]:
        return occurrences(text, self.manual())

    def terms(self) -> list[Term]:
        return terms_of(self._store)
