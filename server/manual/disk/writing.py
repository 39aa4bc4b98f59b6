"""Writes a writer's files so that a crash, a full disk or another program loses nothing."""

import os
import secrets
import stat
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import TypeVar

from ...analysis.text import Edit
from ...readers import ReadError, decode, format_for
from ..settings.inputs import InputError

# On Windows a virus scanner, an indexer or a sync client keeps others from a file while it reads it.
BUSY_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6) if sys.platform == "win32" else ()

T = TypeVar("T")


class WriteError(InputError):
    """The file is as it was."""


class ChangedError(WriteError):
    def __init__(self, path: Path, cause: str = "has changed since it was read") -> None:
        super().__init__(path, cause)


def apply_edits(source: str, edits: Iterable[Edit]) -> str:
    """Raises ValueError if two edits overlap."""
    pieces, done = [], 0
    for edit in sorted(edits, key=lambda edit: edit.span):
        if edit.span.start < done:
            raise ValueError("edits overlap")
        pieces += [source[done : edit.span.start], edit.text]
        done = edit.span.end
    return "".join(pieces) + source[done:]


def rewrite(path: Path, old: str, new: str, format: str | None = None) -> None:
    """Replaces a file's text, as `decode` gave it, in the same encoding. Line ends are part of both texts."""
    if format == "word":
        raise WriteError(path, review_advice(path.name))
    try:
        data = _patiently(path, path.read_bytes)
        decoded = decode(data, format or format_for(path.name))
    except (FileNotFoundError, ReadError):
        raise ChangedError(path) from None
    except OSError as error:
        raise WriteError(path, f"cannot be read: {error.strerror}") from None
    if decoded.text != old:
        raise ChangedError(path)
    try:
        # Some code pages have two spellings of one character, and would change bytes that no fix touches.
        if decoded.encode(old) != data:
            raise WriteError(path, f"cannot be saved again byte for byte as {decoded.encoding}")
        changed = decoded.encode(new)
    except ReadError:
        raise WriteError(path, f"is saved as {decoded.encoding}, which cannot hold the new text") from None
    write_atomically(path, changed, expected=data)


def review_advice(name: str) -> str:
    """What to say in place of changing a Word file."""
    shown = f'"{name}"' if " " in name else name
    command = f"concordant check {shown} -o reviewed.docx"
    return f"is a Word file, which is never changed. For a copy with the fixes as tracked changes, run: {command}"


def rewrite_all(changes: Iterable[tuple[Path, str, str, str]]) -> None:
    """As `rewrite` for each path, old text, new text and format. If one fails, the earlier ones are put back."""
    with ExitStack() as undo:
        for path, old, new, format in changes:
            rewrite(path, old, new, format)
            undo.callback(rewrite, path, new, old, format)
        undo.pop_all()


def write_atomically(path: Path, data: bytes, *, expected: bytes | None = None) -> None:
    """Creates or replaces a file in one step, through any link, and keeps its permissions and owner.

    With `expected`, a file that holds anything else is left alone. Raises WriteError.
    """
    try:
        status = os.stat(path) if os.path.exists(path) else None
        if status is not None and not stat.S_ISREG(status.st_mode):
            path.write_bytes(data)  # A device or a pipe must not be replaced.
        elif status is not None and not (os.access(path, os.W_OK) and status.st_mode & 0o222):
            raise WriteError(path, "is read-only")
        else:
            _replace(path, data, status, expected)
    except OSError as error:
        raise WriteError(path, f"cannot be written: {error.strerror}") from None


def _replace(path: Path, data: bytes, status: os.stat_result | None, expected: bytes | None) -> None:
    target = Path(os.path.realpath(path))
    # Hidden and of no known format, so that one left by a kill is never read as part of the manual.
    draft = target.with_name(f".concordant-{secrets.token_hex(6)}.tmp")

    def swap() -> None:
        # Compared at each attempt, because the program that held the file may have saved it.
        if expected is not None and (status is None or target.read_bytes() != expected):
            raise ChangedError(path)
        os.replace(draft, target)

    try:
        with open(draft, "xb") as file:
            if status is not None:
                _copy_access(status, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        _patiently(path, swap)
    finally:
        with suppress(OSError):
            draft.unlink()


def _patiently(path: Path, action: Callable[[], T]) -> T:
    for pause in BUSY_PAUSES:
        with suppress(PermissionError):
            return action()
        time.sleep(pause)
    try:
        return action()
    except PermissionError:
        if not BUSY_PAUSES:
            raise
        # Windows gives one error for both.
        raise WriteError(path, "is in use by another program, or protected. Close it there, and try again") from None


def _copy_access(status: os.stat_result, draft: Path) -> None:
    if hasattr(os, "chown"):
        for owner in (-1, status.st_uid):  # Only root may give a file away, but a member may set its group.
            with suppress(OSError):
                os.chown(draft, owner, status.st_gid)
    with suppress(OSError):  # Some network and FAT drives have no permissions.
        os.chmod(draft, stat.S_IMODE(status.st_mode))
