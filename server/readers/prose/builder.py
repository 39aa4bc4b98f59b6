"""What every reader writes to: it is told where prose, names and comments stand, and makes the document."""

import re
from bisect import bisect_left
from functools import lru_cache

from ...analysis.layout import Layout, Link, Name
from ...analysis.text import Kind, Prose, Span
from ..document import Document, Include, Sentence, Syntax
from ..language import Language, keep_english, languages_of
from ..limits import MAX_SENTENCE_CHARS
from ..switches import Switches
from .doubts import Doubt, with_doubts
from .listings import BLOCKS, PLAIN, QUOTED, UNTYPED, listed_words, reads_as_english
from .name_types import typed_names
from .names import Found, find_names
from .outline import Outline
from .passage import Marked, Passage, normalised
from .sentences import split_sentences

# What stands in a sentence for a thing that has no text of its own.
IMAGE = "[image]"
VARIABLE = "[variable]"
UNNAMED = "[name]"
CODE = "[code]"

_CARRIES_ON = re.compile(r"\s{0,200}[a-z,]")
_MAX_NAME_CHARS = 200  # A longer name is cut, so that a long command does not push its sentence past the limit.
_MAX_TARGET_CHARS = 500  # A longer address is data.
_MAX_PROBLEMS = 100  # More say nothing new about one file.
_KEPT_PASSAGES, _MAX_KEPT_CHARS = 2048, 2000

_Cut = tuple[Found, list[tuple[Span, Prose, Language]]]  # A passage's names, and its sentences.


