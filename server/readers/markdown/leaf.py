"""The text of one paragraph, heading or cell, from inline tokens to the builder."""

import re
from bisect import bisect_right
from html import unescape
from itertools import accumulate

from markdown_it.common.utils import normalizeReference
from markdown_it.token import Token

from ...analysis.text import Kind, Span
from ..limits import MAX_PARAGRAPH_MARKS
from ..prose.builder import CODE, IMAGE, UNNAMED, VARIABLE
from ..prose.passage import Passage
from ..prose.placeholders import LINK, REUSED
from ..scanning.containers import CALLOUTS, variant_of
from ..scanning.entities import add_entity
from ..scanning.values import attribute_values, lines_in, read_description, read_value
from .constructs import Construct, Role
from .includes import note_include
from .inline import parse_inline
from .page import Page

_MARKS = "*_[`<{&\\$~\n"
_PROSE_ROLES = frozenset(("ref", "doc", "term", "numref", "any", "download", "abbr", "emphasis", "dfn"))
_TITLED = re.compile(r"(.*?\S)\s*(?:<[^<>]*>|\([^()]*\))", re.DOTALL)
_ASIDE_ROLES = frozenset(("footcite", "footcite:p", "cite:p", "cite:ps"))
_HAVE_TITLES = CALLOUTS | {"chapter", "procedure", "def"}  # The last three are Writerside's.
_CAPTIONS = ("caption", "fig-cap", "fig.cap", "tbl-cap", "lst-cap")
_TAKES_AN_OBJECT = re.compile(r"(?:^|\b(?:[Ss]ee|in|and|to|of|by|from) )$")
_TARGET = re.compile(r"""\]\(\s*+(?:<([^<>]*+)>|(.*?)(?:\s++["'].*)?\s*\)$)""", re.DOTALL)
_LINK_ROLES = {"ref": "ref", "numref": "ref", "any": "ref", "doc": "doc", "term": "term"}
_NAME_ROLES = {"+": "keys", "h": "uri", "<": "uri"}  # By the first character: ++ctrl+c++, or an address.
_LANGUAGE_MARK = re.compile(r"^#!\w+ ")


def read_leaf(page: Page, lines: list[Span], kind: Kind, anchor: int = -1, level: int = 0) -> None:
    """`lines` are the parts of `page.text` that hold the text, without indentation and container marks."""
    page.elements.begin(kind, page.offset(anchor) if anchor >= 0 else -1, level)
    _Leaf(page, lines).read()


def add_tag(page: Page, construct: Construct, start: int, end: int) -> None:
    tag = construct.tag
    if tag and tag.is_closing:
        page.elements.close(construct.text, start, end)
    elif tag:
        page.elements.open(construct.text, tag.attributes, start, end, tag.is_empty)


def add_container(page: Page, construct: Construct, start: int, end: int) -> None:
    """What a component or a template tag means, whether it stands alone or in a sentence."""
    note_include(page, start, end)
    if construct.is_unknown:
        page.open_unknown(construct.text, start)
    if construct.role is Role.OPEN:
        name, arguments = construct.text, page.builder.source[start:end].partition(construct.text or "<")[2]
        if label := variant_of(name, arguments):
            page.open_variant("if" if name.startswith("if") else name, label)
    elif construct.role is Role.ELSE:
        page.open_branch(" ".join(page.builder.source[start:end].strip("{%-+<>}").split()))
    if construct.role is Role.CLOSE:
        page.close_container(construct.text, end)
    elif name := construct.text if construct.role is Role.OPEN else construct.called:
        read_attributes(page, name, start + 2, end)


def read_attributes(page: Page, name: str, start: int, end: int) -> None:
    """A callout's title, and an image's caption and description. Other arguments may be anything."""
    builder = page.builder
    values = {} if page.elements.is_hidden else attribute_values(builder.source, start, end)
    for key, span in values.items():
        pieces = lines_in(builder.source, *span)
        if key in ("alt", "alt-text", "fig-alt", "fig.alt"):
            read_description(
                builder, pieces, builder.source[slice(*values.get("src") or values.get("source", Span(0, 0)))]
            )
        elif key in _CAPTIONS or (key, name.lower()) == ("title", "figure"):
            read_value(builder, pieces, Kind.CAPTION)
        elif key == "title" and name.lower() in _HAVE_TITLES:
            read_value(builder, pieces, Kind.HEADING)


