"""The store as one sentence sees it: a sentence is never evidence for itself."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from heapq import nsmallest
from itertools import pairwise
from operator import attrgetter
from typing import TypeVarTuple

from ..english.dialects import Dialect
from ..english.lexicon import synonyms
from ..findings import Evidence
from ..syntax.collocations import Collocation, Lemma
from ..text import Prose
from .store import (
    AMBIGUOUS_SCORE,
    DEFINITE_SCORE,
    Places,
    Postings,
    Record,
    Store,
    dialect_key,
    form_key,
    lemma_key,
    marker_key,
    modifiee_key,
    modifier_key,
    pair_key,
)

EXAMPLES = 3
KEPT_ANSWERS = 3000
_NONE: Postings = {}

Arguments = TypeVarTuple("Arguments")
Synonyms = Mapping[str, frozenset[str]]


@dataclass(slots=True)
class Uses:
    """The other sentences that use something. Its length is their number."""

    postings: Postings
    own: Record | None = None

    def __len__(self) -> int:
        return len(self.postings) - (self.own in self.postings)

    def __iter__(self) -> Iterator[tuple[Record, Places]]:
        return (posting for posting in self.postings.items() if posting[0] is not self.own)

    def __or__(self, other: "Uses") -> "Uses":
        return Uses(other.postings | self.postings, self.own or other.own)

    def where(self, test: Callable[[Record, Places], object]) -> "Uses":
        return Uses({record: places for record, places in self if test(record, places)})

    def examples(self, count: int = EXAMPLES) -> tuple[Evidence, ...]:
        best = [record for record in nsmallest(count + 1, self.postings, attrgetter("rank")) if record is not self.own]
        return tuple(
            Evidence(record.prose, tuple(record.parse.tokens[index].span for index in sorted(self.postings[record])))
            for record in best[:count]
        )


NO_USES = Uses(_NONE)


class ManualView:
    """Every query notes the keys that it read, so that a verdict can be kept until one of them changes."""

    def __init__(self, store: Store, own: Prose | None = None, house_synonyms: Synonyms | None = None) -> None:
        self.store = store
        self.viewer = own
        self.own = store.records.get(own) if own else None
        self.house_synonyms = house_synonyms or {}
        self.read: set[Hashable] = {own}

    def _uses(self, key: Hashable) -> Uses:
        self.read.add(key)
        postings = self.store.postings(key)
        return Uses(postings, self.own) if postings else NO_USES

    def form(self, word: str) -> Uses:
        return self._uses(form_key(word))

    def lemma(self, lemma: Lemma) -> Uses:
        return self._uses(lemma_key(lemma))

    def dialect(self, dialect: Dialect, is_ize: bool) -> Uses:
        return self._uses(dialect_key(dialect, is_ize))

    def after(self, marker: str, lemma: Lemma) -> Uses:
        """Phrases with this preposition and head, whatever they modify."""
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
        # A sentence with the phrase has each of its pairs, so the rarest pair is the only one to read and watch.
        rarest = min(pairwise(words), key=lambda pair: len(self.store.postings(pair_key(*pair))))
        uses = self._uses(pair_key(*rarest))
        if len(words) == 2 or not uses:
            return uses
        wanted, size = tuple(words), len(words)
        return Uses(
            {
                record: tuple(range(start, start + size))
                for record, _ in uses
                for start, word in enumerate(record.words)
                if word == wanted[0] and record.words[start : start + size] == wanted
            }
        )

    def relations(self, modifier: Lemma, modifiee: Lemma) -> dict[tuple[str, bool], Uses]:
        """Every relation that joins two words, with whether it is definite."""
        self.read.add((modifier, modifiee))
        return {key: Uses(postings, self.own) for key, postings in self.store.between(modifier, modifiee).items()}

    def identical(self, collocation: Collocation, *, definite: bool = True) -> Uses:
        modifier, relation, modifiee = collocation
        self.read.add((modifier, modifiee))
        postings = self.store.between(modifier, modifiee).get((relation, definite))
        return Uses(postings, self.own) if postings else NO_USES

    def score(self, collocation: Collocation) -> float:
        definite, ambiguous = self.identical(collocation), self.identical(collocation, definite=False)
        return DEFINITE_SCORE * len(definite) + AMBIGUOUS_SCORE * len(ambiguous)

    def _kin(self, lemma: Lemma) -> list[Lemma]:
        words = synonyms(*lemma) | self.house_synonyms.get(lemma.text, frozenset())
        return [Lemma(word, lemma.pos) for word in sorted(words)]

    def similar(self, collocation: Collocation) -> Uses:
        """Definite uses with a synonym on one side."""
        modifier, relation, modifiee = collocation
        # Any such use is also a use of the other word with this relation, so those two keys are the ones to watch.
        pairs = []
        if self.as_modifiee(modifiee, relation, modifier.pos):
            pairs += [(other, modifiee) for other in self._kin(modifier)]
        if self.as_modifier(modifier, relation, modifiee.pos):
            pairs += [(modifier, other) for other in self._kin(modifiee)]
        postings: Postings = {}
        for pair in pairs:
            postings |= self.store.between(*pair).get((relation, True), _NONE)
        return Uses(postings, self.own)

    def has_any(self, keys: Sequence[Hashable]) -> bool:
        """A quick test before a dearer query."""
        self.read.update(keys)
        return not self.store.index.keys().isdisjoint(keys)

    def has_mark(self, mark: Hashable) -> bool:
        self.read.add(mark)
        return mark in self.store.marks

    def seen_by(self, record: Record) -> "ManualView":
        """Another sentence's view, whose reads count as this one's."""
        view = ManualView(self.store, record.prose, self.house_synonyms)
        view.read = self.read
        return view


def shared(query: Callable[[ManualView, *Arguments], Uses]) -> Callable[[ManualView, *Arguments], Uses]:
    """Work a query out once for all sentences. One that looks at every use of a common word would be quadratic."""

    def ask(manual: ManualView, *arguments: *Arguments) -> Uses:
        store, key = manual.store, (query, arguments)
        answer = store.answers.get(key)
        if answer is None or not store.is_current(answer[0]):
            if len(store.answers) > KEPT_ANSWERS:
                store.answers.clear()
            whole = ManualView(store)
            postings = dict(query(whole, *arguments))
            answer = store.answers[key] = store.watch(whole.read), whole.read, postings
        manual.read |= answer[1]
        return Uses(answer[2], manual.own)

    return ask