class Builder:
    """Source that is never passed in is markup: it is not read, and edits leave it alone."""

    def __init__(self, source: str, syntax: Syntax) -> None:
        self.source = source
        # These five apply to the passages that begin after they are set.
        self.syntax = syntax
        self.editable = True
        self.room: int | None = None
        self.language: str | None = None
        self.outline = Outline()
        self._passage = Passage(Kind.PARAGRAPH, syntax=syntax)
        self._suspended: list[Passage] = []
        self._read: list[tuple[Language, list[Sentence]]] = []
        self._switches = Switches(source)
        self._problems: list[tuple[int, str]] = []
        self._listed: set[str] = set()
        self._doubts: list[Doubt] = []
        self._includes: list[Include] = []
        self._skipped: list[tuple[int, str]] = []

    @property
    def kind(self) -> Kind:
        return self._passage.kind

    @property
    def is_empty(self) -> bool:
        """Whether the open passage has no text yet."""
        return not self._passage.length

    @property
    def is_between_sentences(self) -> bool:
        return "".join(self._passage.pieces[-3:]).rstrip(" \"')")[-1:] in ".!?"

    def begin(self, kind: Kind, anchor: int = -1, level: int = 0) -> None:
        """End the open passage and start another. A heading that opens a section has a level."""
        self._close()
        syntax = self.syntax if self.editable else None
        self._passage = Passage(kind, anchor, syntax, self.room, self.language, self.outline.frames, level)

    def suspend(self, kind: Kind = Kind.PARAGRAPH, level: int = 0) -> None:
        """Set the open passage aside for a footnote, until `resume`."""
        self._suspended.append(self._passage)
        self._passage = Passage(kind)
        self.begin(kind, level=level)

    def resume(self) -> None:
        if self._suspended:
            self._close()
            self._passage = self._suspended.pop()

    def text(self, start: int, end: int) -> None:
        """Prose that reads as it is written."""
        self._passage.add_source(self.source, start, end)

    def literal(self, text: str, start: int, end: int) -> None:
        """An entity or an escape that reads as `text`."""
        if text[:1].isspace():
            self.space(start, end if text.isspace() else start)
        if not text.isspace():
            self._passage.add_run(" ".join(normalised(text).split()), start, end)
            if text[-1:].isspace():
                self.space(end, end)

    def space(self, start: int, end: int) -> None:
        """Source that reads as a space, and that an edit may delete: a wrap with the next line's prefix."""
        self._passage.add_space(start, end)

    def line_break(self, start: int, end: int) -> None:
        """A hard break. It ends the sentence unless the next line plainly carries on."""
        self.space(end, end)
        self._passage.breaks.append(self._passage.length)

    def wrap(self, start: int, end: int) -> None:
        """As `space`, in a markup where writers also start lines of their own without saying so."""
        self.space(start, end)
        self._passage.wraps.append(self._passage.length)

    def listing(self, start: int, end: int) -> None:
        """A block of code inside a passage: a name if the sentence goes on after it, and otherwise its end."""
        self.code(self.source[start:end])
        if _CARRIES_ON.match(self.source, end) and not self.is_empty:
            self.space(start, start)
            self.name(CODE, start, end)
            self.space(end, end)
        else:
            self.begin(self.kind)

    def code(self, text: str, *, has_tags: bool = False) -> None:
        """The text of a listing. It is not prose, but its words may be the manual's keywords."""
        self._listed |= listed_words(text, has_tags=has_tags)

    def is_prose_block(self, name: str, sample: str, start: int) -> bool:
        """Whether the settings make prose of a block of code. If not, one that reads as English is noted."""
        name = name.lower()[:_MAX_NAME_CHARS] or PLAIN
        if choice := dict(BLOCKS.get()).get(name):
            return choice == "prose" and (name not in UNTYPED or reads_as_english(sample))
        if name not in QUOTED and reads_as_english(sample):
            self._skipped.append((start, name))
        return False

    def include(self, target: str, start: int, format: str = "") -> None:
        """The page takes in another file here, which is read on its own."""
        if target and len(target) <= _MAX_TARGET_CHARS:
            self._includes.append(Include(start, target, format))

    def name(self, text: str, start: int, end: int, role: str = "") -> None:
        """An opaque name that reads as `text`. Its role is what the markup calls it, such as "guilabel"."""
        text = " ".join(normalised(text).split()) or UNNAMED
        if len(text) > _MAX_NAME_CHARS:
            text = text[: _MAX_NAME_CHARS - 1] + "…"
        passage = self._passage
        passage.names.append(Span(passage.length, passage.length + len(text)))
        passage.roles.append((passage.names[-1], role))
        passage.add_run(text, start, end)

    def mark(self) -> tuple[Passage, int]:
        """The place where emphasis or a label starts, for `emphasis`, `bold`, `label` and `link`."""
        return self._passage, self._passage.length

    def emphasis(self, mark: tuple[Passage, int]) -> None:
        """The text since `mark` is in italics."""
        if mark[0] is self._passage:
            self._passage.emphasis.append(Span(mark[1], self._passage.length))

    def bold(self, mark: tuple[Passage, int], start: int, end: int) -> None:
        """The text since `mark` is bold, and so a name if it looks like an interface label."""
        self.emphasis(mark)
        self._marked(mark, Span(start, end), is_label=False)

    def label(self, mark: tuple[Passage, int], start: int, end: int, role: str = "") -> None:
        """The text since `mark` is one name."""
        self._marked(mark, Span(start, end), is_label=True)
        if mark[0] is self._passage:
            self._passage.roles.append((Span(mark[1], self._passage.length), role))

    def link(self, mark: tuple[Passage, int], target: str, role: str = "") -> None:
        """The text since `mark` is a link's."""
        if mark[0] is self._passage and mark[1] < self._passage.length:
            target = " ".join(normalised(target[:_MAX_TARGET_CHARS]).split())
            self._passage.links.append(Link(Span(mark[1], self._passage.length), target, role))

    def fixed(self, start: int, end: int) -> None:
        """Prose in the open passage that no edit may touch, such as link text that is also the link's target."""
        self._passage.fixed.append(Span(start, end))

    def dropped(self, offset: int) -> None:
        """Something that starts here is left out of its sentence, though a reader may see it there."""
        self._doubts.append(Doubt(offset, offset + 1))

    def unknown(self, start: int, end: int | None = None) -> Doubt:
        """A container that is read as prose on a guess. It lasts to the end of the file until its end is set."""
        self._doubts.append(Doubt(start, len(self.source) if end is None else end))
        return self._doubts[-1]

    def comment(self, text: str, start: int, end: int) -> None:
        """A comment, which may be a switch."""
        self.dropped(start)
        for message in self._switches.add(text, Span(start, end)):
            self.problem(start, message)

    def problem(self, offset: int, message: str) -> None:
        if len(self._problems) < _MAX_PROBLEMS:
            self._problems.append((offset, message))

    def finish(self, format: str | None) -> Document:
        while self._suspended:
            self.resume()
        self.begin(Kind.PARAGRAPH)
        passages, foreign = keep_english(self._read)
        listed = " ".join(sorted(self._listed))
        sentences = tuple(with_doubts(self._switches.apply(passages), self._doubts))
        includes, skipped = self._switches.where_on(self._includes), self._switches.where_on(sorted(self._skipped))
        return Document(sentences, foreign, tuple(sorted(self._problems)), format, listed, includes, skipped)

    def _marked(self, mark: tuple[Passage, int], source: Span, is_label: bool) -> None:
        passage = self._passage
        start = mark[1] if mark[0] is passage else 0
        if start < passage.length:
            passage.marked.append(Marked(Span(start, passage.length), source, is_label))

    def _close(self) -> None:
        passage = self._passage
        if not passage.length:
            return
        for offset in passage.gaps:
            self.dropped(offset)
        text, offsets = "".join(passage.pieces).rstrip(" "), passage.offsets()
        found, parts = _cut(text, passage)
        fixed, stressed = sorted(passage.fixed), sorted(passage.emphasis)
        context = self.outline.context(text, passage.level, passage.frames)
        spans = (Span(span.start + a, span.start + b) for span, prose, _ in parts for a, b in prose.names)
        names, links = typed_names(text, spans, passage), sorted(passage.links)
        bold = sorted(marked.text for marked in passage.marked if not marked.is_label)
        sentences: dict[Language, list[Sentence]] = {}
        for span, prose, language in parts:
            typed = tuple(Name(place, *next(names)[1:]) for place in prose.names)
            start = found.starts.get(span.start, offsets.start_of(span.start))
            if span.end - span.start > MAX_SENTENCE_CHARS:
                self.problem(start, f"skipped a sentence longer than the limit of {MAX_SENTENCE_CHARS:,} characters")
                continue
            end = found.ends.get(span.end, offsets.end_of(span.end - 1))
            kind = found.lead_kind if span.end <= found.lead_end else passage.kind
            own = tuple(fixed[bisect_left(fixed, start, key=lambda span: span.end) : bisect_left(fixed, (end,))])
            editing = passage.syntax, passage.room, own, passage.anchor
            layout = Layout(context, typed, _links_in(span, links, text), _spans_in(span, bold))
            runs, emphasis = offsets.packed(span), _spans_in(span, stressed)
            sentence = Sentence(prose, kind, Span(start, end), runs, *editing, emphasis=emphasis, layout=layout)
            sentences.setdefault(language, []).append(sentence)
        self._read += sentences.items()


