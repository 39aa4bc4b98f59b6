"""Writes a draft as its translator wrote the entry. Markup changes only where the English markup did."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from ...text import Span
from .differences import Difference
from .marking import ELEMENTS, Inline, Markup, is_typography
from .pieces import Origin
from .transfer import Transfer, Trouble
from .words import plain, unpaired
from .writing import OPEN, Bit

_ESCAPES = {"&": "&amp;", "<": "&lt;"}
_ENTITY = re.compile(r"&#?\w+;")
# The marks that are no markup if a letter touches them, and what may part the two.
_JOINTS = {
    "rst": (re.compile(r"[:`*|\[]"), "\\ "),
    "asciidoc": (re.compile(r"([*_`#])(?!\1)|[a-z]+:"), " "),
    "markdown": (re.compile("_"), " "),
}


class Restorer:
    """`new` is the sentence's markup, and `writing` gives that of a pattern's two sides."""

    def __init__(
        self,
        transfer: Transfer,
        text: str,
        bits: Sequence[Bit],
        new: Markup,
        writing: Callable[[int], tuple[Markup, Markup]],
    ) -> None:
        self.doubts: list[tuple[Span, Span | None]] = []  # Markup in the sentence, and where a guess has put it.
        self._transfer, self._text, self._bits, self._new, self._writing = transfer, text, bits, new, writing
        self._sentence, (self._source, self._target, *_) = transfer.sentence, transfer.pattern
        self._old, self._own = writing(transfer.book.entry)
        self._kept = dict(self._kept_characters())
        self._placed: list[Inline] = []

    def markup(self, partners: dict[int, int]) -> Markup:
        """`partners` has the source's inline for each of the target's."""
        successors = self._successors()
        olds, news = self._old.inlines, self._new.inlines
        done = {  # What the translator left out stays out, but around a new name.
            new
            for old, new in successors.items()
            if old not in partners.values() and olds[old].marks == news[new].marks and not self._is_new_name(news[new])
        }
        for number, own in enumerate(self._own.inlines):
            if (old := partners.get(number)) is None:
                if own.is_unseen or not self._is_foreign(self._own):
                    self._keep(own, None)
            elif (new := successors.get(old)) is None:
                self._keep_stale(own, olds[old])
            elif self._keep(own, news[new], has_new_marks=olds[old].marks != news[new].marks):
                done.add(new)
                if self._holds(olds[old], 0) != self._holds(news[new], 1) and not own.is_loose:
                    self._doubt(news[new], self._placed[-1].span)
        for number, inline in enumerate(news):
            if number not in done and not inline.is_unseen:
                self._add(inline)
        return Markup([*self._joints(), *self._placed], self._spellings())

    def _is_new_name(self, inline: Inline) -> bool:
        words = self._sentence.inside(inline.span)
        return any(bit.origin is Origin.COPIED and list(bit.words) == words for bit in self._bits)

    def _is_foreign(self, theirs: Markup) -> bool:
        """Whether its markup would be mere text where the sentence is."""
        families = theirs.family, self._new.family
        is_known = None not in families and not (theirs.is_guessed or self._new.is_guessed)
        return families[0] != families[1] and (is_known or ELEMENTS in families)

    def _kept_characters(self) -> Iterator[tuple[int, int]]:
        """From the entry's translation to the draft."""
        target = self._target
        for bit in self._bits:
            if bit.origin is Origin.ENTRY and len(bit.text) == len(target.at(bit.place)):
                yield from zip(range(*target.span(bit.place)), range(*bit.span), strict=True)
        taken = set()
        for before, bit in pairwise(self._bits):
            # A space stays with the mark beside it, as French ones do with « and :
            is_open = not before.text[-1].isalnum()
            seams = [before.place.stop] if is_open else []
            seams += [bit.place.start] if bit.place and bit.place != before.place else []
            for seam in seams[:: 1 if bit.text[0].isalnum() else -1]:
                if bit.space == target.space(seam) == " " and 0 < seam < len(target.words) and seam not in taken:
                    taken.add(seam)
                    yield target.words[seam].span.start - 1, bit.span.start - 1
                    break

    def _spellings(self) -> dict[int, str]:
        def borrowed(theirs: Markup, index: int, at: int) -> Iterator[tuple[int, str]]:
            if is_typography(spelling := theirs.spellings.get(index, "")):
                yield at, spelling

        text, sentence, spellings = self._text, self._sentence, {}
        if self._new.family in ("xml", ELEMENTS):
            is_text = self._new.family == ELEMENTS or self._own.family in ("xml", ELEMENTS)
            found = (at for at, letter in enumerate(text) if letter in _ESCAPES)
            spellings = {at: _ESCAPES[text[at]] for at in found if is_text or not _ENTITY.match(text, at)}
        for bit in self._bits:
            if bit.entry is not None and bit.start is not None:
                theirs = self._writing(bit.entry)[1]
                for step, at in enumerate(range(*bit.span)):
                    spellings.update(borrowed(theirs, bit.start + step, at))
            elif bit.origin in (Origin.COPIED, Origin.UNKNOWN):
                span = sentence.span(range(bit.words[0], bit.words[-1] + 1))
                shift = bit.span.start + bit.text.startswith(OPEN) - span.start
                spellings |= {at + shift: own for at, own in self._new.spellings.items() if span.start <= at < span.end}
        is_foreign = self._is_foreign(self._own)
        for index, spelling in self._own.spellings.items():
            if index in self._kept and (is_typography(spelling) or not is_foreign):
                spellings[self._kept[index]] = spelling
        return spellings

    def _holds(self, inline: Inline, side: int) -> set[int | Difference | None]:
        """Equal for inlines of the source (side 0) and the sentence (1) around the same words or their replacements."""
        transfer, words = self._transfer, (self._source, self._sentence)[side]
        inside = words.content(words.inside(inline.span)) or words.inside(inline.span)
        kept = {new if side else old: old for new, old in transfer.same.items()}
        changed = {word: each for each in transfer.differences if all(each) for word in each[side]}
        return {kept.get(word, changed.get(word)) for word in inside} - {None}

    def _successors(self) -> dict[int, int]:
        """The sentence's inline for each of the source's."""
        olds = {number: each for number, each in enumerate(self._old.inlines) if not each.is_unseen}
        news = {number: each for number, each in enumerate(self._new.inlines) if not each.is_unseen}
        old_words, new_words = ({key: self._holds(own[key], at) for key in own} for at, own in enumerate((olds, news)))
        tests: tuple[Callable[[int, int], bool], ...] = (
            lambda old, new: olds[old].marks == news[new].marks and old_words[old] == new_words[new],
            lambda old, new: olds[old].marks == news[new].marks and olds[old].is_loose,
            lambda old, new: olds[old].marks == news[new].marks and bool(old_words[old] & new_words[new]),
            lambda old, new: (
                bool(old_words[old]) and old_words[old] == new_words[new] and olds[old].is_loose == news[new].is_loose
            ),
        )
        successors: dict[int, int] = {}
        for test in tests:
            for old in (old for old in olds if old not in successors):
                if (new := next((new for new in news if test(old, new)), None)) is not None:
                    successors[old] = new
                    del news[new]
        return successors

    def _keep(self, own: Inline, new: Inline | None, *, has_new_marks: bool = False) -> bool:
        """Puts an inline of the translation around what has become of its words. Returns whether it found them."""
        if (span := self._moved(own, new)) is None:
            return False
        shown, was = self._text[slice(*span)], self._target.text[slice(*own.span)]
        marks, text = own, was
        if new and (has_new_marks or self._is_foreign(self._own)):
            marks, text = new, self._sentence.text[slice(*new.span)]
            is_stale = shown == was != text and not set(self._sentence.inside(new.span)) <= self._transfer.same.keys()
            if is_stale and not self._is_foreign(self._own):  # The old label must not lead to the new place.
                self._doubt(new, None)
                return self._place(own._replace(span=span))
        if marks.written is not None and shown != text:
            marks = marks._replace(written=_rewritten(marks.written, text, shown))
        return (bool(marks.before or marks.after) or marks.written is not None) and self._place(
            marks._replace(span=span)
        )

    def _doubt(self, new: Inline, span: Span | None) -> None:
        """Words that are still to change have their own note, which is enough."""
        words = self._sentence.inside(new.span)
        unchanged = (doubt.difference.new for doubt in self._transfer.doubts if doubt.trouble is Trouble.UNCHANGED)
        if all(set(part).isdisjoint(words) for part in unchanged):
            self.doubts.append((new.span, span))

    def _keep_stale(self, own: Inline, old: Inline) -> None:
        """The English has dropped this markup. It stays only with words that are still to be removed."""
        words = self._source.content(self._source.inside(old.span))
        if not old.is_loose and set(words).isdisjoint(self._transfer.same.values()) and not self._is_foreign(self._own):
            span = self._moved(own, None)
            if span and self._text[slice(*span)] == self._target.text[slice(*own.span)]:
                self._place(own._replace(span=span))

    def _moved(self, own: Inline, new: Inline | None) -> Span | None:
        target, inside = self._target, set(self._sentence.inside(new.span)) if new else None
        places = set(target.inside(own.span))
        spans = [Span(at, at + 1) for index in range(*own.span) if (at := self._kept.get(index)) is not None]
        if own.is_unseen and not spans and places:  # A soft hyphen goes with its word.
            edge = own.span.start if own.before else own.span.end
            if all(edge not in target.words[index].span for index in places):
                return None
        for bit in (bit for bit in self._bits if bit.origin is not Origin.ENTRY):
            is_in_place = not places.isdisjoint(bit.place)
            if inside is None or own.is_loose:
                spans += [bit.span] if is_in_place else []
            elif not inside.isdisjoint(bit.words):
                is_beside = not places.isdisjoint(range(bit.place.start - 1, bit.place.stop + 1))
                spans += [bit.span] if is_beside else []
        if not any(self._text[slice(*span)].strip() for span in spans) and not own.is_loose:
            return None
        return Span(min(spans).start, max(span.end for span in spans)) if spans else None

    def _add(self, inline: Inline) -> None:
        """Markup that the entry lacks. Only the links between the words can tell where it goes."""
        text = self._sentence.text
        linked = Span(0, len(self._text)) if inline.span == (0, len(text)) else self._counterpart(inline.span)
        copy = _same_text(text, inline.span, self._text, linked)
        span = copy or (linked if inline.written is None else None)
        if span is None or not self._place(inline._replace(span=span)):
            if inline.written != "":
                self._doubt(inline, None)
            return
        is_around_old = any(bit.origin is Origin.ENTRY and bit.span.overlaps(span) for bit in self._bits)
        if is_around_old and not copy and span != (0, len(self._text)):
            self._doubt(inline, span)

    def _counterpart(self, span: Span) -> Span | None:
        """The stretch of the draft that stands for a stretch of the sentence, and for no other content word."""
        inside = set(self._sentence.inside(span))
        own = [number for number, bit in enumerate(self._bits) if not inside.isdisjoint(bit.words)]
        if not own:
            return None
        stretch = self._bits[own[0] : own[-1] + 1]
        if not inside.issuperset(self._sentence.content(index for bit in stretch for index in bit.words)):
            return None
        is_torn = bool(unpaired([plain(bit.text) for bit in stretch if plain(bit.text) != "'"]))
        return None if is_torn else Span(stretch[0].span.start, stretch[-1].span.end)

    def _place(self, inline: Inline) -> bool:
        fits = inline.is_loose or all(other.is_loose or _nests(inline, other) for other in self._placed)
        if fits:
            self._placed.append(inline)
        return fits

    def _joints(self) -> Iterator[Inline]:
        """Only where a mark has a new neighbour. The translator has seen to the others."""
        if self._new.family not in _JOINTS:
            return
        needs_room, joint = _JOINTS[self._new.family]
        old_seams = {at for index, at in self._kept.items() if self._kept.get(index - 1) == at - 1}
        old_seams &= {self._kept.get(own.span.start) for own in self._own.inlines} | {
            self._kept.get(own.span.end) for own in self._own.inlines
        }
        if self._is_foreign(self._own):
            old_seams = set()
        starts = {each.span.start for each in self._placed if each.is_loose and each.before.endswith(" ")}
        starts |= {each.span.end for each in self._placed if each.is_loose and each.after.endswith(" ")}
        done = old_seams | starts
        for inline in self._placed:
            (start, end), opening = inline.span, inline.before or inline.written or ""
            if inline.is_loose or not needs_room.match(opening):
                continue
            if start not in done and self._text[start - 1 : start].isalnum():
                yield Inline(inline.span, before=joint)
            if end not in done and self._text[end : end + 1].isalnum() and not opening[0].isalpha():
                yield Inline(inline.span, after=joint)
            done |= {start, end}


