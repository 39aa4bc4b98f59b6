"""Drafts for the sentences of a manual, in one language."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from ...analysis.parser.parse import Parse
from ...analysis.translation.aligning.pairs import Passages, joined, split
from ...analysis.translation.drafting.drafter import Draft, Drafter, Entry
from ...analysis.translation.drafting.marking import Markup
from ...analysis.translation.drafting.patterns import Patterns
from ...analysis.translation.languages.english import english_tree
from ...analysis.translation.terms.vocabulary import Vocabulary
from ..runtime.cache import key


class Drafting:
    def __init__(
        self,
        language: str,
        patterns: Patterns,
        vocabulary: Vocabulary,
        glossary: Iterable[tuple[str, str]],
        files: Mapping[Path, list[Passages]],
    ) -> None:
        self._homes: dict[bytes, Path] = {}  # By digest, so that the texts are not held a second time.
        paragraphs: dict[str, Entry] = {}
        for path in sorted(files):
            for pair in (pair for entry in files[path] if entry.language == language for pair in split(entry)):
                whole = Entry(joined(pair.source)[0].text, joined(pair.target)[0].text)
                self._homes.setdefault(key(*whole), path)
                for prose in pair.source if len(pair.source) > 1 else ():
                    paragraphs[prose.text] = min(whole, paragraphs.get(prose.text, whole))
        self._drafter = Drafter(patterns, vocabulary, glossary, paragraphs)

    def draft(self, text: str, parse: Parse | None, markup: Markup) -> Draft:
        """A sentence that could not be parsed is taken as words alone."""
        return self._drafter.draft(english_tree(text, [(0, parse)] if parse else []), markup)

    def home(self, entry: Entry) -> Path:
        """The file that holds an entry of a draft."""
        return self._homes[key(*entry)]
