"""One file of the manual, as its readers see it."""

import hashlib
from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ..analysis.text import Prose, Span
from ..readers import Blocks, Document, Sentence
from ..readers.lines import Lines
from ..readers.references.parts import Marker, Scan, markers
from .results import Place, Position, Problem, SkippedBlock


def digest(data: bytes) -> str:
    return hashlib.blake2b(data, digest_size=16).hexdigest()


@dataclass(frozen=True, eq=False)
class File:
    path: Path
    text: str
    format: str  # As it was asked for, so "xml" for both DITA and DocBook.
    digest: str = ""  # Of the bytes on disk. Empty for an editor's buffer.
    document: Document | None = None  # None if it could not be read.
    error: str = ""  # Why not.
    blocks: Blocks = ()  # The setting that it was read with.

    @property
    def sentences(self) -> tuple[Sentence, ...]:
        return self.document.sentences if self.document else ()

    @property
    def foreign(self) -> int:
        return self.document.foreign if self.document else 0

    @property
    def is_document(self) -> bool:
        """False for a file that could not be read, and for XML that is not a manual's."""
        return self.document is not None and self.document.format is not None

    @property
    def problems(self) -> tuple[Problem, ...]:
        if self.document is None:
            return (Problem(self.path, self.error),)
        return tuple(Problem(self.path, message, self.position(offset)) for offset, message in self.document.problems)

    @cached_property
    def skipped(self) -> tuple[SkippedBlock, ...]:
        blocks = self.document.skipped if self.document else ()
        return tuple(SkippedBlock(self.path, self.position(offset), name) for offset, name in blocks)

    @cached_property
    def copies(self) -> dict[Prose, list[Sentence]]:
        copies: dict[Prose, list[Sentence]] = {}
        for sentence in self.sentences:
            copies.setdefault(sentence.prose, []).append(sentence)
        return copies

    @cached_property
    def scan(self) -> Scan:
        from ..readers.references.formats import scan  # Slow to import, and only fixes need it.

        return scan(self.text, self.format, self.sentences)

    @cached_property
    def markers(self) -> tuple[Marker, ...]:
        return tuple(markers(self.text))

    @cached_property
    def lines(self) -> Lines:
        return Lines(self.text)

    def copy_number(self, sentence: Sentence) -> int:
        """How many copies of the sentence come before it."""
        return bisect_left(self.copies.get(sentence.prose, ()), sentence.span.start, key=lambda copy: copy.span.start)

    def position(self, offset: int) -> Position:
        line, column = self.lines.position(offset)
        return Position(line + 1, column + 1)

    def place(self, span: Span) -> Place:
        return Place(self.path, self.position(span.start), self.position(span.end), span)

    def sentence_at(self, offset: int) -> Sentence | None:
        """The innermost sentence there: a footnote can lie inside another. A cursor just after its end counts."""
        around = [sentence for sentence in self.sentences if sentence.span.start <= offset <= sentence.span.end]
        return max(around, key=lambda sentence: sentence.span.start, default=None)
