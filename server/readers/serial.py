"""A document as bytes, for the cache: compressed JSON, so that loading one runs no code."""

import json
import zlib
from base64 import b64decode, b64encode

from ..analysis.text import Kind, Prose, Span
from .document import Document, Sentence, Syntax

_VERSION = 4


def dumps(document: Document) -> bytes:
    rows = [
        (*s.prose, s.kind, s.span, b64encode(s.runs).decode(), s.syntax, s.room, s.fixed, s.anchor, s.silenced)
        + (s.emphasis, s.is_certain)
        for s in document.sentences
    ]
    value = [_VERSION, document.format, document.foreign, document.problems, document.listed, rows]
    return zlib.compress(json.dumps(value, separators=(",", ":")).encode(), 1)


def loads(data: bytes) -> Document:
    """Raises ValueError if the data is damaged or of another version."""
    try:
        version, format, foreign, problems, listed, rows = json.loads(zlib.decompress(data))
        if version != _VERSION:
            raise ValueError(f"stored document of version {version}")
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
                is_certain,
            )
            for text, names, kind, span, runs, syntax, room, fixed, anchor, silenced, emphasis, is_certain in rows
        )
        return Document(sentences, foreign, tuple((offset, message) for offset, message in problems), format, listed)
    except (zlib.error, TypeError) as error:
        raise ValueError(f"damaged stored document: {error}") from error
