"""The names in one group: the group of a word holds every noun phrase that has the word."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from ....english.kinship import in_full, stem
from ....english.words import FUNCTION_WORDS
from ....groups import Group, Key
from ....page import Occurrence
from ....parser.parse import ROOT, Parse
from ....syntax.noun_phrases import TRADE_MARKS, noun_phrases
from ....syntax.trees import Tokens, is_plural, span_of
from ....syntax.whole_words import whole_words
from ....text import TITLES, Prose, Span

LONGEST = 4  # Words. A longer phrase describes a thing, and does not name it.
SAMPLE = 12  # So many sentences show well enough what a name goes with.
_WORD = re.compile(rf"[^\s{TRADE_MARKS}-]+")

Words = tuple[str, ...]  # In lower case, and the last in the singular.


class Place(NamedTuple):
    occurrence: Occurrence
    span: Span
    role: str  # The word that it modifies, and how. Empty inside a longer name.
    is_whole: bool  # Nothing else classifies it here.
    is_plural: bool

    @property
    def text(self) -> str:
        return self.occurrence.prose.at(self.span)


@lru_cache(maxsize=20_000)
def words_of(name: str) -> Words:
    return tuple(_WORD.findall(name.lower()))


def _role(tokens: Tokens, phrase: range) -> str:
    head = next(tokens[index] for index in reversed(phrase) if tokens[index].modifiee not in phrase)
    return "root" if head.modifiee == ROOT else f"{head.relation} {tokens[head.modifiee].lemma}"


def phrase_keys(prose: Prose, parse: Parse) -> Iterator[Key]:
    tokens = whole_words(parse).tokens
    for phrase in noun_phrases(tokens):
        span, last = span_of(tokens, phrase[0], phrase[-1]), tokens[phrase[-1]]
        words = _WORD.findall(prose.at(span).lower())
        if is_plural(last) and len(words[-1]) > 2 and last.lower.endswith("s") and not last.text.isupper():
            words[-1] = last.lemma.rpartition("-")[2] if last.lemma != last.lower else words[-1][:-1]
        if len(words) > 1 or in_full(words[0]):
            form = f"{' '.join(words)}\t{_role(tokens, phrase)}"
            yield from (Key(key, span, form) for key in dict.fromkeys(map(stem, words)))


@lru_cache(maxsize=2000)
def content_words(text: str) -> frozenset[str]:
    return frozenset(word.removesuffix("s") for word in {*re.findall(r"\w\w+", text.lower())} - FUNCTION_WORDS)


class Name:
    def __init__(self, words: Words) -> None:
        self.words = words
        self.places: list[Place] = []

    @cached_property
    def sentences(self) -> dict[Prose, Place]:
        """Copies count once. The order does not depend on the pages' names."""
        return dict(sorted({place.occurrence.prose: place for place in self.places}.items(), key=lambda item: item[0]))

    @cached_property
    def stands_alone(self) -> bool:
        return any(place.is_whole for place in self.places)

    @cached_property
    def pages(self) -> set[str]:
        return {place.occurrence.page for place in self.places}

    @cached_property
    def sections(self) -> set[tuple[str, tuple[str, ...]]]:
        return {(place.occurrence.page, place.occurrence.headings) for place in self.places}

    @cached_property
    def titles(self) -> set[tuple[str, str]]:
        titles = (place.occurrence for place in self.places if place.occurrence.kind in TITLES)
        return {(title.page, title.prose.text) for title in titles}

    @cached_property
    def roles(self) -> set[str]:
        return {place.role for place in self.places} - {"", "root"}

    @cached_property
    def contexts(self) -> list[frozenset[str]]:
        own = content_words(" ".join(self.words))
        return [content_words(prose.text) - own for prose in list(self.sentences)[:SAMPLE]]

    @cached_property
    def company(self) -> frozenset[str]:
        return frozenset().union(*self.contexts)

    @cached_property
    def written(self) -> str:
        """Its commonest spelling. Running text counts first, for its capitals, and then the singular."""

        def rank(place: Place) -> tuple[bool, bool, int, str]:
            is_running = place.span.start > 0 and place.occurrence.prose.text.endswith((".", ":"))
            return not is_running, place.is_plural, -counts[place.text], place.text.swapcase()

        counts = Counter(place.text for place in self.sentences.values())
        return min(self.sentences.values(), key=rank).text


def names_in(group: Group) -> dict[Words, Name]:
    """Each phrase, and each end of one: "long flex cable" names a "flex cable"."""
    phrases = [(mention, mention.form.partition("\t")) for mention in group.mentions]
    whole = {tuple(words.split(" ")) for _, (words, _, _) in phrases}
    ends = {words[-size:] for words in whole for size in range(2, LONGEST + 1)}
    names = {words: Name(words) for words in sorted(ends) if group.key in map(stem, words)}
    for mention, (spaced, _, role) in phrases:
        words, text, offset = tuple(spaced.split(" ")), mention.text, mention.span.start
        spans = [match.span() for match in _WORD.finditer(text)]
        for first in range(len(words)):
            for stop in range(first + 1, min(first + LONGEST, len(words)) + 1):
                start, end, is_last = spans[first][0], spans[stop - 1][1], stop == len(words)
                name = names.get(words[first:stop])
                if not name or "-" in (text[start - 1 : start], text[end : end + 1]):
                    continue
                if stop - first > 1 or len(words) == 1:
                    is_plural = text[spans[stop - 1][0] : end].lower() != words[stop - 1]
                    span = Span(offset + start, offset + end + (text[end : end + 1] in (*TRADE_MARKS,)))
                    is_whole = is_last and not first
                    name.places.append(Place(mention.occurrence, span, role if is_last else "", is_whole, is_plural))
    return {words: name for words, name in names.items() if name.places}
