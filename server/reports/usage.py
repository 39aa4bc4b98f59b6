"""How the manual uses one word: the paper's Table 3, with its sentences."""

import difflib
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from ..analysis.english.dictionary import guessed_lemma, listed_lemmas
from ..analysis.findings import Evidence
from ..analysis.store.term_list import spellings_of
from ..analysis.store.usage import Link, Usage, pos_name, relation_name
from ..manual.manual import Manual
from .plain import Styled, counted
from .text import Layout

_WORD = re.compile(r"\w+(?:-\w+)*")
_MARGIN = " " * 8
_COUNTED = "That counts different sentences, in any form and spelling, alone or in a longer term.\n"


class Explanation:
    """The manual must be loaded."""

    def __init__(self, manual: Manual, word: str, layout: Layout, rows: int, examples: int) -> None:
        self._manual = manual
        self._word = word
        self._layout = layout
        self._rows = rows
        self._examples = examples
        usages = (manual.discourse.usage(form, rows=rows, examples=examples) for form in _forms(word))
        self._usage = next((usage for usage in usages if usage.count), Usage(word, 0, (), (), ()))
        self._term = manual.discourse.term(self._usage.lemma) or manual.discourse.term(word)
        self.is_used = self._term is not None

    def render(self) -> Iterator[Styled]:
        usage, term = self._usage, self._term
        if term:
            yield self._layout.plain(f'The manual uses "{term.text}" {counted(term.count, "time")}.') + "\n", "bold"
            yield _COUNTED, "dim"
            if usage.count:
                yield "\nAs a part of speech\n", "bold underline"
            for use in usage.parts_of_speech:
                yield from self._row(use.count, pos_name(use.pos), "", use.evidence)
            yield from self._links("Words that it depends on", usage.modifiees)
            yield from self._links("Words that depend on it", usage.modifiers)
            yield from self._spellings(term.text, least=2 if usage.count else 1)
        else:
            yield self._layout.plain(f'The manual does not use "{self._word}".{self._advice()}') + "\n", ""

    def _links(self, title: str, links: Sequence[Link]) -> Iterator[Styled]:
        if links:
            yield f"\n{title}\n", "bold underline"
        for link in links:
            detail = f" ({pos_name(link.pos)}), {relation_name(link.relation)}"
            yield from self._row(link.count, link.word, detail, link.evidence)

    def _spellings(self, term: str, least: int) -> Iterator[Styled]:
        """If it has that many."""
        spellings = spellings_of(term, self._manual.discourse.manual())
        if len(spellings) >= least:
            yield "\nWritten as\n", "bold underline"
            for text, uses in islice(spellings.items(), self._rows):
                yield from self._row(len(uses), text, "", (use.evidence for use in uses))

    def _row(self, count: int, name: str, detail: str, evidence: Iterable[Evidence]) -> Iterator[Styled]:
        yield f"{count:>6,}  ", ""
        yield self._layout.plain(name), "bold"
        yield self._layout.plain(detail) + "\n", ""
        for located in islice(filter(None, map(self._manual.index.places.locate, evidence)), self._examples):
            yield f"{_MARGIN}at {self._layout.place(located)}\n", "dim"
            yield from self._layout.quote(located.sentence, located.words, _MARGIN, "cyan")

    def _advice(self) -> str:
        words = Counter(word for prose in self._manual.index.sentences() for word in _WORD.findall(prose.text.lower()))
        if self._word.lower() in words:
            return " Only nouns, verbs, adjectives and adverbs count, and not inside code or labels."
        close = difflib.get_close_matches(self._word.lower()[:100], words, 1, 0.75)
        return f' Did you mean "{close[0]}"?' if close else ""


def _forms(word: str) -> Iterator[str]:
    """The word, and then its lemmas, for a form that the manual does not happen to have."""
    yield word
    word = word.lower()
    lemmas = listed_lemmas(word) or {"NOUN": [guessed_lemma(word, "NOUN")]}
    yield from sorted({lemma for forms in lemmas.values() for lemma in forms})
