"""Emphasis, literals, roles, references and substitutions inside a paragraph."""

import re
from collections.abc import Sequence

from ...analysis.text import Span
from ..prose.builder import IMAGE, VARIABLE, Builder
from ..prose.placeholders import FORMULA, LINK, variable
from ..scanning.flow import Flow
from ..scanning.templates import COMMENT, EXPRESSION, TAG, control_word, is_branch
from .substitutions import LINE_BREAK, SENTENCES, Substitutions

_ROLE = r"[^\W_]{1,40}+(?:[-_.:+][^\W_]{1,40}+){0,8}"
# What may stand before and after markup: white space, some punctuation, and any sign outside ASCII.
_BEFORE = r"(?<![\w!#$%&)*+,.;=>?@\\\]^|}~])"
_AFTER = r"(?![\w#$%&(*+<=@\[^{|~])"
_MARKUP = re.compile(
    rf"""(?P<escape>\\[\s\S]?)
    |(?<![\w`])(?:(?P<literal>``)|(?::(?P<role>{_ROLE}):|(?P<target>_))?(?P<interpreted>`)(?!`))(?=\S)
    |(?P<template>{EXPRESSION}|{TAG}|{COMMENT})
    |(?<![\w*])(?P<strong>\*\*)(?=[^\s*])
    |{_BEFORE}(?:
        (?P<emphasis>\*)(?=[^\s*])
        |(?P<substitution>\|)(?=[^\s|])
        |\[(?P<note>\d{{1,9}}|\*|\#?[\w.-]{{1,80}}+|\#)\]_(?!\w)
        |(?P<url>(?:https?|ftp|file)://[^\s<>`]*[^\s<>`.,;:!?)\]"'*])
        |(?<![-/:])(?P<reference>[^\W_]++(?:[-_.+][^\W_]++)*+)__?(?=[\s.,:;!?)\]"']|$)
    )""",
    re.VERBOSE,
)
_LITERAL_END = re.compile(r"(?<=\S)``(?!`)")
_INTERPRETED_END = re.compile(r"(?<!\\)`")
_STRONG_END = re.compile(r"(?<![\s\\])\*\*(?!\*)")
_EMPHASIS_END = re.compile(rf"(?<![\s\\])\*{_AFTER}")
_SUBSTITUTION_END = re.compile(rf"(?<![\s\\])\|(?:(?=_)|{_AFTER})")
_END_TAG = re.compile(r"\{%[-+]?\s*+end")
_SUFFIX = re.compile(rf"(?P<link>__?)(?![^\W_])|:(?P<role>{_ROLE}):(?!`)")
_TARGET = re.compile(r"(?<!\\)<([^<>]*+)>$")
_ESCAPE = re.compile(r"\\(?:\s|(.))", re.DOTALL)
_ACCELERATOR = re.compile(r"&(?=[^\s])(&?)")
_PAIRS = frozenset({"()", "[]", "{}", "<>", '""', "''", "“”", "‘’", "«»"})
_LINK_ROLES = frozenset({"ref", "doc", "numref", "any", "eq", "external"})
_PROSE_ROLES = frozenset({"term", "dfn", "emphasis", "strong", "index"})
# In these, angle brackets are part of the name.
_LITERAL_ROLES = frozenset({"code", "literal", "samp", "file", "command", "kbd", "guilabel", "menuselection", "regexp"})
_TAKES_AN_OBJECT = ("see ", "See ", " in ", " and ", " to ", " of ", " by ")