def _rewritten(written: str, text: str, new: str) -> str | None:
    """Markup that reads as `text`, made to read as `new`. What parts its words stays, such as a menu path's -->."""
    parts = re.split(r"\w+", text)
    words = "(.+?)".join(map(re.escape, re.findall(r"\w+", text)))
    pattern = rf"(?<=[`>\[*_+,]){re.escape(parts[0])}{words}{re.escape(parts[-1])}(?=\W)"
    if not words or not (found := re.search(pattern, written)):
        return None
    spellings = list(zip(map(str.strip, parts[1:-1]), found.groups(), strict=True))

    def spelled(gap: re.Match[str]) -> str:
        own = next((each for each in spellings if each[0] == gap[0].strip() != ""), None)
        return spellings.pop(spellings.index(own))[1] if own else gap[0]

    return written[: found.start()] + re.sub(r"\W+", spelled, new) + written[found.end() :]


def _same_text(sentence: str, span: Span, draft: str, linked: Span | None) -> Span | None:
    """Where the draft has the very words: at their counterpart, or else at the copy with the same number."""
    words = re.escape(sentence[slice(*span)])
    pattern = re.compile(rf"(?<![A-Za-z0-9])(?:{words})(?![A-Za-z0-9])|(?!\w){words}(?<!\w)")

    def copies(text: str) -> list[Span]:
        return [Span(*found.span()) for found in pattern.finditer(text)]

    ours, theirs = copies(sentence), copies(draft)
    by_number = theirs[ours.index(span)] if span in ours and len(ours) == len(theirs) else None
    return next((each for each in theirs if linked and each.overlaps(linked)), by_number)


def _nests(inline: Inline, other: Inline) -> bool:
    span = inline.span
    if not span.overlaps(other.span):
        return True
    is_inside = other.span.start <= span.start and span.end <= other.span.end
    is_around = span.start <= other.span.start and other.span.end <= span.end
    return (is_inside and other.written is None) or (is_around and inline.written is None)
