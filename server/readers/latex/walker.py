"""Tells the builder where the prose of a LaTeX file stands."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ...analysis.text import Kind
from ..limits import MAX_DEPTH, too_deep
from ..prose.builder import CODE, IMAGE, Builder
from ..prose.outline import Frame, List, Table, span_of
from ..prose.placeholders import FORMULA, LINK, REUSED, variable
from ..scanning.containers import SAMPLE_CHARS, Holds, holds
from . import vocabulary as known
from .arguments import Arguments, Range
from .tokens import Token, Type

_ARROW = re.compile(r"\$\s*(?:\\(?:to|rightarrow|Rightarrow|longrightarrow|triangleright)|>)\s*\$")
_CITATION = re.compile(r"(?:paren|text|auto|foot|full|smart|super)?[cC]ite[a-zA-Z]*")
_CARRIES_ON = re.compile(r"(?:\s|\\noindent\b|%[^\r\n]*+){0,200}+[a-z,]")
_ALONE = re.compile(r"[ \t]*+(?:%[^\r\n]*+)?(?:[\r\n]\s*+(?![a-z,.;:)])|\Z)")
_COLUMNS = re.compile(r"\S {3,}\S++ {3,}\S")  # Lined up with spaces, as a program prints.
_CLOSING_MARK = re.compile(r"([.,;])(?:\s|\\[,;\\]|\\nonumber|\\label\{[^{}]*\}|\\end\{[^{}]*\}|\\\]|\$\$)*+\Z")
_OVERLAY = re.compile(r"<[\d+,.|@a-z -]{1,20}>")  # beamer's.
_TRIM = re.compile(r"\([lr]{1,2}\)")  # Of \cmidrule.
_MULTICOLUMN = re.compile(r"\s*+(?:\\(?:hline|midrule|toprule)\s*+)*+\\multicolumn\s*\{(\d{1,3})\}")


@dataclass(slots=True)
class _Series:
    """The list or table that is being read."""

    of: List | Table | None = None
    kind: Kind = Kind.PARAGRAPH
    frame: Frame | None = None


class Walker:
    def __init__(self, builder: Builder, tokens: list[Token]) -> None:
        self._builder, self._source, self._tokens = builder, builder.source, tokens
        self._series = _Series()
        self._depth = 0
        self._is_over = False

    def read(self) -> None:
        tokens = self._tokens
        for token in tokens:
            if token.type is Type.COMMENT and token.name.lstrip("% \t").lower().startswith("concordant"):
                self._builder.comment(token.name.lstrip("%"), token.start, token.start + len(token.name) + 1)
        body = next((i for i, each in enumerate(tokens) if (each.type, each.name) == (Type.BEGIN, "document")), 0)
        index = 0
        while index < body:  # Only the title is printed from the preamble.
            token = tokens[index]
            is_title = token.type is Type.COMMAND and token.name in ("title", "subtitle")
            index = self._step(index, body) if is_title else max(index, token.partner) + 1
        self._walk((body, len(tokens)))

    def _walk(self, range: Range | None) -> None:
        index, limit = range or (0, 0)
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise too_deep()
        while index < limit and not self._is_over:
            index = self._step(index, limit)
        self._depth -= 1

    def _step(self, index: int, limit: int) -> int:
        builder, token = self._builder, self._tokens[index]
        start, end = token.start, token.end
        rest = Arguments(self._source, self._tokens, index + 1, limit)
        match token.type:
            case Type.TEXT:
                builder.text(start, end)
            case Type.SPACE:
                builder.space(start, end)
            case Type.PARAGRAPH | Type.UNREAD | Type.END:
                self._begin()
            case Type.COMMENT:
                builder.dropped(start)
            case Type.SIGN:
                self._sign(token, rest, limit)
            case Type.COMMAND:
                self._command(token, rest)
            case Type.BEGIN:
                self._environment(token, rest, limit)
            case Type.ACCENT:
                letter = self._source[start:end].rstrip("} ")[-1]
                builder.literal(letter + known.ACCENTS[self._source[start + 1]], start, end)
            case Type.MATH if _ARROW.fullmatch(self._source, start, end):
                builder.literal("→", start, end)
            case Type.MATH:
                builder.name(FORMULA, start, end)
            case Type.CODE:
                builder.name(token.name, start, end, "code")
            case Type.ADDRESS:
                self._address(token, rest)
            case Type.DISPLAY | Type.LISTING:
                self._display(token)
        return rest.index

    def _begin(self) -> None:
        self._builder.begin(self._series.kind)

    def _sign(self, token: Token, rest: Arguments, limit: int) -> None:
        builder = self._builder
        if token.name == "{" and 0 < token.partner < limit:
            self._group(token, rest)
        elif token.name == "&":
            self._cell(token.end)
        elif token.name == "~":
            builder.space(token.start, token.end)
        elif token.name in known.SIGNS:
            builder.literal(known.SIGNS[token.name], token.start, token.end)
        elif token.name in "[]$":
            builder.text(token.start, token.end)

    def _group(self, token: Token, rest: Arguments) -> None:
        """A declaration such as `{\\bf Start}` does the work of a command."""
        first = rest.following()
        name = first.name if first and first.type is Type.COMMAND else ""
        inside, rest.index = (rest.index, token.partner), token.partner + 1
        if name in known.TYPEWRITER:
            self._builder.name(rest.shown(inside), token.start, rest.end, "code")
        else:
            self._styled(name, inside, token.start, rest.end)

    def _styled(self, name: str, inside: Range | None, start: int, end: int) -> None:
        mark = self._builder.mark()
        self._walk(inside)
        if name in known.BOLD:
            self._builder.bold(mark, start, end)
        elif name in known.ITALIC:
            self._builder.emphasis(mark)

    def _command(self, token: Token, rest: Arguments) -> None:
        builder, name, start = self._builder, token.name, token.start
        self._drop(_OVERLAY if name != "cmidrule" else _TRIM, rest)
        if name in known.CHARACTERS:
            builder.literal(known.CHARACTERS[name], start, token.end)
            if name.isalpha() and known.CHARACTERS[name].isalpha():
                rest.skip_blanks()
        elif name in known.SPACES:
            rest.skip(name == "hspace")
            builder.space(start, rest.end)
        elif name in known.WRAPPERS:
            self._wrapper(token, rest)
        elif name in known.NAMES:
            builder.name(rest.shown(rest.required()), start, rest.end, known.NAMES[name])
        elif name in known.NOTES:
            builder.dropped(start)
            with self._within(_Series()):
                builder.suspend()
                self._walk(rest.required())
                builder.resume()
        elif not (self._structure(token, rest) or self._skips(token, rest)):
            self._name(token, rest)

    def _drop(self, pattern: re.Pattern[str], rest: Arguments) -> None:
        """An argument in other brackets is the start of the next token."""
        if match := pattern.match(self._source, rest.end):
            following = rest.following()
            if following and following.end >= match.end():
                following.start = match.end()
                rest.index += following.start == following.end

    def _wrapper(self, token: Token, rest: Arguments) -> None:
        builder, name = self._builder, token.name
        target = rest.shown(rest.optional()) if name == "hyperref" else ""
        rest.skip(known.WRAPPERS[name])
        inside, mark = rest.required(), builder.mark()
        if name == "enquote":
            builder.literal('"', token.start, token.start)
        if name in ("makecell", "shortstack", "thead", "parbox"):  # A line break in these ends no row.
            with self._within(_Series(kind=self._series.kind)):
                self._walk(inside)
        else:
            self._styled(name, inside, token.start, rest.end)
        if name == "enquote":
            builder.literal('"', rest.end, rest.end)
        elif target:
            builder.link(mark, target, "ref")

    def _structure(self, token: Token, rest: Arguments) -> bool:
        builder, name = self._builder, token.name
        if name in known.LEVELS:
            self._apart(rest.required(), Kind.HEADING, known.LEVELS[name])
        elif name in known.CAPTIONS:
            rest.skip(known.CAPTIONS[name])
            self._apart(rest.required(), Kind.CAPTION)
        elif name == "item":
            self._item(rest)
        elif name in ("\\", "newline", "tabularnewline"):
            rest.optional()
            if isinstance(self._series.of, Table) and name != "newline":
                self._series.of.next_row()
                self._cell(rest.end)
            else:
                builder.line_break(token.start, rest.end)
        elif name in known.BREAKS:
            rest.optional()
            self._begin()
        elif name in known.INCLUDES:
            self._include(token, rest)
        elif name == "texorpdfstring":
            self._walk(rest.required())
            rest.skip(1)
        else:
            self._is_over = name == "endinput"
            return self._is_over
        return True

    def _skips(self, token: Token, rest: Arguments) -> bool:
        name = token.name
        if name in known.DEFINITIONS:
            rest.skip_definition()
        elif known.SILENT.get(name):
            rest.skip(known.SILENT[name])
            if name == "newtheorem":
                rest.optional()
        elif name in ("cline", "cmidrule"):
            rest.skip(1)
        elif name in known.SILENT or name in known.BOLD | known.ITALIC | known.TYPEWRITER or name.startswith("if"):
            if name.startswith("if"):
                rest.skip_adjacent()
            elif name.isalpha():
                rest.optional()
            if name.isalpha() and name not in ("xspace", "footnotemark", "fi") and rest.end == token.end:
                rest.skip_blanks()
        else:
            return not name.isalpha()
        return True

    def _name(self, token: Token, rest: Arguments) -> None:
        builder, name = self._builder, token.name
        if name in known.REFERENCES or _CITATION.fullmatch(name):
            mark, target = builder.mark(), rest.shown(rest.required())
            rest.skip_adjacent()
            builder.name(LINK, token.start, rest.end)
            if name in known.REFERENCES:
                builder.link(mark, target, "ref")
            return
        rest.skip(name == "includegraphics")
        rest.skip_adjacent()
        # On a line of its own between two sentences, it lays out the page and is a word of neither.
        if not (builder.is_between_sentences and _ALONE.match(self._source, rest.end)):
            text = name if name in known.LOGOS else IMAGE if name == "includegraphics" else variable(name)
            builder.name(text, token.start, rest.end, "" if text == IMAGE else "variable")

    def _include(self, token: Token, rest: Arguments) -> None:
        parts = [rest.shown(rest.required()).strip() for _ in range(known.INCLUDES[token.name])]
        if not any(parts) and (following := rest.following()) and following.type is Type.TEXT:  # TeX's `\input name`.
            parts = self._source[following.start : following.end].split()[:1]
            rest.skip_blanks()
            following.start += len("".join(parts))
        target = "/".join(part.rstrip("/") for part in parts if part)
        self._builder.include(target if "." in target.rpartition("/")[2] else f"{target}.tex", token.start)
        if self._builder.is_between_sentences:
            self._begin()
        else:
            self._builder.name(REUSED, token.start, rest.end)

    def _address(self, token: Token, rest: Arguments) -> None:
        builder = self._builder
        address = self._source[token.start : token.end - 1].partition("{")[2]
        if token.name == "href":
            mark = builder.mark()
            self._walk(rest.required())
            builder.link(mark, address)
        else:
            builder.name(address, token.start, token.end, "file" if token.name == "path" else "uri")

    def _display(self, token: Token) -> None:
        """A sentence may run into a formula or a listing, and on after it."""
        builder = self._builder
        if token.type is Type.LISTING:
            builder.code(self._source[token.start : token.end].partition("}")[2].rpartition("\\end")[0])
        carries_on = not builder.is_between_sentences and _CARRIES_ON.match(self._source, token.end)
        written = self._source[max(token.start - 200, 0) : token.start].rstrip()
        if carries_on or (not builder.is_between_sentences and not written.endswith(":")):
            builder.space(token.start, token.start)
            builder.name(CODE if token.type is Type.LISTING else FORMULA, token.start, token.end)
            mark = _CLOSING_MARK.search(self._source, max(token.start, token.end - 200), token.end)
            if mark and token.type is Type.DISPLAY:  # The sentence's own punctuation is set with the formula.
                builder.literal(mark[1], token.end, token.end)
        if not carries_on:
            self._begin()

    def _apart(self, inside: Range | None, kind: Kind, level: int = 0) -> None:
        with self._within(_Series(kind=kind)):
            self._builder.begin(kind, level=level)
            self._walk(inside)
        self._begin()

    def _item(self, rest: Arguments) -> None:
        series, term = self._series, rest.optional(may_stand_apart=True)
        if isinstance(series.of, List):
            self._enter(series.of.next_item())
        is_term = term is not None and sum(map(str.isalpha, rest.shown(term))) > 2  # Not "(a)".
        series.kind = Kind.DEFINITION if is_term else Kind.LIST_ITEM
        self._apart(term if is_term else None, Kind.TERM)

    def _cell(self, start: int) -> None:
        if isinstance(self._series.of, Table):
            wide = _MULTICOLUMN.match(self._source, start)
            self._enter(self._series.of.next_cell(span_of(wide and wide[1])))
        self._begin()

    def _enter(self, frame: Frame) -> None:
        self._builder.outline.leave(self._series.frame)
        self._builder.outline.enter(frame)
        self._series.frame = frame

    @contextmanager
    def _within(self, series: _Series) -> Iterator[None]:
        outer, self._series = self._series, series
        yield
        self._builder.outline.leave(series.frame)
        self._series = outer

    def _environment(self, token: Token, rest: Arguments, limit: int) -> None:
        builder, name = self._builder, token.name.removesuffix("*")
        is_closed = 0 < token.partner < limit
        last = token.partner if is_closed else limit
        inner = Arguments(self._source, self._tokens, rest.index, last)
        self._drop(_OVERLAY, inner)
        inner.skip(known.TABLES.get(token.name) or known.ENVIRONMENTS.get(name, 0))
        inner.optional()
        if name in known.TITLED:
            self._apart(inner.adjacent(), Kind.HEADING, known.LEVELS["frametitle"] * (name == "frame"))
        if name not in known.ENVIRONMENTS:
            inner.skip_adjacent()
        series = _Series(kind=self._series.kind)
        if name in known.LISTS:
            series.of = builder.outline.new_list(known.LISTS[name])
        elif name in known.TABLES:
            series = _Series(builder.outline.new_table(), Kind.TABLE_CELL)
        elif name not in known.ENVIRONMENTS and is_closed:
            start, end = inner.end, self._tokens[last].start
            sample = self._source[start : min(end, start + SAMPLE_CHARS)]
            # LaTeX's own braces would make any text look like code.
            if "\\" not in sample and (holds(name, "", sample) is Holds.CODE or _COLUMNS.search(sample)):
                self._display(Token(Type.LISTING, token.start, self._tokens[last].end))
                rest.index = last + 1
                return
            builder.unknown(token.start, end)
        if not is_closed:  # What follows is read as it would be without it.
            rest.index = inner.index
            self._begin()
            return
        with self._within(series):
            self._cell(inner.end)
            self._walk((inner.index, last))
        self._begin()
        rest.index = last + 1
        self._is_over |= name == "document"
