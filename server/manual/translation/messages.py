"""Drafts a message of a catalogue: its sentences one by one, with what stands between them as it is."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...analysis.parser.parse import Parse
from ...analysis.text import Prose, Span
from ...analysis.translation.aligning.pairs import joined
from ...analysis.translation.drafting.drafter import Draft, Entry, Gap
from ...analysis.translation.drafting.transfer import Trouble
from ...analysis.translation.drafting.writing import CLOSE, OPEN
from ...analysis.translation.languages.unspaced import WIDE
from ...readers import Sentence
from ...readers.memory.entry import Marked
from ...readers.memory.passage import format_of, read_passage
from .drafting import Drafting
from .markup import Written, as_written
from .originals import Whence

_ENDS_WIDE = re.compile(rf"[{WIDE}]$")
# What Sphinx expects to find in a translation as often as in its message.
_REFERENCE = re.compile(
    r"<[^<>`]+>`|:(?:ref|doc|numref|term|download|any):`[^`<]+`|(?<=\S)`__?|\[[^\s\]]+\]_|(?<![\w|])\|\w[\w -]*\|"
)


class MessageDraft(NamedTuple):
    source: str  # Without markup.
    draft: Draft
    matches: dict[Entry, int]


class Paragraph:
    def __init__(self, message: Marked) -> None:
        self._text, self._format, self._is_guessed = message.text, format_of(message), message.format is None
        self._passage = read_passage(message.text, self._format)
        self.sentences: list[Sentence] = []
        for sentence in self._passage.sentences:  # A footnote or an image's description is part of its sentence.
            if not self.sentences or sentence.span.start >= self.sentences[-1].span.end:
                self.sentences.append(sentence)

    def drafted(self, drafting: Drafting, parses: Mapping[Prose, Parse], whence: Whence) -> MessageDraft:
        def part(sentences: Sequence[Sentence]) -> tuple[Written, Draft]:
            own = as_written(sentences, self._passage.source)
            own = own._replace(markup=own.markup._replace(format=self._format, is_guessed=self._is_guessed))
            return own, self._sound(own, drafting.draft(own, parsed(sentences, parses), whence))

        source = joined([sentence.prose for sentence in self.sentences])[0].text or self._text.strip()
        if exact := drafting.exact(self._text, self._format, whence):
            return MessageDraft(source, self._with_newlines(exact), _matches([exact]))
        parts = [*map(part, drafting.units(self.sentences, self._passage.source))]
        is_in_paragraph = any(own.prose.text in drafting.originals.paragraphs for own, _ in parts)
        # Where the translator has joined sentences, only the whole has an entry to start from.
        if len(parts) > 1 and is_in_paragraph and not _lowest(parts) and (together := part(self.sentences))[1].text:
            parts = [together]
        return MessageDraft(source, self._joined(parts), _matches([draft for _, draft in parts]))

    def _sound(self, sentence: Written, draft: Draft) -> Draft:
        """A draft with other references than its sentence would break a Sphinx build, so the entry is only shown."""
        is_unfinished = any(gap.trouble in (Trouble.UNCHANGED, Trouble.MARKUP) for gap in draft.gaps)
        if self._format != "rst" or not is_unfinished:
            return draft
        ours, theirs = (sorted(_REFERENCE.findall(text)) for text in (sentence.marked.text, draft.text or ""))
        gaps = tuple(gap._replace(span=None) for gap in draft.gaps if gap.trouble is Trouble.UNCHANGED or not gap.span)
        return draft if ours == theirs else replace(draft, text=None, gaps=gaps, in_draft=(), others=())

    def _with_newlines(self, draft: Draft) -> Draft:
        """Gettext wants a translation to start and end with a newline if its message does."""
        text = draft.text or ""
        if (text[0] == "\n", text[-1] == "\n") != (self._text[0] == "\n", self._text[-1] == "\n"):
            text = self._padded(text.strip("\n"))
        return replace(draft, text=text)

    def _padded(self, text: str) -> str:
        return self._text[: len(self._text) - len(self._text.lstrip())] + text + self._text[len(self._text.rstrip()) :]

    def _joined(self, parts: Sequence[tuple[Written, Draft]]) -> Draft:
        drafts = [draft for _, draft in parts]
        terms = tuple(dict.fromkeys(term for draft in drafts for term in draft.terms))
        first = next((draft for draft in drafts if draft.entry), Draft(terms))
        entries = dict.fromkeys(entry for draft in drafts for entry in (draft.entry, *draft.others) if entry)
        result = replace(first, terms=terms, others=tuple(entries)[1:], codes=(), in_sentence=())
        if all(draft.text is None for draft in drafts):
            return replace(result, gaps=tuple(gap for draft in drafts for gap in draft.gaps))
        source, done = self._passage.source, self._passage.start
        text, gaps, changes = self._text[: len(self._text) - len(self._text.lstrip())], list[Gap](), list[Span]()
        for own, draft in parts:
            between = source[done : own.extent.start]
            text += "" if between.strip(" ") == "" and _ENDS_WIDE.search(text) else between
            start, done = len(text), own.extent.end
            text += OPEN + own.marked.text + CLOSE if draft.text is None else draft.text
            gaps += [gap._replace(span=gap.span and _shifted(gap.span, start)) for gap in draft.gaps]
            gaps += [Gap(Trouble.UNTRANSLATED, "", own.prose.text, Span(start, len(text)))] * (draft.text is None)
            changes += [_shifted(span, start) for span in draft.in_draft]
        text += source[done : self._passage.end] + self._text[len(self._text.rstrip()) :]
        return replace(result, match=_lowest(parts), text=text, gaps=tuple(gaps), in_draft=tuple(changes))


def parsed(sentences: Sequence[Sentence], parses: Mapping[Prose, Parse]) -> list[tuple[int, Parse]]:
    """Each with its start in their joined text."""
    proses = [sentence.prose for sentence in sentences]
    return [(start, parses[prose]) for start, prose in zip(joined(proses)[1], proses, strict=True) if prose in parses]


def _matches(drafts: Sequence[Draft]) -> dict[Entry, int]:
    return {draft.entry: draft.match for draft in drafts if draft.entry}


def _lowest(parts: Sequence[tuple[Written, Draft]]) -> int:
    return min(0 if draft.text is None else draft.match for _, draft in parts)


def _shifted(span: Span, by: int) -> Span:
    return Span(span.start + by, span.end + by)
