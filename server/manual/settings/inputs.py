"""Reads the small files that steer a check: settings, glossaries and baselines."""

import os
import stat
from pathlib import Path

from ...readers import ReadError, decode


class InputError(Exception):
    """A file that cannot be used, and why."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(path, cause)
        self.path = path
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.path}: {self.cause}"


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):  # Opening a pipe would wait for ever.
            raise InputError(path, "is not a file")
        if status.st_size > limit:
            megabytes = limit // 10**6 if limit % 10**6 == 0 else limit >> 20
            raise InputError(path, f"is larger than the limit of {megabytes} MB")
        return path.read_bytes()
    except FileNotFoundError:
        cause = "is a link to a file that does not exist" if os.path.islink(path) else "no such file"
        raise InputError(path, cause) from None
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None


def read_text(path: Path, limit: int) -> str:
    """The text in whatever encoding it was saved, with LF line ends."""
    data = read_bytes(path, limit)
    try:
        text = _utf8(data) or decode(data).text
    except ReadError as error:
        raise InputError(path, str(error)) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _utf8(data: bytes) -> str | None:
    """The usual case, which need not be held to a document's size limit."""
    try:
        return None if b"\0" in data else data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return None