class _Leaf:
    def __init__(self, page: Page, lines: list[Span]) -> None:
        self.page, self.builder, self.lines = page, page.builder, lines
        self.content = "\n".join(page.text[start:end] for start, end in lines)
        self.at = list(accumulate((end - start + 1 for start, end in lines), initial=0))
        self.bold: list[tuple[tuple[Passage, int], int]] = []
        self.italic: list[tuple[Passage, int]] = []
        self.links: list[tuple[Passage, int]] = []
        self.branches: list[tuple[tuple[Passage, int], int, bool]] = []  # Open tags, and whether each has an "else".

    def read(self) -> None:
        if sum(map(self.content.count, _MARKS)) > MAX_PARAGRAPH_MARKS:
            message = f"skipped a paragraph with more than the limit of {MAX_PARAGRAPH_MARKS:,} markup characters"
            self.builder.problem(self._offset(0), message)
            return
        done = 0
        for token in parse_inline(self.page, self.content):
            start, end = token.map or (done, done)
            is_aside = self._is_aside(token, start)
            self._text(done, start - (is_aside and start > done and self.content[start - 1] == " "))
            if is_aside:
                self.builder.dropped(self._offset(start))
            elif token.type == "construct":
                self._construct(token.meta["construct"], start, end)
            elif not self.page.elements.is_hidden:
                self._token(token, start, end)
            done = end
        self._text(done, len(self.content))

    def _is_aside(self, token: Token, start: int) -> bool:
        """A citation in brackets is no word of its sentence, unless a word before it needs one."""
        is_citation = token.type == "citation" or (token.type == "role" and token.meta["match"][1] in _ASIDE_ROLES)
        return is_citation and not _TAKES_AN_OBJECT.search(self.content[max(start - 10, 0) : start])

    def _offset(self, index: int) -> int:
        line = bisect_right(self.at, index, 0, len(self.lines)) - 1
        return self.page.offset(self.lines[line].start + index - self.at[line])

    def _text(self, start: int, end: int) -> None:
        """Text within one line."""
        if start < end and not self.page.elements.is_hidden:
            first = self._offset(start)
            last = first + end - start
            self.builder.text(self.page.elements.text_start(first, last), last)

    def _token(self, token: Token, first: int, last: int) -> None:
        builder, start, end = self.builder, self._offset(first), self._offset(last)
        match token.type:
            case "wrap" if self.content.endswith(("  ", "\\"), 0, first):
                builder.line_break(start, end)
            case "wrap":
                builder.wrap(start, end)
            case "code_inline":
                builder.name(_LANGUAGE_MARK.sub("", token.content), start, end)
            case "name":
                builder.name(token.meta["match"][1], start, end, _NAME_ROLES.get(self.content[first], ""))
            case "image":
                builder.name(token.meta.get("text", IMAGE), start, end)
                if label := token.meta.get("label"):
                    self._description(Span(*label), last)
            case "learn" if token.meta["match"][1] == "image":
                builder.name(IMAGE, start, end)
                read_attributes(self.page, "", start, end)
            case "learn":
                text = attribute_values(self.content, first, last).get("text", Span(0, 0))
                builder.name(self.content[slice(*text)], start, end, "no-loc")
            case "include":
                note_include(self.page, start, end)
                if not (builder.is_between_sentences and self.content[last : last + 9].lstrip()[:1].isupper()):
                    builder.name(REUSED, start, end)  # Between two sentences it belongs to neither.
            case "citation" | "reference":
                builder.name(LINK, start, end)
            case "note_open":
                builder.dropped(start)
                builder.suspend()
            case "note_close":
                builder.resume()
            case "escape":
                builder.literal(self.content[last - 1], start, end)
            case "entity":
                builder.text(add_entity(builder, self.content[first:last], start, end), end)
            case "role":
                mark, role = builder.mark(), token.meta["match"]
                self._role(role, start, end)
                if role[1] in _LINK_ROLES:
                    builder.link(mark, role[3].rpartition("<")[2].removesuffix(">"), _LINK_ROLES[role[1]])
            case "link_open":
                self.links.append(builder.mark())
            case "link_close":
                self._close_link(token.meta["label_start"], first, last)
            case "em_open":
                self.italic.append(builder.mark())
            case "em_close" if self.italic:
                builder.emphasis(self.italic.pop())
            case "strong_open":
                self.bold.append((builder.mark(), start - 1))
            case "strong_close" if self.bold:
                builder.bold(*self.bold.pop(), end + 1)

    def _close_link(self, label_start: int, first: int, last: int) -> None:
        closer = self.content[first:last]
        label = closer[2:-1]
        if closer in ("]", "][]"):  # The text is the link's label too.
            self.builder.fixed(self._offset(label_start), self._offset(first))
            label = self.content[label_start:first]
        mark = self.links.pop() if self.links else self.builder.mark()
        if target := _TARGET.match(closer[:1000]):
            self.builder.link(mark, target[1] or target[2] or "")
        elif address := self.page.labels.get(normalizeReference(label)):
            self.builder.link(mark, address)
        elif not closer.startswith(("]{", "](")):  # Pandoc's span is no link.
            self.builder.link(mark, label, "ref")

    def _description(self, label: Span, end: int) -> None:
        target = self.content[label.end + 1 : end]
        if target not in ("", "[]"):  # Or it is the label of the image's address.
            lines = lines_in(self.content, *label)
            pieces = [Span(self._offset(first), self._offset(last)) for first, last in lines]
            read_description(self.builder, pieces, target.strip("()<>").partition(' "')[0])

    def _role(self, role: re.Match[str], start: int, end: int) -> None:
        titled = _TITLED.fullmatch(role[3])
        if role[1] in _PROSE_ROLES and (titled or role[1] in ("term", "emphasis", "dfn", "abbr")):
            index = role.start(3)
            if role[1] == "term" and not titled:
                self.builder.fixed(start, end)
            for line in (titled[1] if titled else role[3]).split("\n"):
                if index > role.start(3):
                    self.builder.space(self._offset(index - 1), self._offset(index))
                self._text(index, index + len(line))
                index += len(line) + 1
        else:
            is_target = role[1] in _PROSE_ROLES
            shown = UNNAMED if is_target else titled[1] if titled and "<" in role[3] else role[3]
            self.builder.name(shown, start, end, "cite" if role[1] in _LINK_ROLES else role[1])

    def _construct(self, construct: Construct, first: int, last: int) -> None:
        builder, start, end = self.builder, self._offset(first), self._offset(last)
        add_container(self.page, construct, start, end)
        if construct.role is Role.COMMENT:
            builder.comment(construct.text, start, end)
        elif construct.role is Role.ELEMENT:
            add_tag(self.page, construct, start, end)
        elif construct.role is Role.CLOSE:
            self._close(construct, last, start, end)
        elif self.page.elements.is_hidden:
            return
        elif construct.role is Role.NAME:
            builder.name(unescape(construct.text[:1000]) or VARIABLE, start, end, construct.role_name)
        elif construct.role is Role.SPACE:
            builder.space(end, end)
        elif construct.role is Role.LISTING:
            if self.content.startswith("<pre", first) or self.content.find("\n", first, last) >= 0:
                builder.listing(start, end)
            else:
                builder.code(self.content[first:last])
                builder.name(CODE, start, end)
        elif construct.role is Role.UNSEEN and construct.text:
            builder.dropped(start)
        elif construct.role is Role.UNSEEN:
            read_attributes(self.page, "", start + 1, end)
        elif construct.role is Role.OPEN:
            if self.content.endswith(("\n", ">"), 0, first):
                builder.line_break(start, start)
            self.branches.append((builder.mark(), start, False))
        elif construct.role is Role.ELSE:
            if self.content[max(first - 9, 0) : first].rstrip().endswith((".", "!", "?", ":")) or not self.branches:
                builder.line_break(start, end)
            else:
                builder.literal("/", start, end)
                self.branches[-1] = (*self.branches[-1][:2], True)

    def _close(self, construct: Construct, last: int, start: int, end: int) -> None:
        if self.branches:
            mark, opened, has_else = self.branches.pop()
            if has_else:
                self.builder.label(mark, opened, end, "variable")  # Alternatives in a sentence fill one place in it.
        else:
            self.page.elements.leave(construct.text)
        if self.content.startswith(("\n<", "<"), last):
            self.builder.line_break(start, end)