class Inline(Flow):
    MARKUP = _MARKUP

    def __init__(
        self, builder: Builder, substitutions: Substitutions, pieces: Sequence[Span], has_hard_breaks: bool = False
    ) -> None:
        super().__init__(builder, pieces, has_hard_breaks)
        self._substitutions = substitutions

    def markup(self, match: re.Match[str], limit: int) -> int | None:
        start, end = match.span()
        kind = match.lastgroup
        if kind == "escape":
            return self.literal(match[0][1:].strip(), start, end)
        if kind == "template":
            return self._template(match[0], start, end, limit)
        if kind == "url":
            self.flush(end)  # Its marks are not markup. The builder makes it a name.
            return end
        if kind == "reference":
            with self.link(start, match["reference"], "ref"):
                return self._own_target(start, start, match.end("reference"), end)
        if kind == "note":
            return self._note(match["note"], start, end)
        if start and kind != "literal" and not match["role"] and self.text[start - 1] + self.text[end] in _PAIRS:
            return None  # A mark in quotes or brackets is only mentioned.
        if kind == "literal":
            last = self.find(_LITERAL_END, end + 1, limit - 1)
            return last and self.name(self.text[end:last], start, last + 2)
        if kind == "strong":
            last = self.find(_STRONG_END, end + 1, limit - 1)
            return last and self.inside(start, end, last, last + 2, is_bold=True)
        if kind == "emphasis":
            last = self.find(_EMPHASIS_END, end + 1, limit)
            return last and self.inside(start, end, last, last + 1, is_italic=True)
        if kind == "substitution":
            last = self.find(_SUBSTITUTION_END, end + 1, limit)
            return last and self._substitution(start, last, limit)
        last = self.find(_INTERPRETED_END, end + 1, limit)
        return last and self._interpreted(match, last, limit)

    def _template(self, tag: str, start: int, end: int, limit: int) -> int:
        """A sentence is read with the first of its alternatives. A tag with no end is one that the text mentions."""
        if tag.startswith("{#"):
            self.builder.comment(tag.strip("{#-} "), *self.span(start, end))
            return self.hidden(start, end)
        closer = self.find(_END_TAG, start, limit)
        if not control_word(tag) or (closer is None and start > 0 and end < limit):
            return self.name(VARIABLE, start, end)
        self.flush(start)
        if is_branch(tag) and self.builder.is_between_sentences:
            return self.line_break(start, end)
        return self.dropped(start, closer if closer and is_branch(tag) else end)

    def _note(self, label: str, start: int, end: int) -> int:
        """A footnote's mark is not a word, and the space before it is only there for the markup."""
        if label[0].isalpha() or self.text.endswith(_TAKES_AN_OBJECT, 0, start):
            return self.name(f"[{label}]", start, end)
        return self.hidden(start - self.text[start - 1 : start].isspace(), end)

    def _substitution(self, start: int, last: int, limit: int) -> int:
        name = self.text[start + 1 : last]
        suffix = _SUFFIX.match(self.text, last + 1, limit)
        end = suffix.end() if suffix and suffix["link"] else last + 1
        value = self._substitutions.get(name)
        if value == LINE_BREAK:
            return self.line_break(start, end)
        if value == SENTENCES:
            self.flush(start)
            return end if self.builder.is_between_sentences else self.name(variable(name), start, end)
        if value == IMAGE or name.lower().endswith((".png", ".jpg", ".gif", ".svg")):
            return self.image(start, end)
        return self.literal(value, start, end) if value else self.name(variable(name), start, end)

    def _interpreted(self, match: re.Match[str], last: int, limit: int) -> int:
        start, first = match.span()
        suffix = _SUFFIX.match(self.text, last + 1, limit)
        end = suffix.end() if suffix else last + 1
        is_link = bool(suffix and suffix["link"])
        role = (match["role"] or (suffix and suffix["role"]) or "").lower().rpartition(":")[2]
        target = _TARGET.search(self.text, first, last) if is_link or (role and role not in _LITERAL_ROLES) else None
        if not is_link and role not in _LINK_ROLES and role != "term":
            return self._content(match, target, role, is_link, Span(last, end))
        address = target[1] if target else self.text[first:last]
        is_named = is_link and (not target or address.endswith("_"))
        by = role if role in ("doc", "term") else "ref" if is_named or not is_link else ""
        with self.link(start, address.removesuffix("_") if is_named else address, by):
            return self._content(match, target, role, is_link, Span(last, end))

    def _content(
        self, match: re.Match[str], target: re.Match[str] | None, role: str, is_link: bool, closer: Span
    ) -> int:
        (start, first), (last, end) = match.span(), closer
        if target:
            last = first + len(self.text[first : target.start()].rstrip())
            if last == first:
                return self.name(target[1] if "://" in target[1] else LINK, start, end)
        content = self.text[first:last]
        is_title = target is not None and (role in _LINK_ROLES or len(content.split()) > 1)
        if not target and (is_link or match["target"] or role == "term"):
            return self._own_target(start, first, last, end)
        if is_link or is_title or role in _PROSE_ROLES:
            return self.inside(start, first, last, end, is_bold=role == "strong", is_italic=role == "emphasis")
        return self.name(_shown(role, content), start, end, role)

    def _own_target(self, start: int, first: int, last: int, end: int) -> int:
        """The words are prose, but they also name the link's target, which an edit would break."""
        self.inside(start, first, last, end)
        self.builder.fixed(*self.span(first, last))
        return end


def _shown(role: str, content: str) -> str:
    if role in _LINK_ROLES:
        return LINK
    if role == "math":
        return FORMULA
    text = _ESCAPE.sub(r"\1", content)
    if role in ("guilabel", "menuselection"):
        return _ACCELERATOR.sub(r"\1", text).replace("-->", ">")
    if role == "abbr":
        return text.partition("(")[0]
    if role and role not in _LITERAL_ROLES:
        return text[1:].rpartition(".")[2] if text.startswith("~") else text.removeprefix("!")
    return text
