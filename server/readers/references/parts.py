"""Targets and references, in terms that hold for every markup. Spans are offsets into the source."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ...analysis.text import Span
from .slugs import Slugger


class By(Enum):
    """How a reference finds its target."""

    ANCHOR = auto()  # page.md#open-the-lid
    NAME = auto()  # `Open the lid`_, within one document.
    LABEL = auto()  # :ref:`Open the lid`, from anywhere.
    TERM = auto()  # :term:`lid`, from anywhere.


@dataclass(frozen=True, slots=True, eq=False)
class Target:
    span: Span  # Its words, with their inline markup.
    by: frozenset[By]
    is_heading: bool = False  # It gives way to a label of the same name.
    room: int = 0  # By how many characters it may grow before the lines under and over it must too.
    line_ends: tuple[int, ...] = ()  # Of those lines.


class Reference(NamedTuple):
    span: Span  # The anchor or the words alone.
    by: By
    page: str = ""  # As it is written. Empty for the same document.
    is_bare: bool = False  # Lid_ needs quotes to hold two words.


class Include(NamedTuple):
    offset: int
    page: str


class Marker(NamedTuple):
    """The words at which an include starts or ends."""

    span: Span
    page: str


class Spans:
    def __init__(self, spans: Iterable[tuple[int, int]]) -> None:
        self._edges: list[int] = []
        for start, end in sorted(spans):
            if self._edges and start <= self._edges[-1]:
                self._edges[-1] = max(self._edges[-1], end)
            else:
                self._edges += [start, end]

    def __contains__(self, offset: int) -> bool:
        return bisect_right(self._edges, offset) % 2 == 1


@dataclass(frozen=True, slots=True)
class Scan:
    """One page."""

    targets: tuple[Target, ...] = ()  # In order.
    references: tuple[Reference, ...] = ()  # In order.
    includes: tuple[Include, ...] = ()
    ids: frozenset[str] = frozenset()  # Anchors that are spelled out, and so outlast any fix.
    sluggers: tuple[Slugger, ...] = ()  # The likeliest first.
    title: Callable[[str], str] = str  # A target's words, from their source.
    rigid: Spans = Spans(())  # Where a line must keep its length, as in a drawn table.


HEADING = frozenset({By.ANCHOR, By.NAME, By.LABEL})
GLOSSARY_ENTRY = frozenset({By.ANCHOR, By.TERM})
VARIABLE = "zqvariablezq"  # In a title, for text that only the toolchain knows.

_HREF = re.compile(r"""\b(?:href|to|link|url)\s?=\s?\{?["']([^"'#\n]{0,500}+)#([^"'\s]{1,500}+)["']""")
_ANCHOR_ATTRIBUTE = re.compile(r'<a\s[^<>]{0,500}?\banchor="([^"<>]{1,500}+)"[^<>]{0,500}+>')  # Writerside's.
_ID = re.compile(r"""<\w[^<>]{0,500}?\b(?:id|name)=["']([^"'\s]++)""")
_MARKER = re.compile(
    r"(?:\.\. (?:literal)?include::|\{(?:literal)?include\}) *+(\S++) *+((?:\n *+:[\w-]++:.*+)++)",
)
_MARKER_OPTION = re.compile(r":(?:start|end)-(?:after|before|at): *+[\"']?(\S.*?)[\"']?\s*?$", re.MULTILINE)


def hrefs(source: str) -> Iterator[Reference]:
    yield from (Reference(Span(*match.span(2)), By.ANCHOR, match[1]) for match in _HREF.finditer(source))
    for match in _ANCHOR_ATTRIBUTE.finditer(source):
        page = re.search(r'href="([^"]*+)', match[0])
        yield Reference(Span(*match.span(1)), By.ANCHOR, page[1] if page else "")


def element_ids(source: str) -> list[str]:
    return _ID.findall(source)


def role_reference(role: str, source: str, start: int, end: int) -> Iterator[Reference]:
    """Of a Sphinx role, whose content may be "text <target>" and whose target may be "page:Heading"."""
    if source[start:end].endswith(">") and (opener := source.rfind("<", start, end)) >= 0:
        start, end = opener + 1, end - 1
    if role in ("term", "any"):
        yield Reference(Span(start, end), By.TERM)
    if role != "term":
        yield Reference(Span(start, end), By.LABEL)
        if prefix := re.match(r"([\w./-]++):(?=\S)", source[start:end]):
            yield Reference(Span(start + prefix.end(), end), By.LABEL, "/" + prefix[1])


def markers(source: str) -> Iterator[Marker]:
    for include in _MARKER.finditer(source.replace("\r", " ")) if "include" in source else ():
        for option in _MARKER_OPTION.finditer(include.string, *include.span(2)):
            yield Marker(Span(*option.span(1)), include[1])


def lines_of(source: str) -> list[tuple[int, str]]:
    """Each line's offset and its text, without the white space at its end."""
    return [(match.start(), match[0].rstrip()) for match in re.finditer(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++", source)]


def indent_of(line: str) -> int:
    return len(line.expandtabs(4)) - len(line.expandtabs(4).lstrip())


def words_span(offset: int, line: str) -> Span:
    return Span(offset + len(line) - len(line.lstrip()), offset + len(line))
