"""The engine's front door: the sentences of one manual, and what it says about each."""

from collections import OrderedDict
from collections.abc import Iterable

from .english.dialects import Dialect, spelling_of
from .english.inflection import base_form, inflect
from .english.lexicon import is_known
from .english.wordlist import common_words, productive_endings
from .findings import Evidence
from .glossary import Glossary
from .judgement import Verdict, judge
from .parser.parse import Parse, Parser
from .rules.broken_parse.suspects import is_suspect
from .second_reader.encoding import words_of
from .second_reader.reader import NeuralReader, SecondReader, Words
from .sentence import ParsedSentence
from .store.evidence import ManualView, Synonyms
from .store.keywords import Mark
from .store.selection import select
from .store.store import Store, Watch
from .store.terms import Term, occurrences, term_at, terms_of
from .store.usage import Usage, usage_of
from .text import Kind, Prose, Span

__all__ = ["Discourse", "Verdict", "load_tables"]

KEPT_VERDICTS = 6000  # Enough for the open files of a working day.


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
        self._verdicts: OrderedDict[tuple[Prose, Kind, bool], tuple[Watch, Verdict]] = OrderedDict()
        self.set_glossary(glossary, dialect)

    def __contains__(self, prose: Prose) -> bool:
        return prose in self._store.records

    def add(self, prose: Prose, parse: Parse) -> None:
        self._store.add(prose, parse)

    def remove(self, prose: Prose) -> None:
        self._store.remove(prose)
        if prose not in self:
            for kind in Kind:
                self._verdicts.pop((prose, kind, False), None)
                self._verdicts.pop((prose, kind, True), None)

    def mark(self, added: Iterable[Mark], removed: Iterable[Mark] = ()) -> None:
        """Counts what a file tells of the manual's keywords, or takes it back."""
        self._store.mark(added, removed)

    def replace_parse(self, prose: Prose, parse: Parse) -> None:
        copies = self._store.records[prose].copies
        self._store.remove(prose, copies)
        self._store.add(prose, parse, copies)

    def set_glossary(self, glossary: Glossary, dialect: Dialect | None = None) -> None:
        """What the team has settled about words."""
        self._glossary, self._synonyms, self._dialect = glossary, _house_synonyms(glossary), dialect
        self._verdicts.clear()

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
        key = prose, kind, strict
        if (kept := self._verdicts.get(key)) and self._store.is_current(kept[0]):
            self._verdicts.move_to_end(key)
            return kept[1]
        manual = self.manual(prose)
        parse = select(self._store.records[prose].parse, manual)
        verdict = judge(self._sentence(prose, kind, parse, manual, strict))
        self._verdicts[key] = self._store.watch(manual.read), verdict
        if len(self._verdicts) > KEPT_VERDICTS:
            self._verdicts.popitem(last=False)
        return verdict

    def rehearse(self, prose: Prose, kind: Kind, strict: bool) -> None:
        """Judges a sentence that is not in the manual yet, so that the parser has what the real verdict will need."""
        manual = self.manual(prose)
        parse = select(self._parser.parse(prose), manual)
        judge(self._sentence(prose, kind, parse, manual, strict))

    def suspect_words(self, prose: Prose, kind: Kind) -> Words | None:
        """What `judge` will probably put to the second reader, for a caller that can get it read sooner."""
        parse = self._store.records[prose].parse
        return (
            words_of(parse.tokens)
            if is_suspect(self._sentence(prose, kind, parse, self.manual(prose), False))
            else None
        )

    def usage(self, word: str, *, excluding: Prose | None = None, rows: int = 20, examples: int = 5) -> Usage:
        return usage_of(word, self.manual(excluding), rows, examples)

    def term_at(self, prose: Prose, offset: int) -> Span | None:
        return term_at(self._store.records[prose].parse, offset, self.manual(prose))

    def occurrences(self, text: str) -> list[Evidence]:
        return occurrences(text, self.manual())

    def terms(self) -> list[Term]:
        return terms_of(self._store)
