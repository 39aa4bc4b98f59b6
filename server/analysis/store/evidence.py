"""The store as one sentence sees it: a sentence is never evidence for itself."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from heapq import nsmallest
from itertools import pairwise
from operator import attrgetter
from typing import TypeVarTuple

from ..english.dialects import Dialect
from ..english.lexicon import synonyms
from ..findings import Evidence
from ..syntax.collocations import Collocation, Lemma
from ..text import Prose
from .changes import FEW, exact_slot, rough, rough_slot
from .facts import (
    Places,
    collocation_key,
    dialect_key,
    form_key,
    lemma_key,
    link_key,
    marker_key,
    modifiee_key,
    modifier_key,
    number_of,
    pair_key,
    style_key,
)
from .record import Record
from .store import AMBIGUOUS_SCORE, DEFINITE_SCORE, Store, sentence_number
from .table import NO_POSTINGS, Postings

EXAMPLES = 3
KEPT_CHEAP_ANSWERS = 3000

Arguments = TypeVarTuple("Arguments")
Synonyms = Mapping[str, frozenset[str]]


class Uses:
    """The other sentences that use something. Its length is their number.

    Prefer `bool` and `roughly`. A rule that calls `len` or iterates runs again whenever one of these sentences changes.
    """

    __slots__ = ("_count", "_own", "_postings", "_read", "_slot")

    def __init__(
        self, postings: Postings, own: Record | None = None, read: set[int] | None = None, slot: int = 0
    ) -> None:
        self._postings, self._own, self._read, self._slot = postings, own, read, slot
        self._count = len(postings) - (own in postings)

    def _exactly(self) -> Postings:
        if self._read is not None:
            self._read.add(self._slot)
        return self._postings

    def __bool__(self) -> bool:
        return self._count > 0

    def anywhere(self) -> bool:
        """Whether any sentence has it, this one included."""
        return bool(self._postings)

    def roughly(self) -> int:
        """Their number, which is exact up to eight."""
        return rough(self._count)

    def __len__(self) -> int:
        self._exactly()
        return self._count

    def __iter__(self) -> Iterator[tuple[Record, Places]]:
        return (posting for posting in self._exactly().items() if posting[0] is not self._own)

    def __or__(self, other: "Uses") -> "Uses":
        if not self._postings or not other._postings:
            return self if self._postings else other
        return Uses(dict(other._exactly().items()) | dict(self._exactly().items()), self._own or other._own)

    def where(self, test: Callable[[Record, Places], object]) -> "Uses":
        return Uses({record: places for record, places in self if test(record, places)})

    def examples(self, count: int = EXAMPLES) -> tuple[Evidence, ...]:
        postings = self._exactly()
        best = [record for record in nsmallest(count + 1, postings, attrgetter("rank")) if record is not self._own]
        return tuple(
            Evidence(record.prose, tuple(record.parse.tokens[index].span for index in sorted(postings[record])))
            for record in best[:count]
        )


NO_USES = Uses(NO_POSTINGS)


class ManualView:
    """Every query notes the slots that it read, so that an analysis can be kept until one of them changes."""

    def __init__(self, store: Store, own: Prose | None = None, house_synonyms: Synonyms | None = None) -> None:
        self.store = store
        self.viewer = own
        self.own = store.records.get(own) if own else None
        self.house_synonyms = house_synonyms or {}
        self.read: set[int] = {rough_slot(sentence_number(own))} if own else set()
        self.met_many = False  # Whether a query had more than a few sentences to look at.

    def _noted(self, key: str) -> int:
        number = number_of(key)
        self.read.add(rough_slot(number))
        return number

    def _uses(self, key: str) -> Uses:
        number = self._noted(key)
        if not (size := len(postings := self.store.postings(number))):
            return NO_USES
        if size <= FEW:
            return Uses(postings, self.own)
        self.met_many = True
        return Uses(postings, self.own, self.read, exact_slot(number))

    def form(self, word: str) -> Uses:
        return self._uses(form_key(word))

    def lemma(self, lemma: Lemma) -> Uses:
        return self._uses(lemma_key(lemma))

    def dialect(self, dialect: Dialect, is_ize: bool) -> Uses:
        return self._uses(dialect_key(dialect, is_ize))

    def style(self, kind: str, cue: str, is_marked: bool) -> Uses:
        """Places of one kind of house style, with or without their comma or hyphen: see `syntax/styles.py`."""
        return self._uses(style_key(kind, cue, is_marked))

    def after(self, marker: str, lemma: Lemma) -> Uses:
        """Phrases with this preposition and head, such as "on … disk", whatever they modify."""
        return self._uses(marker_key(lemma, marker))

    def as_modifiee(self, modifiee: Lemma, relation: str, modifier_pos: str = "NOUN") -> Uses:
        """Definite uses of the word with any modifier of that part of speech."""
        return self._uses(modifiee_key(modifiee, relation, modifier_pos))

    def as_modifier(self, modifier: Lemma, relation: str, modifiee_pos: str = "VERB") -> Uses:
        return self._uses(modifier_key(modifier, relation, modifiee_pos))

    def phrase(self, words: Sequence[str]) -> Uses:
        """Sentences that repeat these consecutive words, in lower case."""
        if len(words) == 1:
            return self.form(words[0])
        if len(words) == 2:
            return self._uses(pair_key(*words))
        # A sentence with the phrase has each of its pairs, so the rarest pair is the only one to watch.
        pairs = {pair: self.store.postings(number_of(pair_key(*pair))) for pair in pairwise(words)}
        if not (uses := self._uses(pair_key(*min(pairs, key=lambda pair: len(pairs[pair]))))):
            return NO_USES
        wanted, size = tuple(words), len(words)
        return Uses(
            {
                record: tuple(range(start, start + size))
                for record, _ in uses
                if all(record in postings for postings in pairs.values())  # Before its parse is unpacked.
                for start, word in enumerate(record.words)
                if word == wanted[0] and record.words[start : start + size] == wanted
            }
        )

    def relations(self, modifier: Lemma, modifiee: Lemma) -> dict[tuple[str, bool], Uses]:
        """Every relation that joins two words, with whether it is definite."""
        self._noted(link_key(modifier, modifiee))
        return {
            (relation, definite): uses
            for relation in self.store.links.relations(modifier, modifiee)
            for definite in (True, False)
            if (uses := self._uses(collocation_key(modifier, relation, modifiee, definite)))
        }

    def identical(self, collocation: Collocation, *, definite: bool = True) -> Uses:
        return self._uses(collocation_key(*collocation, definite))

    def score(self, collocation: Collocation) -> float:
        definite, ambiguous = self.identical(collocation), self.identical(collocation, definite=False)
        return DEFINITE_SCORE * len(definite) + AMBIGUOUS_SCORE * len(ambiguous)

    def _kin(self, lemma: Lemma) -> list[Lemma]:
        words = synonyms(*lemma) | self.house_synonyms.get(lemma.text, frozenset())
        return [Lemma(word, lemma.pos) for word in sorted(words)]

    def similar(self, collocation: Collocation) -> Uses:
        """Definite uses with a synonym on one side."""
        modifier, relation, modifiee = collocation
        pairs = []
        if self.as_modifiee(modifiee, relation, modifier.pos):
            pairs += [(other, modifiee) for other in self._kin(modifier)]
        if self.as_modifier(modifier, relation, modifiee.pos):
            pairs += [(modifier, other) for other in self._kin(modifiee)]
        uses = NO_USES
        for first, second in pairs:
            uses = self._uses(collocation_key(first, relation, second, True)) | uses
        return uses

    def has_any(self, keys: Iterable[str]) -> bool:
        """A quick test before a slower query. The sentence itself counts too."""
        return any(self.store.postings(self._noted(key)) for key in keys)

    def has_mark(self, mark: str) -> bool:
        return self._noted(mark) in self.store.marks

    def seen_by(self, record: Record) -> "ManualView":
        """The store as another sentence sees it. What is read there is noted here, as this result depends on it."""
        view = ManualView(self.store, record.prose, self.house_synonyms)
        view.read = self.read
        return view


def shared(query: Callable[[ManualView, *Arguments], Uses]) -> Callable[[ManualView, *Arguments], Uses]:
    """Keeps a query's answer for all sentences.

    Without this, each of 2,000 sentences with "server" would go through the other 1,999.
    """

    def ask(manual: ManualView, *arguments: *Arguments) -> Uses:
        store, key = manual.store, (query, arguments)
        answer = store.dear_answers.get(key) or store.cheap_answers.get(key)
        if answer is None or not store.changes.is_current(answer[0]):
            if len(store.cheap_answers) > KEPT_CHEAP_ANSWERS:
                store.cheap_answers.clear()
            store.dear_answers.pop(key, None)
            whole = ManualView(store)
            postings = dict(query(whole, *arguments)) or NO_POSTINGS
            # Slow answers are those about common words. There are few of those, so they are never dropped.
            answers = store.dear_answers if whole.met_many else store.cheap_answers
            answer = answers[key] = store.changes.watch(whole.read), postings
        manual.read.update(answer[0].slots)
        manual.met_many |= key in store.dear_answers
        return Uses(answer[1], manual.own)

    return ask
