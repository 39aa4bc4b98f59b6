"""A memory's entries as their translators wrote them, found by their source or by the pairs that were aligned."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ...analysis.text import Span
from ...analysis.translation.aligning.pairs import joined
from ...analysis.translation.drafting.drafter import Entry
from ...analysis.translation.drafting.marking import ELEMENTS, Markup, typeset
from ...readers.memory.language import is_code
from ...readers.memory.passage import Passage, formats_in, sides_of
from ...readers.memory.reader import Original
from .markup import Written, as_written

MOST_COPIES = 20  # Of one pair, that are read again. "Click OK." may stand in a thousand entries.

_WRAPS = re.compile(r"[ \t\r\n]+")
_NOT_XML = re.compile(r"&(?!#?\w+;)|<(?![\w/!?])")

Filed = tuple[Path, Original]


class Whence(NamedTuple):
    """Where a text comes from. Of two translations, the one that was made for that place wins."""

    path: Path = Path()
    context: str = ""
    places: tuple[str, ...] = ()


class Exact(NamedTuple):
    path: Path
    shown: Entry  # Without its markup.
    target: str


class Originals:
    def __init__(self, originals: Sequence[Filed]) -> None:
        self._whole: dict[str, list[Filed]] = defaultdict(list)
        self._pairs: dict[str, list[tuple[str, Filed]]] = defaultdict(list)
        self.paragraphs: dict[str, Entry] = {}  # For each sentence that is translated only as part of one.
        for path, original in sorted(originals, key=lambda filed: filed[0]):
            self._whole[_unwrapped(original.entry.source.text)].append((path, original))
            for source, target in original.pairs:
                self._pairs[source].append((target, (path, original)))
            for text in original.unsplit:
                paragraph = Entry(*original.pairs[0])
                self.paragraphs[text] = min(paragraph, self.paragraphs.get(text, paragraph))
        codes = Counter(original.entry.target_language.strip() for _, original in originals)
        self.code = next((code for code, _ in codes.most_common() if is_code(code)), None)  # As the files spell it.

    def exact(self, written: str, format: str | None, whence: Whence, plain: str = "") -> Exact | None:
        """From an entry with this source, or else from a sentence of one that reads as `plain`."""
        for path, original in self._ranked(self._whole.get(_unwrapped(written), []), written, whence):
            entry = original.entry
            if _suits(entry.target.text, formats_in(entry)[1], format):
                sides = zip(map(whole, sides_of(entry)), entry[:2], strict=True)
                shown = Entry(*(_shown(side) if side else own.text.strip() for side, own in sides))
                return Exact(path, shown, entry.target.text)
        for path, source, target in self._copies(plain, None, whence):
            text = target.marked.text
            if _unwrapped(source.marked.text) == _unwrapped(written) and _suits(text, target.markup.format, format):
                return Exact(path, Entry(_shown(source), _shown(target)), text)
        return None

    def plural_forms(self, plural: str, whence: Whence) -> tuple[str, ...]:
        found = self._ranked(self._whole.get(_unwrapped(plural), []), plural, whence)
        return next((original.entry.forms for _, original in found if original.entry.forms), ())

    def written(self, entry: Entry, like: Markup, whence: Whence) -> tuple[Path, Markup, Markup]:
        """The file and the markup of a pair. Of its copies, the one whose source is marked up most like `like`."""
        wanted = {inline.marks for inline in like.inlines}
        copies = [(path, one.markup, other.markup) for path, one, other in self._copies(*entry, whence)]
        if not copies:  # The file has changed since it was aligned.
            return Path(), Markup(), Markup()
        return min(copies, key=lambda copy: len(wanted ^ {inline.marks for inline in copy[1].inlines}))

    def _copies(self, source: str, target: str | None, whence: Whence) -> Iterator[tuple[Path, Written, Written]]:
        found = [(own, filed) for own, filed in self._pairs.get(source, ()) if target in (None, own)]
        uses = Counter(own for own, _ in found)
        found.sort(key=lambda each: (_nearness(each[1], whence), uses[each[0]]), reverse=True)
        for own, (path, original) in found[:MOST_COPIES]:
            passages, entry = sides_of(original.entry), original.entry
            one, other = _find(passages[0], source), _find(passages[1], own)
            if one and other:
                if one.extent == (passages[0].start, passages[0].end):  # So nothing around the translation is lost.
                    other = whole(passages[1]) or other
                is_guessed = entry.source.format is None
                one, other = (
                    side._replace(markup=side.markup._replace(format=format, is_guessed=is_guessed))
                    for side, format in zip((one, other), formats_in(entry), strict=True)
                )
                yield path, one, other

    def _ranked(self, found: list[Filed], written: str, whence: Whence) -> list[Filed]:
        uses = Counter(original.entry.target.text for _, original in found)

        def rank(filed: Filed) -> tuple[object, ...]:
            source, target = (side.text for side in filed[1].entry[:2])
            return _nearness(filed, whence), source == written, target != source, uses[target]

        return sorted(found, key=rank, reverse=True)


def whole(passage: Passage) -> Written | None:
    bounds = Span(passage.start, passage.end)
    return as_written(passage.sentences, passage.source, bounds) if passage.sentences else None


def _find(passage: Passage, text: str) -> Written | None:
    sentences = passage.sentences
    for first in (first for first, sentence in enumerate(sentences) if text.startswith(sentence.prose.text)):
        for stop in range(first + 1, len(sentences) + 1):
            own = joined([sentence.prose for sentence in sentences[first:stop]])[0].text
            if own == text:
                return as_written(sentences[first:stop], passage.source)
            if not text.startswith(own):
                break
    return None


def _nearness(filed: Filed, whence: Whence) -> tuple[bool, ...]:
    path, (entry, *_) = filed
    pages = [{place.rpartition(":")[0].rpartition("/")[2] for place in each.places} for each in (entry, whence)]
    return (
        entry.context == whence.context,
        bool(entry.places) and entry.places == whence.places,
        not pages[0].isdisjoint(pages[1]),
        path == whence.path,
        path.stem == whence.path.stem,
    )


def _suits(target: str, own: str | None, wanted: str | None) -> bool:
    """Whether a translation can stand as it is in another format."""
    if ELEMENTS in (own, wanted):
        return own == wanted or not re.search("[&<]", target)
    return Markup(format=wanted).family != "xml" or own == wanted or not _NOT_XML.search(target)


def _shown(side: Written) -> str:
    return typeset(side.prose.text, side.markup)


def _unwrapped(text: str) -> str:
    return _WRAPS.sub(" ", text).strip(" ")
