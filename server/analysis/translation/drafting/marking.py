"""A sentence as it is written: its plain text, with the markup and the typography that the readers take off."""

import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...text import Span

ELEMENTS = "elements"  # The format of XLIFF's and TMX's inline elements, which stand in for some other markup.

_FAMILIES = {"mdx": "markdown", "asciidoc-table": "asciidoc", "html": "xml", "dita": "xml", "docbook": "xml"}


class Inline(NamedTuple):
    span: Span  # In the sentence.
    before: str = ""
    after: str = ""
    written: str | None = None  # For code, an image or a variable: the markup that stands in the text's place.

    @property
    def marks(self) -> tuple[str, ...]:
        """Equal for the same markup, wherever its lines are wrapped."""
        return tuple(" ".join(part.split()) for part in (self.before, self.written or "", self.after))

    @property
    def is_loose(self) -> bool:
        """It stands beside its words and not around them, as a footnote's mark or a <br> does."""
        return self.written is None and not (self.before and self.after)

    @property
    def is_unseen(self) -> bool:
        """A direction mark, a soft hyphen or a space, which belongs to its language."""
        return self.is_loose and all(unicodedata.category(each)[0] in "CZ" for each in self.before + self.after)


class Markup(NamedTuple):
    inlines: Sequence[Inline] = ()  # An outer one comes before those inside it.
    spellings: Mapping[int, str] = {}  # Of the characters that are not written as they read: „ for ", or \* for *.
    format: str | None = None
    is_guessed: bool = False  # Nothing but its signs tells the format.

    @property
    def family(self) -> str | None:
        return _FAMILIES.get(self.format or "", self.format)


class Code(NamedTuple):
    """A piece of markup in a written sentence, which a translator should move and not edit."""

    span: Span
    partner: Span | None = None  # The closing one, if it is one of a pair.


class Marked(NamedTuple):
    text: str
    starts: list[int]  # Where each character of the plain text starts, and where it ends.
    ends: list[int]
    codes: tuple[Code, ...]

    def span(self, plain: Span) -> Span:
        start = self.starts[plain.start] if plain.start < len(self.starts) else len(self.text)
        return Span(start, self.ends[plain.end - 1] if plain.end > plain.start else start)


def marked(text: str, markup: Markup) -> Marked:
    """The inlines' spans are in this text, and none crosses another."""
    letters = [markup.spellings.get(index, letter) for index, letter in enumerate(text)]
    inlines = sorted(markup.inlines, key=lambda each: each.span.start - each.span.end)
    opening: list[list[int]] = [[] for _ in text]
    closing: list[list[int]] = [[] for _ in text]
    for number, ((start, end), _, _, written) in enumerate(inlines):
        opening[start].append(number)
        closing[end - 1].insert(0, number)
        if written is not None:
            letters[start:end] = [written] + [""] * (end - start - 1)
    result, starts, ends = "", [], []
    befores, afters = {}, {}
    for opened, letter, closed in zip(opening, letters, closing, strict=True):
        for number in opened:
            befores[number] = Span(len(result), len(result := result + inlines[number].before))
        starts.append(len(result))
        ends.append(len(result := result + letter))
        for number in closed:
            afters[number] = Span(len(result), len(result := result + inlines[number].after))
    codes = []
    for number, inline in enumerate(inlines):
        if inline.written:
            codes.append(Code(Span(starts[inline.span.start], ends[inline.span.start])))
        elif inline.before and inline.after:
            codes.append(Code(befores[number], afters[number]))
        elif inline.is_loose and not inline.is_unseen:
            codes.append(Code(befores[number] if inline.before else afters[number]))
    return Marked(result, starts, ends, tuple(sorted(codes, key=lambda code: code.span)))


def typeset(text: str, markup: Markup) -> str:
    """With its own quotes and spaces but no markup, so that offsets in the plain text still hold."""
    return "".join(
        own if is_typography(own := markup.spellings.get(index, "")) else letter for index, letter in enumerate(text)
    )


def is_typography(spelling: str) -> bool:
    """Whether it is right in any markup, unlike an escape or a wrap."""
    return len(spelling) == 1 and not spelling.isascii()
