"""How the manual uses one word: the paper's Table 3, with its sentences."""

import difflib
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from ..analysis.english.dictionary import guessed_lemma, listed_lemmas
from ..analysis.findings import Evidence
from ..analysis.store.usage import Link, Usage, pos_name, relation_name
from ..analysis.syntax.whole_words import JOINT
from ..manual.manual import Manual
from .plain import Styled, counted
from .text import Layout

_WORD = re.compile(r"\w+(?:-\w+)*")
_MARGIN = " " * 8
# `concordant terms` counts in its own way, and says so too.
_WORD_COUNT = "That is in this spelling, alone or in a longer term, in different sentences that hold together.\n"
_TERM_COUNT = "That is in any spelling, alone or in a longer term. Copies of a sentence count once.\n"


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
        self._occurrences = [] if self._usage.count and not JOINT.search(word) else manual.discourse.occurrences(word)
        self.is_used = bool(self._usage.count or self._occurrences)

    def render(self) -> Iterator[Styled]:
        usage = self._usage
        if usage.count:
            yield self._layout.plain(f'The manual uses "{usage.lemma}" {counted(usage.count, "time")}.') + "\n", "bold"
            yield _WORD_COUNT, "dim"
            yield "\nAs a part of speech\n", "bold underline"
            for use in usage.parts_of_speech:
                yield from self._row(use.count, pos_name(use.pos), "", use.evidence)
            yield from self._links("Words that it depends on", usage.modifiees)
            yield from self._links("Words that depend on it", usage.modifiers)
            yield from self._spellings(least=2)
        elif self._occurrences:
            times = counted(len(self._occurrences), "time")
            yield self._layout.plain(f'The manual uses "{self._word}" {times}.') + "\n", "bold"
            yield _TERM_COUNT, "dim"
            yield from self._spellings(least=1)
        else:
            yield self._layout.plain(f'The manual does not use "{self._word}".{self._advice()}') + "\n", ""

    def _links(self, title: str, links: Sequence[Link]) -> Iterator[Styled]:
        if links:
            yield f"\n{title}\n", "bold underline"
        for link in links:
            detail = f" ({pos_name(link.pos)}), {relation_name(link.relation)}"
            yield from self._row(link.count, link.word, detail, link.evidence)

    def _spellings(self, least: int) -> Iterator[Styled]:
        """For a term of several words or parts, if it has that many spellings."""
        forms: dict[str, list[Evidence]] = {}
        for evidence in self._occurrences:
            forms.setdefault(" ".join(map(evidence.prose.at, evidence.words)).lower(), []).append(evidence)
        if len(forms) < least:
            return
        yield "\nWritten as\n", "bold underline"
        for _, uses in sorted(forms.items(), key=lambda item: (-len(item[1]), item[0]))[: self._rows]:
            written = Counter(" ".join(map(use.prose.at, use.words)) for use in uses)
            yield from self._row(len(uses), max(written, key=lambda form: (written[form], form)), "", uses)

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
