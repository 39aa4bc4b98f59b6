"""Whole results in the cache, so that a manual that has not changed is not judged again."""

from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TypeVar

import msgspec

from .cache import Cache, key

Value = TypeVar("Value")


@cache
def code_version() -> str:
    """Changes with any code or table that a result can depend on, in a checkout as well as between releases."""
    package = Path(str(files("concordant")))
    parts = []
    for layer in ("analysis", "readers", "manual"):
        for path in sorted((package / layer).rglob("*.*")):
            if path.suffix == ".py":
                parts.append(path.read_text("utf-8"))
            elif "__pycache__" not in path.parts:
                parts.append(f"{path.name} {path.stat().st_size}")
    return key(*parts).hex()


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
