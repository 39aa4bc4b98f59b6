"""Prose that stands as the value of an attribute, option or key: a title, a description or an image's."""

import re
from collections.abc import Sequence

from ...analysis.text import Kind, Span
from ..escaping import Syntax
from ..prose.builder import VARIABLE, Builder
from ..prose.placeholders import variable
from .entities import add_entity
from .flow import Flow
from .templates import EXPRESSION, TAG

_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
_ATTRIBUTE = re.compile(
    r"""(?<![\w:.-])([\w:.-]++)\s*+=\s*+(?:"((?:[^"\\]|\\.)*+)"|'([^']*+)'|\{(?:[^{}]|\{[^{}]*+\})*+\})""", re.DOTALL
)
_SENTENCE = re.compile(r"""(?=.* [a-z])[*`"{|&:]*+[A-Za-z].*(?<!Inc)(?<!Ltd)(?<!Corp)[.!?][*`")]*+""", re.DOTALL)
_SMALL_WORD = re.compile(r"[a-z]++[,.]?")
_NOT_LETTERS = re.compile(r"[\W_]+")
_MAX_DESCRIPTION_CHARS = 5000


def lines_in(text: str, start: int, end: int) -> list[Span]:
    return [Span(*line.span()) for line in _LINE.finditer(text, start, end)]


def attribute_values(text: str, start: int, end: int) -> dict[str, Span]:
    """Where the quoted values stand, by their names in lower case."""
    quoted = (match for match in _ATTRIBUTE.finditer(text, start, end) if match.lastindex != 1)
    return {match[1].lower(): Span(*match.span(match.lastindex or 0)) for match in quoted}


def read_value(builder: Builder, pieces: Sequence[Span], kind: Kind, level: int = 0) -> None:
    """It is a passage of its own, and the sentence around it goes on."""
    if pieces:
        syntax, builder.syntax = builder.syntax, Syntax.VALUE
        builder.suspend(kind, level)
        _Value(builder, pieces).read()
        builder.resume()
        builder.syntax = syntax


def reused_kind(text: str) -> Kind | None:
    """Of the text that a substitution, an attribute or an entity stands for. A product's name or a path has none."""
    words = text.split()
    if len(words) > 1 and _SENTENCE.fullmatch(text):
        return Kind.PARAGRAPH
    return (
        Kind.CAPTION if len(words) > 1 and sum(map(bool, map(_SMALL_WORD.fullmatch, words))) > len(words) / 2 else None
    )


def read_reused(builder: Builder, pieces: Sequence[Span]) -> None:
    """It is checked where it is defined, and is a name where it is used."""
    if kind := reused_kind(" ".join(builder.source[start:end] for start, end in pieces)):
        read_value(builder, pieces, kind)


def read_description(builder: Builder, pieces: Sequence[Span], image: str = "") -> None:
    """Of an image. One word, or the words of the file's name, is a label that no reader is meant to see."""
    text = " ".join(builder.source[start:end] for start, end in pieces)
    stem = re.split(r"[/\\]", image)[-1].replace("%20", " ").rpartition(".")[0]
    is_label = len(text.split()) < 2 or _NOT_LETTERS.sub("", text).lower() == _NOT_LETTERS.sub("", stem).lower()
    if not is_label and len(text) <= _MAX_DESCRIPTION_CHARS:
        read_value(builder, pieces, Kind.CAPTION)


class _Value(Flow):
    """A value's markup depends on the theme that shows it, so this takes what is common and no more."""

    MARKUP = re.compile(
        rf"""(?P<escape>\\[^\w\s]|(?<=\w)'')
        |(?P<space>\\n|\\$|<br\s?/?>)
        |(?P<entity>&\#?\w{{1,32}};)
        |(?::[\w:-]{{1,40}}:|\{{[\w:-]{{1,40}}\}})?(?P<ticks>`{{1,2}})(?P<code>[^`]{{1,300}})(?P=ticks)
        |<(?P<tag>code|kbd|tt)>(?P<tagged>[^<]{{1,300}})</(?P=tag)>
        |(?P<variable>{EXPRESSION}|{TAG}|\[%=[^\[\]%]{{1,100}}%\]|<[?%][^<>]{{0,300}}>)
        |\|(?P<substitution>\w[\w-]{{0,60}})\|
        |(?<![\w*])(?P<stars>\*{{1,2}}|_)(?P<stressed>[^\s*_][^*_]{{0,300}}?)(?<!\s)(?P=stars)(?![\w*])
        |\[(?P<link>[^\[\]]{{1,300}})\]\([^()\s]{{0,500}}\)
        |(?P<hidden></?(?:a|b|i|em|strong|span|sup|sub)(?:\s[^<>]{{0,500}})?>)""",
        re.VERBOSE | re.MULTILINE,
    )

    def markup(self, match: re.Match[str], limit: int) -> int | None:
        start, end = match.span()
        match match.lastgroup:
            case "escape":
                return self.literal(match[0][1], start, end)
            case "space":
                return self.literal(" ", start, end)
            case "entity":
                self.flush(start)
                span = self.span(start, end)
                self.builder.text(add_entity(self.builder, match[0], *span), span.end)
                return end
            case "variable":
                return self.name(VARIABLE, start, end)
            case "substitution":
                return self.name(variable(match["substitution"]), start, end)
            case "stressed":
                is_bold = match["stars"] == "**"
                return self.inside(start, *match.span("stressed"), end, is_bold=is_bold, is_italic=not is_bold)
            case "link":
                with self.link(start, self.text[match.end("link") + 2 : end - 1]):
                    return self.inside(start, *match.span("link"), end)
            case "hidden":
                return self.hidden(start, end)
        return self.name(match["code"] or match["tagged"], start, end, match["tag"] or "")
