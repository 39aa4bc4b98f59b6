"""Gets the slow imports done before a rule needs them while it holds the manual's lock."""

import importlib
import sys
import threading
from functools import cache

_lock = threading.Lock()


class _WithoutSpacy:
    """lemminflect imports spaCy if it can, only to offer it extensions. Here only the parser's process needs it."""

    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name == "spacy" and threading.get_ident() == self._thread:
            raise ModuleNotFoundError(name)


def warm_up() -> None:
    with _lock:
        _warm_up()


@cache
def _warm_up() -> None:
    sys.meta_path.insert(0, hider := _WithoutSpacy())
    try:
        importlib.import_module("lemminflect")
    finally:
        sys.meta_path.remove(hider)
