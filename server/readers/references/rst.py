"""Titles, targets and glossary entries in reStructuredText, and the references to them."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...analysis.text import Span
from . import slugs
from .parts import (
    GLOSSARY_ENTRY,
    HEADING,
    By,
    Include,
    Reference,
    Scan,
    Spans,
    Target,
    hrefs,
    indent_of,
    lines_of,
    role_reference,
    words_span,
)

_ADORNMENT = re.compile(r"\s*+([!-/:-@\[-`{-~])\1++$")
_LABEL = re.compile(r"\s*+\.\. _(?:`([^`]++)`|(?!_:)((?:[^:\\]|\\.)++)):(?:\s|$)")
_LISTING = re.compile(r"\s*+\.\. (?:code|code-block|sourcecode|math|doctest)::|(?!\s*+\.\. ).*::$")
_GLOSSARY = re.compile(r"\s*+\.\. glossary::")
_SIMPLE_BORDER = re.compile(r"\s*+=++(?: ++=++)++$")
_GRID_ROW = re.compile(r"\s*+[|+].*[|+]$")
_INLINE = re.compile(
    r"""``.{1,1000}?``
    |(?<![\w`])(?::(?P<role>[\w:+.-]{1,60}):|(?P<own>_))?`(?P<text>[^`\s][^`]{0,1000}+)`(?P<link>__?)?
    |(?<![^\s(\["'*])(?P<bare>[^\W_]++(?:[-_.+][^\W_]++)*+)__?(?![^\s.,:;!?)\]"'])
    |^[ ]*+(?:\.\.[ ]_[^:\n]{1,200}+:|__|:target:)[ ]++(?P<page>[^\s#`]{0,500}+)\#(?P<anchor>\S++)""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_EMBEDDED = re.compile(r"(?:^|\s++)<([^<>]++)>$")
_INCLUDE = re.compile(r"^ *+\.\. include:: ++(\S++)", re.MULTILINE)
_MARKUP = re.compile(r"\s<[^<>]*>(?=`)|:[\w:+.-]+:(?=`)|`+_{0,2}|\*{1,2}(?=\w)|(?<=\w)\*{1,2}|\||\\")


def scan(source: str) -> Scan:
    lines = lines_of(source)
    code = Spans((lines[first][0], lines[last][0] + len(lines[last][1])) for first, last in _bodies(lines, _LISTING))
    targets = [*_titles(lines), *_terms(lines)]
    ids = []
    for offset, line in lines:
        if label := _LABEL.match(line):
            start, end = label.span(label.lastindex or 0)
            targets.append(Target(Span(offset + start, offset + end), frozenset({By.NAME, By.LABEL})))
            ids.append(slugs.docutils_id(line[start:end]))
    labels = Spans(target.span for target in targets if not target.is_heading)
    found = [*hrefs(source)]
    for match in _INLINE.finditer(source):
        if match.start() not in code and match.end() - 2 not in labels:
            for each in _inline(match):
                targets.append(each) if isinstance(each, Target) else found.append(each)
    includes = (Include(match.start(), match[1]) for match in _INCLUDE.finditer(source) if match.end() not in code)
    return Scan(
        tuple(sorted((each for each in targets if each.span.start not in code), key=lambda each: each.span)),
        tuple(each for each in found if each.span.start not in code),
        tuple(includes),
        frozenset(ids),
        slugs.SPHINX,
        lambda words: _MARKUP.sub("", words),
        Spans(_tables(lines)),
    )


def _bodies(lines: list[tuple[int, str]], opener: re.Pattern[str]) -> Iterator[tuple[int, int]]:
    """The first and last of the lines that are indented under each opener."""
    index = 0
    while index < len(lines):
        line, first = lines[index][1], index + 1
        index += 1
        if opener.match(line) and not _ADORNMENT.match(line):
            item = re.match(r"\s*+(?:[-+*]|[#\d]++[.)]) ++", line)
            margin = item.end() if item else indent_of(line)
            while index < len(lines) and (not lines[index][1] or indent_of(lines[index][1]) > margin):
                index += 1
            if index > first:
                yield first, index - 1


def _titles(lines: list[tuple[int, str]]) -> Iterator[Target]:
    for index, ((offset, line), (start, below)) in enumerate(pairwise(lines)):
        if line and _ADORNMENT.match(below) and not _ADORNMENT.match(line) and len(below) >= min(len(line), 4):
            over = [lines[index - 1][0] + len(below)] if index and lines[index - 1][1] == below else []
            is_stacked = index > 1 and lines[index - 2][1]  # Then the line above is another title's underline.
            ends = (*(() if is_stacked else over), start + len(below))
            yield Target(words_span(offset, line), HEADING, True, max(0, len(below) - len(line)), ends)


def _terms(lines: list[tuple[int, str]]) -> Iterator[Target]:
    for first, last in _bodies(lines, _GLOSSARY):
        body = [each for each in lines[first : last + 1] if each[1] and not re.match(r"\s*(?::\w+:$|\.\. )", each[1])]
        margin = min((indent_of(line) for _, line in body), default=0)
        for offset, line in body:
            if indent_of(line) == margin:
                yield Target(words_span(offset, line.partition(" : ")[0]), GLOSSARY_ENTRY)


def _tables(lines: list[tuple[int, str]]) -> Iterator[tuple[int, int]]:
    top = None
    for index, (offset, line) in enumerate(lines):
        if _GRID_ROW.match(line):
            yield offset, offset + len(line)
        elif _SIMPLE_BORDER.match(line):
            if top is None:
                top = offset
            elif index + 1 == len(lines) or not lines[index + 1][1]:
                yield top, offset
                top = None


def _inline(match: re.Match[str]) -> Iterator[Target | Reference]:
    if match["bare"]:
        yield Reference(Span(*match.span("bare")), By.NAME, is_bare=True)
    elif match["anchor"]:
        yield Reference(Span(*match.span("anchor")), By.ANCHOR, match["page"])
    elif match["own"]:
        yield Target(Span(*match.span("text")), frozenset({By.NAME, By.ANCHOR}))
    elif (role := (match["role"] or "").removeprefix("std:")) in ("ref", "numref", "term", "any"):
        yield from role_reference(role, match.string, *match.span("text"))
    elif match["link"]:
        start, end = match.span("text")
        if not (embedded := _EMBEDDED.search(match["text"])):
            yield Reference(Span(start, end), By.NAME)
            return
        if match["link"] == "_" and embedded.start():  # With one underscore, the text names the address for others.
            yield Target(Span(start, start + embedded.start()), frozenset({By.NAME}))
        page, _, anchor = embedded[1].partition("#")
        if anchor:
            yield Reference(Span(end - 1 - len(anchor), end - 1), By.ANCHOR, page)
        elif page.endswith("_"):
            yield Reference(Span(start + embedded.start(1), end - 2), By.NAME)
