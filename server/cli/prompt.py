"""Questions in the terminal, answered with one key. Answers can also be piped in."""

import os
import select
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ..reports.plain import Styled, harmless, marked
from . import console

if TYPE_CHECKING:
    from rich.text import Text

SKIP, QUIT = "s", "q"
_END_KEYS = ("", "\x03", "\x04", "\x1a")  # The end of the input, and Ctrl with C, D or Z.
_SEQUENCE_SECONDS = 0.05  # An arrow key sends several bytes at once, some of them digits and letters.


class Quit(Exception):
    """The writer has had enough. Everything answered so far has been saved."""


class Prompt:
    def say(self, text: "Text | str" = "", style: str = "") -> None:
        for line in str(text).split("\n"):
            indent = line[: len(line) - len(line.lstrip(" "))]
            width = max(shutil.get_terminal_size().columns - 1, 40) if sys.stdout.isatty() else len(line) + 1
            parts = textwrap.wrap(line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)
            for part in parts or [""]:
                self._show([(part, style)])

    def sentence(self, text: str, spans: Iterable[tuple[int, int]], indent: str = "  ") -> None:
        """Without colour, the words are in brackets."""
        plain = not console.has_colour()
        pieces = [
            (f"[{piece}]" if inside and plain else piece, "bold underline" if inside else "")
            for piece, inside in marked(text, spans)
        ]
        self._show([(indent, ""), *pieces])

    def choose(self, options: Mapping[str, str]) -> str:
        """The key of an option, or SKIP. Raises Quit."""
        with _single_keys():
            for key, label in options.items():
                self._show([("  ", ""), (key, "bold cyan"), (f"  {label}", "")])
            self._show([("  ", ""), (SKIP, "bold cyan"), ("  Skip    ", ""), (QUIT, "bold cyan"), ("  Quit", "")])
            console.write("> ")
            while (key := _key().lower()) not in (*options, SKIP, QUIT, *_END_KEYS):
                if not key.isspace():
                    console.write(f"Press one of {' '.join([*options, SKIP, QUIT])}\n> ")
        console.write(f"{key if key.isalnum() else ''}\n")
        if key in (QUIT, *_END_KEYS):
            raise Quit
        return key

    def line(self, question: str) -> str:
        """A typed answer. Raises Quit."""
        console.write(f"{harmless(question, sys.stdout.encoding)} ")
        answer = sys.stdin.readline() if sys.stdin else ""
        if answer == "\n" and not sys.stdin.isatty():  # The line end after a piped key.
            answer = sys.stdin.readline()
        if not answer:
            raise Quit
        return answer.strip()

    def _show(self, pieces: Iterable[Styled]) -> None:
        console.write_styled([*((harmless(text, sys.stdout.encoding), style) for text, style in pieces), ("\n", "")])


@contextmanager
def _single_keys() -> Iterator[None]:
    """`typer.getchar` would drop a key that comes the moment the question shows."""
    if sys.platform == "win32" or not (sys.stdin and sys.stdin.isatty()):
        yield
        return
    import termios
    import tty

    before = termios.tcgetattr(sys.stdin)
    try:
        tty.setcbreak(sys.stdin, termios.TCSANOW)
        yield
    finally:
        termios.tcsetattr(sys.stdin, termios.TCSANOW, before)


def _key() -> str:
    try:
        if not (sys.stdin and sys.stdin.isatty()):
            return str(sys.stdin.read(1)) if sys.stdin else ""
        if sys.platform == "win32":
            import typer

            return typer.getchar()
        key = os.read(sys.stdin.fileno(), 1)
        if key == b"\x1b" and select.select([sys.stdin], [], [], _SEQUENCE_SECONDS)[0]:
            key += os.read(sys.stdin.fileno(), 32)
        return key.decode("latin-1")
    except (KeyboardInterrupt, EOFError, OSError):
        return ""
    except UnicodeError:
        raise console.Failure("the answers on standard input are not text") from None
