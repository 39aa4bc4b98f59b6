"""Small pieces of text that every format needs."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

Styled = tuple[str, str]  # Text, and a style in Rich's words.

# Controls could drive a terminal, separators could start a line, and overrides could reorder what is shown.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_NEAREST_ASCII = {"…": "...", "‘": "'", "’": "'", "“": '"', "”": '"', "–": "-", "—": "--", "→": "->", "\xa0": " "}


def harmless(text: str, encoding: str | None = None) -> str:
    """One line that shows as it is, in any encoding: what would act or cannot be written is spelled out."""
    text = _UNSAFE.sub(lambda found: " " if found[0] == "\t" else ascii(found[0])[1:-1], text)
    if encoding is None or text.isascii() or _fits(text, encoding):
        return text
    return "".join(char if _fits(char, encoding) else _NEAREST_ASCII.get(char, ascii(char)[1:-1]) for char in text)


def relative(path: Path, base: Path | None = None) -> str:
    """From the working directory, with forward slashes."""
    try:
        return os.path.relpath(path, base or os.path.realpath(os.curdir)).replace(os.sep, "/")
    except (ValueError, OSError):  # On another drive, or the working directory is gone.
        return path.as_posix()


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def marked(text: str, spans: Iterable[tuple[int, int]]) -> Iterator[tuple[str, bool]]:
    """The text in pieces, each with whether it lies in a span."""
    done = 0
    for start, end in sorted(spans):
        if end > done:
            yield text[done:start], False
            yield text[max(start, done) : end], True
            done = end
    yield text[done:], False


def difference(old: str, new: str) -> tuple[int, int, int]:
    """Where two sentences part, and where each joins the other again, in whole words."""
    start = len(os.path.commonprefix([old, new]))
    while start and not old[start - 1].isspace():
        start -= 1
    tail = len(os.path.commonprefix([old[start:][::-1], new[start:][::-1]]))
    while tail and old[-tail].isalnum() and (old[:-tail][-1:].isalnum() or new[:-tail][-1:].isalnum()):
        tail -= 1
    return start, len(old) - tail, len(new) - tail


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeError:
        return False
    return True
