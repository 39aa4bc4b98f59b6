"""Drafts for the sentences of a manual, in one language."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from ...analysis.matching import SAME
from ...analysis.parser.parse import Parse
from ...analysis.translation.aligning.pairs import joined
from ...analysis.translation.drafting.drafter import Draft, Drafter, Entry
from ...analysis.translation.drafting.marking import Markup, typeset
from ...analysis.translation.drafting.patterns import Patterns
from ...analysis.translation.languages.english import english_tree
from ...analysis.translation.terms.vocabulary import Vocabulary
from ...readers import Sentence
from ...readers.memory.passage import read_passage
from .markup import Written
from .originals import Originals, Whence, whole

_SAME_BLOCK = re.compile(r"[*_ \t]*(?:\r?\n[> \t]*)?[*_`\[]*")  # Between two sentences: a space or a wrap.


class Drafting:
    def __init__(
        self, patterns: Patterns, vocabulary: Vocabulary, glossary: Iterable[tuple[str, str]], originals: Originals
    ) -> None:
        self.originals = originals
        self._homes: dict[Entry, Path] = {}
        self._drafter = Drafter(patterns, vocabulary, glossary, originals.paragraphs)

    def draft(self, sentence: Written, parses: Sequence[tuple[int, Parse]], whence: Whence | None = None) -> Draft:
        """Each parse comes with its start. A sentence that could not be parsed is taken as words alone."""
        text, markup, whence = sentence.prose.text, sentence.markup, whence or Whence()
        tree = english_tree(text, parses)
        if exact := self.exact(sentence.marked.text, markup.format, whence, text):
            return replace(exact, terms=self._drafter.terms(tree), text=(exact.text or "").strip(" \t\r\n"))

        @cache
        def writing(entry: Entry) -> tuple[Markup, Markup]:
            path, *sides = self.originals.written(entry, markup, whence)
            self._homes[Entry(*map(typeset, entry, sides))] = path
            return sides[0], sides[1]

        return self._drafter.draft(tree, markup, writing)

    def exact(self, written: str, format: str | None, whence: Whence, plain: str = "") -> Draft | None:
        """The translation of this very text, byte for byte. With `plain`, it may be a sentence of a longer entry."""
        found = self.originals.exact(written, format, whence, plain)
        if found is None:
            return None
        self._homes[found.shown] = found.path
        target = whole(read_passage(found.target, format or "text"))
        is_whole = target is not None and target.marked.text == found.target.strip(" \t\r\n")
        codes = target.marked.codes if target and is_whole else ()
        return Draft((), SAME, found.shown, found.target, codes, target.prose.text if target else found.target)

    def units(self, sentences: Sequence[Sentence], source: str) -> Iterator[Sequence[Sentence]]:
        """Each sentence alone, but for a row of them that the memory translates only as a whole."""
        start = 0
        while start < len(sentences):
            paragraph, stop = self.originals.paragraphs.get(sentences[start].prose.text), start + 1
            for end in range(start + 2, len(sentences) + 1) if paragraph else ():
                text = joined([sentence.prose for sentence in sentences[start:end]])[0].text
                between = source[sentences[end - 2].span.end : sentences[end - 1].span.start]
                if not (paragraph and paragraph.source.startswith(text) and _SAME_BLOCK.fullmatch(between)):
                    break
                stop = end if text == paragraph.source else stop
            yield sentences[start:stop]
            start = stop

    def home(self, entry: Entry) -> Path:
        """The file that holds an entry of a draft."""
        return self._homes[entry]

    def homes(self, draft: Draft) -> dict[Entry, Path]:
        return {entry: self.home(entry) for entry in (draft.entry, *draft.others) if entry}
