"""A block that the markup calls code. The writer may still have put sentences in it."""

import re
from collections.abc import Sequence
from itertools import groupby

from ...analysis.text import Kind, Span
from ..prose.builder import Builder
from ..prose.listings import PLAIN, SAMPLE_LINES
from .values import read_value

_LINE = re.compile(r"[ \t]*+([^\r\n]*+)(?:\r\n?|\n|$)")
_OPENERS = re.compile(r"(?:\s*+(?:<[A-Za-z][^<>]*+>|\{\{[<%][^{}]*+\}\}|\{%[^{}]*+%\}))++")
_CLOSER = re.compile(r"</[\w:.-]++>|\{\{[<%]\s*+/|\{%-?\s*+(?:end|/)")
_NAME = re.compile(r"""(?:<|\{\{[<%]|\{%)-?\s*+([\w:.-]++)(?:[^<>]*?\bclass=["']?([\w-]++))?""")
_LANGUAGE = re.compile(r"""\b(?:lang(?:uage)?|highlight)(?:-|=["']|\s)([\w+-]++)""")


def read_code(builder: Builder, name: str, lines: Sequence[Span], code: str | None = None) -> None:
    """`code` is the block with its tags, if it has any."""
    source = builder.source
    sample = "\n".join(source[start:end] for start, end in lines[:SAMPLE_LINES])
    first = next((line.start for line in lines if line.start < line.end), None)
    if first is not None and builder.is_prose_block(name, sample, first):
        builder.unknown(first, lines[-1].end)
        for has_text, paragraph in groupby(lines, lambda line: line.start < line.end):
            if has_text:
                read_value(builder, list(paragraph), Kind.PARAGRAPH)
    elif code is None:
        builder.code("\n".join(source[start:end] for start, end in lines))
    elif code:
        builder.code(code, has_tags=True)


def read_tagged_code(builder: Builder, start: int, end: int, *, lists_words: bool = True) -> None:
    """An element, a component or a shortcode. It goes by its language, or else by its class or its name."""
    source = builder.source
    openers, named = _OPENERS.match(source, start, end), _NAME.match(source, start, end)
    if not openers or not named or named[1].lower() in ("script", "style", "head"):
        return
    closer = _CLOSER.search(source, max(openers.end(), end - 200), end)
    lines = [Span(*line.span(1)) for line in _LINE.finditer(source, openers.end(), closer.start() if closer else end)]
    language = _LANGUAGE.search(openers[0])
    name = language[1] if language else named[2] or (PLAIN if named[1].lower() == "pre" else named[1])
    read_code(builder, name, lines, source[start:end] if lists_words else "")
