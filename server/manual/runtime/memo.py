"""Whole results in the cache, so that a manual that has not changed is not checked again."""

from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TypeVar

import msgspec

from ...analysis.digests import digest_of
from .cache import Cache

Value = TypeVar("Value")


@cache
def code_version() -> str:
    """Changes with any code or table that a result can depend on, in a checkout as well as between releases."""
    return digest_of(Path(str(files("concordant"))), ("analysis", "readers", "manual"))


@cache
def editor_version() -> str:
    """Changes whenever the editor could answer differently."""
    return digest_of(Path(str(files("concordant"))), ("analysis/editor", "analysis/english"))


def recall(cache: Cache, key: bytes, kind: type[Value]) -> Value | None:
    data = cache.get(key)
    try:
        return None if data is None else msgspec.msgpack.decode(data, type=kind, dec_hook=lambda _, text: Path(text))
    except msgspec.DecodeError:
        return None


def remember(cache: Cache, key: bytes, value: object) -> None:
    try:
        cache.put(key, msgspec.msgpack.encode(value, enc_hook=str))
    except UnicodeEncodeError:  # A file name that is not text.
        return
