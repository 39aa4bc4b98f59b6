"""Readers turn one file into sentences in which every character keeps its place in the source."""

from .decoding import Decoded, decode
from .document import Document, Sentence
from .formats import EXTENSIONS, FORMATS, format_for, ignore_edit, read, reader_version
from .limits import MAX_FILE_BYTES, ReadError, max_bytes
from .prose.listings import Blocks
from .serial import dumps, loads

__all__ = [
    "EXTENSIONS",
    "FORMATS",
    "MAX_FILE_BYTES",
    "Blocks",
    "Decoded",
    "Document",
    "ReadError",
    "Sentence",
    "decode",
    "dumps",
    "format_for",
    "ignore_edit",
    "loads",
    "max_bytes",
    "read",
    "reader_version",
]