def _spans_in(sentence: Span, spans: list[Span]) -> tuple[Span, ...]:
    """Those that start in the sentence, counted from its start."""
    inside = spans[bisect_left(spans, (sentence.start,)) : bisect_left(spans, (sentence.end,))]
    return tuple(Span(first - sentence.start, min(last, sentence.end) - sentence.start) for first, last in inside)


def _links_in(sentence: Span, links: list[Link], text: str) -> tuple[Link, ...]:
    found = []
    for link in links[bisect_left(links, ((sentence.start,),)) : bisect_left(links, ((sentence.end,),))]:
        start, end = link.span.start, min(link.span.end, sentence.end)
        start, end = start + (text[start] == " "), end - (text[end - 1] == " ")
        if start < end:
            found.append(link._replace(span=Span(start - sentence.start, end - sentence.start)))
    return tuple(found)


def _cut(text: str, passage: Passage) -> _Cut:
    """An edit leaves most of a file's passages as they were, so the recent ones are remembered."""
    if passage.marked or len(text) > _MAX_KEPT_CHARS:  # Bold text carries its place in the source, which moves.
        return _cut_anew(text, passage)
    lists = tuple(passage.names), tuple(passage.breaks), tuple(passage.wraps)
    return _cut_plain(text, passage.kind, passage.language, *lists)


@lru_cache(maxsize=_KEPT_PASSAGES)
def _cut_plain(
    text: str,
    kind: Kind,
    language: str | None,
    names: tuple[Span, ...],
    breaks: tuple[int, ...],
    wraps: tuple[int, ...],
) -> _Cut:
    return _cut_anew(text, Passage(kind, language=language, names=[*names], breaks=[*breaks], wraps=[*wraps]))


def _cut_anew(text: str, passage: Passage) -> _Cut:
    found, parts, words = find_names(text, passage), [], []
    for span, names, plain in split_sentences(text, found, passage):
        if any(map(str.isalpha, plain)):
            parts.append((span, Prose(text[span.start : span.end], names)))
            words.append(plain if span.end - span.start <= MAX_SENTENCE_CHARS else "")
    languages = languages_of(words, passage.language)
    return found, [(*part, language) for part, language in zip(parts, languages, strict=True)]
