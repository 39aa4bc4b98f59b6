"""lemminflect, loaded leanly. Left to itself it imports spaCy, and spends 60 MB on tables that are barely read."""

import gzip
import importlib
import sys
import threading
from bisect import bisect_left
from collections.abc import Callable
from functools import cache, cached_property
from typing import Any

Entry = dict[str, tuple[str, ...]]

_lock = threading.Lock()


class _WithoutSpacy:
    """The library imports spaCy if it can, only to offer it extensions."""

    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name == "spacy" and threading.get_ident() == self._thread:
            raise ModuleNotFoundError(name)


class _Table:
    """Stands in for one of the library's tables, and decodes a word's rows only when it is asked for."""

    def __init__(self, path: str, decode: Callable[[str], Entry], overrides: dict[str, Entry]) -> None:
        self._path, self._decode, self._overrides = path, decode, overrides

    @cached_property
    def _rows(self) -> list[str]:
        with gzip.open(self._path, "rt", encoding="utf-8") as rows:
            return sorted(rows.read().splitlines())

    def get(self, word: str, default: Entry) -> Entry:
        rows = self._rows[bisect_left(self._rows, f"{word},") : bisect_left(self._rows, f"{word}-")]
        entry = {key: forms for row in rows if "," not in word for key, forms in self._decode(row).items()}
        return self._overrides.get(word) or entry or default


def dictionary() -> Any:
    with _lock:
        return _load()


@cache
def _load() -> Any:
    sys.meta_path.insert(0, hider := _WithoutSpacy())
    try:
        library = importlib.import_module("lemminflect")
    finally:
        sys.meta_path.remove(hider)
    from lemminflect.codecs.InflectionLUCodec import InflectionLUCodec
    from lemminflect.codecs.LemmaLUCodec import LemmaLUCodec
    from lemminflect.core.LexicalUtils import categoryToUPos

    def lemmas(row: str) -> Entry:
        _, category, forms = LemmaLUCodec.fromString(row)
        return {categoryToUPos(category): forms}

    lemmatizer, inflections = library.Lemmatizer(), library.Inflections()
    lemmatizer.lemma_dict = _Table(lemmatizer.lemma_lu_fn, lemmas, {})
    inflections.infl_dict = _Table(
        inflections.infl_lu_fn, lambda row: InflectionLUCodec.fromString(row)[2], InflectionLUCodec.updateForAuxMod({})
    )
    return library
