"""A document as bytes, for the cache: compressed JSON, so that loading one runs no code."""

import json
import zlib
from base64 import b64decode, b64encode
from typing import Any

from ..analysis.layout import Cell, Context, Heading, Item, Layout, Link, Name, NameType, Setting
from ..analysis.text import Kind, Prose, Span
from .document import Document, Include, Sentence, Syntax

_VERSION = 7


def dumps(document: Document) -> bytes:
    contexts = {sentence.layout.context.passage: sentence.layout.context for sentence in document.sentences}
    headings = {heading.passage: heading for context in contexts.values() for heading in context.headings}
    passages = [(number, [each.passage for each in above], *rest) for number, above, *rest in contexts.values()]
    rows = [
        (*s.prose, s.kind, s.span, b64encode(s.runs).decode(), s.syntax, s.room, s.fixed, s.anchor, s.silenced)
        + (s.emphasis, s.is_certain, (s.layout.context.passage, [n[1:] for n in s.layout.names], *s.layout[2:]))
        for s in document.sentences
    ]
    value: list[object] = [_VERSION, document.format, document.foreign, document.problems, document.listed, rows]
    value += [list(headings.values()), passages, document.includes, document.skipped]
    return zlib.compress(json.dumps(value, separators=(",", ":")).encode(), 1)


def loads(data: bytes) -> Document:
    """Raises ValueError if the data is damaged or of another version."""
    try:
        version, *value = json.loads(zlib.decompress(data))
        if version != _VERSION:
            raise ValueError(f"stored document of version {version}")
        format, foreign, problems, listed, rows, headings, passages, includes, skipped = value
        contexts = _contexts({row[-1]: Heading(*row) for row in headings}, passages)
        sentences = tuple(
            Sentence(
                Prose(text, tuple(Span(*name) for name in names)),
                Kind(kind),
                Span(*span),
                b64decode(runs),
                syntax and Syntax(syntax),
                room,
                tuple(Span(*span) for span in fixed),
                anchor,
                tuple(silenced),
                tuple(Span(*span) for span in emphasis),
                certain,
                _layout(contexts, names, *layout),
            )
            for text, names, kind, span, runs, syntax, room, fixed, anchor, silenced, emphasis, certain, layout in rows
        )
        problems, skipped = (tuple((offset, text) for offset, text in pairs) for pairs in (problems, skipped))
        return Document(sentences, foreign, problems, format, listed, tuple(Include(*row) for row in includes), skipped)
    except (zlib.error, TypeError, KeyError) as error:
        raise ValueError(f"damaged stored document: {error}") from error


def _contexts(headings: dict[int, Heading], rows: list[Any]) -> dict[int, Context]:
    return {
        number: Context(
            number,
            tuple(headings[passage] for passage in above),
            tuple(Item(*item) for item in items),
            cell and Cell(*cell),
            title,
            tuple(variants),
            lead,
        )
        for number, above, items, cell, title, variants, lead in rows
    }


def _layout(contexts: dict[int, Context], spans: Any, passage: int, names: Any, links: Any, bold: Any) -> Layout:
    return Layout(
        contexts[passage],
        tuple(Name(Span(*span), NameType(name[0]), Setting(name[1])) for span, name in zip(spans, names, strict=True)),
        tuple(Link(Span(*span), target, role) for span, target, role in links),
        tuple(Span(*span) for span in bold),
    )
