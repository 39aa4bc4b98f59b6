"""The front door: a sentence goes in, and its draft comes out with what a translator needs to check it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...matching import SAME, MatchIndex
from ...text import Span
from ..languages.english import term_key
from ..terms.vocabulary import LONGEST_TERM, Vocabulary, key_of_term, term_runs
from ..tree import Run, Tree
from .forms import fill
from .marking import Code, Markup, marked, typeset
from .partners import anchored, partners_in
from .patterns import Pattern, Patterns, Side, side_of
from .phrasebook import Phrasebook
from .pieces import Origin
from .restoring import Restorer
from .transfer import Doubt, Transfer, Trouble
from .writing import Bit, write

NEAR = 60  # Percent. Below it, mending a draft takes as long as translating.
NEAR_IF_WHOLE = 50  # Two words with one replaced, as in "Click Save": a draft only if nothing in it is in doubt.

_PLAIN = Markup()


class Entry(NamedTuple):
    source: str
    target: str


# How the two sides of an entry are written. Of its copies, the one that is marked up most like the sentence.
Writing = Callable[[Entry], tuple[Markup, Markup]]


class Gap(NamedTuple):
    """Something that the translator has to look at."""

    trouble: Trouble
    old: str  # The entry's English.
    new: str  # The sentence's.
    span: Span | None  # In the draft, if the place is known.


class Term(NamedTuple):
    text: str
    translations: tuple[str, ...]  # The glossary's, or else the memory's with the commonest first.


@dataclass(frozen=True, slots=True)
class Draft:
    terms: tuple[Term, ...]
    match: int = 0
    entry: Entry | None = None
    text: str | None = None
    codes: tuple[Code, ...] = ()  # The markup in `text`.
    plain: str = ""  # The text as a reader would give it.
    others: tuple[Entry, ...] = ()  # The entries that replacements were taken from.
    gaps: tuple[Gap, ...] = ()
    # What differs: in the sentence, in the entry's two sides, and in the draft.
    in_sentence: tuple[Span, ...] = ()
    in_source: tuple[Span, ...] = ()
    in_target: tuple[Span, ...] = ()
    in_draft: tuple[Span, ...] = ()


class Drafter:
    """For one language. `paragraphs` has the sentences that are translated only as part of a longer entry."""

    def __init__(
        self,
        patterns: Patterns,
        vocabulary: Vocabulary,
        glossary: Iterable[tuple[str, str]] = (),
        paragraphs: Mapping[str, Entry] | None = None,
    ) -> None:
        self.index = MatchIndex(patterns.sources)
        self._patterns = patterns
        self._vocabulary = vocabulary
        self._glossary = {term_key(term): translation for term, translation in glossary}
        self._paragraphs = paragraphs or {}

    def draft(self, tree: Tree, markup: Markup = _PLAIN, writing: Writing = lambda _: (_PLAIN, _PLAIN)) -> Draft:
        bare = Draft(self.terms(tree))
        match = next(iter(self.index.near(tree.text, NEAR_IF_WHOLE, limit=1)), None)
        if (match is None or match.percent < SAME) and tree.text in self._paragraphs:
            return replace(bare, match=SAME, entry=_typeset(self._paragraphs[tree.text], writing))
        if match is None:
            return bare
        sentence = side_of(tree)
        edges = {edge for inline in markup.inlines for edge in inline.span}
        seams = {index for index, word in enumerate(sentence.words) if word.span.start in edges}
        seams |= {index + 1 for index, word in enumerate(sentence.words) if word.span.end in edges}
        pattern = self._patterns[match.number]
        old, target = writing(_entry(pattern))
        partners = partners_in(pattern, old, target)
        book = Phrasebook(
            self._patterns, match.number, anchored(pattern, old, target, partners), sentence, self._glossary, seams
        )
        draft = _completed(replace(bare, match=match.percent), Transfer(book), markup, writing, partners)
        is_whole = all(gap.trouble in (Trouble.FORM, Trouble.NAME) or _is_guess(gap) for gap in draft.gaps)
        return draft if draft.text and (match.percent >= NEAR or is_whole) else bare

    def terms(self, tree: Tree) -> tuple[Term, ...]:
        """The longest at each place."""
        found: dict[Run, Term] = {}
        known = set(term_runs(tree))
        for run in sorted(tree.runs(LONGEST_TERM), key=lambda run: run.first - run.last):
            if tree.nodes[run.last].pos == "NAME" or any(map(run.overlaps, found)):
                continue
            text = tree.surface(run)
            if prescribed := self._glossary.get(term_key(text)):
                found[run] = Term(text, (prescribed,))
            elif run in known and (term := self._vocabulary.terms.get(key_of_term(tree, run))):
                found[run] = Term(text, tuple(rendering.text for rendering in term.renderings))
        return tuple(dict.fromkeys(found[run] for run in sorted(found)))


def _entry(pattern: Pattern) -> Entry:
    return Entry(pattern.source.text, pattern.target.text)


def _typeset(entry: Entry, writing: Writing) -> Entry:
    return Entry(*map(typeset, entry, writing(entry)))


def _is_guess(gap: Gap) -> bool:
    return gap.trouble is Trouble.MARKUP and gap.span is not None


def _completed(draft: Draft, transfer: Transfer, markup: Markup, writing: Writing, partners: dict[int, int]) -> Draft:
    pattern, sentence = transfer.pattern, transfer.sentence
    fillings, doubts = fill(transfer)
    plain, bits = write(transfer, fillings)
    restorer = Restorer(transfer, plain, bits, markup, lambda number: writing(_entry(transfer.book.pattern(number))))
    text = marked(plain, restorer.markup(partners))
    gaps = [
        *(
            Gap(Trouble.UNKNOWN, "", sentence.at(range(bit.words[0], bit.words[-1] + 1)), bit.span)
            for bit in bits
            if bit.origin is Origin.UNKNOWN
        ),
        *(_gap(doubt, transfer, bits) for doubt in (*transfer.doubts, *doubts)),
        *(Gap(Trouble.MARKUP, "", sentence.text[slice(*own)], span) for own, span in restorer.doubts),
    ]
    numbers = dict.fromkeys(bit.entry for bit in bits if bit.entry not in (None, transfer.book.entry))
    others = (transfer.book.pattern(number) for number in numbers if number is not None)
    return replace(
        draft,
        entry=_typeset(_entry(pattern), writing),
        text=text.text,
        codes=text.codes,
        plain=plain,
        others=tuple(_typeset(_entry(other), writing) for other in others),
        gaps=tuple(dict.fromkeys(gap._replace(span=gap.span and text.span(gap.span)) for gap in gaps)),
        in_sentence=_spans(sentence, (each.new for each in transfer.differences)),
        in_source=_spans(pattern.source, (each.old for each in transfer.differences)),
        in_target=_spans(pattern.target, (filling.place for filling in fillings)),
        in_draft=tuple(text.span(bit.span) for bit in bits if bit.origin is not Origin.ENTRY),
    )


def _spans(side: Side, parts: Iterable[range]) -> tuple[Span, ...]:
    return tuple(sorted(side.span(part) for part in parts if part))


def _gap(doubt: Doubt, transfer: Transfer, bits: Sequence[Bit]) -> Gap:
    old, new = doubt.difference
    stale = transfer.pattern.targets(old)
    own = [
        bit
        for bit in bits
        if not set(bit.words).isdisjoint(new) or (bit.origin is Origin.ENTRY and bit.place.start in stale)
    ]
    span = Span(own[0].span.start, own[-1].span.end) if own else None
    return Gap(doubt.trouble, transfer.pattern.source.at(old), transfer.sentence.at(new), span)
