"""Sentences as the product reads and parses them, and the hashes that stand for their text in the repository."""

import hashlib
from collections.abc import Iterable
from functools import cache

from concordant.analysis.parser.parse import Parse
from concordant.analysis.text import Prose
from concordant.manual.runtime.cache import Cache
from concordant.manual.runtime.parsing import CachingParser


@cache
def _cache() -> Cache:
    return Cache()


def parsed(proses: Iterable[Prose]) -> dict[Prose, Parse]:
    parses = CachingParser(_cache()).parse_many(proses)
    _cache().flush()
    return parses


def digest(prose: Prose) -> str:
    return hashlib.sha256(prose.text.encode(errors="replace")).hexdigest()[:10]
