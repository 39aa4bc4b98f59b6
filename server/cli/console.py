"""Results go to standard output; messages and progress to standard error."""

import errno
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from ..reports.plain import Styled, harmless, relative
from .bar import Bar

_bar = Bar()


class Failure(Exception):
    """Ends the command with this message and status 2."""


def prepare() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # Started with the stream closed, or without a console.
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def shown(path: Path) -> str:
    return harmless(relative(path))


def note(message: str) -> None:
    _bar.clear()
    with suppress(OSError):
        print(harmless(message, sys.stderr.encoding), file=sys.stderr, flush=True)


def warn(message: str) -> None:
    note(f"warning: {message}")


def error(message: str) -> None:
    note(f"error: {message}")


def write(text: str) -> None:
    """For people: in the console's encoding and line ends."""
    with _output():
        sys.stdout.write(text)


def write_bytes(data: bytes) -> None:
    """For programs: the same bytes on every system."""
    with _output():
        sys.stdout.flush()
        sys.stdout.buffer.write(data)


def write_styled(pieces: Iterable[Styled]) -> None:
    if not has_colour():
        write("".join(text for text, _ in pieces))
        return
    from rich.console import Console
    from rich.segment import Segment, Segments
    from rich.style import Style

    class QuietConsole(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError

    with _output():
        segments = Segments(Segment(text, Style.parse(style) if style else None) for text, style in pieces)
        QuietConsole(force_terminal=True).print(segments, soft_wrap=True, end="")


def has_colour() -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    return os.environ.get("FORCE_COLOR", "") not in ("", "0") or _is_terminal(sys.stdout)


@contextmanager
def failing() -> Iterator[None]:
    """Turns a file that cannot be used into a failure that names it."""
    from ..manual.settings.inputs import InputError

    try:
        yield
    except InputError as fault:
        raise Failure(f"{relative(fault.path)}: {fault.cause}") from None


@contextmanager
def progress() -> Iterator[Callable[[str, int, int], None]]:
    """A callback for long work, which draws a bar on a terminal only."""
    _bar.restart()
    try:
        yield _bar.update if _is_terminal(sys.stderr) else lambda stage, done, total: None
    finally:
        _bar.clear()


def _is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


@contextmanager
def _output() -> Iterator[None]:
    """A reader that has gone, as `head` does, is no error and does not change the status."""
    _bar.clear()
    try:
        yield
        sys.stdout.flush()
    except OSError as fault:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or the flush at exit would fail again.
        if not isinstance(fault, BrokenPipeError) and fault.errno != errno.EINVAL:  # EINVAL is Windows's EPIPE.
            raise Failure(f"cannot write the results: {fault.strerror}") from None
